package lower

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/core"
)

// Inert wraps a free variable in a calculus with lazy data, where a variable need not be a
// suspension and so [Compiler.Force] cannot tell a free one. No source text can name it.
var Inert = core.Constructor{Name: "(inert)", Fields: 1}

// Variable is [Compiler.Atom] with a free name wrapped in [Inert].
func (c *Compiler) Variable(name *kit.Term) core.Atom {
	a := c.Atom(name)
	if _, isFree := a.(core.Free); isFree {
		return &core.Data{Constructor: Inert, Fields: []core.Atom{a}}
	}
	return a
}

// UnlessInert ends the program on a, if that is a free variable.
func (c *Compiler) UnlessInert(a core.Atom, otherwise func() core.Expr) core.Expr {
	if !c.isOpen {
		return otherwise()
	}
	return c.Case(a, Inert, func(fields []core.Var) core.Expr { return c.End(fields[0]) }, otherwise)
}

// RunUnlessData is [Compiler.Force] where a may be a function and free variables are wrapped.
// It ends the program on data of one field, which a match could not tell from a suspension.
func (c *Compiler) RunUnlessData(a core.Atom, args []core.Atom) core.Expr {
	if _, isData := a.(*core.Data); isData {
		return c.End(a)
	}
	if !c.isOpen {
		return c.Run(a, args)
	}
	return c.ifEqual(c.width(a), core.Int(Inert.Fields), func() core.Expr { return c.End(a) }, func() core.Expr { return c.Run(a, args) })
}

// Mismatch is what happens when no pattern matches a.
func (c *Compiler) Mismatch(a core.Atom) core.Expr {
	return c.UnlessInert(a, func() core.Expr { return c.Stuck("a pattern meets a value of another type") })
}

// Define fills in a global function. Its body may mention the global.
func (c *Compiler) Define(g *core.Global, arity int, body func(args []core.Atom) core.Expr) *core.Global {
	params := c.NewVars(arity)
	g.Value = c.Closure(core.Function, params, func() core.Expr { return body(core.Atoms(params)) })
	return g
}

// Call applies a function.
func (c *Compiler) Call(function core.Atom, args ...core.Atom) core.Expr {
	return core.Apply(c.Site, function, args)
}

// IfSame tests whether two integers are equal.
func (c *Compiler) IfSame(a, b core.Atom, then, otherwise func() core.Expr) core.Expr {
	return c.ifEqual(c.Bind(core.Do(bytecode.Subtract, c.Site, a, b)), 0, then, otherwise)
}

// MapFields gives data with a function applied to each field, from left to right.
func (c *Compiler) MapFields(data core.Atom, each func(field core.Atom) core.Expr) core.Expr {
	field := c.NewVar()
	function := c.Bind(c.Closure(core.Function, []core.Var{field}, func() core.Expr { return each(field) }))
	from := &core.Global{}
	c.Define(from, 3, func(args []core.Atom) core.Expr {
		function, data, i := args[0], args[1], args[2]
		return c.IfSame(i, c.width(data), func() core.Expr { return core.Return(data) }, func() core.Expr {
			mapped := c.Bind(c.Call(function, c.Bind(core.Primitive(bytecode.Child, c.Site, data, i))))
			rest := c.Bind(core.Primitive(bytecode.WithChild, c.Site, data, i, mapped))
			return c.Call(from, function, rest, c.Bind(core.Do(bytecode.Add, c.Site, i, core.Int(1))))
		})
	})
	return c.Call(from, function, data, core.Int(0))
}

// Present forces lazy data all the way down, as show would, and unwraps the free variables in it.
func (c *Compiler) Present(a core.Atom) core.Expr {
	present, site := &core.Global{}, c.Site
	c.Site = &core.Site{Function: resultName, File: site.File}
	c.Define(present, 1, func(args []core.Atom) core.Expr {
		value := c.Bind(core.Do(bytecode.Force, c.Site, args[0]))
		return c.Case(value, Inert, func(fields []core.Var) core.Expr { return core.Return(fields[0]) }, func() core.Expr {
			return c.MapFields(value, func(field core.Atom) core.Expr { return c.Call(present, field) })
		})
	})
	c.Site = site
	return c.Call(present, a)
}
