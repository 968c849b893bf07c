package focused

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// Definition 3.1.
func barToKappa() kit.Translation {
	return kit.Translation{
		From: "lambda-bar", To: "lambda-kappa",
		Functions: []kit.Function{
			{Name: "Tt", From: "term", To: "term", Cases: [][2]string{
				{"x k", "x Tk(k)"},
				{"λx.t", "λx.Tt(t)"},
				{"t k", "Tt(t) Tk(k)"},
				{"t[u/x]", "⌊Tt(u)⌋ to x.Tt(t)"},
			}},
			{Name: "Tk", From: "list", To: "list", Cases: [][2]string{
				{"ε", "ε"},
				{"u :: k", "⌊Tt(u)⌋ :: Tk(k)"},
				{"k @ m", "Tk(k) @ Tk(m)"},
				{"k[u/x]", "⌊Tt(u)⌋ to x.Tk(k)"},
			}},
			typesByName,
		},
	}
}

// Definition 3.5.
func qToKappa() kit.Translation {
	return kit.Translation{
		From: "lambda-q", To: "lambda-kappa",
		Functions: []kit.Function{
			{Name: "Qt", From: "term", To: "term", Cases: [][2]string{
				{"⌈p⌉", "⌈Qv(p)⌉"},
				{"p to x.t", "Qv(p) to x.Qt(t)"},
				{"t[u/x]", "Qt(u) (κx.Qt(t))"},
				{"t[z = x p]", "x (Qv(p) :: κz.Qt(t))"},
			}},
			{Name: "Qv", From: "value", To: "value", Cases: [][2]string{
				{"x", "x"},
				{"λx.t", "⌊λx.Qt(t)⌋"},
				{"p to x.q", "Qv(p) to x.Qv(q)"},
			}},
			typesByValue,
		},
	}
}

var (
	typesByName = kit.Function{Name: "Ty", From: "type", To: "negative type", Cases: [][2]string{
		{"a", "a⁻"},
		{"A ⊃ B", "↓Ty(A) ⊃ Ty(B)"},
	}}
	typesByValue = kit.Function{Name: "Ty", From: "type", To: "positive type", Cases: [][2]string{
		{"a", "a⁺"},
		{"A ⊃ B", "↓(Ty(A) ⊃ ↑Ty(B))"},
	}}
)
