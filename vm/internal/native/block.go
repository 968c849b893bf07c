package native

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// block writes the machine code for one block's IR.
type block struct {
	*batch
	entry   int
	labels  []x86.Label
	rare    []func() // code to be laid out after the rest
	returns map[int32]bool
	hasRoom bool // for the next instruction, which allocates
}

func home(slot ir.Slot) x86.Operand {
	if int(slot) < len(slotRegisters) {
		return x86.In(slotRegisters[slot])
	}
	return inFrame(int(slot))
}

// harmless reports whether a word may stand in the code. A number from the image may only if it is too short
// to spell an instruction; tags are the loader's own.
func harmless(w heap.Word) bool {
	return int64(w) == int64(int16(w)) || !w.IsInt() && int64(w) == int64(int32(w))
}

// place returns where an operand's word can be read.
func (b *block) place(o ir.Operand) x86.Operand {
	if o.IsConstant() {
		return b.datum(int(o.Home), uint64(o.Word))
	}
	return home(o.Slot)
}

// put is move for an operand. From memory to memory it changes RCX.
func (b *block) put(to x86.Operand, o ir.Operand) {
	if o.IsConstant() && harmless(o.Word) {
		b.Set(x86.Quad, to, int32(o.Word))
	} else {
		b.move(to, b.place(o))
	}
}

// with is r = r op an operand.
func (b *block) with(op x86.Arithmetic, r x86.Register, o ir.Operand) {
	if o.IsConstant() && harmless(o.Word) {
		b.DoImmediate(op, x86.Quad, x86.In(r), int32(o.Word))
	} else {
		b.Do(op, x86.Quad, r, b.place(o))
	}
}

// register returns a register that holds an operand, which is the spare one if it has none of its own.
func (b *block) register(o ir.Operand, spare x86.Register) x86.Register {
	if r, ok := home(o.Slot).Register(); ok && !o.IsConstant() {
		return r
	}
	b.put(x86.In(spare), o)
	return spare
}

// later returns a label for code that is seldom run.
func (b *block) later(write func()) x86.Label {
	l := b.NewLabel()
	b.rare = append(b.rare, func() {
		b.Bind(l)
		write()
	})
	return l
}

func (b *block) write() {
	function := ir.Build(b.program, b.entry, b.notes)
	function.Closures(b.wantClosure)
	b.labels = make([]x86.Label, 1+function.Labels)
	for i := 1; i < len(b.labels); i++ {
		b.labels[i] = b.NewLabel()
	}
	b.prologue()
	for _, instructions := range [][]ir.Instruction{function.Hot, function.Cold} {
		for i := range instructions {
			if in, rest := &instructions[i], instructions[i+1:]; in.Op == ir.Allocate {
				b.allocate(in, rest)
			} else if !fallsThrough(in, rest) {
				b.instruction(in)
			}
		}
	}
	for i := 0; i < len(b.rare); i++ {
		b.rare[i]()
	}
}

// fallsThrough reports whether an instruction is a jump to the next.
func fallsThrough(in *ir.Instruction, rest []ir.Instruction) bool {
	for i := 0; in.Op == ir.Jump && i < len(rest) && rest[i].Op == ir.Mark; i++ {
		if rest[i].Label == in.Label {
			return true
		}
	}
	return false
}

func (b *block) prologue() {
	arguments, captures := int(b.program.Code[b.entry+code.HeaderArguments]), int(b.program.Code[b.entry+code.HeaderCaptures])
	b.Align(32)
	b.announce(b.entry + closureEntry)
	b.arities = append(b.arities, tableEntry{b.entry + arityEntry, uint64(arguments)})
	for i := range captures {
		if to := home(ir.Slot(arguments + i)); isRegister(to) {
			b.move(to, object(x86.RCX, i))
		} else {
			b.move(rax, object(x86.RCX, i))
			b.move(to, rax)
		}
	}
	b.Bind(b.blocks[b.entry])
	b.announce(b.entry + directEntry)
	noRoom := b.later(func() {
		b.Set(x86.Long, rax, int32(b.entry))
		b.Jump(b.shared[overCeiling])
	})
	b.Do(x86.Cmp, x86.Quad, frame, stateCeiling)
	b.JumpIf(x86.Above, noRoom)
	b.Do(x86.Cmp, x86.Quad, x86.RSP, predictionsEnd)
	b.JumpIf(x86.Below, noRoom)
	b.Bind(b.checks[b.entry])
}

func isRegister(o x86.Operand) bool {
	_, ok := o.Register()
	return ok
}

func (b *block) instruction(in *ir.Instruction) {
	label, exit := b.labels[in.Label], b.labels[in.Exit]
	switch op := in.Op; {
	case op == ir.Mark:
		b.Bind(label)
	case op == ir.Loop:
		b.Align(32)
		b.Bind(label)
	case op == ir.Jump:
		b.Jump(label)
	case op == ir.Enter:
		b.DoImmediate(x86.Sub, x86.Quad, x86.In(fuel), 1)
		b.JumpIf(x86.Less, exit)
	case op == ir.TryEnter:
		b.DoImmediate(x86.Sub, x86.Quad, x86.In(fuel), 1)
		b.JumpIf(x86.Less, b.later(func() {
			b.DoImmediate(x86.Add, x86.Quad, x86.In(fuel), 1)
			b.Jump(exit)
		}))
	case op == ir.Step:
		steps := b.datum(int(in.A.Home), uint64(in.A.Word))
		b.Do(x86.Cmp, x86.Quad, fuel, steps)
		b.JumpIf(x86.Less, exit)
		b.Do(x86.Sub, x86.Quad, fuel, steps)
	case op == ir.Announce:
		b.announce(int(in.At) + directEntry)
	case op == ir.Leave:
		b.leave(in)
	case op == ir.Move:
		b.put(home(in.To), in.A)
	case op == ir.Shuffle:
		b.pass(in.List, 0)
	case op == ir.MoveFloats:
		b.moveFloats(in.List)
	case op <= ir.SeeThrough:
		b.test(in, label, exit)
	case op <= ir.OrderTexts:
		b.integers(in, exit)
	case op <= ir.Floor:
		b.floats(in, exit)
	case op <= ir.Width:
		b.objects(in, exit)
	case op <= ir.Numeral:
		b.texts(in, exit)
	case op <= ir.SetEntry:
		b.collections(in, exit)
	case op == ir.Descend:
		b.descend(in, exit)
	case op == ir.PartOf:
		b.part(in)
	default:
		b.transfer(in)
	}
}

func (b *block) leave(in *ir.Instruction) {
	d, by := in.Departure, interpret
	if d.Reason != ir.Interpret {
		b.Set(x86.Quad, stateReason, int32(d.Reason))
	}
	if d.Resume != 0 {
		b.AddressOf(x86.RAX, b.labels[d.Resume])
		b.Store(stateResume, x86.RAX)
		b.Set(x86.Quad, stateResumeAt, d.Next)
	}
	if d.Unboxed != 0 {
		b.Set(x86.Quad, stateUnboxed, int32(d.Unboxed))
		b.Set(x86.Quad, stateLive, int32(d.Live))
		by = saveFloats
	}
	b.Set(x86.Long, rax, in.At)
	b.Jump(b.shared[by])
}
