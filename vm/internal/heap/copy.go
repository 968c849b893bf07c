package heap

// Copier moves the live objects at or above a boundary into free space, from where they slide down to that boundary.
// References are rewritten to their final places at once, so each root must be visited exactly once.
type Copier struct {
	words    []Word
	layout   *Layout
	boundary uint
	free     uint
	slide    uint
	// Finished, if the roots set it, is called once everything is copied and before it slides.
	Finished func()
}

// Move returns the word that replaces w.
func (c *Copier) Move(w Word) Word {
	if w.IsInt() || w.Offset() < c.boundary {
		return w
	}
	return c.move(w)
}

func (c *Copier) move(w Word) Word {
	if w.Kind() == Alias {
		// The suspension that it waits for may have finished, and then gives way to its value.
		if w = c.move(w.As(Lazy)); w.Kind() == Lazy {
			return w.As(Alias)
		}
		return w
	}
	from := w.Offset()
	first := c.words[from]
	if first.Kind() == moved {
		return w.Tag().At(first.Offset())
	}
	size := uint(1)
	switch w.Kind() {
	case Data:
		size = c.layout.Width(w)
	case Function, Thunk:
		size = c.layout.Captures(w)
	case Lazy:
		switch {
		case first.Kind() == Pending, first.Kind() == Running && c.layout.KeepCaptures:
			size += c.layout.Captures(first)
		case first.Kind() == Alias:
			return c.Move(first.As(Lazy))
		case !first.IsState() && !first.IsSuspension():
			return c.Move(first)
		}
	case String, Float, Big, Blob:
		if size = ViewSize; !w.isView() {
			size = RawSize(int(first.Offset()))
		}
	case Slots:
		size += uint(first.Int())
	case Failed:
	default:
		size = w.ID()
	}
	to := c.free
	c.free += size
	if target, source := c.words[to:c.free], c.words[from:from+size]; size <= 8 {
		for i := range target {
			target[i] = source[i]
		}
	} else {
		copy(target, source)
	}
	c.words[from] = Make(moved, 0, to-c.slide)
	return w.Tag().At(to - c.slide)
}

// finish moves everything that the objects copied since scan refer to.
func (c *Copier) finish(scan uint) {
	words, code, boundary, slide, free := c.words, c.layout.Code, c.boundary, c.slide, c.free
	for ; scan < free; scan++ {
		w := words[scan]
		if w.Kind() == raw {
			scan += RawSize(int(w.Offset())) - 1
			continue
		}
		// Small constructors, closures and suspensions are most of most heaps, and are done here without a call.
		for !w.IsInt() && w.Offset() >= boundary {
			source, size := (*[Slack]Word)(words[w.Offset():]), uint(Slack+1)
			first := source[0]
			switch kind := w.Kind(); {
			case first.Kind() == moved && kind != Alias:
				size = 0
			case kind == Data:
				size = w.ID() & WideData
			case kind == Function:
				size = uint(code[w.Entry()-1])
			case kind == Lazy && first.Kind() == Pending:
				size = 1 + uint(code[first.Entry()-1])
			case kind == Lazy && !first.IsState() && !first.IsSuspension():
				w = first
				continue
			}
			if size > Slack {
				c.free = free
				w = c.move(w)
				free = c.free
				break
			}
			if size > 0 {
				// Copying a fixed count avoids a loop.
				target := (*[Slack]Word)(words[free:])
				target[0], target[1], target[2], target[3] = first, source[1], source[2], source[3]
				first = Make(moved, 0, free-slide)
				source[0], free = first, free+size
			}
			w = w.Tag().At(first.Offset())
			break
		}
		words[scan] = w
	}
	c.free = free
	if c.Finished != nil {
		c.Finished()
	}
}
