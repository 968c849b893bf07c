package lower

import (
	"path"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/core"
)

// Program compiles t into a main that returns what t ends on.
func (b *Backend) Program(file string, t *kit.Term, settings kit.Settings, mode bytecode.Mode) *core.Program {
	c := &Compiler{
		Builder: core.Builder{Program: &core.Program{}}, Settings: settings, Mode: mode,
		Site:  &core.Site{Function: "the term", File: path.Base(file)},
		scope: map[kit.Name]core.Atom{}, isOpen: len(t.Free()) > 0,
	}
	try := &core.Try{Raised: c.NewVar(), Body: c.Closure(core.Guarded, nil, func() core.Expr { return b.Compile(c, t) })}
	c.Site = &core.Site{Function: "the result", File: c.Site.File}
	try.Handler = c.Block(func() core.Expr {
		return c.Case(try.Raised, ending,
			func(fields []core.Var) core.Expr { return core.Return(fields[0]) },
			func() core.Expr { return core.Do(bytecode.Reraise, c.Site, try.Raised) })
	})
	conceal := c.concealer()
	c.Site = &core.Site{Function: "main", File: c.Site.File}
	main := c.Closure(core.Guarded, nil, func() core.Expr { return core.Apply(c.Site, conceal, []core.Atom{c.Bind(try)}) })
	c.Exports = []core.Export{{Name: "main", Global: &core.Global{Value: main}}}
	return c.Program
}

// concealer defines a function that replaces each suspension in its argument with a function.
// Printing would run a suspension, whereas a term that returns one has ended.
func (c *Compiler) concealer() *core.Global {
	conceal, concealFields := &core.Global{}, &core.Global{}
	whole := c.NewVar()
	conceal.Value = c.Closure(core.Function, []core.Var{whole}, func() core.Expr {
		width := c.width(whole)
		return c.ifEqual(width, suspensionWidth,
			func() core.Expr { return core.Return(conceal) },
			func() core.Expr { return core.Apply(c.Site, concealFields, []core.Atom{whole, width}) })
	})
	data, count := c.NewVar(), c.NewVar()
	concealFields.Value = c.Closure(core.Function, []core.Var{data, count}, func() core.Expr {
		return c.ifEqual(count, 0, func() core.Expr { return core.Return(data) }, func() core.Expr {
			last := c.Bind(core.Do(bytecode.Subtract, c.Site, count, core.Int(1)))
			field := c.Bind(core.Primitive(bytecode.Child, c.Site, data, last))
			concealed := c.Bind(core.Apply(c.Site, conceal, []core.Atom{field}))
			rest := c.Bind(core.Primitive(bytecode.WithChild, c.Site, data, last, concealed))
			return core.Apply(c.Site, concealFields, []core.Atom{rest, last})
		})
	})
	return conceal
}
