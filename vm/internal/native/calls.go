package native

import (
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// give returns a value, or forces it in tail position.
func (b *block) give(op code.Op) {
	if b.move(rax, b.source(1)); op == code.TailForce && b.plain&only(b.slot(1)) == 0 {
		b.Set(x86.Quad, stateOrigin, int32(b.at))
		b.testSuspension(rax, x86.RCX)
		b.JumpIf(x86.Equal, b.shared[force])
	}
	b.Return()
	b.reachable = false
}

type transport struct{ to, from x86.Operand }

// shuffle makes moves as if all at once. It keeps RAX.
func (b *block) shuffle(moves []transport) {
	moves = slices.DeleteFunc(moves, func(m transport) bool { return m.to == m.from })
	for len(moves) > 0 {
		i := slices.IndexFunc(moves, func(m transport) bool {
			return !slices.ContainsFunc(moves, func(other transport) bool { return other.from == m.to })
		})
		if i >= 0 {
			b.move(moves[i].to, moves[i].from)
			moves = slices.Delete(moves, i, i+1)
			continue
		}
		// Only cycles are left, and opening one lets all of it go before RDX is needed again.
		held := moves[0].to
		b.move(rdx, held)
		for j := range moves {
			if moves[j].from == held {
				moves[j].from = rdx
			}
		}
	}
}

// pass moves the operands from first up to end into a new frame that starts at a slot.
func (b *block) pass(first, end, base int) {
	var moves []transport
	for i := first; i < end; i++ {
		to := home(i - first)
		if _, direct := to.Register(); !direct {
			to = inFrame(base + i - first)
		}
		moves = append(moves, transport{to, b.source(i)})
	}
	b.shuffle(moves)
}

// awaiting describes the frame that the current instruction leaves on the stack.
type awaiting struct {
	live    slots
	base    int // where the callee's frame starts
	address int // the return address, as an index into the code
}

func (b *block) awaiting() awaiting {
	size := b.program.Size(b.at)
	a := awaiting{base: b.slot(size + code.TrailerPop), address: b.at + size}
	b.program.Sites[b.word(size+code.TrailerSite)].Live.Each(func(slot int) { a.live |= only(slot) })
	return a
}

func (b *block) save(a awaiting) {
	for slot, r := range slotRegisters {
		if (a.live&^b.saved)&only(slot) != 0 {
			b.Store(inFrame(slot), r)
		}
	}
}

func (b *block) pushReturn(a awaiting) { b.Set(x86.Quad, inFrame(a.base-1), int32(4*a.address)) }

func (b *block) push(a awaiting) {
	b.pushReturn(a)
	b.DoImmediate(x86.Add, x86.Quad, x86.In(frame), int32(8*a.base))
}

// resume takes up the frame again after a call.
func (b *block) resume(a awaiting) {
	b.facts = facts{small: b.small & a.live, plain: b.small & a.live, saved: a.live}
	here := b.label()
	// The interpreter may have made the call, on a path where a slot is not the small integer that it is on this one.
	b.later(func() {
		b.announce(a.address + returnEntry)
		for slot := range 64 {
			if b.small&only(slot) != 0 {
				b.TestByte(inFrame(slot-a.base), 1)
				b.JumpIf(x86.NotEqual, b.shared[giveBack])
			}
		}
		b.Jump(here)
	})
	b.DoImmediate(x86.Sub, x86.Quad, x86.In(frame), int32(8*a.base))
	for slot, r := range slotRegisters {
		if a.live&only(slot) != 0 {
			b.Load(x86.Quad, r, inFrame(slot))
		}
	}
	b.move(b.target(a.address-b.at+code.TrailerTarget), rax)
}

// callee returns where a known call should go, having set up what that needs.
func (b *block) callee() x86.Label {
	entry := b.program.Target(b.at, 1)
	if l := b.want(entry); l != 0 {
		return l
	}
	b.Set(x86.Long, rax, int32(entry))
	return b.shared[enterAny]
}

// listStart returns the first operand of a list, given the instruction's variant for long lists, or false if this one is too long.
func (b *block) listStart(op, long code.Op) (int, bool) {
	if op != long {
		return 2, true
	}
	if b.word(2) > widestEntry {
		b.stop()
	}
	return 4, b.reachable
}

func (b *block) call(op code.Op) {
	if first, ok := b.listStart(op, code.CallN); ok {
		a := b.awaiting()
		b.save(a)
		b.pass(first, a.address-b.at+code.TrailerSite, a.base)
		b.push(a)
		b.Call(b.callee())
		b.resume(a)
	}
}

func (b *block) tailCall(op code.Op) {
	first, ok := b.listStart(op, code.TailN)
	if !ok {
		return
	}
	var moves []transport
	for i := first; i < b.program.Size(b.at); i += 2 {
		moves = append(moves, transport{b.source(i), b.source(i + 1)})
	}
	if b.shuffle(moves); b.program.Target(b.at, 1) == b.entry {
		b.Jump(b.loop)
	} else {
		b.Jump(b.callee())
	}
	b.reachable = false
}

// apply goes straight to a function that takes just these arguments, and leaves the rest to rarer code.
func (b *block) apply(op code.Op) {
	tail, first, end := op.IsTailApply(), 2, b.program.Size(b.at)
	if op == code.ApplyN || op == code.TailApplyN {
		first = 4
	}
	var a awaiting
	if !tail {
		a, end = b.awaiting(), end+code.TrailerSite
		b.save(a)
	}
	b.move(rax, b.source(1))
	if b.pass(first, end, a.base); !tail {
		b.push(a)
	}
	n, returned := end-first, b.NewLabel()
	b.expectArity(n, b.later(func() {
		if b.Set(x86.Quad, stateOrigin, int32(b.at)); !tail {
			inexact := b.NewLabel()
			b.Call(inexact)
			b.Jump(returned)
			b.Bind(inexact)
		}
		b.applyInexact(n)
	}))
	if b.offsetOf(x86.RCX, rax); tail {
		b.JumpTo(x86.At(x86.RDX, 8*closureEntry))
		b.reachable = false
		return
	}
	b.CallTo(x86.At(x86.RDX, 8*closureEntry))
	b.Bind(returned)
	b.resume(a)
}

// expectArity jumps unless RAX is a compiled function of n arguments, and leaves its table entry in RDX.
func (b *block) expectArity(n int, otherwise x86.Label) {
	b.unless(heap.Function, rax, otherwise)
	b.entryOf(x86.RDX, rax, x86.RCX)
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
				b.move(home(slot), home(n-arity+slot))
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
		b.move(object(next, 1+slot), home(slot))
	}
	b.refer(x86.RAX, uint32(heap.Make(heap.Stuck, uint(n+1), 0)))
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
func (b *block) force() {
	const target = 4
	if b.plain&only(b.slot(1)) != 0 {
		b.copySlot(target, 1)
		return
	}
	a, done := b.awaiting(), b.NewLabel()
	b.testSuspension(b.source(1), x86.RAX)
	b.JumpIf(x86.Equal, b.later(func() {
		subject, general, notPending, returned := b.source(1), b.NewLabel(), b.NewLabel(), b.NewLabel()
		b.unless(heap.Lazy, subject, general)
		b.offsetOf(x86.RCX, subject)
		b.move(rax, object(x86.RCX, 0))
		b.unless(heap.Pending, rax, notPending)
		before := b.facts
		b.save(a)
		b.Store(inFrame(a.base), b.register(subject, x86.RDX))
		b.entryOf(x86.RDX, rax, x86.RBX)
		b.Load(x86.Quad, x86.RDX, x86.At(x86.RDX, 8*closureEntry))
		uncompiled := b.NewLabel()
		b.ifZero(x86.RDX, uncompiled)
		b.pushReturn(a)
		b.startRunning(a.base, x86.RAX)
		b.CallTo(rdx)
		b.update(returned)
		b.Bind(returned)
		b.resume(a)
		b.Jump(done)

		b.Bind(notPending)
		b.testState(rax, x86.RDX)
		b.JumpIf(x86.Equal, general)
		b.move(b.source(target), rax)
		b.Jump(done)

		b.facts = before
		b.Bind(general)
		b.save(a)
		b.Store(inFrame(a.base), b.register(subject, x86.RDX))
		b.Bind(uncompiled)
		b.move(rax, inFrame(a.base))
		b.push(a)
		b.Set(x86.Quad, stateOrigin, int32(b.at))
		b.Call(b.shared[force])
		b.Jump(returned)
	}))
	b.move(b.target(target), b.source(1))
	b.Bind(done)
	b.facts = facts{small: b.small & a.live, plain: b.small & a.live, saved: b.saved & a.live}
}
