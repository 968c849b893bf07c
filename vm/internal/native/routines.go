package native

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// routine is code that all of a program's blocks share.
type routine int

const (
	gate        routine = iota // Go calls this
	interpret                  // leave, for the interpreter to run the instruction at index RAX
	saveFloats                 // the same, with some slots unboxed
	overCeiling                // one of the two stacks has no room for the entry RAX
	enterAny                   // go to the entry RAX, compiled or not
	giveBack                   // leave, for the interpreter to return RAX
	force                      // force RAX in an empty frame
	update                     // pop an update frame, and finish its suspension with RAX
	apply                      // apply RAX to the RDX arguments in the frame
	applyRest                  // where a frame of waiting arguments is returned to
	orderTexts                 // RAX, RCX = numbers that compare as those strings do, and RDX = 0; or RDX = more if they are not short
	joinTexts                  // RAX = concat of RAX and RCX, or 0 if that is not quick or there is no room
	showInteger                // RAX = the text of the small integer RAX, or 0 likewise
	findHashed                 // RAX = the index in the heap of the entry for the small integer RAX in the table at index RCX, or 0
	findText                   // the same for a short string, and RDX = 0; or RDX = more if it is not one
	addEntry                   // RAX = a new entry for the small integer RAX, which the table at index RCX lacks; or 0 if that is not simple
	underflow                  // return RAX to a frame that has no prediction
	invoke                     // apply the continuation RAX to the one argument in the frame, or else leave as apply does
	reset                      // the control operators, with the first two slots in place; they return only if the interpreter must do it
	capture                    // and RDX the code.Service
	raise                      // raise RAX from the instruction RDX, or return if the interpreter must
	raiseIfNew                 // the same, for a value that may have been caught before
	routineCount
)

// routines has the address of each.
type routines [routineCount]int

// merging is returned, in place of a value, to a frame of waiting arguments: RBX needs more than the RSI that it has.
const merging = int32(heap.Poisoned)

func (b *batch) begin(r routine) {
	b.Bind(b.shared[r])
	b.routines[r] = b.Here()
}

func (b *batch) writeRoutines() {
	leave := b.NewLabel()
	b.writeGate(leave)
	b.writeForce(leave)
	b.writeApply(leave)
	b.writeControl(leave)
	b.writeRaise()
	b.writeOrderTexts()
	b.writeJoinTexts()
	b.writeShowInteger()
	b.writeFindHashed()
	b.writeFindText()
	b.writeAddEntry()
}

// keep saves some registers for a routine to use, and returns what restores them and returns.
func (b *batch) keep(registers ...x86.Register) (finish func()) {
	for i, r := range registers {
		b.Store(stateSpare(i), r)
	}
	return func() {
		for i, r := range registers {
			b.Load(x86.Quad, r, stateSpare(i))
		}
		b.Return()
	}
}

func (b *batch) saveSlots() {
	for slot, r := range slotRegisters {
		b.Store(inFrame(slot), r)
	}
}

func (b *batch) loadSlots() {
	for slot, r := range slotRegisters {
		b.Load(x86.Quad, r, inFrame(slot))
	}
}

// resumeAt leaves with the value in RAX, for one of the interpreter's stubs.
func (b *batch) resumeAt(stub int32, leave x86.Label) {
	b.Store(stateValue, x86.RAX)
	b.Set(x86.Long, rax, stub/4)
	b.Jump(leave)
}

