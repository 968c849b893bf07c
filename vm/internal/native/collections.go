package native

// The quick cases of strings, arrays and tables. Their layouts are those of packages heap and primitive.

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

func (b *block) collections(in *ir.Instruction, exit x86.Label) {
	switch in.Op {
	case ir.TextLength:
		b.asciiBytes(in.A, exit)
		b.Do(x86.Add, x86.Quad, x86.RDX, rdx)
		b.move(home(in.To), rdx)
	case ir.Slice:
		b.slice(in, exit)
	case ir.GetItem:
		index := b.slots(in.B, in.A, exit)
		b.Address(x86.RAX, object(x86.RAX, 1))
		b.move(home(in.To), x86.Indexed(x86.RAX, index, 2, 0))
	case ir.SetItem:
		b.move(rcx, x86.In(b.slots(in.C, in.A, exit)))
		b.Shift(x86.Right, x86.Quad, x86.RCX, 1)
		b.Address(x86.RAX, x86.Indexed(x86.RAX, x86.RCX, 0, 1))
		b.store(in.B, exit)
	case ir.PushItem:
		b.pushItem(in, exit)
	case ir.GetEntry:
		b.getEntry(in, exit)
	case ir.SetEntry:
		b.entryFor(in.A, in.C)
		b.ifZero(x86.RAX, exit)
		b.DoImmediate(x86.Add, x86.Quad, rax, primitive.ValueSlot)
		b.store(in.B, exit)
	}
}

// asciiBytes puts the address of an ASCII string's bytes in RAX, and their number in RDX.
func (b *block) asciiBytes(text ir.Operand, exit x86.Label) {
	const asciiString = int32(heap.ASCIIBit) | int32(heap.String)
	place, done := b.place(text), b.NewLabel()
	b.offsetOf(x86.RAX, place)
	b.testBits(place, int32(heap.ViewBit|heap.ASCIIBit|0xff), asciiString, x86.RDX)
	b.JumpIf(x86.NotEqual, b.later(func() {
		b.DoImmediate(x86.Cmp, x86.Long, rdx, asciiString|int32(heap.ViewBit))
		b.JumpIf(x86.NotEqual, exit)
		b.move(rcx, object(x86.RAX, 1))
		b.move(rdx, object(x86.RAX, 2))
		b.Do(x86.Sub, x86.Quad, x86.RDX, rcx)
		b.Shift(x86.Right, x86.Quad, x86.RDX, 1)
		b.Shift(x86.Right, x86.Quad, x86.RCX, 1)
		b.Load(x86.Long, x86.RAX, upperHalf(x86.RAX, 0))
		b.Address(x86.RAX, object(x86.RAX, 1))
		b.Do(x86.Add, x86.Quad, x86.RAX, rcx)
		b.Jump(done)
	}))
	b.Load(x86.Long, x86.RDX, upperHalf(x86.RAX, 0))
	b.Address(x86.RAX, object(x86.RAX, 1))
	b.Bind(done)
}

// slice reads a whole word, for which the heap's slack makes room.
func (b *block) slice(in *ir.Instruction, exit x86.Label) {
	b.reserve(2, exit)
	b.asciiBytes(in.C, exit)
	b.Do(x86.Add, x86.Quad, x86.RDX, rdx)
	b.put(rcx, in.B)
	b.Do(x86.Cmp, x86.Quad, x86.RCX, rdx)
	b.MoveIf(x86.Less, x86.RDX, rcx)
	b.put(rcx, in.A)
	b.DoImmediate(x86.Cmp, x86.Quad, rcx, 0)
	b.JumpIf(x86.Less, exit)
	b.Do(x86.Sub, x86.Quad, x86.RDX, rcx)
	b.DoImmediate(x86.Cmp, x86.Quad, rdx, int32(heap.Int(primitive.QuickSlice)))
	b.JumpIf(x86.Above, exit)
	b.Shift(x86.Right, x86.Quad, x86.RCX, 1)
	b.move(rax, x86.Indexed(x86.RAX, x86.RCX, 0, 0))
	b.Store(object(next, 1), x86.RAX)
	b.Shift(x86.Left, x86.Quad, x86.RDX, 31)
	b.DoImmediate(x86.Or, x86.Quad, rdx, int32(heap.RawHeader))
	b.Store(object(next, 0), x86.RDX)
	b.Address(x86.RDX, x86.At(next, 2))
	b.commit(in.To, uint32(heap.ASCIIBit)|uint32(heap.String))
}

// compareTexts sets the flags as two short strings compare, unsigned.
func (b *block) compareTexts(in *ir.Instruction, exit x86.Label) {
	if b.compareWithShort(in, exit) {
		return
	}
	b.put(rax, in.A)
	b.put(rcx, in.B)
	b.Call(b.shared[orderTexts])
	b.DoImmediate(x86.Cmp, x86.Long, rdx, 0)
	b.JumpIf(x86.NotEqual, exit)
	b.Do(x86.Cmp, x86.Quad, x86.RAX, rcx)
}

