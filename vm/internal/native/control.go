package native

// The quick cases of the machine's control operators: short stacks of compiled frames, outside any callback.
// Each checks all that it needs before it changes anything, and drops the predicted returns once it has.

import (
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// describeFrame lets the frames that wait at a return address be frozen, thawed and unwound here.
func (b *batch) describeFrame(address int) {
	site, size := &b.program.Sites[b.program.Code[address+code.TrailerSite]], b.program.Code[address+code.TrailerPop]/8
	if size > code.QuickFrames || site.Ahead > code.QuickAhead {
		return
	}
	b.describeHandler(address, site) // first, so that no raise passes the frame by
	description := uint64(size)<<32 | (1<<site.Dense - 1)
	site.Live.Each(func(slot int) { description |= 1 << slot })
	b.constants = append(b.constants, tableEntry{address + frameEntry, description})
}

func (b *block) control(s code.Service) {
	if s == code.Reset {
		b.Call(b.shared[reset])
		return
	}
	b.Set(x86.Long, rdx, int32(s))
	b.Call(b.shared[capture])
}

func (b *batch) writeControl(leave x86.Label) {
	for n := range code.ShortList {
		b.describeFrame((code.FirstApplyStub + n*code.StubBytes) / 4)
	}
	b.announce(code.DelimiterStub/4 + returnEntry)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), 16)
	b.Return()

	b.writeReset()
	b.writeCapture()
	b.writeInvoke(leave)
	b.writeThaw()
}

// startAfresh runs a routine for the top frame, with no predictions under it.
func (b *batch) startAfresh(r routine, stub int32) {
	b.Load(x86.Quad, x86.RSP, predictionsStart)
	b.Set(x86.Quad, stateOrigin, stub/4)
	b.Call(b.shared[r])
	b.Jump(b.shared[underflow])
}

// expectHeadroom jumps unless the frame can rise by some words, and as many more as a register says. It changes R11.
func (b *batch) expectHeadroom(words int, more x86.Register, otherwise x86.Label) {
	b.Address(x86.R11, counted(more, words))
	b.Do(x86.Cmp, x86.Quad, x86.R11, stateCeiling)
	b.JumpIf(x86.Above, otherwise)
}

func (b *batch) pushDelimiter() {
	push, done := b.NewLabel(), b.NewLabel()
	b.DoImmediate(x86.Cmp, x86.Long, inFrame(-1), code.DelimiterStub)
	b.JumpIf(x86.NotEqual, push)
	b.DoImmediate(x86.Add, x86.Quad, inFrame(-2), int32(heap.Int(1)))
	b.Jump(done)
	b.Bind(push)
	b.Set(x86.Quad, inFrame(0), int32(heap.Int(1)))
	b.Set(x86.Quad, inFrame(1), code.DelimiterStub)
	b.DoImmediate(x86.Add, x86.Quad, x86.In(frame), 16)
	b.Bind(done)
}

func (b *batch) pushUnderflow(piece x86.Register) {
	none := b.NewLabel()
	b.ifZero(piece, none)
	b.Store(inFrame(0), piece)
	b.Set(x86.Quad, inFrame(1), code.UnderflowStub)
	b.DoImmediate(x86.Add, x86.Quad, x86.In(frame), 16)
	b.Bind(none)
}

func (b *batch) writeReset() {
	refuse := b.NewLabel()
	b.begin(reset)
	b.Set(x86.Long, rax, 0)
	b.expectHeadroom(2, x86.RAX, refuse)
	b.move(rax, home(0))
	b.pushDelimiter()
	b.startAfresh(force, code.ResumeForceStub)
	b.Bind(refuse)
	b.Return()
}

// description puts in r the frameEntry of the return address in r, given the table in R10.
func (b *batch) description(r x86.Register) {
	b.Load(x86.Quad, r, x86.Indexed(x86.R10, r, 1, 8*frameEntry))
}

