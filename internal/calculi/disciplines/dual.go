package disciplines

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// isValue is Figure 10 for terms and co-terms of D, and Figure 14 for terms of F.
func (p *program) isValue(t *kit.Term, s discipline) bool {
	switch {
	case isMessage(t) && !substitutesAll(t, s):
		m := p.message(t)
		return m.subject == nil && p.firstNonValue(m) < 0
	case p.isDual && isAbstraction(t) && s.isShared() && sideOf(t) == s.first():
		return p.execute(t.Args[1]).demands(nameOf(t.Args[0]))
	}
	return p.looksLikeValue(t, s)
}

// substitutesAll holds for terms by name and co-terms by value.
func substitutesAll(t *kit.Term, s discipline) bool { return !s.isShared() && sideOf(t) != s.first() }

// looksLikeValue is isValue for what is already focused, without the abstractions that need their variable.
func (p *program) looksLikeValue(t *kit.Term, s discipline) bool {
	switch {
	case substitutesAll(t, s), isVariable(t):
		return true
	case isMatch(t):
		return p.isDual || t.Is("object", "empty object")
	}
	return isMessage(t) && p.message(t).subject == nil
}

func (p *program) firstNonValue(m message) int {
	for i, arg := range m.args {
		if !p.isValue(arg, m.fields[i].discipline) {
			return i
		}
	}
	return -1
}

// prepare takes the steps of Figure 11 that a term or co-term takes by itself.
func (p *program) prepare(t *kit.Term) outcome {
	if isFixedPoint(t) {
		return unfold(t)
	}
	return p.liftFirst(t)
}

// execute is the rest of Figure 11.
func (p *program) execute(c *kit.Term) outcome {
	if isVariable(c.Args[0]) && isVariable(c.Args[1]) {
		return outcome{needs: [2]kit.Name{nameOf(c.Args[0]), nameOf(c.Args[1])}}
	}
	s := p.disciplineOfCut(c)
	first, second := int(s.first()), int(s.first().opposite())
	a, b := c.Args[first], c.Args[second]
	switch {
	case isAbstraction(a) && !s.isShared():
		return pass("β", a, b)
	case isAbstraction(a):
		if o := p.execute(a.Args[1]); !o.demands(nameOf(a.Args[0])) {
			return o.in(a, 1).in(c, first)
		}
	default:
		if o := p.prepare(a); o.steps() {
			return o.in(c, first)
		}
	}
	if isAbstraction(b) {
		return pass("β", b, a)
	}
	switch o := p.prepare(b); {
	case o.steps():
		return o.in(c, second)
	case isVariable(b):
		return needing(nameOf(b))
	case isVariable(a):
		return needing(nameOf(a))
	case isAbstraction(a):
		return pass("φ", a, b)
	}
	return p.interact(a, b)
}

// disciplineOfCut needs one side that is not a variable.
func (p *program) disciplineOfCut(c *kit.Term) discipline {
	t := c.Args[0]
	if isVariable(t) || isAbstraction(c.Args[1]) {
		t = c.Args[1]
	}
	switch {
	case isAbstraction(t):
		return disciplineOf(t)
	case isFixedPoint(t):
		return pick(sideOf(t), byName, byValue)
	case isMatch(t):
		return p.match(t).owner.discipline
	}
	return p.message(t).owner.discipline
}

func pass(rule string, abstraction, value *kit.Term) outcome {
	return step(rule+pick(sideOf(abstraction), "μ", "μ̃"), abstraction.Args[1].Substitute(nameOf(abstraction.Args[0]), value))
}

func (p *program) interact(a, b *kit.Term) outcome {
	if isMatch(a) {
		a, b = b, a
	}
	if isMessage(a) && isMatch(b) {
		if m := p.message(a); p.firstNonValue(m) < 0 {
			return p.meet(m, b)
		}
	}
	return outcome{}
}

// contractDual is Figure 12, without the unfolding of fixed points, which would never end.
func (p *program) contractDual(t *kit.Term) outcome {
	if isAbstraction(t) {
		x, own, other := nameOf(t.Args[0]), t.Args[1].Args[sideOf(t)], t.Args[1].Args[sideOf(t).opposite()]
		if isVariable(other) && nameOf(other) == x && !own.HasFree(x) {
			return step(pick(sideOf(t), "ημ", "ημ̃"), own)
		}
	}
	if !t.Is("cut") {
		return p.liftFirst(t)
	}
	if o := p.substitution(t); o.steps() {
		return o
	}
	for _, a := range t.Args {
		if isAbstraction(a) && sideOf(a) == disciplineOf(a).first() && !a.Args[1].HasFree(nameOf(a.Args[0])) {
			return step("δ", a.Args[1])
		}
	}
	if o := p.reassociate(t); o.steps() {
		return o
	}
	return p.interact(t.Args[0], t.Args[1])
}

// substitution is βμ and βμ̃ at every discipline.
func (p *program) substitution(t *kit.Term) outcome {
	for i := 0; t.Is("cut") && i < 2; i++ {
		if a, b := t.Args[i], t.Args[1-i]; isAbstraction(a) && p.isValue(b, disciplineOf(a)) {
			return pass("β", a, b)
		}
	}
	return outcome{}
}