func (b *batch) expectFlat(text x86.Operand, scratch x86.Register, otherwise x86.Label) {
	b.testBits(text, int32(heap.ViewBit|0xff), int32(heap.String), scratch)
	b.JumpIf(x86.NotEqual, otherwise)
}

// compareWithShort does in line what most tests of a string against a constant come to: they have the same length,
// or only equality is asked. It reports false, having written nothing, if neither is such a constant.
func (b *block) compareWithShort(in *ir.Instruction, exit x86.Label) bool {
	subject, constant := in.A, in.B
	if !constant.IsConstant() {
		subject, constant = constant, subject
	}
	if !constant.IsConstant() || constant.Word.Kind() != heap.String {
		return false
	}
	size := int32(b.program.Constants[constant.Word.Offset()].Offset())
	if size > 8 {
		return false
	}
	done := b.NewLabel()
	b.expectFlat(b.place(subject), x86.RAX, exit)
	b.offsetOf(x86.RDX, b.place(subject))
	b.DoImmediate(x86.Cmp, x86.Long, upperHalf(x86.RDX, 0), size)
	if onlyEquality := in.Relation == code.Level || in.Relation == code.Below|code.Above; onlyEquality {
		b.JumpIf(x86.NotEqual, done)
	} else {
		b.JumpIf(x86.NotEqual, b.later(func() {
			b.put(rax, in.A)
			b.put(rcx, in.B)
			b.Call(b.shared[orderTexts])
			b.Do(x86.Cmp, x86.Quad, x86.RAX, rcx)
			b.Jump(done)
		}))
	}
	if size > 0 {
		first, second := x86.RAX, x86.RCX
		if subject != in.A {
			first, second = second, first
		}
		b.move(x86.In(first), object(x86.RDX, 1))
		b.move(x86.In(second), x86.At(heapBase, int32(8*(constant.Word.Offset()+1))))
		for _, r := range []x86.Register{first, second} {
			b.ReverseBytes(r)
			b.Shift(x86.Right, x86.Quad, r, byte(64-8*size))
		}
		b.Do(x86.Cmp, x86.Quad, x86.RAX, rcx)
	}
	b.Bind(done)
	return true
}

// keep saves some registers for a routine to use, and returns what restores them and returns.
func (b *batch) keep(registers ...x86.Register) (finish func()) {
	for i, r := range registers {
		b.Store(stateSpare(i), r)
	}
	return func() {
		for i, r := range registers {
			b.Load(x86.Quad, r, stateSpare(i))
		}
		b.Return()
	}
}

// writeOrderTexts follows the interpreter's loop.
func (b *batch) writeOrderTexts() {
	refuse, tooLong, last, decided := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
	rbx := x86.In(x86.RBX)
	leading := func(i int) {
		b.move(rax, object(x86.RSI, i))
		b.move(rbx, object(x86.RDI, i))
		b.ReverseBytes(x86.RAX)
		b.ReverseBytes(x86.RBX)
	}
	b.Align(16)
	b.begin(orderTexts)
	b.expectFlat(rax, x86.RDX, refuse)
	b.expectFlat(rcx, x86.RDX, refuse)
	finish := b.keep(x86.RBX, x86.RSI, x86.RDI)
	b.offsetOf(x86.RSI, rax)
	b.offsetOf(x86.RDI, rcx)
	b.Load(x86.Long, x86.RCX, upperHalf(x86.RSI, 0))
	b.Load(x86.Long, x86.RDX, upperHalf(x86.RDI, 0))
	b.Do(x86.Cmp, x86.Quad, x86.RDX, rcx)
	b.MoveIf(x86.Below, x86.RCX, rdx)
	b.DoImmediate(x86.Cmp, x86.Long, rcx, primitive.QuickText)
	b.JumpIf(x86.Above, tooLong)
	level := b.NewLabel()
	b.ifZero(x86.RCX, level)
	leading(1)
	b.DoImmediate(x86.Cmp, x86.Long, rcx, 8)
	b.JumpIf(x86.NotAbove, last)
	b.Do(x86.Cmp, x86.Quad, x86.RAX, rbx)
	b.JumpIf(x86.NotEqual, decided)
	leading(2)
	// The shift is by 64 less eight times the length, of which only six bits count.
	b.Bind(last)
	b.Shift(x86.Left, x86.Long, x86.RCX, 3)
	b.DoImmediate(x86.Xor, x86.Long, rcx, -1)
	b.DoImmediate(x86.Add, x86.Long, rcx, 1)
	b.ShiftByRCX(x86.Right, x86.RAX)
	b.ShiftByRCX(x86.Right, x86.RBX)
	b.Do(x86.Cmp, x86.Quad, x86.RAX, rbx)
	b.JumpIf(x86.NotEqual, decided)
	b.Bind(level)
	b.Load(x86.Long, x86.RAX, upperHalf(x86.RSI, 0))
	b.move(rbx, rdx)
	b.Bind(decided)
	b.move(rcx, rbx)
	b.Set(x86.Long, rdx, 0)
	finish()
	b.Bind(tooLong)
	finish() // RDX is a length, which is not 0
	b.Bind(refuse)
	b.Set(x86.Long, rdx, 1)
	b.Return()
}

