package focused

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// Section 5, from natural deduction to the sequent calculus. The paper calls Pk and Pf by the
// names Pc and Pv too.
func cbpvToKappa() kit.Translation {
	return kit.Translation{
		From: "cbpv", To: "lambda-kappa",
		Functions: []kit.Function{
			{Name: "Pc", From: "term", To: "term", Cases: [][2]string{
				{"λx.t", "λx.Pc(t)"},
				{"⌈p⌉", "⌈Pv(p)⌉"},
				{"u to x.t", "Pk(u | κx.Pc(t))"},
				{"x[y.t | z.u]", "x[y.Pc(t) | z.Pc(u)]"},
				{"p[y.t | z.u]", "Pv(p) to x.x[y.Pc(t) | z.Pc(u)]"},
				{"t", "Pk(t | ε)"},
			}},
			{Name: "Pk", From: "term", With: []string{"k"}, To: "term", Cases: [][2]string{
				{"t p", "Pk(t | Pv(p) :: k)"},
				{"F p", "Pf(p | k)"},
				{"t", "Pc(t) k"},
			}},
			{Name: "Pv", From: "value", To: "value", Cases: [][2]string{
				{"x", "x"},
				{"⌊t⌋", "⌊Pc(t)⌋"},
				{"inl p", "inl Pv(p)"},
				{"inr p", "inr Pv(p)"},
			}},
			{Name: "Pf", From: "value", With: []string{"k"}, To: "term", Cases: [][2]string{
				{"x", "x k"},
				{"p", "Pv(p) to x.x k"},
			}},
			samePositive, sameNegative,
		},
	}
}

// encodeImplication is the first half of section 5's translation. It turns P ⊃ N into ↑↓(P ⊃ N), so that every
// function is applied as soon as it is forced.
func encodeImplication() kit.Translation {
	return kit.Translation{
		From: "cbpv", To: "cbpv", Variant: "encode",
		Functions: []kit.Function{
			{Name: "Term", From: "term", To: "term", Cases: [][2]string{
				{"λx.t", "⌈⌊λx.Term(t)⌋⌉"},
				{"t p", "Term(t) to x.F x Value(p)"},
				{"F p", "F Value(p)"},
				{"⌈p⌉", "⌈Value(p)⌉"},
				{"u to x.t", "Term(u) to x.Term(t)"},
				{"p[y.t | z.u]", "Value(p)[y.Term(t) | z.Term(u)]"},
			}},
			{Name: "Value", From: "value", To: "value", Cases: [][2]string{
				{"x", "x"},
				{"⌊t⌋", "⌊Term(t)⌋"},
				{"inl p", "inl Value(p)"},
				{"inr p", "inr Value(p)"},
			}},
			samePositive,
			{Name: "Neg", From: "negative type", To: "negative type", Cases: [][2]string{
				{"a⁻", "a⁻"}, {"↑P", "↑Pos(P)"}, {"P ⊃ N", "↑↓(Pos(P) ⊃ Neg(N))"},
			}},
		},
	}
}

// Section 5, back again. The paper's Fk(t | k) takes its arguments in the other order.
func kappaToCBPV() kit.Translation {
	return kit.Translation{
		From: "lambda-kappa", To: "cbpv",
		Prepare: (*kit.Calculus).WithoutExtraCuts,
		Functions: []kit.Function{
			{Name: "Ft", From: "term", To: "term", Cases: [][2]string{
				{"λx.t", "λx.Ft(t)"},
				{"x k", "Fk(k | F x)"},
				{"⌈p⌉", "⌈Fv(p)⌉"},
				{"t k", "Fk(k | Ft(t))"},
				{"p to x.t", "(λx.Ft(t)) Fv(p)"},
				{"x[y.t | z.u]", "x[y.Ft(t) | z.Ft(u)]"},
			}},
			{Name: "Fk", From: "list", With: []string{"u"}, To: "term", Cases: [][2]string{
				{"ε", "u"},
				{"p :: k", "Fk(k | u Fv(p))"},
				{"κx.t", "u to x.Ft(t)"},
			}},
			{Name: "Fv", From: "value", To: "value", Cases: [][2]string{
				{"x", "x"},
				{"⌊t⌋", "⌊Ft(t)⌋"},
				{"inl p", "inl Fv(p)"},
				{"inr p", "inr Fv(p)"},
			}},
			samePositive, sameNegative,
		},
	}
}

var (
	samePositive = kit.Function{Name: "Pos", From: "positive type", To: "positive type", Cases: [][2]string{
		{"a⁺", "a⁺"}, {"↓N", "↓Neg(N)"}, {"P ∨ Q", "Pos(P) ∨ Pos(Q)"},
	}}
	sameNegative = kit.Function{Name: "Neg", From: "negative type", To: "negative type", Cases: [][2]string{
		{"a⁻", "a⁻"}, {"↑P", "↑Pos(P)"}, {"P ⊃ N", "Pos(P) ⊃ Neg(N)"},
	}}
)
