package ir

import (
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// edge is a jump whose target has not been reached yet.
type edge struct {
	label Label
	facts
}

type builder struct {
	reader
	analysis
	function Function
	entry    int
	notes    map[int]Note
	versions []version

	facts
	reachable bool
	edges     map[int][]edge
	built     map[Slot]heap.Word // the tag of the last object built in a slot; only a guess at what it holds
	before    facts              // as the current instruction started
	exits     [CallOut + 1]Label // from it, once something needs them
	out       *[]Instruction
}

// Build translates the block with an entry, guessing at kinds by some notes.
func Build(p *code.Program, entry int, notes map[int]Note) *Function {
	b := &builder{
		reader: reader{program: p}, analysis: analyze(p, entry), entry: entry, notes: notes,
		edges: map[int][]edge{}, built: map[Slot]heap.Word{},
	}
	b.out = &b.function.Hot
	b.versions = []version{{label: b.newLabel()}}
	for i := 0; i < len(b.versions); i++ {
		b.write(b.versions[i], i == 0)
	}
	return &b.function
}

func (b *builder) write(v version, isFirst bool) {
	b.facts, b.reachable = facts{kinds: v.kinds, known: v.known}, true
	b.start(b.entry)
	if isFirst {
		b.mark(v.label)
	} else {
		b.emit(Instruction{Op: Loop, Label: v.label})
	}
	b.emit(Instruction{Op: Enter, Exit: b.exit(Entering)})
	for _, at := range b.order {
		if _, handles := slices.BinarySearch(b.handlers, at); handles && isFirst {
			caught := b.newLabel()
			b.edges[at] = append(b.edges[at], edge{label: caught})
			b.cold(func() {
				b.emit(Instruction{Op: Announce, At: int32(at)})
				b.jump(caught)
			})
		}
		if b.arrive(at); b.reachable {
			b.start(at)
			b.instruction()
		}
	}
}

func (b *builder) start(at int) {
	b.keep(b.live[at])
	b.at, b.before, b.exits = at, b.facts, [CallOut + 1]Label{}
}

func (b *builder) emit(in Instruction) { *b.out = append(*b.out, in) }

func (b *builder) newLabel() Label {
	b.function.Labels++
	return Label(b.function.Labels)
}

func (b *builder) mark(l Label) { b.emit(Instruction{Op: Mark, Label: l}) }
func (b *builder) jump(l Label) { b.emit(Instruction{Op: Jump, Label: l}) }

// cold returns a label for code that is seldom run. What that code learns is forgotten afterwards.
func (b *builder) cold(write func()) Label {
	var instructions []Instruction
	l, out, known, reachable := b.newLabel(), b.out, b.facts, b.reachable
	b.out = &instructions
	b.mark(l)
	write()
	b.out, b.facts, b.reachable = out, known, reachable
	b.function.Cold = append(b.function.Cold, instructions...)
	return l
}

// exit returns a label that leaves from the current instruction, which must have changed no slot so far.
func (b *builder) exit(reason Reason) Label {
	if b.exits[reason] == 0 {
		b.exits[reason] = b.cold(func() {
			b.facts = b.before
			b.leave(Departure{Reason: reason})
		})
	}
	return b.exits[reason]
}

func (b *builder) giveUp() Label { return b.exit(Interpret) }

func (b *builder) leave(d Departure) {
	for slot := range (b.absent &^ b.unboxed).All() {
		b.boxed(slot)
	}
	if d.Unboxed = b.absent; d.Unboxed != 0 {
		d.Live = b.live[b.at] &^ d.Unboxed
	}
	b.emit(Instruction{Op: Leave, At: int32(b.at), Departure: &d})
}

// stop leaves the rest of this path to the interpreter.
func (b *builder) stop() {
	b.jump(b.giveUp())
	b.reachable = false
}

// callOut has the slow path run the current instruction, whose result is in its first operand, and goes on after it.
func (b *builder) callOut() {
	resume := b.newLabel()
	b.facts = b.before
	b.leave(Departure{Reason: CallOut, Next: int32(b.at + b.size()), Resume: resume})
	b.mark(resume)
	b.absent, b.unboxed = 0, 0 // Go has boxed them, and may have used their places
	b.define(b.slot(1))
}

// orCallOut writes an instruction's common case, which goes to the given label for the rest.
// Afterwards only what held before is known.
func (b *builder) orCallOut(common func(other Label)) {
	other, done, kept := b.newLabel(), b.newLabel(), b.live[b.at+b.size()]&^Only(b.slot(1))
	common(other)
	absent := b.absent & kept
	b.cold(func() {
		b.mark(other)
		b.callOut()
		for slot := range (b.before.unboxed & kept).All() {
			b.emit(Instruction{Op: Unbox, To: slot, A: In(slot)})
		}
		b.jump(done)
	})
	b.mark(done)
	b.facts = b.before
	b.keep(kept)
	b.absent = absent
}

// branch returns a label for jumping, with what is now known, to the target in an operand.
func (b *builder) branch(i int) Label { return b.edgeTo(b.target(i)) }

func (b *builder) edgeTo(target int) Label {
	e := edge{b.newLabel(), b.facts}
	e.keep(b.live[target])
	b.edges[target] = append(b.edges[target], e)
	return e.label
}

// arrive joins the jumps to an instruction with the code that runs into it.
func (b *builder) arrive(at int) {
	edges := b.edges[at]
	delete(b.edges, at)
	if len(edges) == 0 {
		return
	}
	if b.at = at; len(edges) == 1 && !b.reachable {
		b.mark(edges[0].label)
		b.facts, b.reachable = edges[0].facts, true
		if !b.op().IsMatch() || b.slot(1) != b.doubt.slot {
			b.resolve()
		}
		return
	}
	common := edges[0].facts
	if b.keep(b.live[at]); b.reachable {
		common = b.facts
	}
	for _, e := range edges {
		common = common.meet(e.facts)
	}
	if b.reachable {
		b.conform(common)
	}
	here := b.newLabel()
	b.mark(here)
	for _, e := range edges {
		if e.doubt.exit == 0 && e.absent&^common.absent == 0 {
			b.mark(e.label)
			continue
		}
		b.cold(func() {
			b.mark(e.label)
			b.facts = e.facts
			b.resolve()
			b.conform(common)
			b.jump(here)
		})
	}
	b.facts, b.reachable = common, true
}

// conform puts in place the words that some facts say are there.
func (b *builder) conform(wanted facts) {
	b.start(b.at)
	b.putInPlace(^wanted.absent)
}

func (b *builder) putInPlace(s Slots) {
	for slot := range (b.absent & s).All() {
		b.boxed(slot)
	}
}

func (b *builder) resolve() {
	if d := b.doubt; d.exit != 0 {
		b.emit(Instruction{Op: IfSuspension, A: In(d.slot), Label: d.exit})
		b.plain, b.doubt = b.plain|Only(d.slot), doubt{}
	}
}

// boxed makes sure that a slot's word is in its place.
func (b *builder) boxed(slot Slot) Operand {
	if constant := b.about(slot).constant; b.absent.Has(slot) && constant.IsConstant() {
		b.emit(Instruction{Op: Move, To: slot, A: constant})
	} else if b.absent.Has(slot) {
		b.emit(Instruction{Op: Box, To: slot, A: In(slot), Exit: b.giveUp()})
	}
	b.absent &^= Only(slot)
	return In(slot)
}

// value returns a slot's word, which may be a constant.
func (b *builder) value(slot Slot) Operand {
	if constant := b.about(slot).constant; constant.IsConstant() {
		return constant
	}
	return b.boxed(slot)
}

func (b *builder) source(i int) Operand { return b.value(b.slot(i)) }

// define forgets what was known of a slot that is being written.
func (b *builder) define(slot Slot) Slot {
	b.keep(^Only(slot))
	return slot
}

func (b *builder) isSmall(slot Slot) { b.small, b.plain = b.small|Only(slot), b.plain|Only(slot) }
func (b *builder) isFloat(slot Slot) { b.float, b.plain = b.float|Only(slot), b.plain|Only(slot) }

// compute emits an instruction whose result is no suspension, and goes in the first operand.
func (b *builder) compute(in Instruction) Slot {
	in.To = b.define(b.slot(1))
	b.emit(in)
	b.plain |= Only(in.To)
	return in.To
}

func (b *builder) instruction() {
	switch op := b.op(); {
	case op == code.Move:
		b.copySlot(b.slot(1), b.slot(2))
	case op == code.Const:
		b.setConstant(b.slot(1), b.wide(2))
	case op.IsArithmetic():
		b.arithmetic()
	case op.IsTest():
		b.test()
	case op.IsMatch():
		b.match()
	case op.IsAllocation():
		b.allocate()
	case op == code.Field:
		b.field()
	case op == code.Change:
		b.change()
	case op == code.Tie:
		b.tie()
	case op.IsPrimitive():
		b.primitive()
	case op.IsCall() || op.IsApply() || op.IsTailApply():
		b.call()
	case op.IsTailCall():
		b.tailCall()
	case op == code.Force:
		b.force()
	case op == code.TailForce || op == code.Return || op == code.ReturnUpdate:
		b.give()
	case op == code.Charge:
		b.emit(Instruction{Op: Step, A: b.immediate(1), Exit: b.giveUp()})
	case op == code.Descend:
		b.isSmall(b.compute(Instruction{Op: Descend, A: b.boxed(b.slot(2)), Exit: b.giveUp()}))
	case op == code.Part:
		b.emit(Instruction{Op: PartOf, A: b.boxed(b.slot(2)), B: b.source(3), To: b.define(b.slot(1))})
	case op == code.Slow:
		b.service()
	default:
		b.stop()
	}
}

func (b *builder) service() {
	switch s := code.Service(b.detail()); s {
	case code.Compute:
		b.otherPrimitive()
		return
	case code.Open:
		b.callOut()
		return
	case code.Reset, code.Callcc, code.Shift, code.Shift0:
		b.emit(Instruction{Op: Control, N: int32(s)})
	case code.Raise, code.Reraise:
		b.emit(Instruction{Op: Raise, A: b.source(1), N: int32(s), At: int32(b.at)})
	}
	b.leave(Departure{Reason: CallOut})
	b.reachable = false
}

// farthestConstant keeps a constant's address within what an instruction can add.
const farthestConstant = 1 << 24

// setConstant puts off writing the word until something needs it there.
func (b *builder) setConstant(slot Slot, constant Operand) {
	b.define(slot)
	switch w := constant.Word; {
	case !w.IsInt() && w.Offset() >= farthestConstant || !b.learn(knowledge{slot: slot, constant: constant}):
		b.emit(Instruction{Op: Move, To: slot, A: constant})
	default:
		b.absent |= Only(slot)
	}
	if w := constant.Word; w.IsInt() {
		b.isSmall(slot)
	} else if w.Kind() == heap.Float {
		b.isFloat(slot)
	} else if !w.IsSuspension() {
		b.plain |= Only(slot)
	}
}

func (b *builder) copySlot(to, from Slot) {
	known := b.about(from)
	if known.constant.IsConstant() {
		b.setConstant(to, known.constant)
		return
	}
	if to == from {
		return
	}
	if b.unboxed.Has(from) {
		b.emit(Instruction{Op: MoveFloats, List: []Part{{In(from), int32(to)}}})
	}
	if !b.absent.Has(from) {
		b.emit(Instruction{Op: Move, To: to, A: In(from)})
	}
	moved := b.moved([]Part{{In(from), int32(to)}})
	b.define(to)
	b.kinds = b.union(moved)
	if known.kind != 0 {
		known.slot = to
		b.learn(known)
	}
}

// moved returns the kinds that some slots have after they are given the values of others.
func (k kinds) moved(moves []Part) (after kinds) {
	for _, m := range moves {
		carry := func(set Slots) Slots {
			if set.Has(m.Slot) {
				return Only(Slot(m.Index))
			}
			return 0
		}
		after = after.union(kinds{carry(k.small), carry(k.plain), carry(k.float), carry(k.unboxed), carry(k.absent)})
	}
	return after
}

func (k kinds) union(l kinds) kinds {
	return kinds{k.small | l.small, k.plain | l.plain, k.float | l.float, k.unboxed | l.unboxed, k.absent | l.absent}
}
