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
	order int32
	// For the closure being analysed:
	start     int32 // variables from this order on are its own
	used      []core.Var
	outermost int32
}

func (e *emitter) analyze(c *core.Closure) { (&analysis{emitter: e, order: 1}).closure(c) }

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
	if entry := a.vars.At(v); entry.order < a.start && !entry.closed {
		a.used = append(a.used, v)
	}
}

func (a *analysis) reach(order int32) {
	if order != 0 && order < a.start && (a.outermost == 0 || order < a.outermost) {
		a.outermost = order
	}
}

func (a *analysis) closure(c *core.Closure) freeVariables {
	start, first, outermost := a.start, len(a.used), a.outermost
	a.start, a.outermost = a.order, 0
	a.bind(c.Params...)
	a.block(c.Body)
	used := a.used[first:]
	slices.SortFunc(used, func(v, w core.Var) int { return cmp.Compare(a.vars.At(v).order, a.vars.At(w).order) })
	used = slices.Compact(used)
	for ; len(used) > widestClosure; used = used[1:] {
		a.vars.At(used[0]).shared = true
		a.reach(a.vars.At(used[0]).order)
	}
	free := freeVariables{slices.Clone(used), a.outermost}
	a.closures++
	c.ID, *a.free.At(a.closures) = a.closures, free
	a.start, a.used, a.outermost = start, a.used[:first], outermost
	for _, v := range free.vars {
		a.note(v)
	}
	a.reach(free.outermost)
	return free
}

func (a *analysis) block(b *core.Block) {
	for _, step := range b.Steps {
		switch e := step.Value.(type) {
		case *core.Rec:
			a.group(e.Bindings)
		case *core.Closure:
			a.group([]core.Step{step})
		default:
			a.expr(e)
			a.bind(step.Var)
		}
	}
	a.expr(b.Last)
}

// group analyses closures that are bound together. If they are functions that use only each other, they are constants.
func (a *analysis) group(bindings []core.Step) {
	first, closed := a.order, true
	for _, binding := range bindings {
		a.bind(binding.Var)
		a.vars.At(binding.Var).arity = int32(len(binding.Value.(*core.Closure).Params))
	}
	for _, binding := range bindings {
		c := binding.Value.(*core.Closure)
		free := deep.Call(&a.stack, a.closure, c)
		looksOutside := free.outermost != 0 || len(free.vars) > 0 && a.vars.At(free.vars[0]).order < first
		closed = closed && c.Kind == core.Function && !looksOutside
	}
	for _, binding := range bindings {
		a.vars.At(binding.Var).closed = closed
	}
}

func (a *analysis) expr(e core.Expr) { deep.Call(&a.stack, a.inside, e) }

func (a *analysis) inside(e core.Expr) (_ struct{}) {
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
	case *core.Try:
		a.closure(e.Body)
		a.bind(e.Raised)
		a.block(e.Handler)
	}
	return
}