func (b *batch) writeGate(leave x86.Label) {
	restart, mergeRest := b.NewLabel(), b.NewLabel()
	b.begin(gate)
	b.Store(goStack, x86.RSP)
	b.Store(goFrame, x86.RBP)
	b.Load(x86.Quad, heapBase, stateHeap)
	b.Load(x86.Quad, frame, stateFrame)
	b.Load(x86.Quad, next, stateNext)
	b.Load(x86.Quad, fuel, stateFuel)
	b.Load(x86.Quad, x86.RAX, statePC)
	b.Load(x86.Quad, x86.RSP, predictionsStart)
	stub := func(address int32, start func()) {
		other := b.NewLabel()
		b.DoImmediate(x86.Cmp, x86.Long, rax, address/4)
		b.JumpIf(x86.NotEqual, other)
		b.Store(stateOrigin, x86.RAX)
		b.Load(x86.Quad, x86.RAX, stateValue)
		start()
		b.Jump(b.shared[underflow])
		b.Bind(other)
	}
	stub(code.ResumeReturnStub, func() {})
	stub(code.ResumeForceStub, func() { b.Call(b.shared[force]) })
	stub(code.ResumeApplyStub, func() {
		b.Load(x86.Quad, x86.RDX, stateArguments)
		b.Call(b.shared[apply])
	})
	b.loadSlots()
	b.Load(x86.Quad, x86.RDX, stateResume)
	b.ifZero(x86.RDX, restart)
	b.Set(x86.Quad, stateResume, 0)
	b.CallTo(rdx)
	b.Jump(b.shared[underflow])
	b.Bind(restart)
	b.Load(x86.Quad, x86.RSP, predictionsStart)
	b.Call(b.shared[enterAny])

	// A frame that has no prediction returns here. Calling its return address gives the next such return one.
	b.begin(underflow)
	// The interpreter must never be given merging, which is no value.
	b.DoImmediate(x86.Cmp, x86.Quad, rax, merging)
	b.JumpIf(x86.Equal, mergeRest)
	b.Do(x86.Cmp, x86.Quad, frame, stateFloor)
	b.JumpIf(x86.Below, b.shared[giveBack])
	b.Bind(mergeRest)
	b.callReturnAddress()
	b.Jump(b.shared[underflow])

	b.begin(enterAny)
	uncompiled := b.NewLabel()
	b.Address(x86.RDX, x86.Absolute(0))
	b.Load(x86.Quad, x86.RDX, x86.Indexed(x86.RDX, x86.RAX, 3, 8*directEntry))
	b.ifZero(x86.RDX, uncompiled)
	b.JumpTo(rdx)

	b.begin(overCeiling)
	b.Do(x86.Cmp, x86.Quad, frame, stateCeiling)
	b.JumpIf(x86.NotAbove, restart)
	b.Bind(uncompiled)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(fuel), 1)
	b.Set(x86.Quad, stateReason, int32(ir.Entering))
	b.begin(interpret)
	b.saveSlots()
	b.Bind(leave)
	b.Store(statePC, x86.RAX)
	b.Store(stateFrame, frame)
	b.Store(stateNext, next)
	b.Store(stateFuel, fuel)
	// A return would be predicted to go to the last call that native code made.
	b.Load(x86.Quad, x86.RBP, goFrame)
	b.Load(x86.Quad, x86.RSP, goStack)
	b.Load(x86.Quad, x86.RAX, x86.At(x86.RSP, 0))
	b.DoImmediate(x86.Add, x86.Quad, x86.In(x86.RSP), 8)
	b.JumpTo(rax)

	b.begin(saveFloats)
	for slot := range ir.Slot(floatRegisters) {
		b.Float(x86.FloatStore, x86.Register(firstSlotFloat+slot), stateFloat(int(slot)))
	}
	b.Jump(b.shared[interpret])

	b.begin(giveBack)
	b.resumeAt(code.ResumeReturnStub, leave)
}

// callReturnAddress gives RAX to the frame below. Each copy of this is predicted apart.
func (b *batch) callReturnAddress() {
	b.Load(x86.Long, x86.RCX, inFrame(-1))
	b.Address(x86.RDX, x86.Absolute(0))
	b.Load(x86.Quad, x86.RDX, x86.Indexed(x86.RDX, x86.RCX, 1, 8*returnEntry))
	b.ifZero(x86.RDX, b.shared[giveBack])
	b.CallTo(rdx)
}

