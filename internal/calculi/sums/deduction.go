package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

func lintToSums() kit.Translation {
	return kit.Translation{
		From: "l-int", To: "sums",
		Compute: func(_, _ *kit.Calculus, t *kit.Term) (*kit.Term, error) { return Natural(t), nil },
	}
}

func lambdaToSums() kit.Translation {
	return kit.Translation{
		From: "lambda", To: "sums",
		Functions: []kit.Function{{Name: "I", From: "term", To: "term", Cases: [][2]string{
			{"x", "x"},
			{"λx.t", "λx. I(t)"},
			{"t u", "I(t) I(u)"},
		}}},
	}
}

// Without sums every type is negative, so Figure 6a applies to terms that have no type too.
func lambdaToLint() kit.Translation {
	return kit.Translation{
		From: "lambda", To: "l-int",
		Functions: []kit.Function{{Name: "Neg", From: "term", To: "expression", Cases: [][2]string{
			{"x", "x⊝"},
			{"λx.t", "μ(y⊝ · ⋆).⟨y⊝ ‖ μ̃x⊝.⟨Neg(t) ‖ ⋆⟩⟩"},
			{"t u", "μ⊝⋆.⟨Neg(u) ‖ μ̃y⊝.⟨Neg(t) ‖ y⊝ · ⋆⟩⟩"},
		}}},
	}
}

// Natural is the translation N of Figure 6b, from an expression or a command of Lint into Sums.
func Natural(t *kit.Term) *kit.Term {
	switch {
	case isVariable(t):
		return Sums().Form("variable").New(t.Args[0])
	case isMu(t):
		return Natural(t.Args[0])
	case t.Is("lambda"):
		return Sums().Form("lambda").New(t.Args[0].Args[0], Natural(t.Args[1]))
	case t.Is("pair", "inl", "inr", "unit"):
		return Sums().Form(t.Form.Name).New(mapAll(t.Args, Natural)...)
	case t.Is("cut"):
		return fill(t.Args[1], Natural(t.Args[0]))
	case t.Is("tuple"):
		panic(kit.ErrorAt(t, noTensor))
	}
	panic(kit.ErrorAt(t, "a context on its own has no translation into sums"))
}

const noTensor = "sums has no positive pair ⊗, so this has no translation"

// fill reads a context as a term with a hole.
func fill(e, hole *kit.Term) *kit.Term {
	switch e.Form.Name {
	case "star":
		return hole
	case "push":
		return fill(e.Args[1], Sums().Form("apply").New(hole, Natural(e.Args[0])))
	case "fst", "snd":
		return fill(e.Args[0], Sums().Form(e.Form.Name).New(hole))
	case "mu-tilde":
		return Sums().Build("(λx. t) u", e.Args[0].Args[0], Natural(e.Args[1]), hole)
	case "case":
		return Sums().Form("case").New(hole, e.Args[0].Args[0], Natural(e.Args[1]), e.Args[2].Args[0], Natural(e.Args[3]))
	}
	panic(kit.ErrorAt(e, noTensor))
}

// ByName is the embedding of Figures 3c and 4c, from Sums into the expressions of Lint that have no marks.
func ByName(t *kit.Term) *kit.Term { return embed(Plain(t)) }

func embed(t *kit.Term) *kit.Term {
	if t.IsName() {
		return t
	}
	return Lint().Build(embeddings[t.Form.Name], mapAll(t.Args, embed)...)
}

var embeddings = map[string]string{
	"variable": "x",
	"lambda":   "μ(x · ⋆).⟨t ‖ ⋆⟩",
	"apply":    "μ⋆.⟨t ‖ u · ⋆⟩",
	"pair":     "μ<⋆.⟨t ‖ ⋆⟩; ⋆.⟨u ‖ ⋆⟩>",
	"fst":      "μ⋆.⟨t ‖ π1 · ⋆⟩",
	"snd":      "μ⋆.⟨t ‖ π2 · ⋆⟩",
	"inl":      "ι1(t)",
	"inr":      "ι2(t)",
	"case":     "μ⋆.⟨t ‖ μ̃[x.⟨u1 ‖ ⋆⟩ | y.⟨u2 ‖ ⋆⟩]⟩",
	"unit":     "μ<>",
}
