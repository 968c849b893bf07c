package canonical

import (
	"strconv"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
)

// An Explanation is in expressions of L_int, with no marks, that all name their variables alike.
type Explanation struct {
	// Forms are the canonical forms. They are nil if they are too large to write out.
	Forms [2]*kit.Term
	// The rest is set if the forms differ. Observation applies and projects the variable _, which stands for either.
	Observation *kit.Term
	// Given pairs each guard on the way to the difference with the injection that it is taken to be.
	Given   [][2]*kit.Term
	Results [2]*kit.Term
}

// Explain writes the comparison out.
func (c *Comparison) Explain() Explanation {
	w := writer{store: c.store, names: map[*node]*kit.Term{}, written: map[*node]*kit.Term{}, taken: map[string]bool{}, counts: map[string]int{}}
	for i, h := range c.hypotheses {
		w.names[c.store.intern(key{op: free, number: int32(i)})] = h.Name.Term()
		w.taken[h.Name.Text] = true
	}
	var e Explanation
	if w.forms(c.forms, &e) != nil {
		e.Forms = [2]*kit.Term{}
	}
	if !c.Equal() && w.difference(c.forms, &e) != nil {
		e.Observation = nil
	}
	return e
}

type writer struct {
	*store
	names, written map[*node]*kit.Term
	taken          map[string]bool
	counts         map[string]int
}

var wildcard = kit.Name{Kind: kit.Variable, Text: sums.Wildcard}

func (w *writer) forms(p *phase, e *Explanation) (err error) {
	defer kit.Recover(&err)
	e.Forms = [2]*kit.Term{w.phase(p, 0), w.phase(p, 1)}
	return nil
}

func (w *writer) difference(p *phase, e *Explanation) (err error) {
	defer kit.Recover(&err)
	e.Observation = sums.Lint().Build("μ⋆.⟨x ‖ e⟩", wildcard.Term(), w.observation(p))
	for p.op != branch {
		p = p.differing()
	}
	a, b := p.diagrams[0], p.diagrams[1]
	for guard := earliest(a, b); guard != nil; guard = earliest(a, b) {
		a1, a2 := branches(a, guard)
		b1, b2 := branches(b, guard)
		injection, payload := inl, leftPayload
		if a, b = a1, b1; a1 == b1 {
			a, b, injection, payload = a2, b2, inr, rightPayload
		}
		taken := w.intern(key{op: injection, a: w.intern(key{op: payload, a: guard})})
		e.Given = append(e.Given, [2]*kit.Term{w.expression(guard), w.expression(taken)})
	}
	e.Results = [2]*kit.Term{w.expression(a), w.expression(b)}
	return nil
}

func (p *phase) differing() *phase {
	if p.parts[0].differs {
		return p.parts[0]
	}
	return p.parts[1]
}

func (w *writer) observation(p *phase) *kit.Term {
	switch {
	case p.op == branch:
		return star()
	case p.op == lambda:
		return sums.Lint().Build("t · e", w.expression(p.variable), w.observation(p.differing()))
	case p.parts[0].differs:
		return sums.Lint().Build("π1 · e", w.observation(p.differing()))
	}
	return sums.Lint().Build("π2 · e", w.observation(p.differing()))
}

func (w *writer) name(n *node) *kit.Term {
	stem := "y"
	switch n.op {
	case free:
		stem = "x"
	case bound:
		stem = "z"
	}
	for w.names[n] == nil {
		w.counts[stem]++
		if text := stem + strconv.Itoa(w.counts[stem]); !w.taken[text] {
			w.names[n] = kit.Name{Kind: kit.Variable, Text: text}.Term()
		}
	}
	return w.names[n]
}

// scope writes a binder and its body.
func (w *writer) scope(variable *node, body func() *kit.Term) (binder, command *kit.Term) {
	x := w.name(variable)
	if command = asCommand(body()); !command.HasFree(x.Name) && variable.op != free {
		x = wildcard.Term()
	}
	return sums.Lint().Form("binder").New(x), command
}

func (w *writer) phase(p *phase, side int) *kit.Term {
	switch p.op {
	case lambda:
		return sums.Lint().Form("lambda").New(w.scope(p.variable, func() *kit.Term { return w.phase(p.parts[0], side) }))
	case pair:
		return sums.Lint().Form("pair").New(asCommand(w.phase(p.parts[0], side)), asCommand(w.phase(p.parts[1], side)))
	}
	return w.expression(p.diagrams[side])
}

func (w *writer) expression(n *node) *kit.Term {
	if n.height > kit.MaxDepth {
		panic(&kit.LimitError{Message: "the form is deeper than a term may be"})
	}
	if w.written[n] == nil {
		w.written[n] = w.write(n)
	}
	return w.written[n]
}

func (w *writer) write(n *node) *kit.Term {
	c := sums.Lint()
	switch n.op {
	case free, bound, leftPayload, rightPayload:
		return c.Form("variable").New(w.name(n))
	case lambda:
		return c.Form("lambda").New(w.scope(w.intern(key{op: bound, number: n.number}), func() *kit.Term { return w.expression(n.a) }))
	case pair:
		return c.Form("pair").New(asCommand(w.expression(n.a)), asCommand(w.expression(n.b)))
	case unit:
		return c.Form("unit").New()
	case tuple:
		return c.Form("tuple").New(w.expression(n.a), w.expression(n.b))
	case inl:
		return c.Form("inl").New(w.expression(n.a))
	case inr:
		return c.Form("inr").New(w.expression(n.a))
	case branch:
		x, left := w.scope(w.intern(key{op: leftPayload, a: n.a}), func() *kit.Term { return w.expression(n.b) })
		y, right := w.scope(w.intern(key{op: rightPayload, a: n.a}), func() *kit.Term { return w.expression(n.c) })
		return c.Form("mu").New(w.neutral(n.a, c.Form("case").New(x, left, y, right)))
	}
	return c.Form("mu").New(w.neutral(n, star()))
}

// neutral writes the command that gives n to a stack.
func (w *writer) neutral(n *node, stack *kit.Term) *kit.Term {
	c := sums.Lint()
	switch n.op {
	case apply:
		return w.neutral(n.a, c.Form("push").New(w.expression(n.b), stack))
	case first:
		return w.neutral(n.a, c.Form("fst").New(stack))
	case second:
		return w.neutral(n.a, c.Form("snd").New(stack))
	case leftFactor:
		return w.neutral(n.a, c.Build("μ̃(x, y).⟨x ‖ e⟩", w.name(n), wildcard.Term(), stack))
	case rightFactor:
		return w.neutral(n.a, c.Build("μ̃(y, x).⟨x ‖ e⟩", wildcard.Term(), w.name(n), stack))
	}
	return c.Form("cut").New(w.expression(n), stack)
}

func star() *kit.Term { return sums.Lint().Form("star").New() }

func asCommand(t *kit.Term) *kit.Term {
	if t.Is("mu") {
		return t.Args[0]
	}
	return sums.Lint().Form("cut").New(t, star())
}
