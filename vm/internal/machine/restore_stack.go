package machine

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
	"github.com/fjam-vm/fjam/vm/internal/saved"
)

// callRules is what the program says of the frames at one instruction.
type callRules struct {
	callShape
	suspends map[int]bool // the slots that have been found able to hold a suspension
}

const lacksUpdate = "a suspension runs without its update frame"

func (r *restorer) stack() {
	m := r.m
	bottom := r.claim(1)
	m.stack.Words[bottom] = code.HaltStub
	r.frames(false)
	m.fp = r.height
	r.stop()
	if !m.program.KeepCaptures {
		r.checkUpdates()
	}
}

// claim adds zeros to the stack, which keeps its margin, and returns where they start.
func (r *restorer) claim(n int) int {
	r.grow(&r.m.stack, r.height+n+r.m.program.Margin)
	clear(r.m.stack.Words[r.height:][:n])
	r.height += n
	return r.height - n
}

// set stores a value in the stack. Outside a piece, the bodies of what it reaches follow.
func (r *restorer) set(at int, w word, inPiece bool) {
	if r.m.stack.Words[at] = w; !inPiece {
		r.bodies()
	}
}

// frames adds some to the stack. They come from the top down, so each is turned round, and then all of them.
func (r *restorer) frames(inPiece bool) {
	start, needsUpdate, needsBase := r.height, false, false
	for {
		kind := savedFrame(r.Below(int(savedFrames), "a kind of frame"))
		saved.Require(!needsUpdate || kind == savedUpdate || kind == savedCapturedUpdate, lacksUpdate)
		saved.Require(!needsBase || kind == savedResets || kind == savedBottom, "the rest of a continuation is out of place")
		if kind == savedBottom {
			slices.Reverse(r.m.stack.Words[start:r.height])
			return
		}
		base, address := r.height, word(0)
		if needsUpdate, needsBase = false, kind == savedRest; kind == savedCall || kind == savedRuntimeCall {
			place := r.awaiting(kind)
			address, needsUpdate = r.call(place, inPiece), r.origin.LazyOnly[place.Block]
		} else {
			address = r.ownFrame(kind, inPiece)
		}
		top := r.claim(1)
		r.m.stack.Words[top] = address
		slices.Reverse(r.m.stack.Words[base:r.height])
	}
}

func (r *restorer) place() code.Place {
	block := r.Below(r.origin.Blocks, "a block")
	return code.Place{Block: block, Instruction: r.Below(len(r.m.program.Code), "an instruction")}
}

func (r *restorer) awaiting(kind savedFrame) code.Place {
	if kind == savedCall {
		return r.place()
	}
	return r.index.Frames[r.Below(len(r.index.Frames), "a frame of the runtime")]
}

// call reads a frame's registers, and returns its return address.
func (r *restorer) call(place code.Place, inPiece bool) word {
	address, awaits := r.index.Returns[place]
	if !awaits {
		saved.Refuse("instruction %d of block %d awaits no result", place.Instruction, place.Block)
	}
	site, size := r.m.frameAt(address)
	r.registers(place, site, r.claim(size-1), inPiece)
	return word(address)
}

func (r *restorer) registers(place code.Place, site *code.Site, base int, inPiece bool) {
	rules, known := r.calls[place]
	if !known {
		if r.calls == nil || len(r.calls) == mostShapes {
			r.calls = map[code.Place]callRules{}
		}
		rules = callRules{callShape{place, r.m.program.LiveSlots(place.Block, site)}, map[int]bool{}}
		r.calls[place] = rules
	}
	for _, slot := range rules.slots {
		w := r.runnable()
		if w.IsSuspension() && r.m.program.Strict && !r.maySuspend(rules, slot) {
			r.requireValue(w)
		}
		r.set(base+slot, w, inPiece)
	}
}

// maySuspend reports whether a slot of a Strict program's frame can hold a suspension.
func (r *restorer) maySuspend(rules callRules, slot int) bool {
	if place := rules.place; !rules.suspends[slot] && place.Block < r.origin.Blocks {
		image, err := r.origin.Image()
		saved.Check(err)
		block := &image.Blocks[place.Block]
		saved.Check(r.m.Spend(exitEffort * primitive.Effort(len(block.Code))))
		rules.suspends[slot] = code.MaySuspend(block, place.Instruction, block.Slot(slot))
	}
	return rules.suspends[slot]
}

// ownFrame reads the contents of one of the machine's own frames, and returns its return address.
func (r *restorer) ownFrame(kind savedFrame, inPiece bool) word {
	switch kind {
	case savedDeepen:
		return code.DeepenStub
	case savedArguments:
		return applyStub(r.arguments(bytecode.MaxArguments, inPiece))
	case savedCapturedUpdate:
		r.requireControl()
		r.set(r.claim(1), r.runnable(), inPiece)
		return code.FrozenUpdateStub
	}
	saved.Require(!inPiece, "a continuation holds a frame that it cannot")
	switch kind {
	case savedUpdate:
		r.set(r.claim(1), r.runnable(), false)
		return code.UpdateStub
	case savedResets:
		count := r.Count()
		saved.Require(count > 0, "a frame stands for no resets")
		r.set(r.claim(1), heap.Int(count), false)
		return code.DelimiterStub
	}
	r.requireControl()
	at, piece := r.claim(1), r.pieces()
	saved.Require(piece != noPiece, "the rest of a continuation is empty")
	r.set(at, piece, false)
	return code.UnderflowStub
}

