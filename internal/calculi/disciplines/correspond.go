package disciplines

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A crossing is one of the translations of Figure 21. Both leave disciplines to be inferred again.
type crossing struct {
	from, to *program
	supply   *kit.Supply
}

func (p *program) crossTo(target *language) crossing {
	x := crossing{from: p, to: &program{language: target}, supply: kit.NewSupply(p.body)}
	declared := x.to.with(target.form("()"))
	declared.declarations = mapAll(p.declarations, x.carry)
	x.to = target.read(declared.term())
	return x
}

// carry copies a type, a binder or a declaration, which the two calculi write alike.
func (x crossing) carry(t *kit.Term) *kit.Term {
	switch {
	case t.IsName():
		return t
	case t.Is("→") && x.to.isDual:
		return x.to.form("⅋", x.to.form("¬", x.carry(t.Args[0])), x.carry(t.Args[1]))
	case t.Is("⅋") && t.Args[0].Is("¬"):
		return x.to.form("→", x.carry(t.Args[0].Args[0]), x.carry(t.Args[1]))
	case t.Is(string(byCoNeed)), x.from.core.connectives[t.Form.Name] != nil && x.to.core.connectives[t.Form.Name] == nil:
		x.refuse(t)
	}
	return x.to.form(t.Form.Name, mapAll(t.Args, x.carry)...)
}

func (x crossing) refuse(t *kit.Term) {
	fail(t, "%s is outside the functional part of d, so it has no translation into f", x.from.Show(t))
}

// message carries all of a message but its arguments.
func (x crossing) message(at *kit.Term, m message, args []*kit.Term) message {
	if x.to.xtors[m.name] == nil {
		x.refuse(at)
	}
	return message{xtor: x.to.xtors[m.name], types: mapAll(m.types, x.carry), args: args}
}

func (p *program) toDual() *program {
	x := p.crossTo(dual)
	return x.to.with(x.sequent(p.body)).annotated()
}

// sequent is the translation L. D has no →, so a function becomes ¬A ⅋ B.
func (x crossing) sequent(t *kit.Term) *kit.Term {
	d := x.to
	returning := func(command func(k *kit.Term) *kit.Term) *kit.Term {
		k := fresh(x.supply, consumer)
		return d.abstraction(d.bare(k), command(d.use(k)))
	}
	switch {
	case t.Is("variable"):
		return d.use(nameOf(t))
	case t.Is("jump"):
		return d.cut(x.sequent(t.Args[0]), d.use(t.Args[1].Name))
	case t.Is("mu", "nu"):
		return d.form(t.Form.Name, x.carry(t.Args[0]), x.sequent(t.Args[1]))
	case t.Is("let"):
		return returning(func(k *kit.Term) *kit.Term {
			return d.cut(x.sequent(t.Args[1]), d.abstraction(x.carry(t.Args[0]), d.cut(x.sequent(t.Args[2]), k)))
		})
	case t.Is("case", "empty case"):
		return returning(func(k *kit.Term) *kit.Term { return d.cut(x.sequent(t.Args[0]), x.sequentMatch(t, k)) })
	case isMatch(t):
		return x.sequentMatch(t, nil)
	}
	m := x.from.message(t)
	args := mapAll(m.args, x.sequent)
	if m.subject == nil {
		return d.send(x.message(t, m, args))
	}
	return returning(func(k *kit.Term) *kit.Term {
		if m.name == "call" {
			return d.cut(x.sequent(m.subject), d.form("[,]", d.form("throw", args[0]), k))
		}
		return d.cut(x.sequent(m.subject), d.send(x.message(t, m, append(args, k))))
	})
}

func (x crossing) sequentMatch(t, k *kit.Term) *kit.Term {
	d, m := x.to, x.from.match(t)
	result := match{owner: d.connectives[m.owner.name]}
	for _, c := range m.clauses {
		binders := mapAll(c.args, x.carry)
		if !m.owner.isData {
			name := fresh(x.supply, consumer)
			binders, k = append(binders, d.bare(name)), d.use(name)
		}
		body := d.cut(x.sequent(c.body), k)
		if c.name == "call" {
			negation := fresh(x.supply, consumer)
			body = d.cut(d.only(nil, d.primitive("throw", binders[0]), body), d.use(negation))
			return d.only(nil, d.primitive("[,]", d.bare(negation), binders[1]), body)
		}
		result.clauses = append(result.clauses, clause{x.message(t, c.message, binders), body})
	}
	return d.matching(result)
}

// toFunctional focuses first, since N would delay a call whose continuation is not a co-value.
func (p *program) toFunctional() *program {
	p = p.withStrictCalls().focused()
	x := p.crossTo(functional)
	if p.body.Form.Sort == "co-term" {
		fail(p.body, "a co-term on its own has no translation into f")
	}
	if !p.body.Is("cut") {
		return x.to.with(x.natural(p.body)).annotated()
	}
	result, free := fresh(x.supply, consumer), p.body.Free()
	if i := slices.IndexFunc(free, func(x kit.Name) bool { return x.Kind == kit.Covariable }); i >= 0 {
		result = free[i]
	}
	return x.to.with(x.to.form("jump", x.command(p.body, result), result.Term())).annotated()
}