func (b *batch) writeForce(leave x86.Label) {
	notLazy, notPending, push, done, refuse := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
	rbx, rsi := x86.In(x86.RBX), x86.In(x86.RSI)
	findCode := func(kind heap.Kind, w x86.Operand) {
		b.entryOf(x86.RSI, kind, w, x86.RDX)
		b.Load(x86.Quad, x86.RSI, x86.At(x86.RSI, 8*closureEntry))
		b.ifZero(x86.RSI, refuse)
	}
	b.Align(16)
	b.begin(force)
	b.offsetOf(x86.RCX, rax)
	b.unless(heap.Lazy, rax, notLazy)
	b.Load(x86.Quad, x86.RBX, object(x86.RCX, 0))
	b.unless(heap.Pending, rbx, notPending)
	findCode(heap.Pending, rbx)
	if !b.program.KeepCaptures {
		b.DoImmediate(x86.Cmp, x86.Long, inFrame(-1), code.UpdateStub)
		b.JumpIf(x86.NotEqual, push)
		b.Do(x86.Cmp, x86.Quad, x86.RCX, stateYoung)
		b.JumpIf(x86.Below, push)
		b.Load(x86.Quad, x86.RDX, inFrame(-2))
		b.DoImmediate(x86.Add, x86.Quad, rdx, int32(heap.Alias-heap.Lazy))
		b.Store(object(x86.RCX, 0), x86.RDX)
		b.DoImmediate(x86.Add, x86.Quad, rcx, 1)
		b.JumpTo(rsi)
	}
	b.Bind(push)
	b.Store(inFrame(0), x86.RAX)
	b.startRunning(0, x86.RBX)
	b.CallTo(rsi)
	b.writeUpdate(leave)

	b.Bind(notPending)
	b.testState(rbx, x86.RDX)
	isState := b.NewLabel()
	b.JumpIf(x86.Equal, isState)
	b.Load(x86.Quad, x86.RAX, rbx)
	b.Bind(done)
	b.Return()
	b.Bind(isState)
	b.unless(heap.Alias, rbx, refuse)
	b.Address(x86.RAX, x86.At(x86.RBX, int32(heap.Lazy)-int32(heap.Alias)))
	b.Jump(b.shared[force])

	b.Bind(notLazy)
	b.unless(heap.Thunk, rax, done)
	findCode(heap.Thunk, rax)
	b.JumpTo(rsi)
	b.Bind(refuse)
	b.resumeAt(code.ResumeForceStub, leave)
}

// startRunning completes the update frame at a slot for the suspension at index RCX, whose state is in a register.
// It leaves RCX at the first capture.
func (b *batch) startRunning(slot int, pending x86.Register) {
	b.Set(x86.Quad, inFrame(slot+1), code.UpdateStub)
	b.DoImmediate(x86.Add, x86.Quad, x86.In(frame), int32(8*(slot+2)))
	b.DoImmediate(x86.Add, x86.Quad, x86.In(pending), int32(heap.Running-heap.Pending))
	b.Store(object(x86.RCX, 0), pending)
	b.DoImmediate(x86.Add, x86.Quad, rcx, 1)
}

func (b *batch) writeUpdate(leave x86.Label) {
	old, done, full := b.NewLabel(), b.NewLabel(), b.NewLabel()
	b.begin(update)
	b.announce(code.UpdateStub/4 + returnEntry)
	b.announce(code.FrozenUpdateStub/4 + returnEntry)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), 16)
	b.Load(x86.Quad, x86.RCX, inFrame(0))
	b.unless(heap.Lazy, rcx, done)
	b.Shift(x86.Right, x86.Quad, x86.RCX, 32)
	b.testState(object(x86.RCX, 0), x86.RDX)
	b.JumpIf(x86.NotEqual, done)
	b.Do(x86.Cmp, x86.Quad, x86.RCX, stateYoung)
	b.JumpIf(x86.Below, old)
	store := b.label()
	b.Store(object(x86.RCX, 0), x86.RAX)
	b.Bind(done)
	b.Return()

	b.Bind(old)
	b.offsetOf(x86.RDX, rax)
	b.Do(x86.Cmp, x86.Quad, x86.RDX, stateYoung)
	b.JumpIf(x86.Below, store)
	b.remember(x86.RCX, full)
	b.Jump(store)
	b.Bind(full)
	b.Store(inFrame(1), x86.RAX)
	b.Set(x86.Long, rax, code.RetryUpdateStub/4)
	b.Jump(leave)
}

// counted returns the slot that is i past the number in a register.
func counted(r x86.Register, i int) x86.Operand { return x86.Indexed(frame, r, 3, int32(8*i)) }

