package heap

// What saving, restoring and forking do with a heap as a whole.

// Compact leaves only live objects, all of them old, and no eden.
func (h *Heap) Compact(roots Roots, room int) error {
	if err := h.Collect(roots, 0, room, true); err != nil {
		return err
	}
	h.tenure(roots)
	h.placeEden(h.top, 0, nil)
	return nil
}

// IsAllOld reports whether the heap has no young object, and so nothing to remember.
func (h *Heap) IsAllOld() bool { return h.Young == h.top && h.Next == h.eden }

// Lend lets work use the room that a compact heap keeps for a full copy: as a zero for each
// offset, and as one word for every two of the heap's. Nothing may allocate meanwhile.
func (h *Heap) Lend(work func(byOffset []int32, words []Word)) error {
	top, half := h.top, h.top/2+1
	if err := h.Resize(max(len(h.Words), int(top+2*half))); err != nil {
		return err
	}
	defer func() { _ = h.Resize(int(top) + Slack) }() // a region that cannot shrink is still sound
	numbers := h.Words[top:][:half]
	clear(numbers)
	work(numbersOf(bytesOf(numbers, 4*top)), h.Words[top+half:][:half])
	return nil
}

// Adopt makes old all that lies below Next. It is for a new heap whose owner has set Limit and filled it, without collecting.
func (h *Heap) Adopt() {
	h.top, h.Young = h.Next, h.Next
	h.fullAt = h.top + max(h.top, minFullGrowth)
	h.placeEden(h.top, 0, nil)
}

// CopyFrom fills a new heap from one that is all old and has the same constants.
func (h *Heap) CopyFrom(original *Heap) error {
	if err := h.Resize(int(original.top) + Slack); err != nil {
		return err
	}
	h.Next = uint(copy(h.Words, original.Words[:original.top]))
	h.Adopt()
	return nil
}

// IsView reports whether w is a string that shows part of another's bytes.
func (w Word) IsView() bool { return w.isView() }

// WithoutASCII returns a string's word, no longer saying that it is all ASCII.
func (w Word) WithoutASCII() Word { return w &^ asciiBit }
