package machine

import (
	"math"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
	"github.com/fjam-vm/fjam/vm/internal/saved"
)

// In the list of objects, the parts that are not values have kinds which no value has.
const (
	keysPart         = heap.Vector
	piecePart        = heap.Slots
	textWithRoomPart = heap.Blob
)

const misplaced = "something stands where it cannot"

// kind reads that of a part.
func (r *restorer) kind() savedValue {
	n := r.Wide()
	saved.Require(n&savedTagMask == savedOther, misplaced)
	return savedValue(n >> savedTagBits)
}

// runnable reads a value that may be a suspension even in a Strict program.
func (r *restorer) runnable() word {
	n := r.Wide()
	rest := n >> savedTagBits
	switch n & savedTagMask {
	case savedData:
		saved.Require(rest < uint64(len(r.index.Tags)) && r.index.Tags[rest] != 0, "it has a constructor that its program lacks")
		tag := r.index.Tags[rest]
		w := r.allocate(tag, r.Heap.Width(tag))
		r.number(w)
		return w
	case savedOther:
		saved.Require(savedValue(rest) < savedKeys || savedValue(rest) == savedTime, misplaced)
		w := r.mention(savedValue(rest))
		saved.Require(w.Kind() != keysPart && w.Kind() != piecePart && w.Kind() != textWithRoomPart, misplaced)
		return w
	}
	return heap.Int(int64(rest) ^ -int64(n>>1&1))
}

func (r *restorer) value() word {
	w := r.runnable()
	r.requireValue(w)
	return w
}

func (r *restorer) requireValue(w word) {
	if w.IsSuspension() && r.m.program.Strict {
		saved.Refuse("it has a suspension where its program can have only a value")
	}
}

// part reads what is inside a head: an object that is known, or a new one of two kinds. That bounds the recursion.
func (r *restorer) part(one, other savedValue) word {
	kind := r.kind()
	saved.Require(kind == savedSeen || kind == savedConstant || kind == one || kind == other, misplaced)
	return r.mention(kind)
}

func (r *restorer) mention(kind savedValue) word {
	switch kind {
	case savedSeen:
		return r.objects.Words[r.count-1-r.Below(r.count, "a reference")]
	case savedConstant:
		return r.origin.Constants[r.Below(len(r.origin.Constants), "a constant")]
	}
	w := r.head(kind)
	r.number(w)
	return w
}

func (r *restorer) number(w word) {
	if w.Offset() != 0 {
		if r.count == len(r.objects.Words) {
			r.grow(&r.objects, r.count+1)
		}
		r.objects.Words[r.count] = w
		r.count++
	}
}

// allocate leaves the object for its body to fill.
func (r *restorer) allocate(tag word, size uint) word {
	if size == 0 {
		return tag
	}
	if !r.Heap.Fits(size) {
		r.reserve(size)
	}
	r.Heap.Next += size
	return tag.At(r.Heap.Next - size)
}

func (r *restorer) sized(kind heap.Kind, size int) word {
	return r.allocate(heap.Make(kind, uint(size), 0), uint(size))
}

func (r *restorer) head(kind savedValue) word {
	switch kind {
	case savedFunction:
		tag := r.code(heap.Function)
		return r.allocate(tag, r.Heap.Captures(tag))
	case savedThunk:
		tag := r.code(heap.Thunk)
		return r.allocate(tag, r.Heap.Captures(tag))
	case savedLazy:
		return r.lazy()
	case savedPartial:
		return r.sized(heap.Partial, 1+r.positive(bytecode.MaxRegisters))
	case savedStuck:
		return r.sized(heap.Stuck, 1+r.positive(bytecode.MaxArguments))
	case savedRecord:
		keys := r.part(savedKeys, savedKeys)
		saved.Require(keys.Kind() == keysPart, misplaced)
		record := r.sized(heap.Record, 1+primitive.KeyCount(keys))
		r.Heap.Words[record.Offset()] = keys
		return record
	case savedKeys:
		return r.Keys(func() word { return r.part(savedText, savedView) })
	case savedContinuation:
		r.requireControl()
		return r.sized(heap.Continuation, 2)
	case savedFloat:
		r.reserve(heap.FloatSize)
		return r.Heap.BuildFloat(math.Float64frombits(r.Fixed()))
	case savedTime:
		return r.Instant()
	case savedBig:
		return r.Big()
	case savedText:
		return r.Text()
	case savedTextWithRoom:
		return r.TextWithRoom().As(textWithRoomPart)
	case savedView:
		raw := r.part(savedText, savedTextWithRoom)
		if raw.Kind() == textWithRoomPart {
			raw = raw.As(heap.String)
		}
		return r.View(raw)
	case savedCell:
		return r.Mutable(heap.Cell)
	case savedArray:
		return r.Mutable(heap.Array)
	}
	return r.Mutable(heap.Table)
}

