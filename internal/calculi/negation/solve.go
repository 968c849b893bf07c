package negation

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// ellToLPol is Figures 4j and 4k, with λ[α].t written out.
func ellToLPol() kit.Translation {
	return kit.Translation{From: "lambda-ell", To: "l-pol", Prepare: erase, Functions: []kit.Function{
		{Name: "Machine", From: "machine", To: "command", Cases: [][2]string{{"c{σ}", "Under(σ | Command(c))"}}},
		{Name: "Under", From: "list of stacks", With: []string{"c"}, To: "command", Cases: [][2]string{
			{"∅", "c"},
			{"e, σ", "Under(σ | ⟨μt̂p.c ‖ Stack(e)⟩)"},
		}},
		{Name: "Command", From: "command", To: "command", Cases: [][2]string{
			{"⟨t ‖ e⟩", "⟨Term(t) ‖ Stack(e)⟩"},
			{"⟨t ‖ u · t̂p⟩", "⟨Term(t) ‖ Term(u) · t̂p⟩"},
		}},
		{Name: "Term", From: "term", To: "term", Cases: [][2]string{
			{"x ε", "x Sign(ε)"},
			{"λx ε.t", "λx Sign(ε).Term(t)"},
			{"(t, u)", "(Term(t), Term(u))"},
			{"[e]", "[Stack(e)]"},
			{"(t u)ε", "μα Sign(ε).⟨Term(t) ‖ Term(u) · α Sign(ε)⟩"},
			{"let x⁺ be t in u", "μα Polarity(u).⟨Term(t) ‖ μ̃x⁺.⟨Term(u) ‖ α Polarity(u)⟩⟩"},
			{"let (x ε, y ε1) be t in u", "μα Polarity(u).⟨Term(t) ‖ μ̃(x Sign(ε), y Sign(ε1)).⟨Term(u) ‖ α Polarity(u)⟩⟩"},
			{"send ε", "λz⁺.μδ⁻.⟨z⁺ ‖ μ̃[α Sign(ε)].⟨λx Sign(ε).μt̂p.⟨x Sign(ε) ‖ α Sign(ε)⟩ ‖ δ⁻⟩⟩"},
			{"ℓ", "λx⁻.μα⁺.⟨x⁻ ‖ (μβ⁻.⟨[β⁻] ‖ α⁺⟩) · t̂p⟩"},
			{"ℓ⁺", "λx⁻.μα⁺.⟨x⁻ ‖ (μβ⁺.⟨[β⁺] ‖ α⁺⟩) · t̂p⟩"},
			{"D→ε ε1", "λz⁺.μδ⁺.⟨z⁺ ‖ μ̃[α⁻].⟨μβ⁺.⟨λx Sign(ε).μγ Sign(ε1).⟨(x Sign(ε), [γ Sign(ε1)]) ‖ β⁺⟩ ‖ α⁻⟩ ‖ δ⁺⟩⟩"},
			{"D⊥ε", "λz⁺.μδ⁻.⟨z⁺ ‖ μ̃[α⁻].⟨λx Sign(ε).μβ Sign(ε).⟨μt̂p.⟨x Sign(ε) ‖ β Sign(ε)⟩ ‖ α⁻⟩ ‖ δ⁻⟩⟩"},
			{"D∀", "λz⁺.μδ⁺.⟨z⁺ ‖ μ̃[α⁻].⟨[α⁻] ‖ δ⁺⟩⟩"},
			{"j_[e]", "μα⁻.⟨[α⁻] ‖ Stack(e)⟩"},
			{"j_[e]⁺", "μα⁺.⟨[α⁺] ‖ Stack(e)⟩"},
		}},
		{Name: "Stack", From: "context", To: "context", Cases: [][2]string{
			{"α ε", "α Sign(ε)"},
			{"t · e", "Term(t) · Stack(e)"},
			{"μ̃x⁺.c", "μ̃x⁺.Command(c)"},
			{"μ̃(x ε, y ε1).c", "μ̃(x Sign(ε), y Sign(ε1)).Command(c)"},
		}},
		{Name: "Sign", From: "polarity", To: "polarity", Cases: [][2]string{{"⁺", "⁺"}, {"⁻", "⁻"}}},
		{Name: "Polarity", From: "term", To: "polarity", Cases: [][2]string{{"n", "⁻"}, {"t", "⁺"}}},
		{Name: "Type", From: "type", To: "type", Cases: [][2]string{
			{"X⁺", "X⁺"}, {"X⁻", "X⁻"}, {"⊥", "⊥"}, {"A → B", "Type(A) → Type(B)"}, {"A ⊗ B", "Type(A) ⊗ Type(B)"}, {"∼A", "∼Type(A)"},
		}},
	}}
}

// By name, everything is negative.
func lambdaToEllByName() kit.Translation {
	return kit.Translation{From: "lambda", To: "lambda-ell", Strategy: "name", Functions: []kit.Function{
		{Name: "Term", From: "term", To: "term", Cases: [][2]string{
			{"x", "x⁻"},
			{"λx.t", "λx⁻.Term(t)"},
			{"t u", "(Term(t) Term(u))⁻"},
		}},
	}}
}

// By value, everything is positive. There is no shift, so a function is made positive by pairing it with the identity.
func lambdaToEllByValue() kit.Translation {
	return kit.Translation{From: "lambda", To: "lambda-ell", Strategy: "value", Functions: []kit.Function{
		{Name: "Term", From: "term", To: "term", Cases: [][2]string{
			{"x", "x⁺"},
			{"λx.t", "(λx⁺.Term(t), λy⁻.y⁻)"},
			{"t u", "let (x⁺, y⁺) be (Term(t), Term(u)) in let (z⁻, z1⁻) be x⁺ in (z⁻ y⁺)⁺"},
		}},
	}}
}
