package kit

import "slices"

// A Proof is a typing derivation: one use of a rule, over the proofs of its premises.
type Proof struct {
	Rule string
	// Assumed are the hypotheses that the judgement adds to those of the one below it.
	Assumed []Hypothesis
	Subject *Term
	Types   []*Term
	// Sequent, if set, replaces the one that [Definition.Sequents] gives.
	Sequent  string
	Premises []*Proof

	// Entry is the rule's place in [Definition.Typing], if it has one.
	Entry *TypingRule
}

// Prove derives the most general typing of t. If there is none, it may return the rules that it tried with the error.
func (c *Calculus) Prove(t *Term) (proof *Proof, err error) {
	defer Recover(&err)
	if c.InferProof != nil {
		return c.InferProof(t)
	}
	if c.InferTyping != nil {
		return nil, &Error{-1, c.Name + " shows no derivations"}
	}
	in := c.newInference(t)
	proof = &Proof{}
	typing, err := in.mostGeneral(t, proof)
	if err != nil {
		return proof, err
	}
	proof.Assumed = typing.Hypotheses
	ground := in.grounder()
	proof.Walk(func(p *Proof) {
		for i, h := range p.Assumed {
			p.Assumed[i].Type = ground(h.Type)
		}
		for i, part := range p.Types {
			p.Types[i] = ground(part)
		}
	})
	return proof, nil
}

// Walk visits p and then the proofs above it.
func (p *Proof) Walk(visit func(*Proof)) {
	visit(p)
	for _, premise := range p.Premises {
		premise.Walk(visit)
	}
}

// premise starts the proof of one more premise. A nil proof records nothing.
func (p *Proof) premise(assumed []Hypothesis) *Proof {
	if p == nil {
		return nil
	}
	next := &Proof{Assumed: slices.Clone(assumed)}
	p.Premises = append(p.Premises, next)
	return next
}

// record notes the rule that d uses.
func (p *Proof) record(d *Derivation) {
	if p != nil {
		p.Rule, p.Entry = d.rule.Name, d.rule.TypingRule
		p.Subject, p.Types = d.Subject, slices.Clone(d.Types)
	}
}
