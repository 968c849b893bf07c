package disciplines

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// A frame is a term of F that waits for one of its parts.
type frame struct {
	whole, part *kit.Term
	plug        func(*kit.Term) *kit.Term
}

func slotFrame(t *kit.Term, slot int) frame {
	return frame{t, t.Args[slot], func(part *kit.Term) *kit.Term { return t.With(slot, part) }}
}

// elimination returns the frame of a case, or of an observation whose arguments are values.
func (p *program) elimination(t *kit.Term) (frame, bool) {
	if t.Is("case", "empty case") {
		return slotFrame(t, 0), true
	}
	if !isMessage(t) {
		return frame{}, false
	}
	m := p.message(t)
	return frame{t, m.subject, func(part *kit.Term) *kit.Term {
		m.subject = part
		return p.send(m)
	}}, m.subject != nil
}

// evaluate is Figure 14.
func (p *program) evaluate(t *kit.Term) outcome {
	switch t.Form.Name {
	case "variable":
		return needing(nameOf(t))
	case "nu":
		return unfold(t)
	case "mu":
		return outcome{} // whatever is around it takes the step
	case "let":
		return p.evaluateLet(t)
	case "jump":
		if t.Args[0].Is("mu") {
			return rename(t)
		}
		return p.evaluate(t.Args[0]).in(t, 0)
	}
	if o := p.liftFirst(t); o.steps() {
		return o
	}
	f, eliminates := p.elimination(t)
	if !eliminates {
		return outcome{isAnswer: true}
	}
	if o := p.eliminate(f); o.steps() {
		return o
	}
	return p.evaluateIn(f)
}

func (p *program) evaluateLet(t *kit.Term) outcome {
	x, bound, body, s := nameOf(t.Args[0]), t.Args[1], t.Args[2], disciplineOf(t)
	rule := "βlet"
	if s == byNeed {
		if body.Is("mu") {
			inner := body.Args[1]
			return step("κμ", sink(slotFrame(t, 2), body.With(1, inner.With(0, p.mark(inner.Args[0])))))
		}
		if o := p.evaluate(body); !o.demands(x) {
			return o.in(t, 2)
		}
		if rule = "φlet"; isVariable(bound) {
			return needing(nameOf(bound))
		}
	}
	if p.isValue(bound, s) {
		return step(rule, body.Substitute(x, bound))
	}
	return p.evaluateIn(slotFrame(t, 1))
}

func (p *program) evaluateIn(f frame) outcome {
	if f.part.Is("mu") {
		return p.capture(f)
	}
	o := p.evaluate(f.part)
	centre := f.part
	for centre.Is("let") && disciplineOf(centre) == byNeed {
		centre = centre.Args[2]
	}
	switch {
	case o.steps():
		return step(o.rule, f.plug(o.result))
	case centre != f.part && (o.isAnswer || isVariable(centre) && f.whole.Is("let") && disciplineOf(f.whole) == byValue):
		return step("κF", p.commute(f))
	}
	return outcome{needs: o.needs}
}

// eliminate is βp and βq.
func (p *program) eliminate(f frame) outcome {
	switch {
	case isMessage(f.whole) && f.part.Is("object", "empty object"):
		return p.meet(p.message(f.whole), f.part)
	case isMatch(f.whole) && isMessage(f.part) && p.isValue(f.part, byValue):
		return p.meet(p.message(f.part), f.whole)
	}
	return outcome{}
}

func rename(jump *kit.Term) outcome {
	mu := jump.Args[0]
	return step("βμα", mu.Args[1].Substitute(nameOf(mu.Args[0]), jump.Args[1]))
}

// capture copies a frame to each jump to the μ inside it.
func (p *program) capture(f frame) outcome {
	result := fresh(kit.NewSupply(f.whole), consumer)
	body := f.part.Args[1].Replace(nameOf(f.part.Args[0]), []*kit.Term{f.whole}, func(jump *kit.Term) *kit.Term {
		return p.form("jump", f.plug(jump.Args[0]), result.Term())
	})
	return step("βμF", p.form("mu", p.bare(result), body))
}

// hole is a co-variable that no program can name. A jump to it marks where a frame is to go.
var hole = kit.Name{Kind: kit.Covariable, Text: "□"}

func (p *program) mark(t *kit.Term) *kit.Term { return p.form("jump", t, hole.Term()) }

// sink moves a frame to each mark in t, renaming what would capture its variables.
func sink(f frame, t *kit.Term) *kit.Term {
	return t.Replace(hole, []*kit.Term{f.whole}, func(mark *kit.Term) *kit.Term { return f.plug(mark.Args[0]) })
}

// commute moves a frame into the body of a let or the clauses of a case.
func (p *program) commute(f frame) *kit.Term {
	if f.part.Is("let") {
		return sink(f, f.part.With(2, p.mark(f.part.Args[2])))
	}
	m := p.match(f.part)
	for i, c := range m.clauses {
		m.clauses[i].body = p.mark(c.body)
	}
	return sink(f, p.matching(m))
}

// contractFunctional is Figure 4 and section 4.5 from left to right, without the rules that expand.
func (p *program) contractFunctional(t *kit.Term) outcome {
	switch {
	case t.Is("let"):
		return p.contractLet(t)
	case t.Is("jump") && t.Args[0].Is("mu"):
		return rename(t)
	case isIdleMu(t):
		return step("ημ", t.Args[1].Args[0])
	}
	if o := p.liftFirst(t); o.steps() {
		return o
	}
	f, eliminates := p.elimination(t)
	if !eliminates {
		return outcome{}
	}
	if o := p.eliminate(f); o.steps() {
		return o
	}
	return p.contractFrame(f)
}

// isIdleMu reports whether a term of F is μα. ⟨M ‖ α⟩, with no other jump to α.
func isIdleMu(t *kit.Term) bool {
	if !t.Is("mu") {
		return false
	}
	k, jump := nameOf(t.Args[0]), t.Args[1]
	return jump.Args[1].Name == k && !jump.Args[0].HasFree(k)
}

func (p *program) contractLet(t *kit.Term) outcome {
	x, bound, body, s := nameOf(t.Args[0]), t.Args[1], t.Args[2], disciplineOf(t)
	switch {
	case p.isValue(bound, s):
		return step("βlet", body.Substitute(x, bound))
	case isVariable(body) && nameOf(body) == x:
		return step("ηlet", bound)
	case s == byNeed && !body.HasFree(x):
		return step("δ", body)
	case s == byNeed && bound.Is("let") && disciplineOf(bound) == byNeed:
		return step("χ", p.commute(slotFrame(t, 1)))
	case s == byValue || bound.Is("mu", "let", "case", "empty case") && p.evaluate(body).demands(x):
		return p.contractFrame(slotFrame(t, 1))
	}
	return outcome{}
}

func (p *program) contractFrame(f frame) outcome {
	switch {
	case f.part.Is("mu"):
		return p.capture(f)
	case f.part.Is("let", "case", "empty case"):
		return step("κF", p.commute(f))
	}
	return outcome{}
}
