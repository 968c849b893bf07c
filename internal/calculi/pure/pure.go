// Package pure is the λ-calculus of .lam files, from which the other calculi are translated.
package pure

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// Lambda has a form for recursive definitions, which no translation sees: [WithoutRecursion] runs first.
var Lambda = kit.Define(definition)

// As a variable of its own, the table is laid out by the linker and not at start-up.
var definition = kit.Definition{
	Name: "lambda",
	Namespaces: []kit.Namespace{
		{Kind: kit.Variable, Meta: "x y z f"},
		{Kind: kit.TypeVariable, Meta: "a"},
	},
	Sorts: []kit.Sort{{Name: "term", Meta: "t u"}, {Name: "type", Meta: "A B", Type: true}},
	Classes: []kit.Class{
		{Sort: "term", Meta: "V W", Has: func(t *kit.Term) bool { return t.Is("variable", "lambda") }},
	},
	Top: []string{"term"},
	Forms: []kit.Form{
		{Name: "variable", Sort: "term", Notation: "x"},
		{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
		{Name: "apply", Sort: "term", Notation: "t u", Level: kit.Apply, Groups: kit.Left, Head: "t"},
		{Name: "recursion", Sort: "term", Notation: "μx.t", Level: kit.Loose, Binds: "x in t"},

		{Name: "atom", Sort: "type", Notation: "a"},
		{Name: "implies", Sort: "type", Notation: "A ⊃ B", Level: kit.Infix, Groups: kit.Right},
		{Name: "has", Sort: kit.Judgement, Notation: "t : A"},
		{Name: "assumed", Sort: kit.Hypotheses, Notation: "x : A"},
	},
	Typing: []kit.TypingRule{
		{Name: "ax", Conclusion: "x : A", Premises: []string{"x : A ∈ Γ"}},
		{Name: "ii", Conclusion: "λx.t : A ⊃ B", Premises: []string{"x : A ⊢ t : B"}},
		{Name: "ie", Conclusion: "t u : B", Premises: []string{"t : A ⊃ B", "u : A"}},
	},
	Reductions: []kit.Rule{
		{Name: "beta", Left: "(λx.t) u", Right: "t{u/x}"},
		{Name: "unfold", Left: "μx.t", Right: "t{μx.t/x}"},
	},
}

// Inclusion reads a λ-term as it stands in a calculus that extends this one, and that may fix a strategy.
func Inclusion(to, strategy string) kit.Translation {
	return kit.Translation{From: "lambda", To: to, Strategy: strategy, Functions: []kit.Function{
		{Name: "Term", From: "term", To: "term", Cases: [][2]string{
			{"x", "x"},
			{"λx.t", "λx.Term(t)"},
			{"t u", "Term(t) Term(u)"},
		}},
	}}
}

// WithoutRecursion replaces each recursive definition by a use of a fixed-point combinator.
func WithoutRecursion(t *kit.Term, byValue bool) *kit.Term {
	combinator := "(λf.(λy.f (y y)) (λy.f (y y))) (λx.t)"
	if byValue {
		combinator = "(λf.(λy.f (λz.y y z)) (λy.f (λz.y y z))) (λx.t)"
	}
	var visit func(int, *kit.Term) *kit.Term
	visit = func(_ int, t *kit.Term) *kit.Term {
		if t = t.Map(visit); t.Is("recursion") {
			return Lambda.Match("μx.t", t).Build(combinator)
		}
		return t
	}
	return visit(0, t)
}
