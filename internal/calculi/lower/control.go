package lower

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/core"
)

// A Continuation is a stack of the VM, which takes a value, or a suspension to run on it.
type Continuation struct {
	atom core.Atom
	used bool
}

// Resumed makes a continuation of a value that [Continuation.Value] gave.
func Resumed(a core.Atom) *Continuation { return &Continuation{atom: a} }

// Value returns the continuation as a function, which makes the VM capture it.
func (k *Continuation) Value() core.Atom {
	k.used = true
	return k.atom
}

// Code compiles a computation that runs on the stack here, which is nil if it has no name.
type Code func(here *Continuation) core.Expr

// Control compiles covariables to the VM's continuations. A jump to the stack that is already in
// place is a plain return, so that a term without real control effects captures nothing.
type Control struct {
	*Compiler
	// Top stands for every free covariable.
	Top         *Continuation
	covariables map[kit.Name]*Continuation
}

// Controlling compiles a whole program, with the stack that it starts on as Top.
func (c *Compiler) Controlling(body func(*Control) core.Expr) core.Expr {
	control := &Control{Compiler: c, covariables: map[kit.Name]*Continuation{}}
	return control.Capture(nil, func(here *Continuation) core.Expr {
		control.Top = here
		return body(control)
	})
}

// Covariable returns the stack that a name stands for.
func (c *Control) Covariable(name *kit.Term) *Continuation {
	if k := c.covariables[name.Name]; k != nil {
		return k
	}
	return c.Top
}

// Naming compiles body with a name standing for a stack.
func (c *Control) Naming(name *kit.Term, k *Continuation, body func() core.Expr) core.Expr {
	hidden := c.covariables[name.Name]
	c.covariables[name.Name] = k
	result := body()
	c.covariables[name.Name] = hidden
	return result
}

// forcesArgument is the flag of callcc that lets a jump carry a computation.
const forcesArgument = 1

// Capture compiles body with a name for the current stack.
func (c *Control) Capture(here *Continuation, body Code) core.Expr {
	if here != nil {
		return body(here)
	}
	k := c.NewVar()
	here = Resumed(k)
	receiver := c.Closure(core.Function, []core.Var{k}, func() core.Expr { return body(here) })
	if !here.used {
		c.Add(receiver.Body.Steps...)
		return receiver.Body.Last
	}
	capture := core.Do(bytecode.Callcc, c.Site, c.Bind(receiver))
	capture.Number = forcesArgument
	return capture
}

// Mu compiles μα.c.
func (c *Control) Mu(name *kit.Term, here *Continuation, command Code) core.Expr {
	return c.Capture(here, func(here *Continuation) core.Expr {
		return c.Naming(name, here, func() core.Expr { return command(here) })
	})
}

// Throw runs code on the stack k. It leaves the current stack first, so a loop of jumps takes no room.
func (c *Control) Throw(k, here *Continuation, code Code) core.Expr {
	if k == here {
		return code(here)
	}
	suspension := c.Closure(core.Explicit, nil, func() core.Expr { return code(k) })
	argument, isValue := core.Returned(suspension.Body.Last)
	if !isValue || len(suspension.Body.Steps) > 0 {
		argument = c.Bind(suspension)
	}
	return core.Apply(c.Site, k.Value(), []core.Atom{argument})
}

// Suspend delays code until each time that it is needed.
func (c *Compiler) Suspend(code Code) core.Atom {
	return c.Bind(c.Closure(core.Explicit, nil, func() core.Expr { return code(nil) }))
}

// Lambda builds a function of one named argument.
func (c *Compiler) Lambda(name *kit.Term, body func() core.Expr) core.Expr {
	x := c.NewVar()
	return c.Closure(core.Function, []core.Var{x}, func() core.Expr { return c.With(name, x, body) })
}

// Applied hands the function that e gives its arguments, if there are any.
func (c *Compiler) Applied(e core.Expr, args []core.Atom) core.Expr {
	if len(args) == 0 {
		return e
	}
	return core.Apply(c.Site, c.Bind(e), args)
}

// Unpack takes data apart, or ends the program on a free variable.
func (c *Compiler) Unpack(subject core.Atom, k core.Constructor, then func(fields []core.Var) core.Expr) core.Expr {
	return c.Case(subject, k, then, func() core.Expr {
		return c.ifEqual(c.width(subject), 0, func() core.Expr { return c.End(subject) },
			func() core.Expr { return c.Stuck("a pattern meets a value of another type") })
	})
}

// Split compiles body with two names for the parts of a pair.
func (c *Compiler) Split(pair core.Atom, first, second *kit.Term, body func() core.Expr) core.Expr {
	return c.Unpack(pair, core.Tuple(2), func(fields []core.Var) core.Expr {
		return c.With(first, fields[0], func() core.Expr { return c.With(second, fields[1], body) })
	})
}
