package native

import (
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

func (b *block) transfer(in *ir.Instruction) {
	switch in.Op {
	case ir.Call:
		b.save(in.Frame)
		b.pass(in.List, in.Frame.Base)
		b.push(in.Frame)
		b.Call(b.callee(in.At))
		b.resume(in.Frame)
	case ir.TailCall:
		// A tail call raises neither stack.
		if entry := int(in.At); b.want(entry, b.entry) != 0 && b.checks[entry] != 0 {
			b.Jump(b.checks[entry])
		} else {
			b.Jump(b.callee(in.At))
		}
	case ir.Apply:
		b.apply(in)
	case ir.Force:
		b.force(in)
	case ir.TailForce:
		b.put(rax, in.A)
		b.Set(x86.Quad, stateOrigin, in.At)
		b.testSuspension(rax, x86.RCX)
		b.JumpIf(x86.Equal, b.shared[force])
		b.Return()
	case ir.Control:
		b.control(code.Service(in.N))
	case ir.Raise:
		b.raise(in)
	case ir.Return:
		b.put(rax, in.A)
		b.Return()
	}
}

type transport struct{ to, from x86.Operand }

// shuffle makes moves as if all at once, with the help of a spare place.
func shuffle(moves []transport, spare x86.Operand, move func(to, from x86.Operand)) {
	moves = slices.DeleteFunc(moves, func(m transport) bool { return m.to == m.from })
	for len(moves) > 0 {
		i := slices.IndexFunc(moves, func(m transport) bool {
			return !slices.ContainsFunc(moves, func(other transport) bool { return other.from == m.to })
		})
		if i >= 0 {
			move(moves[i].to, moves[i].from)
			moves = slices.Delete(moves, i, i+1)
			continue
		}
		// Only cycles are left, and opening one lets all of it go before the spare is needed again.
		held := moves[0].to
		move(spare, held)
		for j := range moves {
			if moves[j].from == held {
				moves[j].from = spare
			}
		}
	}
}

// pass moves a list into a frame that starts at a slot. It keeps RAX.
func (b *block) pass(list []ir.Part, base ir.Slot) {
	place := func(part ir.Part) x86.Operand {
		if to := home(ir.Slot(part.Index)); isRegister(to) {
			return to
		}
		return inFrame(int(base) + int(part.Index))
	}
	var moves []transport
	for _, part := range list {
		if !part.IsConstant() {
			moves = append(moves, transport{place(part), home(part.Slot)})
		}
	}
	shuffle(moves, rdx, b.move)
	for _, part := range list {
		if part.IsConstant() {
			b.put(place(part), part.Operand)
		}
	}
}

func (b *block) save(f *ir.Frame) {
	for slot, r := range slotRegisters {
		if (f.Live &^ f.Saved).Has(ir.Slot(slot)) {
			b.Store(inFrame(slot), r)
		}
	}
}

func (b *block) pushReturn(f *ir.Frame) { b.Set(x86.Quad, inFrame(int(f.Base)-1), 4*f.Address) }

func (b *block) push(f *ir.Frame) {
	b.pushReturn(f)
	b.DoImmediate(x86.Add, x86.Quad, x86.In(frame), 8*int32(f.Base))
}

// resume takes up the frame again after a call.
func (b *block) resume(f *ir.Frame) {
	if here := b.label(); !b.returns[f.Address] {
		b.returns[f.Address] = true
		b.describeFrame(int(f.Address))
		b.later(func() {
			b.announce(int(f.Address) + returnEntry)
			for slot := range ir.Slot(64) {
				if f.Small.Has(slot) {
					b.TestByte(inFrame(int(slot-f.Base)), 1)
					b.JumpIf(x86.NotEqual, b.shared[giveBack])
				}
			}
			b.Jump(here)
		})
	}
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), 8*int32(f.Base))
	for slot, r := range slotRegisters {
		if f.Live.Has(ir.Slot(slot)) {
			b.Load(x86.Quad, r, inFrame(slot))
		}
	}
	b.move(home(f.Result), rax)
}

