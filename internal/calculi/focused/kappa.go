package focused

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// kappaDefinition is λκ, the terms of LJF: Figure 1, rules (2) and (4), and the sums of Figure 8.
func kappaDefinition() kit.Definition {
	return kit.Definition{
		Name:       "lambda-kappa",
		Namespaces: namespaces,
		Sorts: slices.Concat(polarisedSorts, []kit.Sort{
			{Name: "term", Meta: "t u"}, {Name: "list", Meta: "k m"}, {Name: "value", Meta: "p q"},
		}),
		// The proviso of rules (2): v is a value that is not a variable.
		Classes: []kit.Class{{Sort: "value", Meta: "v", Has: func(p *kit.Term) bool { return !p.Is("variable") }}},
		Top:     []string{"term", "list", "value"},
		Forms: slices.Concat(polarisedForms, []kit.Form{
			{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "focus", Sort: "term", Notation: "x k", Level: kit.Apply},
			{Name: "return", Sort: "term", Notation: "⌈p⌉"},
			{Name: "cut", Sort: "term", Notation: "t k", Level: kit.Apply, Groups: kit.Left, Head: "k t"},
			{Name: "bind", Sort: "term", Notation: "p to x.t", Level: kit.Loose, Binds: "x in t", Head: "p t"},
			{Name: "case", Sort: "term", Notation: "x[y.t | z.u]", Binds: "y in t, z in u"},

			{Name: "empty", Sort: "list", Notation: "ε"},
			{Name: "cons", Sort: "list", Notation: "p :: k", Level: kit.Infix, Groups: kit.Right},
			{Name: "kappa", Sort: "list", Notation: "κx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "append", Sort: "list", Notation: "k @ m", Level: kit.Infix, Groups: kit.Right, Head: "k"},
			{Name: "bind-list", Sort: "list", Notation: "p to x.k", Level: kit.Loose, Binds: "x in k", Head: "p k"},

			{Name: "variable", Sort: "value", Notation: "x"},
			{Name: "thunk", Sort: "value", Notation: "⌊t⌋"},
			{Name: "inl", Sort: "value", Notation: "inl p", Level: kit.Apply},
			{Name: "inr", Sort: "value", Notation: "inr p", Level: kit.Apply},
			{Name: "bind-value", Sort: "value", Notation: "p to x.q", Level: kit.Loose, Binds: "x in q", Head: "p q"},

			{Name: "list has", Sort: kit.Judgement, Notation: "[N] k : M"},
		}),

		Sequents: focusedSequents,
		Present:  starAxioms(paperAllows),
		Typing: []kit.TypingRule{
			{Name: "fl", Conclusion: "x k : M", Premises: given("x : ↓N ∈ Γ", "[N] k : M")},
			{Name: "fr", Conclusion: "⌈p⌉ : ↑P", Premises: given("p : [P]")},
			{Name: "bl", Conclusion: "[↑P] κx.t : M", Premises: given("x : P ⊢ t : M")},
			{Name: "br", Conclusion: "⌊t⌋ : [↓N]", Premises: given("t : N")},
			{Name: "ir", Conclusion: "λx.t : P ⊃ N", Premises: given("x : P ⊢ t : N")},
			{Name: "il", Conclusion: "[P ⊃ N] p :: k : M", Premises: given("p : [P]", "[N] k : M")},
			{Name: "axl", Conclusion: "[N] ε : N"},
			{Name: "axr", Conclusion: "x : [P]", Premises: given("x : P ∈ Γ")},
			{Name: "hcl", Conclusion: "t k : M", Premises: given("t : N", "[N] k : M")},
			{Name: "hcr", Conclusion: "p to x.t : N", Premises: given("p : [P]", "x : P ⊢ t : N")},
			{Name: "fcl", Conclusion: "[M] k @ m : L", Premises: given("[M] k : N", "[N] m : L")},
			{Name: "fcr+", Conclusion: "p to x.q : [Q]", Premises: given("p : [P]", "x : P ⊢ q : [Q]")},
			{Name: "fcr-", Conclusion: "[N] p to x.k : M", Premises: given("p : [P]", "x : P ⊢ [N] k : M")},
			{Name: "dr0", Conclusion: "inl p : [P ∨ Q]", Premises: given("p : [P]")},
			{Name: "dr1", Conclusion: "inr p : [P ∨ Q]", Premises: given("p : [Q]")},
			{Name: "dl", Conclusion: "x[y.t | z.u] : N", Premises: given("x : P ∨ Q ∈ Γ", "y : P ⊢ t : N", "z : Q ⊢ u : N")},
		},

		Reductions: []kit.Rule{
			{Name: "beta", Left: "(λx.t) (q :: k)", Right: "(q to x.t) k"},
			{Name: "return", Left: "⌈q⌉ (κx.t)", Right: "q to x.t"},
			{Name: "cut-empty", Left: "t ε", Right: "t"},
			{Name: "cut-focus", Left: "(x k) m", Right: "x (k @ m)"},

			{Name: "append-empty", Left: "ε @ m", Right: "m"},
			{Name: "append-cons", Left: "(q :: k) @ m", Right: "q :: (k @ m)"},
			{Name: "append-kappa", Left: "(κx.t) @ m", Right: "κx.(t m)"},

			{Name: "rename", Left: "x to y.t", Right: "t{x/y}"},
			{Name: "bind-lambda", Left: "v to x.(λy.t)", Right: "λy.(v to x.t)"},
			{Name: "bind-return", Left: "v to x.⌈q⌉", Right: "⌈v to x.q⌉"},
			{Name: "bind-focus", Left: "v to x.(y k)", Right: "y (v to x.k)"},
			{Name: "force", Left: "⌊u⌋ to x.(x k)", Right: "u (⌊u⌋ to x.k)"},

			{Name: "rename-value", Left: "x to y.q", Right: "q{x/y}"},
			{Name: "bind-same", Left: "v to x.x", Right: "v"},
			{Name: "bind-other", Left: "v to x.y", Right: "y"},
			{Name: "bind-thunk", Left: "v to x.⌊t⌋", Right: "⌊v to x.t⌋"},

			{Name: "rename-list", Left: "x to y.k", Right: "k{x/y}"},
			{Name: "bind-empty", Left: "v to x.ε", Right: "ε"},
			{Name: "bind-cons", Left: "v to x.(q :: k)", Right: "(v to x.q) :: (v to x.k)"},
			{Name: "bind-kappa", Left: "v to x.(κy.t)", Right: "κy.(v to x.t)"},

			// Rules (4) let cuts pass each other.
			{Name: "cut-cut", Left: "(t m) k", Right: "t (m @ k)"},
			{Name: "bind-cut", Left: "v to x.(t k)", Right: "(v to x.t) (v to x.k)"},
			{Name: "bind-bind", Left: "v to x.(q to y.t)", Right: "(v to x.q) to y.(v to x.t)", If: innerValueUsesX},
			{Name: "bind-bind-value", Left: "v to x.(q to y.p)", Right: "(v to x.q) to y.(v to x.p)", If: innerValueUsesX},
			{Name: "bind-bind-list", Left: "v to x.(q to y.k)", Right: "(v to x.q) to y.(v to x.k)", If: innerValueUsesX},

			// Section 6 gives the first three rules for sums. Cuts would be left without the rest.
			{Name: "case-inl", Left: "inl p to x.x[y.t | z.u]", Right: "p to y.inl p to x.t"},
			{Name: "case-inr", Left: "inr p to x.x[y.t | z.u]", Right: "p to z.inr p to x.u"},
			{Name: "bind-case", Left: "v to x.y[z.t | w.u]", Right: "y[z.v to x.t | w.v to x.u]"},
			{Name: "cut-case", Left: "x[y.t | z.u] k", Right: "x[y.t k | z.u k]"},
			{Name: "bind-inl", Left: "v to x.inl q", Right: "inl (v to x.q)"},
			{Name: "bind-inr", Left: "v to x.inr q", Right: "inr (v to x.q)"},
		},
		ExtraCuts: []string{
			"append-empty", "append-cons", "append-kappa",
			"rename-value", "bind-same", "bind-other", "bind-thunk", "bind-inl", "bind-inr",
			"rename-list", "bind-empty", "bind-cons", "bind-kappa",
		},
	}
}

func innerValueUsesX(m *kit.Match) bool { return m.Occurs("x", "q") }
