package sums

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// checkLet is the rule of Hindley and Milner. The uses of a polymorphic variable get a form of their own.
func checkLet(d *kit.Derivation) error {
	c, x, body := d.Calculus(), d.Get("x").Name, d.Get("u")
	scheme, generic, err := d.InferGeneric(d.Get("t"), c.Form("atom"))
	if err != nil {
		return err
	}
	if generic != nil && x.Text != Wildcard {
		scheme = d.Resolve(scheme)
		for _, a := range slices.Backward(generic) {
			scheme = c.Form("forall").New(a.Term(), scheme)
		}
		body = body.Replace(x, nil, func(use *kit.Term) *kit.Term { return c.Form("instance").New(use.Args...).PlacedAt(use) })
	}
	return d.Infer(body, []kit.Hypothesis{{Name: x, Type: scheme}}, d.Get("B"))
}

func checkInstance(d *kit.Derivation) error {
	scheme := d.Lookup(d.Subject.Args[0].Name)
	unknowns := map[kit.Name]*kit.Term{}
	for ; scheme.Is("forall"); scheme = scheme.Args[1] {
		unknowns[scheme.Args[0].Name] = d.Unknown("type")
	}
	var instantiate func(int, *kit.Term) *kit.Term
	instantiate = func(_ int, t *kit.Term) *kit.Term {
		if t.Is("atom") && unknowns[t.Args[0].Name] != nil {
			return unknowns[t.Args[0].Name]
		}
		return t.Map(instantiate)
	}
	return d.Unify(d.Subject, instantiate(0, scheme), d.Get("A"))
}

// Plain erases annotations and writes each let as a redex, which leaves the terms of Figure 1 and ().
func Plain(t *kit.Term) *kit.Term { return plain(t, func(*kit.Term) bool { return false }) }

// plain substitutes for a let instead, if it is told to copy what that binds.
func plain(t *kit.Term, copies func(bound *kit.Term) bool) *kit.Term {
	t = t.Map(func(_ int, part *kit.Term) *kit.Term { return plain(part, copies) })
	switch {
	case t.Is("annotated"):
		return t.Args[0]
	case t.Is("typed lambda"):
		return Sums().Form("lambda").New(t.Args[0], t.Args[2])
	case t.Is("let") && copies(t.Args[1]):
		return t.Args[2].Substitute(t.Args[0].Name, t.Args[1])
	case t.Is("let"):
		return Sums().Build("(λx. t) u", t.Args[0], t.Args[2], t.Args[1])
	}
	return t
}

// SimplyTyped is [Plain] for a term with the given typing, which the result has without polymorphism.
// Only if that needs it are lets copied to their uses: those of values, or failing that all.
func SimplyTyped(t *kit.Term, typing kit.Typing) *kit.Term {
	hasLet := false
	t.Walk(func(part *kit.Term) { hasLet = hasLet || part.Is("let") })
	isTyped := func(u *kit.Term) bool { return Lint().Check(embed(u), InLint(typing)) == nil }
	if u := Plain(t); !hasLet || isTyped(u) {
		return u
	}
	if u := plain(t, doesNoWork); isTyped(u) {
		return u
	}
	return plain(t, func(*kit.Term) bool { return true })
}

func doesNoWork(t *kit.Term) bool {
	if t.Is("pair", "inl", "inr") {
		return doesNoWork(t.Args[0]) && (len(t.Args) == 1 || doesNoWork(t.Args[1]))
	}
	return t.Is("variable", "lambda", "unit")
}

// InLint writes a typing in the types of Lint, which include those of Sums.
func InLint(typing kit.Typing) kit.Typing {
	var carry func(*kit.Term) *kit.Term
	carry = func(t *kit.Term) *kit.Term {
		if t.IsName() {
			return t
		}
		return Lint().Form(t.Form.Name).New(mapAll(t.Args, carry)...)
	}
	carried := kit.Typing{Types: mapAll(typing.Types, carry)}
	for _, h := range typing.Hypotheses {
		carried.Hypotheses = append(carried.Hypotheses, kit.Hypothesis{Name: h.Name, Type: carry(h.Type)})
	}
	return carried
}

func mapAll(terms []*kit.Term, f func(*kit.Term) *kit.Term) []*kit.Term {
	mapped := make([]*kit.Term, len(terms))
	for i, t := range terms {
		mapped[i] = f(t)
	}
	return mapped
}
