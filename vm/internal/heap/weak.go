package heap

// WeakIndex is the word in which an object of a Weak table has its place there.
const WeakIndex = 1

// Weak ties Go values to objects of the heap, for as long as something else keeps those alive.
type Weak[T any] struct {
	Entries []WeakEntry[T] // oldest first
}

// WeakEntry is an object and the Go value that it stands for.
type WeakEntry[T any] struct {
	Object Word
	Value  T
}

// Add enters an object that has just been allocated.
func (w *Weak[T]) Add(h *Heap, object Word, value T) {
	h.Words[object.Offset()+WeakIndex] = Int(int64(len(w.Entries)))
	w.Entries = append(w.Entries, WeakEntry[T]{object, value})
}

// Find returns an object's Go value, or nil if the table has let go of it. The pointer lasts until the next collection.
func (w *Weak[T]) Find(h *Heap, object Word) *T {
	i := uint(h.Words[object.Offset()+WeakIndex].Int())
	if i >= uint(len(w.Entries)) || w.Entries[i].Object != object {
		return nil
	}
	return &w.Entries[i].Value
}

// Truncate lets go of all but the first n entries.
func (w *Weak[T]) Truncate(n int) {
	clear(w.Entries[n:])
	w.Entries = w.Entries[:n]
}

// Sweep follows the objects that were copied, and drops those that were not. It is valid only during Copier.Finished.
func (w *Weak[T]) Sweep(c *Copier) {
	kept := len(w.Entries)
	for kept > 0 && w.Entries[kept-1].Object.Offset() >= c.boundary {
		kept--
	}
	for _, entry := range w.Entries[kept:] {
		if mark := c.words[entry.Object.Offset()]; mark.Kind() == moved {
			c.words[mark.Offset()+c.slide+WeakIndex] = Int(int64(kept))
			w.Entries[kept] = WeakEntry[T]{entry.Object.Tag().At(mark.Offset()), entry.Value}
			kept++
		}
	}
	w.Truncate(kept)
}
