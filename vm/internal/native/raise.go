package native

// The quick case of raise: a value that starts a new trace, caught a few compiled frames down.
// Most such traces are never looked at, so native code only logs what they would be made from.

import (
	"iter"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/native/ir"
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

const (
	// KeptTraces is how many of the latest raises a machine has the traces of.
	KeptTraces = 5
	// TellingFields is how many of a raised value's fields go to recognise it later.
	TellingFields = 3

	// The log is a ring, with room for a raise that is given up half way.
	loggedRaises = 8
	raiseShift   = 7
	// mostPassed is the most frames that a quick raise passes, the handler's included.
	mostPassed = 1<<raiseShift/4 - 4
)

// Raise is one that native code has carried out.
type Raise struct {
	Value  heap.Word
	At     uint32 // the instruction
	frames uint32
	passed [mostPassed]uint32
}

// Passed returns the return addresses of the frames that the raise came to, innermost first.
func (r *Raise) Passed() []uint32 { return r.passed[:r.frames] }

// Raises yields the latest of those since the last ExpectRaises, oldest first. Their values last until the next collection.
func (s *State) Raises() iter.Seq[*Raise] {
	return func(yield func(*Raise) bool) {
		for i := s.Raised - min(s.Raised, KeptTraces); i < s.Raised && yield(&s.raises[i%loggedRaises]); {
			i++
		}
	}
}

// ExpectRaises empties the log. Raising one of the small integers in traced, which is oldest first, is left to the machine.
// Each is overwritten only once so many raises have followed that the machine would have dropped its trace.
func (s *State) ExpectRaises(traced [KeptTraces]heap.Word) {
	s.prepare()
	for i := range s.raises {
		s.raises[i].Value = heap.Unit
	}
	for i, w := range traced {
		s.raises[loggedRaises-KeptTraces+i].Value = w
	}
	s.Raised = 0
}

// raise goes on to the next instruction only if it has done nothing.
func (b *block) raise(in *ir.Instruction) {
	b.put(rax, in.A)
	b.Set(x86.Long, rdx, in.At)
	if code.Service(in.N) == code.Reraise {
		b.Call(b.shared[raiseIfNew])
	} else {
		b.Call(b.shared[raise])
	}
}

// describeHandler lets raises be caught by the frames that wait at a return address.
func (b *batch) describeHandler(address int, site *code.Site) {
	if site.Handler != 0 {
		target := b.program.Code[address+code.TrailerTarget]
		b.constants = append(b.constants, tableEntry{address + handlerEntry, uint64(target)<<32 | uint64(site.Handler)})
	}
}

func (b *batch) writeRaise() {
	refuse, loggable := b.NewLabel(), b.NewLabel()
	b.Align(16)
	b.begin(raiseIfNew)
	b.TestByte(rax, 1)
	b.JumpIf(x86.NotEqual, refuse)
	b.Load(x86.Quad, x86.RCX, stateRaises)
	for i := range loggedRaises {
		b.Do(x86.Cmp, x86.Quad, x86.RAX, x86.At(x86.RCX, int32(i)<<raiseShift))
		b.JumpIf(x86.Equal, refuse)
	}
	b.Jump(loggable)

	// What recognises a value is worked out later, so it must not be able to change meanwhile, as a suspension can.
	b.begin(raise)
	b.TestByte(rax, 1)
	b.JumpIf(x86.Equal, loggable)
	b.DoImmediate(x86.Cmp, x86.Byte, rax, int32(heap.String))
	b.JumpIf(x86.Equal, loggable)
	b.unless(heap.Data, rax, refuse)
	for i := range TellingFields {
		b.testBits(rax, heap.WideData<<8, int32(i)<<8, x86.RCX)
		b.JumpIf(x86.Equal, loggable)
		b.offsetOf(x86.RCX, rax)
		b.DoImmediate(x86.Cmp, x86.Byte, object(x86.RCX, i), int32(heap.Lazy))
		b.JumpIf(x86.Equal, refuse)
	}
	b.Bind(loggable)
	b.unwind()
	b.Bind(refuse)
	b.Return()
}

// unwind takes the value in RAX, raised by the instruction RDX, to its handler; or else returns.
func (b *batch) unwind() {
	entry, table, top, count := x86.RBX, x86.RSI, x86.RDI, x86.R8
	refuse := b.NewLabel()
	finish := b.keep(entry, table, top, count)
	b.Load(x86.Long, entry, stateRaised)
	b.DoImmediate(x86.And, x86.Long, x86.In(entry), loggedRaises-1)
	b.Shift(x86.Left, x86.Long, entry, raiseShift)
	b.Do(x86.Add, x86.Quad, entry, stateRaises)
	b.StoreLong(x86.At(entry, 8), x86.RDX)
	b.Address(table, x86.Absolute(0))
	b.move(x86.In(top), x86.In(frame))
	b.Set(x86.Long, x86.In(count), 0)

	again := b.label()
	b.DoImmediate(x86.Cmp, x86.Long, x86.In(count), mostPassed)
	b.JumpIf(x86.Equal, refuse)
	b.Load(x86.Long, x86.RCX, x86.At(top, -8))
	b.StoreLong(x86.Indexed(entry, count, 2, 16), x86.RCX)
	b.DoImmediate(x86.Add, x86.Long, x86.In(count), 1)
	b.Load(x86.Long, x86.RDX, x86.Indexed(table, x86.RCX, 1, 8*frameEntry+4))
	b.Shift(x86.Left, x86.Long, x86.RDX, 3)
	b.JumpIf(x86.Equal, refuse)
	b.Do(x86.Sub, x86.Quad, top, rdx)
	b.Load(x86.Quad, x86.RDX, x86.Indexed(table, x86.RCX, 1, 8*handlerEntry))
	b.ifZero(x86.RDX, again)

	// Handlers that raise in turn take no steps, so they too must come to a poll.
	b.Do(x86.Cmp, x86.Quad, top, stateFloor)
	b.JumpIf(x86.Below, refuse)
	b.Load(x86.Long, x86.RCX, rdx)
	b.Load(x86.Quad, x86.RCX, x86.Indexed(table, x86.RCX, 3, 8*directEntry))
	b.ifZero(x86.RCX, refuse)
	b.Store(x86.At(entry, 0), x86.RAX)
	b.StoreLong(x86.At(entry, 12), count)
	b.DoImmediate(x86.Add, x86.Quad, stateRaised, 1)
	b.move(x86.In(frame), x86.In(top))
	b.Shift(x86.Right, x86.Quad, x86.RDX, 32)
	b.Store(x86.Indexed(frame, x86.RDX, 0, 0), x86.RAX)
	b.loadSlots()
	b.Load(x86.Quad, x86.RSP, predictionsStart)
	b.CallTo(rcx)
	b.Jump(b.shared[underflow])
	b.Bind(refuse)
	finish()
}
