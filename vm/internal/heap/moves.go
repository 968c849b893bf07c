package heap

import "iter"

// Newest returns the part of eden that has been allocated.
func (h *Heap) Newest() (start, end uint) { return h.eden, h.Next }

// Survivors returns the words that the collections so far have kept.
func (h *Heap) Survivors() (start, end uint) { return h.constants, h.top }

// Destination returns where the objects that have been copied will lie.
func (c *Copier) Destination() (start, end uint) { return c.boundary, c.free - c.slide }

// Moves gives the old and the new offset of each object that was copied. It reads the marks that they left
// behind, so it is valid only during Copier.Finished. Eden takes no part in a copy of all the heap.
func (h *Heap) Moves(c *Copier, all bool) iter.Seq2[uint, uint] {
	start, end := c.Destination()
	return func(yield func(from, to uint) bool) {
		scan := func(at, until uint) bool {
			for ; at < until; at++ {
				first := h.Words[at]
				if to := first.Offset(); first.Kind() == moved && start <= to && to < end {
					if !yield(at, to) {
						return false
					}
					first = h.Words[to+c.slide]
				}
				if first.Kind() == raw {
					at += RawSize(int(first.Offset())) - 1
				}
			}
			return true
		}
		if scan(start, h.top) && !all {
			scan(h.Newest())
		}
	}
}
