package kit

import (
	"fmt"
	"slices"
)

// Infer finds the most general typing of t, taking its free names as hypotheses.
func (c *Calculus) Infer(t *Term) (typing Typing, err error) {
	defer Recover(&err)
	if c.InferTyping != nil {
		return c.InferTyping(t)
	}
	return c.newInference(t).mostGeneral(t, nil)
}

// mostGeneral records its derivation in proof, unless that is nil.
func (in *inference) mostGeneral(t *Term, proof *Proof) (typing Typing, _ error) {
	goal, err := in.goal(t.Form.Sort)
	if err != nil {
		return typing, err
	}
	if err := in.run(t, goal, proof); err != nil {
		return typing, err
	}
	size, grounded := 0, in.grounder()
	ground := func(t *Term) *Term {
		t = grounded(t)
		if size += t.Size(); size > MaxSize {
			exceed("the typing has more than %d nodes", MaxSize)
		}
		return t
	}
	for _, h := range in.free {
		typing.Hypotheses = append(typing.Hypotheses, Hypothesis{h.Name, ground(h.Type)})
	}
	for _, part := range goal {
		typing.Types = append(typing.Types, ground(part))
	}
	return typing, nil
}

// Check reports why t does not have exactly the given typing, if it does not.
func (c *Calculus) Check(t *Term, typing Typing) (err error) {
	defer Recover(&err)
	in := c.newInference(t)
	in.supply.unread = append(in.supply.unread, typing.Types...)
	for _, h := range typing.Hypotheses {
		in.assume(h)
		in.supply.unread = append(in.supply.unread, h.Type)
	}
	if err := in.run(t, typing.Types, nil); err != nil {
		return err
	}
	if extra := in.free[len(typing.Hypotheses):]; len(extra) > 0 {
		return ErrorAt(t, "there is no hypothesis about "+extra[0].Name.Text)
	}
	return nil
}

type inference struct {
	unifier
	calculus  *Calculus
	free      []Hypothesis
	freeTypes map[Name]*Term
	letters   int // how many type variables have been named
	// Eigenvariable conditions wait until every unknown that could break them is solved.
	conditions []func() error
}

// A scope holds the hypotheses about bound names, innermost first. An eigenvariable has no type.
type scope struct {
	Hypothesis
	outer *scope
}

func (c *Calculus) newInference(terms ...*Term) *inference {
	return &inference{unifier: newUnifier(NewSupply(terms...)), calculus: c, freeTypes: map[Name]*Term{}}
}

func (in *inference) goal(sort string) ([]*Term, error) {
	f := in.calculus.judgementOf(sort)
	if f == nil {
		return nil, &Error{-1, in.calculus.Name + " has no typing rules for " + article(sort)}
	}
	var types []*Term
	for _, s := range f.slots {
		if in.calculus.grammar().isType[s.sort] {
			types = append(types, in.unknown(s.sort))
		}
	}
	return types, nil
}

func (in *inference) run(t *Term, goal []*Term, proof *Proof) error {
	var context *scope
	for _, x := range t.Free() {
		if x.Kind == TypeVariable {
			context = &scope{Hypothesis{Name: x}, context}
		}
	}
	if err := in.infer(t, goal, context, proof); err != nil {
		return err
	}
	for _, condition := range in.conditions {
		if err := condition(); err != nil {
			return err
		}
	}
	return nil
}

func (in *inference) assume(h Hypothesis) {
	in.free = append(in.free, h)
	in.freeTypes[h.Name] = h.Type
}

func (in *inference) find(x Name, context *scope) *scope {
	for ; context != nil && context.Name != x; context = context.outer {
		in.charge()
	}
	return context
}

func (in *inference) infer(t *Term, goal []*Term, context *scope, proof *Proof) error {
	rules := in.calculus.typing()
	for i := range rules {
		if fits(rules[i].conclusion.subject, t) {
			d := in.derive(&rules[i], context)
			d.Subject, d.Types, d.proof = t, goal, proof
			if d.bindSubject() {
				proof.record(d)
				return d.run()
			}
		}
	}
	return ErrorAt(t, "no typing rule applies to "+in.calculus.Show(t))
}

// A Derivation is one use of a typing rule. Its Match holds the rule's metavariables.
type Derivation struct {
	Match
	Subject *Term
	Types   []*Term // those that the subject must have

	inference *inference
	rule      *typingRule
	context   *scope
	proof     *Proof
}

func (in *inference) derive(rule *typingRule, context *scope) *Derivation {
	unknown := func(metavariable *Term) *Term { return in.unknownOf(metavariable.Form.class) }
	match := Match{calculus: in.calculus, supply: in.supply, missing: unknown}
	return &Derivation{Match: match, inference: in, rule: rule, context: context}
}

