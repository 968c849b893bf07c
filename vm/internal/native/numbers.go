package native

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

func (b *block) integers(in *ir.Instruction, exit x86.Label) {
	result := rax
	switch in.Op {
	case ir.Integers:
		result = b.arithmetic(in, exit)
	case ir.Bits:
		b.bits(in, exit)
	case ir.Choose:
		b.put(rax, in.List[1].Operand)
		chosen := b.register(in.List[0].Operand, x86.RDX)
		b.with(x86.Cmp, b.register(in.A, x86.RCX), in.B)
		b.MoveIf(signed[in.Relation], x86.RAX, x86.In(chosen))
	case ir.OrderIntegers:
		b.with(x86.Cmp, b.register(in.A, x86.RAX), in.B)
		b.order(x86.Less, x86.Greater)
	case ir.OrderTexts:
		b.compareTexts(in, exit)
		b.order(x86.Below, x86.Above)
	}
	b.move(home(in.To), result)
}

// order puts -1, 0 or 1 in RAX, by the flags.
func (b *block) order(below, above x86.Condition) {
	b.Set(x86.Long, rax, 0)
	b.Set(x86.Quad, rcx, int32(heap.Int(-1)))
	b.MoveIf(below, x86.RAX, rcx)
	b.Set(x86.Long, rcx, int32(heap.Int(1)))
	b.MoveIf(above, x86.RAX, rcx)
}

// arithmetic returns where the result is.
func (b *block) arithmetic(in *ir.Instruction, exit x86.Label) x86.Operand {
	if in.Operator == bytecode.Divide || in.Operator == bytecode.Remainder {
		return b.divide(in, exit)
	}
	if own, ok := home(in.To).Register(); ok && in.A == ir.In(in.To) && in.B != in.A && in.Operator != bytecode.Multiply {
		do, undo := x86.Add, x86.Sub
		if in.Operator == bytecode.Subtract {
			do, undo = undo, do
		}
		b.with(do, own, in.B)
		b.JumpIf(x86.Overflow, b.later(func() {
			b.with(undo, own, in.B)
			b.Jump(exit)
		}))
		return x86.In(own)
	}
	// The result's own register can serve if an exit has no need of what it holds.
	r := x86.RAX
	if own, ok := home(in.To).Register(); ok && in.Fresh {
		r = own
	}
	switch b.put(x86.In(r), in.A); in.Operator {
	case bytecode.Add:
		b.with(x86.Add, r, in.B)
	case bytecode.Subtract:
		b.with(x86.Sub, r, in.B)
	default:
		b.Shift(x86.RightSigned, x86.Quad, r, 1)
		b.Multiply(r, b.place(in.B))
	}
	b.JumpIf(x86.Overflow, exit)
	return x86.In(r)
}

// divide returns where the result is. Tags cancel in a quotient and survive in a remainder.
func (b *block) divide(in *ir.Instruction, exit x86.Label) x86.Operand {
	remainder, divisor, divided := in.Operator == bytecode.Remainder, b.place(in.B), b.NewLabel()
	if b.put(rax, in.A); !in.C.IsConstant() {
		// The divisors 0 and -1 are the interpreter's.
		b.move(rcx, divisor)
		b.Address(x86.RDX, x86.At(x86.RCX, 2))
		b.DoImmediate(x86.Cmp, x86.Quad, rdx, 2)
		b.JumpIf(x86.NotAbove, exit)
		b.Divide(rcx)
	} else {
		b.DoImmediate(x86.Cmp, x86.Quad, rax, 0)
		b.JumpIf(x86.Less, b.later(func() {
			b.Divide(divisor)
			b.Jump(divided)
		}))
		b.MultiplyWide(b.place(in.C))
		b.Shift(x86.Right, x86.Quad, x86.RDX, byte(in.N))
		if b.move(rax, rdx); remainder {
			b.Multiply(x86.RAX, divisor)
			b.put(rdx, in.A)
			b.Do(x86.Sub, x86.Quad, x86.RDX, rax)
		}
	}
	if b.Bind(divided); remainder {
		return rdx
	}
	b.Do(x86.Add, x86.Quad, x86.RAX, rax)
	return rax
}

var bitOperations = map[bytecode.Primitive]x86.Arithmetic{bytecode.BitAnd: x86.And, bytecode.BitOr: x86.Or, bytecode.BitXor: x86.Xor}

// bits leaves the result in RAX.
func (b *block) bits(in *ir.Instruction, exit x86.Label) {
	p := bytecode.Primitive(in.N)
	if b.put(rax, in.B); p != bytecode.ShiftLeft && p != bytecode.ShiftRight {
		b.with(bitOperations[p], x86.RAX, in.A)
		return
	}
	b.put(rcx, in.A)
	b.Shift(x86.Right, x86.Quad, x86.RCX, 1)
	b.DoImmediate(x86.Cmp, x86.Quad, rcx, 64)
	b.JumpIf(x86.NotBelow, exit)
	if p == bytecode.ShiftRight {
		b.ShiftByRCX(x86.RightSigned, x86.RAX)
		b.DoImmediate(x86.And, x86.Quad, rax, ^1)
		return
	}
	b.ShiftByRCX(x86.Left, x86.RAX)
	b.move(rdx, rax)
	b.ShiftByRCX(x86.RightSigned, x86.RDX)
	b.with(x86.Cmp, x86.RDX, in.B)
	b.JumpIf(x86.NotEqual, exit)
}

