package callers

import (
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
)

// copier copies one function of the library, which is never deep, with new variables.
type copier struct {
	program *core.Program
	caller  *core.Site // to add to each site
	vars    map[core.Var]core.Var
	sites   map[*core.Site]*core.Site
	size    int64 // in expressions
}

func (c *copier) site(site *core.Site) *core.Site {
	if site == nil {
		return nil
	}
	if c.sites[site] == nil {
		copied := *site
		if copied.Caller = c.site(site.Caller); copied.Caller == nil {
			copied.Caller = c.caller
		}
		c.sites[site] = &copied
	}
	return c.sites[site]
}

func (c *copier) variable(v core.Var) core.Var {
	if v != 0 && c.vars[v] == 0 {
		c.vars[v] = c.program.NewVar()
	}
	return c.vars[v]
}

func (c *copier) atom(a core.Atom) core.Atom {
	if v, ok := a.(core.Var); ok {
		return c.variable(v)
	}
	return a
}

func each[T any](items []T, change func(T) T) []T {
	changed := make([]T, len(items))
	for i, item := range items {
		changed[i] = change(item)
	}
	return changed
}

func (c *copier) closure(f *core.Closure) *core.Closure {
	return &core.Closure{Kind: f.Kind, Mode: f.Mode, Params: each(f.Params, c.variable), Body: c.block(f.Body), Site: c.site(f.Site)}
}

func (c *copier) block(b *core.Block) *core.Block {
	return &core.Block{Steps: each(b.Steps, c.step), Last: c.expr(b.Last)}
}

func (c *copier) step(s core.Step) core.Step {
	return core.Step{Var: c.variable(s.Var), Value: c.expr(s.Value)}
}

func (c *copier) label(l *core.Label) *core.Label {
	return &core.Label{Name: c.variable(l.Name), Params: each(l.Params, c.variable), Body: c.block(l.Body)}
}

func (c *copier) expr(e core.Expr) core.Expr {
	c.size++
	c.program.Meter.Spend(budget.Expression)
	switch e := e.(type) {
	case *core.Operation:
		copied := *e
		copied.Args, copied.Site = each(e.Args, c.atom), c.site(e.Site)
		return &copied
	case *core.Closure:
		return c.closure(e)
	case *core.Rec:
		return &core.Rec{Bindings: each(e.Bindings, c.step)}
	case *core.If:
		return &core.If{Test: c.expr(e.Test), Then: c.block(e.Then), Else: c.block(e.Else), Site: c.site(e.Site)}
	case *core.Match:
		return &core.Match{
			Subject: c.atom(e.Subject), Constructor: e.Constructor, Fields: each(e.Fields, c.variable), Literal: e.Literal,
			Then: c.block(e.Then), Else: c.block(e.Else), Site: c.site(e.Site),
		}
	case *core.Join:
		return &core.Join{Body: c.block(e.Body), Labels: each(e.Labels, c.label)}
	case *core.Jump:
		return &core.Jump{Label: c.variable(e.Label), Args: each(e.Args, c.atom)}
	case *core.Try:
		return &core.Try{Body: c.closure(e.Body), Raised: c.variable(e.Raised), Handler: c.block(e.Handler)}
	}
	panic("callers: unknown expression")
}