// positive reads a number of arguments.
func (r *restorer) positive(most int) int {
	n := r.Below(most+1, "a number of arguments")
	saved.Require(n > 0, "a list of arguments is empty")
	return n
}

func (r *restorer) requireControl() {
	saved.Require(r.m.program.KeepCaptures, "it has a continuation, and its program makes none")
}

// code reads a block, and returns the word of a function, a thunk or a state that runs it.
func (r *restorer) code(kind heap.Kind) word {
	block := r.Below(r.origin.Blocks, "a block")
	arguments, _ := r.m.program.Inputs(block)
	if (arguments > 0) != (kind == heap.Function) || kind == heap.Thunk && r.origin.LazyOnly[block] {
		saved.Refuse("its program never runs block %d in that way", block)
	}
	return heap.Make(kind, uint(r.m.program.Blocks[block].Entry/heap.EntryAlignment), 0)
}

func (r *restorer) stateKind() savedState {
	return savedState(r.Below(int(savedStates), "a suspension's state"))
}

// state returns the first word of a shared suspension, given what that is before it starts.
func (r *restorer) state(state savedState, pending word) word {
	switch state {
	case savedPending:
		return pending
	case savedRunning:
		return pending.As(heap.Running)
	case savedFailed:
		return r.allocate(word(heap.Failed), 1)
	case savedInterrupted:
		return word(heap.Poisoned)
	}
	return heap.Int(0) // until its body is read
}

func (r *restorer) lazy() word {
	state, pending, size := r.stateKind(), word(0), uint(1)
	if state == savedPending || state == savedRunning {
		pending = r.code(heap.Pending)
	}
	if state == savedPending || state == savedRunning && r.Heap.KeepCaptures {
		size += r.Heap.Captures(pending)
	}
	first := r.state(state, pending)
	lazy := r.allocate(word(heap.Lazy), size)
	r.Heap.Words[lazy.Offset()] = first
	return lazy
}

// bodies reads those of all the objects that lack one.
func (r *restorer) bodies() {
	for ; r.filled < r.count; r.filled++ {
		switch w := r.objects.Words[r.filled]; w.Kind() {
		case heap.Data:
			r.fill(w.Offset(), r.Heap.Width(w))
		case heap.Function, heap.Thunk:
			r.fill(w.Offset(), r.Heap.Captures(w))
		case heap.Lazy:
			r.lazyBody(w)
		case heap.Record:
			r.fill(w.Offset()+1, w.ID()-1)
		case heap.Partial, heap.Stuck:
			r.application(w)
		case heap.Continuation:
			r.continuation(w)
		case heap.Cell, heap.Array, heap.Table:
			r.Stored(w, r.value)
		}
	}
}

func (r *restorer) fill(at, n uint) {
	for i := range n {
		w := r.runnable() // which may move the heap
		r.requireValue(w)
		r.Heap.Words[at+i] = w
	}
}

func (r *restorer) lazyBody(lazy word) { r.fill(lazyContents(r.Heap, lazy)) }

func (r *restorer) application(w word) {
	r.fill(w.Offset(), w.ID())
	head := r.Heap.Words[w.Offset()]
	if w.Kind() == heap.Stuck {
		saved.Require(head.Kind() == heap.Stuck, "a stuck application has something else at its head")
	} else {
		saved.Require(r.arity(head) >= int(w.ID()), "a partial application lacks no argument")
	}
}

// arity returns that of a closure, and 0 for any other value.
func (r *restorer) arity(w word) (arguments int) {
	if w.Kind() == heap.Function {
		arguments, _ = r.m.program.Inputs(r.m.program.BlockEntered(w.Entry()))
	}
	return arguments
}

func (r *restorer) continuation(w word) {
	var flags int64
	for _, flag := range [...]int64{code.ForcesArgument, code.ReplacesStack, code.ReachesHost} {
		if r.Flag() {
			flags |= flag
		}
	}
	flags |= r.Count() << code.FlagBits
	piece := r.pieces()
	copy(r.Heap.Contents(w), []word{piece, heap.Int(flags)})
}