// withStrictCalls evaluates the argument of [throw v, e] outside it, so that focusing keeps its shape.
func (p *program) withStrictCalls() *program {
	supply := kit.NewSupply(p.body)
	var visit func(*kit.Term) *kit.Term
	visit = func(t *kit.Term) *kit.Term {
		if t = mapParts(t, visit); !t.Is("[,]") || !t.Args[0].Is("throw") || p.isValue(t.Args[0], byName) {
			return t
		}
		f, y := fresh(supply, producer), fresh(supply, producer)
		call := p.cut(p.use(f), t.With(0, p.form("throw", p.use(y))))
		return p.abstraction(p.binder(f, nil, byName), p.cut(t.Args[0].Args[0], p.abstraction(p.binder(y, nil, byValue), call)))
	}
	return p.with(visit(p.body))
}

// natural is the translation N on terms.
func (x crossing) natural(t *kit.Term) *kit.Term {
	f := x.to
	switch {
	case t.Is("variable"):
		return f.use(nameOf(t))
	case t.Is("mu"):
		return x.returning(t.Args[0], t.Args[1])
	case t.Is("nu"):
		return f.form("nu", x.carry(t.Args[0]), x.natural(t.Args[1]))
	case isMessage(t):
		m := x.from.message(t)
		result := x.message(t, m, nil)
		result.args = mapAll(m.args, x.natural)
		return f.send(result)
	}
	m := x.from.match(t)
	if m.owner.name == "⅋" {
		return x.function(t, m.clauses[0])
	}
	result := match{owner: f.connectives[m.owner.name]}
	for _, c := range m.clauses {
		pattern, last := x.message(t, c.message, nil), len(c.args)-1
		pattern.args = mapAll(c.args[:last], x.carry)
		result.clauses = append(result.clauses, clause{pattern, x.returning(c.args[last], c.body)})
	}
	return f.matching(result)
}

// function reads back what sequent makes of a function.
func (x crossing) function(t *kit.Term, outer clause) *kit.Term {
	negation, inner, k := nameOf(outer.args[0]), outer.body.Args[0], outer.body.Args[1]
	if !isVariable(k) || nameOf(k) != negation || !inner.Is("object") || inner.HasFree(negation) || x.from.match(inner).owner.name != "¬" {
		x.refuse(t)
	}
	c := x.from.match(inner).clauses[0]
	return x.to.only(nil, x.to.primitive("call", x.carry(c.args[0])), x.returning(outer.args[1], c.body))
}

// returning binds a co-variable only if a jump is left that needs it, or it has a type to state.
func (x crossing) returning(binder, c *kit.Term) *kit.Term {
	k := nameOf(binder)
	if k.Text == wildcard {
		k = fresh(x.supply, consumer)
		binder = binder.With(0, k.Term())
	}
	t, carried := x.command(c, k), x.carry(binder)
	if t.HasFree(k) {
		return x.to.form("mu", carried, x.to.form("jump", t, k.Term()))
	}
	if ofType := annotationOf(carried, "type"); ofType != nil {
		return x.to.ascribed(t, ofType, x.supply)
	}
	return t
}

// command gives the term whose value the command would pass to k.
func (x crossing) command(c *kit.Term, k kit.Name) *kit.Term {
	f, t := x.to, x.natural(c.Args[0])
	for e := c.Args[1]; ; {
		switch {
		case e.Is("covariable") && nameOf(e) == k:
			return t
		case e.Is("covariable"):
			return f.form("mu", f.bare(kit.Name{Kind: kit.Covariable, Text: wildcard}), f.form("jump", t, e.Args[0]))
		case e.Is("mu-tilde"):
			return f.form("let", x.carry(e.Args[0]), t, x.command(e.Args[1], k))
		case e.Is("nu-tilde"):
			x.refuse(e)
		case isMatch(e):
			m := x.from.match(e)
			result := match{owner: f.connectives[m.owner.name], subject: t}
			for _, c := range m.clauses {
				result.clauses = append(result.clauses, clause{x.message(e, c.message, mapAll(c.args, x.carry)), x.command(c.body, k)})
			}
			return f.matching(result)
		}
		t, e = x.observation(t, e)
	}
}

func (x crossing) observation(subject, e *kit.Term) (observed, rest *kit.Term) {
	if e.Is("[,]") && e.Args[0].Is("throw") {
		return x.to.observe(subject, "call", x.natural(e.Args[0].Args[0])), e.Args[1]
	}
	m := x.from.message(e)
	result, last := x.message(e, m, nil), len(m.args)-1
	result.subject, result.args = subject, mapAll(m.args[:last], x.natural)
	return x.to.send(result), m.args[last]
}
