package native

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// slots is a set of the first 64 slots. Nothing is ever known of the others.
type slots uint64

func only(slot int) slots { return 1 << slot }

// facts is what is known at a point in a block. Jumps go only forward, so one pass finds it all.
type facts struct {
	small slots // it holds a small integer
	plain slots // it does not hold a suspension
	saved slots // the frame has the same value as its register
	// A match that fails must be sure that it did not meet a suspension. That can wait until a whole chain has failed.
	doubt doubt
}

type doubt struct {
	slot, since int // since is the instruction to go back to, or 0 if there is no doubt
}

// edge is a jump whose target has not been reached yet.
type edge struct {
	label x86.Label
	facts
}

// block translates one block.
type block struct {
	*batch
	entry int
	loop  x86.Label // the entry, past its checks of the two stacks
	at    int       // the instruction being translated
	facts
	reachable bool
	edges     map[int][]edge
	built     map[int]uint32 // by slot, the tag of the last object built there; only a guess at what it holds
	exit      x86.Label      // to the interpreter at this instruction, once something needs it
	rare      []func()       // code to be laid out after the rest
}

func (b *block) word(i int) uint32 { return b.program.Code[b.at+i] }

// slot returns the slot that an operand names, and home where a slot's value is.
func (b *block) slot(i int) int { return int(b.word(i) / 8) }

func home(slot int) x86.Operand {
	if slot < len(slotRegisters) {
		return x86.In(slotRegisters[slot])
	}
	return inFrame(slot)
}

func (b *block) source(i int) x86.Operand { return home(b.slot(i)) }

// target forgets what was known of the slot that an operand names, and returns its home.
func (b *block) target(i int) x86.Operand {
	gone := only(b.slot(i))
	b.small, b.plain, b.saved = b.small&^gone, b.plain&^gone, b.saved&^gone
	return b.source(i)
}

// register returns a register that holds an operand, which is the spare one if it has none of its own.
func (b *block) register(o x86.Operand, spare x86.Register) x86.Register {
	if r, ok := o.Register(); ok {
		return r
	}
	b.Load(x86.Quad, spare, o)
	return spare
}

// later returns a label for code that is seldom run. That code sees the instruction and the facts as they are now.
func (b *block) later(write func()) x86.Label {
	l, at, known := b.NewLabel(), b.at, b.facts
	b.rare = append(b.rare, func() {
		b.at, b.facts, b.exit = at, known, 0
		b.Bind(l)
		write()
	})
	return l
}

func (b *block) leaveAt(at int, by routine) x86.Label {
	return b.later(func() {
		b.Set(x86.Long, rax, int32(at))
		b.Jump(b.shared[by])
	})
}

// giveUp returns a label that has the interpreter run this instruction, which must have changed nothing so far.
func (b *block) giveUp() x86.Label {
	if b.exit == 0 {
		b.exit = b.leaveAt(b.at, interpret)
	}
	return b.exit
}

// branch returns a label for jumping, with what is now known, to the target in an operand.
func (b *block) branch(i int) x86.Label {
	target, l := b.program.Target(b.at, i), b.NewLabel()
	b.edges[target] = append(b.edges[target], edge{l, b.facts})
	return l
}

func (b *block) write() {
	arguments, captures := int(b.program.Code[b.entry+code.HeaderArguments]), int(b.program.Code[b.entry+code.HeaderCaptures])
	b.Align(32)
	b.announce(b.entry + closureEntry)
	b.arities = append(b.arities, tableEntry{b.entry + arityEntry, uint64(arguments)})
	for i := range captures {
		if _, direct := home(arguments + i).Register(); direct {
			b.move(home(arguments+i), object(x86.RCX, i))
		} else {
			b.move(rax, object(x86.RCX, i))
			b.move(home(arguments+i), rax)
		}
	}
	b.Bind(b.blocks[b.entry])
	b.announce(b.entry + directEntry)
	noRoom := b.leaveAt(b.entry, overCeiling)
	b.Do(x86.Cmp, x86.Quad, frame, stateCeiling)
	b.JumpIf(x86.Above, noRoom)
	b.Do(x86.Cmp, x86.Quad, x86.RSP, predictionsEnd)
	b.JumpIf(x86.Below, noRoom)
	b.loop = b.label()
	b.step()
	for b.at, b.reachable = b.entry, true; b.reachable || len(b.edges) > 0; b.at += b.program.Size(b.at) {
		if b.arrive(); b.reachable {
			b.exit = 0
			b.instruction()
		}
	}
	for i := 0; i < len(b.rare); i++ {
		b.rare[i]()
	}
}