// findExtent is the machine's extent. It leaves the base in RDI, the start of the ordinary frames in R8 and the table in R10,
// and changes RCX and R9.
func (b *batch) findExtent(refuse x86.Label) {
	ended := b.NewLabel()
	b.DoImmediate(x86.Cmp, x86.Quad, stateActivation, 0)
	b.JumpIf(x86.NotEqual, refuse)
	b.Address(x86.R10, x86.Absolute(0))
	b.Address(x86.R9, inFrame(-code.QuickFrames))
	b.move(x86.In(x86.R8), x86.In(frame))
	again := b.label()
	b.Load(x86.Long, x86.RCX, x86.At(x86.R8, -8))
	b.description(x86.RCX)
	b.Shift(x86.Right, x86.Quad, x86.RCX, 32)
	b.JumpIf(x86.Equal, ended)
	b.Shift(x86.Left, x86.Long, x86.RCX, 3)
	b.Do(x86.Sub, x86.Quad, x86.R8, rcx)
	b.Do(x86.Cmp, x86.Quad, x86.R8, x86.In(x86.R9))
	b.JumpIf(x86.NotBelow, again)
	b.Jump(refuse)

	found := b.NewLabel()
	b.Bind(ended)
	b.Load(x86.Long, x86.RCX, x86.At(x86.R8, -8))
	b.Address(x86.RDI, x86.At(x86.R8, -16))
	b.DoImmediate(x86.Cmp, x86.Long, rcx, code.UnderflowStub)
	b.JumpIf(x86.Equal, found)
	b.move(x86.In(x86.RDI), x86.In(x86.R8))
	b.DoImmediate(x86.Cmp, x86.Long, rcx, code.DelimiterStub)
	b.JumpIf(x86.Equal, found)
	b.DoImmediate(x86.Cmp, x86.Long, rcx, code.HaltStub)
	b.JumpIf(x86.NotEqual, refuse)
	b.Bind(found)
}

// writeCapture finds whether the continuation forces in the first slot, and its receiver in the second.
func (b *batch) writeCapture() {
	refuse, allowed, notCallcc, placed := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
	inexact := b.NewLabel()
	flags, receiver, base, first := slotRegisters[0], slotRegisters[1], x86.RDI, x86.R11
	isOperator := func(s code.Service) { b.DoImmediate(x86.Cmp, x86.Long, stateSpare(0), int32(s)) }
	b.Align(16)
	b.begin(capture)
	b.Store(stateSpare(0), x86.RDX)
	b.findExtent(refuse)
	b.DoImmediate(x86.Cmp, x86.Long, x86.At(base, -8), code.DelimiterStub)
	b.JumpIf(x86.Equal, allowed)
	isOperator(code.Callcc)
	b.JumpIf(x86.NotEqual, refuse)
	b.Bind(allowed)
	// A piece takes one word more than its frame, which has at least one.
	b.move(rax, x86.In(frame))
	b.Do(x86.Sub, x86.Quad, x86.RAX, x86.In(x86.R8))
	b.Shift(x86.Right, x86.Long, x86.RAX, 2)
	b.Address(x86.RAX, x86.Indexed(next, x86.RAX, 0, 2))
	b.Do(x86.Cmp, x86.Quad, x86.RAX, stateLimit)
	b.JumpIf(x86.Above, refuse)

	b.Store(stateSpare(1), receiver)
	b.Store(stateSpare(2), flags)
	b.freeze()
	b.move(x86.In(frame), x86.In(base))
	b.Load(x86.Quad, flags, stateSpare(2))
	b.Load(x86.Quad, first, stateSpare(3))
	isOperator(code.Callcc)
	b.JumpIf(x86.NotEqual, notCallcc)
	b.DoImmediate(x86.Or, x86.Quad, x86.In(flags), int32(heap.Int(code.ReplacesStack)))
	b.pushUnderflow(first)
	b.Bind(notCallcc)
	isOperator(code.Shift0)
	b.JumpIf(x86.NotEqual, placed)
	b.DoImmediate(x86.Sub, x86.Quad, inFrame(-2), int32(heap.Int(1)))
	b.JumpIf(x86.NotEqual, placed)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), 16)

	b.Bind(placed)
	b.Store(object(next, 0), first)
	b.Store(object(next, 1), flags)
	b.refer(slotRegisters[0], uint32(heap.Make(heap.Continuation, 2, 0)), 2)
	b.move(rax, stateSpare(1))
	b.expectArity(1, inexact)
	b.offsetOf(x86.RCX, rax)
	b.Load(x86.Quad, x86.RSP, predictionsStart)
	b.CallTo(x86.At(x86.RDX, 8*closureEntry))
	b.Jump(b.shared[underflow])
	b.Bind(inexact)
	b.Store(inFrame(0), slotRegisters[0])
	b.Set(x86.Long, rdx, 1)
	b.startAfresh(apply, code.ResumeApplyStub)
	b.Bind(refuse)
	b.Return()
}

