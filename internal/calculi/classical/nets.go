package classical

import (
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

const (
	cut           = "P α̂ † x̂ Q"
	leftwardsCut  = "P α̂ ◁ x̂ Q"
	rightwardsCut = "P α̂ ▷ x̂ Q"
)

// nets is X: Definitions 3.1 to 3.9, or 4.1 to 4.4 with the option "implicit".
func nets() kit.Definition {
	var extraCuts []string
	for _, rule := range propagationRules() {
		extraCuts = append(extraCuts, rule.Name)
	}
	return kit.Definition{
		Name:       "x",
		Namespaces: namespaces,
		Sorts:      []kit.Sort{{Name: "net", Meta: "P Q R"}, typeSort},
		Top:        []string{"net"},
		Spellings: map[string]kit.Spelling{
			"\u0302": {ASCII: "^", LaTeX: `\hat{}`},
			"·":      {ASCII: ".", LaTeX: `\cdot `},
			"†":      {ASCII: "+", LaTeX: `\dagger `},
			"◁":      {ASCII: "<|", LaTeX: `\triangleleft `},
			"▷":      {ASCII: "|>", LaTeX: `\triangleright `},
		},
		// Editors join a hat to its letter where Unicode has a character for both.
		Decompose: strings.NewReplacer("â", "a^", "ĉ", "c^", "ê", "e^", "ĝ", "g^", "ĥ", "h^", "î", "i^", "ĵ", "j^",
			"ô", "o^", "ŝ", "s^", "û", "u^", "ŵ", "w^", "ŷ", "y^", "ẑ", "z^ ").Replace,
		Advice: "a cut or an import inside another net needs parentheses",
		Forms: slices.Concat(typeForms, []kit.Form{
			{Name: "capsule", Sort: "net", Notation: "⟨x·α⟩"},
			// An export has two ends of its own, so it is read without the parentheses that it prints with.
			{Name: "bare export", Sort: "net", Notation: "x̂ P β̂·α",
				Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term { return c.Form("export").New(args...) }},
			{Name: "export", Sort: "net", Notation: "x̂ P β̂·α", Level: kit.Infix, Binds: "x β in P"},
			{Name: "import", Sort: "net", Notation: "P α̂ [y] x̂ Q", Level: kit.Infix, Binds: "α in P, x in Q"},
			{Name: "cut", Sort: "net", Notation: cut, Level: kit.Infix, Binds: "α in P, x in Q"},
			{Name: "leftwards", Sort: "net", Notation: leftwardsCut, Level: kit.Infix, Binds: "α in P, x in Q"},
			{Name: "rightwards", Sort: "net", Notation: rightwardsCut, Level: kit.Infix, Binds: "α in P, x in Q"},

			{Name: "net is typed", Sort: kit.Judgement, Notation: "P"},
		}),

		Typing: []kit.TypingRule{
			{Name: "cap", Conclusion: "⟨y·β⟩", Premises: given("y : A ∈ Γ", "β : A ∈ Γ")},
			{Name: "exp", Conclusion: "x̂ P α̂·β", Premises: given("β : A → B ∈ Γ", "x : A; α : B ⊢ P")},
			{Name: "imp", Conclusion: "P α̂ [y] x̂ Q", Premises: given("y : A → B ∈ Γ", "α : A ⊢ P", "x : B ⊢ Q")},
			{Name: "cut", Conclusion: cut, Premises: given("α : A ⊢ P", "x : A ⊢ Q")},
			{Name: "cut", Conclusion: leftwardsCut, Check: checkAsCut},
			{Name: "cut", Conclusion: rightwardsCut, Check: checkAsCut},
		},

		Strategies: strategies,
		Options:    []string{"implicit", "strong"},
		Reductions: slices.Concat(logicalRules(), activationRules(), propagationRules(), substitutionRules()),
		ExtraCuts:  extraCuts,
		Enter: func(s kit.Settings, parent *kit.Term, slot int) bool {
			return parent.Is("cut") && slot == 0 || !s.Has("implicit") || s.Has(anywhere)
		},
		Urgent: isUnfinished,
	}
}

// checkAsCut is code, so that no sample starts with an active cut.
func checkAsCut(d *kit.Derivation) error {
	formula := d.Unknown("type")
	if err := d.Infer(d.Get("P"), []kit.Hypothesis{{Name: d.Get("α").Name, Type: formula}}); err != nil {
		return err
	}
	return d.Infer(d.Get("Q"), []kit.Hypothesis{{Name: d.Get("x").Name, Type: formula}})
}

// isUnfinished picks the cuts that propagation leaves behind. Were an outer cut to pass over one,
// the two would chase each other for ever, as in Example 3.4.
func isUnfinished(s kit.Settings, t *kit.Term) bool {
	if !t.Is("cut") || s.Has("implicit") {
		return t.Is("leftwards", "rightwards")
	}
	return t.Args[0].Is("capsule") && introducesPlug(t) || t.Args[3].Is("capsule") && introducesSocket(t)
}

// introducesPlug reports whether P introduces α in the cut P α̂ † x̂ Q.
func introducesPlug(cut *kit.Term) bool {
	p, plug := cut.Args[0], cut.Args[1].Name
	if p.Is("export") {
		return p.Args[3].Name == plug && (p.Args[2].Name == plug || !p.Args[1].HasFree(plug))
	}
	return p.Is("capsule") && p.Args[1].Name == plug
}

// introducesSocket reports whether Q introduces x in the cut P α̂ † x̂ Q.
func introducesSocket(cut *kit.Term) bool {
	socket, q := cut.Args[2].Name, cut.Args[3]
	if q.Is("import") {
		return q.Args[2].Name == socket && !q.Args[0].HasFree(socket) && (q.Args[3].Name == socket || !q.Args[4].HasFree(socket))
	}
	return q.Is("capsule") && q.Args[0].Name == socket
}

func logicalRules() []kit.Rule {
	const meeting = "(ŷ P β̂·α) α̂ † x̂ (Q γ̂ [x] ẑ R)"
	introduced := func(m *kit.Match) bool { return !m.Occurs("α", "P") && !m.Occurs("x", "Q") && !m.Occurs("x", "R") }
	return []kit.Rule{
		{Name: "cap", Left: "⟨y·α⟩ α̂ † x̂ ⟨x·β⟩", Right: "⟨y·β⟩"},
		{Name: "exp", Left: "(ŷ P β̂·α) α̂ † x̂ ⟨x·γ⟩", Right: "ŷ P β̂·γ", If: kit.Absent("P", "α")},
		{Name: "imp", Left: "⟨y·α⟩ α̂ † x̂ (Q β̂ [x] ẑ R)", Right: "Q β̂ [y] ẑ R",
			If: func(m *kit.Match) bool { return !m.Occurs("x", "Q") && !m.Occurs("x", "R") }},
		{Name: "exp-imp", Left: meeting, Right: "Q γ̂ † ŷ (P β̂ † ẑ R)", If: introduced},
		// Definition 3.5 keeps the second result under a strategy, and Definitions 4.3 and 4.4 drop it.
		{Name: "exp-imp-left", Left: meeting, Right: "(Q γ̂ † ŷ P) β̂ † ẑ R", If: introduced, When: kit.Unrestricted},
		{Name: "exp-imp-left", Left: meeting, Right: "(Q γ̂ † ŷ P) β̂ † ẑ R", If: introduced, Unless: "implicit unrestricted"},
	}
}

// A direction says when a cut may move into one of its sides.
type direction struct {
	activation, activeCut string // Definitions 3.3 and 3.5
	substitution          string // Definitions 4.2 to 4.4
	substitute            func(*kit.Match) *kit.Term
	// The cut moves into a side that does not introduce its connector. Under the strategy that favours the
	// other side, it does so only once that side introduces its own.
	introduces, otherIntroduces func(cut *kit.Term) bool
	favoured, deferring         string
}

var directions = []direction{
	{"activate-left", leftwardsCut, "sub-R", substituteForPlug, introducesPlug, introducesSocket, "value", "name"},
	{"activate-right", rightwardsCut, "sub-L", substituteForSocket, introducesSocket, introducesPlug, "name", "value"},
}

func (d direction) isOpen(m *kit.Match) bool { return !d.introduces(m.Build(cut)) }

func (d direction) isTheOnlyOneOpen(m *kit.Match) bool {
	return d.isOpen(m) && d.otherIntroduces(m.Build(cut))
}
