package sums

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// checkLet is the rule of Hindley and Milner.
func checkLet(d *kit.Derivation) error {
	c, let := d.Calculus(), d.Subject
	if d.IsOutermost() {
		d.AssumeFree(plain(c, let, never).Free(), "type") // in the order that they have in the redex
		let = markInstances(c, let, map[kit.Name]bool{})
	}
	scheme, generic, err := d.InferGeneric(let.Args[1], c.Form("atom"))
	if err != nil {
		return err
	}
	if generic != nil {
		scheme = d.Resolve(scheme)
	}
	for _, a := range slices.Backward(generic) {
		scheme = c.Form("forall").New(a.Term(), scheme)
	}
	return d.Infer(let.Args[2], []kit.Hypothesis{{Name: let.Args[0].Name, Type: scheme}}, d.Get("B"))
}

// markInstances gives the uses of each variable that a let binds the form whose rule instantiates it.
func markInstances(c *kit.Calculus, t *kit.Term, isLetBound map[kit.Name]bool) *kit.Term {
	if t.Is("variable") && isLetBound[t.Args[0].Name] {
		return c.Form("instance").New(t.Args...).PlacedAt(t)
	}
	return t.Map(func(slot int, part *kit.Term) *kit.Term {
		for _, x := range t.Bound(slot) {
			defer func(outer bool) { isLetBound[x] = outer }(isLetBound[x])
			isLetBound[x] = t.Is("let") && x.Text != Wildcard
		}
		return markInstances(c, part, isLetBound)
	})
}

func checkInstance(d *kit.Derivation) error {
	scheme := d.Lookup(d.Subject.Args[0].Name)
	if !scheme.Is("forall") {
		return d.Unify(d.Subject, scheme, d.Get("A"))
	}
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
