package kit

import "sync"

// A Calculus is a definition that is ready for use. Its tables are read on first use, so that a program that
// never touches it pays nothing at start-up.
type Calculus struct {
	Definition
	grammar    func() *grammar
	reductions func() []reduction
	typing     func() []typingRule

	templates sync.Map
}

// Define makes a calculus.
func Define(d Definition) *Calculus {
	c := &Calculus{Definition: d}
	c.grammar = sync.OnceValue(c.readGrammar)
	c.reductions = sync.OnceValue(c.readReductions)
	c.typing = sync.OnceValue(c.readTyping)
	return c
}

// Form returns the form of that name.
func (c *Calculus) Form(name string) *Form {
	form := c.grammar().forms[name]
	if form == nil {
		panic("kit: " + c.Name + " has no form " + name)
	}
	return form
}

// Build fills a template's metavariables with args, in order of first appearance.
func (c *Calculus) Build(template string, args ...*Term) *Term {
	pattern := c.cachedTemplate(template)
	m := &Match{calculus: c}
	pattern.Walk(func(t *Term) {
		if (t.IsName() || t.Form.role == metavariable) && m.find(t.Name.Text) == nil {
			m.Set(t.Name.Text, args[len(m.values)])
		}
	})
	if len(m.values) != len(args) {
		panic("kit: too many arguments for " + template)
	}
	return m.instantiate(pattern)
}

// Match matches t against a template as the left side of a [Rule] is matched, or returns nil.
func (c *Calculus) Match(template string, t *Term) *Match {
	return c.match(c.cachedTemplate(template), t, nil)
}

func (c *Calculus) cachedTemplate(text string) *Term {
	t, ok := c.templates.Load(text)
	if !ok {
		t, _ = c.templates.LoadOrStore(text, c.template(text, nil, c.grammar().sorts...))
	}
	return t.(*Term)
}
