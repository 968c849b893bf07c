package negation

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// lambdaC is λC and its machine: Figure 1. Machines have the types of their reading in Figure 2.
func lambdaC() kit.Definition {
	return kit.Definition{
		Name:       "lambda-c",
		Namespaces: namespaces,
		Sorts:      slices.Concat([]kit.Sort{{Name: "machine", Meta: "c"}, {Name: "term", Meta: "t u"}, {Name: "stack", Meta: "π"}}, formulaSorts),
		Top:        []string{"machine", "term"},
		Spellings:  spellings(nil),
		Forms: slices.Concat(formulaForms, negativeForms, annotationForms, []kit.Form{
			{Name: "cut", Sort: "machine", Notation: "⟨t ‖ π⟩"},

			{Name: "variable", Sort: "term", Notation: "x"},
			{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "apply", Sort: "term", Notation: "t u", Level: kit.Apply, Groups: kit.Left},
			{Name: "control", Sort: "term", Notation: "C"},
			{Name: "continuation", Sort: "term", Notation: "k_[π]"},

			{Name: "stop", Sort: "stack", Notation: "stop"},
			{Name: "push", Sort: "stack", Notation: "t · π", Level: kit.Infix, Groups: kit.Right},

			{Name: "stack takes", Sort: kit.Judgement, Notation: "[A] π"},
		}),

		Sequents: contextSequents,
		Typing: append(annotationRules(), []kit.TypingRule{
			{Name: "ax", Conclusion: "x : A", Premises: given("x : A ∈ Γ")},
			{Name: "→i", Conclusion: "λx.t : A → B", Premises: given("x : A ⊢ t : B")},
			{Name: "→e", Conclusion: "t u : B", Premises: given("t : A → B", "u : A")},
			{Name: "C", Conclusion: "C : ((A → ⊥) → ⊥) → A"},
			{Name: "k", Conclusion: "k_[π] : A → B", Premises: given("[A] π")},
			{Name: "cut", Conclusion: "⟨t ‖ π⟩", Premises: given("t : A", "[A] π")},
			{Name: "⊥⊢", Conclusion: "[⊥] stop"},
			{Name: "→⊢", Conclusion: "[A → B] t · π", Premises: given("t : A", "[B] π")},
		}...),

		Start: func(c *kit.Calculus, t *kit.Term) *kit.Term {
			if t = erase(c, t); t.Form.Sort == "term" {
				return c.Build("⟨t ‖ stop⟩", t)
			}
			return t
		},
		Reductions: []kit.Rule{
			{Name: "push", Left: "⟨t u ‖ π⟩", Right: "⟨t ‖ u · π⟩"},
			{Name: "pop", Left: "⟨λx.t ‖ u · π⟩", Right: "⟨t{u/x} ‖ π⟩"},
			{Name: "capture", Left: "⟨C ‖ t · π⟩", Right: "⟨t ‖ k_[π] · stop⟩"},
			{Name: "restore", Left: "⟨k_[π] ‖ t · π1⟩", Right: "⟨t ‖ π⟩"},
		},
		Enter: func(kit.Settings, *kit.Term, int) bool { return false },
	}
}

// lambdaCToSequents is Figure 2d.
func lambdaCToSequents() kit.Translation {
	return kit.Translation{From: "lambda-c", To: "mu-mu-tilde-t", Prepare: erase, Functions: []kit.Function{
		{Name: "Machine", From: "machine", To: "command", Cases: [][2]string{{"⟨t ‖ π⟩", "⟨Term(t) ‖ Stack(π)⟩"}}},
		{Name: "Term", From: "term", To: "term", Cases: [][2]string{
			{"x", "x"},
			{"λx.t", "λx.Term(t)"},
			{"t u", "μα.⟨Term(t) ‖ Term(u) · α⟩"},
			{"k_[π]", "λx.μα.⟨x ‖ Stack(π)⟩"},
			{"C", "λx.μα.⟨x ‖ (λy.μβ.⟨y ‖ α⟩) · stop⟩"},
		}},
		{Name: "Stack", From: "stack", To: "context", Cases: [][2]string{
			{"stop", "stop"},
			{"t · π", "Term(t) · Stack(π)"},
		}},
		{Name: "Type", From: "type", To: "type", Cases: [][2]string{{"X", "X"}, {"⊥", "⊥"}, {"A → B", "Type(A) → Type(B)"}}},
	}}
}