// slots puts in RAX the index in the heap of an array's slots, and returns a register with an index that is in range.
func (b *block) slots(array, index ir.Operand, exit x86.Label) x86.Register {
	b.offsetOf(x86.RAX, b.place(array))
	r := b.register(index, x86.RCX)
	b.Do(x86.Cmp, x86.Quad, r, object(x86.RAX, primitive.LengthAt))
	b.JumpIf(x86.NotBelow, exit)
	b.Load(x86.Long, x86.RAX, upperHalf(x86.RAX, primitive.SlotsAt))
	return r
}

func (b *block) pushItem(in *ir.Instruction, exit x86.Label) {
	b.offsetOf(x86.RAX, b.place(in.B))
	b.move(rcx, object(x86.RAX, primitive.LengthAt))
	b.Load(x86.Long, x86.RAX, upperHalf(x86.RAX, primitive.SlotsAt))
	b.Do(x86.Cmp, x86.Quad, x86.RCX, object(x86.RAX, 0))
	b.JumpIf(x86.NotBelow, exit)
	b.Shift(x86.Right, x86.Quad, x86.RCX, 1)
	b.Address(x86.RAX, x86.Indexed(x86.RAX, x86.RCX, 0, 1))
	b.store(in.A, exit)
	b.offsetOf(x86.RAX, b.place(in.B))
	b.DoImmediate(x86.Add, x86.Quad, object(x86.RAX, primitive.LengthAt), int32(heap.Int(1)))
}

func (b *block) entryFor(key, table ir.Operand) {
	b.put(rax, key)
	b.put(rcx, table)
	b.Call(b.shared[findEntry])
}

func (b *block) getEntry(in *ir.Instruction, exit x86.Label) {
	missing, done, absent := b.NewLabel(), b.NewLabel(), heap.None
	b.entryFor(in.A, in.B)
	if b.ifZero(x86.RAX, missing); in.N != 0 {
		absent = heap.False
		b.Set(x86.Quad, home(in.To), int32(heap.True))
	} else {
		b.reserve(1, exit)
		b.move(object(next, 0), object(x86.RAX, primitive.ValueSlot))
		b.commit(in.To, uint32(heap.Some))
	}
	b.Jump(done)
	b.Bind(missing)
	b.Set(x86.Quad, home(in.To), int32(absent))
	b.Bind(done)
}

// writeFindEntry follows primitive's search. A removed entry has the identity of no small integer.
func (b *batch) writeFindEntry() {
	key, index, mask, slots := x86.RBX, x86.RSI, x86.RDI, x86.R8
	done := b.NewLabel()
	b.Align(16)
	b.begin(findEntry)
	finish := b.keep(key, index, mask, slots)
	b.move(x86.In(key), rax)
	b.Shift(x86.Right, x86.Quad, x86.RCX, 32)
	b.Load(x86.Long, slots, upperHalf(x86.RCX, primitive.SlotsAt))
	b.Load(x86.Long, index, upperHalf(x86.RCX, primitive.IndexAt))
	b.Load(x86.Long, mask, upperHalf(index, 0))
	b.Address(index, object(index, 1))
	b.Set(x86.Long, rax, 0)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(mask), 4)
	b.JumpIf(x86.Less, done)
	b.move(rax, x86.In(key))
	for _, seeds := range [][2]int{{0, 1}, {1, 0}} {
		b.Do(x86.Xor, x86.Quad, x86.RAX, stateSeed(seeds[0]))
		b.MultiplyWide(stateSeed(seeds[1]))
		b.Do(x86.Xor, x86.Quad, x86.RAX, rdx)
	}
	b.move(rcx, rax) // the hash drops two bits, and a place takes four bytes
	again := b.label()
	b.Do(x86.And, x86.Quad, x86.RCX, x86.In(mask))
	b.Load(x86.Long, x86.RAX, x86.Indexed(index, x86.RCX, 0, 0))
	b.ifZero(x86.RAX, done)
	b.DoImmediate(x86.Add, x86.Quad, rcx, 4)
	b.Address(x86.RAX, x86.Indexed(slots, x86.RAX, 2, 1-primitive.EntrySize))
	b.Do(x86.Cmp, x86.Quad, key, object(x86.RAX, primitive.IdentitySlot))
	b.JumpIf(x86.NotEqual, again)
	b.Bind(done)
	finish()
}
