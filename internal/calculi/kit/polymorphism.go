package kit

import (
	"slices"
	"strconv"
)

// IsOutermost reports whether no use of the same rule lies between this one and the root.
func (d *Derivation) IsOutermost() bool {
	marker := Name{Kind: "rule", Text: d.rule.Name}
	isOutermost := d.inference.find(marker, d.context) == nil
	d.context = &scope{Hypothesis{Name: marker}, d.context}
	return isOutermost
}

// AssumeFree gives an unknown type to each of some names that has no hypothesis yet.
func (d *Derivation) AssumeFree(names []Name, sort string) {
	for _, x := range names {
		if d.Lookup(x) == nil {
			d.inference.assume(Hypothesis{x, d.Unknown(sort)})
		}
	}
}

// InferGeneric proves a premise about t, whose free names must all have hypotheses. It returns the
// type, and those of its variables that no hypothesis mentions. Atom is the form of a type variable.
func (d *Derivation) InferGeneric(t *Term, atom *Form) (ofType *Term, generic []Name, err error) {
	in := d.inference
	older, solved := in.unknowns, len(in.trail)
	ofType = in.unknown(atom.Sort)
	if err := d.Infer(t, nil, ofType); err != nil {
		return nil, nil, err
	}
	isOld := func(open *Term) bool {
		in.charge()
		number, _ := strconv.Atoi(open.Name.Text[1:])
		return number <= older
	}
	candidates := slices.DeleteFunc(in.unsolved(ofType, map[*Term]bool{}), isOld)
	if len(candidates) == 0 {
		return ofType, nil, nil
	}
	// A hypothesis can reach a new unknown only through an old one that t has solved.
	reached := map[*Term]bool{}
	for _, open := range in.trail[solved:] {
		if isOld(open) {
			in.unsolved(open, reached)
		}
	}
	for _, open := range candidates {
		if !reached[open] {
			a := in.supply.Fresh(Name{TypeVariable, "t1"})
			in.solve(open, atom.New(a.Term()))
			generic = append(generic, a)
		}
	}
	return ofType, generic, nil
}

// unsolved lists the unknowns that are left in a type, but for those in the parts already seen.
func (u *unifier) unsolved(t *Term, seen map[*Term]bool) (found []*Term) {
	for pending := []*Term{t}; len(pending) > 0; {
		t, pending = u.head(pending[0]), pending[1:]
		if seen[t] {
			continue
		}
		seen[t] = true
		pending = append(pending, t.Args...)
		if isUnknown(t) {
			found = append(found, t)
		}
	}
	return found
}

// InferInstance finds the most general typing of t that is an instance of another, but for having
// more hypotheses. The calculus must have no quantifiers.
func (c *Calculus) InferInstance(t *Term, of Typing) (typing Typing, err error) {
	defer Recover(&err)
	in := c.newInference(t)
	unknowns := map[Name]*Term{}
	var loosen func(int, *Term) *Term
	loosen = func(_ int, part *Term) *Term {
		if len(part.Args) != 1 || !part.Args[0].IsName() {
			return part.Map(loosen)
		}
		x := part.Args[0].Name
		if unknowns[x] == nil {
			unknowns[x] = in.unknown(part.Form.Sort)
		}
		return unknowns[x]
	}
	for _, h := range of.Hypotheses {
		in.assume(Hypothesis{h.Name, loosen(0, h.Type)})
	}
	goal := loosen(0, of.Types[0])
	if err := in.run(t, []*Term{goal}, nil); err != nil {
		return typing, err
	}
	ground := in.grounder()
	for _, h := range in.free {
		typing.Hypotheses = append(typing.Hypotheses, Hypothesis{h.Name, ground(h.Type)})
	}
	typing.Types = []*Term{ground(goal)}
	return typing, nil
}
