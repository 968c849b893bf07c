package reference

// qjam is the right half of Figure 4.
func qjam(c configuration) transition {
	if c.mode == valueMode {
		return bindValue(c)
	}
	switch t := c.focus; {
	case t.is("return") && c.stack.startsWith(binderFrame):
		return by("return", c.pass(t.part(0), c.stack.top, c.stack.rest))
	case t.is("call"):
		if f, ok := t.lookup(2); ok && f.is("lambda") {
			return by("call", c.pass(t.part(3), f.binder(0, 1), c.stack.push(t.binder(1, 0))))
		}
	case t.is("bind"):
		return by("let", c.pass(t.part(0), t.binder(1, 2), c.stack))
	case t.is("subst"): // not in the figure
		return by("push", c.evaluate(t.part(1), c.stack.push(t.binder(2, 0))))
	}
	return transition{}
}

// bindValue is the value mode that the QJAM, the FJAM and the PVAM share.
func bindValue(c configuration) transition {
	p := c.focus
	if !p.is("variable") {
		return by("bind", c.bind(c.target, p, c.stack))
	}
	if value, ok := p.lookup(0); ok {
		return by("lookup", c.pass(value, c.target, c.stack))
	}
	// The figures have no rule for a free variable.
	return by("inert", c.bind(c.target, closure{term: p.term}, c.stack))
}
