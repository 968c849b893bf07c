package native

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

func (b *block) test(op code.Op) {
	switch op {
	case code.Jump:
		b.Jump(b.branch(1))
		b.reachable = false
	case code.JumpTrue, code.JumpFalse:
		jumps, stays := int32(heap.True), int32(heap.False)
		if op == code.JumpFalse {
			jumps, stays = stays, jumps
		}
		b.DoImmediate(x86.Cmp, x86.Quad, b.source(1), jumps)
		b.JumpIf(x86.Equal, b.branch(2))
		b.DoImmediate(x86.Cmp, x86.Quad, b.source(1), stays)
		b.JumpIf(x86.NotEqual, b.giveUp())
	case code.JumpUnlessSmall:
		b.guard()
	case code.SwitchData, code.SwitchInt:
		b.jumpTable(op)
	default:
		b.compare(op)
	}
}

// guard sees through a finished suspension, as the interpreter does.
func (b *block) guard() {
	if len(b.unknown(1)) == 0 {
		return
	}
	done, taken := b.NewLabel(), b.branch(2)
	b.unlessSmall([]int{1}, b.later(func() {
		b.unless(heap.Lazy, b.source(1), taken)
		b.offsetOf(x86.RAX, b.source(1))
		b.move(rax, object(x86.RAX, 0))
		b.DoImmediate(x86.Cmp, x86.Byte, rax, int32(heap.Pending))
		b.JumpIf(x86.Equal, taken)
		b.TestByte(rax, 1)
		b.JumpIf(x86.NotEqual, b.giveUp())
		b.move(b.source(1), rax)
		b.Jump(done)
	}))
	b.Bind(done)
	b.target(1)
	b.isSmall(1)
}

// jumpTable becomes a binary search, which processors predict better than an indirect jump.
func (b *block) jumpTable(op code.Op) {
	other, count := b.NewLabel(), int(b.word(3))
	if b.move(rax, b.source(1)); op == code.SwitchData {
		b.unless(heap.Data, rax, other)
		b.Shift(x86.Right, x86.Long, x86.RAX, 12)
	} else {
		b.unlessSmall([]int{1}, other)
		b.Shift(x86.RightSigned, x86.Quad, x86.RAX, 1)
	}
	b.withImmediate(x86.Sub, x86.RAX, 2)
	b.DoImmediate(x86.Cmp, x86.Quad, rax, int32(count))
	b.JumpIf(x86.NotBelow, other)
	var search func(low, high int)
	search = func(low, high int) {
		if high-low == 1 {
			b.Jump(b.branch(4 + low))
			return
		}
		middle, upper := (low+high)/2, b.NewLabel()
		b.DoImmediate(x86.Cmp, x86.Long, rax, int32(middle))
		b.JumpIf(x86.NotBelow, upper)
		search(low, middle)
		b.Bind(upper)
		search(middle, high)
	}
	search(0, count)
	b.Bind(other)
}

func (b *block) match(op code.Op) {
	subject := b.slot(1)
	if b.doubt.since == 0 && b.plain&only(subject) == 0 && !b.neverSuspended() {
		b.doubt = doubt{subject, b.at}
	}
	b.DoImmediate(x86.Cmp, x86.Long, home(subject), int32(b.word(2)))
	b.JumpIf(x86.NotEqual, b.branch(3))
	b.doubt, b.plain = doubt{}, b.plain|only(subject)
	first, end := 4, b.program.Size(b.at)
	if op == code.MatchN {
		first++
	}
	if first < end {
		b.offsetOf(x86.RAX, home(subject))
	}
	for i := first; i < end; i += 2 {
		b.move(b.target(i+1), object(x86.RAX, int(b.word(i)/8)))
	}
}

// neverSuspended reports whether the modes prove that a match in this block cannot meet a suspension.
func (b *block) neverSuspended() bool {
	return b.program.Strict && !b.program.BlockAt(uint(b.entry)).Internal
}
