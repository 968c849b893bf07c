package canonical

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// A Comparison holds the canonical forms of two expressions.
type Comparison struct {
	forms      *phase
	store      *store
	hypotheses []kit.Hypothesis
}

// A phase is one of the outermost λs and pairs, which both forms share because their type dictates
// them, or else a diagram from each form.
type phase struct {
	op       operator // lambda, pair or branch
	variable *node
	parts    []*phase
	diagrams [2]*node
	differs  bool
}

// Compare takes two expressions of L_int and a typing that both have, in L_int or with sums.
func Compare(a, b *kit.Term, typing kit.Typing, budget *Budget) *Comparison {
	s := newStore(budget)
	return &Comparison{problem{a, b, typing}.normalise(&evaluator{store: s}), s, typing.Hypotheses}
}

type problem struct {
	a, b   *kit.Term
	typing kit.Typing
}

func (p problem) normalise(ev *evaluator) *phase {
	c := comparer{evaluator: ev}
	var env *environment
	for _, h := range p.typing.Hypotheses {
		_, v := c.variable(h.Type)
		env = &environment{h.Name, v, env}
	}
	return c.phase(p.typing.Types[0], c.expression(p.a, env), c.expression(p.b, env))
}

// Equal reports whether the expressions are βη-equal. The forms are η-long, so the abstractor rules of
// Figure 8 meet the same abstractor on both sides, and what is left of it is identity.
func (c *Comparison) Equal() bool { return !c.forms.differs }

type comparer struct {
	*evaluator
	variables int32
}

func (c *comparer) variable(ofType *kit.Term) (*node, *value) {
	x := c.intern(key{op: free, number: c.variables})
	c.variables++
	return x, later(func() *value { return c.reflect(ofType, x) })
}

// phase keeps the components of an outermost pair apart. Moving their cases out would multiply them.
func (c *comparer) phase(ofType *kit.Term, a, b *value) *phase {
	switch ofType.Form.Name {
	case "function":
		x, v := c.variable(ofType.Args[0])
		body := c.phase(ofType.Args[1], c.apply(a, v), c.apply(b, v))
		return &phase{op: lambda, variable: x, parts: []*phase{body}, differs: body.differs}
	case "product":
		left, right := c.phase(ofType.Args[0], c.first(a), c.first(b)), c.phase(ofType.Args[1], c.second(a), c.second(b))
		return &phase{op: pair, parts: []*phase{left, right}, differs: left.differs || right.differs}
	}
	diagrams := [2]*node{c.reify(ofType, a), c.reify(ofType, b)}
	return &phase{op: branch, diagrams: diagrams, differs: diagrams[0] != diagrams[1]}
}
