package native

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// unknown returns those of the operands that are not known to be small integers.
func (b *block) unknown(operands ...int) (unknown []int) {
	for _, i := range operands {
		if b.small&only(b.slot(i)) == 0 {
			unknown = append(unknown, i)
		}
	}
	return unknown
}

func (b *block) unlessSmall(operands []int, l x86.Label) {
	for _, i := range operands {
		b.TestByte(b.source(i), 1)
		b.JumpIf(x86.NotEqual, l)
	}
}

// expectSmall checks operands for small integers. In a program that has floats, anything else goes to the rare code
// that floats writes, which comes back; otherwise to the interpreter, and then the check settles all later ones.
// It reports whether the instruction is sure to have had small integers when it ends.
func (b *block) expectSmall(floats func(), operands ...int) bool {
	unknown := b.unknown(operands...)
	if len(unknown) > 0 && floats != nil && b.program.Floats {
		b.unlessSmall(unknown, b.later(floats))
		return false
	}
	if len(unknown) > 0 {
		b.unlessSmall(unknown, b.giveUp())
	}
	for _, i := range unknown {
		b.isSmall(i)
	}
	return true
}

// floatOperands loads two numbers into XMM0 and XMM1.
func (b *block) floatOperands(x, y x86.Operand, adjust int32) {
	b.move(rax, x)
	b.move(rcx, y)
	if adjust != 0 {
		b.DoImmediate(x86.Add, x86.Quad, rcx, adjust)
	}
	b.Call(b.shared[loadFloats])
	b.JumpIf(x86.NotEqual, b.giveUp())
}

var floatOperations = map[bytecode.Op]x86.Floating{
	bytecode.Add: x86.FloatAdd, bytecode.Subtract: x86.FloatSubtract, bytecode.Multiply: x86.FloatMultiply, bytecode.Divide: x86.FloatDivide,
}

func (b *block) floatArithmetic(op bytecode.Op, y x86.Operand) {
	const xmm0, xmm1, xmm2 = 0, 1, 2
	if b.floatOperands(b.source(2), y, 0); op == bytecode.Divide {
		b.Float(x86.FloatXor, xmm2, x86.In(xmm2))
		b.Float(x86.FloatCompare, xmm1, x86.In(xmm2))
		b.JumpIf(x86.Equal, b.giveUp())
	}
	b.Float(floatOperations[op], xmm0, x86.In(xmm1))
	b.reserve(heap.FloatSize, b.giveUp())
	b.move(object(next, 0), b.datum(b.at+1, uint64(heap.FloatHeader)))
	b.Float(x86.FloatStore, xmm0, object(next, 1))
	b.commit(uint32(heap.Float))
}

func (b *block) arithmetic(op code.Op) {
	_, detail := code.Head(b.word(0))
	kind, done, immediate := bytecode.Op(detail), b.NewLabel(), op >= code.AddI
	operands, y := []int{2, 3}, func() x86.Operand { return b.source(3) }
	if immediate {
		operands, y = operands[:1], func() x86.Operand { return b.immediate(3) }
	}
	var floats func()
	if kind != bytecode.Remainder {
		floats = func() {
			b.floatArithmetic(kind, y())
			b.Jump(done)
		}
	}
	small, result := b.expectSmall(floats, operands...), rax
	b.move(rax, b.source(2))
	switch kind {
	case bytecode.Add, bytecode.Subtract:
		operation := map[bytecode.Op]x86.Arithmetic{bytecode.Add: x86.Add, bytecode.Subtract: x86.Sub}[kind]
		if immediate {
			b.withImmediate(operation, x86.RAX, 3)
		} else {
			b.Do(operation, x86.Quad, x86.RAX, y())
		}
		b.JumpIf(x86.Overflow, b.giveUp())
	case bytecode.Multiply:
		b.Shift(x86.RightSigned, x86.Quad, x86.RAX, 1)
		b.Multiply(x86.RAX, y())
		b.JumpIf(x86.Overflow, b.giveUp())
	default:
		result = b.divide(kind == bytecode.Remainder, immediate, y())
	}
	b.move(b.target(1), result)
	if b.Bind(done); small {
		b.isSmall(1)
	}
	b.plain |= only(b.slot(1))
}

