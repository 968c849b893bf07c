package kit_test

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// toy uses the parts of the toolkit that the focused calculi do not: covariables, commands,
// patterns, annotations, quantifiers, shorthands, strategies and a critical pair.
var toy = kit.Define(kit.Definition{
	Name: "toy",
	Namespaces: []kit.Namespace{
		{Kind: kit.Variable, Meta: "x y"},
		{Kind: kit.Covariable, Meta: "α β", Right: true},
		{Kind: kit.TypeVariable, Meta: "X"},
	},
	Sorts: []kit.Sort{
		{Name: "term", Meta: "t u"}, {Name: "context", Meta: "e"}, {Name: "command", Meta: "c"},
		{Name: "pattern", Meta: "p q"}, {Name: "type", Meta: "A B", Type: true},
	},
	Classes: []kit.Class{
		{Sort: "term", Meta: "V", Has: func(t *kit.Term) bool { return !t.Is("mu") }},
		{Sort: "context", Meta: "E", Has: func(e *kit.Term) bool { return !e.Is("mu-tilde") }},
	},
	Top:       []string{"command", "term", "type"},
	Spellings: map[string]kit.Spelling{"×": {ASCII: "*", LaTeX: `\times `}},
	Synonyms:  map[string]string{"π1": "match"},
	Forms: []kit.Form{
		{Name: "identity", Sort: "term", Notation: "id@A", Contextual: true, Level: kit.Loose,
			Means: func(m *kit.Match) *kit.Term { return m.Build("λx:A.x") }},
		{Name: "cut", Sort: "command", Notation: "⟨t | e⟩"},

		{Name: "variable", Sort: "term", Notation: "x"},
		{Name: "lambda", Sort: "term", Notation: "λx.t", Level: kit.Loose, Binds: "x in t"},
		{Name: "annotated", Sort: "term", Notation: "λx:A.t", Level: kit.Loose, Binds: "x in t"},
		{Name: "mu", Sort: "term", Notation: "μα.c", Level: kit.Loose, Binds: "α in c"},
		{Name: "pair", Sort: "term", Notation: "(t, u)"},
		{Name: "generalise", Sort: "term", Notation: "ΛX.t", Level: kit.Loose, Binds: "X in t"},
		{Name: "instantiate", Sort: "term", Notation: "t[A]", Level: kit.Postfix, Groups: kit.Left},
		{Name: "apply", Sort: "term", Notation: "t u", Level: kit.Apply, Groups: kit.Left,
			Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term {
				result := kit.NewSupply(args...).Fresh(kit.Name{Kind: kit.Covariable, Text: "α"})
				return c.Build("μα.⟨t | u · α⟩", result.Term(), args[0], args[1])
			}},

		{Name: "covariable", Sort: "context", Notation: "α"},
		{Name: "push", Sort: "context", Notation: "t · e", Level: kit.Infix, Groups: kit.Right},
		{Name: "mu-tilde", Sort: "context", Notation: "μ̃x.c", Level: kit.Loose, Binds: "x in c"},
		{Name: "split", Sort: "context", Notation: "μ̃(x, y).c", Level: kit.Loose, Binds: "x y in c"},
		{Name: "match", Sort: "context", Notation: "match p.c", Level: kit.Loose, Binds: "p in c"},

		{Name: "binder", Sort: "pattern", Notation: "x", Binds: "x out"},
		{Name: "both", Sort: "pattern", Notation: "(p, q)", Binds: "p q out"},

		{Name: "atom", Sort: "type", Notation: "X"},
		{Name: "arrow", Sort: "type", Notation: "A → B", Level: kit.Infix, Groups: kit.Right},
		{Name: "product", Sort: "type", Notation: "A × B", Level: kit.Apply},
		{Name: "forall", Sort: "type", Notation: "∀X.A", Level: kit.Loose, Binds: "X in A"},

		{Name: "term has", Sort: kit.Judgement, Notation: "t : A"},
		{Name: "context takes", Sort: kit.Judgement, Notation: "[A] e"},
		{Name: "command is typed", Sort: kit.Judgement, Notation: "c"},
		{Name: "input", Sort: kit.Hypotheses, Notation: "x : A"},
		{Name: "output", Sort: kit.Hypotheses, Notation: "α : A"},
	},
	Sequents: map[string]string{"context": "Γ | t : A ⊢ Δ"},
	Typing: []kit.TypingRule{
		{Name: "cut", Conclusion: "⟨t | e⟩", Premises: []string{"t : A", "[A] e"}},
		{Name: "ax-r", Conclusion: "x : A", Premises: []string{"x : A ∈ Γ"}},
		{Name: "ax-l", Conclusion: "[A] α", Premises: []string{"α : A ∈ Γ"}},
		{Name: "→r", Conclusion: "λx.t : A → B", Premises: []string{"x : A ⊢ t : B"}},
		{Name: "→r", Conclusion: "λx:A.t : A → B", Premises: []string{"x : A ⊢ t : B"}},
		{Name: "→l", Conclusion: "[A → B] t · e", Premises: []string{"t : A", "[B] e"}},
		{Name: "μ", Conclusion: "μα.c : A", Premises: []string{"α : A ⊢ c"}},
		{Name: "μ̃", Conclusion: "[A] μ̃x.c", Premises: []string{"x : A ⊢ c"}},
		{Name: "×r", Conclusion: "(t, u) : A × B", Premises: []string{"t : A", "u : B"}},
		{Name: "×l", Conclusion: "[A × B] μ̃(x, y).c", Premises: []string{"x : A; y : B ⊢ c"}},
		{Name: "∀i", Conclusion: "ΛX.t : ∀X.A", Premises: []string{"t : A"}, Eigenvariable: "X"},
		{Name: "∀e", Conclusion: "t[B] : A{B/X}", Premises: []string{"t : ∀X.A"}},
		{Name: "match", Conclusion: "[A] match p.c", Check: func(d *kit.Derivation) error {
			var assumed []kit.Hypothesis
			if err := d.Unify(d.Get("p"), patternType(d, d.Get("p"), &assumed), d.Get("A")); err != nil {
				return err
			}
			return d.Infer(d.Get("c"), assumed)
		}},
	},
	Strategies: []string{"name", "value"},
	Options:    []string{"eta"},
	Reductions: []kit.Rule{
		{Name: "beta", Left: "⟨λx.t | u · e⟩", Right: "⟨u | μ̃x.⟨t | e⟩⟩"},
		{Name: "split", Left: "⟨(t, u) | μ̃(x, y).c⟩", Right: "c{t/x}{u/y}"},
		{Name: "mu", Left: "⟨μα.c | E⟩", Right: "c{E/α}", When: "name"},
		{Name: "mu", Left: "⟨μα.c | e⟩", Right: "c{e/α}", When: "value unrestricted"},
		{Name: "mu-tilde", Left: "⟨V | μ̃x.c⟩", Right: "c{V/x}", When: "value"},
		{Name: "mu-tilde", Left: "⟨t | μ̃x.c⟩", Right: "c{t/x}", When: "name unrestricted"},
		{Name: "eta", Left: "μα.⟨t | α⟩", Right: "t", When: "eta", If: func(m *kit.Match) bool { return !m.Occurs("α", "t") }},
	},
	Enter: func(s kit.Settings, parent *kit.Term, _ int) bool { return !parent.Is("lambda") || s.Has("eta") },
})

func patternType(d *kit.Derivation, p *kit.Term, assumed *[]kit.Hypothesis) *kit.Term {
	if p.Is("both") {
		return d.Calculus().Build("A × B", patternType(d, p.Args[0], assumed), patternType(d, p.Args[1], assumed))
	}
	h := kit.Hypothesis{Name: p.Args[0].Name, Type: d.Unknown("type")}
	*assumed = append(*assumed, h)
	return h.Type
}
