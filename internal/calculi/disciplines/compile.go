package disciplines

import (
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// compile uses the VM's stack and shared suspensions if the program has no control. With control, the
// VM keeps a suspension's first value whereas the paper binds it afresh, so the code keeps its own heap.
func (l *language) compile(c *lower.Compiler, t *kit.Term) core.Expr {
	p := l.read(t).annotated()
	if p.body.Form.Sort == "co-term" {
		fail(p.body, "only a term or a command can run, and this is a co-term")
	}
	if pure := p.withoutControl(); pure != nil {
		pure = pure.focused()
		return c.Present(c.Bind(direct{c, pure}.term(pure.body)))
	}
	if !p.isDual {
		p = p.toDual()
	}
	return c.Present(c.Bind(runWithControl(c, p.focused())))
}

// withoutControl returns the program as a term of F with no μ, or nil.
func (p *program) withoutControl() *program {
	if p.isDual {
		var notFunctional error
		func() {
			defer kit.Recover(&notFunctional)
			p = p.toFunctional()
		}()
		if notFunctional != nil {
			return nil
		}
	}
	body := p.body
	if body.Is("jump") {
		body = body.Args[0]
	}
	hasControl := false
	var withoutIdleMu func(*kit.Term) *kit.Term
	withoutIdleMu = func(t *kit.Term) *kit.Term {
		t = mapParts(t, withoutIdleMu)
		if isIdleMu(t) {
			return t.Args[1].Args[0]
		}
		hasControl = hasControl || t.Is("mu")
		return t
	}
	if body = withoutIdleMu(body); hasControl {
		return nil
	}
	return p.with(body)
}

// constructorOf names an xtor as show prints it.
func constructorOf(x *xtor, fields int) core.Constructor {
	name := x.name
	switch {
	case name == "(,)", name == "()":
		return core.Tuple(fields)
	case name == "ι1":
		name = "Inl"
	case name == "ι2":
		name = "Inr"
	case !x.owner.isData:
		name = "." + name
	case x.owner.declaration == nil:
		name = strings.ToUpper(name[:1]) + name[1:]
	}
	return core.Constructor{Name: name, Fields: fields}
}

// dispatch tries each clause of a match on a message.
func dispatch(c *lower.Compiler, subject core.Atom, clauses []clause, body func(clause, []core.Var) core.Expr) core.Expr {
	if len(clauses) == 0 {
		return c.Mismatch(subject)
	}
	first := clauses[0]
	return c.Case(subject, constructorOf(first.xtor, len(first.args)),
		func(fields []core.Var) core.Expr { return body(first, fields) },
		func() core.Expr { return dispatch(c, subject, clauses[1:], body) })
}

// direct compiles a focused term of F that has no μ. Codata is a function of its observation.
type direct struct {
	*lower.Compiler
	source *program
}

func (d direct) term(t *kit.Term) core.Expr {
	switch {
	case isVariable(t):
		return core.Do(bytecode.Force, d.Site, d.Variable(t.Args[0]))
	case t.Is("let"):
		return d.With(t.Args[0].Args[0], d.passed(t.Args[1], disciplineOf(t)), func() core.Expr { return d.term(t.Args[2]) })
	case t.Is("nu"):
		self := d.NewVar()
		d.Add(core.Step{Value: &core.Rec{Bindings: []core.Step{{Var: self, Value: d.Closure(core.Explicit, nil, func() core.Expr {
			return d.With(t.Args[0].Args[0], self, func() core.Expr { return d.term(t.Args[1]) })
		})}}}})
		return core.Do(bytecode.Force, d.Site, self)
	case isMatch(t):
		m := d.source.match(t)
		if m.subject != nil {
			return dispatch(d.Compiler, d.Bind(d.term(m.subject)), m.clauses, d.clause)
		}
		observation := d.NewVar()
		return d.Closure(core.Function, []core.Var{observation}, func() core.Expr { return dispatch(d.Compiler, observation, m.clauses, d.clause) })
	}
	m := d.source.message(t)
	var fields []core.Atom
	for i, arg := range m.args {
		fields = append(fields, d.passed(arg, m.fields[i].discipline))
	}
	built := core.Construct(constructorOf(m.xtor, len(fields)), d.Site, fields...)
	if m.subject == nil {
		return built
	}
	subject := d.Bind(d.term(m.subject))
	return d.UnlessInert(subject, func() core.Expr { return d.Call(subject, d.Bind(built)) })
}

func (d direct) clause(c clause, fields []core.Var) core.Expr {
	if len(fields) == 0 {
		return d.term(c.body)
	}
	x := c.args[len(c.args)-len(fields)].Args[0]
	return d.With(x, fields[0], func() core.Expr { return d.clause(c, fields[1:]) })
}

func (d direct) passed(t *kit.Term, s discipline) core.Atom {
	evaluate := func() core.Expr { return d.term(t) }
	switch {
	case isVariable(t):
		return d.Variable(t.Args[0])
	case s == byValue, d.source.looksLikeValue(t, byValue):
		return d.Bind(evaluate())
	case s == byName:
		return d.Bind(d.Closure(core.ByName, nil, evaluate))
	}
	return d.Bind(d.Closure(core.Shared, nil, evaluate))
}
