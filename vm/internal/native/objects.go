package native

import (
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// reserve checks that n words fit at next. It changes RDX.
func (b *batch) reserve(n int, full x86.Label) {
	b.Address(x86.RDX, x86.At(next, int32(n)))
	b.Do(x86.Cmp, x86.Quad, x86.RDX, stateLimit)
	b.JumpIf(x86.Above, full)
}

// refer makes some reserved words an object, and puts a reference to it in r. Tags are the loader's own numbers, so they may stand in the code.
func (b *batch) refer(r x86.Register, tag uint32, words int) {
	b.Load(x86.Quad, r, x86.In(next))
	b.Shift(x86.Left, x86.Quad, r, 32)
	if int32(tag) >= 0 {
		b.DoImmediate(x86.Or, x86.Quad, x86.In(r), int32(tag))
	} else {
		b.Set(x86.Long, rcx, int32(tag))
		b.Do(x86.Or, x86.Quad, r, rcx)
	}
	b.DoImmediate(x86.Add, x86.Quad, x86.In(next), int32(words))
}

// commit is refer for a slot.
func (b *block) commit(to ir.Slot, tag uint32, words int) {
	r, direct := home(to).Register()
	if !direct {
		r = x86.RAX
	}
	b.refer(r, tag, words)
	b.move(home(to), x86.In(r))
}

func (b *block) objects(in *ir.Instruction, exit x86.Label) {
	switch in.Op {
	case ir.Copy:
		b.copyRecord(in, exit)
	case ir.Unpack:
		b.offsetOf(x86.RAX, b.place(in.A))
		for _, field := range in.List {
			b.move(home(field.Slot), object(x86.RAX, int(field.Index)))
		}
	case ir.Store:
		b.offsetOf(x86.RAX, b.place(in.A))
		b.DoImmediate(x86.Add, x86.Quad, rax, in.N)
		b.store(in.B, exit)
	case ir.FindField:
		b.findField(in, exit)
	case ir.Tie:
		b.offsetOf(x86.RAX, b.place(in.A))
		b.Do(x86.Cmp, x86.Quad, x86.RAX, stateYoung)
		b.JumpIf(x86.Below, exit)
		b.put(object(x86.RAX, int(in.N)), in.B)
	case ir.Child:
		b.child(in, exit)
	case ir.Width:
		b.width(in, exit)
	}
}

func allocatedWords(in *ir.Instruction) int {
	if in.Tag.IsState() {
		return 1 + len(in.List)
	}
	return len(in.List)
}

// allocate checks for room once for a run of allocations, of which it is given the rest.
func (b *block) allocate(in *ir.Instruction, rest []ir.Instruction) {
	if !b.hasRoom {
		words := allocatedWords(in)
		for i := 0; i < len(rest) && rest[i].Op == ir.Allocate; i++ {
			words += allocatedWords(&rest[i])
		}
		b.reserve(words, b.labels[in.Exit])
	}
	b.hasRoom = len(rest) > 0 && rest[0].Op == ir.Allocate
	tag, header := in.Tag, 0
	if tag.IsState() {
		if harmless(tag) {
			b.Set(x86.Quad, object(next, 0), int32(tag))
		} else {
			b.Set(x86.Long, rax, int32(tag))
			b.Store(object(next, 0), x86.RAX)
		}
		tag, header = heap.Word(heap.Lazy), 1
	}
	for i, part := range in.List {
		b.put(object(next, header+i), part.Operand)
	}
	b.commit(in.To, uint32(tag), allocatedWords(in))
}

func (b *block) copyRecord(in *ir.Instruction, exit x86.Label) {
	size := int(in.Tag.ID())
	b.reserve(size, exit)
	b.offsetOf(x86.RAX, b.place(in.A))
	for i := range size {
		if !slices.ContainsFunc(in.List, func(change ir.Part) bool { return int(change.Index) == i }) {
			b.move(object(next, i), object(x86.RAX, i))
		}
	}
	for _, change := range in.List {
		b.put(object(next, int(change.Index)), change.Operand)
	}
	b.commit(in.To, uint32(in.Tag), size)
}

// store writes the word of the heap at index RAX, and remembers it if that makes the old point to the young.
func (b *block) store(value ir.Operand, full x86.Label) {
	write := b.NewLabel()
	if !value.IsConstant() {
		b.TestByte(b.place(value), 1)
		b.JumpIf(x86.NotEqual, b.later(func() {
			b.Do(x86.Cmp, x86.Quad, x86.RAX, stateYoung)
			b.JumpIf(x86.NotBelow, write)
			b.offsetOf(x86.RDX, b.place(value))
			b.Do(x86.Cmp, x86.Quad, x86.RDX, stateYoung)
			b.JumpIf(x86.Below, write)
			b.remember(x86.RAX, full)
			b.Jump(write)
		}))
	}
	b.Bind(write)
	b.put(object(x86.RAX, 0), value)
}

// remember notes the word of the heap whose index is in a register. It changes RDX.
func (b *batch) remember(index x86.Register, full x86.Label) {
	b.Load(x86.Quad, x86.RDX, stateLimit)
	b.DoImmediate(x86.Sub, x86.Quad, rdx, heap.RememberCost)
	b.Do(x86.Cmp, x86.Quad, x86.RDX, x86.In(next))
	b.JumpIf(x86.Less, full)
	b.Store(stateLimit, x86.RDX)
	b.Store(object(x86.RDX, 0), index)
}

// findField looks for the very word of the key, from the last field to the first.
func (b *block) findField(in *ir.Instruction, exit x86.Label) {
	record := b.place(in.A)
	b.unless(heap.Record, record, exit)
	b.offsetOf(x86.RAX, record)
	b.offsetOf(x86.RDX, object(x86.RAX, 0))
	b.Load(x86.Long, x86.RCX, record)
	b.Shift(x86.Right, x86.Long, x86.RCX, 8)
	b.DoImmediate(x86.Cmp, x86.Long, rcx, heap.ScannedKeys+1)
	b.JumpIf(x86.Above, exit)
	b.Address(x86.RDX, object(x86.RDX, 0))
	b.put(rax, in.B)
	again := b.label()
	b.DoImmediate(x86.Sub, x86.Long, rcx, 1)
	b.JumpIf(x86.Equal, exit)
	b.Do(x86.Cmp, x86.Quad, x86.RAX, x86.Indexed(x86.RDX, x86.RCX, 3, -8))
	b.JumpIf(x86.NotEqual, again)
	b.offsetOf(x86.RAX, record)
	b.Do(x86.Add, x86.Quad, x86.RAX, rcx)
	b.move(home(in.To), object(x86.RAX, 0))
}

func (b *block) child(in *ir.Instruction, exit x86.Label) {
	b.unless(heap.Data, b.place(in.A), exit)
	b.Load(x86.Long, x86.RAX, b.place(in.A))
	b.Shift(x86.Right, x86.Long, x86.RAX, 7)
	b.DoImmediate(x86.And, x86.Long, rax, int32(heap.Int(heap.WideData)))
	b.with(x86.Cmp, x86.RAX, in.B)
	b.JumpIf(x86.NotAbove, exit)
	b.part(in)
}

// width covers small integers, strings, floats and narrow data.
func (b *block) width(in *ir.Instruction, exit x86.Label) {
	value, done := b.place(in.A), b.NewLabel()
	b.Set(x86.Long, rax, 0)
	b.TestByte(value, 1)
	b.JumpIf(x86.NotEqual, b.later(func() {
		for _, kind := range []heap.Kind{heap.String, heap.Float} {
			b.DoImmediate(x86.Cmp, x86.Byte, value, int32(kind))
			b.JumpIf(x86.Equal, done)
		}
		b.unless(heap.Data, value, exit)
		b.Load(x86.Long, x86.RAX, value)
		b.Shift(x86.Right, x86.Long, x86.RAX, 7)
		b.DoImmediate(x86.And, x86.Long, rax, int32(heap.Int(heap.WideData)))
		b.DoImmediate(x86.Cmp, x86.Long, rax, int32(heap.Int(heap.WideData)))
		b.JumpIf(x86.Equal, exit)
		b.Jump(done)
	}))
	b.Bind(done)
	b.move(home(in.To), rax)
}

func (b *block) descend(in *ir.Instruction, exit x86.Label) {
	b.unless(heap.Stuck, b.place(in.A), exit)
	b.move(rdx, stateSpineRoom)
	b.DoImmediate(x86.Sub, x86.Quad, rdx, 1)
	b.JumpIf(x86.Less, exit)
	b.move(stateSpineRoom, rdx)
	b.Shift(x86.Left, x86.Quad, x86.RDX, 4)
	b.Do(x86.Add, x86.Quad, x86.RDX, stateSpines)
	b.offsetOf(x86.RCX, b.place(in.A))
	b.move(rcx, object(x86.RCX, 0))
	// The id is one more than the number of arguments, and the bit below it is clear.
	b.Load(x86.Long, x86.RAX, b.place(in.A))
	b.Shift(x86.Right, x86.Long, x86.RAX, 7)
	noted := b.NewLabel()
	b.DoImmediate(x86.Sub, x86.Long, rax, int32(heap.Int(1)))
	b.Store(x86.At(x86.RDX, 0), x86.RAX)
	b.JumpIf(x86.Equal, noted)
	b.DoImmediate(x86.Cmp, x86.Long, rcx, int32(heap.Make(heap.Stuck, 1, 0)))
	b.JumpIf(x86.NotEqual, b.later(func() {
		b.Set(x86.Long, rax, 0)
		b.Do(x86.Sub, x86.Quad, x86.RAX, x86.At(x86.RDX, 0))
		b.Jump(noted)
	}))
	b.Shift(x86.Right, x86.Quad, x86.RCX, 32)
	b.move(rcx, object(x86.RCX, 0))
	b.Bind(noted)
	b.Store(x86.At(x86.RDX, 8), x86.RCX)
	b.move(home(in.To), rax)
}

func (b *block) part(in *ir.Instruction) {
	b.offsetOf(x86.RAX, b.place(in.A))
	b.put(rcx, in.B)
	b.Shift(x86.Right, x86.Quad, x86.RCX, 1)
	b.Do(x86.Add, x86.Quad, x86.RAX, rcx)
	b.move(home(in.To), object(x86.RAX, 0))
}
