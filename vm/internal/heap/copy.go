package heap

// Copier moves the live objects at or above a boundary into free space, from where they slide down to that boundary.
// References are rewritten to their final places at once, so each root must be visited exactly once.
type Copier struct {
	words    []Word
	layout   *Layout
	boundary uint
	free     uint
	slide    uint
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
	case String, Float, Big:
		size = RawSize(int(first.Offset()))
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
	words, boundary, slide, free := c.words, c.boundary, c.slide, c.free
	for ; scan < free; scan++ {
		w := words[scan]
		if w.IsInt() {
			continue
		}
		if w.Kind() == raw {
			scan += RawSize(int(w.Offset())) - 1
			continue
		}
		from := w.Offset()
		if from < boundary {
			continue
		}
		size := w.ID() & WideData
		if w.Kind() != Data || size > Slack {
			c.free = free
			words[scan] = c.move(w)
			free = c.free
			continue
		}
		// Small constructors are most of most heaps. Copying a fixed count avoids a loop.
		source := (*[Slack]Word)(words[from:])
		if source[0].Kind() != moved {
			target := (*[Slack]Word)(words[free:])
			target[0], target[1], target[2], target[3] = source[0], source[1], source[2], source[3]
			source[0] = Make(moved, 0, free-slide)
			free += size
		}
		words[scan] = w.Tag().At(source[0].Offset())
	}
	c.free = free
}
