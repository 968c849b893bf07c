package primitive

// Most keys, names and numerals fit two machine words, and are joined, hashed and compared without a loop over their bytes.

import (
	"math/bits"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// joinShort needs the two to fit one.
func joinShort(front, back heap.Short) heap.Short {
	shift := 8 * front.Size // a shift of 64 or more gives 0, and so does one that has wrapped round
	return heap.Short{
		First:  front.First | back.First<<shift,
		Second: front.Second | back.Second<<shift | back.First>>(64-shift) | back.First<<(shift-64),
		Size:   front.Size + back.Size,
	}
}

// shortNumerals bounds the integers whose sign and digits fit a short string.
const shortNumerals = 1e15

func shortNumeral(n int64) (s heap.Short) {
	prepend := func(character uint64) {
		s = heap.Short{First: s.First<<8 | character, Second: s.Second<<8 | s.First>>56, Size: s.Size + 1}
	}
	for rest := uint64(max(n, -n)); rest > 0 || s.Size == 0; rest /= 10 {
		prepend('0' + rest%10)
	}
	if n < 0 {
		prepend('-')
	}
	return s
}

// hashShort keeps the halves apart by a secret, so that no choice of one can cancel the other.
func hashShort(s heap.Short) uint64 {
	high, low := bits.Mul64(s.First^WordSeeds[0], s.Second^WordSeeds[1])
	return hashWord(word(high ^ low + uint64(s.Size)))
}

// newShort may collect.
func (e *Env) newShort(s heap.Short, ascii bool) (word, error) {
	if err := e.reserve(heap.ShortSize); err != nil {
		return 0, err
	}
	return e.Heap.BuildShort(s, ascii), nil
}
