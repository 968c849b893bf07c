package primitive

import "github.com/fjam-vm/fjam/vm/internal/heap"

// linkEffort is for following one suspension to the next.
const linkEffort = 10

// Settle returns the value of a shared suspension that has one, and any other word as it is. It never collects.
func (e *Env) Settle(w word) (word, error) {
	if w.Kind() != heap.Lazy {
		return w, nil
	}
	return e.follow(w)
}

// follow walks a chain of suspensions, each the value of the one before.
// Steps must not depend on the collector, which shortens a chain that ends in a value and leaves any other alone.
// So the first kind is free, and is shortened here so that it is walked only once; the second is charged.
func (e *Env) follow(first word) (word, error) {
	var landmark, lastOld word
	links, w := 0, first
	for w.Kind() == heap.Lazy {
		if !e.Heap.IsYoung(w) {
			lastOld = w
		}
		next := e.Heap.Words[w.Offset()]
		if next.Kind() == heap.Alias {
			w = next.As(heap.Lazy)
			continue
		}
		// A chain can lead back into itself; this is Brent's cycle test.
		if next.IsState() || w == landmark {
			break
		}
		if links&(links-1) == 0 {
			landmark = w
		}
		if err := e.Pace(linkEffort); err != nil {
			return first, err
		}
		links, w = links+1, next
	}
	switch {
	case w.IsSuspension():
		return first, e.Meter.Spend(Effort(max(links-1, 0)) * linkEffort) // the loop can see through one link for nothing
	case links > 1:
		return w, e.shorten(first, lastOld, w)
	}
	return w, nil
}

// shorten points each link of a chain at the chain's value. An old link that is not remembered cannot point at a
// young value, and there may be no room to remember it; so it points at the last old link, which is remembered.
func (e *Env) shorten(first, lastOld, value word) error {
	h := e.Heap
	for w := first; w.Kind() == heap.Lazy; {
		slot := &h.Words[w.Offset()]
		next := *slot
		switch {
		case h.IsYoung(w) || h.IsYoung(next) || !h.IsYoung(value):
			*slot = value
		case next.Kind() == heap.Lazy:
			*slot = lastOld
		}
		if w = next; w.Kind() == heap.Alias {
			w = w.As(heap.Lazy)
		}
		if err := e.Pace(linkEffort); err != nil {
			return err
		}
	}
	return nil
}
