package canonical

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// A value is the meaning of an expression under every outcome of the guards at once, so each branch
// of a case is evaluated once, and no stack is copied into it.
type value struct {
	pending func() *value // set until the value is first needed
	result  *value

	call func(*value) *value // a function
	// The components of a pair, or the payloads of a sum, where nil is a side that is never taken.
	left, right *value
	isLeft      *node // a sum
	neutral     *node // a value of an atomic type
}

type environment struct {
	name  kit.Name
	value *value
	outer *environment
}

func (e *environment) bind(binder *kit.Term, v *value) *environment {
	return &environment{binder.Args[0].Name, v, e}
}

// An evaluator normalises typed expressions of L_int. It ignores their polarities, which is the
// depolarisation (β) of section III-C.
type evaluator struct {
	*store
	level int32 // how many λs of arguments are open

	isOutline bool
	leftWhole bool // some diagram has been made opaque
}

func later(compute func() *value) *value { return &value{pending: compute} }

// force follows a chain of suspensions in a loop, so that tail calls take no stack.
func (ev *evaluator) force(v *value) *value {
	if v.pending == nil && v.result == nil {
		return v
	}
	ev.enter()
	last := v
	for ; last.pending != nil || last.result != nil; last = last.result {
		if compute := last.pending; compute != nil {
			ev.Spend(1)
			last.pending, last.result = nil, compute()
		}
	}
	for v != last {
		v.result, v = last, v.result
	}
	ev.leave()
	return last
}

// Passing this many bindings costs about one step.
const bindingsPerStep = 64

func (ev *evaluator) lookup(x kit.Name, env *environment) *value {
	passed := 0
	for ; env.name != x; env = env.outer {
		passed++
	}
	ev.Spend(passed / bindingsPerStep)
	return env.value
}

func (ev *evaluator) expression(t *kit.Term, env *environment) *value {
	ev.Spend(1)
	switch t.Form.Name {
	case "variable", "variable+", "variable-":
		return ev.lookup(t.Args[0].Name, env)
	case "lambda":
		return &value{call: func(v *value) *value { return ev.command(t.Args[1], env.bind(t.Args[0], v)) }}
	case "pair":
		return &value{left: ev.command(t.Args[0], env), right: ev.command(t.Args[1], env)}
	case "unit":
		return &value{}
	case "tuple":
		return &value{left: ev.expression(t.Args[0], env), right: ev.expression(t.Args[1], env)}
	case "inl":
		return &value{isLeft: ev.yes, left: ev.expression(t.Args[0], env)}
	case "inr":
		return &value{isLeft: ev.no, right: ev.expression(t.Args[0], env)}
	}
	return ev.command(t.Args[0], env)
}

func (ev *evaluator) command(c *kit.Term, env *environment) *value {
	return later(func() *value { return ev.context(c.Args[1], ev.expression(c.Args[0], env), env) })
}

func (ev *evaluator) context(e *kit.Term, v *value, env *environment) *value {
	ev.Spend(1)
	switch e.Form.Name {
	case "star":
		return v
	case "push":
		return ev.context(e.Args[1], ev.apply(v, ev.expression(e.Args[0], env)), env)
	case "fst":
		return ev.context(e.Args[0], ev.first(v), env)
	case "snd":
		return ev.context(e.Args[0], ev.second(v), env)
	case "mu-tilde":
		return ev.command(e.Args[1], env.bind(e.Args[0], v))
	case "split":
		return ev.command(e.Args[2], env.bind(e.Args[0], ev.first(v)).bind(e.Args[1], ev.second(v)))
	}
	v = ev.force(v)
	return ev.either(ev.condition(v, 1), ev.command(e.Args[1], env.bind(e.Args[0], v.left)), ev.command(e.Args[3], env.bind(e.Args[2], v.right)))
}

func (ev *evaluator) apply(f, argument *value) *value {
	return later(func() *value { return ev.force(f).call(argument) })
}

func (ev *evaluator) first(v *value) *value { return later(func() *value { return ev.force(v).left }) }
func (ev *evaluator) second(v *value) *value {
	return later(func() *value { return ev.force(v).right })
}

// either is a where the condition holds, and b elsewhere.
func (ev *evaluator) either(condition *node, a, b *value) *value {
	switch {
	case condition == ev.yes, b == nil, a == b:
		return a
	case condition == ev.no, a == nil:
		return b
	}
	return later(func() *value {
		a, b := ev.force(a), ev.force(b)
		switch {
		case a == b:
			return a
		case a.neutral != nil:
			return &value{neutral: ev.choose(condition, ev.whole(a.neutral, nestedCases), ev.whole(b.neutral, nestedCases))}
		case a.call != nil:
			return ev.function(func(v *value) *value { return ev.either(condition, ev.apply(a, v), ev.apply(b, v)) })
		}
		merged := &value{left: ev.either(condition, a.left, b.left), right: ev.either(condition, a.right, b.right)}
		if a.isLeft != nil {
			merged.isLeft = ev.choose(condition, ev.condition(a, nestedCases), ev.condition(b, nestedCases))
		}
		return merged
	})
}

// function remembers the last call, since both sides of a choice may lead to one function.
func (ev *evaluator) function(call func(*value) *value) *value {
	var argument, result *value
	return &value{call: func(v *value) *value {
		if v != argument {
			argument, result = v, call(v)
		}
		return result
	}}
}
