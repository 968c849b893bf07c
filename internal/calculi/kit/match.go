package kit

import "slices"

// A Match holds what a template's metavariables stand for.
type Match struct {
	calculus *Calculus
	values   []value

	// Matched binders are renamed away from each other and from what is free in these terms.
	// With none, they are left as they are.
	apart  []*Term
	bound  []Name
	supply *Supply

	missing func(metavariable *Term) *Term
	call    func(function string, source *Term, extra []*Term) *Term
}

type value struct {
	metavariable string
	term         *Term
}

func (m *Match) find(metavariable string) *Term {
	for _, v := range m.values {
		if v.metavariable == metavariable {
			return v.term
		}
	}
	return nil
}

// Get returns what a metavariable stands for.
func (m *Match) Get(metavariable string) *Term {
	t := m.find(metavariable)
	if t == nil {
		panic("kit: " + m.calculus.Name + ": nothing is bound to " + metavariable)
	}
	return t
}

// Set binds a metavariable that the match left unbound, for a later Build.
func (m *Match) Set(metavariable string, t *Term) {
	m.values = append(m.values, value{metavariable, t})
}

// Occurs reports whether the name matched by x is free in the term matched by t.
func (m *Match) Occurs(x, t string) bool { return m.Get(t).HasFree(m.Get(x).Name) }

// Absent is the side condition that none of the names is free in the term matched by t.
func Absent(t string, names ...string) func(*Match) bool {
	return func(m *Match) bool { return !slices.ContainsFunc(names, func(x string) bool { return m.Occurs(x, t) }) }
}

// Build instantiates a template. Names that are not yet bound are fresh.
func (m *Match) Build(template string) *Term {
	return m.instantiate(m.calculus.cachedTemplate(template))
}

// Calculus lets a rule build terms without naming the variable that it helps to initialise.
func (m *Match) Calculus() *Calculus { return m.calculus }

func (c *Calculus) match(pattern, t *Term, supply *Supply, others ...*Term) *Match {
	if !fits(pattern, t) {
		return nil
	}
	m := &Match{calculus: c, apart: append([]*Term{t}, others...), supply: supply}
	if supply == nil {
		m.supply = NewSupply(m.apart...)
	}
	if !m.bind(pattern, t) {
		return nil
	}
	return m
}

// fits compares shapes only, which rejects most rules before anything is allocated.
func fits(pattern, t *Term) bool {
	switch {
	case pattern.IsName():
		return true
	case t.IsName():
		return false
	case pattern.Form.role == metavariable:
		class := pattern.Form.class
		return t.Form.Sort == class.sort && (class.has == nil || class.has(t))
	case pattern.Form != t.Form:
		return false
	}
	for slot, arg := range pattern.Args {
		if !fits(arg, t.Args[slot]) {
			return false
		}
	}
	return true
}

func (m *Match) bind(pattern, t *Term) bool {
	if pattern.IsName() || pattern.Form.role == metavariable {
		if earlier := m.find(pattern.Name.Text); earlier != nil {
			return earlier.Equal(t)
		}
		m.Set(pattern.Name.Text, t)
		// In "p to x.y" the y is some other variable than x.
		return !t.IsName() || !slices.Contains(m.bound, t.Name)
	}
	for slot := range t.Args {
		if !t.Form.slots[slot].binder {
			continue
		}
		if m.apart != nil && !slices.Contains(t.Form.exports, slot) {
			t = m.setApart(t, slot)
		}
		if !m.bind(pattern.Args[slot], t.Args[slot]) {
			return false
		}
		if m.apart != nil {
			m.bound = append(m.bound, t.Args[slot].Declared()...)
		}
	}
	for slot, arg := range t.Args {
		if !t.Form.slots[slot].binder && !m.bind(pattern.Args[slot], arg) {
			return false
		}
	}
	return true
}

func (m *Match) setApart(t *Term, binder int) *Term {
	for _, x := range t.Args[binder].Declared() {
		if m.supply.lone[x] {
			continue
		}
		if slices.Contains(m.bound, x) || slices.ContainsFunc(m.apart, func(u *Term) bool { return u.HasFree(x) }) {
			t = t.renameBinder(binder, x, m.supply.Fresh(x))
		}
	}
	return t
}

func (m *Match) instantiate(template *Term) *Term {
	if template.IsName() || template.Form.role == metavariable {
		text := template.Name.Text
		if m.find(text) == nil {
			if template.IsName() {
				m.Set(text, m.supply.Fresh(template.Name).Term())
			} else if m.missing != nil {
				m.Set(text, m.missing(template))
			}
		}
		return m.Get(text)
	}
	args := make([]*Term, len(template.Args))
	for slot, arg := range template.Args {
		args[slot] = m.instantiate(arg)
	}
	switch template.Form.role {
	case substitution:
		return args[0].Substitute(args[2].Name, args[1])
	case call:
		return m.call(template.Name.Text, args[0], args[1:])
	}
	return node(template.Form, args)
}
