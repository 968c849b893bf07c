package focused

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// barDefinition is λ̄, the call-by-name terms of LJT: Figure 2 and rules (3).
func barDefinition() kit.Definition {
	return kit.Definition{
		Name:       "lambda-bar",
		Namespaces: namespaces,
		Sorts:      []kit.Sort{{Name: "term", Meta: "t u"}, {Name: "list", Meta: "k m"}, simpleSort},
		Top:        []string{"term", "list"},
		Forms: slices.Concat(simpleForms, []kit.Form{
			{Name: "focus", Sort: "term", Notation: "x k", Level: kit.Apply},
			{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "cut", Sort: "term", Notation: "t k", Level: kit.Apply, Groups: kit.Left, Head: "k t"},
			{Name: "subst", Sort: "term", Notation: "t[u/x]", Level: kit.Postfix, Groups: kit.Left, Binds: "x in t", Head: "t"},

			{Name: "empty", Sort: "list", Notation: "ε"},
			{Name: "cons", Sort: "list", Notation: "u :: k", Level: kit.Infix, Groups: kit.Right},
			{Name: "append", Sort: "list", Notation: "k @ m", Level: kit.Infix, Groups: kit.Right, Head: "k"},
			{Name: "subst-list", Sort: "list", Notation: "k[u/x]", Level: kit.Postfix, Groups: kit.Left, Binds: "x in k", Head: "k"},

			{Name: "list has", Sort: kit.Judgement, Notation: "[A] k : B"},
		}),

		Sequents: focusedSequents,
		Present:  starAxioms(map[string][]string{"ax": {"atom"}}),
		Typing: []kit.TypingRule{
			{Name: "ax", Conclusion: "[A] ε : A"},
			{Name: "il", Conclusion: "[A ⊃ B] u :: k : C", Premises: given("u : A", "[B] k : C")},
			{Name: "foc", Conclusion: "x k : B", Premises: given("x : A ∈ Γ", "[A] k : B")},
			{Name: "ir", Conclusion: "λx.t : A ⊃ B", Premises: given("x : A ⊢ t : B")},
			{Name: "hc", Conclusion: "t k : B", Premises: given("t : A", "[A] k : B")},
			{Name: "fhc", Conclusion: "[B] k @ m : C", Premises: given("[B] k : A", "[A] m : C")},
			{Name: "mc", Conclusion: "t[u/x] : B", Premises: given("u : A", "x : A ⊢ t : B")},
			{Name: "fmc", Conclusion: "[B] k[u/x] : C", Premises: given("u : A", "x : A ⊢ [B] k : C")},
		},

		Reductions: []kit.Rule{
			{Name: "beta", Left: "(λx.t) (u :: k)", Right: "t[u/x] k"},
			{Name: "cut-empty", Left: "t ε", Right: "t"},
			{Name: "cut-focus", Left: "(x k) m", Right: "x (k @ m)"},
			{Name: "append-empty", Left: "ε @ m", Right: "m"},
			{Name: "append-cons", Left: "(u :: k) @ m", Right: "u :: (k @ m)"},
			{Name: "subst-lambda", Left: "(λz.t)[u/x]", Right: "λz.t[u/x]"},
			{Name: "subst-same", Left: "(x k)[u/x]", Right: "u k[u/x]"},
			{Name: "subst-other", Left: "(y k)[u/x]", Right: "y k[u/x]"},
			{Name: "subst-empty", Left: "ε[u/x]", Right: "ε"},
			{Name: "subst-cons", Left: "(t :: k)[u/x]", Right: "t[u/x] :: k[u/x]"},
		},
		ExtraCuts: []string{"append-empty", "append-cons", "subst-empty", "subst-cons"},
	}
}
