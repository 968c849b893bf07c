package classical

import (
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// compile takes a command or a term of λ̄μμ̃. An environment becomes frames on the VM's own stack.
func compile(c *lower.Compiler, t *kit.Term) core.Expr {
	if !c.Settings.Has("value") {
		return c.Controlling(func(c *lower.Control) core.Expr { return byName{c}.run(t, nil, c.Top) })
	}
	result := c.Bind(c.Controlling(func(c *lower.Control) core.Expr { return byValue{c}.run(t, c.Top) }))
	return c.UnlessInert(result, func() core.Expr { return core.Return(result) })
}

// spine splits t1 · … · tn · e into the arguments and e.
func spine(e *kit.Term) (args []*kit.Term, end *kit.Term) {
	for ; e.Is("push"); e = e.Args[1] {
		args = append(args, e.Args[0])
	}
	return args, e
}

// withoutRelay turns μ̃x.⟨x | α⟩, with which X ends every call, into α, so that the call keeps no frame.
func withoutRelay(e *kit.Term) *kit.Term {
	if e.Is("mu-tilde") {
		if t, next := e.Args[1].Args[0], e.Args[1].Args[1]; t.Is("variable") && t.Args[0].Name == e.Args[0].Name && next.Is("covariable") {
			return next
		}
	}
	return e
}

// byName binds variables to suspensions.
type byName struct{ *lower.Control }

// run applies a term to args, or runs a command.
func (c byName) run(t *kit.Term, args []core.Atom, here *lower.Continuation) core.Expr {
	switch {
	case t.Is("variable"):
		return c.Force(c.Atom(t.Args[0]), args)
	case len(args) > 0:
		return c.Applied(c.run(t, nil, nil), args)
	case t.Is("lambda"):
		return c.Lambda(t.Args[0], func() core.Expr { return c.run(t.Args[1], nil, nil) })
	case t.Is("mu"):
		return c.Mu(t.Args[0], here, func(here *lower.Continuation) core.Expr { return c.run(t.Args[1], nil, here) })
	}
	return c.command(t.Args[0], t.Args[1], here)
}

func (c byName) command(t, e *kit.Term, here *lower.Continuation) core.Expr {
	terms, end := spine(e)
	args := make([]core.Atom, len(terms))
	for i, term := range terms {
		args[i] = c.suspend(term)
	}
	if end.Is("covariable") {
		return c.Throw(c.Covariable(end.Args[0]), here, func(here *lower.Continuation) core.Expr { return c.run(t, args, here) })
	}
	var x core.Atom
	if last := len(args) - 1; last < 0 {
		x = c.suspend(t)
	} else {
		// The last argument needs a function at once, but μ̃ takes that function's body unevaluated.
		function := c.Bind(c.run(t, args[:last], nil))
		x = c.Suspend(func(*lower.Continuation) core.Expr { return c.Call(function, args[last]) })
	}
	return c.With(end.Args[0], x, func() core.Expr { return c.run(end.Args[1], nil, here) })
}

func (c byName) suspend(t *kit.Term) core.Atom {
	if t.Is("variable") {
		return c.Atom(t.Args[0])
	}
	return c.Suspend(func(*lower.Continuation) core.Expr { return c.run(t, nil, nil) })
}

// byValue binds variables to functions and to wrapped free variables.
type byValue struct{ *lower.Control }

func (c byValue) run(t *kit.Term, here *lower.Continuation) core.Expr {
	switch {
	case t.Is("variable"):
		return core.Return(c.Variable(t.Args[0]))
	case t.Is("lambda"):
		return c.Lambda(t.Args[0], func() core.Expr { return c.run(t.Args[1], nil) })
	case t.Is("mu"):
		return c.Mu(t.Args[0], here, func(here *lower.Continuation) core.Expr { return c.run(t.Args[1], here) })
	}
	args, end := spine(t.Args[1])
	end = withoutRelay(end)
	call := func(here *lower.Continuation) core.Expr { return c.apply(t.Args[0], args, here) }
	if end.Is("covariable") {
		return c.Throw(c.Covariable(end.Args[0]), here, call)
	}
	return c.With(end.Args[0], c.Bind(call(nil)), func() core.Expr { return c.run(end.Args[1], here) })
}

func (c byValue) apply(t *kit.Term, args []*kit.Term, here *lower.Continuation) core.Expr {
	if len(args) == 0 {
		return c.run(t, here)
	}
	last := len(args) - 1
	function := c.Bind(c.apply(t, args[:last], nil))
	argument := func() core.Atom { return c.Bind(c.run(args[last], nil)) }
	if c.Settings.Has("mu-left") {
		// That rule runs the argument even of a free variable.
		evaluated := argument()
		argument = func() core.Atom { return evaluated }
	}
	return c.UnlessInert(function, func() core.Expr { return c.Call(function, argument()) })
}