func (d *Derivation) bindSubject() bool {
	t := d.Subject
	if d.rule.Eigenvariable != "" {
		for slot, arg := range d.rule.conclusion.subject.Args {
			if x := t.Args[slot].Name; arg.Name.Text == d.rule.Eigenvariable && d.inference.find(x, d.context) != nil {
				t = t.renameBinder(slot, x, d.supply.Fresh(x))
			}
		}
	}
	return d.bind(d.rule.conclusion.subject, t)
}

func (d *Derivation) run() error {
	if d.rule.Eigenvariable != "" {
		d.introduce(d.Get(d.rule.Eigenvariable).Name)
	}
	if !d.rule.conclusion.quantified {
		if err := d.conclude(); err != nil {
			return err
		}
	}
	for i := range d.rule.premises {
		if err := d.prove(&d.rule.premises[i]); err != nil {
			return err
		}
	}
	if d.rule.conclusion.quantified {
		// A binder must see all that is known of the type beneath it.
		for i, v := range d.values {
			if !v.term.IsName() && d.calculus.grammar().isType[v.term.Form.Sort] {
				d.values[i].term = d.Resolve(v.term)
			}
		}
		if err := d.conclude(); err != nil {
			return err
		}
	}
	if d.rule.Check != nil {
		return d.rule.Check(d)
	}
	return nil
}

func (d *Derivation) conclude() error {
	for i, part := range d.rule.conclusion.types {
		if err := d.Unify(d.Subject, d.instantiate(part), d.Types[i]); err != nil {
			return err
		}
	}
	return nil
}

func (d *Derivation) introduce(x Name) {
	outer := d.context
	d.context = &scope{Hypothesis{Name: x}, outer}
	d.inference.conditions = append(d.inference.conditions, func() error {
		hypotheses := slices.Clone(d.inference.free)
		for s := outer; s != nil; s = s.outer {
			hypotheses = append(hypotheses, s.Hypothesis)
		}
		for _, h := range hypotheses {
			if h.Type != nil && d.Resolve(h.Type).HasFree(x) {
				return d.Fail(x.Text + " escapes into the type of " + h.Name.Text)
			}
		}
		return nil
	})
}

func (d *Derivation) prove(p *premise) error {
	subject, types := d.instantiate(p.subject), make([]*Term, len(p.types))
	for i, part := range p.types {
		if p.quantified {
			types[i] = d.Unknown(part.Form.Sort)
		} else {
			types[i] = d.instantiate(part)
		}
	}
	var err error
	if !p.isLookup {
		err = d.Infer(subject, d.assumptions(p), types...)
	} else if known := d.Lookup(subject.Name); known != nil {
		err = d.Unify(subject, known, types[0])
	} else {
		d.inference.assume(Hypothesis{subject.Name, types[0]})
	}
	if err != nil || !p.quantified {
		return err
	}
	for i, part := range p.types {
		if found := d.Resolve(types[i]); !fits(part, found) || !d.bind(part, found) {
			return d.Fail(fmt.Sprintf("%s needs a type of the form %s, and has %s; an annotation may be missing",
				d.calculus.Show(subject), d.calculus.Show(part), d.calculus.Show(found)))
		}
	}
	return nil
}

func (d *Derivation) assumptions(p *premise) []Hypothesis {
	var assumed []Hypothesis
	for _, h := range p.assumed {
		assumed = append(assumed, Hypothesis{d.instantiate(h.subject).Name, d.instantiate(h.types[0])})
	}
	return assumed
}

// Infer proves a premise: that t has the given types under some more hypotheses.
func (d *Derivation) Infer(t *Term, assumed []Hypothesis, types ...*Term) error {
	return d.inference.infer(t, types, d.extended(assumed), d.proof.premise(assumed))
}

func (d *Derivation) extended(assumed []Hypothesis) *scope {
	context := d.context
	for _, h := range assumed {
		context = &scope{h, context}
	}
	return context
}

// Lookup returns the type that the hypotheses so far give to x, or nil.
func (d *Derivation) Lookup(x Name) *Term {
	if s := d.inference.find(x, d.context); s != nil {
		return s.Type
	}
	return d.inference.freeTypes[x]
}

// Unknown returns a new type of the given sort, to be found by unification.
func (d *Derivation) Unknown(sort string) *Term { return d.inference.unknown(sort) }

// Resolve returns all that is known so far about a type.
func (d *Derivation) Resolve(t *Term) *Term { return d.inference.resolve(t) }

// Unify requires that the type found for t be the one wanted.
func (d *Derivation) Unify(t, found, wanted *Term) error {
	in := d.inference
	if in.unify(found, wanted) {
		return nil
	}
	show := func(t *Term) string { return d.calculus.Show(in.grounder()(t)) }
	return d.Fail(fmt.Sprintf("%s has type %s, but %s is needed", d.calculus.Show(t), show(found), show(wanted)))
}

// Fail reports that the rule does not apply.
func (d *Derivation) Fail(reason string) error {
	return ErrorAt(d.Subject, "rule "+d.rule.Name+" fails: "+reason)
}
