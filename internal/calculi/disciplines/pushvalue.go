package disciplines

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// polarised encodes a program, and refuses one that shares, as Theorems 18 and 20 do.
func (p *program) polarised() *program {
	refuse := func(t *kit.Term) {
		if !t.IsName() && strings.Contains(t.Form.Name, string(byNeed)) {
			fail(t, "this fragment has only the disciplines + and -, and the program has %s; --focus keeps sharing", p.Show(t))
		}
	}
	p = p.encoded()
	p.body.Walk(refuse)
	return p
}

// reshifted renames the shifts in a type, or in the annotation of a binder.
func (l *language) reshifted(t *kit.Term, names map[string]string) *kit.Term {
	if t.IsName() {
		return t
	}
	parts := mapAll(t.Args, func(part *kit.Term) *kit.Term { return l.reshifted(part, names) })
	if name := names[t.Form.Name]; name != "" {
		return l.form(name, parts...)
	}
	return t.Form.New(parts...)
}

// A pusher is Theorem 18. Every variable becomes positive and every term a value, where a negative
// term is one already and a positive computation becomes one of type -⇑ A.
type pusher struct {
	*program
	supply      *kit.Supply
	shifts      map[string]string
	covariables map[kit.Name]discipline
}

func (p *program) toPushValue() *program {
	k := p.polarised().focused().check(true)
	x := pusher{k.program, kit.NewSupply(k.body), map[string]string{"↓-": "+⇓", "↑+": "-⇑", "↓+": "+⇑", "↑-": "-⇓"}, map[kit.Name]discipline{}}
	for _, h := range k.free {
		x.covariables[h.name] = h.typ.kind().settled()
	}
	switch {
	case k.result == nil:
		return x.with(x.jump(x.body))
	case k.result.kind().settled() == byValue && x.looksLikeValue(x.body, byValue):
		return x.with(x.value(x.body))
	}
	return x.with(x.computation(x.body, k.result.kind().settled()))
}

func (x pusher) retyped(t *kit.Term) *kit.Term { return x.reshifted(t, x.shifts) }

// rebound gives a binder the discipline s, by a shift on its type if it had the other.
func (x pusher) rebound(binder *kit.Term, was, s discipline) *kit.Term {
	ofType := annotationOf(binder, "type")
	if ofType == nil {
		return x.bare(nameOf(binder))
	}
	if ofType = x.retyped(ofType); was != s {
		ofType = x.form(pick(s.first(), "+⇓", "-⇑"), ofType)
	}
	return x.binder(nameOf(binder), ofType, "")
}

func (x pusher) thunk(t *kit.Term) *kit.Term { return x.only(nil, x.primitive("enter+"), t) }

func (x pusher) bind(computation, binder, body *kit.Term) *kit.Term {
	return x.only(computation, x.primitive("val-", binder), body)
}

func (x pusher) jump(t *kit.Term) *kit.Term {
	return t.With(0, x.computation(t.Args[0], x.covariables[t.Args[1].Name]))
}

func (x pusher) value(t *kit.Term) *kit.Term {
	switch {
	case isVariable(t):
		return t
	case isMatch(t):
		return x.thunk(x.computation(x.match(t).clauses[0].body, byName))
	case t.Is("box-"):
		return x.thunk(x.computation(t.Args[0], byName))
	case t.Is("box+"):
		return x.form("val+", x.value(t.Args[0]))
	}
	return x.send(x.arguments(x.message(t)))
}

func (x pusher) arguments(m message) message {
	m.types, m.args = mapAll(m.types, x.retyped), mapAll(m.args, x.value)
	return m
}

// computation translates a term of discipline s into a negative one.
func (x pusher) computation(t *kit.Term, s discipline) *kit.Term {
	switch {
	case s == byValue && x.looksLikeValue(t, s):
		return x.form("val-", x.value(t))
	case isVariable(t):
		return x.form("enter+", t)
	case t.Is("let"):
		bound := x.computation(t.Args[1], disciplineOf(t))
		if disciplineOf(t) == byName {
			bound = x.form("val-", x.thunk(bound))
		}
		return x.bind(bound, x.rebound(t.Args[0], disciplineOf(t), byValue), x.computation(t.Args[2], s))
	case t.Is("nu"):
		self := nameOf(t.Args[0])
		if self.Text == wildcard {
			return x.computation(t.Args[1], s)
		}
		return x.form("nu", x.rebound(t.Args[0], s, s), x.bind(x.form("val-", x.thunk(x.use(self))), x.bare(self), x.computation(t.Args[1], s)))
	case t.Is("mu"):
		k := nameOf(t.Args[0])
		defer func(hidden discipline) { x.covariables[k] = hidden }(x.covariables[k])
		x.covariables[k] = s
		return x.form("mu", x.rebound(t.Args[0], s, byName), x.jump(t.Args[1]))
	case isMatch(t):
		return x.pushMatch(x.match(t), s)
	}
	m := x.arguments(x.message(t))
	if m.subject == nil {
		return x.send(m)
	}
	return x.withValue(m.subject, m.owner.discipline, func(subject *kit.Term) *kit.Term {
		switch m.subject = subject; m.name {
		case "eval+":
			return subject
		case "eval-":
			return x.form("enter-", subject)
		}
		return x.send(m)
	})
}

// withValue hands over the value of a term, after a bind if it is a positive computation.
func (x pusher) withValue(t *kit.Term, s discipline, rest func(*kit.Term) *kit.Term) *kit.Term {
	switch {
	case s == byName:
		return rest(x.computation(t, s))
	case x.looksLikeValue(t, s):
		return rest(x.value(t))
	}
	y := fresh(x.supply, producer)
	return x.bind(x.computation(t, s), x.bare(y), rest(x.use(y)))
}

func (x pusher) pushMatch(m match, s discipline) *kit.Term {
	for i, c := range m.clauses {
		if !m.owner.isData {
			s = c.fields[len(c.args)].discipline
		}
		for j, binder := range c.args {
			c.args[j] = x.rebound(binder, c.fields[j].discipline, byValue)
		}
		m.clauses[i].body = x.computation(c.body, s)
	}
	switch m.owner.name {
	case "↑+":
		return m.clauses[0].body
	case "↑-":
		return x.only(nil, x.primitive("enter-"), m.clauses[0].body)
	}
	if !m.owner.isData {
		return x.matching(m)
	}
	return x.withValue(m.subject, m.owner.discipline, func(subject *kit.Term) *kit.Term {
		switch m.subject = subject; m.owner.name {
		case "↓-":
			return x.bind(x.form("val-", subject), m.clauses[0].args[0], m.clauses[0].body)
		case "↓+":
			return x.only(subject, x.primitive("val+", m.clauses[0].args...), m.clauses[0].body)
		}
		return x.matching(m)
	})
}