// callee returns where a known call should go, having set up what that needs.
func (b *block) callee(entry int32) x86.Label {
	if l := b.want(int(entry), b.entry); l != 0 {
		return l
	}
	b.Set(x86.Long, rax, entry)
	return b.shared[enterAny]
}

// apply goes straight to a function that takes just these arguments, and leaves the rest to rarer code.
func (b *block) apply(in *ir.Instruction) {
	tail, base := in.Frame == nil, ir.Slot(0)
	if !tail {
		base = in.Frame.Base
		b.save(in.Frame)
	}
	b.put(rax, in.A)
	if b.pass(in.List, base); !tail {
		b.push(in.Frame)
	}
	n, returned := len(in.List), b.NewLabel()
	b.expectArity(n, b.later(func() {
		if b.Set(x86.Quad, stateOrigin, in.At); !tail {
			inexact := b.NewLabel()
			b.Call(inexact)
			b.Jump(returned)
			b.Bind(inexact)
		}
		b.applyInexact(n)
	}))
	if b.offsetOf(x86.RCX, rax); tail {
		b.JumpTo(x86.At(x86.RDX, 8*closureEntry))
		return
	}
	b.CallTo(x86.At(x86.RDX, 8*closureEntry))
	b.Bind(returned)
	b.resume(in.Frame)
}

// expectArity jumps unless RAX is a compiled function of n arguments, and leaves its table entry in RDX.
func (b *batch) expectArity(n int, otherwise x86.Label) {
	b.unless(heap.Function, rax, otherwise)
	b.entryOf(x86.RDX, heap.Function, rax, x86.RCX)
	b.DoImmediate(x86.Cmp, x86.Quad, x86.At(x86.RDX, 8*arityEntry), int32(n))
	b.JumpIf(x86.NotEqual, otherwise)
}

// shortList is the longest argument list for which an application gets its own code for the usual mismatches.
const shortList = 3

// applyInexact applies RAX to n arguments in tail position. λ-programs seldom pass just the right number of arguments,
// and indirect jumps that belong to one application are predicted far better than those of the shared routine.
func (b *block) applyInexact(n int) {
	saveArguments := func(n int) {
		for slot := range min(n, len(slotRegisters)) {
			b.Store(inFrame(slot), slotRegisters[slot])
		}
	}
	general := func(n int) {
		saveArguments(n)
		b.Set(x86.Long, rdx, int32(n))
		b.Jump(b.shared[apply])
	}
	enter := func(n int, otherwise x86.Label) {
		b.expectArity(n, otherwise)
		b.offsetOf(x86.RCX, rax)
		b.JumpTo(x86.At(x86.RDX, 8*closureEntry))
	}
	// await runs some code under a frame of the last arguments, and takes them up again.
	await := func(rest int, run func()) {
		saveArguments(rest)
		b.Set(x86.Quad, inFrame(rest), int32(code.FirstApplyStub+(rest-1)*code.StubBytes))
		b.DoImmediate(x86.Add, x86.Quad, x86.In(frame), int32(8*(rest+1)))
		run()
		b.DoImmediate(x86.Cmp, x86.Quad, rax, merging)
		b.JumpIf(x86.Equal, b.shared[applyRest])
		b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), int32(8*(rest+1)))
		b.Set(x86.Quad, stateOrigin, code.ResumeApplyStub/4)
		for slot := range rest {
			b.Load(x86.Quad, slotRegisters[slot], inFrame(slot))
		}
	}
	if n > shortList {
		general(n)
		return
	}
	retry, inexact, notFunction, refuse, unfinished := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
	b.Bind(inexact)
	b.unless(heap.Function, rax, notFunction)
	for arity := 1; arity < n; arity++ {
		other, stillInexact := b.NewLabel(), b.NewLabel()
		b.DoImmediate(x86.Cmp, x86.Quad, x86.At(x86.RDX, 8*arityEntry), int32(arity))
		b.JumpIf(x86.NotEqual, other)
		await(n-arity, func() {
			for slot := range arity {
				b.move(home(ir.Slot(slot)), home(ir.Slot(n-arity+slot)))
			}
			b.offsetOf(x86.RCX, rax)
			b.CallTo(x86.At(x86.RDX, 8*closureEntry))
		})
		enter(n-arity, stillInexact)
		b.Bind(stillInexact)
		general(n - arity)
		b.Bind(other)
	}
	b.Bind(refuse)
	general(n)

	b.Bind(notFunction)
	stuck := b.NewLabel()
	if n == 1 && b.program.KeepCaptures {
		other := b.NewLabel()
		b.unless(heap.Continuation, rax, other)
		saveArguments(n)
		b.offsetOf(x86.RCX, rax)
		b.Set(x86.Long, rdx, 1)
		b.Jump(b.shared[invoke])
		b.Bind(other)
	}
	b.unless(heap.Lazy, rax, stuck)
	b.offsetOf(x86.RCX, rax)
	b.move(rcx, object(x86.RCX, 0))
	b.unless(heap.Function, rcx, unfinished)
	b.move(rax, rcx)
	b.Bind(retry)
	enter(n, inexact)
	b.Bind(unfinished)
	b.unless(heap.Pending, rcx, refuse)
	await(n, func() { b.Call(b.shared[force]) })
	b.Jump(retry)

	b.Bind(stuck)
	b.unless(heap.Stuck, rax, refuse)
	b.reserve(n+1, refuse)
	b.Store(object(next, 0), x86.RAX)
	for slot := range n {
		b.move(object(next, 1+slot), home(ir.Slot(slot)))
	}
	b.refer(x86.RAX, uint32(heap.Make(heap.Stuck, uint(n+1), 0)), n+1)
	b.Return()
}

