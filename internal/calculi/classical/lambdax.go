package classical

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// lambdaX is Bloo and Rose's λx, as in Definition 3.7.
func lambdaX() kit.Definition {
	return kit.Definition{
		Name:       "lambda-x",
		Namespaces: namespaces,
		Sorts:      []kit.Sort{{Name: "term", Meta: "M N P"}, typeSort},
		Top:        []string{"term"},
		Spellings:  map[string]kit.Spelling{":=": {ASCII: ":=", LaTeX: ":="}},
		Forms: slices.Concat(typeForms, []kit.Form{
			{Name: "variable", Sort: "term", Notation: "x"},
			{Name: "lambda", Sort: "term", Notation: "λx.M", Level: kit.Loose, Binds: "x in M"},
			{Name: "apply", Sort: "term", Notation: "M N", Level: kit.Apply, Groups: kit.Left, Head: "M"},
			{Name: "subst", Sort: "term", Notation: "M⟨x := N⟩", Level: kit.Postfix, Groups: kit.Left, Binds: "x in M", Head: "M"},

			{Name: "term has", Sort: kit.Judgement, Notation: "M : A"},
		}),

		Typing: []kit.TypingRule{
			{Name: "Ax", Conclusion: "x : A", Premises: given("x : A ∈ Γ")},
			{Name: "→I", Conclusion: "λx.M : A → B", Premises: given("x : A ⊢ M : B")},
			{Name: "→E", Conclusion: "M N : B", Premises: given("M : A → B", "N : A")},
			{Name: "cut", Conclusion: "M⟨x := N⟩ : B", Premises: given("N : A", "x : A ⊢ M : B")},
		},

		Options: []string{"gc"},
		Reductions: []kit.Rule{
			{Name: "gc", Left: "M⟨x := P⟩", Right: "M", If: kit.Absent("M", "x"), When: "gc"},
			{Name: "B", Left: "(λx.M) P", Right: "M⟨x := P⟩"},
			{Name: "App", Left: "(M N)⟨x := P⟩", Right: "M⟨x := P⟩ N⟨x := P⟩"},
			{Name: "Abs", Left: "(λy.M)⟨x := P⟩", Right: "λy.M⟨x := P⟩"},
			{Name: "Var", Left: "x⟨x := P⟩", Right: "P"},
			{Name: "VarK", Left: "y⟨x := P⟩", Right: "y", Unless: "gc"},
		},
	}
}
