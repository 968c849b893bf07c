package disciplines

import (
	"fmt"
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

const maxUnitySteps = 100_000

// toUnity is Theorem 20.
func (p *program) toUnity(full bool) *program {
	p = p.polarised()
	p = p.with(p.withoutDoubleShifts(p.body)).annotated().focused()
	if t := p.body; isAbstraction(t) && sideOf(t) == disciplineOf(t).first() {
		p = p.with(p.only(nil, p.primitive(pick(sideOf(t), "eval+", "box-"), t.Args[0]), t.Args[1]))
	}
	// Substituting first leaves less to expand, but may drop an annotation that inference needs.
	k := p.check(false)
	var lostAnnotation error
	func() {
		defer kit.Recover(&lostAnnotation)
		k = p.substituted().check(false)
	}()
	return p.with(expander{k, full}.expression(k.body, false)).substituted()
}

func (p *program) substituted() *program {
	body, rewriter := p.body, newRewriter(p.substitution)
	for range maxUnitySteps {
		o := rewriter.anywhere(body)
		if !o.steps() {
			return p.with(body)
		}
		body = o.result
	}
	panic(&kit.LimitError{Message: fmt.Sprintf("removing μ and μ̃ takes more than %d steps", maxUnitySteps)})
}

// withoutDoubleShifts replaces ⇑ and ⇓ by the isomorphisms of Theorem 3.
func (p *program) withoutDoubleShifts(body *kit.Term) *kit.Term {
	supply := kit.NewSupply(body)
	var visit func(*kit.Term) *kit.Term
	visit = func(t *kit.Term) *kit.Term {
		switch t = mapParts(t, visit); {
		case t.Is("val-", "enter+"):
			x := fresh(supply, sideOf(t).opposite())
			return p.only(nil, p.primitive(pick(sideOf(t), "eval+", "box-"), p.bare(x)), p.cut(t.Args[0], p.use(x)))
		case isMatch(t):
			if m := p.match(t); m.owner.name == "-⇑" || m.owner.name == "+⇓" {
				return p.form(pick(sideOf(t), "box-", "eval+"), p.abstraction(m.clauses[0].args[0], m.clauses[0].body))
			}
		}
		return t
	}
	return p.reshifted(visit(body), map[string]string{
		"+⇓": "↓-", "-⇑": "↑+", "+⇑": "↓+", "-⇓": "↑-",
		"val+": "box+", "enter-": "eval-", "pattern val+": "pattern box+", "pattern enter-": "pattern eval-",
	})
}

// An expander η-expands each negative μ and positive μ̃ that may end up outside a cut. For the full
// calculus of unity, it also takes apart each positive variable and negative co-variable where it is bound.
type expander struct {
	*checker
	full bool
}

func (e expander) expression(t *kit.Term, reducesAtOnce bool) *kit.Term {
	switch {
	case t.Is("cut"):
		return t.Map(func(slot int, part *kit.Term) *kit.Term { return e.expression(part, !isAbstraction(t.Args[1-slot])) })
	case isMatch(t) && e.full:
		m := e.match(t)
		for i, c := range m.clauses {
			m.clauses[i].body = e.expression(c.body, false)
			for _, binder := range slices.Backward(c.args) {
				m.clauses[i].body = e.takenApart(nameOf(binder), e.binders[binder], m.clauses[i].body)
			}
		}
		return e.matching(m)
	}
	t = mapParts(t, func(part *kit.Term) *kit.Term { return e.expression(part, false) })
	if !isAbstraction(t) || reducesAtOnce {
		return t
	}
	x := nameOf(t.Args[0])
	if m, ok := e.expansion(x, e.binders[t.Args[0]], t.Args[1]); ok {
		return e.matching(m)
	}
	return t
}

func (e expander) takenApart(x kit.Name, t *typ, body *kit.Term) *kit.Term {
	if !body.HasFree(x) {
		return body
	}
	if m, ok := e.expansion(x, t, body); ok {
		return e.open(x, m)
	}
	return body
}

// expansion substitutes each pattern of a type for x in the body. It fails if x has none, or is not strict.
func (e expander) expansion(x kit.Name, t *typ, body *kit.Term) (m match, ok bool) {
	e.enter()
	defer e.leave()
	t = e.resolve(t)
	if m.owner = t.head.connective; m.owner == nil || m.owner.side() != sideOfName(x) {
		return m, false
	}
	for _, xtor := range m.owner.xtors {
		c, value := clause{message: message{xtor: xtor}}, message{xtor: xtor}
		var quantified []*typ
		if m.owner.isQuantifier {
			name := e.supply.Fresh(kit.Name{Kind: kit.TypeVariable, Text: "X"})
			variable := boundVariable(name.Text, quantifierKind(xtor, t, 0))
			quantified, c.types, value.types = []*typ{{head: variable}}, []*kit.Term{e.typeBinder(&e.meter, variable)}, []*kit.Term{e.use(name)}
		}
		for _, f := range xtor.fields {
			y := fresh(e.supply, f.side)
			c.args, value.args = append(c.args, e.bare(y)), append(value.args, e.use(y))
		}
		c.body = e.knowing(x, value, body)
		for i, ofType := range slices.Backward(e.fieldTypes(xtor, t, quantified)) {
			if e.full {
				c.body = e.takenApart(nameOf(c.args[i]), ofType, c.body)
			}
		}
		m.clauses = append(m.clauses, c)
	}
	return m, true
}

// knowing substitutes a pattern for x, and keeps one clause of each match that this decides.
func (e expander) knowing(x kit.Name, value message, body *kit.Term) *kit.Term {
	known := e.send(value)
	var decide func(*kit.Term) *kit.Term
	decide = func(t *kit.Term) *kit.Term {
		e.spend()
		if s := sideOfName(x); t.Is("cut") && t.Args[s] == known && isMatch(t.Args[s.opposite()]) {
			return e.meet(value, mapParts(t.Args[s.opposite()], decide)).result
		}
		return mapParts(t, decide)
	}
	return decide(body.Substitute(x, known))
}
