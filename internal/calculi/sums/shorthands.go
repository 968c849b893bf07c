package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// paperSymbols are the tokens for the paper's names of the forms. They are not the keywords
// themselves, because f π1(p) has one argument and f fst (p) has two.
var paperSymbols = map[string]string{"π1": "#fst", "π2": "#snd", "ι1": "#inl", "ι2": "#inr", "δ": "#case"}

func shorthands() []kit.Form {
	lambda, typedLambda := standsFor("lambda"), standsFor("typed lambda")
	forms := []kit.Form{
		{Name: "lambdas", Sort: "term", Notation: "λx R", Level: kit.Loose, Expand: lambda},
		{Name: "last parameter", Sort: "parameter", Notation: "x. t", Level: kit.Loose, Expand: lambda},
		{Name: "parameter", Sort: "parameter", Notation: "x R", Level: kit.Loose, Expand: lambda},
		{Name: "typed lambdas", Sort: "term", Notation: "λ(x : A) R", Level: kit.Loose, Expand: typedLambda},
		{Name: "bare typed lambda", Sort: "term", Notation: "λx : A. t", Level: kit.Loose, Expand: typedLambda},
		{Name: "last typed parameter", Sort: "parameter", Notation: "(x : A). t", Level: kit.Loose, Expand: typedLambda},
		{Name: "typed parameter", Sort: "parameter", Notation: "(x : A) R", Level: kit.Loose, Expand: typedLambda},
		{Name: "typed let", Sort: "term", Notation: "let x : A = t in u", Level: kit.Loose, Expand: typedLet},

		{Name: "barred case", Sort: "term", Notation: "case t of | Inl x -> u | Inr y -> v end", Level: kit.Infix, Expand: standsFor("case")},
		{Name: "swapped case", Sort: "term", Notation: "case t of Inr y -> v | Inl x -> u end", Level: kit.Infix, Expand: rightFirst},
		{Name: "barred swapped case", Sort: "term", Notation: "case t of | Inr y -> v | Inl x -> u end", Level: kit.Infix, Expand: rightFirst},

		{Name: "paper's pair", Sort: "term", Notation: "⟨t; u⟩", Expand: standsFor("pair")},
		{Name: "paper's case", Sort: "term", Notation: "#case(t, x.u, y.v)", Expand: standsFor("case")},
	}
	for _, unary := range [][2]string{{"fst", "fst"}, {"snd", "snd"}, {"inl", "Inl"}, {"inr", "Inr"}} {
		form, keyword := unary[0], unary[1]
		forms = append(forms,
			kit.Form{Name: "bare " + form, Sort: "term", Notation: keyword, Expand: asFunction(form)},
			kit.Form{Name: "paper's " + form, Sort: "term", Notation: "#" + form + " t", Expand: standsFor(form)},
			kit.Form{Name: "paper's bare " + form, Sort: "term", Notation: "#" + form, Expand: asFunction(form)})
	}
	return forms
}

type expansion = func(*kit.Calculus, []*kit.Term) *kit.Term

func standsFor(form string) expansion {
	return func(c *kit.Calculus, args []*kit.Term) *kit.Term { return c.Form(form).New(args...) }
}

func asFunction(form string) expansion {
	return func(c *kit.Calculus, _ []*kit.Term) *kit.Term {
		x := variableName("x").Term()
		return c.Form("lambda").New(x, c.Form(form).New(c.Form("variable").New(x)))
	}
}

func rightFirst(c *kit.Calculus, args []*kit.Term) *kit.Term {
	return c.Form("case").New(args[0], args[3], args[4], args[1], args[2])
}

func typedLet(c *kit.Calculus, args []*kit.Term) *kit.Term {
	return c.Form("let").New(args[0], c.Form("annotated").New(args[2], args[1]), args[3])
}
