package heap

// This file views raw objects as bytes and as big integers without copying them.
// Invariants: a raw object is a header that counts its bytes, then enough words to hold them;
// a view lasts only until the next collection; and only the object's maker writes through one.

import (
	"math"
	"math/big"
	"math/bits"
	"unicode/utf8"
	"unsafe"
)

// MaxBytes is the longest raw object.
const MaxBytes = 1<<31 - 16

// FloatHeader is the first word of every float, and FloatSize its size.
const (
	FloatHeader = Word(8)<<32 | Word(raw)
	FloatSize   = 2
)

// RawSize returns the words that a raw object of n bytes takes.
func RawSize(n int) uint { return 1 + uint(n+7)/8 }

func bytesOf(words []Word, n uint) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))[:n]
}

// Bytes returns a view of a raw object.
func (h *Heap) Bytes(w Word) []byte {
	n := h.Words[w.Offset()].Offset()
	return bytesOf(h.Words[w.Offset()+1:][:(n+7)/8], n)
}

// Text returns a view of a string.
func (h *Heap) Text(w Word) string {
	b := h.Bytes(w)
	return unsafe.String(unsafe.SliceData(b), len(b))
}

func (h *Heap) newRaw(tag Word, n int) (Word, []byte) {
	w, words := h.New(tag, RawSize(n))
	words[0] = Make(raw, 0, uint(n))
	return w, bytesOf(words[1:], uint(n))
}

// NewString allocates a string of n bytes, which must fit, for the caller to fill with UTF-8.
// The caller may say that it is not all ASCII when it is, but not the reverse.
func (h *Heap) NewString(n int, ascii bool) (Word, []byte) {
	return h.newRaw(Word(String).MarkASCII(ascii), n)
}

// MarkASCII returns a new string's word, saying whether it is all ASCII.
func (w Word) MarkASCII(ascii bool) Word {
	if ascii {
		return w | Make(String, 1, 0)
	}
	return w
}

// IsASCII reports whether a string is known to have one byte per code point.
func (w Word) IsASCII() bool { return w.ID() == 1 }

// BuildString allocates a copy of text, which must fit.
func (h *Heap) BuildString(text string) Word {
	w, b := h.NewString(len(text), utf8.RuneCountInString(text) == len(text))
	copy(b, text)
	return w
}

// Float returns the value of a float.
func (h *Heap) Float(w Word) float64 { return math.Float64frombits(uint64(h.Words[w.Offset()+1])) }

// BuildFloat allocates a float, which must fit.
func (h *Heap) BuildFloat(f float64) Word {
	return h.Build(Word(Float), FloatHeader, Word(math.Float64bits(f)))
}

const digitBytes = bits.UintSize / 8

func digitsOf(b []byte) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(b))), len(b)/digitBytes)
}

// Big makes view a read-only view of a big integer.
func (h *Heap) Big(w Word, view *big.Int) *big.Int {
	view.SetBits(digitsOf(h.Bytes(w)))
	if w.ID() == 1 {
		view.Neg(view)
	}
	return view
}

func isSmall(n *big.Int) bool { return n.IsInt64() && MinSmall <= n.Int64() && n.Int64() <= MaxSmall }

// IntegerSize returns the words that BuildInteger needs.
func IntegerSize(n *big.Int) uint {
	if isSmall(n) {
		return 0
	}
	return RawSize(len(n.Bits()) * digitBytes)
}

// BuildInteger returns n as a small integer if it can, and else allocates it.
func (h *Heap) BuildInteger(n *big.Int) Word {
	if isSmall(n) {
		return Int(n.Int64())
	}
	tag := Word(Big)
	if n.Sign() < 0 {
		tag = Make(Big, 1, 0)
	}
	w, b := h.newRaw(tag, len(n.Bits())*digitBytes)
	copy(digitsOf(b), n.Bits())
	return w
}
