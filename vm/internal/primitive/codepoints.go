package primitive

// Strings are UTF-8 but count in code points. A long one notes how many start before each block of its bytes
// the first time that it is asked, and shares those counts with its slices and with what is appended to it.

import (
	"encoding/binary"
	"math/bits"
	"sort"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

const (
	blockBytes = heap.BlockBytes
	// placeEffort is for finding one place in text that is not ASCII.
	placeEffort = 60
)

func startsInWord(b []byte) int {
	eight := binary.LittleEndian.Uint64(b)
	return 8 - bits.OnesCount64(eight&^(eight<<1)&0x8080808080808080)
}

// countStarts returns how many code points start in some bytes.
func countStarts(b []byte) (n int) {
	for ; len(b) >= 8; b = b[8:] {
		n += startsInWord(b)
	}
	for _, c := range b {
		if utf8.RuneStart(c) {
			n++
		}
	}
	return n
}

// findStart returns where the code point numbered n starts in some bytes, or else their length.
func findStart(b []byte, n int) (at int) {
	for ; at+8 <= len(b) && startsInWord(b[at:]) <= n; at += 8 {
		n -= startsInWord(b[at:])
	}
	for ; at < len(b); at++ {
		if utf8.RuneStart(b[at]) {
			if n--; n < 0 {
				break
			}
		}
	}
	return at
}

// ruler is a long string whose counts are filled in for the blocks from first to last.
type ruler struct {
	heap.Span
	first, last int
}

func (e *Env) rulerFor(s word) (r ruler, err error) {
	r.Span = e.Heap.SpanOf(s)
	r.first, r.last = (r.From+blockBytes-1)/blockBytes, r.To/blockBytes
	if r.CountedFrom == r.CountedTo {
		r.Counts[r.first], r.CountedFrom, r.CountedTo = 0, int32(r.first), int32(r.first)+1
	}
	inBlock := func(block int32) int32 { return int32(countStarts(r.Bytes[block*blockBytes:][:blockBytes])) }
	for err == nil && int(r.CountedTo) <= r.last {
		r.Counts[r.CountedTo] = r.Counts[r.CountedTo-1] + inBlock(r.CountedTo-1)
		r.CountedTo++
		err = e.Meter.Charge(1)
	}
	for err == nil && int(r.CountedFrom) > r.first {
		r.CountedFrom--
		r.Counts[r.CountedFrom] = r.Counts[r.CountedFrom+1] - inBlock(r.CountedFrom)
		err = e.Meter.Charge(1)
	}
	return r, err
}

// before counts the code points before a place in the raw string, from the origin of its counts.
func (r *ruler) before(place int) int {
	if block := place / blockBytes; block >= r.first {
		return int(r.Counts[block]) + countStarts(r.Bytes[block*blockBytes:place])
	}
	return int(r.Counts[r.first]) - countStarts(r.Bytes[place:r.first*blockBytes])
}

// codePoints counts those in the first n bytes of a string.
func (e *Env) codePoints(s word, n int) (int, error) {
	if s.IsASCII() {
		return n, nil
	}
	if err := e.Meter.Spend(placeEffort); err != nil || n < heap.LongBytes {
		return countStarts(e.Heap.Bytes(s)[:min(n, heap.LongBytes)]), err
	}
	r, err := e.rulerFor(s)
	if err != nil {
		return 0, err
	}
	return r.before(r.From+n) - r.before(r.From), nil
}

// byteOffset returns where a code point starts, or the nearer end of the string if the index is outside it.
func (e *Env) byteOffset(s, index word) (int, error) {
	text := e.Heap.Bytes(s)
	n := int(min(max(e.whole(index), 0), int64(len(text))))
	if s.IsASCII() || n == 0 || n == len(text) {
		return n, nil
	}
	if err := e.Meter.Spend(2 * placeEffort); err != nil {
		return 0, err
	}
	if len(text) < heap.LongBytes {
		return findStart(text, n), nil
	}
	r, err := e.rulerFor(s)
	if err != nil {
		return 0, err
	}
	wanted, counts := r.before(r.From)+n, r.Counts[r.first:r.last+1]
	passed := sort.Search(len(counts), func(i int) bool { return int(counts[i]) > wanted })
	if passed == 0 {
		return findStart(text, n), nil
	}
	from := (r.first+passed-1)*blockBytes - r.From
	return from + findStart(text[from:], wanted-int(counts[passed-1])), nil
}
