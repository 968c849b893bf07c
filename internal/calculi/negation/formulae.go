package negation

import (
	"cmp"
	"maps"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// The quantifiers are first-order, so the names that types bind stand for individuals.
var namespaces = []kit.Namespace{
	{Kind: kit.Variable, Meta: "x y z"},
	{Kind: kit.Covariable, Meta: "α β γ δ", Right: true},
	{Kind: kit.TypeVariable, Meta: "a"},
	{Kind: "predicate", Meta: "X"},
	{Kind: "function symbol", Meta: "f"},
}

var formulaSorts = []kit.Sort{
	{Name: "type", Meta: "A B R", Type: true},
	{Name: "individual", Meta: "i", Type: true},
	{Name: "list of individuals", Meta: "I", Type: true},
}

// formulaForms are what the formulae of every figure share.
var formulaForms = []kit.Form{
	{Name: "arrow", Sort: "type", Notation: "A → B", Level: kit.Infix, Groups: kit.Right},
	{Name: "falsity", Sort: "type", Notation: "⊥"},
	{Name: "forall", Sort: "type", Notation: "∀a.A", Level: kit.Loose, Binds: "a in A"},

	{Name: "individual", Sort: "individual", Notation: "a"},
	{Name: "function", Sort: "individual", Notation: "f(I)"},
	{Name: "last", Sort: "list of individuals", Notation: "i"},
	{Name: "more", Sort: "list of individuals", Notation: "i, I", Level: kit.Infix, Groups: kit.Right},

	{Name: "term has", Sort: kit.Judgement, Notation: "t : A"},
	{Name: "command is typed", Sort: kit.Judgement, Notation: "c"},
	{Name: "input", Sort: kit.Hypotheses, Notation: "x : A"},
	{Name: "output", Sort: kit.Hypotheses, Notation: "α : A"},
}

// negativeForms complete the formulae of Figures 1 and 2.
var negativeForms = []kit.Form{
	{Name: "atom", Sort: "type", Notation: "X"},
	{Name: "predicate", Sort: "type", Notation: "X(I)"},
	{Name: "not", Sort: "type", Notation: "¬A", Level: kit.Postfix, Groups: kit.Right,
		Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term { return c.Build("A → ⊥", args[0]) }},
}

// polarisedTypeForms complete those of Figures 3d and 3e.
var polarisedTypeForms = []kit.Form{
	{Name: "positive atom", Sort: "type", Notation: "X⁺"},
	{Name: "negative atom", Sort: "type", Notation: "X⁻"},
	{Name: "positive predicate", Sort: "type", Notation: "X⁺(I)"},
	{Name: "negative predicate", Sort: "type", Notation: "X⁻(I)"},
	{Name: "tensor", Sort: "type", Notation: "A ⊗ B", Level: kit.Apply, Groups: kit.Right},
	{Name: "stack type", Sort: "type", Notation: "∼A", Level: kit.Postfix, Groups: kit.Right},
	{Name: "exists", Sort: "type", Notation: "∃a.A", Level: kit.Loose, Binds: "a in A"},
	{Name: "not", Sort: "type", Notation: "¬A", Level: kit.Postfix, Groups: kit.Right,
		Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term {
			if isPositiveType(args[0]) {
				return c.Build("A → ⊥", args[0])
			}
			return c.Build("∼A", args[0])
		}},
}

func isPositiveType(a *kit.Term) bool {
	return a.Is("positive atom", "positive predicate", "tensor", "stack type", "exists")
}

func spellings(more map[string]kit.Spelling) map[string]kit.Spelling {
	table := map[string]kit.Spelling{
		"⊥": {ASCII: "bot", LaTeX: `\bot `},
		"¬": {ASCII: "not", LaTeX: `\neg `},
		"‖": {ASCII: "||", LaTeX: `\parallel `, Also: "|"},
	}
	maps.Copy(table, more)
	return table
}

var contextSequents = map[string]string{"context": "Γ | t : A ⊢ Δ", "stack": "Γ | t : A ⊢ Δ"}

// asRightRules gives the introduction rules the names that they have in a sequent calculus.
func asRightRules(rules []kit.TypingRule) []kit.TypingRule {
	names := map[string]string{"ax": "⊢ax", "→i": "⊢→", "⊗i": "⊢⊗", "∀i": "⊢∀", "∃i": "⊢∃"}
	for i, rule := range rules {
		rules[i].Name = cmp.Or(names[rule.Name], rule.Name)
	}
	return rules
}

func given(premises ...string) []string { return premises }
