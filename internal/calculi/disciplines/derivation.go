package disciplines

import (
	"strconv"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A judgement is one step of a derivation, noted while its types are still being inferred.
type judgement struct {
	subject  *kit.Term
	typ      *typ // nil for a command
	assumed  []binding
	bindings int // how many are in scope
	premises []*judgement
}

// premise starts a premise of the current judgement, if one is being noted, until done is called.
func (k *checker) premise(subject *kit.Term, t *typ) (done func()) {
	outer := k.current
	if outer == nil {
		return func() {}
	}
	j := &judgement{subject: subject, typ: t, bindings: len(k.hidden)}
	for _, b := range k.hidden[outer.bindings:] {
		if b.name.Text != wildcard {
			j.assumed = append(j.assumed, binding{b.name, k.scope[b.name]})
		}
	}
	outer.premises = append(outer.premises, j)
	k.current = j
	return func() { k.current = outer }
}

// prove leaves out the premises about kinds, and the conversions of types.
func (l *language) prove(t *kit.Term) (*kit.Proof, error) {
	top := &judgement{}
	k := l.read(t).checkUnder(top, false)
	root := top.premises[0]
	root.assumed = k.free
	return k.writeProof(root), nil
}

func (k *checker) writeProof(j *judgement) *kit.Proof {
	defer k.unbind(len(k.hidden))
	proof := &kit.Proof{Rule: k.paperRule(j.subject), Subject: j.subject}
	for _, b := range j.assumed {
		h := kit.Hypothesis{Name: b.name}
		if b.name.Kind == kit.TypeVariable {
			k.bind(b.name, b.typ) // so that no quantifier takes its name
			h.Type = k.writeKind(&k.meter, b.typ.kind())
		} else {
			h.Type = k.writeJudged(b.typ)
		}
		proof.Assumed = append(proof.Assumed, h)
	}
	if j.typ != nil {
		proof.Types = []*kit.Term{k.writeJudged(j.typ)}
	}
	for _, premise := range j.premises {
		proof.Premises = append(proof.Premises, k.writeProof(premise))
	}
	return proof
}

// writeJudged adds the discipline in F, whose judgements have two levels.
func (k *checker) writeJudged(t *typ) *kit.Term {
	if k.isDual {
		return k.write(t)
	}
	return k.writeKinded(t)
}

// The rules that belong to no connective, by form. The paper gives those of section 4.5 no names.
var (
	functionalRules = map[string]string{"variable": "Var", "let": "Let", "nu": "ν", "mu": "μ", "jump": "Jump"}
	dualRules       = map[string]string{
		"cut": "Cut", "variable": "VR", "covariable": "VL", "mu": "AR", "mu-tilde": "AL", "nu": "RR", "nu-tilde": "RL",
	}
)

func (p *program) paperRule(t *kit.Term) string {
	rules, letters := functionalRules, [2]string{producer: "I", consumer: "E"}
	if p.isDual {
		rules, letters = dualRules, [2]string{producer: "R", consumer: "L"}
	}
	if rule, ok := rules[t.Form.Name]; ok {
		return rule
	}
	if isMatch(t) {
		owner := p.match(t).owner
		return owner.name + letters[owner.side().opposite()]
	}
	x := p.message(t).xtor
	rule := x.owner.name + letters[x.owner.side()]
	if len(x.owner.xtors) > 1 {
		rule += strconv.Itoa(x.index + 1)
	}
	return rule
}
