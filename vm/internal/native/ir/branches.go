package ir

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

func (b *builder) test() {
	switch op := b.op(); op {
	case code.Jump:
		b.jump(b.branch(1))
		b.reachable = false
	case code.JumpTrue, code.JumpFalse:
		jumps, stays := heap.True, heap.False
		if op == code.JumpFalse {
			jumps, stays = stays, jumps
		}
		if constant := b.about(b.slot(1)).constant; constant.Word == jumps {
			b.jump(b.branch(2))
			b.reachable = false
		} else if constant.Word != stays {
			subject := b.boxed(b.slot(1))
			b.emit(Instruction{Op: IfTag, A: subject, Tag: jumps, Label: b.branch(2)})
			b.emit(Instruction{Op: UnlessTag, A: subject, Tag: stays, Label: b.giveUp()})
		}
	case code.JumpUnlessSmall:
		b.guard()
	case code.SwitchData, code.SwitchInt:
		b.jumpTable()
	default:
		b.compare()
	}
}

// guard sees through a finished suspension, as the interpreter does.
func (b *builder) guard() {
	slot := b.slot(1)
	if b.small.Has(slot) {
		return
	}
	subject, done := b.boxed(slot), b.newLabel()
	taken := b.branch(2)
	b.emit(Instruction{Op: UnlessSmall, A: subject, Label: b.cold(func() {
		b.emit(Instruction{Op: SeeThrough, To: slot, A: subject, Label: taken, Exit: b.giveUp()})
		b.jump(done)
	})})
	b.mark(done)
	b.isSmall(b.define(slot))
}

func (b *builder) jumpTable() {
	in := Instruction{Op: Switch, A: b.boxed(b.slot(1)), B: b.immediate(2)}
	if b.op() == code.SwitchData {
		in.Tag = heap.Word(heap.Data)
	}
	for i := range int(b.word(3)) {
		in.List = append(in.List, Part{Index: int32(b.branch(4 + i))})
	}
	b.emit(in)
}

func (b *builder) match() {
	slot := b.slot(1)
	if kind := b.about(slot).kind; kind != 0 && kind != heap.Data {
		b.jump(b.branch(3))
		b.reachable = false
		return
	}
	subject := b.boxed(slot)
	// The modes can prove that a match never meets a suspension.
	if proved := b.program.Strict && !b.program.BlockAt(uint(b.entry)).Internal; b.doubt.exit == 0 && !b.plain.Has(slot) && !proved {
		b.doubt = doubt{slot, b.giveUp()}
	}
	b.emit(Instruction{Op: UnlessTag, A: subject, Tag: heap.Word(b.word(2)), Label: b.branch(3)})
	b.doubt, b.plain = doubt{}, b.plain|Only(slot)
	var fields []Part
	for i, end := b.list(); i < end; i += 2 {
		fields = append(fields, Part{In(b.define(b.slot(i + 1))), int32(b.word(i) / 8)})
	}
	if len(fields) > 0 {
		b.emit(Instruction{Op: Unpack, A: subject, List: fields})
	}
}
