package calculus

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/canonical"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
)

const (
	defaultComparisonSteps  = 5_000_000
	defaultComparisonMemory = 2 << 30
)

// CompareOptions say which equality to decide, and at what cost.
type CompareOptions struct {
	// Explain asks for the canonical forms, and for where they part.
	Explain bool
	// Polarised asks for the equality of L_int itself, in which the order of evaluation counts.
	Polarised bool
	// MaxSteps and MaxMemory are limits. Zero means five million steps and 2 GiB.
	MaxSteps, MaxMemory int64
}

// A Comparison says whether two terms are equal.
type Comparison struct {
	Equal bool
	// Steps is the work that deciding took, as MaxSteps counts it.
	Steps int64
	// Forms holds the two canonical forms if they were asked for, unless they pass a limit.
	Forms []Term
	// Difference is set on the same conditions, for terms that are not equal.
	Difference *Difference
}

// A Difference is a way to tell two terms apart.
type Difference struct {
	// Observation applies and projects the variable _, which stands for either term.
	Observation Term
	// Given pairs terms of sum types with the injections that they are taken to be.
	Given [][2]Term
	// Results are what the observation then gives for each term.
	Results [2]Term
}

// Compare decides whether two terms of the calculi sums, l-int or lambda are βη-equal, with strong
// sums, at the most general type that they share. It fails if they share none. Past a limit its
// error is [ErrStepLimit], [ErrLimit] or that of the context.
func Compare(ctx context.Context, a, b Term, options CompareOptions) (result Comparison, err error) {
	if options.Explain && options.Polarised {
		return result, errors.New("a polarised comparison has no canonical forms to explain")
	}
	terms := [2]Term{a, b}
	for i, t := range terms {
		if terms[i], err = t.asExpression(); err != nil {
			return result, err
		}
	}
	budget := &canonical.Budget{
		Context:  ctx,
		MaxSteps: cmp.Or(options.MaxSteps, defaultComparisonSteps), MaxMemory: cmp.Or(options.MaxMemory, defaultComparisonMemory),
	}
	budget.OutOfSteps = fmt.Errorf("%w: no answer after %d steps", ErrStepLimit, budget.MaxSteps)
	budget.OutOfMemory = &kit.LimitError{Message: "no answer within the memory limit; raise it with --max-memory"}
	defer kit.Recover(&err)
	defer budget.Recover(&err)
	inSums := terms[0].isInSums() && terms[1].isInSums()
	for i, t := range terms {
		if t.isInSums() && !inSums {
			terms[i] = t.with(sums.Lint().Respell(t.node)) // an explanation must read back
		}
	}
	typing, err := sharedTyping(terms)
	if err != nil {
		return result, err
	}
	left, right := terms[0].inLint(typing, options.Polarised), terms[1].inLint(typing, options.Polarised)
	switch {
	case left.Equal(right):
		result.Equal = true
	case options.Polarised:
		result.Equal = sums.Convertible(left, right, typing, budget.Spend)
	default:
		result.Equal = canonical.Equal(left, right, typing, budget)
	}
	if options.Explain {
		if forms := canonicalForms(left, right, typing, budget); forms != nil {
			result.explain(forms.Explain(), inSums)
		}
		err = ctx.Err()
	}
	result.Steps = budget.Steps
	return result, err
}

// canonicalForms returns nil at a limit, which need not take the verdict with it.
func canonicalForms(a, b *kit.Term, typing kit.Typing, budget *canonical.Budget) *canonical.Comparison {
	var limit error
	defer kit.Recover(&limit)
	defer budget.Recover(&limit)
	return canonical.Compare(a, b, typing, budget)
}

func (t Term) isInSums() bool { return t.home.Calculus == sums.Sums() }

func (t Term) inLint(typing kit.Typing, polarised bool) *kit.Term {
	switch {
	case !t.isInSums():
		return t.node
	case polarised:
		return sums.Polarise(t.node, typing)
	}
	return sums.ByName(t.node)
}

// asExpression gives a term of sums or an expression of l-int.
func (t Term) asExpression() (_ Term, err error) {
	defer t.home.Explain(&err)
	defer kit.Recover(&err)
	switch c := t.home.Calculus; {
	case c != sums.Sums() && c != sums.Lint() && c != pure.Lambda:
		return t, &kit.Error{Offset: -1, Message: "equality is decided for sums, l-int and λ-terms, and this is " + c.Name}
	case t.node.IsName() || t.node.Form.Sort == "context" || t.node.Form.Sort == "binder":
		return t, kit.ErrorAt(t.node, "only an expression or a command can be compared")
	case t.node.Is("cut"):
		return t.with(c.Form("mu").New(t.node)), nil
	case c == pure.Lambda:
		return t.Translate("sums", TranslateOptions{})
	}
	return t, nil
}

// sharedTyping says why there is none, if the terms have no common type.
func sharedTyping(terms [2]Term) (kit.Typing, error) {
	typing, err := commonInstance(terms[0], terms[1])
	if err == nil || errors.Is(err, ErrLimit) {
		return typing, err
	}
	var typings [2]string
	for i, t := range terms {
		if typings[i], err = t.Type(Unicode); err != nil {
			return typing, err
		}
	}
	return typing, fmt.Errorf("the terms share no type: the first has %.300s, and the second has %.300s", typings[0], typings[1])
}

func commonInstance(a, b Term) (kit.Typing, error) {
	if b.isInSums() && !a.isInSums() {
		a, b = b, a
	}
	if a.isInSums() && !b.isInSums() {
		typing, err := sums.Sums().Infer(a.node)
		if err != nil {
			return typing, err
		}
		return sums.Lint().InferInstance(b.node, sums.InLint(typing))
	}
	// The two branches of a case have one type.
	c, template := a.home.Calculus, "μ⋆.⟨z ‖ μ̃[x.⟨t ‖ ⋆⟩ | x.⟨u ‖ ⋆⟩]⟩"
	if a.isInSums() {
		template = "case z of Inl x -> t | Inr x -> u end"
	}
	supply := kit.NewSupply(a.node, b.node)
	fresh := func() *kit.Term { return supply.Fresh(kit.Name{Kind: kit.Variable, Text: "x"}).Term() }
	typing, err := c.Infer(c.Build(template, fresh(), fresh(), a.node, b.node))
	if err == nil {
		typing.Hypotheses = typing.Hypotheses[1:]
	}
	return typing, err
}

func (r *Comparison) explain(e canonical.Explanation, inSums bool) {
	h := &calculi.Home{Calculus: sums.Lint()}
	if inSums {
		h.Calculus = sums.Sums()
	}
	term := func(t *kit.Term) Term {
		if inSums {
			t = sums.Natural(t)
		}
		return Term{t, h}
	}
	// The verdict stands even if a form is too deep to write with sums.
	var tooDeep error
	defer kit.Recover(&tooDeep)
	if e.Observation != nil {
		difference := &Difference{Observation: term(e.Observation), Results: [2]Term{term(e.Results[0]), term(e.Results[1])}}
		for _, given := range e.Given {
			difference.Given = append(difference.Given, [2]Term{term(given[0]), term(given[1])})
		}
		r.Difference = difference
	}
	if e.Forms[0] != nil {
		r.Forms = []Term{term(e.Forms[0]), term(e.Forms[1])}
	}
}
