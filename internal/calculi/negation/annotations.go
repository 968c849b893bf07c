package negation

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// The paper's quantifier rules leave no mark on a term, and so cannot be inferred. Annotations say where
// each is used. Only the type checker sees them.

var (
	annotationForms = []kit.Form{
		{Name: "ascribe", Sort: "term", Notation: "(t : A)"},
		{Name: "generalise", Sort: "term", Notation: "Λa.t", Level: kit.Loose, Binds: "a in t"},
		{Name: "instantiate", Sort: "term", Notation: "t{i}", Level: kit.Postfix, Groups: kit.Left},
	}
	packForm    = kit.Form{Name: "pack", Sort: "term", Notation: "pack i.t", Level: kit.Loose}
	witnessForm = kit.Form{Name: "witness", Sort: "context", Notation: "{i}e", Level: kit.Loose}
)

func annotationRules() []kit.TypingRule {
	return []kit.TypingRule{
		{Name: "annotation", Conclusion: "(t : A) : A", Check: func(d *kit.Derivation) error { return d.Infer(d.Get("t"), nil, d.Get("A")) }},
		{Name: "∀i", Conclusion: "Λa.t : A", Eigenvariable: "a", Check: opening("∀a.A", "a", "t")},
		{Name: "∀e", Conclusion: "t{i} : A{i/a}", Premises: given("t : ∀a.A")},
	}
}

func packRule() kit.TypingRule {
	return kit.TypingRule{Name: "∃i", Conclusion: "pack i.t : A", Check: opening("∃a.A", "i", "t")}
}

func witnessRule() kit.TypingRule {
	return kit.TypingRule{Name: "∀⊢", Conclusion: "[A] {i}e", Check: opening("∀a.A", "i", "e")}
}

// opening checks part against the body of the quantifier that the subject's type is known to be.
func opening(quantifier, individual, part string) func(*kit.Derivation) error {
	return func(d *kit.Derivation) error {
		body, err := open(d, d.Types[0], quantifier, d.Get(individual))
		if err != nil {
			return err
		}
		return d.Infer(d.Get(part), nil, body)
	}
}

func open(d *kit.Derivation, quantified *kit.Term, quantifier string, individual *kit.Term) (*kit.Term, error) {
	m, err := expect(d, quantified, quantifier)
	if err != nil {
		return nil, err
	}
	if individual.IsName() {
		individual = d.Calculus().Form("individual").New(individual)
	}
	m.Set("i", individual)
	return m.Build("A{i/a}"), nil
}

// expect matches what is known of a type so far.
func expect(d *kit.Derivation, known *kit.Term, template string) (*kit.Match, error) {
	if m := d.Calculus().Match(template, d.Resolve(known)); m != nil {
		return m, nil
	}
	return nil, d.Fail("a type of the form " + template + " must be known here; give it as in (t : A)")
}

// annotated returns what an annotation is about, or nil if t is not one.
func annotated(t *kit.Term) *kit.Term {
	switch {
	case t.Is("ascribe", "instantiate"):
		return t.Args[0]
	case t.Is("generalise", "pack", "witness", "open"):
		return t.Args[1]
	}
	return nil
}

func erase(c *kit.Calculus, t *kit.Term) *kit.Term {
	t = t.Map(func(_ int, part *kit.Term) *kit.Term { return erase(c, part) })
	if inner := annotated(t); inner != nil {
		return inner
	}
	if t.Is("unpack") {
		return c.Form("let").New(t.Args[1:]...)
	}
	return t
}
