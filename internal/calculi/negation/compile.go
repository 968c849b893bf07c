package negation

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// In L_pol the current stack is the VM's stack down to the nearest reset, and the list of stacks is what lies below.
// So μ is callcc, μt̂p is reset and t̂p is shift0. A negative value is a suspension. A captured stack holds a
// continuation, and is taken apart as the paper does it: by running on it a function that pops an argument.

var capturedStack = core.Constructor{Name: "Stack", Fields: 1}

// compileLPol runs t over as many inert stacks as it asks for.
func compileLPol(c *lower.Compiler, t *kit.Term) core.Expr {
	onInertStack := &core.Global{}
	c.Define(onInertStack, 1, func(args []core.Atom) core.Expr {
		return c.Call(onInertStack, reset(c, func() core.Expr { return c.End(c.Bind(core.Do(bytecode.Force, c.Site, args[0]))) }))
	})
	return c.Call(onInertStack, c.Suspend(func(*lower.Continuation) core.Expr {
		return c.Controlling(func(c *lower.Control) core.Expr { return compiler{c}.run(t, c.Top) })
	}))
}

// reset gives the suspension with which the body reaches t̂p.
func reset(c *lower.Compiler, body func() core.Expr) core.Atom {
	return c.Bind(core.Do(bytecode.Reset, c.Site, c.Bind(c.Closure(core.Guarded, nil, body))))
}

type compiler struct{ *lower.Control }

// A head is a term that is waiting to be given the arguments of its context.
type head func(args []core.Atom, here *lower.Continuation) core.Expr

func (c compiler) head(t *kit.Term) head {
	return func(args []core.Atom, here *lower.Continuation) core.Expr {
		if t.Is("variable") && !isPositive(t) {
			return c.Force(c.Atom(t.Args[0]), args)
		}
		if len(args) > 0 {
			here = nil
		}
		return c.Applied(c.run(t, here), args)
	}
}

// run compiles a command, or a term on the current stack.
func (c compiler) run(t *kit.Term, here *lower.Continuation) core.Expr {
	switch {
	case t.Is("cut"):
		return c.command(t.Args[0], t.Args[1], here)
	case t.Is("variable") && isPositive(t):
		return core.Return(c.Atom(t.Args[0]))
	case t.Is("variable"):
		return c.Force(c.Atom(t.Args[0]), nil)
	case t.Is("lambda"):
		return c.Lambda(t.Args[0], func() core.Expr { return c.run(t.Args[2], nil) })
	case t.Is("mu"):
		return c.Mu(t.Args[0], here, func(here *lower.Continuation) core.Expr { return c.run(t.Args[2], here) })
	case t.Is("delimit"):
		return core.Do(bytecode.Force, c.Site, reset(c.Compiler, func() core.Expr { return c.run(t.Args[0], nil) }))
	case t.Is("pair"):
		first := c.value(t.Args[0])
		return core.Construct(core.Tuple(2), c.Site, first, c.value(t.Args[1]))
	}
	return c.capture(t.Args[0], here)
}

func (c compiler) command(t, e *kit.Term, here *lower.Continuation) core.Expr {
	if e.Is("mu-tilde") {
		return c.With(e.Args[0], c.value(t), func() core.Expr { return c.run(e.Args[2], here) })
	}
	return c.plug(c.head(t), e, here)
}

// value evaluates a positive term, and suspends a negative one.
func (c compiler) value(t *kit.Term) core.Atom {
	switch {
	case t.Is("variable"):
		return c.Atom(t.Args[0])
	case isPositive(t):
		return c.Bind(c.run(t, nil))
	}
	return c.Suspend(func(*lower.Continuation) core.Expr { return c.run(t, nil) })
}

func (c compiler) plug(t head, e *kit.Term, here *lower.Continuation) core.Expr {
	var args []core.Atom
	for ; e.Is("push"); e = e.Args[1] {
		args = append(args, c.value(e.Args[0]))
	}
	call := func(here *lower.Continuation) core.Expr { return t(args, here) }
	rest := func() core.Expr { return c.run(e.Args[len(e.Args)-1], here) }
	switch {
	case e.Is("covariable"):
		return c.Throw(c.Covariable(e.Args[0]), here, call)
	case e.Is("top"):
		leave := c.Closure(core.Function, c.NewVars(1), func() core.Expr { return core.Return(c.Suspend(call)) })
		return core.Do(bytecode.Shift0, c.Site, c.Bind(leave))
	case !isPositive(e):
		return c.With(e.Args[0], c.Suspend(call), rest)
	case e.Is("split"):
		return c.Split(c.Bind(call(nil)), e.Args[0], e.Args[2], rest)
	case e.Is("inspect"):
		return c.Unpack(c.Bind(call(nil)), capturedStack, func(fields []core.Var) core.Expr {
			return c.Naming(e.Args[0], lower.Resumed(fields[0]), rest)
		})
	}
	return c.With(e.Args[0], c.Bind(call(nil)), rest)
}

// capture compiles [e].
func (c compiler) capture(e *kit.Term, here *lower.Continuation) core.Expr {
	box := func(k core.Atom) core.Expr { return core.Construct(capturedStack, c.Site, k) }
	if e.Is("covariable") {
		return box(c.Covariable(e.Args[0]).Value())
	}
	if isStack(e) {
		return box(c.stack(e))
	}
	// By rule ζ∼, the context runs until it becomes a stack.
	return c.Capture(here, func(result *lower.Continuation) core.Expr {
		return c.plug(func(args []core.Atom, _ *lower.Continuation) core.Expr {
			return c.Applied(c.Capture(nil, func(stack *lower.Continuation) core.Expr {
				return c.Throw(result, stack, func(*lower.Continuation) core.Expr { return box(stack.Value()) })
			}), args)
		}, e, result)
	})
}

// stack turns a stack that is written out into a function that acts as a continuation would.
func (c compiler) stack(e *kit.Term) core.Atom {
	thrown := c.NewVar()
	force := func(args []core.Atom, _ *lower.Continuation) core.Expr {
		return c.Applied(core.Do(bytecode.Force, c.Site, thrown), args)
	}
	return c.Bind(c.Closure(core.Function, []core.Var{thrown}, func() core.Expr {
		return c.Throw(c.Top, nil, func(here *lower.Continuation) core.Expr { return c.plug(force, e, here) })
	}))
}
