package disciplines

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// contractMatch is ηF and ηG of Figures 4 and 8: a match whose clauses all pass their patterns on to one place.
func (p *program) contractMatch(t *kit.Term) outcome {
	m := p.match(t)
	var whole *kit.Term
	for _, c := range m.clauses {
		passed, target := c.body, m.subject
		if p.isDual {
			passed, target = c.body.Args[m.owner.side()], c.body.Args[m.owner.side().opposite()]
		}
		if !isMessage(passed) {
			return outcome{}
		}
		sent := p.message(passed)
		if target == nil {
			target = sent.subject
		}
		if !c.isRebuiltBy(sent) || m.subject == nil && (!isVariable(target) || c.binds(nameOf(target))) || whole != nil && !whole.Equal(target) {
			return outcome{}
		}
		whole = target
	}
	return step(pick(m.owner.side(), "ηF", "ηG"), whole)
}

func (c clause) isRebuiltBy(m message) bool {
	return m.xtor == c.xtor && slices.EqualFunc(slices.Concat(c.types, c.args), slices.Concat(m.types, m.args), func(binder, arg *kit.Term) bool {
		return (isVariable(arg) || arg.Is("type name")) && nameOf(arg) == nameOf(binder)
	})
}

func (c clause) binds(x kit.Name) bool {
	return slices.ContainsFunc(c.args, func(binder *kit.Term) bool { return nameOf(binder) == x })
}

// reassociate is χ of Figure 13. It floats a shared binding out of what another binds, so that the heap is flat.
func (p *program) reassociate(c *kit.Term) outcome {
	if !isAbstraction(c.Args[0]) || !isAbstraction(c.Args[1]) || !disciplineOf(c.Args[0]).isShared() {
		return outcome{}
	}
	s := disciplineOf(c.Args[0])
	outer, bound := c.Args[s.first()], c.Args[s.first().opposite()]
	inner, innerBound := bound.Args[1].Args[s.first()], bound.Args[1].Args[s.first().opposite()]
	if !isAbstraction(inner) || disciplineOf(inner) != s || innerBound.HasFree(nameOf(bound.Args[0])) {
		return outcome{}
	}
	binder, body := inner.Args[0], inner.Args[1]
	if x := nameOf(binder); outer.HasFree(x) {
		renamed := kit.NewSupply(c).Fresh(x).Term()
		binder, body = binder.With(0, renamed), body.Substitute(x, renamed)
	}
	return step("χ", p.cut(innerBound, p.abstraction(binder, p.cut(bound.With(1, body), outer))))
}
