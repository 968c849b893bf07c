package primitive

// Saving and forking what only this package knows the layout of. See docs/saving.md.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/saved"
)

// The flags of a saved string.
const (
	asciiFlag = 1 << iota
	joinedFlag
)

// Saver writes parts of a machine. It neither allocates in the heap nor takes steps.
type Saver struct {
	*Env
	*saved.Writer
}

// Serial writes how many serial numbers have been given out.
func (s Saver) Serial() { s.Wide(uint64(s.serial)) }

// Big writes an integer that is not small.
func (s Saver) Big(w word) {
	n := s.Heap.Big(w, new(big.Int))
	s.Flag(n.Sign() < 0)
	s.Bytes(n.Bytes())
}

// Instant writes a time.
func (s Saver) Instant(w word) {
	s.Fixed(uint64(s.part(w, secondsAt).Int()))
	s.Number(int(s.part(w, nanosecondsAt).Int()))
	s.Number(int(s.part(w, offsetAt).Int()) + secondsPerDay)
}

// TextFlags writes what a string's word says of it.
func (s Saver) TextFlags(w word) {
	flags := 0
	if w.IsASCII() {
		flags |= asciiFlag
	}
	if w.IsJoined() {
		flags |= joinedFlag
	}
	s.Number(flags)
}

// Text writes a string that has its own bytes, and no room to spare.
func (s Saver) Text(w word) {
	// One that only views refer to may have been filled up with other text since it was marked.
	text := s.Heap.Bytes(w)
	if w.IsASCII() && len(text) >= heap.LongBytes && !s.isAllASCII(s.Heap.Text(w)) {
		w = w.WithoutASCII()
	}
	s.TextFlags(w)
	s.Bytes(text)
	s.Counted(w)
}

func (e *Env) isAllASCII(text string) (ascii bool) {
	if len(text) <= pieceBytes {
		return isASCII(text)
	}
	saved.Check(e.scan(text, func(piece string) bool {
		ascii = isASCII(piece)
		return ascii
	}))
	return ascii
}

// HasRoom reports whether the string that a view shows has bytes that are not in use.
func (s Saver) HasRoom(raw word) bool {
	span := s.Heap.SpanOf(raw)
	return int(span.UsedTo-span.UsedFrom) < len(span.Bytes)
}

// TextWithRoom writes such a string.
func (s Saver) TextWithRoom(raw word) {
	span := s.Heap.SpanOf(raw)
	s.Number(int(span.UsedFrom))
	s.Number(len(span.Bytes) - int(span.UsedTo))
	s.Bytes(span.Bytes[span.UsedFrom:span.UsedTo])
	s.Counted(raw)
}

// IsCounted reports whether w is a string, other than a view, in which counting code points has been paid for.
func (s Saver) IsCounted(w word) bool {
	if w.Kind() != heap.String || len(s.Heap.Bytes(w)) < heap.LongBytes {
		return false
	}
	span := s.Heap.SpanOf(w)
	return span.CountedFrom != span.CountedTo
}

// Counted writes how far that has gone.
func (s Saver) Counted(raw word) {
	counted := s.IsCounted(raw)
	if s.Flag(counted); counted {
		span := s.Heap.SpanOf(raw)
		s.Number(int(span.CountedFrom) * blockBytes)
		s.Number(int(span.CountedTo-1) * blockBytes)
	}
}

// Mutable writes the head of a cell, an array or a table.
func (s Saver) Mutable(w word) {
	s.Wide(uint64(s.part(w, serialAt).Int()))
	switch w.Kind() {
	case heap.Array:
		s.Number(len(s.slotsOf(w)))
		s.Number(s.lengthOf(w))
	case heap.Table:
		s.Number(len(s.slotsOf(w)) / EntrySize)
		s.Number(len(s.entriesOf(w)) / EntrySize)
	}
}

// Stored writes its body.
func (s Saver) Stored(w word, value func(word)) {
	switch w.Kind() {
	case heap.Cell:
		value(s.part(w, ContentAt))
	case heap.Array:
		for _, item := range s.slotsOf(w)[:s.lengthOf(w)] {
			value(item)
		}
	default:
		for entry := range slices.Chunk(s.entriesOf(w), EntrySize) {
			if s.Flag(entry[HashSlot] != removed); entry[HashSlot] != removed {
				value(entry[KeySlot])
				value(entry[ValueSlot])
			}
		}
	}
}

// Patterns writes those that are compiled. The largest comes last, since only the last may take the cache past its size.
func (s Saver) Patterns() {
	cache := s.patterns.bySource
	s.Number(len(cache))
	bySize := func(a, b string) int {
		return cmp.Or(cmp.Compare(cache[a].bytes, cache[b].bytes), strings.Compare(a, b))
	}
	for _, source := range slices.SortedFunc(maps.Keys(cache), bySize) {
		s.Bytes([]byte(source))
	}
}

// ReadAhead writes how far the input has been read.
func (s Saver) ReadAhead() {
	ahead := s.readAhead()
	s.Flag(ahead.begun)
	s.Bytes(ahead.text)
	if s.Number(ahead.encoding); ahead.encoding != 0 {
		s.Bytes(ahead.units)
	}
}

// CopyFrom gives a new machine what another keeps outside its heap. It may collect.
func (e *Env) CopyFrom(original *Env) error {
	ahead := original.readAhead()
	if err := e.Meter.Borrow(original.patterns.bytes + len(ahead.text)); err != nil {
		return err
	}
	e.serial = original.serial
	e.patterns = patternCache{bySource: maps.Clone(original.patterns.bySource), bytes: original.patterns.bytes}
	e.takeUp(ahead)
	return nil
}
