// Package sums holds the calculi of "Polarised Intermediate Representation of Lambda Calculus with
// Sums", by Munch-Maccagnoni and Scherer. Figures and definitions are cited by their numbers there.
package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

func namespaces() []kit.Namespace {
	return []kit.Namespace{{Kind: kit.Variable, Meta: "x y z"}, {Kind: kit.TypeVariable, Meta: "a"}}
}

// Wildcard is the binder that nothing may mention.
const Wildcard = "_"

// defineSums gives the λ-calculus with pairs and sums: Figures 1 and 2, spelt as in .fj.
func defineSums() *kit.Calculus {
	return kit.Define(kit.Definition{
		Name:       "sums",
		Namespaces: namespaces(),
		Sorts: []kit.Sort{
			{Name: "term", Meta: "t u v w"}, {Name: "parameter", Meta: "R"}, {Name: "type", Meta: "A B C", Type: true},
		},
		Classes: []kit.Class{
			{Sort: "term", Meta: "Z", Has: func(t *kit.Term) bool { return t.Is("variable") && t.Args[0].Name.Text == Wildcard }},
		},
		Top: []string{"term"},
		Spellings: map[string]kit.Spelling{
			"->": {ASCII: "->", LaTeX: `\to `, Also: "→"},
			"×":  {ASCII: "*", LaTeX: `\times `},
		},
		Forms: []kit.Form{
			{Name: "variable", Sort: "term", Notation: "x"},
			{Name: "lambda", Sort: "term", Notation: "λx. t", Level: kit.Loose, Binds: "x in t"},
			{Name: "apply", Sort: "term", Notation: "t u", Level: kit.Apply, Groups: kit.Left, Head: "t"},
			{Name: "pair", Sort: "term", Notation: "(t, u)"},
			{Name: "fst", Sort: "term", Notation: "fst t", Level: kit.Apply, Head: "t"},
			{Name: "snd", Sort: "term", Notation: "snd t", Level: kit.Apply, Head: "t"},
			{Name: "inl", Sort: "term", Notation: "Inl t", Level: kit.Apply},
			{Name: "inr", Sort: "term", Notation: "Inr t", Level: kit.Apply},
			{
				Name: "case", Sort: "term", Notation: "case t of Inl x -> u | Inr y -> v end",
				Level: kit.Infix, Binds: "x in u, y in v", Head: "t",
			},

			{Name: "lambdas", Sort: "term", Notation: "λx R", Level: kit.Loose, Expand: abstraction},
			{Name: "last parameter", Sort: "parameter", Notation: "x. t", Level: kit.Loose, Expand: abstraction},
			{Name: "parameter", Sort: "parameter", Notation: "x R", Level: kit.Loose, Expand: abstraction},
			{Name: "let", Sort: "term", Notation: "let x = t in u", Level: kit.Loose, Expand: let},
			{Name: "barred case", Sort: "term", Notation: "case t of | Inl x -> u | Inr y -> v end", Level: kit.Infix, Expand: leftFirst},
			{Name: "swapped case", Sort: "term", Notation: "case t of Inr y -> v | Inl x -> u end", Level: kit.Infix, Expand: rightFirst},
			{Name: "barred swapped case", Sort: "term", Notation: "case t of | Inr y -> v | Inl x -> u end", Level: kit.Infix, Expand: rightFirst},
			{Name: "bare fst", Sort: "term", Notation: "fst", Expand: asFunction("fst")},
			{Name: "bare snd", Sort: "term", Notation: "snd", Expand: asFunction("snd")},
			{Name: "bare inl", Sort: "term", Notation: "Inl", Expand: asFunction("inl")},
			{Name: "bare inr", Sort: "term", Notation: "Inr", Expand: asFunction("inr")},

			{Name: "atom", Sort: "type", Notation: "a"},
			{Name: "function", Sort: "type", Notation: "A → B", Level: kit.Infix, Groups: kit.Right},
			{Name: "sum", Sort: "type", Notation: "A + B", Level: kit.Infix + 1},
			{Name: "product", Sort: "type", Notation: "A × B", Level: kit.Infix + 2},
			{Name: "has", Sort: kit.Judgement, Notation: "t : A"},
			{Name: "assumed", Sort: kit.Hypotheses, Notation: "x : A"},
		},

		Typing: []kit.TypingRule{
			{Name: "ax", Conclusion: "Z : A", Check: func(d *kit.Derivation) error { return d.Fail("_ binds nothing, so it cannot be used") }},
			{Name: "ax", Conclusion: "x : A", Premises: []string{"x : A ∈ Γ"}},
			{Name: "→i", Conclusion: "λx. t : A → B", Premises: []string{"x : A ⊢ t : B"}},
			{Name: "→e", Conclusion: "t u : B", Premises: []string{"t : A → B", "u : A"}},
			{Name: "×i", Conclusion: "(t, u) : A × B", Premises: []string{"t : A", "u : B"}},
			{Name: "×e1", Conclusion: "fst t : A", Premises: []string{"t : A × B"}},
			{Name: "×e2", Conclusion: "snd t : B", Premises: []string{"t : A × B"}},
			{Name: "+i1", Conclusion: "Inl t : A + B", Premises: []string{"t : A"}},
			{Name: "+i2", Conclusion: "Inr t : A + B", Premises: []string{"t : B"}},
			{Name: "+e", Conclusion: anyCase + " : C", Premises: []string{"t : A + B", "x : A ⊢ u : C", "y : B ⊢ v : C"}},
		},

		Reductions: []kit.Rule{
			{Name: "beta", Left: "(λx. t) u", Right: "t{u/x}"},
			{Name: "fst", Left: "fst (t, u)", Right: "t"},
			{Name: "snd", Left: "snd (t, u)", Right: "u"},
			{Name: "case-inl", Left: "case Inl t of Inl x -> u | Inr y -> v end", Right: "u{t/x}"},
			{Name: "case-inr", Left: "case Inr t of Inl x -> u | Inr y -> v end", Right: "v{t/y}"},
			{Name: "commute-apply", Left: "(" + anyCase + ") w", Right: "case t of Inl x -> u w | Inr y -> v w end"},
			{Name: "commute-fst", Left: "fst (" + anyCase + ")", Right: "case t of Inl x -> fst u | Inr y -> fst v end"},
			{Name: "commute-snd", Left: "snd (" + anyCase + ")", Right: "case t of Inl x -> snd u | Inr y -> snd v end"},
			{
				Name: "commute-case", Left: "case " + anyCase + outerClauses,
				Right: "case t of Inl x -> case u" + outerClauses + " | Inr y -> case v" + outerClauses + " end",
			},
		},
	})
}

const (
	anyCase      = "case t of Inl x -> u | Inr y -> v end"
	outerClauses = " of Inl z1 -> w1 | Inr z2 -> w2 end"
)

func abstraction(c *kit.Calculus, args []*kit.Term) *kit.Term { return c.Form("lambda").New(args...) }

func leftFirst(c *kit.Calculus, args []*kit.Term) *kit.Term { return c.Form("case").New(args...) }

func rightFirst(c *kit.Calculus, args []*kit.Term) *kit.Term {
	return c.Form("case").New(args[0], args[3], args[4], args[1], args[2])
}

func let(c *kit.Calculus, args []*kit.Term) *kit.Term {
	return c.Form("apply").New(c.Form("lambda").New(args[0], args[2]), args[1])
}

func asFunction(form string) func(*kit.Calculus, []*kit.Term) *kit.Term {
	return func(c *kit.Calculus, _ []*kit.Term) *kit.Term {
		x := variableName("x").Term()
		return c.Form("lambda").New(x, c.Form(form).New(c.Form("variable").New(x)))
	}
}

func variableName(text string) kit.Name { return kit.Name{Kind: kit.Variable, Text: text} }
