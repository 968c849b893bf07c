package sums

import (
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

func lintReductions() []kit.Rule {
	return []kit.Rule{
		// Figure 5e.
		{Name: "Rμ̃", Left: "⟨V ‖ μ̃b.c⟩", Compute: func(m *kit.Match) *kit.Term {
			if m.Get("V").Is("mu") && markOf(m.Get("b")) == positive {
				return nil // that is a stack, so Rμ applies
			}
			return pass(m, m.Get("c"), "V", "b")
		}},
		{Name: "Rμ̃", Left: "⟨μ⁺⋆.c1 ‖ μ̃x.c2⟩", Right: "c2{μ⋆.c1/x}"}, // a binder with no mark is by name
		{Name: "Rμ", Left: "⟨μ⋆.c ‖ S⟩", Compute: continuing("c")},
		{Name: "Rμ", Left: "⟨μ⁺⋆.c ‖ S⟩", Compute: continuing("c")},
		{Name: "Rμ", Left: "⟨μ⊝⋆.c ‖ S⟩", Compute: continuing("c")},
		{Name: "R→", Left: "⟨μ(b · ⋆).c ‖ V · S⟩", Compute: func(m *kit.Match) *kit.Term { return pass(m, continuing("c")(m), "V", "b") }},
		{Name: "R×1", Left: "⟨μ<⋆.c1; ⋆.c2> ‖ π1 · S⟩", Compute: continuing("c1")},
		{Name: "R×2", Left: "⟨μ<⋆.c1; ⋆.c2> ‖ π2 · S⟩", Compute: continuing("c2")},
		{Name: "R⊗", Left: "⟨(V, W) ‖ μ̃(b1, b2).c⟩", Compute: func(m *kit.Match) *kit.Term {
			return pass(m, pass(m, m.Get("c"), "W", "b2"), "V", "b1")
		}},
		{Name: "R⊕1", Left: "⟨ι1(V) ‖ μ̃[b1.c1 | b2.c2]⟩", Compute: func(m *kit.Match) *kit.Term { return pass(m, m.Get("c1"), "V", "b1") }},
		{Name: "R⊕2", Left: "⟨ι2(V) ‖ μ̃[b1.c1 | b2.c2]⟩", Compute: func(m *kit.Match) *kit.Term { return pass(m, m.Get("c2"), "V", "b2") }},

		// Definition 2, which gives a meaning to constructors whose parts are not values and stacks.
		{Name: "ς⊕", Left: "ι1(T)", Right: "μ⁺⋆.⟨T ‖ μ̃x⁺.⟨ι1(x⁺) ‖ ⋆⟩⟩"},
		{Name: "ς⊕", Left: "ι2(T)", Right: "μ⁺⋆.⟨T ‖ μ̃x⁺.⟨ι2(x⁺) ‖ ⋆⟩⟩"},
		{Name: "ς⊗", Left: "(T, u)", Right: "μ⁺⋆.⟨T ‖ μ̃x⁺.⟨(x⁺, u) ‖ ⋆⟩⟩"},
		{Name: "ς⊗", Left: "(V, T)", Right: "μ⁺⋆.⟨T ‖ μ̃x⁺.⟨(V, x⁺) ‖ ⋆⟩⟩"},
		{Name: "ς→", Left: "T · e", Right: "μ̃x⊝.⟨T ‖ μ̃y⁺.⟨x⊝ ‖ y⁺ · e⟩⟩"},
		{Name: "ς→", Left: "V · μ̃y.c", Right: "μ̃x.⟨μ⋆.⟨x ‖ V · ⋆⟩ ‖ μ̃y.c⟩"},
		{Name: "ς→", Left: "V · K", Right: "μ̃x⊝.⟨μ⊝⋆.⟨x⊝ ‖ V · ⋆⟩ ‖ K⟩"},
		{Name: "ς×", Left: "π1 · μ̃y.c", Right: "μ̃x.⟨μ⋆.⟨x ‖ π1 · ⋆⟩ ‖ μ̃y.c⟩"},
		{Name: "ς×", Left: "π2 · μ̃y.c", Right: "μ̃x.⟨μ⋆.⟨x ‖ π2 · ⋆⟩ ‖ μ̃y.c⟩"},
		{Name: "ς×", Left: "π1 · K", Right: "μ̃x⊝.⟨μ⊝⋆.⟨x⊝ ‖ π1 · ⋆⟩ ‖ K⟩"},
		{Name: "ς×", Left: "π2 · K", Right: "μ̃x⊝.⟨μ⊝⋆.⟨x⊝ ‖ π2 · ⋆⟩ ‖ K⟩"},

		// Figure 5f, only where the phase changes. This reaches the focused forms of Figure 7 (Lemma 6).
		{Name: "Eμ", Left: "V", When: "focused", Compute: func(m *kit.Match) *kit.Term { return endValuePhase(m.Calculus(), m.Get("V")) }},
		{Name: "Eμ", Left: "S", When: "focused", Compute: func(m *kit.Match) *kit.Term { return endValuePhase(m.Calculus(), m.Get("S")) }},
		{Name: "Eμ̃", Left: "S", When: "focused", Compute: endStackPhase},

		// Figure 5f from right to left, the direction in which it ends. It leaves what focusing would put back.
		{Name: "Eμ⁻¹", Left: "μ⋆.⟨V ‖ ⋆⟩", Right: "V", When: "eta", Unless: "focused"},
		{Name: "Eμ⁻¹", Left: "μ⁺⋆.⟨P ‖ ⋆⟩", Right: "P", When: "eta"},
		{Name: "Eμ⁻¹", Left: "μ⊝⋆.⟨N ‖ ⋆⟩", Right: "N", When: "eta", Unless: "focused"},
		{Name: "E→⁻¹", Left: "μ(b · ⋆).⟨N ‖ V · ⋆⟩", Right: "N", When: "eta", If: func(m *kit.Match) bool { return onlyUse(m, "V", "b", "N") }},
		{Name: "E×⁻¹", Left: "μ<⋆.⟨N ‖ π1 · ⋆⟩; ⋆.⟨N ‖ π2 · ⋆⟩>", Right: "N", When: "eta"},
		{Name: "Eμ̃⁻¹", Left: "μ̃b.⟨V ‖ e⟩", Right: "e", When: "eta", If: func(m *kit.Match) bool {
			return !isMatch(m.Get("e")) && onlyUse(m, "V", "b", "e")
		}},
		{Name: "Eμ̃⁻¹", Left: "μ̃b.⟨V ‖ e⟩", Right: "e", When: "eta", Unless: "focused", If: func(m *kit.Match) bool {
			return isMatch(m.Get("e")) && onlyUse(m, "V", "b", "e")
		}},
		{Name: "E⊗⁻¹", Left: "μ̃(b1, b2).⟨(V, W) ‖ S⟩", Right: "S", When: "eta", If: bothOnlyUsed},
		{Name: "E⊕⁻¹", Left: "μ̃[b1.⟨ι1(V) ‖ S⟩ | b2.⟨ι2(W) ‖ S⟩]", Right: "S", When: "eta", If: bothOnlyUsed},
	}
}

// pass substitutes a value for a binder in c. It returns nil if c is nil or their polarities differ.
// What has no mark is of either polarity.
func pass(m *kit.Match, c *kit.Term, value, binder string) *kit.Term {
	v, b := m.Get(value), m.Get(binder)
	bothKnown := markOf(b) != unmarked && !v.Is("variable", "mu")
	if c == nil || bothKnown && (markOf(b) == positive) != isPositive(v) {
		return nil
	}
	return c.Substitute(b.Args[0].Name, v)
}

func continuing(command string) func(*kit.Match) *kit.Term {
	return func(m *kit.Match) *kit.Term { return plug(m.Calculus(), m.Get(command), m.Get("S")) }
}

// plug returns c[S/⋆]. It turns ⋆ into a name for a moment, so that substitution avoids capture.
func plug(c *kit.Calculus, command, stack *kit.Term) *kit.Term {
	if stack.Is("star") {
		return command
	}
	star := kit.Name{Kind: kit.Covariable, Text: "⋆"}
	hole := c.Form("variable").New(star.Term())
	var expose func(int, *kit.Term) *kit.Term
	expose = func(_ int, t *kit.Term) *kit.Term {
		switch {
		case t.Is("star"):
			return hole
		case t.Form.Sort == "command", t.Form.Sort == "context":
			return t.Map(expose)
		}
		return t // an expression binds every ⋆ in it
	}
	return expose(0, command).Substitute(star, stack)
}

func onlyUse(m *kit.Match, use, binder, rest string) bool {
	v, x := m.Get(use), m.Get(binder).Args[0].Name
	if isMu(v) && v.Args[0].Args[1].Is("star") { // as focusing leaves it
		v = v.Args[0].Args[0]
	}
	return isVariable(v) && v.Args[0].Name == x && !m.Get(rest).HasFree(x)
}

func bothOnlyUsed(m *kit.Match) bool {
	return onlyUse(m, "V", "b1", "S") && onlyUse(m, "W", "b2", "S")
}

func endValuePhase(c *kit.Calculus, t *kit.Term) *kit.Term {
	if !t.Is("inl", "inr", "tuple", "push") {
		return nil
	}
	for slot, part := range t.Args {
		if part.Form.Sort == "expression" && !isPositive(part) && !isMu(part) {
			m := negative
			if part.Is("variable") {
				m = unmarked
			}
			return t.With(slot, marked(c, "mu", m, c.Build("⟨t ‖ ⋆⟩", part)))
		}
	}
	return nil
}

func endStackPhase(m *kit.Match) *kit.Term {
	stack := m.Get("S")
	last := len(stack.Args) - 1
	if !stack.Is("push", "fst", "snd") || !isMatch(stack.Args[last]) {
		return nil
	}
	m.Set("e", stack.Args[last])
	return stack.With(last, m.Build("μ̃x⁺.⟨x⁺ ‖ e⟩"))
}

const maxFocusingSteps = 100_000

func focusing() kit.Translation {
	return kit.Translation{
		From: "l-int", To: "l-int", Variant: "focus",
		Compute: func(c, _ *kit.Calculus, t *kit.Term) (*kit.Term, error) {
			steps := 0
			for step := range c.System(kit.Settings{Options: []string{"focused"}}).Steps(t) {
				if t, steps = step.Result, steps+1; steps > maxFocusingSteps {
					return nil, &kit.LimitError{Message: fmt.Sprintf("no focused normal form after %d steps", maxFocusingSteps)}
				}
			}
			return t, nil
		},
	}
}