// update pops an update frame and comes to a label that must follow. Without continuations a young suspension
// can be finished only by its own frame, and that case is in line.
func (b *block) update(done x86.Label) {
	if !b.program.KeepCaptures {
		general := b.later(func() {
			b.Call(b.shared[update])
			b.Jump(done)
		})
		b.unless(heap.Lazy, inFrame(-2), general)
		b.offsetOf(x86.RCX, inFrame(-2))
		b.Do(x86.Cmp, x86.Quad, x86.RCX, stateYoung)
		b.JumpIf(x86.Below, general)
		b.Store(object(x86.RCX, 0), x86.RAX)
		b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), 16)
	} else {
		b.Call(b.shared[update])
	}
}

// force tests for a value in line. Each force has its own call to start a shared suspension, which makes that predictable.
func (b *block) force(in *ir.Instruction) {
	f, subject, done := in.Frame, b.place(in.A), b.NewLabel()
	b.testSuspension(subject, x86.RAX)
	b.JumpIf(x86.Equal, b.later(func() {
		general, notPending, uncompiled, returned := b.NewLabel(), b.NewLabel(), b.NewLabel(), b.NewLabel()
		b.unless(heap.Lazy, subject, general)
		b.offsetOf(x86.RCX, subject)
		b.move(rax, object(x86.RCX, 0))
		b.unless(heap.Pending, rax, notPending)
		b.save(f)
		b.Store(inFrame(int(f.Base)), b.register(in.A, x86.RDX))
		b.entryOf(x86.RDX, heap.Pending, rax, x86.RBX)
		b.Load(x86.Quad, x86.RDX, x86.At(x86.RDX, 8*closureEntry))
		b.ifZero(x86.RDX, uncompiled)
		b.pushReturn(f)
		b.startRunning(int(f.Base), x86.RAX)
		b.CallTo(rdx)
		b.update(returned)
		b.Bind(returned)
		b.resume(f)
		b.Jump(done)

		b.Bind(notPending)
		b.testState(rax, x86.RDX)
		b.JumpIf(x86.Equal, general)
		b.move(home(in.To), rax)
		b.Jump(done)

		b.Bind(general)
		b.save(f)
		b.Store(inFrame(int(f.Base)), b.register(in.A, x86.RDX))
		b.Bind(uncompiled)
		b.move(rax, inFrame(int(f.Base)))
		b.push(f)
		b.Set(x86.Quad, stateOrigin, in.At)
		b.Call(b.shared[force])
		b.Jump(returned)
	}))
	b.move(home(in.To), subject)
	b.Bind(done)
}
