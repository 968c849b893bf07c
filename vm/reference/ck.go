package reference

// ck is the machine of section 5, with sums. It substitutes, so its environments stay empty.
func ck(c configuration) transition {
	substitute := func(rule string, binder frame, p closure, s *stack) transition {
		t, err := binder.term.Substitute(binder.name, p.term)
		return transition{rule, c.evaluate(closure{term: t}, s), err}
	}
	switch t := c.focus; {
	case t.is("to"):
		return by("to", c.evaluate(t.part(0), c.stack.push(t.binder(1, 2))))
	case t.is("return") && c.stack.startsWith(binderFrame):
		return substitute("return", c.stack.top, t.part(0), c.stack.rest)
	case t.is("force") && t.part(0).is("thunk"):
		return by("force", c.evaluate(t.part(0).part(0), c.stack))
	case t.is("apply"):
		return by("push", c.evaluate(t.part(0), c.stack.push(argument(t.part(1)))))
	case t.is("lambda") && c.stack.startsWith(argumentFrame):
		return substitute("pop", t.binder(0, 1), c.stack.top.closure, c.stack.rest)
	case t.is("match") && t.part(0).isInjection():
		p := t.part(0)
		return substitute("case-"+p.term.Form(), t.branch(p), p.part(0), c.stack)
	}
	return transition{}
}