// copyWords copies as many words as a register says, which is at least one. It changes R8 and R9, and counts in R8.
func (b *batch) copyWords(to, from x86.Operand, count x86.Register) {
	b.Set(x86.Long, x86.In(x86.R8), 0)
	again := b.label()
	b.Load(x86.Quad, x86.R9, from)
	b.Store(to, x86.R9)
	b.DoImmediate(x86.Add, x86.Quad, x86.In(x86.R8), 1)
	b.Do(x86.Cmp, x86.Quad, x86.R8, x86.In(count))
	b.JumpIf(x86.Below, again)
}

// awaitArguments puts a frame above as many arguments as a register says, to apply its result to them.
func (b *batch) awaitArguments(count x86.Register) {
	b.Load(x86.Quad, x86.R8, x86.In(count))
	b.Shift(x86.Left, x86.Long, x86.R8, 5)
	b.DoImmediate(x86.Add, x86.Long, x86.In(x86.R8), code.FirstApplyStub-code.StubBytes)
	b.Store(counted(count, 0), x86.R8)
	b.Address(frame, counted(count, 1))
}

// writeApply follows the interpreter's apply, case for case.
func (b *batch) writeApply(leave x86.Label) {
	notFunction, mismatch, tooFew, collect, refuse := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
	rbx, rsi := x86.In(x86.RBX), x86.In(x86.RSI)
	prepareEntry := func() {
		b.Load(x86.Quad, x86.RDX, x86.At(x86.RDI, 8*closureEntry))
		b.offsetOf(x86.RCX, rax)
		b.loadSlots()
	}
	b.Align(16)
	b.begin(apply)
	b.unless(heap.Function, rax, notFunction)
	b.entryOf(x86.RDI, heap.Function, rax, x86.RCX)
	b.Load(x86.Quad, x86.RBX, x86.At(x86.RDI, 8*arityEntry))
	b.Do(x86.Cmp, x86.Quad, x86.RDX, rbx)
	b.JumpIf(x86.NotEqual, mismatch)
	prepareEntry()
	b.JumpTo(rdx)

	b.Bind(mismatch)
	b.JumpIf(x86.Below, tooFew)
	b.ifZero(x86.RBX, refuse)
	b.Load(x86.Quad, x86.RSI, rdx)
	b.Do(x86.Sub, x86.Quad, x86.RSI, rbx)
	raise := b.label()
	b.Load(x86.Quad, x86.R9, counted(x86.RDX, -1))
	b.Store(counted(x86.RDX, 0), x86.R9)
	b.DoImmediate(x86.Sub, x86.Quad, rdx, 1)
	b.Do(x86.Cmp, x86.Quad, x86.RDX, rsi)
	b.JumpIf(x86.Above, raise)
	b.awaitArguments(x86.RSI)
	prepareEntry()
	b.CallTo(rdx)
	b.writeApplyRest()

	b.Bind(tooFew)
	b.DoImmediate(x86.Cmp, x86.Long, rdx, code.ShortList)
	b.JumpIf(x86.Above, refuse)
	b.Set(x86.Long, rsi, int32(heap.Partial))
	b.Load(x86.Long, x86.RCX, inFrame(-1))
	b.DoImmediate(x86.Sub, x86.Long, rcx, code.FirstApplyStub)
	b.DoImmediate(x86.Cmp, x86.Long, rcx, bytecode.MaxArguments*code.StubBytes)
	b.JumpIf(x86.NotBelow, collect)
	b.Load(x86.Quad, x86.RBX, rax)
	b.Load(x86.Quad, x86.RSI, rdx)
	b.Set(x86.Long, rax, merging)
	b.Return()

	b.Bind(notFunction)
	b.writeApplyOther(collect, refuse)
	b.Bind(collect)
	b.Address(x86.RDI, x86.Indexed(next, x86.RDX, 0, 1))
	b.Do(x86.Cmp, x86.Quad, x86.RDI, stateLimit)
	b.JumpIf(x86.Above, refuse)
	b.Address(x86.RCX, object(next, 0))
	b.Store(x86.At(x86.RCX, 0), x86.RAX)
	b.copyWords(x86.Indexed(x86.RCX, x86.R8, 3, 8), counted(x86.R8, 0), x86.RDX)
	b.Load(x86.Quad, x86.RAX, x86.In(next))
	b.Shift(x86.Left, x86.Quad, x86.RAX, 24)
	b.Address(x86.RAX, x86.Indexed(x86.RAX, x86.RDX, 0, 1))
	b.Shift(x86.Left, x86.Quad, x86.RAX, 8)
	b.Do(x86.Or, x86.Quad, x86.RAX, rsi)
	b.Load(x86.Quad, next, x86.In(x86.RDI))
	b.Return()

	b.Bind(refuse)
	b.Store(stateArguments, x86.RDX)
	b.resumeAt(code.ResumeApplyStub, leave)
}

