package reference

import (
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

// A translator maps the parts of a configuration pointwise into another calculus.
type translator struct {
	to string
	// suspend is set for the TJAM, whose arguments and bindings are terms and become thunks.
	suspend      bool
	terms        map[calculus.Term]calculus.Term
	environments map[*environment]*environment
}

func (tr *translator) term(t calculus.Term) calculus.Term {
	if _, ok := tr.terms[t]; !ok {
		tr.terms[t] = must(t.Translate(tr.to, calculus.TranslateOptions{}))
	}
	return tr.terms[t]
}

func (tr *translator) closure(c closure) closure {
	return closure{tr.term(c.term), tr.environment(c.env)}
}

func (tr *translator) value(c closure) closure {
	c = tr.closure(c)
	if tr.suspend {
		c.term = must(calculus.Parse("thunk", []byte("calculus lambda-kappa\n⌊"+c.term.String()+"⌋")))
	}
	return c
}

func (tr *translator) environment(e *environment) *environment {
	if e != nil && tr.environments[e] == nil {
		tr.environments[e] = &environment{name: e.name, value: tr.value(e.value), outer: tr.environment(e.outer)}
	}
	return tr.environments[e]
}

func (tr *translator) frame(f frame) frame {
	switch f.kind {
	case argumentFrame:
		f.closure = tr.value(f.closure)
	case binderFrame:
		f.closure = tr.closure(f.closure)
	}
	return f
}

func (tr *translator) stack(s *stack) *stack {
	if s == nil {
		return nil
	}
	return tr.stack(s.rest).push(tr.frame(s.top))
}

// pointwise is FT and FQ.
func (tr *translator) pointwise(u configuration) configuration {
	v := configuration{mode: u.mode, focus: tr.closure(u.focus), list: tr.stack(u.list), target: tr.frame(u.target), stack: tr.stack(u.stack)}
	if u.mode == listMode {
		v.pending = tr.closure(u.pending)
	}
	return v
}

// fp is FP: the PVAM has no list mode, so the whole list goes on the stack at once.
func (tr *translator) fp(u configuration) configuration {
	if u.mode != listMode {
		return tr.pointwise(u)
	}
	frames, k := u.list, u.pending
	for ; k.is("cons"); k = k.part(1) {
		frames = frames.push(argument(k.part(0)))
	}
	if k.is("kappa") {
		frames = frames.push(k.binder(0, 1))
	}
	return tr.pointwise(u.evaluate(u.focus, plug(frames, u.stack)))
}

// pf is PF. The paper moves an applicative context to the stack only around F p; it must do so
// around any term, since the FJAM never shows part of a list on its stack.
func (tr *translator) pf(u configuration) configuration {
	t, s := u.focus, u.stack
	for ; u.mode == termMode && t.is("apply"); t = t.part(0) {
		s = s.push(argument(t.part(1)))
	}
	target := u.target
	switch {
	case u.mode == termMode && t.is("force"):
		t, target = t.part(0), frame{kind: forceFrame}
	case u.mode == termMode:
		return tr.pointwise(u.evaluate(t, s))
	}
	p := t.resolved()
	if target.kind == caseFrame && p.isInjection() {
		p, target = p.part(0).resolved(), target.branch(p)
	}
	switch {
	case target.kind == binderFrame && p.is("variable"):
		return tr.pointwise(u.bind(target, closure{term: p.term}, s))
	case target.kind == binderFrame:
		return tr.pointwise(u.bind(target, p, s))
	case p.is("thunk"):
		return tr.pointwise(u.evaluate(p.part(0), s))
	}
	return start(must(calculus.Parse("end", []byte("calculus lambda-kappa\n"+p.term.String()+" ε"))))
}

func TestSimulations(t *testing.T) {
	for _, test := range []struct {
		theorem, from, to string
		translate         func(*translator, configuration) configuration
		minSteps          int
		rules             string
	}{
		{"4.5", "tjam", "fjam", (*translator).pointwise, 1, "pop force cut let plug argument"},
		{"4.6", "qjam", "fjam", (*translator).pointwise, 1, "return call let push lookup bind inert"},
		{"5.3", "pvam", "fjam", (*translator).pf, 0, "to return force push pop case lookup enter bind inert case-inl case-inr"},
		{"5.5", "fjam", "pvam", (*translator).fp, 0, "return pop force cut let plug argument kappa lookup bind inert case-inl case-inr"},
	} {
		t.Run("Theorem "+test.theorem, func(t *testing.T) {
			unused, target := strings.Fields(test.rules), machines[test.to]
			for _, program := range programs(t, test.from) {
				tr := &translator{target.calculus, test.from == "tjam", map[calculus.Term]calculus.Term{}, map[*environment]*environment{}}
				same := newComparer(test.theorem == "5.3")
				steps := history(t, test.from, program)
				for i, step := range steps[1:] {
					unused = slices.DeleteFunc(unused, func(rule string) bool { return rule == step.rule })
					u, v := test.translate(tr, steps[i].to), same.configuration(test.translate(tr, step.to))
					for n := 0; n < test.minSteps || same.configuration(u) != v; n++ {
						next := target.step(u)
						if u = next.to; next.rule == "" || n > 100 {
							t.Fatalf("%s: the %s does not simulate step %d, %s", program, test.to, i+1, step.rule)
						}
					}
				}
			}
			if len(unused) > 0 {
				t.Errorf("no sample uses %v", unused)
			}
		})
	}
}

func TestMachinesEndAlike(t *testing.T) {
	for _, name := range []string{"tjam", "qjam", "fjam", "pvam"} {
		for _, program := range programs(t, name) {
			want := must(must(Paper(name, program, "")).ending(t.Context(), 0))
			for _, other := range []string{"fjam", "pvam", "ck"} {
				if got, err := must(Paper(other, program, "")).ending(t.Context(), 0); got != want {
					t.Fatalf("%s: the %s ends on %s, and the %s on %s (%v)", program, name, want, other, got, err)
				}
			}
		}
	}
}
