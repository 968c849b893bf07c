package disciplines

import (
	"iter"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// An outcome says what the operational semantics does with something: a step, or else it needs a
// variable or co-variable, or else it is an answer, or else it is stuck.
type outcome struct {
	rule     string
	result   *kit.Term // nil if there is no step
	needs    [2]kit.Name
	isAnswer bool // in F, a constructor or a λ under some shared bindings
}

func step(rule string, result *kit.Term) outcome { return outcome{rule: rule, result: result} }

func needing(x kit.Name) (o outcome) {
	o.needs[sideOfName(x)] = x
	return o
}

func (o outcome) steps() bool { return o.result != nil }

func (o outcome) demands(x kit.Name) bool { return o.needs[sideOfName(x)] == x }

// in puts the result of a step back in its slot.
func (o outcome) in(t *kit.Term, slot int) outcome {
	if o.steps() {
		o.result = t.With(slot, o.result)
	}
	return o
}

// reductions follows the operational semantics, and then rewrites what that leaves.
func (l *language) reductions(settings kit.Settings, t *kit.Term) iter.Seq[kit.Step] {
	return func(yield func(kit.Step) bool) {
		written := l.readAsWritten(t)
		flat := written.unnested()
		p := flat.annotated()
		if flat != written && !yield(kit.Step{Rule: "unnest", Result: flat.term()}) {
			return
		}
		if p != flat && !yield(kit.Step{Rule: "annotate", Result: p.term()}) {
			return
		}
		rewriter := newRewriter(p.contract)
		for {
			o := p.standard(p.body)
			if !o.steps() && !settings.Has("standard") {
				o = rewriter.anywhere(p.body)
			}
			if p.body = o.result; !o.steps() || !yield(kit.Step{Rule: o.rule, Result: p.term()}) {
				return
			}
		}
	}
}

// standard goes under the outermost μ or μ̃, which only names where the program's result goes.
func (p *program) standard(t *kit.Term) outcome {
	switch {
	case isAbstraction(t):
		return p.standard(t.Args[1]).in(t, 1)
	case !p.isDual:
		return p.evaluate(t)
	case t.Is("cut"):
		return p.execute(t)
	}
	return p.prepare(t)
}

func (p *program) contract(t *kit.Term) outcome {
	if isMatch(t) {
		if o := p.contractMatch(t); o.steps() {
			return o
		}
	}
	if p.isDual {
		return p.contractDual(t)
	}
	return p.contractFunctional(t)
}

func unfold(t *kit.Term) outcome {
	return step(pick(sideOf(t), "ν", "ν̃"), t.Args[1].Substitute(nameOf(t.Args[0]), t))
}

// meet gives a message whose arguments are values to a match.
func (p *program) meet(m message, against *kit.Term) outcome {
	clauses := p.match(against)
	if clauses.owner != m.owner {
		return outcome{}
	}
	return step(pick(m.owner.side(), "βp", "βq"), clauses.clauseFor(m.xtor).instantiate(m))
}

// A rewriter applies a rule at the leftmost outermost place where it can.
type rewriter struct {
	contract func(*kit.Term) outcome
	normal   map[*kit.Term]bool
}

func newRewriter(contract func(*kit.Term) outcome) rewriter {
	return rewriter{contract, map[*kit.Term]bool{}}
}

func (r rewriter) anywhere(t *kit.Term) outcome {
	if r.normal[t] {
		return outcome{}
	}
	o := r.contract(t)
	if o.steps() {
		return o
	}
	whole := mapParts(t, func(part *kit.Term) *kit.Term {
		if o.steps() {
			return part
		}
		if o = r.anywhere(part); o.steps() {
			return o.result
		}
		return part
	})
	if o.steps() {
		return step(o.rule, whole)
	}
	if len(r.normal) > 2*kit.MaxSize {
		clear(r.normal) // most of those terms are gone
	}
	r.normal[t] = true
	return outcome{}
}
