package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// Convertible is the algorithmic equality of Figure 8a. It decides whether two expressions of Lint
// with one typing are equal by reductions and expansions alone, where the order of evaluation counts.
// It needs types only to find (), whose η-rule the terms do not show. It calls spend with the size
// of each piece of work.
func Convertible(a, b *kit.Term, typing kit.Typing, spend func(steps int)) bool {
	for _, t := range []*kit.Term{a, b} {
		t.Walk(func(part *kit.Term) {
			if part.Is("variable", "binder") || part.Is("mu") && part != t { // the outermost μ only meets ⋆
				panic(kit.ErrorAt(part, "a polarised comparison needs the polarity of "+Lint().Show(part)))
			}
		})
	}
	c := conversion{Lint().System(kit.Settings{}), spend, kit.NewSupply(a, b), map[kit.Name]*kit.Term{}}
	for _, h := range typing.Hypotheses {
		c.types[h.Name] = h.Type
	}
	return c.expressions(a, b, typing.Types[0])
}

type conversion struct {
	system *kit.System
	spend  func(steps int)
	supply *kit.Supply
	types  map[kit.Name]*kit.Term // of the free variables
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

func (c conversion) fresh(hint kit.Name, m mark, ofType *kit.Term) *kit.Term {
	x := c.supply.Fresh(hint)
	c.types[x] = ofType
	return marked(Lint(), "variable", m, x.Term())
}

// isTrivial reports whether all expressions of a type are convertible.
func isTrivial(ofType *kit.Term) bool {
	switch {
	case ofType.Is("function"):
		return isTrivial(ofType.Args[1])
	case ofType.Is("product"):
		return isTrivial(ofType.Args[0]) && isTrivial(ofType.Args[1])
	}
	return ofType.Is("unit type")
}

func hasOneValue(ofType *kit.Term) bool {
	return isTrivial(ofType) || ofType.Is("tensor") && hasOneValue(ofType.Args[0]) && hasOneValue(ofType.Args[1])
}

func (c conversion) expressions(a, b, ofType *kit.Term) bool {
	return c.commands(Lint().Build("⟨t ‖ ⋆⟩", a), Lint().Build("⟨t ‖ ⋆⟩", b), ofType)
}

// commands takes the type of ⋆.
func (c conversion) commands(a, b, result *kit.Term) bool {
	if isTrivial(result) {
		return true
	}
	a, b = c.normal(a), c.normal(b)
	cases := c.inversions(a, result)
	if cases == nil {
		cases = c.inversions(b, result)
	}
	for _, inversion := range cases {
		if !c.commands(inversion.refine(a), inversion.refine(b), inversion.result) {
			return false
		}
	}
	if cases != nil {
		return true
	}
	if a.Args[1].Is("star") && b.Args[1].Is("star") {
		return c.values(a.Args[0], b.Args[0], result)
	}
	head := a.Args[0]
	return isVariable(head) && head.Equal(b.Args[0]) && c.stacks(a.Args[1], b.Args[1], c.types[head.Args[0].Name], result)
}

// An inversion substitutes a pattern for ⋆ or for a variable.
type inversion struct {
	refine func(command *kit.Term) *kit.Term
	result *kit.Term
}

// inversions has one for each pattern of the abstractor that a normal command starts with.
func (c conversion) inversions(command, result *kit.Term) []inversion {
	t, e := command.Args[0], command.Args[1]
	like := func(binder, ofType *kit.Term) *kit.Term { return c.fresh(binder.Args[0].Name, markOf(binder), ofType) }
	forStar := func(stack, result *kit.Term) inversion {
		return inversion{func(command *kit.Term) *kit.Term { return plug(Lint(), command, stack) }, result}
	}
	forVariable := func(value *kit.Term) inversion {
		return inversion{func(command *kit.Term) *kit.Term { return command.Substitute(t.Args[0].Name, value) }, result}
	}
	build := Lint().Build
	switch {
	case t.Is("lambda"):
		return []inversion{forStar(build("V · ⋆", like(t.Args[0], result.Args[0])), result.Args[1])}
	case t.Is("pair"):
		return []inversion{forStar(build("π1 · ⋆"), result.Args[0]), forStar(build("π2 · ⋆"), result.Args[1])}
	case e.Is("split"):
		parts := c.types[t.Args[0].Name].Args
		return []inversion{forVariable(build("(V, W)", like(e.Args[0], parts[0]), like(e.Args[1], parts[1])))}
	case e.Is("case"):
		parts := c.types[t.Args[0].Name].Args
		return []inversion{forVariable(build("ι1(V)", like(e.Args[0], parts[0]))), forVariable(build("ι2(V)", like(e.Args[2], parts[1])))}
	}
	return nil
}

func (c conversion) values(a, b, ofType *kit.Term) bool {
	switch {
	case hasOneValue(ofType):
		return true
	case a.Form != b.Form, isVariable(a):
		return a.Equal(b)
	case a.Is("tuple"):
		return c.expressions(a.Args[0], b.Args[0], ofType.Args[0]) && c.expressions(a.Args[1], b.Args[1], ofType.Args[1])
	}
	return c.expressions(a.Args[0], b.Args[0], side(a.Is("inl"), ofType.Args[0], ofType.Args[1]))
}

func (c conversion) stacks(a, b, taken, result *kit.Term) bool {
	switch {
	case a.Is("mu-tilde", "split", "case"), b.Is("mu-tilde", "split", "case"):
		x := c.fresh(variableName("x"), positive, taken)
		return c.commands(Lint().Build("⟨t ‖ e⟩", x, a), Lint().Build("⟨t ‖ e⟩", x, b), result)
	case a.Form != b.Form, a.Is("star"):
		return a.Form == b.Form
	case a.Is("push"):
		return c.expressions(a.Args[0], b.Args[0], taken.Args[0]) && c.stacks(a.Args[1], b.Args[1], taken.Args[1], result)
	}
	return c.stacks(a.Args[0], b.Args[0], side(a.Is("fst"), taken.Args[0], taken.Args[1]), result)
}
