package negation

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// cps is the one-pass translation of Figure 5. A term or context on its own becomes a function of its partner.
func cps(source, target *kit.Calculus, t *kit.Term) (*kit.Term, error) {
	c := converter{source, target, kit.NewSupply(t)}
	if t = c.withoutCovariables(t); t.Is("cut") {
		return c.command(t), nil
	}
	return c.reify(c.passive(t)), nil
}

type converter struct {
	source, target *kit.Calculus
	supply         *kit.Supply
}

// A hole is one of the paper's linear functions from λ-terms to λ-terms.
type hole func(*kit.Term) *kit.Term

// withoutCovariables moves each covariable's name among the variables, apart from those already there.
func (c converter) withoutCovariables(t *kit.Term) *kit.Term {
	renamed := map[kit.Name]*kit.Term{}
	var visit func(int, *kit.Term) *kit.Term
	visit = func(_ int, t *kit.Term) *kit.Term {
		if t.Name.Kind != kit.Covariable {
			return t.Map(visit)
		}
		if renamed[t.Name] == nil {
			renamed[t.Name] = c.fresh(t.Name.Text)
		}
		return renamed[t.Name]
	}
	// The free ones choose first, so that they keep their names where they can.
	for _, name := range t.Free() {
		visit(0, name.Term())
	}
	return visit(0, t)
}

func (c converter) fresh(hint string) *kit.Term {
	return c.supply.Fresh(kit.Name{Kind: kit.Variable, Text: hint}).Term()
}

func (c converter) build(form string, args ...*kit.Term) *kit.Term {
	return c.target.Form(form).New(args...)
}

func (c converter) reify(fill hole) *kit.Term {
	k := c.fresh("k")
	return c.build("lambda", k, fill(c.build("variable", k)))
}

func (c converter) command(cut *kit.Term) *kit.Term {
	if t, e := cut.Args[0], cut.Args[1]; isPositive(t) {
		return c.active(t, c.passive(e))
	}
	return c.active(cut.Args[1], c.passive(cut.Args[0]))
}

// passive is CPS⊖.
func (c converter) passive(g *kit.Term) hole {
	return func(m *kit.Term) *kit.Term {
		switch {
		case isPositive(g) == (g.Form.Sort == "term"):
			return c.active(g, func(n *kit.Term) *kit.Term { return c.build("apply", m, n) })
		case g.Is("variable", "covariable"):
			return c.build("apply", c.build("variable", g.Args[0]), m)
		case g.Is("lambda"):
			k := c.fresh("k")
			return c.build("let-pair", g.Args[0], k, m, c.passive(g.Args[2])(c.build("variable", k)))
		case g.Is("delimit"):
			return c.build("apply", c.command(g.Args[0]), m)
		case g.Is("split"):
			return c.build("let-pair", g.Args[0], g.Args[2], m, c.command(g.Args[4]))
		}
		return c.build("let", g.Args[0], m, c.command(g.Args[2]))
	}
}

// active is CPS₊, for a positive term or a negative context.
func (c converter) active(g *kit.Term, fill hole) *kit.Term {
	switch {
	case isReady(g):
		return fill(c.value(g))
	case g.Is("mu", "mu-tilde"):
		return c.build("let", g.Args[0], c.reify(fill), c.command(g.Args[2]))
	case g.Is("top"):
		return c.reify(fill)
	}
	// In a pair, a captured context or t · e, the first part that is not ready is run and named.
	slot := 0
	if isReady(g.Args[0]) {
		slot = 1
	}
	part, name := g.Args[slot], c.fresh("v")
	named := c.source.Form("variable").New(name, sign(c.source, true))
	if part.Form.Sort == "context" {
		named = c.source.Form("covariable").New(name, sign(c.source, false))
	}
	return c.active(part, func(m *kit.Term) *kit.Term { return c.build("let", name, m, c.active(g.With(slot, named), fill)) })
}

func isReady(g *kit.Term) bool {
	if g.Form.Sort == "term" {
		return isValue(g)
	}
	return isStack(g)
}

// value is VAL, for a value or a stack.
func (c converter) value(g *kit.Term) *kit.Term {
	switch {
	case isPositive(g) != (g.Form.Sort == "term"):
		return c.reify(c.passive(g))
	case g.Is("pair", "push"):
		return c.build("pair", c.value(g.Args[0]), c.value(g.Args[1]))
	case g.Is("captured"):
		return c.value(g.Args[0])
	}
	return c.build("variable", g.Args[0])
}