// freeze makes a piece of each frame that findExtent has passed, and leaves the first in the last spare place.
func (b *batch) freeze() {
	link, live, size, slot, frames, base := x86.R11, x86.RBX, x86.RSI, x86.R9, x86.R8, x86.RDI
	test, linked := b.NewLabel(), b.NewLabel()
	b.Address(link, stateSpare(3))
	b.Jump(test)
	again := b.label()
	b.Load(x86.Long, x86.RCX, inFrame(-1))
	b.move(x86.In(live), rcx)
	b.description(live)
	b.offsetOf(size, x86.In(live))
	b.move(rax, x86.In(next))
	b.Shift(x86.Left, x86.Quad, x86.RAX, 24)
	b.Address(x86.RAX, x86.Indexed(x86.RAX, size, 0, 1))
	b.Shift(x86.Left, x86.Quad, x86.RAX, 8)
	b.DoImmediate(x86.Or, x86.Quad, rax, int32(heap.Vector))
	b.Store(x86.At(link, 0), x86.RAX)
	b.Address(link, object(next, 0))
	b.Address(next, x86.Indexed(next, size, 0, 1))
	b.move(rax, x86.In(size))
	b.Shift(x86.Left, x86.Long, x86.RAX, 3)
	b.Do(x86.Sub, x86.Quad, frame, rax)
	b.Set(x86.Long, x86.In(slot), 0)
	// The last word is not live, and then becomes the return address.
	eachSlot := b.label()
	b.Set(x86.Long, rax, 0)
	b.Shift(x86.Right, x86.Long, live, 1)
	b.MoveIf(x86.Below, x86.RAX, counted(slot, 0))
	b.Store(x86.Indexed(link, slot, 3, 8), x86.RAX)
	b.DoImmediate(x86.Add, x86.Long, x86.In(slot), 1)
	b.Do(x86.Cmp, x86.Long, slot, x86.In(size))
	b.JumpIf(x86.Below, eachSlot)
	b.Store(x86.Indexed(link, size, 3, 0), x86.RCX)
	b.Bind(test)
	b.Do(x86.Cmp, x86.Quad, frame, x86.In(frames))
	b.JumpIf(x86.Above, again)

	b.Set(x86.Long, rax, 0)
	b.Do(x86.Cmp, x86.Quad, base, x86.In(frames))
	b.JumpIf(x86.Equal, linked)
	b.move(rax, x86.At(base, 0))
	b.Bind(linked)
	b.Store(x86.At(link, 0), x86.RAX)
}

// The registers that hold a piece while it is thawed.
const (
	pieceAddress = x86.RBX
	pieceFrame   = x86.RSI // the size of its frame
)

