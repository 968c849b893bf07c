package negation

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// muMuTildeT is the paper's call-by-name variant of λ̄μμ̃: Figure 2.
func muMuTildeT() kit.Definition {
	return kit.Definition{
		Name:       "mu-mu-tilde-t",
		Namespaces: namespaces,
		Sorts:      slices.Concat([]kit.Sort{{Name: "command", Meta: "c"}, {Name: "term", Meta: "t u"}, {Name: "context", Meta: "e"}}, formulaSorts),
		Classes:    []kit.Class{{Sort: "context", Meta: "π", Has: func(e *kit.Term) bool { return !e.Is("mu-tilde") }}},
		Top:        []string{"command", "term", "context"},
		Runs:       []string{"term"},
		Spellings:  spellings(nil),
		Forms: slices.Concat(formulaForms, negativeForms, annotationForms, []kit.Form{
			{Name: "cut", Sort: "command", Notation: "⟨t ‖ e⟩"},

			{Name: "variable", Sort: "term", Notation: "x"},
			{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
			{Name: "mu", Sort: "term", Notation: "μα.c", Level: kit.Loose, Binds: "α in c"},

			{Name: "covariable", Sort: "context", Notation: "α"},
			{Name: "stop", Sort: "context", Notation: "stop"},
			{Name: "push", Sort: "context", Notation: "t · e", Level: kit.Infix, Groups: kit.Right, Expand: focusedPush},
			{Name: "mu-tilde", Sort: "context", Notation: "μ̃x.c", Level: kit.Loose, Binds: "x in c"},
			witnessForm,

			{Name: "context takes", Sort: kit.Judgement, Notation: "[A] e"},
		}),

		Sequents: contextSequents,
		Typing: append(asRightRules(annotationRules()), []kit.TypingRule{
			{Name: "⊢ax", Conclusion: "x : A", Premises: given("x : A ∈ Γ")},
			{Name: "ax⊢", Conclusion: "[A] α", Premises: given("α : A ∈ Γ")},
			{Name: "μ̃⊢", Conclusion: "[A] μ̃x.c", Premises: given("x : A ⊢ c")},
			{Name: "⊢μ", Conclusion: "μα.c : A", Premises: given("α : A ⊢ c")},
			{Name: "cut", Conclusion: "⟨t ‖ e⟩", Premises: given("t : A", "[A] e")},
			{Name: "⊢→", Conclusion: "λx.t : A → B", Premises: given("x : A ⊢ t : B")},
			{Name: "→⊢f", Conclusion: "[A → B] t · π", Premises: given("t : A", "[B] π")},
			{Name: "⊥⊢", Conclusion: "[⊥] stop"},
			witnessRule(),
		}...),

		Start:   erase,
		Options: []string{"eta"},
		Reductions: []kit.Rule{
			{Name: "mu-tilde", Left: "⟨t ‖ μ̃x.c⟩", Right: "c{t/x}"},
			{Name: "mu", Left: "⟨μα.c ‖ π⟩", Right: "c{π/α}"},
			{Name: "beta", Left: "⟨λx.t ‖ u · π⟩", Right: "⟨t{u/x} ‖ π⟩"},

			// The expansions, read from right to left.
			{Name: "eta-mu-tilde", Left: "μ̃x.⟨x ‖ e⟩", Right: "e", If: kit.Absent("e", "x"), When: "eta"},
			{Name: "eta-mu", Left: "μα.⟨t ‖ α⟩", Right: "t", If: kit.Absent("t", "α"), When: "eta"},
			{Name: "eta", Left: "λx.μα.⟨t ‖ x · α⟩", Right: "t", If: kit.Absent("t", "x", "α"), When: "eta"},
		},
	}
}

// focusedPush reads t · e as section 2.2.3 defines it, so that only a stack ever follows an argument.
func focusedPush(c *kit.Calculus, args []*kit.Term) *kit.Term {
	push, rest := c.Form("push").New(args...), args[1]
	for annotated(rest) != nil {
		rest = annotated(rest)
	}
	if !rest.Is("mu-tilde") {
		return push
	}
	return c.Match("t · e", push).Build("μ̃x.⟨μα.⟨x ‖ t · α⟩ ‖ e⟩")
}

// withoutStop reads stop as one more free covariable. On what is left, the two variants of λ̄μμ̃ agree by name.
func withoutStop() kit.Translation {
	return kit.Translation{From: "mu-mu-tilde-t", To: "mu-mu-tilde", Strategy: "name",
		Prepare: func(c *kit.Calculus, t *kit.Term) *kit.Term {
			stop := c.Form("covariable").New(kit.NewSupply(t).Fresh(kit.Name{Kind: kit.Covariable, Text: "stop"}).Term())
			var visit func(int, *kit.Term) *kit.Term
			visit = func(_ int, t *kit.Term) *kit.Term {
				if t.Is("stop") {
					return stop
				}
				return t.Map(visit)
			}
			return visit(0, erase(c, t))
		},
		Functions: []kit.Function{
			{Name: "Command", From: "command", To: "command", Cases: [][2]string{{"⟨t ‖ e⟩", "⟨Term(t) | Context(e)⟩"}}},
			{Name: "Term", From: "term", To: "term", Cases: [][2]string{
				{"x", "x"},
				{"λx.t", "λx.Term(t)"},
				{"μα.c", "μα.Command(c)"},
			}},
			{Name: "Context", From: "context", To: "environment", Cases: [][2]string{
				{"α", "α"},
				{"t · e", "Term(t) · Context(e)"},
				{"μ̃x.c", "μ̃x.Command(c)"},
			}},
		}}
}