// The first XMM register is scratch, the next two are the temporaries, and the rest serve the first slots.
const (
	scratchFloat   x86.Register = 0
	firstSlotFloat              = 3
	floatRegisters              = 16 - firstSlotFloat
)

func floatHome(slot ir.Slot) x86.Operand {
	if slot < floatRegisters {
		return x86.In(x86.Register(firstSlotFloat + slot))
	}
	return stateFloat(int(slot))
}

func floatPlace(o ir.Operand) x86.Operand {
	if o.IsConstant() {
		return x86.At(heapBase, int32(8*(o.Word.Offset()+1)))
	}
	return floatHome(o.Slot)
}

// moveFloat changes the scratch register if both places are in memory.
func (b *block) moveFloat(to, from x86.Operand) {
	target, toRegister := to.Register()
	source, fromRegister := from.Register()
	switch {
	case to == from:
	case toRegister && fromRegister:
		b.Float(x86.FloatMove, target, from)
	case toRegister:
		b.Float(x86.FloatLoad, target, from)
	case fromRegister:
		b.Float(x86.FloatStore, source, to)
	default:
		b.Float(x86.FloatLoad, scratchFloat, from)
		b.Float(x86.FloatStore, scratchFloat, to)
	}
}

func (b *block) moveFloats(list []ir.Part) {
	var moves []transport
	for _, part := range list {
		moves = append(moves, transport{floatHome(ir.Slot(part.Index)), floatPlace(part.Operand)})
	}
	shuffle(moves, floatHome(ir.FirstTemporary), b.moveFloat)
}

func (b *block) floatRegister(o ir.Operand, spare x86.Register) x86.Register {
	if r, ok := floatPlace(o).Register(); ok {
		return r
	}
	b.moveFloat(x86.In(spare), floatPlace(o))
	return spare
}

var floatOperations = map[bytecode.Op]x86.Floating{
	bytecode.Add: x86.FloatAdd, bytecode.Subtract: x86.FloatSubtract, bytecode.Multiply: x86.FloatMultiply, bytecode.Divide: x86.FloatDivide,
}

func (b *block) floats(in *ir.Instruction, exit x86.Label) {
	if in.Op == ir.Box {
		b.reserve(heap.FloatSize, exit)
		b.move(object(next, 0), stateFloatHeader)
		b.moveFloat(object(next, 1), floatPlace(in.A))
		b.commit(in.To, uint32(heap.Float), heap.FloatSize)
		return
	}
	if in.Op == ir.Floor {
		b.floor(in, exit)
		return
	}
	r, direct := floatHome(in.To).Register()
	if !direct || in.Op == ir.Floats && floatPlace(in.B) == x86.In(r) && floatPlace(in.A) != x86.In(r) {
		r = scratchFloat
	}
	switch in.Op {
	case ir.Unbox:
		b.offsetOf(x86.RAX, b.place(in.A))
		b.Float(x86.FloatLoad, r, object(x86.RAX, 1))
	case ir.Convert:
		b.convert(r, in.A, exit)
	case ir.Sqrt:
		b.moveFloat(x86.In(r), floatPlace(in.A))
		b.Float(x86.FloatSqrt, r, x86.In(r))
	case ir.Floats:
		if in.Operator == bytecode.Divide {
			b.Float(x86.FloatXor, scratchFloat, x86.In(scratchFloat))
			b.Float(x86.FloatCompare, scratchFloat, floatPlace(in.B))
			b.JumpIf(x86.Equal, exit)
		}
		if b.moveFloat(x86.In(r), floatPlace(in.A)); in.Operator != bytecode.Move {
			b.Float(floatOperations[in.Operator], r, floatPlace(in.B))
		}
	}
	b.moveFloat(floatHome(in.To), x86.In(r))
}

func (b *block) convert(r x86.Register, integer ir.Operand, inexact x86.Label) {
	b.put(rax, integer)
	if inexact != 0 && !(integer.IsConstant() && harmless(integer.Word)) {
		b.move(rdx, rax)
		b.Shift(x86.Left, x86.Quad, x86.RDX, 11)
		b.Shift(x86.RightSigned, x86.Quad, x86.RDX, 11)
		b.Do(x86.Cmp, x86.Quad, x86.RDX, rax)
		b.JumpIf(x86.NotEqual, inexact)
	}
	b.Shift(x86.RightSigned, x86.Quad, x86.RAX, 1)
	b.Float(x86.FloatXor, r, x86.In(r))
	b.Float(x86.FloatFromInteger, r, rax)
}

// floor relies on a float that is out of range becoming the least integer, which then overflows.
func (b *block) floor(in *ir.Instruction, exit x86.Label) {
	whole := b.NewLabel()
	b.Float(x86.FloatToInteger, x86.RAX, floatPlace(in.A))
	b.move(rdx, rax)
	b.Do(x86.Add, x86.Quad, x86.RDX, rax)
	b.JumpIf(x86.Overflow, exit)
	b.Float(x86.FloatXor, scratchFloat, x86.In(scratchFloat))
	b.Float(x86.FloatFromInteger, scratchFloat, rax)
	b.Float(x86.FloatCompare, scratchFloat, floatPlace(in.A))
	b.JumpIf(x86.NotAbove, whole)
	b.DoImmediate(x86.Sub, x86.Quad, rdx, int32(heap.Int(1)))
	b.Bind(whole)
	b.move(home(in.To), rdx)
}
