package kit

import (
	"iter"
	"slices"
)

type reduction struct {
	*Rule
	left, right *Term
}

func (c *Calculus) readReductions() []reduction {
	var rules []reduction
	for i, rule := range c.Reductions {
		r := reduction{Rule: &c.Reductions[i], left: c.template(rule.Left, nil, c.grammar().sorts...)}
		if rule.Compute == nil {
			r.right = c.template(rule.Right, nil, r.left.Form.Sort)
		}
		rules = append(rules, r)
	}
	return rules
}

// A System is the reduction relation of a calculus under some settings.
type System struct {
	calculus *Calculus
	settings Settings
	rules    []reduction
}

// A Step is one reduction of a whole term.
type Step struct {
	Rule   string
	Result *Term
	// Entry is the rule's place in [Definition.Reductions]. Only [System.Reducts] gives it.
	Entry *Rule
}

// System selects the rules that the settings switch on.
func (c *Calculus) System(settings Settings) *System {
	s := &System{calculus: c, settings: c.Complete(settings)}
	for _, rule := range c.reductions() {
		if (rule.When == "" || s.settings.Has(rule.When)) && !s.settings.Has(rule.Unless) {
			s.rules = append(s.rules, rule)
		}
	}
	return s
}

// Only keeps the rules of the given names.
func (s *System) Only(names ...string) *System {
	rules := slices.DeleteFunc(slices.Clone(s.rules), func(r reduction) bool { return !slices.Contains(names, r.Name) })
	return &System{s.calculus, s.settings, rules}
}

// Rules lists the names of the system's rules.
func (s *System) Rules() []string {
	var names []string
	for _, rule := range s.rules {
		names = append(names, rule.Name)
	}
	return names
}

func (s *System) contract(rule *reduction, t *Term) *Term {
	m := s.calculus.match(rule.left, t, nil)
	switch {
	case m == nil, rule.If != nil && !rule.If(m):
		return nil
	case rule.Compute != nil:
		return rule.Compute(m)
	}
	return m.instantiate(rule.right)
}

func (s *System) enters(t *Term, slot int) bool {
	return !t.Args[slot].IsName() && (s.calculus.Enter == nil || s.calculus.Enter(s.settings, t, slot))
}

// Reducts yields every step, by any rule, whose redex lies at most depth forms below the root.
func (s *System) Reducts(t *Term, depth int) iter.Seq[Step] {
	return func(yield func(Step) bool) { s.reducts(t, depth, yield) }
}

func (s *System) reducts(t *Term, depth int, yield func(Step) bool) bool {
	for i := range s.rules {
		rule := &s.rules[i]
		if result := s.contract(rule, t); result != nil && !yield(Step{rule.Name, result, rule.Rule}) {
			return false
		}
	}
	for slot, arg := range t.Args {
		inPlace := func(step Step) bool { return yield(Step{step.Rule, t.With(slot, step.Result), step.Entry}) }
		if depth > 0 && s.enters(t, slot) && !s.reducts(arg, depth-1, inPlace) {
			return false
		}
	}
	return true
}

// WithoutExtraCuts reduces t by the definition's ExtraCuts rules, which must terminate.
func (c *Calculus) WithoutExtraCuts(t *Term) *Term {
	s := c.System(Settings{}).Only(c.ExtraCuts...)
	work := 0
	var innermostFirst func(int, *Term) *Term
	innermostFirst = func(_ int, t *Term) *Term {
		if t.IsName() || t.normal.Load() == s {
			return t
		}
		t = t.Map(innermostFirst)
		for step := range s.Reducts(t, 0) {
			if work++; work > 4*MaxSize {
				exceed("removing the extra cuts takes more than %d steps", 4*MaxSize)
			}
			return innermostFirst(0, step.Result)
		}
		t.normal.Store(s)
		return t
	}
	return innermostFirst(0, t)
}
