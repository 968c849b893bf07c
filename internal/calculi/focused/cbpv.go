package focused

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// cbpvDefinition is call-by-push-value, the terms of NJPV: Figure 6 and the sums of Figure 8.
func cbpvDefinition() kit.Definition {
	return kit.Definition{
		Name:       "cbpv",
		Namespaces: namespaces,
		Sorts:      slices.Concat(polarisedSorts, []kit.Sort{{Name: "term", Meta: "t u v"}, {Name: "value", Meta: "p q"}}),
		Top:        []string{"term", "value"},
		Forms: slices.Concat(polarisedForms, []kit.Form{
			{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "apply", Sort: "term", Notation: "t p", Level: kit.Apply, Groups: kit.Left, Head: "t"},
			{Name: "force", Sort: "term", Notation: "F p", Level: kit.Apply},
			{Name: "return", Sort: "term", Notation: "⌈p⌉"},
			{Name: "to", Sort: "term", Notation: "u to x.t", Level: kit.Loose, Binds: "x in t", Head: "u"},
			{Name: "match", Sort: "term", Notation: "p[y.t | z.u]", Binds: "y in t, z in u"},

			{Name: "variable", Sort: "value", Notation: "x"},
			{Name: "thunk", Sort: "value", Notation: "⌊t⌋"},
			{Name: "inl", Sort: "value", Notation: "inl p", Level: kit.Apply},
			{Name: "inr", Sort: "value", Notation: "inr p", Level: kit.Apply},
		}),

		// Unification finds the types that the coercions ct and cp would be given, so checking and
		// synthesis are one judgement here.
		Typing: []kit.TypingRule{
			{Name: "ax", Conclusion: "x : [P]", Premises: given("x : P ∈ Γ")},
			{Name: "ni", Conclusion: "⌈p⌉ : ↑P", Premises: given("p : [P]")},
			{Name: "pi", Conclusion: "⌊t⌋ : [↓N]", Premises: given("t : N")},
			{Name: "ie", Conclusion: "t p : N", Premises: given("t : P ⊃ N", "p : [P]")},
			{Name: "ii", Conclusion: "λx.t : P ⊃ N", Premises: given("x : P ⊢ t : N")},
			{Name: "ne", Conclusion: "u to x.t : M", Premises: given("u : ↑P", "x : P ⊢ t : M")},
			{Name: "pe", Conclusion: "F p : N", Premises: given("p : [↓N]")},
			{Name: "di0", Conclusion: "inl p : [P ∨ Q]", Premises: given("p : [P]")},
			{Name: "di1", Conclusion: "inr p : [P ∨ Q]", Premises: given("p : [Q]")},
			{Name: "de", Conclusion: "p[y.t | z.u] : N", Premises: given("p : [P ∨ Q]", "y : P ⊢ t : N", "z : Q ⊢ u : N")},
		},

		// The paper gives only a machine. The first five rules are its transitions, and the last four
		// commute eliminations as the cuts of λκ do, so that the two calculi have the same normal forms.
		Reductions: []kit.Rule{
			{Name: "beta", Left: "(λx.t) p", Right: "t{p/x}"},
			{Name: "force", Left: "F ⌊t⌋", Right: "t"},
			{Name: "return", Left: "⌈p⌉ to x.t", Right: "t{p/x}"},
			{Name: "case-inl", Left: "(inl p)[y.t | z.u]", Right: "t{p/y}"},
			{Name: "case-inr", Left: "(inr p)[y.t | z.u]", Right: "u{p/z}"},
			{Name: "apply-to", Left: "(u to x.t) p", Right: "u to x.t p"},
			{Name: "to-to", Left: "(u to x.t) to y.v", Right: "u to x.t to y.v"},
			{Name: "apply-case", Left: "q[y.t | z.u] p", Right: "q[y.t p | z.u p]"},
			{Name: "to-case", Left: "q[y.t | z.u] to x.v", Right: "q[y.t to x.v | z.u to x.v]"},
		},
	}
}