// divide divides RAX and returns where the result is. Tags cancel in a quotient and survive in a remainder.
func (b *block) divide(remainder, immediate bool, divisor x86.Operand) x86.Operand {
	result := rax
	if remainder {
		result = rdx
	}
	divided := b.NewLabel()
	if !immediate {
		// The divisors 0 and -1 are the interpreter's.
		b.move(rcx, divisor)
		b.Address(x86.RDX, x86.At(x86.RCX, 2))
		b.DoImmediate(x86.Cmp, x86.Quad, rdx, 2)
		b.JumpIf(x86.NotAbove, b.giveUp())
		b.Divide(rcx)
	} else {
		b.DoImmediate(x86.Cmp, x86.Quad, rax, 0)
		b.JumpIf(x86.Less, b.later(func() {
			b.Divide(divisor)
			b.Jump(divided)
		}))
		b.MultiplyWide(b.datum(b.at+4, uint64(b.word(4))|uint64(b.word(5))<<32))
		b.Shift(x86.Right, x86.Quad, x86.RDX, byte(b.word(6)))
		if b.move(rax, rdx); remainder {
			b.Multiply(x86.RAX, divisor)
			b.move(rdx, b.source(2))
			b.Do(x86.Sub, x86.Quad, x86.RDX, rax)
		}
	}
	if b.Bind(divided); !remainder {
		b.Do(x86.Add, x86.Quad, x86.RAX, rax)
	}
	return result
}

var (
	integerConditions = map[code.Op]x86.Condition{
		code.JumpLess: x86.Less, code.JumpAtMost: x86.NotGreater, code.JumpLessI: x86.Less, code.JumpAtLeastI: x86.NotLess,
		code.JumpEqual: x86.Equal, code.JumpUnequal: x86.NotEqual, code.JumpEqualI: x86.Equal, code.JumpUnequalI: x86.NotEqual,
	}
	floatConditions = map[bytecode.Op]x86.Condition{
		bytecode.IfLess: x86.Below, bytecode.IfAtMost: x86.NotAbove, bytecode.IfGreater: x86.Above, bytecode.IfAtLeast: x86.NotBelow,
	}
)

func (b *block) compare(op code.Op) {
	_, detail := code.Head(b.word(0))
	relation, done := bytecode.Op(detail&^code.JumpsIfHolds), b.NewLabel()
	immediate := op == code.JumpLessI || op == code.JumpAtLeastI || op >= code.JumpEqualI
	var taken x86.Label
	floats := func() {
		if !immediate {
			b.floatOperands(b.source(1), b.source(2), 0)
		} else if relation == bytecode.IfAtMost || relation == bytecode.IfGreater {
			b.floatOperands(b.source(1), b.immediate(2), -int32(heap.Int(1)))
		} else {
			b.floatOperands(b.source(1), b.immediate(2), 0)
		}
		b.Float(x86.FloatCompare, 0, x86.In(1))
		b.JumpIf(x86.Unordered, b.giveUp())
		if condition := floatConditions[relation]; detail&code.JumpsIfHolds != 0 {
			b.JumpIf(condition, taken)
		} else {
			b.JumpIf(condition^1, taken)
		}
		b.Jump(done)
	}
	decide := b.NewLabel()
	switch {
	case op >= code.JumpEqualI:
		b.expectSmall(nil, 1)
	case op >= code.JumpEqual:
		// Constructors without fields compare as words too.
		if unknown := b.unknown(1, 2); len(unknown) > 0 {
			b.unlessSmall(unknown, b.later(func() {
				b.unless(heap.Data, b.source(1), b.giveUp())
				b.unless(heap.Data, b.source(2), b.giveUp())
				b.move(rax, b.source(1))
				b.Do(x86.Cmp, x86.Long, x86.RAX, b.source(2))
				b.JumpIf(x86.NotEqual, decide)
				b.Shift(x86.Right, x86.Quad, x86.RAX, 32)
				b.JumpIf(x86.Equal, decide)
				b.Jump(b.giveUp())
			}))
		}
	case immediate:
		b.expectSmall(floats, 1)
	default:
		b.expectSmall(floats, 1, 2)
	}
	b.Bind(decide)
	if x := b.register(b.source(1), x86.RAX); immediate {
		b.withImmediate(x86.Cmp, x, 2)
	} else {
		b.Do(x86.Cmp, x86.Quad, x, b.source(2))
	}
	taken = b.branch(3)
	b.JumpIf(integerConditions[op], taken)
	b.Bind(done)
}
