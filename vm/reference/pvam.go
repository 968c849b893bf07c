package reference

// pvam is Figure 7, with sums.
func pvam(c configuration) transition {
	switch t := c.focus; {
	case c.mode == valueMode && c.target.kind == binderFrame:
		return bindValue(c)
	case c.mode == valueMode:
		return eliminateValue(c)
	case t.is("to"):
		return by("to", c.evaluate(t.part(0), c.stack.push(t.binder(1, 2))))
	case t.is("return") && c.stack.startsWith(binderFrame):
		return by("return", c.pass(t.part(0), c.stack.top, c.stack.rest))
	case t.is("force"):
		return by("force", c.pass(t.part(0), frame{kind: forceFrame}, c.stack))
	case t.is("apply"):
		return by("push", c.evaluate(t.part(0), c.stack.push(argument(t.part(1)))))
	case t.is("lambda") && c.stack.startsWith(argumentFrame):
		return by("pop", c.pass(c.stack.top.closure, t.binder(0, 1), c.stack.rest))
	case t.is("match"):
		return by("case", c.pass(t.part(0), frame{kind: caseFrame, closure: t}, c.stack))
	}
	return transition{}
}

func eliminateValue(c configuration) transition {
	switch p := c.focus; {
	case p.is("variable"): // not in the figure
		if value, ok := p.lookup(0); ok {
			return by("lookup", c.pass(value, c.target, c.stack))
		}
	case p.is("thunk") && c.target.kind == forceFrame:
		return by("enter", c.evaluate(p.part(0), c.stack))
	case p.isInjection() && c.target.kind == caseFrame:
		return by("case-"+p.term.Form(), c.pass(p.part(0), c.target.branch(p), c.stack))
	}
	return transition{}
}
