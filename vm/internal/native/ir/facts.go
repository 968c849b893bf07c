package ir

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// facts is what is known at a point in a block. Jumps go only forward, so one pass finds it all.
type facts struct {
	kinds
	saved Slots // the stack has the same word as its register
	known []knowledge
	// A match that fails must be sure that it did not meet a suspension. That can wait until a whole chain has failed.
	doubt doubt
}

// kinds is the part of the facts that is carried round a loop.
type kinds struct {
	small   Slots
	plain   Slots // it is no suspension
	float   Slots
	unboxed Slots // its place for a float has its value
	absent  Slots // its place for a word has not: it is unboxed, or a known constant
}

// knowledge is that a slot holds a constant, or else a value of some kind, which for a record has the keys shape.
type knowledge struct {
	slot     Slot
	constant Operand
	kind     heap.Kind
	shape    heap.Word
}

// mostKnown keeps the facts quick to copy.
const mostKnown = 16

type doubt struct {
	slot Slot
	exit Label // back to the first match, or 0 if there is no doubt
}

// Count returns how many slots the set has.
func (s Slots) Count() int { return bits.OnesCount64(uint64(s)) }

// All gives the slots in order.
func (s Slots) All() iter.Seq[Slot] {
	return func(yield func(Slot) bool) {
		for rest := s; rest != 0 && yield(Slot(bits.TrailingZeros64(uint64(rest)))); {
			rest &= rest - 1
		}
	}
}

func (k kinds) within(s Slots) kinds {
	return kinds{k.small & s, k.plain & s, k.float & s, k.unboxed & s, k.absent & s}
}

// keep forgets all but some slots.
func (f *facts) keep(s Slots) {
	f.kinds, f.saved = f.within(s), f.saved&s
	gone := func(k knowledge) bool { return !s.Has(k.slot) }
	if slices.ContainsFunc(f.known, gone) {
		f.known = slices.DeleteFunc(slices.Clone(f.known), gone)
	}
}

func (f *facts) about(slot Slot) knowledge {
	for _, k := range f.known {
		if k.slot == slot {
			return k
		}
	}
	return knowledge{}
}

// learn reports whether there was room.
func (f *facts) learn(k knowledge) bool {
	if len(f.known) == mostKnown || Only(k.slot) == 0 {
		return false
	}
	others := slices.DeleteFunc(slices.Clone(f.known), func(old knowledge) bool { return old.slot == k.slot })
	f.known = append(others, k)
	return true
}

// meet returns what holds on both of two paths, once each has put in place the words that the other lacks.
func (f facts) meet(g facts) facts {
	both := facts{
		kinds: kinds{small: f.small & g.small, plain: f.plain & g.plain, float: f.float & g.float, unboxed: f.unboxed & g.unboxed},
		saved: f.saved & g.saved,
	}
	both.absent = (f.absent | g.absent) & both.unboxed
	for _, k := range f.known {
		if g.about(k.slot) == k {
			both.known = append(both.known, k)
			both.absent |= (f.absent | g.absent) & Only(k.slot) & constantMask(k)
		}
	}
	return both
}

func constantMask(k knowledge) Slots {
	if k.constant.IsConstant() {
		return Only(k.slot)
	}
	return 0
}
