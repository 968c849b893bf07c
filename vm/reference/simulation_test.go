package reference

import (
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

// A translator maps the parts of a configuration pointwise into another calculus.
type translator struct {
	to string
	// suspend is set for the TJAM, whose arguments and bindings are terms and become thunks.
	suspend      bool
	terms        map[calculus.Term]calculus.Term
	environments map[*environment]*environment
}

func newTranslator(to string, suspend bool) *translator {
	return &translator{to, suspend, map[calculus.Term]calculus.Term{}, map[*environment]*environment{}}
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

// pf is PF. The paper moves an applicative context to the stack only around F p, which is the only
// place for one after its ↑↓ encoding. Doing so around any term extends the theorem to every program.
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

// reaches reports whether a machine goes from u to v in at least minSteps transitions.
func reaches(m machine, same *comparer, u, v configuration, minSteps int) bool {
	want := same.configuration(v)
	for n := 0; n < minSteps || same.configuration(u) != want; n++ {
		next := m.step(u)
		if next.rule == "" || n > 100 {
			return false
		}
		u = next.to
	}
	return true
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
				tr := newTranslator(target.calculus, test.from == "tjam")
				same := newComparer(test.theorem == "5.3")
				steps := history(t, test.from, program)
				for i, step := range steps[1:] {
					unused = slices.DeleteFunc(unused, func(rule string) bool { return rule == step.rule })
					if !reaches(target, same, test.translate(tr, steps[i].to), test.translate(tr, step.to), test.minSteps) {
						t.Fatalf("%s: the %s does not simulate step %d, %s", program, test.to, i+1, step.rule)
					}
				}
			}
			if len(unused) > 0 {
				t.Errorf("no sample uses %v", unused)
			}
		})
	}
}

// After the encoding, PF as the paper defines it and pf are the same.
func TestEncodedProgramsApplyOnlyWhatTheyForce(t *testing.T) {
	for _, program := range programs(t, "pvam") {
		encoded := must(program.Translate("cbpv", calculus.TranslateOptions{Variant: "encode"}))
		for _, step := range history(t, "pvam", encoded) {
			if focus := step.to.focus; focus.is("apply") && !focus.part(0).is("force") {
				t.Fatalf("%s reaches %s", encoded, focus.term)
			}
		}
		want := must(must(Paper("pvam", program, "")).ending(t.Context(), 0))
		if got := must(must(Paper("pvam", encoded, "")).ending(t.Context(), 0)); got != want {
			t.Fatalf("%s ends on %s, and its encoding on %s", program, want, got)
		}
	}
}

// The translation of F ⌊t⌋ binds a variable that the PVAM never has.
func TestTheorem53NeedsUnusedBindingsIgnored(t *testing.T) {
	program := must(calculus.Parse("test.term", []byte("calculus cbpv\nF ⌊⌈⌊⌈⌊λz.⌈z⌉⌋⌉⌋⌉⌋ to x.⌈x⌉")))
	steps := history(t, "pvam", must(program.Translate("cbpv", calculus.TranslateOptions{Variant: "encode"})))
	tr := newTranslator("lambda-kappa", false)
	u, v := tr.pf(steps[0].to), tr.pf(steps[1].to)
	for _, ignoreUnused := range []bool{false, true} {
		if reaches(machines["fjam"], newComparer(ignoreUnused), u, v, 0) != ignoreUnused {
			t.Errorf("with unused bindings ignored (%v), the opposite holds", ignoreUnused)
		}
	}
}

// Section 5 types the stacks of the CK machine, and each transition keeps the type of the whole.
func TestCKKeepsTypes(t *testing.T) {
	cbpv := calculi.All().Lookup("cbpv")
	for _, program := range programs(t, "ck") {
		typing := laws.Infer(t, cbpv, laws.Parse(t, cbpv, program.String()))
		for _, step := range history(t, "ck", program) {
			text := "⟨" + step.to.focus.term.String() + " | "
			for s := step.to.stack; s != nil; s = s.rest {
				if s.top.kind == binderFrame {
					text += "(" + s.top.name.Name() + "." + s.top.term.String() + ") · "
				} else {
					text += s.top.term.String() + " · "
				}
			}
			if err := cbpv.Check(laws.Parse(t, cbpv, text+"∘⟩"), typing); err != nil {
				t.Fatalf("%s loses its type at %s: %v", program, step.rule, err)
			}
		}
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
