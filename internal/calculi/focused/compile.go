package focused

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// Core terms are call-by-push-value, so the other calculi reach them through the paper's translations.
func backends() []lower.Backend {
	return []lower.Backend{
		{Calculus: "lambda", Via: "cbpv"},
		{Calculus: "lambda-bar", Via: "cbpv", Strategy: "name"},
		{Calculus: "lambda-q", Via: "cbpv", Strategy: "value"},
		{Calculus: "lambda-kappa", Via: "cbpv", Strategy: "cbpv"},
		{Calculus: "cbpv", Strategy: "cbpv", Compile: func(c *lower.Compiler, t *kit.Term) core.Expr {
			return compiler{c}.term(t, nil)
		}},
	}
}

var (
	inl = core.Constructor{Name: "Inl", Fields: 1}
	inr = core.Constructor{Name: "Inr", Fields: 1, Rank: 1}
)

type compiler struct{ *lower.Compiler }

// term compiles t applied to args.
func (c compiler) term(t *kit.Term, args []core.Atom) core.Expr {
	var spine []core.Atom
	for ; t.Is("apply"); t = t.Args[0] {
		spine = append(spine, c.value(t.Args[1]))
	}
	if spine != nil {
		slices.Reverse(spine)
		args = append(spine, args...)
	}
	switch {
	case t.Is("lambda") && len(args) > 0:
		return core.Apply(c.Site, c.Bind(c.function(t)), args)
	case t.Is("lambda"):
		return c.function(t)
	case t.Is("force"):
		return c.Force(c.value(t.Args[0]), args)
	case t.Is("return") && len(args) > 0:
		return c.Stuck("a returned value meets an argument")
	case t.Is("return"):
		return core.Return(c.value(t.Args[0]))
	case t.Is("to"):
		return c.sequence(t.Args[0], t.Args[1], t.Args[2], args)
	}
	return c.match(t, args)
}

func (c compiler) sequence(first, x, rest *kit.Term, args []core.Atom) core.Expr {
	// A tail call of λq has this shape.
	if len(args) == 0 && rest.Is("return") && rest.Args[0].Is("variable") && rest.HasFree(x.Name) {
		return c.term(first, nil)
	}
	return c.With(x, c.Bind(c.term(first, nil)), func() core.Expr { return c.term(rest, args) })
}

func (c compiler) function(t *kit.Term) *core.Closure {
	var params []core.Var
	for inner := t; inner.Is("lambda"); inner = inner.Args[1] {
		params = append(params, c.NewVar())
	}
	return c.Closure(core.Function, params, func() core.Expr { return c.functionBody(t, params) })
}

func (c compiler) functionBody(t *kit.Term, params []core.Var) core.Expr {
	if len(params) == 0 {
		return c.term(t, nil)
	}
	return c.With(t.Args[0], params[0], func() core.Expr { return c.functionBody(t.Args[1], params[1:]) })
}

func (c compiler) match(t *kit.Term, args []core.Atom) core.Expr {
	subject := c.value(t.Args[0])
	branch := func(x, body *kit.Term) func([]core.Var) core.Expr {
		return func(fields []core.Var) core.Expr {
			return c.With(x, fields[0], func() core.Expr { return c.term(body, args) })
		}
	}
	return c.Case(subject, inl, branch(t.Args[1], t.Args[2]), func() core.Expr {
		return c.Case(subject, inr, branch(t.Args[3], t.Args[4]), func() core.Expr { return c.End(subject) })
	})
}

func (c compiler) value(p *kit.Term) core.Atom {
	switch {
	case p.Is("variable"):
		return c.Atom(p.Args[0])
	case p.Is("thunk"):
		return c.Bind(c.Closure(core.Explicit, nil, func() core.Expr { return c.term(p.Args[0], nil) }))
	case p.Is("inl"):
		return c.Bind(core.Construct(inl, c.Site, c.value(p.Args[0])))
	}
	return c.Bind(core.Construct(inr, c.Site, c.value(p.Args[0])))
}
