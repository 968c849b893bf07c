package machine

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

// hostRoots holds the values that Go code needs across collections: a stack of pinned ones, and a table of handles.
type hostRoots struct {
	pinned    []word
	pinnedOld int // pinned values below this index are old

	handles []handleSlot
	vacant  []int32
	young   []int32 // the handles made since the last tenuring
	held    int
	made    uint64 // how many handles there have been
	dropped *Dropped
}

type handleSlot struct {
	value  word
	serial uint64 // of the handle that it serves, or 0
	young  bool
}

// handleWords is what a slot costs, with its places in the lists of vacant, young and dropped handles.
const handleWords = 6

// Handle names a value that survives collections until it is released.
type Handle struct {
	index  int32
	serial uint64
}

// Dropped takes the handles that Go's collector finds unreachable. Any goroutine may use it.
type Dropped struct {
	mutex   sync.Mutex
	handles []Handle
	waiting atomic.Bool
}

// Add has a handle released before the machine's next collection.
func (d *Dropped) Add(h Handle) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.handles = append(d.handles, h)
	d.waiting.Store(true)
}

// Dropped returns the machine's list of dropped handles.
func (m *Machine) Dropped() *Dropped {
	if m.roots.dropped == nil {
		m.roots.dropped = new(Dropped)
	}
	return m.roots.dropped
}

func (r *hostRoots) words() int { return cap(r.pinned) + handleWords*cap(r.handles) }

// Pin pushes a value onto the pinned stack. Use ReservePins first for more than a few.
func (m *Machine) Pin(w word) { m.roots.pinned = append(m.roots.pinned, w) }

// Room for many pins is paid for, since the caller may fail before it has used any.
const freePins, pinEffort = 32, 8

// ReservePins makes room within the memory limit to pin n more values. It may collect.
func (m *Machine) ReservePins(n int) error {
	if n > freePins {
		if err := m.Spend(pinEffort * primitive.Effort(n)); err != nil {
			return err
		}
	}
	r := &m.roots
	if len(r.pinned)+n <= cap(r.pinned) {
		return nil
	}
	size := 2 * (len(r.pinned) + n)
	if err := m.afford(size); err != nil {
		return err
	}
	r.pinned = append(make([]word, 0, size), r.pinned...)
	return nil
}

// Pinned returns the pinned stack, to read.
func (m *Machine) Pinned() []word { return m.roots.pinned }

// Unpin cuts the pinned stack down to n values.
func (m *Machine) Unpin(n int) {
	r := &m.roots
	r.pinned, r.pinnedOld = r.pinned[:n], min(r.pinnedOld, n)
	if n == 0 && cap(r.pinned) > 1024 {
		r.pinned = nil
	}
}

// Repin replaces the pinned value at an index.
func (m *Machine) Repin(i int, w word) {
	m.roots.pinned[i], m.roots.pinnedOld = w, min(m.roots.pinnedOld, i)
}

// PopPinned removes the last pinned value and returns it.
func (m *Machine) PopPinned() word {
	w := m.roots.pinned[len(m.roots.pinned)-1]
	m.Unpin(len(m.roots.pinned) - 1)
	return w
}

// Hold returns a handle to w. It may collect.
func (m *Machine) Hold(w word) (Handle, error) {
	r := &m.roots
	r.sweep()
	if len(r.vacant) == 0 && len(r.handles) == cap(r.handles) {
		size := 2*len(r.handles) + 4
		m.Pin(w)
		err := m.afford(handleWords * size)
		if w = m.PopPinned(); len(r.vacant) == 0 && len(r.handles) == cap(r.handles) {
			if err != nil {
				return Handle{}, err
			}
			r.handles = append(make([]handleSlot, 0, size), r.handles...)
		}
	}
	index := int32(len(r.handles))
	if n := len(r.vacant); n > 0 {
		index, r.vacant = r.vacant[n-1], r.vacant[:n-1]
	} else {
		r.handles = append(r.handles, handleSlot{})
	}
	slot := &r.handles[index]
	if !slot.young {
		r.young = append(r.young, index)
	}
	r.held++
	r.made++
	*slot = handleSlot{w, r.made, true}
	return Handle{index, r.made}, nil
}

// Held returns a handle's value, unless it has been released.
func (m *Machine) Held(h Handle) (word, bool) {
	m.roots.sweep()
	if !m.roots.serves(h) {
		return 0, false
	}
	return m.roots.handles[h.index].value, true
}

func (r *hostRoots) serves(h Handle) bool {
	return int(h.index) < len(r.handles) && r.handles[h.index].serial == h.serial
}

// trim gives back the vacant end of the table, so that a burst of handles does not lower the memory limit for good.
func (r *hostRoots) trim() {
	n := len(r.handles)
	for n > 0 && r.handles[n-1].serial == 0 {
		n--
	}
	if cap(r.handles) <= 4*n+64 {
		return
	}
	r.handles, r.vacant, r.young = append(make([]handleSlot, 0, 2*n+4), r.handles[:n]...), nil, nil
	for i, slot := range slices.Backward(r.handles) {
		if slot.serial == 0 {
			r.vacant = append(r.vacant, int32(i))
		}
	}
}

func (r *hostRoots) release(h Handle) {
	if r.serves(h) {
		slot := &r.handles[h.index]
		slot.value, slot.serial = 0, 0
		r.vacant = append(r.vacant, h.index)
		r.held--
	}
}

// sweep releases the handles that have been dropped.
func (r *hostRoots) sweep() {
	if d := r.dropped; d != nil && d.waiting.Load() {
		d.mutex.Lock()
		defer d.mutex.Unlock()
		for _, h := range d.handles {
			r.release(h)
		}
		if d.handles = d.handles[:0]; cap(d.handles) > 64 {
			d.handles = nil
		}
		d.waiting.Store(false)
	}
}

// awaitDropped is the last resort before the memory limit: it has Go find the handles that the host no longer
// reaches, and reports whether there were any. Go's collector sees only their few bytes, so it may not have run.
func (r *hostRoots) awaitDropped() bool {
	before := r.held
	if before == 0 {
		return false
	}
	// Cleanups run in no promised order, so wait for one that was queued a whole collection after theirs.
	for range 2 {
		done := make(chan struct{})
		runtime.AddCleanup(new(*byte), func(done chan struct{}) { close(done) }, done)
		runtime.GC()
		select {
		case <-done:
		case <-time.After(100 * time.Millisecond):
		}
	}
	r.sweep()
	return r.held < before
}

func (r *hostRoots) move(c *heap.Copier, all bool) uint {
	if all {
		r.trim()
		r.pinnedOld, r.young = 0, r.young[:0]
		for i := range r.handles {
			r.handles[i].young, r.young = true, append(r.young, int32(i))
		}
	}
	for i := r.pinnedOld; i < len(r.pinned); i++ {
		r.pinned[i] = c.Move(r.pinned[i])
	}
	for _, i := range r.young {
		r.handles[i].value = c.Move(r.handles[i].value)
	}
	return uint(len(r.pinned) - r.pinnedOld + len(r.young))
}

func (r *hostRoots) tenured() {
	for _, i := range r.young {
		r.handles[i].young = false
	}
	r.pinnedOld, r.young = len(r.pinned), r.young[:0]
}
