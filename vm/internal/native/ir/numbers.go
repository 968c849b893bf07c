package ir

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// number is an operand of arithmetic or of a comparison: a slot, or an immediate.
type number = Operand

func (b *builder) knownSmall(n number) bool { return n.IsConstant() || b.small.Has(n.Slot) }
func (b *builder) knownFloat(n number) bool { return !n.IsConstant() && b.float.Has(n.Slot) }

func (b *builder) wordOf(n number) Operand {
	if n.IsConstant() {
		return n
	}
	return b.value(n.Slot)
}

// unboxes reports whether this block's slots all have places for floats.
func (b *builder) unboxes() bool { return b.highest < FloatSlots }

// expectSmall goes to a label unless a number is a small integer.
func (b *builder) expectSmall(n number, otherwise Label) {
	if !b.knownSmall(n) {
		b.emit(Instruction{Op: UnlessSmall, A: b.boxed(n.Slot), Label: otherwise})
		b.isSmall(n.Slot)
	}
}

// guess settles the kinds of two numbers by what runs have shown, and reports false if guesses have failed here.
func (b *builder) guess(x, y number) bool {
	note, pair := b.notes[b.at], [...]number{x, y}
	if note.General {
		return b.knownFloat(x) && (b.knownFloat(y) || b.knownSmall(y)) || b.knownSmall(x) && b.knownFloat(y)
	}
	for i, n := range pair {
		switch {
		case b.knownSmall(n) || b.knownFloat(n):
		case note.Floats>>i&1 != 0 || note.Floats == 0 && b.knownFloat(pair[1-i]):
			b.emit(Instruction{Op: UnlessKind, A: b.boxed(n.Slot), Tag: heap.Word(heap.Float), Label: b.exit(Missed)})
			b.isFloat(n.Slot)
		default:
			b.expectSmall(n, b.exit(Missed))
		}
	}
	return true
}

// asFloat returns a number as a float, in a temporary if need be. It goes to a label if that is no float or small integer,
// or with exact set one that a float cannot hold.
func (b *builder) asFloat(n number, temporary Slot, exact bool, otherwise Label) Operand {
	convert := func() {
		in := Instruction{Op: Convert, To: temporary, A: b.wordOf(n)}
		if exact {
			in.Exit = otherwise
		}
		b.emit(in)
	}
	switch {
	case b.knownSmall(n):
		convert()
	case b.unboxed.Has(n.Slot):
		return n
	case b.knownFloat(n) && b.about(n.Slot).constant.IsConstant():
		return b.value(n.Slot)
	case b.knownFloat(n) && b.unboxes():
		b.emit(Instruction{Op: Unbox, To: n.Slot, A: n})
		b.unboxed |= Only(n.Slot)
		return n
	default:
		done := b.newLabel()
		b.emit(Instruction{Op: UnlessKind, A: b.boxed(n.Slot), Tag: heap.Word(heap.Float), Label: b.cold(func() {
			b.expectSmall(n, otherwise)
			convert()
			b.jump(done)
		})})
		b.emit(Instruction{Op: Unbox, To: temporary, A: n})
		b.mark(done)
	}
	return In(temporary)
}

// giveFloat emits an instruction whose result is a float, for the first operand. Unless bare is set it is boxed at once.
func (b *builder) giveFloat(in Instruction, bare bool) {
	if in.To = b.slot(1); bare && b.unboxes() {
		b.emit(in)
		b.isFloat(b.define(in.To))
		b.unboxed, b.absent = b.unboxed|Only(in.To), b.absent|Only(in.To)
		return
	}
	in.To = FirstTemporary
	b.emit(in)
	b.isFloat(b.compute(Instruction{Op: Box, A: In(FirstTemporary), Exit: b.giveUp()}))
}

