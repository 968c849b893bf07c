package disciplines

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// control compiles a focused program of D. Every command ends in a tail call that passes the heap on.
// Closures are data, so that the runtime can rename the shared bindings that they mention.
type control struct {
	*runtime
	source  *program
	scope   map[kit.Name]*local
	current *activation
}

type local struct {
	owner *activation
	atom  core.Atom
}

// An activation is a closure whose code is being compiled.
type activation struct {
	environment core.Atom
	captured    []*local
	slots       map[*local]int
}

func runWithControl(c *lower.Compiler, p *program) core.Expr {
	x := &control{runtime: newRuntime(c), source: p, scope: map[kit.Name]*local{}}
	body := p.body
	if !body.Is("cut") {
		body = p.cut(body, p.use(fresh(kit.NewSupply(body), consumer)))
	}
	return x.command(body, emptyHeap())
}

func (x *control) fetch(l *local) core.Atom {
	a := x.current
	if l.owner == a {
		return l.atom
	}
	if _, seen := a.slots[l]; !seen {
		a.slots[l], a.captured = len(a.captured), append(a.captured, l)
	}
	return x.Bind(core.Primitive(bytecode.Child, x.Site, a.environment, core.Int(a.slots[l])))
}

func (x *control) bound(binder *kit.Term, a core.Atom, body func() core.Expr) core.Expr {
	name := nameOf(binder)
	defer func(hidden *local) { x.scope[name] = hidden }(x.scope[name])
	x.scope[name] = &local{x.current, a}
	return body()
}

func (x *control) closure(tag core.Constructor, body func(self func() core.Atom, other, heap core.Atom) core.Expr) core.Atom {
	outer, inner, code := x.current, &activation{slots: map[*local]int{}}, &core.Global{}
	x.current = inner
	x.Define(code, 3, func(args []core.Atom) core.Expr {
		inner.environment = args[0]
		return body(func() core.Atom { return x.make(tag, code, args[0]) }, args[1], args[2])
	})
	x.current = outer
	var fields []core.Atom
	for _, l := range inner.captured {
		fields = append(fields, x.fetch(l))
	}
	return x.make(tag, code, x.make(core.Constructor{Name: "(environment)", Fields: len(fields)}, fields...))
}

func (x *control) command(c *kit.Term, heap core.Atom) core.Expr {
	a, b := c.Args[0], c.Args[1]
	if !isAbstraction(a) && !isAbstraction(b) {
		return x.Call(x.meet, x.object(a), x.object(b), heap)
	}
	s := x.source.disciplineOfCut(c)
	if a, b = c.Args[s.first()], c.Args[s.first().opposite()]; !isAbstraction(a) {
		a, b = b, a
	} else if s.isShared() && isAbstraction(b) {
		reference, extended := x.share(x.object(b), heap)
		return x.bound(a.Args[0], reference, func() core.Expr { return x.command(a.Args[1], extended) })
	}
	return x.bound(a.Args[0], x.object(b), func() core.Expr { return x.command(a.Args[1], heap) })
}

// object builds a term or a co-term without running it.
func (x *control) object(t *kit.Term) core.Atom {
	switch {
	case isVariable(t) && x.scope[nameOf(t)] != nil:
		return x.fetch(x.scope[nameOf(t)])
	case t.Is("variable"):
		return x.Variable(t.Args[0])
	case t.Is("covariable"):
		return x.make(matchTag, x.observer, core.Nil)
	case isAbstraction(t):
		return x.closure(activeTag, func(_ func() core.Atom, other, heap core.Atom) core.Expr {
			return x.bound(t.Args[0], other, func() core.Expr { return x.command(t.Args[1], heap) })
		})
	case isFixedPoint(t):
		return x.closure(activeTag, func(self func() core.Atom, other, heap core.Atom) core.Expr {
			return x.bound(t.Args[0], self(), func() core.Expr {
				return x.Call(pick(sideOf(t), x.meet, x.meetFlipped), x.object(t.Args[1]), other, heap)
			})
		})
	case isMatch(t):
		return x.closure(matchTag, func(_ func() core.Atom, other, heap core.Atom) core.Expr {
			return dispatch(x.Compiler, other, x.source.match(t).clauses, func(c clause, fields []core.Var) core.Expr { return x.clause(c, fields, heap) })
		})
	}
	m := x.source.message(t)
	fields := make([]core.Atom, len(m.args))
	for i, arg := range m.args {
		if fields[i] = x.object(arg); isHidden(m.xtor, i) {
			fields[i] = x.make(hiddenTag, fields[i])
		}
	}
	return x.make(constructorOf(m.xtor, len(fields)), fields...)
}

// isHidden holds for a co-term in data, which printing must not run.
func isHidden(x *xtor, field int) bool { return x.owner.isData && x.fields[field].side == consumer }

func (x *control) clause(c clause, fields []core.Var, heap core.Atom) core.Expr {
	if len(fields) == 0 {
		return x.command(c.body, heap)
	}
	i, field := len(c.args)-len(fields), core.Atom(fields[0])
	if isHidden(c.xtor, i) {
		field = x.child(x.force(field), 0)
	}
	return x.bound(c.args[i], field, func() core.Expr { return x.clause(c, fields[1:], heap) })
}
