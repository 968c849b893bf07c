package classical

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// lambdaMu is the symmetric λμ-calculus: Definitions 1.1 to 1.5.
func lambdaMu() kit.Definition {
	return kit.Definition{
		Name:       "lambda-mu",
		Namespaces: namespaces,
		Sorts:      []kit.Sort{{Name: "term", Meta: "M N"}, {Name: "command", Meta: "C"}, typeSort},
		Classes:    []kit.Class{{Sort: "term", Meta: "V", Has: isValue}},
		Top:        []string{"term", "command"},
		Runs:       []string{"command"},
		Forms: slices.Concat(typeForms, []kit.Form{
			{Name: "variable", Sort: "term", Notation: "x"},
			{Name: "lambda", Sort: "term", Notation: "λx.M", Level: kit.Loose, Binds: "x in M"},
			{Name: "apply", Sort: "term", Notation: "M N", Level: kit.Apply, Groups: kit.Left, Head: "M"},
			{Name: "mu", Sort: "term", Notation: "μα.C", Level: kit.Loose, Binds: "α in C"},
			{Name: "named", Sort: "command", Notation: "[α]M", Level: kit.Loose},

			{Name: "term has", Sort: kit.Judgement, Notation: "M : A"},
			{Name: "command is typed", Sort: kit.Judgement, Notation: "C"},
		}),

		Typing: []kit.TypingRule{
			{Name: "Ax", Conclusion: "x : A", Premises: given("x : A ∈ Γ")},
			{Name: "→I", Conclusion: "λx.M : A → B", Premises: given("x : A ⊢ M : B")},
			{Name: "→E", Conclusion: "M N : B", Premises: given("M : A → B", "N : A")},
			{Name: "μ", Conclusion: "μα.C : A", Premises: given("α : A ⊢ C")},
			{Name: "μ", Conclusion: "[β]M", Premises: given("β : B ∈ Γ", "M : B")},
		},
		Present: joinMuWithItsCommand,

		Strategies: strategies,
		Options:    []string{"strong"},
		Reductions: []kit.Rule{
			{Name: "beta", Left: "(λx.M) N", Right: "M{N/x}", Unless: "value"},
			{Name: "beta", Left: "(λx.M) V", Right: "M{V/x}", When: "value"},
			{Name: "mu-right", Left: "(μα.C) N", Compute: structural("N", "[γ]M N")},
			{Name: "mu-left", Left: "N (μα.C)", Compute: structural("N", "[γ]N M"), When: kit.Unrestricted},
			{Name: "mu-left", Left: "V (μα.C)", Compute: structural("V", "[γ]V M"), When: "value"},
			{Name: "rename", Left: "[β]μγ.C", Right: "C{β/γ}"},
			{Name: "erase", Left: "μα.[α]M", Right: "M", If: kit.Absent("M", "α")},
		},
		Enter: func(s kit.Settings, parent *kit.Term, slot int) bool {
			if parent.Is("apply") && slot == 1 {
				return s.Has(anywhere) || s.Has("value") && isValue(parent.Args[0])
			}
			return !parent.Is("lambda") || s.Has(anywhere)
		},
	}
}

// joinMuWithItsCommand types μα.[β]M by one rule, as Definition 1.5 does.
func joinMuWithItsCommand(proof *kit.Proof) *kit.Proof {
	proof.Walk(func(p *kit.Proof) {
		if p.Subject.Is("mu") {
			command := p.Premises[0]
			p.Premises = command.Premises
			p.Premises[0].Assumed = command.Assumed
		}
	})
	return proof
}

// structural is a substitution of Definition 1.2. It rewrites each [α]M by the template, which
// mentions the moved term, and binds γ where α was bound.
func structural(moved, template string) func(*kit.Match) *kit.Term {
	return func(m *kit.Match) *kit.Term {
		c := m.Calculus()
		// Matching made α distinct from the moved term's free names, so it can serve as γ.
		name := m.Get("α")
		return c.Form("mu").New(name, m.Get("C").Replace(name.Name, []*kit.Term{m.Get(moved)}, func(site *kit.Term) *kit.Term {
			command := c.Match("[γ]M", site)
			command.Set(moved, m.Get(moved))
			return command.Build(template)
		}))
	}
}
