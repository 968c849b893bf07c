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
	// Forms holds the two canonical forms if they were asked for, unless they pass the limits on a term.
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
	terms, err := inOneCalculus(a, b)
	if err != nil {
		return result, err
	}
	budget := &canonical.Budget{
		Context:  ctx,
		MaxSteps: cmp.Or(options.MaxSteps, defaultComparisonSteps), MaxMemory: cmp.Or(options.MaxMemory, defaultComparisonMemory),
	}
	budget.OutOfSteps = fmt.Errorf("%w: no answer after %d steps", ErrStepLimit, budget.MaxSteps)
	budget.OutOfMemory = &kit.LimitError{Message: "no answer within the memory limit; raise it with --max-memory"}
	defer kit.Recover(&err)
	defer budget.Recover(&err)
	typing, err := sharedTyping(terms)
	if err != nil {
		return result, err
	}
	c := terms[0].home.Calculus
	left, right := terms[0].node, terms[1].node
	if c == sums.Sums() {
		left, right = sums.Polarise(left, typing), sums.Polarise(right, typing)
	}
	switch {
	case !options.Explain && left.Equal(right):
		result.Equal = true
	case options.Polarised:
		result.Equal = sums.Convertible(left, right, budget.Spend)
	default:
		forms := canonical.Compare(left, right, typing, budget)
		if result.Equal = forms.Equal(); options.Explain {
			result.explain(forms.Explain(), c)
		}
	}
	result.Steps = budget.Steps
	return result, nil
}

// inOneCalculus brings two terms into sums or, if either is there, into l-int.
func inOneCalculus(a, b Term) (terms [2]Term, err error) {
	target := sums.Sums()
	if a.home.Calculus == sums.Lint() || b.home.Calculus == sums.Lint() {
		target = sums.Lint()
	}
	for i, t := range []Term{a, b} {
		if terms[i], err = t.comparableIn(target); err != nil {
			return terms, err
		}
	}
	return terms, nil
}

func (t Term) comparableIn(target *kit.Calculus) (_ Term, err error) {
	defer t.home.Explain(&err)
	defer kit.Recover(&err)
	switch c := t.home.Calculus; {
	case c != sums.Sums() && c != sums.Lint() && c != pure.Lambda:
		return t, &kit.Error{Offset: -1, Message: "equality is decided for sums, l-int and λ-terms, and this is " + c.Name}
	case t.node.IsName() || t.node.Form.Sort == "context" || t.node.Form.Sort == "binder":
		return t, kit.ErrorAt(t.node, "only an expression or a command can be compared")
	case t.node.Is("cut"):
		return t.with(c.Form("mu").New(t.node)), nil
	case c != target:
		// Left unmarked, the term takes its polarities from the type that the two share.
		if t, err = t.Translate("sums", TranslateOptions{}); err == nil && target == sums.Lint() {
			t = Term{target.Respell(sums.ByName(t.node)), &calculi.Home{Calculus: target, File: t.home.File}}
		}
	}
	return t, err
}

// sharedTyping infers the type of a case that has the two terms as its branches.
func sharedTyping(terms [2]Term) (kit.Typing, error) {
	c, a, b := terms[0].home.Calculus, terms[0].node, terms[1].node
	template := "case z of Inl x -> t | Inr x -> u end"
	if c == sums.Lint() {
		template = "μ⋆.⟨z ‖ μ̃[x.⟨t ‖ ⋆⟩ | x.⟨u ‖ ⋆⟩]⟩"
	}
	supply := kit.NewSupply(a, b)
	fresh := func() *kit.Term { return supply.Fresh(kit.Name{Kind: kit.Variable, Text: "x"}).Term() }
	typing, err := c.Infer(c.Build(template, fresh(), fresh(), a, b))
	if err == nil {
		typing.Hypotheses = typing.Hypotheses[1:]
	}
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

func (r *Comparison) explain(e canonical.Explanation, c *kit.Calculus) {
	h := &calculi.Home{Calculus: c}
	term := func(t *kit.Term) Term {
		if c == sums.Sums() {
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
