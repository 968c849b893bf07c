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
// To them it adds (), annotations and a polymorphic let.
func defineSums() *kit.Calculus {
	spellings := map[string]kit.Spelling{
		"->": {ASCII: "->", LaTeX: `\to `, Also: "→"},
		"×":  {ASCII: "*", LaTeX: `\times `},
	}
	for _, symbol := range paperSymbols {
		spellings[symbol] = kit.Spelling{ASCII: symbol}
	}
	return kit.Define(kit.Definition{
		Name:       "sums",
		Namespaces: namespaces(),
		Sorts: []kit.Sort{
			{Name: "term", Meta: "t u v w"}, {Name: "parameter", Meta: "R"}, {Name: "type", Meta: "A B C", Type: true},
			{Name: "scheme", Type: true},
		},
		Classes: []kit.Class{
			{Sort: "term", Meta: "Z", Has: func(t *kit.Term) bool { return t.Is("variable") && t.Args[0].Name.Text == Wildcard }},
			{Sort: "term", Meta: "P", Has: func(t *kit.Term) bool { return t.Is("instance") }},
		},
		Top:       []string{"term"},
		Spellings: spellings,
		Synonyms:  paperSymbols,
		Forms: append([]kit.Form{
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

			{Name: "unit", Sort: "term", Notation: "()"},
			{Name: "annotated", Sort: "term", Notation: "(t : A)"},
			{Name: "typed lambda", Sort: "term", Notation: "λ(x : A). t", Level: kit.Loose, Binds: "x in t"},
			{Name: "let", Sort: "term", Notation: "let x = t in u", Level: kit.Loose, Binds: "x in u"},
			{Name: "instance", Sort: "term", Notation: "x"}, // only typing makes one

			{Name: "atom", Sort: "type", Notation: "a"},
			{Name: "function", Sort: "type", Notation: "A → B", Level: kit.Infix, Groups: kit.Right},
			{Name: "sum", Sort: "type", Notation: "A + B", Level: kit.Infix + 1},
			{Name: "product", Sort: "type", Notation: "A × B", Level: kit.Infix + 2},
			{Name: "unit type", Sort: "type", Notation: "()"},
			{Name: "forall", Sort: "scheme", Notation: "∀a. A", Level: kit.Loose, Binds: "a in A", Contextual: true},
			{Name: "has", Sort: kit.Judgement, Notation: "t : A"},
			{Name: "assumed", Sort: kit.Hypotheses, Notation: "x : A"},
		}, shorthands()...),

		Typing: []kit.TypingRule{
			{Name: "ax", Conclusion: "Z : A", Check: func(d *kit.Derivation) error { return d.Fail("_ binds nothing, so it cannot be used") }},
			{Name: "inst", Conclusion: "P : A", Check: checkInstance},
			{Name: "ax", Conclusion: "x : A", Premises: []string{"x : A ∈ Γ"}},
			{Name: "→i", Conclusion: "λx. t : A → B", Premises: []string{"x : A ⊢ t : B"}},
			{Name: "→e", Conclusion: "t u : B", Premises: []string{"t : A → B", "u : A"}},
			{Name: "×i", Conclusion: "(t, u) : A × B", Premises: []string{"t : A", "u : B"}},
			{Name: "×e1", Conclusion: "fst t : A", Premises: []string{"t : A × B"}},
			{Name: "×e2", Conclusion: "snd t : B", Premises: []string{"t : A × B"}},
			{Name: "+i1", Conclusion: "Inl t : A + B", Premises: []string{"t : A"}},
			{Name: "+i2", Conclusion: "Inr t : A + B", Premises: []string{"t : B"}},
			{Name: "+e", Conclusion: anyCase + " : C", Premises: []string{"t : A + B", "x : A ⊢ u : C", "y : B ⊢ v : C"}},

			{Name: "()i", Conclusion: "() : ()"},
			{Name: "ann", Conclusion: "(t : A) : A", Premises: []string{"t : A"}},
			{Name: "→i", Conclusion: "λ(x : A). t : A → B", Premises: []string{"x : A ⊢ t : B"}},
			{Name: "let", Conclusion: "let x = t in u : B", Check: checkLet},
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

			{Name: "beta", Left: "let x = u in t", Right: "t{u/x}"},
			{Name: "erase", Left: "(t : A)", Right: "t"},
			{Name: "erase", Left: "λ(x : A). t", Right: "λx. t"},
		},
	})
}

const (
	anyCase      = "case t of Inl x -> u | Inr y -> v end"
	outerClauses = " of Inl z1 -> w1 | Inr z2 -> w2 end"
)

func variableName(text string) kit.Name { return kit.Name{Kind: kit.Variable, Text: text} }