// arguments adds a list of them to the stack, and returns how many there are.
func (r *restorer) arguments(most int, inPiece bool) int {
	n := r.positive(most)
	base := r.claim(n)
	for i := range n {
		r.set(base+i, r.value(), inPiece)
	}
	return n
}

// pieces reads a list of them, and returns the first.
func (r *restorer) pieces() (first word) {
	start, last := r.Heap.Next, noPiece
	link := func(piece word) {
		if last == noPiece {
			first = piece
		} else {
			r.Heap.Words[last.Offset()] = piece
		}
		last = piece
	}
	kind := r.kind()
	for ; kind == savedPiece; kind = r.kind() {
		link(r.piece())
	}
	if kind != savedNoPiece {
		saved.Require(kind == savedSeen, misplaced)
		shared := r.mention(kind)
		saved.Require(shared.Kind() == piecePart && shared.Offset() < start, misplaced)
		link(shared.As(heap.Vector))
	}
	return first
}

// piece gathers its frames above the stack, since their size is known only at their end.
func (r *restorer) piece() word {
	base := r.height
	r.frames(true)
	size := 1 + r.height - base
	saved.Require(1 < size && size <= heap.MaxID, "a piece of a continuation is empty or too long")
	piece := r.sized(heap.Vector, size)
	words := r.Heap.Contents(piece)
	words[0] = noPiece
	copy(words[1:], r.m.stack.Words[base:])
	r.height = base
	r.number(piece.As(piecePart))
	return piece
}

// stop reads the top frame, and what is about to happen to it.
func (r *restorer) stop() {
	m := r.m
	inHand := func() word {
		w := r.runnable()
		r.bodies()
		return w
	}
	switch stop := savedStop(r.Below(int(savedStops), "what the task is doing")); stop {
	case savedReturn:
		m.resume(code.ResumeReturnStub, inHand(), 0)
		// A task starts by returning its function, which may be a suspension, to its arguments.
		if address := m.returnAddress(m.fp); address < code.FirstApplyStub || address >= code.StubsEnd {
			r.requireValue(m.value)
		}
	case savedForce:
		m.resume(code.ResumeForceStub, inHand(), 0)
	case savedApply:
		// Only a function that lacked arguments can have gathered more than one list of them.
		function := inHand()
		m.resume(code.ResumeApplyStub, function, r.arguments(bytecode.MaxArguments+max(r.arity(function)-1, 0), false))
	case savedEnter:
		r.enter(r.Below(r.origin.Blocks, "a block"), false)
	case savedEnterRuntime:
		r.enterRuntime()
	case savedCallHost, savedWait:
		r.enter(r.origin.FirstExtern+r.Below(len(m.program.Externs), "an extern"), false)
		m.task.waiting = stop == savedWait
	case savedPrimitive:
		r.inside(r.index.Primitives)
	case savedCharge:
		r.inside(r.index.Charges)
	}
}

func (r *restorer) requireUpdate(block int) {
	needs := block < r.origin.Blocks && r.origin.LazyOnly[block]
	saved.Require(!needs || isUpdate(r.m.returnAddress(r.m.fp)), lacksUpdate)
}

// enter reads a block's inputs. RunsFirst says that it does nothing with the first but run it.
func (r *restorer) enter(block int, runsFirst bool) {
	m := r.m
	r.requireUpdate(block)
	arguments, captures := m.program.Inputs(block)
	m.pc, m.dense = uint(m.program.Blocks[block].Entry), arguments+captures
	r.claim(m.dense)
	for register := range m.dense {
		w := r.runnable()
		if register > 0 || !runsFirst {
			r.requireValue(w)
		}
		r.set(m.fp+m.program.Slot(block, register), w, false)
	}
}

func (r *restorer) enterRuntime() {
	m, block := r.m, r.index.Routines[r.Below(len(r.index.Routines), "a routine")]
	r.enter(block, r.origin.RunsOperand(block))
	if r.origin.Captures(block) {
		r.requireControl()
		forces := m.stack.Words[m.fp+m.program.Slot(block, 1)]
		saved.Require(forces == heap.Int(0) || forces == heap.Int(1), "a control operator's flag is neither 0 nor 1")
	}
}

// inside reads a stop at one of some sites.
func (r *restorer) inside(sites map[code.Place]*code.Site) {
	place := r.place()
	site := sites[place]
	if site == nil {
		saved.Refuse("a task cannot stop in that way at instruction %d of block %d", place.Instruction, place.Block)
	}
	r.requireUpdate(place.Block)
	r.m.pc, r.m.dense = uint(site.At), -1
	r.registers(place, site, r.claim(site.Live.Bound()), false)
}

// checkUpdates holds that each update frame is the only one of a running suspension.
// Without continuations the loop relies on that, to let other suspensions share the frame.
func (r *restorer) checkUpdates() {
	m := r.m
	for _, change := range [...][2]heap.Kind{{heap.Running, heap.Pending}, {heap.Pending, heap.Running}} {
		for fp := m.fp; fp > 0; _, fp = m.below(fp) {
			if saved.Check(r.Pace(frameEffort)); isUpdate(m.returnAddress(fp)) {
				lazy := m.stack.Words[fp-2]
				saved.Require(lazy.Kind() == heap.Lazy && m.heap.Words[lazy.Offset()].Kind() == change[0], "an update frame has no running suspension of its own")
				m.heap.Words[lazy.Offset()] = m.heap.Words[lazy.Offset()].As(change[1])
			}
		}
	}
}