func (b *builder) arithmetic() {
	op, operator, x, y := b.op(), bytecode.Op(b.detail()), In(b.slot(2)), In(b.slot(3))
	if op >= code.AddI {
		y = b.immediate(3)
	}
	floats := func(bare bool, otherwise Label) {
		first, second := b.asFloat(x, FirstTemporary, false, otherwise), b.asFloat(y, SecondTemporary, false, otherwise)
		b.giveFloat(Instruction{Op: Floats, Operator: operator, A: first, B: second, Exit: b.giveUp()}, bare)
	}
	integers := func(otherwise Label) {
		in := Instruction{Op: Integers, Operator: operator, A: b.wordOf(x), B: b.wordOf(y), Exit: otherwise, Fresh: !b.live[b.at].Has(b.slot(1))}
		if op == code.DivI || op == code.RemI {
			in.C, in.N = b.wide(4), int32(b.word(6))
		} else if divisor := in.B.Word; operator >= bytecode.Divide && in.B.IsConstant() && divisor.IsInt() && divisor.Int() >= 2 {
			// Such a constant has two words of the code, so the second is a free home.
			magic, shift := code.Reciprocal(uint64(divisor.Int()))
			in.C, in.N = Operand{Word: heap.Word(magic), Home: in.B.Home + 1}, int32(shift)
		}
		b.isSmall(b.compute(in))
	}
	settled := b.guess(x, y)
	switch hasFloat := b.knownFloat(x) || b.knownFloat(y); {
	case hasFloat && operator == bytecode.Remainder:
		b.callOut()
	case hasFloat:
		floats(true, b.giveUp())
	case settled:
		integers(b.exit(Missed))
	default:
		b.orCallOut(func(other Label) {
			done, notSmall := b.newLabel(), other
			// Both ways to the end must leave the same words in place.
			if b.putInPlace(Only(b.slot(2)) | Only(y.Slot)); operator != bytecode.Remainder {
				notSmall = b.cold(func() {
					floats(false, other)
					b.jump(done)
				})
			}
			b.expectSmall(x, notSmall)
			b.expectSmall(y, notSmall)
			integers(other)
			b.mark(done)
		})
		b.plain |= Only(b.slot(1))
	}
}

func (b *builder) compare() {
	operator, x, y := bytecode.Op(b.detail()&^code.JumpsIfHolds), In(b.slot(1)), b.compared()
	floats := func() Instruction {
		first, second := b.asFloat(x, FirstTemporary, true, b.giveUp()), b.asFloat(y, SecondTemporary, true, b.giveUp())
		return Instruction{Op: IfFloats, A: first, B: second, Exit: b.giveUp()}
	}
	words := func(op Op) Instruction { return Instruction{Op: op, A: b.wordOf(x), B: b.wordOf(y), Exit: b.giveUp()} }
	decide := func(in Instruction) {
		in.Relation, in.Label = code.Jumps(b.word(0)), b.branch(3)
		b.emit(in)
	}
	holds := func(kind heap.Kind) bool {
		return !y.IsConstant() && (b.about(x.Slot).constant.Word.Kind() == kind || b.about(y.Slot).constant.Word.Kind() == kind)
	}
	switch {
	case holds(heap.String):
		decide(words(IfTexts))
	case holds(heap.Data) && operator == bytecode.IfEqual:
		decide(words(IfDistinct))
	case b.knownFloat(x) || b.knownFloat(y):
		b.guess(x, y)
		decide(floats())
	case b.guess(x, y) && (b.knownFloat(x) || b.knownFloat(y)):
		decide(floats())
	case b.knownSmall(x) && b.knownSmall(y):
		if !b.choose(x, y) {
			decide(words(IfWords))
		}
	default:
		b.compareAny(x, y, operator, func(op Op) {
			if op == IfFloats {
				decide(floats())
			} else {
				decide(words(op))
			}
		})
	}
}

// compareAny picks the kind of comparison as it runs.
func (b *builder) compareAny(x, y number, operator bytecode.Op, decide func(Op)) {
	b.putInPlace(Only(x.Slot) | Only(y.Slot))
	done, known := b.newLabel(), b.facts
	way := func(op Op) func() {
		return func() {
			decide(op)
			b.jump(done)
		}
	}
	other := b.cold(way(IfFloats))
	unlessKind := func(kind heap.Kind, op Op) {
		next := other
		other = b.cold(func() {
			b.emit(Instruction{Op: UnlessKind, A: x, Tag: heap.Word(kind), Label: next})
			way(op)()
		})
	}
	if !y.IsConstant() && operator == bytecode.IfEqual {
		unlessKind(heap.Data, IfDistinct)
	}
	if !y.IsConstant() {
		unlessKind(heap.String, IfTexts)
	}
	b.expectSmall(x, other)
	b.expectSmall(y, other)
	decide(IfWords)
	b.mark(done)
	b.facts = known
}
