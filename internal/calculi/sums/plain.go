package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// Plain erases annotations and writes each let as a redex, which leaves the terms of Figure 1 and ().
func Plain(t *kit.Term) *kit.Term { return plain(Sums(), t, never) }

func never(*kit.Term) bool  { return false }
func always(*kit.Term) bool { return true }

// plain substitutes for a let instead, if it is told to copy what that binds.
func plain(c *kit.Calculus, t *kit.Term, copies func(bound *kit.Term) bool) *kit.Term {
	t = t.Map(func(_ int, part *kit.Term) *kit.Term { return plain(c, part, copies) })
	switch {
	case t.Is("annotated"):
		return t.Args[0]
	case t.Is("typed lambda"):
		return c.Form("lambda").New(t.Args[0], t.Args[2])
	case t.Is("let") && copies(t.Args[1]):
		return t.Args[2].Substitute(t.Args[0].Name, t.Args[1])
	case t.Is("let"):
		return c.Build("(λx. t) u", t.Args[0], t.Args[2], t.Args[1])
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
	if u := plain(Sums(), t, doesNoWork); isTyped(u) {
		return u
	}
	return plain(Sums(), t, always)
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
