package heap

// A string is a raw object, or a view of part of a long one. Bytes that are in use never change, but a long raw object
// may have unused room at either end, into which a string that reaches that end can grow.

import "unicode/utf8"

// The bits of a string's id.
const (
	ASCIIBit Word = 1 << (8 + iota)
	ViewBit
	joinedBit
)

const (
	// LongBytes is the length from which a raw object has Marks and counts.
	LongBytes = 256
	// BlockBytes is the distance between the places at which code points are counted.
	BlockBytes = 128
	// ViewSize is the words in a view: the raw string, and where the view starts and ends in it.
	ViewSize = 3
)

// Marks says which bytes of a long raw object are in use, and which of its counts have been filled in.
type Marks struct{ UsedFrom, UsedTo, CountedFrom, CountedTo int32 }

// Span is where a long string lies. It lasts until the next collection.
type Span struct {
	Raw      Word
	Bytes    []byte // all of Raw's
	From, To int
	*Marks
	// Counts has, for each multiple of BlockBytes, the code points that start before it, from an arbitrary origin.
	Counts []int32
}

// SpanOf returns where a string of at least LongBytes lies.
func (h *Heap) SpanOf(w Word) Span {
	raw, from, to := w, 0, len(h.Bytes(w))
	if w.isView() {
		view := h.Words[w.Offset():]
		raw, from, to = view[0], int(view[1].Int()), int(view[2].Int())
	}
	marks, counts := h.trailer(raw)
	return Span{raw, h.Bytes(raw), from, to, marks, counts}
}

// NewView allocates, in ViewSize words that must fit, a string for at least LongBytes of those that a raw string has in use.
func (h *Heap) NewView(raw Word, from, to int, ascii bool) Word {
	return h.Build(Word(String)|ViewBit, raw, Int(int64(from)), Int(int64(to))).MarkASCII(ascii)
}

func (w Word) isView() bool { return w&(ViewBit|0xff) == ViewBit|Word(String) }

// NewString allocates a string of n bytes, which must fit, for the caller to fill with UTF-8.
// The caller may say that it is not all ASCII when it is, but not the reverse.
func (h *Heap) NewString(n int, ascii bool) (Word, []byte) {
	return h.newRaw(Word(String).MarkASCII(ascii), n)
}

// BuildString allocates a copy of text, which must fit.
func (h *Heap) BuildString(text string) Word {
	w, b := h.NewString(len(text), utf8.RuneCountInString(text) == len(text))
	copy(b, text)
	return w
}

// MarkASCII returns a new string's word, saying whether it is all ASCII.
func (w Word) MarkASCII(ascii bool) Word {
	if ascii {
		return w | ASCIIBit
	}
	return w
}

// IsASCII reports whether a string is known to have one byte per code point.
func (w Word) IsASCII() bool { return w&ASCIIBit != 0 }

// MarkJoined returns a new string's word, saying that ++ made it.
func (w Word) MarkJoined() Word { return w | joinedBit }

// IsJoined reports whether ++ made a string, which suggests that it will grow again.
func (w Word) IsJoined() bool { return w&joinedBit != 0 }
