package focused

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// An application's whole spine becomes one list.
func lambdaToBar() kit.Translation {
	return kit.Translation{
		From: "lambda", To: "lambda-bar", Strategy: "name",
		Functions: []kit.Function{
			{Name: "Term", From: "term", To: "term", Cases: [][2]string{
				{"λx.t", "λx.Term(t)"},
				{"t", "Spine(t | ε)"},
			}},
			{Name: "Spine", From: "term", With: []string{"k"}, To: "term", Cases: [][2]string{
				{"x", "x k"},
				{"t u", "Spine(t | Term(u) :: k)"},
				{"t", "Term(t) k"},
			}},
			sameType,
		},
	}
}

// The function is evaluated before its argument.
func lambdaToQ() kit.Translation {
	return kit.Translation{
		From: "lambda", To: "lambda-q", Strategy: "value",
		Functions: []kit.Function{
			{Name: "Term", From: "term", To: "term", Cases: [][2]string{
				{"V", "⌈Value(V)⌉"},
				{"x u", "Call(u | x)"},
				{"V u", "Value(V) to w.Call(u | w)"},
				{"t u", "Call(u | w)[Term(t)/w]"},
			}},
			{Name: "Call", From: "term", With: []string{"x"}, To: "term", Cases: [][2]string{
				{"V", "⌈z⌉[z = x Value(V)]"},
				{"u", "⌈z⌉[z = x y][Term(u)/y]"},
			}},
			{Name: "Value", From: "term", To: "value", Cases: [][2]string{
				{"x", "x"},
				{"λx.t", "λx.Term(t)"},
			}},
			sameType,
		},
	}
}

func lambdaToCBPVByName() kit.Translation {
	return kit.Translation{
		From: "lambda", To: "cbpv", Strategy: "name",
		Functions: []kit.Function{
			{Name: "Term", From: "term", To: "term", Cases: [][2]string{
				{"x", "F x"},
				{"λx.t", "λx.Term(t)"},
				{"t u", "Term(t) ⌊Term(u)⌋"},
			}},
			typesByName,
		},
	}
}

func lambdaToCBPVByValue() kit.Translation {
	return kit.Translation{
		From: "lambda", To: "cbpv", Strategy: "value",
		Functions: []kit.Function{
			{Name: "Term", From: "term", To: "term", Cases: [][2]string{
				{"V", "⌈Value(V)⌉"},
				{"V u", "Call(u | Value(V))"},
				{"t u", "Term(t) to w.Call(u | w)"},
			}},
			{Name: "Call", From: "term", With: []string{"p"}, To: "term", Cases: [][2]string{
				{"V", "F p Value(V)"},
				{"u", "Term(u) to y.F p y"},
			}},
			{Name: "Value", From: "term", To: "value", Cases: [][2]string{
				{"x", "x"},
				{"λx.t", "⌊λx.Term(t)⌋"},
			}},
			typesByValue,
		},
	}
}

var sameType = kit.Function{Name: "Ty", From: "type", To: "type", Cases: [][2]string{
	{"a", "a"},
	{"A ⊃ B", "Ty(A) ⊃ Ty(B)"},
}}
