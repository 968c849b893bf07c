package negation

import (
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// lambdaPairs is the target of the CPS translation: Appendix A.1. The paper gives it no types, so these are the simple ones.
func lambdaPairs() kit.Definition {
	return kit.Definition{
		Name:       "lambda-pairs",
		Namespaces: []kit.Namespace{{Kind: kit.Variable, Meta: "x y z"}, {Kind: kit.TypeVariable, Meta: "a"}},
		Sorts:      []kit.Sort{{Name: "term", Meta: "M N"}, {Name: "type", Meta: "A B C", Type: true}},
		Top:        []string{"term"},
		Spellings:  map[string]kit.Spelling{"×": {ASCII: "*", LaTeX: `\times `}},
		Forms: []kit.Form{
			{Name: "variable", Sort: "term", Notation: "x"},
			{Name: "lambda", Sort: "term", Notation: "λx.M", Level: kit.Loose, Binds: "x in M"},
			{Name: "apply", Sort: "term", Notation: "M N", Level: kit.Apply, Groups: kit.Left, Head: "M"},
			{Name: "pair", Sort: "term", Notation: "(M, N)"},
			{Name: "let", Sort: "term", Notation: "let x be M in N", Level: kit.Loose, Binds: "x in N"},
			{Name: "let-pair", Sort: "term", Notation: "let (x, y) be M in N", Level: kit.Loose, Binds: "x y in N", Head: "M"},

			{Name: "atom", Sort: "type", Notation: "a"},
			{Name: "arrow", Sort: "type", Notation: "A → B", Level: kit.Infix, Groups: kit.Right},
			{Name: "product", Sort: "type", Notation: "A × B", Level: kit.Apply, Groups: kit.Right},
			{Name: "has", Sort: kit.Judgement, Notation: "M : A"},
			{Name: "assumed", Sort: kit.Hypotheses, Notation: "x : A"},
		},

		Typing: []kit.TypingRule{
			{Name: "ax", Conclusion: "x : A", Premises: given("x : A ∈ Γ")},
			{Name: "→i", Conclusion: "λx.M : A → B", Premises: given("x : A ⊢ M : B")},
			{Name: "→e", Conclusion: "M N : B", Premises: given("M : A → B", "N : A")},
			{Name: "×i", Conclusion: "(M, N) : A × B", Premises: given("M : A", "N : B")},
			{Name: "let", Conclusion: "let x be M in N : B", Premises: given("M : A", "x : A ⊢ N : B")},
			{Name: "×e", Conclusion: "let (x, y) be M in N : C", Premises: given("M : A × B", "x : A; y : B ⊢ N : C")},
		},

		Options: []string{"eta"},
		Reductions: []kit.Rule{
			{Name: "beta", Left: "(λx.M) N", Right: "M{N/x}"},
			{Name: "let", Left: "let x be M in N", Right: "N{M/x}"},
			{Name: "split", Left: "let (x, y) be (M, M1) in N", Right: "N{M/x}{M1/y}"},
			{Name: "apply-split", Left: "(let (x, y) be M in N) N1", Right: "let (x, y) be M in N N1"},
			{Name: "let-split", Left: "let z be (let (x, y) be M in N) in N1", Right: "let (x, y) be M in let z be N in N1"},
			{Name: "split-split", Left: "let (z, z1) be (let (x, y) be M in N) in N1", Right: "let (x, y) be M in let (z, z1) be N in N1"},

			// The expansions, read from right to left.
			{Name: "eta", Left: "λx.M x", Right: "M", If: kit.Absent("M", "x"), When: "eta"},
			{Name: "eta-split", Left: "let (x, y) be M in N", Compute: rejoin, When: "eta"},
		},
	}
}

// rejoin undoes a split whose parts are only ever paired again. That is the expansion of M, and then let-split and let.
func rejoin(m *kit.Match) *kit.Term {
	pair, whole := m.Build("(x, y)"), m.Build("z")
	var visit func(int, *kit.Term) *kit.Term
	visit = func(_ int, t *kit.Term) *kit.Term {
		if t.Equal(pair) {
			return whole
		}
		return t.Map(func(slot int, part *kit.Term) *kit.Term {
			for _, bound := range t.Bound(slot) {
				if pair.HasFree(bound) {
					return part
				}
			}
			return visit(slot, part)
		})
	}
	if m.Set("N1", visit(0, m.Get("N"))); m.Occurs("x", "N1") || m.Occurs("y", "N1") {
		return nil
	}
	return m.Build("N1{M/z}")
}

func compilePairs(c *lower.Compiler, t *kit.Term) core.Expr { return pairsCompiler{c}.run(t, nil) }

type pairsCompiler struct{ *lower.Compiler }

// run applies t to args, by name.
func (c pairsCompiler) run(t *kit.Term, args []core.Atom) core.Expr {
	switch {
	case t.Is("variable"):
		return c.Force(c.Atom(t.Args[0]), args)
	case t.Is("apply"):
		return c.run(t.Args[0], append([]core.Atom{c.suspend(t.Args[1])}, args...))
	case t.Is("lambda"):
		return c.Applied(c.Lambda(t.Args[0], func() core.Expr { return c.run(t.Args[1], nil) }), args)
	case t.Is("pair"):
		return c.Applied(core.Construct(core.Tuple(2), c.Site, c.suspend(t.Args[0]), c.suspend(t.Args[1])), args)
	case t.Is("let"):
		return c.With(t.Args[0], c.suspend(t.Args[1]), func() core.Expr { return c.run(t.Args[2], args) })
	}
	return c.Split(c.Bind(c.run(t.Args[2], nil)), t.Args[0], t.Args[1], func() core.Expr { return c.run(t.Args[3], args) })
}

func (c pairsCompiler) suspend(t *kit.Term) core.Atom {
	if t.Is("variable") {
		return c.Atom(t.Args[0])
	}
	return c.Suspend(func(*lower.Continuation) core.Expr { return c.run(t, nil) })
}