func (b *batch) writeApplyRest() {
	b.begin(applyRest)
	for n := range bytecode.MaxArguments {
		b.announce((code.FirstApplyStub+n*code.StubBytes)/4 + returnEntry)
	}
	b.Load(x86.Long, x86.RDX, inFrame(-1))
	b.DoImmediate(x86.Sub, x86.Long, rdx, code.FirstApplyStub-code.StubBytes)
	b.Shift(x86.Right, x86.Long, x86.RDX, 5)
	b.Load(x86.Quad, x86.RCX, rdx)
	b.Shift(x86.Left, x86.Long, x86.RCX, 3)
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), 8)
	plain := b.NewLabel()
	b.DoImmediate(x86.Cmp, x86.Quad, rax, merging)
	b.JumpIf(x86.NotEqual, plain)
	b.copyWords(counted(x86.R8, 0), counted(x86.R8, 1), x86.RSI)
	b.Do(x86.Add, x86.Quad, x86.RDX, x86.In(x86.RSI))
	b.Load(x86.Quad, x86.RAX, x86.In(x86.RBX))
	b.Bind(plain)
	b.Do(x86.Sub, x86.Quad, frame, rcx)
	b.Set(x86.Quad, stateOrigin, code.ResumeApplyStub/4)
	b.Jump(b.shared[apply])
}

func (b *batch) writeApplyOther(collect, refuse x86.Label) {
	notLazy, notSuspension, notPartial, run := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
	rbx := x86.In(x86.RBX)
	b.offsetOf(x86.RCX, rax)
	b.unless(heap.Lazy, rax, notLazy)
	b.Load(x86.Quad, x86.RBX, object(x86.RCX, 0))
	b.testState(rbx, x86.RSI)
	b.JumpIf(x86.Equal, run)
	b.testSuspension(rbx, x86.RSI)
	b.JumpIf(x86.Equal, refuse)
	b.Load(x86.Quad, x86.RAX, rbx)
	b.Jump(b.shared[apply])
	b.Bind(notLazy)
	b.unless(heap.Thunk, rax, notSuspension)
	b.Bind(run)
	b.awaitArguments(x86.RDX)
	b.Call(b.shared[force])
	b.Jump(b.shared[applyRest])

	b.Bind(notSuspension)
	b.unless(heap.Partial, rax, notPartial)
	b.Load(x86.Long, x86.RBX, rax)
	b.Shift(x86.Right, x86.Long, x86.RBX, 8)
	b.DoImmediate(x86.Sub, x86.Long, rbx, 1)
	b.DoImmediate(x86.Cmp, x86.Long, rbx, code.ShortList)
	b.JumpIf(x86.Above, refuse)
	b.Address(x86.RCX, object(x86.RCX, 0))
	b.Address(x86.RDI, counted(x86.RDX, 0))
	b.copyWords(x86.Indexed(x86.RDI, x86.R8, 3, 0), x86.Indexed(x86.RCX, x86.R8, 3, 8), x86.RBX)
	b.Do(x86.Add, x86.Quad, x86.RDX, rbx)
	b.Load(x86.Quad, x86.RAX, x86.At(x86.RCX, 0))
	b.Jump(b.shared[apply])

	b.Bind(notPartial)
	b.DoImmediate(x86.Cmp, x86.Byte, rax, int32(heap.Continuation))
	b.JumpIf(x86.Equal, b.shared[invoke])
	b.unless(heap.Stuck, rax, refuse)
	b.Set(x86.Long, x86.In(x86.RSI), int32(heap.Stuck))
	b.Jump(collect)
}
