package sums

import (
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// defineLint gives L_int, Figure 5. A binding with no mark is by name at every type, which gives Figures 3 and 4.
func defineLint() *kit.Calculus {
	return kit.Define(kit.Definition{
		Name:       "l-int",
		Namespaces: namespaces(),
		Sorts: []kit.Sort{
			{Name: "expression", Meta: "t u"}, {Name: "context", Meta: "e"}, {Name: "command", Meta: "c"},
			{Name: "binder", Meta: "b"}, {Name: "type", Meta: "A B C", Type: true},
		},
		Classes: []kit.Class{
			{Sort: "expression", Meta: "V W", Has: isValue},
			{Sort: "expression", Meta: "T", Has: func(t *kit.Term) bool { return !isValue(t) }},
			{Sort: "expression", Meta: "P", Has: isPositive},
			{Sort: "expression", Meta: "N", Has: func(t *kit.Term) bool { return !isPositive(t) }},
			{Sort: "context", Meta: "S", Has: isStack},
			{Sort: "context", Meta: "K", Has: func(e *kit.Term) bool {
				return !isStack(e) && !(e.Is("mu-tilde") && markOf(e.Args[0]) == unmarked)
			}},
		},
		Top:     []string{"expression", "command", "context"},
		Options: []string{"focused", "eta"},
		Spellings: map[string]kit.Spelling{
			"⋆":  {ASCII: "*", LaTeX: `\star `},
			"⊝":  {ASCII: "-", LaTeX: `^{\ominus}`, Also: "⁻"},
			"‖":  {ASCII: "||", LaTeX: `\parallel `, Also: "|"},
			"ι1": {ASCII: "inl", LaTeX: `\iota_1`, Also: "ι₁"},
			"ι2": {ASCII: "inr", LaTeX: `\iota_2`, Also: "ι₂"},
			"π1": {ASCII: "fst", LaTeX: `\pi_1`, Also: "π₁"},
			"π2": {ASCII: "snd", LaTeX: `\pi_2`, Also: "π₂"},
			"·":  {ASCII: "::", LaTeX: `\cdot `, Also: "⋅"},
			"×":  {ASCII: "*", LaTeX: `\times `},
			"⊕":  {ASCII: `\/`, LaTeX: `\oplus `},
			"⊗":  {ASCII: `/\`, LaTeX: `\otimes `},
		},
		Forms: []kit.Form{
			{Name: "cut", Sort: "command", Notation: "⟨t ‖ e⟩"},

			{Name: "variable", Sort: "expression", Notation: "x"},
			{Name: "variable+", Sort: "expression", Notation: "x⁺"},
			{Name: "variable-", Sort: "expression", Notation: "x⊝"},
			{Name: "mu", Sort: "expression", Notation: "μ⋆.c", Level: kit.Loose},
			{Name: "mu+", Sort: "expression", Notation: "μ⁺⋆.c", Level: kit.Loose},
			{Name: "mu-", Sort: "expression", Notation: "μ⊝⋆.c", Level: kit.Loose},
			{Name: "lambda", Sort: "expression", Notation: "μ(b · ⋆).c", Level: kit.Loose, Binds: "b in c"},
			{Name: "pair", Sort: "expression", Notation: "μ<⋆.c1; ⋆.c2>"},
			{Name: "unit", Sort: "expression", Notation: "μ<>"},
			{Name: "tuple", Sort: "expression", Notation: "(t, u)"},
			{Name: "inl", Sort: "expression", Notation: "ι1(t)"},
			{Name: "inr", Sort: "expression", Notation: "ι2(t)"},

			{Name: "star", Sort: "context", Notation: "⋆"},
			{Name: "push", Sort: "context", Notation: "t · e", Level: kit.Infix, Groups: kit.Right},
			{Name: "fst", Sort: "context", Notation: "π1 · e", Level: kit.Infix, Groups: kit.Right},
			{Name: "snd", Sort: "context", Notation: "π2 · e", Level: kit.Infix, Groups: kit.Right},
			{Name: "mu-tilde", Sort: "context", Notation: "μ̃b.c", Level: kit.Loose, Binds: "b in c"},
			{Name: "split", Sort: "context", Notation: "μ̃(b1, b2).c", Level: kit.Loose, Binds: "b1 b2 in c"},
			{Name: "case", Sort: "context", Notation: "μ̃[b1.c1 | b2.c2]", Binds: "b1 in c1, b2 in c2"},

			{Name: "binder", Sort: "binder", Notation: "x", Binds: "x out"},
			{Name: "binder+", Sort: "binder", Notation: "x⁺", Binds: "x out"},
			{Name: "binder-", Sort: "binder", Notation: "x⊝", Binds: "x out"},

			{Name: "atom", Sort: "type", Notation: "a"},
			{Name: "atom+", Sort: "type", Notation: "a⁺"},
			{Name: "atom-", Sort: "type", Notation: "a⊝"},
			{Name: "function", Sort: "type", Notation: "A → B", Level: kit.Infix, Groups: kit.Right},
			{Name: "sum", Sort: "type", Notation: "A ⊕ B", Level: kit.Infix + 1},
			{Name: "product", Sort: "type", Notation: "A × B", Level: kit.Infix + 2},
			{Name: "tensor", Sort: "type", Notation: "A ⊗ B", Level: kit.Infix + 2},
			{Name: "unit type", Sort: "type", Notation: "()"},

			// The last type in the judgement of a context or a command is that of ⋆.
			{Name: "expression has", Sort: kit.Judgement, Notation: "t : A"},
			{Name: "context takes", Sort: kit.Judgement, Notation: "[A] e : B"},
			{Name: "command gives", Sort: kit.Judgement, Notation: "c : A"},
			{Name: "assumed", Sort: kit.Hypotheses, Notation: "x : A"},
		},

		Sequents: map[string]string{"expression": "Γ ⊢ t : A", "context": "Γ | t : A ⊢ ⋆ : B", "command": "t : (Γ ⊢ ⋆ : A)"},

		Typing: []kit.TypingRule{
			{Name: "cut", Conclusion: "⟨t ‖ e⟩ : B", Premises: []string{"t : A", "[A] e : B"}},
			{Name: "ax", Conclusion: "x : A", Premises: []string{"x : A ∈ Γ"}},
			{Name: "ax", Conclusion: "x⁺ : A", Premises: []string{"x : A ∈ Γ"}, Check: subjectIsMarked},
			{Name: "ax", Conclusion: "x⊝ : A", Premises: []string{"x : A ∈ Γ"}, Check: subjectIsMarked},
			{Name: "⋆", Conclusion: "[A] ⋆ : A"},
			{Name: "μ", Conclusion: "μ⋆.c : A", Premises: []string{"c : A"}},
			{Name: "μ", Conclusion: "μ⁺⋆.c : A", Premises: []string{"c : A"}, Check: subjectIsMarked},
			{Name: "μ", Conclusion: "μ⊝⋆.c : A", Premises: []string{"c : A"}, Check: subjectIsMarked},
			{Name: "μ̃", Conclusion: "[A] μ̃x.c : C", Premises: []string{"x : A ⊢ c : C"}},
			{Name: "μ̃", Conclusion: "[A] μ̃b1.c1 : C", Check: firstBranch},
			{Name: "→r", Conclusion: "μ(x · ⋆).c : A → C", Premises: []string{"x : A ⊢ c : C"}},
			{Name: "→r", Conclusion: "μ(b1 · ⋆).c1 : A → C", Check: firstBranch},
			{Name: "→l", Conclusion: "[A → B] t · e : C", Premises: []string{"t : A", "[B] e : C"}},
			{Name: "×r", Conclusion: "μ<⋆.c1; ⋆.c2> : A × B", Premises: []string{"c1 : A", "c2 : B"}},
			// With a Check it stays out of samples, most of which would otherwise end at it before they reduce.
			{Name: "()r", Conclusion: "μ<> : A", Check: func(d *kit.Derivation) error {
				return d.Unify(d.Subject, d.Calculus().Form("unit type").New(), d.Get("A"))
			}},
			{Name: "×l1", Conclusion: "[A × B] π1 · e : C", Premises: []string{"[A] e : C"}},
			{Name: "×l2", Conclusion: "[A × B] π2 · e : C", Premises: []string{"[B] e : C"}},
			{Name: "⊗r", Conclusion: "(t, u) : A ⊗ B", Premises: []string{"t : A", "u : B"}},
			{Name: "⊗l", Conclusion: "[A ⊗ B] μ̃(b1, b2).c : C", Check: func(d *kit.Derivation) error {
				if x := d.Get("b1").Args[0].Name; x == d.Get("b2").Args[0].Name && x.Text != Wildcard {
					return d.Fail(x.Text + " is bound twice")
				}
				return d.Infer(d.Get("c"), []kit.Hypothesis{assume(d, "b1", "A"), assume(d, "b2", "B")}, d.Get("C"))
			}},
			{Name: "⊕r1", Conclusion: "ι1(t) : A ⊕ B", Premises: []string{"t : A"}},
			{Name: "⊕r2", Conclusion: "ι2(t) : A ⊕ B", Premises: []string{"t : B"}},
			{Name: "⊕l", Conclusion: "[A ⊕ B] μ̃[x.c1 | y.c2] : C", Premises: []string{"x : A ⊢ c1 : C", "y : B ⊢ c2 : C"}},
			{Name: "⊕l", Conclusion: "[A ⊕ B] μ̃[b1.c1 | b2.c2] : C", Check: func(d *kit.Derivation) error {
				if err := firstBranch(d); err != nil {
					return err
				}
				return d.Infer(d.Get("c2"), []kit.Hypothesis{assume(d, "b2", "B")}, d.Get("C"))
			}},
		},

		Reductions: lintReductions(),
	})
}

// A mark is the polarity written on a variable, binder, μ or atom. It ends the name of the form.
type mark string

const (
	unmarked mark = ""
	positive mark = "+"
	negative mark = "-"
)

func markOf(t *kit.Term) mark {
	if m := mark(t.Form.Name[len(t.Form.Name)-1:]); m == positive || m == negative {
		return m
	}
	return unmarked
}

// marked builds one of the forms that come with each mark.
func marked(c *kit.Calculus, form string, m mark, arg *kit.Term) *kit.Term {
	return c.Form(form + string(m)).New(arg)
}

func isVariable(t *kit.Term) bool { return t.Is("variable", "variable+", "variable-") }
func isMu(t *kit.Term) bool       { return t.Is("mu", "mu+", "mu-") }
func isMatch(e *kit.Term) bool    { return e.Is("case", "split") }

// isPositive serves expressions and types.
func isPositive(t *kit.Term) bool {
	return markOf(t) == positive || t.Is("tuple", "inl", "inr", "sum", "tensor")
}

func isValue(t *kit.Term) bool {
	if t.Is("tuple", "inl", "inr") {
		return isValue(t.Args[0]) && (len(t.Args) == 1 || isValue(t.Args[1]))
	}
	return !t.Is("mu+")
}

func isStack(e *kit.Term) bool {
	for ; e.Is("push", "fst", "snd"); e = e.Args[len(e.Args)-1] {
		if e.Is("push") && !isValue(e.Args[0]) {
			return false
		}
	}
	return !e.Is("mu-tilde") || markOf(e.Args[0]) == positive
}

func subjectIsMarked(d *kit.Derivation) error {
	requirePolarity(d, d.Subject, d.Get("A"))
	return nil
}

func firstBranch(d *kit.Derivation) error {
	return d.Infer(d.Get("c1"), []kit.Hypothesis{assume(d, "b1", "A")}, d.Get("C"))
}

func assume(d *kit.Derivation, binder, ofType string) kit.Hypothesis {
	b := d.Get(binder)
	requirePolarity(d, b, d.Get(ofType))
	return kit.Hypothesis{Name: b.Args[0].Name, Type: d.Get(ofType)}
}

// requirePolarity waits for the end of inference, since a polarity does not choose a connective.
func requirePolarity(d *kit.Derivation, t, ofType *kit.Term) {
	m := markOf(t)
	if m == unmarked {
		return
	}
	d.Finally(func() error {
		c := d.Calculus()
		known := d.Outermost(ofType)
		if known == nil {
			return d.Unify(t, marked(c, "atom", m, d.Fresh(kit.Name{Kind: kit.TypeVariable, Text: "a"}).Term()), ofType)
		}
		if isPositive(known) == (m == positive) {
			return nil
		}
		written, found := "positive", "negative"
		if m == negative {
			written, found = found, written
		}
		return d.Fail(fmt.Sprintf("%s is marked %s, but has the %s type %s", c.Show(t), written, found, c.Show(d.Resolve(known))))
	})
}
