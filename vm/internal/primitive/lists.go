package primitive

import "github.com/fjam-vm/fjam/vm/internal/heap"

// itemEffort paces the building of a list.
const itemEffort = 30

// listBuilder makes a list from front to back, in room that has been reserved.
type listBuilder struct {
	first word
	last  []word // the last cell
}

func newList() listBuilder { return listBuilder{first: heap.Nil} }

func (b *listBuilder) add(h *heap.Heap, item word) {
	cell, words := h.New(heap.Cons, 2)
	words[0], words[1] = item, heap.Nil
	if b.last == nil {
		b.first = cell
	} else {
		b.last[1] = cell
	}
	b.last = words
}

// eachItem visits the settled items of a deepened list, for a step each. Visit must not collect.
func (e *Env) eachItem(list word, primitive string, visit func(item word) error) error {
	for list.Tag() == heap.Cons {
		if err := e.Meter.Charge(1); err != nil {
			return err
		}
		cell := e.Heap.Contents(list)
		item, err := e.Settle(cell[0])
		if err == nil {
			err = visit(item)
		}
		if err == nil {
			list, err = e.Settle(cell[1])
		}
		if err != nil {
			return err
		}
	}
	if list != heap.Nil {
		return e.Mismatch(primitive+" needs a list, not ", list)
	}
	return nil
}
