package native

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

var (
	signed = [code.AnyRelation]x86.Condition{
		code.Below: x86.Less, code.Level: x86.Equal, code.Above: x86.Greater,
		code.Below | code.Level: x86.NotGreater, code.Above | code.Level: x86.NotLess, code.Below | code.Above: x86.NotEqual,
	}
	unsigned = [code.AnyRelation]x86.Condition{
		code.Below: x86.Below, code.Level: x86.Equal, code.Above: x86.Above,
		code.Below | code.Level: x86.NotAbove, code.Above | code.Level: x86.NotBelow, code.Below | code.Above: x86.NotEqual,
	}
)

func (b *block) test(in *ir.Instruction, label, exit x86.Label) {
	switch in.Op {
	case ir.UnlessSmall:
		b.TestByte(b.place(in.A), 1)
		b.JumpIf(x86.NotEqual, label)
	case ir.UnlessKind:
		b.unless(in.Tag.Kind(), b.place(in.A), label)
	case ir.UnlessTag:
		b.DoImmediate(x86.Cmp, x86.Long, b.place(in.A), int32(in.Tag))
		b.JumpIf(x86.NotEqual, label)
	case ir.IfTag:
		b.DoImmediate(x86.Cmp, x86.Long, b.place(in.A), int32(in.Tag))
		b.JumpIf(x86.Equal, label)
	case ir.UnlessAlike:
		b.put(rax, in.A)
		b.unless(heap.Data, rax, label)
		b.Do(x86.Cmp, x86.Long, x86.RAX, b.place(in.B))
		b.JumpIf(x86.NotEqual, label)
	case ir.UnlessShape:
		b.offsetOf(x86.RAX, b.place(in.A))
		b.DoImmediate(x86.Cmp, x86.Long, upperHalf(x86.RAX, 0), int32(in.Tag.Offset()))
		b.JumpIf(x86.NotEqual, label)
	case ir.IfSuspension:
		b.testSuspension(b.place(in.A), x86.RAX)
		b.JumpIf(x86.Equal, label)
	case ir.IfDistinct:
		b.expectDistinct(in, exit)
		fallthrough
	case ir.IfWords:
		b.with(x86.Cmp, b.register(in.A, x86.RAX), in.B)
		b.JumpIf(signed[in.Relation], label)
	case ir.IfFloats:
		b.Float(x86.FloatCompare, b.floatRegister(in.A, scratchFloat), floatPlace(in.B))
		b.JumpIf(x86.Unordered, exit)
		b.JumpIf(unsigned[in.Relation], label)
	case ir.IfTexts:
		b.compareTexts(in, exit)
		b.JumpIf(unsigned[in.Relation], label)
	case ir.Switch:
		b.jumpTable(in)
	case ir.SeeThrough:
		b.unless(heap.Lazy, b.place(in.A), label)
		b.offsetOf(x86.RAX, b.place(in.A))
		b.move(rax, object(x86.RAX, 0))
		b.DoImmediate(x86.Cmp, x86.Byte, rax, int32(heap.Pending))
		b.JumpIf(x86.Equal, label)
		b.TestByte(rax, 1)
		b.JumpIf(x86.NotEqual, exit)
		b.move(home(in.To), rax)
	}
}

// upperHalf returns the offset in word i of an object, which for a raw header is its length.
func upperHalf(index x86.Register, i int) x86.Operand {
	return object(index, i).Past(4)
}

// expectDistinct lets through data of different constructors, or with no fields.
func (b *block) expectDistinct(in *ir.Instruction, exit x86.Label) {
	decide := b.NewLabel()
	b.unless(heap.Data, b.place(in.A), exit)
	b.unless(heap.Data, b.place(in.B), exit)
	b.put(rax, in.A)
	b.Do(x86.Cmp, x86.Long, x86.RAX, b.place(in.B))
	b.JumpIf(x86.NotEqual, decide)
	b.Shift(x86.Right, x86.Quad, x86.RAX, 32)
	b.JumpIf(x86.NotEqual, exit)
	b.Bind(decide)
}

// jumpTable becomes a binary search, which processors predict better than an indirect jump.
func (b *block) jumpTable(in *ir.Instruction) {
	other := b.NewLabel()
	if b.put(rax, in.A); in.Tag != 0 {
		b.unless(heap.Data, rax, other)
		b.Shift(x86.Right, x86.Long, x86.RAX, 12)
	} else {
		b.TestByte(rax, 1)
		b.JumpIf(x86.NotEqual, other)
		b.Shift(x86.RightSigned, x86.Quad, x86.RAX, 1)
	}
	b.Do(x86.Sub, x86.Quad, x86.RAX, b.place(in.B))
	b.DoImmediate(x86.Cmp, x86.Quad, rax, int32(len(in.List)))
	b.JumpIf(x86.NotBelow, other)
	var search func(low, high int)
	search = func(low, high int) {
		if high-low == 1 {
			b.Jump(b.labels[in.List[low].Index])
			return
		}
		middle, upper := (low+high)/2, b.NewLabel()
		b.DoImmediate(x86.Cmp, x86.Long, rax, int32(middle))
		b.JumpIf(x86.NotBelow, upper)
		search(low, middle)
		b.Bind(upper)
		search(middle, high)
	}
	search(0, len(in.List))
	b.Bind(other)
}