// expectThawable jumps unless the piece in pieceAddress is one described frame, with room for it above so many words.
// It changes RCX, R10 and R11.
func (b *batch) expectThawable(below int, otherwise x86.Label) {
	b.Load(x86.Long, pieceFrame, x86.In(pieceAddress))
	b.Shift(x86.Right, x86.Long, pieceFrame, 8)
	b.DoImmediate(x86.Sub, x86.Long, x86.In(pieceFrame), 1)
	b.Shift(x86.Right, x86.Quad, pieceAddress, 32)
	b.Address(pieceAddress, object(pieceAddress, 0))
	b.Address(x86.R10, x86.Absolute(0))
	b.Load(x86.Long, x86.RCX, x86.Indexed(pieceAddress, pieceFrame, 3, 0))
	b.Do(x86.Cmp, x86.Long, pieceFrame, x86.Indexed(x86.R10, x86.RCX, 1, 8*frameEntry+4))
	b.JumpIf(x86.NotEqual, otherwise)
	b.expectHeadroom(below+2, pieceFrame, otherwise)
}

func (b *batch) thaw() {
	b.Load(x86.Quad, x86.RCX, x86.At(pieceAddress, 0))
	b.pushUnderflow(x86.RCX)
	b.copyWords(counted(x86.R8, 0), x86.Indexed(pieceAddress, x86.R8, 3, 8), pieceFrame)
	b.Address(frame, counted(pieceFrame, 0))
}

func (b *batch) expectStep(otherwise x86.Label) {
	b.DoImmediate(x86.Cmp, x86.Quad, x86.In(fuel), 0)
	b.JumpIf(x86.NotGreater, otherwise)
}

// writeInvoke is reached from apply, with the continuation's index in RCX.
func (b *batch) writeInvoke(leave x86.Label) {
	refuse, checked, delimits, placed, thawed, forces := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
	flags := stateSpare(0)
	b.Align(16)
	b.begin(invoke)
	b.DoImmediate(x86.Cmp, x86.Long, rdx, 1)
	b.JumpIf(x86.NotEqual, refuse)
	b.expectStep(refuse)
	b.Load(x86.Quad, pieceAddress, object(x86.RCX, 0))
	b.move(flags, object(x86.RCX, 1))
	b.Set(x86.Long, x86.In(pieceFrame), 0)
	b.expectHeadroom(2, pieceFrame, refuse)
	b.ifZero(pieceAddress, checked)
	b.expectThawable(2, refuse)
	b.Bind(checked)
	b.TestByte(flags, byte(heap.Int(code.ReplacesStack)))
	b.JumpIf(x86.Equal, delimits)
	b.TestByte(flags, byte(heap.Int(code.ReachesHost)))
	b.JumpIf(x86.NotEqual, refuse)
	b.findExtent(refuse)
	b.DoImmediate(x86.Add, x86.Quad, stateJumps, 1)
	b.move(rax, inFrame(0))
	b.move(x86.In(frame), x86.In(x86.RDI))
	b.Jump(placed)
	b.Bind(delimits)
	b.move(rax, inFrame(0))
	b.pushDelimiter()

	b.Bind(placed)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(fuel), 1)
	b.ifZero(pieceAddress, thawed)
	b.thaw()
	b.Bind(thawed)
	b.TestByte(flags, byte(heap.Int(code.ForcesArgument)))
	b.JumpIf(x86.NotEqual, forces)
	b.Load(x86.Quad, x86.RSP, predictionsStart)
	b.callReturnAddress()
	b.Jump(b.shared[underflow])
	b.Bind(forces)
	b.startAfresh(force, code.ResumeForceStub)
	b.Bind(refuse)
	b.Store(stateArguments, x86.RDX)
	b.resumeAt(code.ResumeApplyStub, leave)
}

// writeThaw is where an underflow frame is returned to. Such a frame never has a prediction.
func (b *batch) writeThaw() {
	b.Align(16)
	b.announce(code.UnderflowStub/4 + returnEntry)
	b.expectStep(b.shared[giveBack])
	b.Load(x86.Quad, pieceAddress, inFrame(-2))
	b.expectThawable(-2, b.shared[giveBack])
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(fuel), 1)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), 16)
	b.thaw()
	b.Return()
}
