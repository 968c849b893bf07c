// Package slab allocates the many small nodes of a large term or image a batch at a time.
// A batch lives as long as any item in it, so one slab should serve only things that die at about the same time.
package slab

import "slices"

// Batches double in length, so that a small program pays for little that it does not use.
const (
	firstBatch   = 4
	longestBatch = 256
)

// Of hands out zeroed items. Its zero value is ready for use.
type Of[T any] struct {
	batch []T // its length counts those that are taken
}

// New returns a pointer to a copy of an item.
func (s *Of[T]) New(item T) *T {
	n := len(s.batch)
	if n == cap(s.batch) {
		s.refill(1)
		n = 0
	}
	s.batch = s.batch[:n+1]
	s.batch[n] = item
	return &s.batch[n]
}

// Make returns n items, with no room to append to, or nil for none.
func (s *Of[T]) Make(n int) []T {
	switch {
	case n == 0:
		return nil
	case n <= cap(s.batch)-len(s.batch):
	case n > longestBatch/4:
		return make([]T, n)
	default:
		s.refill(n)
	}
	start := len(s.batch)
	s.batch = s.batch[:start+n]
	return s.batch[start : start+n : start+n]
}

// Clone returns a copy of a list.
func (s *Of[T]) Clone(items []T) []T {
	list := s.Make(len(items))
	copy(list, items)
	return list
}

// refill takes the whole of the size class that Go rounds the batch up to.
func (s *Of[T]) refill(least int) {
	s.batch = slices.Grow([]T(nil), max(least, firstBatch, min(2*cap(s.batch), longestBatch)))
}

// Push is append, but doubles a full slice however long it is, which leaves less than half the garbage.
func Push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list)+1)
	}
	return append(list, item)
}
