package emit

import (
	"cmp"
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
)

// widestClosure is the most variables that a closure copies. Flat closures would copy quadratically on
// machine-written terms, so past this the outermost variables are reached through a shared environment.
const widestClosure = 24

// freeVariables is what a closure uses from outside.
type freeVariables struct {
	vars []core.Var
	// outermost is the order of the outermost variable that had no room in vars, or 0.
	outermost int32
}

// analysis finds free variables, and which functions are only ever called.
type analysis struct {
	*emitter
	order  int32
	used   []core.Var        // by the closures being analysed, innermost last
	visits core.Table[visit] // a stack that grows without being copied
	depth  core.Var
	scope
}

// scope is the state for the closure being analysed.
type scope struct {
	start     int32 // variables from this order on are its own
	firstUse  int32 // where its part of used starts
	outermost int32
}

// analyze prepares a definition, and makes room for a block for each closure in it.
func (e *emitter) analyze(c *core.Closure) {
	before := e.closures
	e.analysis.emitter, e.analysis.order = e, 1
	e.analysis.closure(c)
	e.image.Blocks = slices.Grow(e.image.Blocks, int(e.closures-before))
	e.waiting = slices.Grow(e.waiting, int(e.closures-before))
}

func (a *analysis) bind(vars ...core.Var) {
	for _, v := range vars {
		a.vars.At(v).order = a.order
		a.order++
	}
}

// use notes an occurrence of an atom, as the head of an application to so many arguments.
func (a *analysis) use(atom core.Atom, arguments int) {
	if v, ok := atom.(core.Var); ok {
		entry := a.vars.At(v)
		entry.escapes = entry.escapes || arguments < int(entry.arity)
		a.note(v)
	}
}

func (a *analysis) note(v core.Var) {
	a.program.Meter.Spend(1)
	if entry := a.vars.At(v); entry.order < a.start && !entry.closed {
		a.used = append(a.used, v)
	}
}

func (a *analysis) reach(order int32) {
	if order != 0 && order < a.start && (a.outermost == 0 || order < a.outermost) {
		a.outermost = order
	}
}

func (a *analysis) closure(c *core.Closure) (_ struct{}) {
	outer := a.enter(c)
	a.block(c.Body)
	a.leave(c, outer)
	return
}

func (a *analysis) enter(c *core.Closure) (outer scope) {
	a.program.Meter.Spend(1)
	outer = a.scope
	a.scope = scope{start: a.order, firstUse: int32(len(a.used))}
	a.bind(c.Params...)
	return outer
}

// leave records what a closure uses from outside, which the closure around it then uses too.
func (a *analysis) leave(c *core.Closure, outer scope) {
	used := a.used[a.firstUse:]
	slices.SortFunc(used, func(v, w core.Var) int { return cmp.Compare(a.vars.At(v).order, a.vars.At(w).order) })
	used = slices.Compact(used)
	for ; len(used) > widestClosure; used = used[1:] {
		a.vars.At(used[0]).shared = true
		a.reach(a.vars.At(used[0]).order)
	}
	free := freeVariables{a.freeVars.Clone(used), a.outermost}
	a.closures++
	c.ID, *a.free.At(a.closures) = a.closures, free
	a.used, a.scope = a.used[:a.firstUse], outer
	for _, v := range free.vars {
		a.note(v)
	}
	a.reach(free.outermost)
}

// cursor is a place in a block.
type cursor struct {
	block *core.Block
	step  int32
}

// visit is the step that binds a closure which is being analysed.
type visit struct {
	block *core.Block
	step  int32
	outer scope
}

// block goes into the closures that steps bind without recursion, since λ-terms nest those by the million.
func (a *analysis) block(b *core.Block) {
	outermost := a.depth
	for at := (cursor{b, 0}); ; at.step++ {
		for c := at.closure(); c != nil; c = at.closure() {
			a.declare(at.steps())
			*a.visits.At(a.depth) = visit{at.block, at.step, a.enter(c)}
			a.depth++
			at = cursor{c.Body, 0}
		}
		if int(at.step) < len(at.block.Steps) {
			a.step(at.steps()[0])
			continue
		}
		a.expr(at.block.Last)
		if a.depth == outermost {
			return
		}
		a.depth--
		last := a.visits.At(a.depth)
		at = cursor{last.block, last.step}
		a.leave(at.closure(), last.outer)
		a.findClosed(at.steps())
	}
}

// steps returns the step at the cursor, as a group of one.
func (at cursor) steps() []core.Step { return at.block.Steps[at.step : at.step+1] }

// closure returns what the step at the cursor binds, if there is one and that is a closure.
func (at cursor) closure() (c *core.Closure) {
	if int(at.step) < len(at.block.Steps) {
		c, _ = at.steps()[0].Value.(*core.Closure)
	}
	return c
}

func (a *analysis) step(step core.Step) {
	rec, ok := step.Value.(*core.Rec)
	if !ok {
		a.expr(step.Value)
		a.bind(step.Var)
		return
	}
	a.declare(rec.Bindings)
	for _, binding := range rec.Bindings {
		deep.Method(&a.stack, (*analysis).closure, a, binding.Value.(*core.Closure))
	}
	a.findClosed(rec.Bindings)
}

func (a *analysis) declare(bindings []core.Step) {
	for _, binding := range bindings {
		a.bind(binding.Var)
		a.vars.At(binding.Var).arity = int32(len(binding.Value.(*core.Closure).Params))
	}
}

// findClosed makes a group constants, if they are functions that use only each other.
func (a *analysis) findClosed(bindings []core.Step) {
	first := a.vars.At(bindings[0].Var).order
	for _, binding := range bindings {
		c := binding.Value.(*core.Closure)
		free := a.free.At(c.ID)
		if c.Kind != core.Function || free.outermost != 0 || len(free.vars) > 0 && a.vars.At(free.vars[0]).order < first {
			return
		}
	}
	for _, binding := range bindings {
		a.vars.At(binding.Var).closed = true
	}
}

func (a *analysis) expr(e core.Expr) { deep.Method(&a.stack, (*analysis).inside, a, e) }

func (a *analysis) inside(e core.Expr) (_ struct{}) {
	a.program.Meter.Spend(2)
	operands := core.Operands(e)
	if o, ok := e.(*core.Operation); ok && o.Op == bytecode.Apply {
		a.use(operands[0], len(operands)-1)
		operands = operands[1:]
	}
	for _, atom := range operands {
		a.use(atom, 0)
	}
	switch e := e.(type) {
	case *core.Closure:
		a.closure(e)
	case *core.If:
		a.expr(e.Test)
		a.block(e.Then)
		a.block(e.Else)
	case *core.Match:
		a.bind(e.Fields...)
		a.block(e.Then)
		a.block(e.Else)
	case *core.Join:
		a.block(e.Body)
		for _, label := range e.Labels {
			a.bind(label.Params...)
			a.block(label.Body)
		}
	case *core.Nested:
		a.closure(e.Body)
	case *core.Try:
		a.closure(e.Body)
		a.bind(e.Raised)
		a.block(e.Handler)
	}
	return
}
