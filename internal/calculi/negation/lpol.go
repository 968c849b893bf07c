package negation

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// lPol is the polarised calculus with its delimiter: Figure 3.
func lPol() kit.Definition {
	return kit.Definition{
		Name:       "l-pol",
		Namespaces: namespaces,
		Sorts:      slices.Concat(polarisedSorts, formulaSorts),
		Classes:    polarisedClasses,
		Top:        []string{"command", "term", "context"},
		Runs:       []string{"term"},
		Spellings:  polarisedSpellings(nil),
		Forms: slices.Concat(formulaForms, polarisedTypeForms, annotationForms, polarisedForms, []kit.Form{
			{Name: "mu", Sort: "term", Notation: "μαε.c", Level: kit.Loose, Binds: "α in c"},
			{Name: "delimit", Sort: "term", Notation: "μt̂p.c", Level: kit.Loose, Head: "c"},

			{Name: "top", Sort: "context", Notation: "t̂p"},
			{Name: "inspect", Sort: "context", Notation: "μ̃[αε].c", Level: kit.Loose, Binds: "α in c"},
			witnessForm,
			{Name: "open", Sort: "context", Notation: "Λa.e", Level: kit.Loose, Binds: "a in e"},
		}, lPolShorthands()),
		Validate: wellPolarised(polarityFault),

		Sequents: contextSequents,
		Typing: append(asRightRules(polarisedRules()), atEachPolarity(
			kit.TypingRule{Name: "⊢μ", Conclusion: "μα ε.c : A", Premises: given("α : A ⊢ c")},
			kit.TypingRule{Name: "μ̃⊢", Conclusion: "[A] μ̃xε.c", Premises: given("x : A ⊢ c")},
			kit.TypingRule{Name: "→⊢", Conclusion: "[A → B] t · e", Premises: given("t : A", "[B] e")},
			kit.TypingRule{Name: "∼⊢", Conclusion: "[∼A] μ̃[αε].c", Premises: given("α : A ⊢ c")},
			kit.TypingRule{Name: "⊢⊥", Conclusion: "μt̂p.c : ⊥", Premises: given("c")},
			kit.TypingRule{Name: "⊥⊢", Conclusion: "[⊥] t̂p"},
			kit.TypingRule{Name: "∃⊢", Conclusion: "[A] Λa.e", Eigenvariable: "a", Check: opening("∃a.A", "a", "e")},
			witnessRule(),
		)...),

		Start:   erase,
		Options: []string{"eta"},
		// V and W are values and r is not; π is a stack and d is not; n is negative.
		Reductions: []kit.Rule{
			{Name: "mu-tilde", Left: "⟨V ‖ μ̃x ε.c⟩", Right: "c{V/x}"},
			{Name: "mu", Left: "⟨μα ε.c ‖ π⟩", Right: "c{π/α}"},
			{Name: "beta", Left: "⟨λx ε.t ‖ V · π⟩", Right: "⟨t{V/x} ‖ π⟩", If: alike("ε V", "t π")},
			{Name: "split", Left: "⟨(V, W) ‖ μ̃(x ε, y ε1).c⟩", Right: "c{V/x}{W/y}", If: alike("ε V", "ε1 W")},
			{Name: "inspect", Left: "⟨[π] ‖ μ̃[α ε].c⟩", Right: "c{π/α}", If: alike("ε π")},
			{Name: "top", Left: "μt̂p.⟨t ‖ t̂p⟩", Right: "t"},

			{Name: "zeta-argument", Left: "⟨u ‖ r · e⟩", Right: "⟨r ‖ μ̃x⁺.⟨u ‖ x⁺ · e⟩⟩"},
			{Name: "zeta-context", Left: "⟨u ‖ V · d⟩", Right: "⟨μα⁻.⟨u ‖ V · α⁻⟩ ‖ d⟩"},
			{Name: "zeta-first", Left: "⟨(r, u) ‖ e⟩", Right: "⟨r ‖ μ̃x⁺.⟨(x⁺, u) ‖ e⟩⟩"},
			{Name: "zeta-second", Left: "⟨(V, r) ‖ e⟩", Right: "⟨r ‖ μ̃y⁺.⟨(V, y⁺) ‖ e⟩⟩"},
			{Name: "zeta-capture", Left: "⟨[d] ‖ e⟩", Right: "⟨μβ⁻.⟨[β⁻] ‖ e⟩ ‖ d⟩"},

			// The expansions, read from right to left.
			{Name: "eta-mu-tilde", Left: "μ̃x ε.⟨x ε ‖ e⟩", Right: "e", If: kit.Absent("e", "x"), When: "eta"},
			{Name: "eta-mu", Left: "μα ε.⟨t ‖ α ε⟩", Right: "t", If: kit.Absent("t", "α"), When: "eta"},
			{Name: "eta", Left: "λx ε.μα ε1.⟨t ‖ x ε · α ε1⟩", Right: "t", If: kit.Absent("t", "x", "α"), When: "eta"},
			{Name: "eta-split", Left: "μ̃(x ε, y ε1).⟨(x ε, y ε1) ‖ e⟩", Right: "e", If: kit.Absent("e", "x", "y"), When: "eta"},
			{Name: "eta-inspect", Left: "μ̃[α ε].⟨[α ε] ‖ e⟩", Right: "e", If: kit.Absent("e", "α"), When: "eta"},
			{Name: "eta-top", Left: "⟨μt̂p.c ‖ t̂p⟩", Right: "c", When: "eta"},
		},
	}
}
