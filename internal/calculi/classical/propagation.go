package classical

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// activationRules are those of Definitions 3.3 and 3.5.
func activationRules() (rules []kit.Rule) {
	for _, d := range directions {
		rules = append(rules,
			kit.Rule{Name: d.activation, Left: cut, Right: d.activeCut, If: d.isOpen, Unless: "implicit " + d.deferring},
			kit.Rule{Name: d.activation, Left: cut, Right: d.activeCut, If: d.isTheOnlyOneOpen, When: d.deferring, Unless: "implicit"})
	}
	return rules
}

// propagationRules are those of Definition 3.3.
func propagationRules() []kit.Rule {
	rules := []kit.Rule{
		{Name: "left-d", Left: "⟨y·α⟩ α̂ ◁ x̂ P", Right: "⟨y·α⟩ α̂ † x̂ P"},
		{Name: "left-cap", Left: "⟨y·β⟩ α̂ ◁ x̂ P", Right: "⟨y·β⟩"},
		{Name: "left-exp-out", Left: "(ŷ Q β̂·α) α̂ ◁ x̂ P", Right: "(ŷ (Q α̂ ◁ x̂ P) β̂·γ) γ̂ † x̂ P"},
		{Name: "left-exp-in", Left: "(ŷ Q β̂·γ) α̂ ◁ x̂ P", Right: "ŷ (Q α̂ ◁ x̂ P) β̂·γ"},
		{Name: "left-imp", Left: "(Q β̂ [z] ŷ R) α̂ ◁ x̂ P", Right: "(Q α̂ ◁ x̂ P) β̂ [z] ŷ (R α̂ ◁ x̂ P)"},
		{Name: "left-cut", Left: "(Q β̂ † ŷ R) α̂ ◁ x̂ P", Right: "(Q α̂ ◁ x̂ P) β̂ † ŷ (R α̂ ◁ x̂ P)"},

		{Name: "right-d", Left: "P α̂ ▷ x̂ ⟨x·β⟩", Right: "P α̂ † x̂ ⟨x·β⟩"},
		{Name: "right-cap", Left: "P α̂ ▷ x̂ ⟨y·β⟩", Right: "⟨y·β⟩"},
		{Name: "right-exp", Left: "P α̂ ▷ x̂ (ŷ Q β̂·γ)", Right: "ŷ (P α̂ ▷ x̂ Q) β̂·γ"},
		{Name: "right-imp-out", Left: "P α̂ ▷ x̂ (Q β̂ [x] ŷ R)", Right: "P α̂ † ẑ ((P α̂ ▷ x̂ Q) β̂ [z] ŷ (P α̂ ▷ x̂ R))"},
		{Name: "right-imp-in", Left: "P α̂ ▷ x̂ (Q β̂ [z] ŷ R)", Right: "(P α̂ ▷ x̂ Q) β̂ [z] ŷ (P α̂ ▷ x̂ R)"},
		{Name: "right-cut", Left: "P α̂ ▷ x̂ (Q β̂ † ŷ R)", Right: "(P α̂ ▷ x̂ Q) β̂ † ŷ (P α̂ ▷ x̂ R)"},
	}
	for i := range rules {
		rules[i].Unless = "implicit"
	}
	return rules
}

// substitutionRules are those of Definitions 4.2 to 4.4. An active cut in a file stands for its substitution.
func substitutionRules() (rules []kit.Rule) {
	for _, d := range directions {
		rules = append(rules,
			kit.Rule{Name: d.substitution, Left: d.activeCut, Compute: d.substitute, When: "implicit"},
			kit.Rule{Name: d.substitution, Left: cut, Compute: d.substitute, If: d.isOpen, When: "implicit", Unless: d.deferring},
			kit.Rule{Name: d.substitution, Left: cut, Compute: d.substitute, If: d.isTheOnlyOneOpen, When: "implicit", Unless: "unrestricted " + d.favoured})
	}
	return rules
}

// substituteForPlug is the right substitution of Definition 4.1, P{α † x̂Q}.
func substituteForPlug(m *kit.Match) *kit.Term {
	plug, socket, q := m.Get("α"), m.Get("x"), m.Get("Q")
	return m.Get("P").Replace(plug.Name, []*kit.Term{q}, func(site *kit.Term) *kit.Term {
		if site.Is("capsule") {
			return q.Substitute(socket.Name, site.Args[0])
		}
		// α is now free only where the export names it, so it can serve as the fresh γ.
		return m.Calculus().Form("cut").New(site, plug, socket, q)
	})
}

// substituteForSocket is the left substitution of Definition 4.1, {Pα̂ † x}Q.
func substituteForSocket(m *kit.Match) *kit.Term {
	p, plug, socket := m.Get("P"), m.Get("α"), m.Get("x")
	return m.Get("Q").Replace(socket.Name, []*kit.Term{p}, func(site *kit.Term) *kit.Term {
		if site.Is("capsule") {
			return p.Substitute(plug.Name, site.Args[1])
		}
		return m.Calculus().Form("cut").New(p, plug, socket, site)
	})
}