func (b *block) step() {
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(fuel), 1)
	b.JumpIf(x86.Less, b.leaveAt(b.entry, stopEntering))
}

func (b *block) charge() {
	b.withImmediate(x86.Cmp, fuel, 1)
	b.JumpIf(x86.Less, b.giveUp())
	b.withImmediate(x86.Sub, fuel, 1)
}

// arrive joins the jumps to the current instruction with the code that runs into it.
func (b *block) arrive() {
	edges := b.edges[b.at]
	delete(b.edges, b.at)
	if len(edges) == 1 && !b.reachable {
		b.Bind(edges[0].label)
		b.facts, b.reachable = edges[0].facts, true
		if op, _ := code.Head(b.word(0)); !op.IsMatch() || b.slot(1) != b.doubt.slot {
			b.resolve()
		}
		return
	}
	if len(edges) == 0 {
		return
	}
	here := b.label()
	for _, e := range edges {
		if e.doubt.since == 0 {
			b.Bind(e.label)
		} else {
			b.later(func() {
				b.Bind(e.label)
				b.facts = e.facts
				b.resolve()
				b.Jump(here)
			})
		}
		if !b.reachable {
			b.facts, b.reachable = e.facts, true
		}
		b.facts = facts{small: b.small & e.small, plain: b.plain & e.plain, saved: b.saved & e.saved}
	}
}

func (b *block) resolve() {
	if d := b.doubt; d.since != 0 {
		b.testSuspension(home(d.slot), x86.RAX)
		b.JumpIf(x86.Equal, b.leaveAt(d.since, interpret))
		b.plain, b.doubt = b.plain|only(d.slot), doubt{}
	}
}

func (b *block) instruction() {
	switch op, _ := code.Head(b.word(0)); {
	case op == code.Move:
		b.copySlot(1, 2)
	case op == code.Const:
		b.constant()
	case op.IsArithmetic():
		b.arithmetic(op)
	case op.IsTest():
		b.test(op)
	case op.IsMatch():
		b.match(op)
	case op.IsAllocation():
		b.allocate(op)
	case op == code.Select:
		b.selectField()
	case op == code.Tie:
		b.tie()
	case op.IsCall():
		b.call(op)
	case op.IsTailCall():
		b.tailCall(op)
	case op.IsApply() || op.IsTailApply():
		b.apply(op)
	case op == code.Force:
		b.force()
	case op == code.TailForce || op == code.Return || op == code.ReturnUpdate:
		b.give(op)
	case op == code.Charge:
		b.charge()
	case op == code.Descend:
		b.descend()
	case op == code.Part:
		b.part()
	default:
		b.stop()
	}
}

// stop leaves the rest of this path to the interpreter.
func (b *block) stop() {
	b.Jump(b.giveUp())
	b.reachable = false
}

func (b *block) copySlot(to, from int) {
	small, plain := b.small&only(b.slot(from)) != 0, b.plain&only(b.slot(from)) != 0
	b.move(b.target(to), b.source(from))
	if small {
		b.isSmall(to)
	} else if plain {
		b.plain |= only(b.slot(to))
	}
}

func (b *block) isSmall(i int) { b.small, b.plain = b.small|only(b.slot(i)), b.plain|only(b.slot(i)) }

// harmless reports whether a number from the image is too short to spell an instruction. Others are kept as data.
func harmless(n int64) bool { return n == int64(int16(n)) }

func (b *block) constant() {
	w := heap.Word(b.word(2)) | heap.Word(b.word(3))<<32
	b.wantClosure(w)
	if target := b.target(1); harmless(int64(w)) {
		b.Set(x86.Quad, target, int32(w))
	} else {
		b.move(target, b.datum(b.at+2, uint64(w)))
	}
	if w.IsInt() {
		b.isSmall(1)
	} else if !w.IsSuspension() {
		b.plain |= only(b.slot(1))
	}
}

// withImmediate is r = r op the signed number in an operand.
func (b *block) withImmediate(op x86.Arithmetic, r x86.Register, i int) {
	if n := int32(b.word(i)); harmless(int64(n)) {
		b.DoImmediate(op, x86.Quad, x86.In(r), n)
	} else {
		b.Do(op, x86.Quad, r, b.immediate(i))
	}
}

func (b *block) immediate(i int) x86.Operand { return b.datum(b.at+i, uint64(int32(b.word(i)))) }
