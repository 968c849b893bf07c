// Package focused holds the calculi of "Computation in Focused Intuitionistic Logic", by
// Brock-Nannestad, Guenot and Gustafsson. Figures and definitions are cited by their numbers there.
package focused

import "github.com/fjam-vm/fjam/internal/calculi/kit"

var namespaces = []kit.Namespace{
	{Kind: kit.Variable, Meta: "x y z w"},
	{Kind: kit.TypeVariable, Meta: "a"},
}

// The formulas of LJF and NJPV.
var (
	polarisedSorts = []kit.Sort{
		{Name: "positive type", Meta: "P Q", Type: true},
		{Name: "negative type", Meta: "L M N", Type: true},
	}
	polarisedForms = []kit.Form{
		{Name: "positive", Sort: "positive type", Notation: "a⁺"},
		{Name: "down", Sort: "positive type", Notation: "↓N", Level: kit.Apply, Groups: kit.Right},
		{Name: "or", Sort: "positive type", Notation: "P ∨ Q", Level: kit.Infix, Groups: kit.Right},
		{Name: "negative", Sort: "negative type", Notation: "a⁻"},
		{Name: "up", Sort: "negative type", Notation: "↑P", Level: kit.Apply, Groups: kit.Right},
		{Name: "implies", Sort: "negative type", Notation: "P ⊃ N", Level: kit.Infix, Groups: kit.Right},

		{Name: "term has", Sort: kit.Judgement, Notation: "t : N"},
		{Name: "value has", Sort: kit.Judgement, Notation: "p : [P]"},
		{Name: "assumed", Sort: kit.Hypotheses, Notation: "x : P"},
	}
)

// The formulas of LJT and LJQ.
var (
	simpleSort  = kit.Sort{Name: "type", Meta: "A B C", Type: true}
	simpleForms = []kit.Form{
		{Name: "atom", Sort: "type", Notation: "a"},
		{Name: "implies", Sort: "type", Notation: "A ⊃ B", Level: kit.Infix, Groups: kit.Right},

		{Name: "term has", Sort: kit.Judgement, Notation: "t : A"},
		{Name: "assumed", Sort: kit.Hypotheses, Notation: "x : A"},
	}
)

var focusedSequents = map[string]string{"list": "Γ, [A] ⊨ t : B", "stack": "Γ, [A] ⊨ t : B", "value": "Γ ⊨ t : [A]"}

func given(premises ...string) []string { return premises }
