package classical

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

var sameType = kit.Function{Name: "Type", From: "type", To: "type", Cases: [][2]string{
	{"a", "a"},
	{"A → B", "Type(A) → Type(B)"},
}}

// lambdaMuToSequents is Definition 5.5, which serves both strategies.
func lambdaMuToSequents() kit.Translation {
	return fromLambdaMu("μα.⟨Term(M) | μ̃x.⟨Term(N) | μ̃y.⟨x | y · α⟩⟩⟩")
}

// curienHerbelin is one of the two interpretations of Definition 5.3.
func curienHerbelin(strategy, application string) kit.Translation {
	translation := fromLambdaMu(application)
	translation.Strategy, translation.Variant = strategy, "curien-herbelin"
	return translation
}

func fromLambdaMu(application string) kit.Translation {
	return kit.Translation{From: "lambda-mu", To: "mu-mu-tilde", Functions: []kit.Function{
		{Name: "Term", From: "term", To: "term", Cases: [][2]string{
			{"x", "x"},
			{"λx.M", "λx.Term(M)"},
			{"M N", application},
			{"μβ.C", "μβ.Command(C)"},
		}},
		{Name: "Command", From: "command", To: "command", Cases: [][2]string{{"[γ]M", "⟨Term(M) | γ⟩"}}},
		sameType,
	}}
}

// lambdaMuToNets is Definition 3.8 for λμ, and so for λ.
func lambdaMuToNets() kit.Translation {
	translation := toNets("lambda-mu", [2]string{"μδ.C", "Command(C) δ̂ † x̂ ⟨x·α⟩"})
	translation.Functions = append(translation.Functions,
		kit.Function{Name: "Command", From: "command", To: "net", Cases: [][2]string{{"[γ]M", "Net(M | γ)"}}})
	return translation
}

// lambdaXToNets is Definition 3.8 for λx.
func lambdaXToNets() kit.Translation {
	return toNets("lambda-x", [2]string{"M⟨x := N⟩", "Net(N | β) β̂ ▷ x̂ Net(M | α)"})
}

func toNets(from string, extension ...[2]string) kit.Translation {
	return kit.Translation{From: from, To: "x", Functions: []kit.Function{
		{Name: "Whole", From: "term", To: "net", Cases: [][2]string{{"M", "Net(M | k)"}}},
		{Name: "Net", From: "term", With: []string{"α"}, To: "net", Cases: slices.Concat(extension, [][2]string{
			{"x", "⟨x·α⟩"},
			{"λx.M", "x̂ Net(M | β) β̂·α"},
			{"M N", "Net(M | γ) γ̂ † x̂ (Net(N | β) β̂ [x] ŷ ⟨y·α⟩)"},
		})},
		sameType,
	}}
}

// sequentsToNets is Definition 7.1.
func sequentsToNets() kit.Translation {
	return kit.Translation{From: "mu-mu-tilde", To: "x", Functions: []kit.Function{
		{Name: "Command", From: "command", To: "net", Cases: [][2]string{
			{"⟨y | e⟩", "In(e | y)"},
			{"⟨t | β⟩", "Out(t | β)"},
			{"⟨t | e⟩", "Out(t | α) α̂ † x̂ In(e | x)"},
		}},
		{Name: "Term", From: "term", To: "net", Cases: [][2]string{{"t", "Out(t | k)"}}},
		{Name: "Environment", From: "environment", To: "net", Cases: [][2]string{{"e", "In(e | x)"}}},
		{Name: "Out", From: "term", With: []string{"α"}, To: "net", Cases: [][2]string{
			{"x", "⟨x·α⟩"},
			{"λx.t", "x̂ Out(t | β) β̂·α"},
			{"μβ.c", "Command(c){α/β}"},
		}},
		{Name: "In", From: "environment", With: []string{"x"}, To: "net", Cases: [][2]string{
			{"α", "⟨x·α⟩"},
			{"t · e", "Out(t | γ) γ̂ [x] ẑ In(e | z)"},
			{"μ̃y.c", "Command(c){x/y}"},
		}},
		sameType,
	}}
}

// netsToSequents is Definition 8.1, which has no clause for an active cut.
func netsToSequents() kit.Translation {
	return kit.Translation{From: "x", To: "mu-mu-tilde", Prepare: (*kit.Calculus).WithoutExtraCuts, Functions: []kit.Function{
		{Name: "Command", From: "net", To: "command", Cases: [][2]string{
			{"⟨x·α⟩", "⟨x | α⟩"},
			{"x̂ P α̂·β", "⟨λx.μα.Command(P) | β⟩"},
			{"P α̂ [y] x̂ Q", "⟨y | (μα.Command(P)) · μ̃x.Command(Q)⟩"},
			{cut, "⟨μα.Command(P) | μ̃x.Command(Q)⟩"},
		}},
		sameType,
	}}
}
