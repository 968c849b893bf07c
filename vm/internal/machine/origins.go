package machine

import (
	"github.com/fjam-vm/fjam/internal/origin"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// followOrigins reports a copy to the call's ledger, if it has one.
func (m *Machine) followOrigins(c *heap.Copier, all bool) {
	if m.ctx == nil {
		return
	}
	if ledger := origin.From(m.ctx); ledger != nil {
		c.Finished = func() { ledger.Follow((*ledgerHeap)(m), span(c.Destination()), m.heap.Moves(c, all)) }
	}
}

func span(start, end uint) origin.Span { return origin.Span{Start: start, End: end} }

// ledgerHeap is the machine as a ledger sees it.
type ledgerHeap Machine

func (l *ledgerHeap) Newest() origin.Span { return span(l.heap.Newest()) }

func (l *ledgerHeap) Allocated() uint64 { return l.heap.Allocated() }

func (l *ledgerHeap) Compact() (origin.Span, int, error) {
	err := (*Machine)(l).squeeze(0)
	return span(l.heap.Survivors()), l.fp, err
}
