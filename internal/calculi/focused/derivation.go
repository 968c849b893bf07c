package focused

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// The paper allows some axioms only at some types, so that a term must be η-long to have one. Here they
// are allowed at every type, and a derivation stars the uses that the paper would refuse.
var paperAllows = map[string][]string{
	"axl": {"negative", "up"}, "mt": {"negative", "up"},
	"axr": {"positive", "down"}, "mp": {"positive", "down"},
}

func starAxioms(allowed map[string][]string) func(*kit.Proof) *kit.Proof {
	return func(proof *kit.Proof) *kit.Proof {
		proof.Walk(func(p *kit.Proof) {
			if forms, isLimited := allowed[p.Rule]; isLimited && !p.Types[0].Is(forms...) {
				p.Rule += "*"
			}
		})
		return proof
	}
}

// A direction is one of the two judgements of Figure 6.
type direction int

const (
	checked direction = iota
	synthesised
)

// A judgement of Figure 6 has a sequent, and a rule that derives it from the other direction.
type judgement struct{ sequent, coercion string }

var judgements = map[string][2]judgement{
	"term":  {checked: {"Γ ⊢ t ⇐ A", "mt"}, synthesised: {"Γ ⊢ t ⇒ A", "ct"}},
	"value": {checked: {"Γ ⊨ t ⇐ A", "mp"}, synthesised: {"Γ ⊨ t ⇒ A", "cp"}},
}

var (
	synthesisingRules = []string{"ax", "ie", "pe"}
	// These synthesise the type of their first premise. Every other premise is checked.
	eliminationRules = []string{"ie", "pe", "ne", "de"}
)

// bidirectional gives each judgement its direction, and adds mt, mp, ct and cp where two directions meet.
// Unification has already found the types that ct and cp would have to be given.
func bidirectional(p *kit.Proof, wanted direction) *kit.Proof {
	for i, premise := range p.Premises {
		if i == 0 && slices.Contains(eliminationRules, p.Rule) {
			p.Premises[i] = bidirectional(premise, synthesised)
		} else {
			p.Premises[i] = bidirectional(premise, checked)
		}
	}
	ways, hasDirections := judgements[p.Subject.Form.Sort]
	if !hasDirections {
		return p
	}
	given := checked
	if slices.Contains(synthesisingRules, p.Rule) {
		given = synthesised
	}
	p.Sequent = ways[given].sequent
	if given == wanted {
		return p
	}
	return &kit.Proof{
		Rule: ways[wanted].coercion, Sequent: ways[wanted].sequent,
		Assumed: p.Assumed, Subject: p.Subject, Types: p.Types, Premises: []*kit.Proof{p},
	}
}
