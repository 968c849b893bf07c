package classical

import "github.com/fjam-vm/fjam/internal/calculi/kit"

var namespaces = []kit.Namespace{
	{Kind: kit.Variable, Meta: "x y z"},
	{Kind: kit.Covariable, Meta: "α β γ δ k", Right: true},
	{Kind: kit.TypeVariable, Meta: "a"},
}

// The types and contexts of Definition 1.5.
var (
	typeSort  = kit.Sort{Name: "type", Meta: "A B", Type: true}
	typeForms = []kit.Form{
		{Name: "atom", Sort: "type", Notation: "a"},
		{Name: "arrow", Sort: "type", Notation: "A → B", Level: kit.Infix, Groups: kit.Right},
		{Name: "input", Sort: kit.Hypotheses, Notation: "x : A"},
		{Name: "output", Sort: kit.Hypotheses, Notation: "α : A"},
	}
)

var strategies = []string{"name", "value", kit.Unrestricted}

// anywhere lists the settings that lift a strategy's limits on where it reduces.
const anywhere = "strong unrestricted"

func isValue(t *kit.Term) bool { return t.Is("variable", "lambda") }

func given(premises ...string) []string { return premises }
