package focused

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// qDefinition is λq, the call-by-value terms of LJQ: Figure 3 and the rules beside it.
func qDefinition() kit.Definition {
	return kit.Definition{
		Name:       "lambda-q",
		Namespaces: namespaces,
		Sorts:      []kit.Sort{{Name: "term", Meta: "t u v"}, {Name: "value", Meta: "p q"}, simpleSort},
		// The paper writes a for an abstraction; here that letter is an atom, so f is.
		Classes: []kit.Class{{Sort: "value", Meta: "f", Has: func(p *kit.Term) bool { return p.Is("lambda") }}},
		Top:     []string{"term", "value"},
		Forms: slices.Concat(simpleForms, []kit.Form{
			{Name: "return", Sort: "term", Notation: "⌈p⌉"},
			{Name: "bind", Sort: "term", Notation: "p to x.t", Level: kit.Loose, Binds: "x in t", Head: "p t"},
			{Name: "call", Sort: "term", Notation: "t[z = x p]", Level: kit.Postfix, Groups: kit.Left, Binds: "z in t"},
			{Name: "subst", Sort: "term", Notation: "t[u/x]", Level: kit.Postfix, Groups: kit.Left, Binds: "x in t", Head: "u"},

			{Name: "variable", Sort: "value", Notation: "x"},
			{Name: "lambda", Sort: "value", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "bind-value", Sort: "value", Notation: "p to x.q", Level: kit.Loose, Binds: "x in q", Head: "p q"},

			{Name: "value has", Sort: kit.Judgement, Notation: "p : [A]"},
		}),

		Sequents: focusedSequents,
		Typing: []kit.TypingRule{
			{Name: "ax", Conclusion: "x : [A]", Premises: given("x : A ∈ Γ")},
			{Name: "ir", Conclusion: "λx.t : [A ⊃ B]", Premises: given("x : A ⊢ t : B")},
			{Name: "foc", Conclusion: "⌈p⌉ : A", Premises: given("p : [A]")},
			{Name: "il", Conclusion: "t[z = x p] : C", Premises: given("x : A ⊃ B ∈ Γ", "p : [A]", "z : B ⊢ t : C")},
			{Name: "hc", Conclusion: "p to x.t : B", Premises: given("p : [A]", "x : A ⊢ t : B")},
			{Name: "fhc", Conclusion: "p to x.q : [B]", Premises: given("p : [A]", "x : A ⊢ q : [B]")},
			{Name: "mc", Conclusion: "t[u/x] : B", Premises: given("u : A", "x : A ⊢ t : B")},
		},

		Reductions: []kit.Rule{
			{Name: "rename", Left: "z to x.t", Right: "t{z/x}"},
			{Name: "bind-return", Left: "f to x.⌈p⌉", Right: "⌈f to x.p⌉"},
			{Name: "bind-call", Left: "f to x.t[z = w p]", Right: "(f to x.t)[z = w (f to x.p)]"},
			{Name: "beta", Left: "(λy.u) to x.t[z = x p]", Right: "((λy.u) to x.t)[((λy.u) to x.p) to y.u/z]"},
			{Name: "rename-value", Left: "z to x.p", Right: "p{z/x}"},
			{Name: "bind-same", Left: "f to x.x", Right: "f"},
			{Name: "bind-other", Left: "f to x.z", Right: "z"},
			{Name: "bind-lambda", Left: "f to x.(λz.t)", Right: "λz.(f to x.t)"},
			{Name: "subst-return", Left: "t[⌈p⌉/x]", Right: "p to x.t"},
			{Name: "subst-call", Left: "t[v[z = w p]/x]", Right: "t[v/x][z = w p]"},
		},
		ExtraCuts: []string{"rename-value", "bind-same", "bind-other", "bind-lambda"},
	}
}
