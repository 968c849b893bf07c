package ir

// Two ways round what costs a processor most: calls that return at once, and branches that it cannot predict.

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// baseCase is a test near the start of a block, one way out of which does nothing but return a value that is at hand.
type baseCase struct {
	test   reader
	jumps  bool // that way is the test's jump
	result Operand
}

// mostMatchesPassed is how far down a chain of matches a base case is looked for.
const mostMatchesPassed = 3

func (r reader) next() reader        { return reader{r.program, r.at + r.size()} }
func (r reader) toward(i int) reader { return reader{r.program, r.target(i)} }

func (r reader) compares() bool { return code.JumpLess <= r.op() && r.op() <= code.JumpUnequalI }

// assignment returns what an instruction copies to its first operand, if that is all that it does.
func (r reader) assignment() (Operand, bool) {
	switch r.op() {
	case code.Move:
		return In(r.slot(2)), true
	case code.Const:
		return r.wide(2), true
	}
	return Operand{}, false
}

func (r reader) returned() (Operand, bool) {
	if r.op() == code.Return {
		return In(r.slot(1)), true
	}
	value, ok := r.assignment()
	return value, ok && r.next().op() == code.Return && r.next().slot(1) == r.slot(1)
}

func baseCaseOf(start reader) (baseCase, bool) {
	if start.compares() {
		if result, ok := start.next().returned(); ok {
			return baseCase{start, false, result}, true
		}
		result, ok := start.toward(3).returned()
		return baseCase{start, true, result}, ok
	}
	// A value that has one tag fails every match for another.
	passed := map[uint32]bool{}
	for r := start; len(passed) < mostMatchesPassed && r.op().IsMatch() && r.slot(1) == start.slot(1) && !passed[r.word(2)]; r = r.toward(3) {
		if result, ok := r.next().returned(); ok && r.op() == code.Match0 {
			return baseCase{r, false, result}, true
		}
		passed[r.word(2)] = true
	}
	return baseCase{}, false
}

// orBaseCase emits a call, but first tries the callee's base case in place. That takes the step that the call would.
func (b *builder) orBaseCase(call Instruction) (tried bool) {
	base, ok := baseCaseOf(reader{b.program, int(call.At)})
	if !ok {
		return false
	}
	passed := func(o Operand) Operand {
		if o.IsConstant() {
			return o
		}
		return call.List[o.Slot].Operand
	}
	full, done := b.newLabel(), b.newLabel()
	if test := base.test; test.compares() {
		x, y := passed(In(test.slot(1))), passed(test.compared())
		for _, o := range []Operand{x, y} {
			if o.IsConstant() && !o.Word.IsInt() || !o.IsConstant() && !b.small.Has(o.Slot) {
				b.emit(Instruction{Op: UnlessSmall, A: o, Label: full})
			}
		}
		goesOn := code.Jumps(test.word(0))
		if base.jumps {
			goesOn ^= code.AnyRelation
		}
		b.emit(Instruction{Op: IfWords, A: x, B: y, Relation: goesOn, Label: full})
	} else {
		b.emit(Instruction{Op: UnlessTag, A: passed(In(test.slot(1))), Tag: heap.Word(test.word(2)), Label: full})
	}
	b.emit(Instruction{Op: TryEnter, Exit: full})
	b.emit(Instruction{Op: Move, To: call.Frame.Result, A: passed(base.result)})
	b.jump(done)
	b.mark(full)
	b.emit(call)
	b.mark(done)
	return true
}

// arm is one way out of a test, up to where it ends.
type arm struct {
	assigns bool
	to      Slot
	value   Operand
	end     int
}

// arms returns the ways to read the code from here as no more than one assignment.
func (r reader) arms() []arm {
	landing := func(r reader) int {
		if r.op() == code.Jump {
			return r.target(1)
		}
		return r.at
	}
	arms := []arm{{end: landing(r)}}
	if value, ok := r.assignment(); ok {
		arms = append(arms, arm{true, r.slot(1), value, landing(r.next())})
	}
	return arms
}

// choose does without the branch of a comparison of small integers, if that only decides what one slot gets.
func (b *builder) choose(x, y Operand) bool {
	for _, taken := range b.toward(3).arms() {
		for _, other := range b.next().arms() {
			switch {
			case taken.end != other.end:
			case taken.assigns && !other.assigns:
				return b.chooseBetween(x, y, taken, In(taken.to), code.Jumps(b.word(0)))
			case other.assigns && !taken.assigns:
				return b.chooseBetween(x, y, other, In(other.to), code.Jumps(b.word(0))^code.AnyRelation)
			case taken.assigns && taken.to == other.to:
				return b.chooseBetween(x, y, taken, other.value, code.Jumps(b.word(0)))
			}
		}
	}
	return false
}

func (b *builder) chooseBetween(x, y Operand, chosen arm, otherwise Operand, relation code.Relation) bool {
	for _, o := range []Operand{chosen.value, otherwise} {
		if o.IsConstant() && !o.Word.IsInt() || !b.knownSmall(o) {
			return false
		}
	}
	b.emit(Instruction{
		Op: Choose, A: b.wordOf(x), B: b.wordOf(y), Relation: relation,
		List: []Part{{Operand: b.wordOf(chosen.value)}, {Operand: b.wordOf(otherwise)}}, To: b.define(chosen.to),
	})
	b.isSmall(chosen.to)
	b.jump(b.edgeTo(chosen.end))
	b.reachable = false
	return true
}
