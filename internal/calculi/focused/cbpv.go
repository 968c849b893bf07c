package focused

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// cbpvDefinition is call-by-push-value, the terms of NJPV: Figure 6 and the sums of Figure 8.
// It also types the stacks and configurations of the CK machine, by the rules of section 5.
func cbpvDefinition() kit.Definition {
	return kit.Definition{
		Name:       "cbpv",
		Namespaces: namespaces,
		Sorts: slices.Concat(polarisedSorts, []kit.Sort{
			{Name: "term", Meta: "t u v"}, {Name: "value", Meta: "p q"}, {Name: "stack", Meta: "k"}, {Name: "configuration", Meta: "c"},
		}),
		Top:       []string{"term", "value", "stack", "configuration"},
		Spellings: map[string]kit.Spelling{"∘": {ASCII: "[]", LaTeX: `\circ `}},
		Forms: slices.Concat(polarisedForms, []kit.Form{
			{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "apply", Sort: "term", Notation: "t p", Level: kit.Apply, Groups: kit.Left, Head: "t"},
			{Name: "force", Sort: "term", Notation: "F p", Level: kit.Apply},
			{Name: "return", Sort: "term", Notation: "⌈p⌉"},
			{Name: "to", Sort: "term", Notation: "u to x.t", Level: kit.Loose, Binds: "x in t", Head: "u"},
			{Name: "match", Sort: "term", Notation: "p[y.t | z.u]", Binds: "y in t, z in u"},
			{Name: "let", Sort: "term", Notation: "let p be x.t", Level: kit.Loose, Contextual: true,
				Means: func(m *kit.Match) *kit.Term { return m.Build("⌈p⌉ to x.t") }},

			{Name: "variable", Sort: "value", Notation: "x"},
			{Name: "thunk", Sort: "value", Notation: "⌊t⌋"},
			{Name: "inl", Sort: "value", Notation: "inl p", Level: kit.Apply},
			{Name: "inr", Sort: "value", Notation: "inr p", Level: kit.Apply},

			{Name: "empty", Sort: "stack", Notation: "∘"},
			{Name: "argument", Sort: "stack", Notation: "p · k", Level: kit.Infix, Groups: kit.Right},
			{Name: "frame", Sort: "stack", Notation: "(x.t) · k", Level: kit.Infix, Groups: kit.Right, Binds: "x in t"},
			{Name: "configuration", Sort: "configuration", Notation: "⟨t | k⟩"},

			{Name: "stack has", Sort: kit.Judgement, Notation: "[N] k : M"},
			{Name: "configuration has", Sort: kit.Judgement, Notation: "c : N"},
		}),

		Sequents: focusedSequents,
		Present:  func(p *kit.Proof) *kit.Proof { return starAxioms(paperAllows)(bidirectional(p, checked)) },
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

			{Name: "axl", Conclusion: "[N] ∘ : N"},
			{Name: "il", Conclusion: "[P ⊃ N] p · k : M", Premises: given("p : [P]", "[N] k : M")},
			{Name: "bc", Conclusion: "[↑P] (x.t) · k : M", Premises: given("x : P ⊢ t : N", "[N] k : M")},
			{Name: "hcl", Conclusion: "⟨t | k⟩ : M", Premises: given("t : N", "[N] k : M")},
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
