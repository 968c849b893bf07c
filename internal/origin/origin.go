// Package origin finds out where the data that a run holds was made.
//
// A ledger reaches a machine in the context of a call, and only a program that was loaded with Tracing looks for it.
package origin

import (
	"context"
	"iter"
)

// Span is a run of a heap's words.
type Span struct{ Start, End uint }

// Heap is what a ledger needs of a machine.
type Heap interface {
	// Newest returns the words that were allocated since the last collection.
	Newest() Span
	// Allocated returns how many words were ever allocated.
	Allocated() uint64
	// Compact collects all the garbage. It returns the words that are left, and the height of the stack.
	Compact() (live Span, stack int, err error)
}

// Ledger keeps a site, which is any number that is not negative, for each word of a heap.
type Ledger struct {
	// Peak is the most words that a census found alive, and Held says how many of those each site made.
	Peak uint
	Held map[int32]uint

	heap      Heap // nil until the first collection, which comes before the first allocation
	sites     []int32
	survivors []int32
	current   int32
	noted     uint   // the newest words below this have their site
	due       uint64 // the next census, in words allocated
}

type key struct{}

// With returns a context under which a call keeps the ledger.
func With(ctx context.Context, l *Ledger) context.Context { return context.WithValue(ctx, key{}, l) }

// From returns a context's ledger, or nil.
func From(ctx context.Context) *Ledger {
	l, _ := ctx.Value(key{}).(*Ledger)
	return l
}

// Enter puts what is allocated from now on down to a site. It may collect, so only a Trace function may call it.
func (l *Ledger) Enter(site int32) (err error) {
	if l.heap != nil {
		l.note()
		if l.heap.Allocated() >= l.due {
			err = l.census()
		}
	}
	l.current = site
	return err
}

func (l *Ledger) note() {
	newest := l.heap.Newest()
	l.cover(newest.End)
	for at := max(l.noted, newest.Start); at < newest.End; at++ {
		l.sites[at] = l.current
	}
	l.noted = newest.End
}

func (l *Ledger) cover(end uint) {
	if missing := int(end) - len(l.sites); missing > 0 {
		l.sites = append(l.sites, make([]int32, missing)...)
	}
}

// leastGap is the fewest words that are allocated between one census and the next.
const leastGap = 256

// census waits for the heap to be able to grow by a quarter, so that its cost is in proportion to the run's.
func (l *Ledger) census() error {
	live, stack, err := l.heap.Compact()
	if err != nil {
		return err
	}
	if size := live.End - live.Start; size > l.Peak {
		l.Peak, l.Held = size, map[int32]uint{}
		for _, site := range l.sites[live.Start:live.End] {
			l.Held[site]++
		}
	}
	l.due = l.heap.Allocated() + uint64(max(leastGap, (l.Peak+uint(stack))/4))
	return nil
}

// inside stands for the later words of an object, which have the site of its first.
const inside = -1

// Follow hears of a collection: where its survivors will lie, and where each one starts before and after.
func (l *Ledger) Follow(heap Heap, survivors Span, moves iter.Seq2[uint, uint]) {
	l.heap = heap
	l.note()
	l.noted = 0
	l.survivors = l.survivors[:0]
	for range survivors.End - survivors.Start {
		l.survivors = append(l.survivors, inside)
	}
	for from, to := range moves {
		l.survivors[to-survivors.Start] = l.sites[from]
	}
	l.cover(survivors.End)
	var site int32
	for i, first := range l.survivors {
		if first != inside {
			site = first
		}
		l.sites[survivors.Start+uint(i)] = site
	}
}
