package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// Convertible is the algorithmic equality of Figure 8a. It decides whether two expressions of Lint
// with one type are equal by reductions and expansions alone, where the order of evaluation counts.
// It calls spend with the size of each piece of work.
func Convertible(a, b *kit.Term, spend func(steps int)) bool {
	for _, t := range []*kit.Term{a, b} {
		t.Walk(func(part *kit.Term) {
			if part.Is("variable", "binder") || part.Is("mu") && part != t { // the outermost μ only meets ⋆
				panic(kit.ErrorAt(part, "a polarised comparison needs the polarity of "+Lint().Show(part)))
			}
		})
	}
	return conversion{Lint().System(kit.Settings{}), spend}.expressions(a, b)
}

type conversion struct {
	system *kit.System
	spend  func(steps int)
}

// Copying this many nodes costs about one step.
const nodesPerStep = 16

func (c conversion) normal(t *kit.Term) *kit.Term {
	c.spend(1 + t.Size()/nodesPerStep)
	for step := range c.system.Steps(t) {
		t = step.Result
		c.spend(1 + t.Size()/nodesPerStep)
	}
	return t
}

func (c conversion) expressions(a, b *kit.Term) bool {
	return c.commands(Lint().Build("⟨t ‖ ⋆⟩", a), Lint().Build("⟨t ‖ ⋆⟩", b))
}

func (c conversion) commands(a, b *kit.Term) bool {
	a, b = c.normal(a), c.normal(b)
	for _, command := range []*kit.Term{a, b} {
		cases := inversions(command, kit.NewSupply(a, b))
		for _, refine := range cases {
			if !c.commands(refine(a), refine(b)) {
				return false
			}
		}
		if cases != nil {
			return true
		}
	}
	return c.values(a.Args[0], b.Args[0]) && c.stacks(a.Args[1], b.Args[1])
}

// inversions gives a substitution for each pattern of the abstractor that a normal command starts with.
func inversions(command *kit.Term, supply *kit.Supply) []func(*kit.Term) *kit.Term {
	t, e := command.Args[0], command.Args[1]
	fresh := func(binder *kit.Term) *kit.Term {
		return marked(Lint(), "variable", markOf(binder), supply.Fresh(binder.Args[0].Name).Term())
	}
	forStar := func(template string, args ...*kit.Term) func(*kit.Term) *kit.Term {
		return func(c *kit.Term) *kit.Term { return plug(Lint(), c, Lint().Build(template, args...)) }
	}
	forVariable := func(template string, args ...*kit.Term) func(*kit.Term) *kit.Term {
		return func(c *kit.Term) *kit.Term { return c.Substitute(t.Args[0].Name, Lint().Build(template, args...)) }
	}
	switch {
	case t.Is("lambda"):
		return []func(*kit.Term) *kit.Term{forStar("V · ⋆", fresh(t.Args[0]))}
	case t.Is("pair"):
		return []func(*kit.Term) *kit.Term{forStar("π1 · ⋆"), forStar("π2 · ⋆")}
	case e.Is("split"):
		return []func(*kit.Term) *kit.Term{forVariable("(V, W)", fresh(e.Args[0]), fresh(e.Args[1]))}
	case e.Is("case"):
		return []func(*kit.Term) *kit.Term{forVariable("ι1(V)", fresh(e.Args[0])), forVariable("ι2(V)", fresh(e.Args[2]))}
	}
	return nil
}

func (c conversion) values(a, b *kit.Term) bool {
	if a.Form != b.Form || isVariable(a) {
		return a.Equal(b)
	}
	return c.expressions(a.Args[0], b.Args[0]) && (len(a.Args) == 1 || c.expressions(a.Args[1], b.Args[1]))
}

func (c conversion) stacks(a, b *kit.Term) bool {
	switch {
	case a.Is("mu-tilde", "split", "case"), b.Is("mu-tilde", "split", "case"):
		x := kit.NewSupply(a, b).Fresh(variableName("x")).Term()
		return c.commands(Lint().Build("⟨x⁺ ‖ e⟩", x, a), Lint().Build("⟨x⁺ ‖ e⟩", x, b))
	case a.Form != b.Form, a.Is("star"):
		return a.Form == b.Form
	case a.Is("push"):
		return c.expressions(a.Args[0], b.Args[0]) && c.stacks(a.Args[1], b.Args[1])
	}
	return c.stacks(a.Args[0], b.Args[0])
}
