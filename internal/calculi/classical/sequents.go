package classical

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// muMuTilde is λ̄μμ̃: Definitions 2.1 to 2.6, with the rules of 6.1 and 8.5 as options.
func muMuTilde() kit.Definition {
	return kit.Definition{
		Name:       "mu-mu-tilde",
		Namespaces: namespaces,
		Sorts:      []kit.Sort{{Name: "command", Meta: "c"}, {Name: "term", Meta: "t u"}, {Name: "environment", Meta: "e"}, typeSort},
		Classes:    []kit.Class{{Sort: "term", Meta: "V", Has: isValue}, {Sort: "environment", Meta: "S", Has: isStack}},
		Top:        []string{"command", "term", "environment"},
		Runs:       []string{"term"},
		Forms: slices.Concat(typeForms, []kit.Form{
			{Name: "cut", Sort: "command", Notation: "⟨t | e⟩"},

			{Name: "variable", Sort: "term", Notation: "x"},
			{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "mu", Sort: "term", Notation: "μα.c", Level: kit.Loose, Binds: "α in c"},

			{Name: "covariable", Sort: "environment", Notation: "α"},
			{Name: "push", Sort: "environment", Notation: "t · e", Level: kit.Infix, Groups: kit.Right},
			{Name: "mu-tilde", Sort: "environment", Notation: "μ̃x.c", Level: kit.Loose, Binds: "x in c"},

			{Name: "term has", Sort: kit.Judgement, Notation: "t : A"},
			{Name: "environment takes", Sort: kit.Judgement, Notation: "[A] e"},
			{Name: "command is typed", Sort: kit.Judgement, Notation: "c"},
		}),

		Sequents: map[string]string{"environment": "Γ | t : A ⊢ Δ"},
		Typing: []kit.TypingRule{
			{Name: "cut", Conclusion: "⟨t | e⟩", Premises: given("t : A", "[A] e")},
			{Name: "AxR", Conclusion: "x : A", Premises: given("x : A ∈ Γ")},
			{Name: "AxL", Conclusion: "[A] α", Premises: given("α : A ∈ Γ")},
			{Name: "→R", Conclusion: "λx.t : A → B", Premises: given("x : A ⊢ t : B")},
			{Name: "→L", Conclusion: "[A → B] t · e", Premises: given("t : A", "[B] e")},
			{Name: "μ", Conclusion: "μα.c : A", Premises: given("α : A ⊢ c")},
			{Name: "μ̃", Conclusion: "[A] μ̃x.c", Premises: given("x : A ⊢ c")},
		},

		Strategies: strategies,
		Options:    []string{"strong", "mu-left", "lambda-prime"},
		Reductions: []kit.Rule{
			// The options come first, or a strategy would never pick them over lambda.
			{Name: "mu-left", Left: "⟨t | (μα.c) · e⟩", Right: "c{μ̃y.⟨t | y · e⟩/α}", When: "mu-left", Unless: "name value"},
			{Name: "mu-left", Left: "⟨V | (μα.c) · e⟩", Right: "c{μ̃y.⟨V | y · e⟩/α}", When: "mu-left", Unless: "name unrestricted"},
			{Name: "lambda-prime", Left: "⟨λx.t | u · e⟩", Right: "⟨μγ.⟨u | μ̃x.⟨t | γ⟩⟩ | e⟩", When: "lambda-prime"},

			{Name: "lambda", Left: "⟨λx.t | u · e⟩", Right: "⟨u | μ̃x.⟨t | e⟩⟩"},
			{Name: "mu", Left: "⟨μβ.c | e⟩", Right: "c{e/β}", Unless: "name"},
			{Name: "mu", Left: "⟨μβ.c | S⟩", Right: "c{S/β}", When: "name"},
			{Name: "mu-tilde", Left: "⟨t | μ̃x.c⟩", Right: "c{t/x}", Unless: "value"},
			{Name: "mu-tilde", Left: "⟨V | μ̃x.c⟩", Right: "c{V/x}", When: "value"},
			{Name: "eta-mu", Left: "μα.⟨t | α⟩", Right: "t", If: kit.Absent("t", "α")},
			{Name: "eta-mu-tilde", Left: "μ̃x.⟨x | e⟩", Right: "e", If: kit.Absent("e", "x"), When: kit.Unrestricted},
			{Name: "eta", Left: "λx.μβ.⟨t | x · β⟩", Right: "t", If: kit.Absent("t", "x", "β"), When: kit.Unrestricted},
		},
		Enter: func(s kit.Settings, parent *kit.Term, slot int) bool {
			return parent.Is("mu") || parent.Is("cut") && slot == 0 || s.Has(anywhere)
		},
	}
}

func isStack(e *kit.Term) bool {
	return e.Is("covariable") || e.Is("push") && e.Remembered(func(e *kit.Term) bool { return isStack(e.Args[1]) })
}
