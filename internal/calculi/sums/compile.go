package sums

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// backends shares what is passed by name, since neither calculus has effects.
func backends() []lower.Backend {
	return []lower.Backend{
		{Calculus: "sums", Strategy: "need", Compile: func(c *lower.Compiler, t *kit.Term) core.Expr {
			return c.Present(c.Bind(compiler{c}.term(Plain(t))))
		}},
		{Calculus: "l-int", Strategy: "cbpv", Compile: func(c *lower.Compiler, t *kit.Term) core.Expr {
			return c.Present(c.Bind(compiler{c}.expression(t)))
		}},
	}
}

var (
	inl = core.Constructor{Name: "Inl", Fields: 1}
	inr = core.Constructor{Name: "Inr", Fields: 1, Rank: 1}
)

type compiler struct{ *lower.Compiler }

// term evaluates a plain term of Sums.
func (c compiler) term(t *kit.Term) core.Expr {
	switch t.Form.Name {
	case "variable":
		return c.force(c.Variable(t.Args[0]))
	case "lambda":
		return c.function(t.Args[0], func() core.Expr { return c.term(t.Args[1]) })
	case "apply":
		return c.apply(c.Bind(c.term(t.Args[0])), c.delayed(t.Args[1]))
	case "pair":
		return core.Construct(core.Tuple(2), c.Site, c.delayed(t.Args[0]), c.delayed(t.Args[1]))
	case "unit":
		return core.Construct(core.Tuple(0), c.Site)
	case "inl", "inr":
		return core.Construct(side(t.Is("inl"), inl, inr), c.Site, c.delayed(t.Args[0]))
	case "fst", "snd":
		return c.project(c.Bind(c.term(t.Args[0])), t.Is("fst"))
	}
	return c.branch(c.Bind(c.term(t.Args[0])), t.Args[1], t.Args[2], t.Args[3], t.Args[4], c.term)
}

func (c compiler) delayed(t *kit.Term) core.Atom {
	if t.Is("variable") {
		return c.Variable(t.Args[0])
	}
	return c.suspend(func() core.Expr { return c.term(t) })
}

// expression evaluates an expression of Lint.
func (c compiler) expression(t *kit.Term) core.Expr {
	switch {
	case isVariable(t):
		return c.force(c.Variable(t.Args[0]))
	case isMu(t):
		return c.command(t.Args[0])
	case t.Is("lambda"):
		return c.function(t.Args[0].Args[0], func() core.Expr { return c.command(t.Args[1]) })
	case t.Is("pair"):
		component := func(i int) core.Atom { return c.suspend(func() core.Expr { return c.command(t.Args[i]) }) }
		return core.Construct(core.Tuple(2), c.Site, component(0), component(1))
	case t.Is("unit"):
		return core.Construct(core.Tuple(0), c.Site)
	case t.Is("tuple"):
		return core.Construct(core.Tuple(2), c.Site, c.passed(t.Args[0]), c.passed(t.Args[1]))
	}
	return core.Construct(side(t.Is("inl"), inl, inr), c.Site, c.passed(t.Args[0]))
}

func (c compiler) passed(t *kit.Term) core.Atom {
	switch {
	case isVariable(t):
		return c.Variable(t.Args[0])
	case isPositive(t):
		return c.Bind(c.expression(t))
	}
	return c.suspend(func() core.Expr { return c.expression(t) })
}

func (c compiler) command(t *kit.Term) core.Expr {
	return c.context(t.Args[1], func() core.Expr { return c.expression(t.Args[0]) })
}

// context compiles e around its subject, which a negative μ̃ suspends.
func (c compiler) context(e *kit.Term, subject func() core.Expr) core.Expr {
	switch e.Form.Name {
	case "star":
		return subject()
	case "push":
		argument := c.passed(e.Args[0])
		return c.context(e.Args[1], func() core.Expr { return c.apply(c.Bind(subject()), argument) })
	case "fst", "snd":
		return c.context(e.Args[0], func() core.Expr { return c.project(c.Bind(subject()), e.Is("fst")) })
	case "mu-tilde":
		var value core.Atom
		if markOf(e.Args[0]) == positive {
			value = c.Bind(subject())
		} else {
			value = c.suspend(subject)
		}
		return c.With(e.Args[0].Args[0], value, func() core.Expr { return c.command(e.Args[1]) })
	case "split":
		return c.unpair(c.Bind(subject()), func(fields []core.Var) core.Expr {
			return c.With(e.Args[0].Args[0], fields[0], func() core.Expr {
				return c.With(e.Args[1].Args[0], fields[1], func() core.Expr { return c.command(e.Args[2]) })
			})
		})
	}
	return c.branch(c.Bind(subject()), e.Args[0].Args[0], e.Args[1], e.Args[2].Args[0], e.Args[3], c.command)
}

func (c compiler) suspend(body func() core.Expr) core.Atom {
	return c.Bind(c.Closure(core.Shared, nil, body))
}

func (c compiler) force(a core.Atom) core.Expr { return core.Do(bytecode.Force, c.Site, a) }

func (c compiler) function(x *kit.Term, body func() core.Expr) core.Expr {
	parameter := c.NewVar()
	return c.Closure(core.Function, []core.Var{parameter}, func() core.Expr { return c.With(x, parameter, body) })
}

func (c compiler) apply(function, argument core.Atom) core.Expr {
	return c.UnlessInert(function, func() core.Expr { return c.Call(function, argument) })
}

func (c compiler) unpair(pair core.Atom, then func([]core.Var) core.Expr) core.Expr {
	return c.Case(pair, core.Tuple(2), then, func() core.Expr { return c.Mismatch(pair) })
}

func (c compiler) project(pair core.Atom, first bool) core.Expr {
	return c.unpair(pair, func(fields []core.Var) core.Expr { return c.force(side(first, fields[0], fields[1])) })
}

func (c compiler) branch(sum core.Atom, x, left, y, right *kit.Term, compile func(*kit.Term) core.Expr) core.Expr {
	clause := func(name, body *kit.Term) func([]core.Var) core.Expr {
		return func(fields []core.Var) core.Expr {
			return c.With(name, fields[0], func() core.Expr { return compile(body) })
		}
	}
	return c.Case(sum, inl, clause(x, left), func() core.Expr {
		return c.Case(sum, inr, clause(y, right), func() core.Expr { return c.Mismatch(sum) })
	})
}
