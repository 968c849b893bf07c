package native

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

// reserve checks that n words fit at next, and leaves their end in RDX.
func (b *block) reserve(n int, full x86.Label) {
	b.Address(x86.RDX, x86.At(next, int32(n)))
	b.Do(x86.Cmp, x86.Quad, x86.RDX, stateLimit)
	b.JumpIf(x86.Above, full)
}

// refer makes the reserved words an object, and puts a reference to it in r. Tags are the loader's own numbers, so they may stand in the code.
func (b *block) refer(r x86.Register, tag uint32) {
	b.Load(x86.Quad, r, x86.In(next))
	b.Shift(x86.Left, x86.Quad, r, 32)
	if int32(tag) >= 0 {
		b.DoImmediate(x86.Or, x86.Quad, x86.In(r), int32(tag))
	} else {
		b.Set(x86.Long, rcx, int32(tag))
		b.Do(x86.Or, x86.Quad, r, rcx)
	}
	b.Load(x86.Quad, next, rdx)
}

// commit is refer for the instruction's result.
func (b *block) commit(tag uint32) {
	target := b.target(1)
	r, direct := target.Register()
	if !direct {
		r = x86.RAX
	}
	b.refer(r, tag)
	b.move(target, x86.In(r))
}

func (b *block) allocate(op code.Op) {
	first, end, tag, header := 3, b.program.Size(b.at), b.word(2), 0
	if op == code.NewN || op == code.LazyN {
		first++
	}
	if op >= code.Lazy0 {
		header = 1
	}
	b.wantClosure(heap.Word(tag))
	b.built[b.slot(1)] = tag
	if b.reserve(header+end-first, b.giveUp()); header == 1 {
		b.Set(x86.Long, rax, int32(tag))
		b.Store(object(next, 0), x86.RAX)
		tag = uint32(heap.Lazy)
	}
	for i := first; i < end; i++ {
		b.move(object(next, header+i-first), b.source(i))
	}
	if b.commit(tag); !heap.Word(tag).IsSuspension() {
		b.plain |= only(b.slot(1))
	}
}

// selectField looks for the very word of the key, from the last field to the first.
func (b *block) selectField() {
	b.unless(heap.Record, b.source(2), b.giveUp())
	b.offsetOf(x86.RAX, b.source(2))
	b.offsetOf(x86.RDX, object(x86.RAX, 0))
	b.Load(x86.Long, x86.RCX, b.source(2))
	b.Shift(x86.Right, x86.Long, x86.RCX, 8)
	b.DoImmediate(x86.Cmp, x86.Long, rcx, primitive.ScannedKeys+1)
	b.JumpIf(x86.Above, b.giveUp())
	b.Address(x86.RDX, object(x86.RDX, 0))
	b.move(rax, b.source(3))
	again := b.label()
	b.DoImmediate(x86.Sub, x86.Long, rcx, 1)
	b.JumpIf(x86.Equal, b.giveUp())
	b.Do(x86.Cmp, x86.Quad, x86.RAX, x86.Indexed(x86.RDX, x86.RCX, 3, -8))
	b.JumpIf(x86.NotEqual, again)
	b.offsetOf(x86.RAX, b.source(2))
	b.Do(x86.Add, x86.Quad, x86.RAX, rcx)
	b.move(b.target(1), object(x86.RAX, 0))
}

// tie handles a young function of a kind that this block builds, which tells that it has the capture.
func (b *block) tie() {
	index, tag := int(b.word(2)), b.built[b.slot(1)]
	if heap.Word(tag).Kind() != heap.Function || uint(index) >= b.program.Captures(heap.Word(tag)) {
		b.stop()
		return
	}
	b.DoImmediate(x86.Cmp, x86.Long, b.source(1), int32(tag))
	b.JumpIf(x86.NotEqual, b.giveUp())
	b.offsetOf(x86.RAX, b.source(1))
	b.Do(x86.Cmp, x86.Quad, x86.RAX, stateYoung)
	b.JumpIf(x86.Below, b.giveUp())
	b.move(object(x86.RAX, index), b.source(3))
}

func (b *block) descend() {
	b.unless(heap.Stuck, b.source(2), b.giveUp())
	b.move(rdx, stateSpineRoom)
	b.DoImmediate(x86.Sub, x86.Quad, rdx, 1)
	b.JumpIf(x86.Less, b.giveUp())
	b.move(stateSpineRoom, rdx)
	b.Shift(x86.Left, x86.Quad, x86.RDX, 4)
	b.Do(x86.Add, x86.Quad, x86.RDX, stateSpines)
	b.offsetOf(x86.RCX, b.source(2))
	b.move(rcx, object(x86.RCX, 0))
	// The id is one more than the number of arguments, and the bit below it is clear.
	b.Load(x86.Long, x86.RAX, b.source(2))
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
	b.move(b.target(1), rax)
	b.isSmall(1)
}

func (b *block) part() {
	b.offsetOf(x86.RAX, b.source(2))
	b.move(rcx, b.source(3))
	b.Shift(x86.Right, x86.Quad, x86.RCX, 1)
	b.Do(x86.Add, x86.Quad, x86.RAX, rcx)
	b.move(b.target(1), object(x86.RAX, 0))
}
