package reference

// fjam is Figure 5, with the sums of section 6.
func fjam(c configuration) transition {
	switch t := c.focus; {
	case c.mode == listMode:
		return collectArguments(c)
	case c.mode == valueMode:
		return bindValue(c)
	case t.is("return") && c.stack.startsWith(binderFrame):
		return by("return", c.pass(t.part(0), c.stack.top, c.stack.rest))
	case t.is("lambda") && c.stack.startsWith(argumentFrame):
		return by("pop", c.pass(c.stack.top.closure, t.binder(0, 1), c.stack.rest))
	case t.is("focus"):
		if p, ok := t.lookup(0); ok && p.is("thunk") {
			return by("force", c.collect(p.part(0), nil, t.part(1)))
		}
	case t.is("cut"):
		return by("cut", c.collect(t.part(0), nil, t.part(1)))
	case t.is("bind"):
		return by("let", c.pass(t.part(0), t.binder(1, 2), c.stack))
	case t.is("case"):
		if p, ok := t.lookup(0); ok && p.isInjection() {
			return by("case-"+p.term.Form(), c.pass(p.part(0), t.branch(p), c.stack))
		}
	}
	return transition{}
}
