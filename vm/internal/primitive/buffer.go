package primitive

import (
	"iter"
	"strings"
)

// Buffer gathers bytes in short pieces, so that growing never copies them all or holds them twice.
type Buffer struct {
	full [][]byte
	last []byte
}

// Len returns how many bytes there are.
func (b *Buffer) Len() int { return len(b.full)*pieceBytes + len(b.last) }

// Add appends text.
func (b *Buffer) Add(text string) { add(b, text) }

// AddBytes appends a copy of bytes.
func (b *Buffer) AddBytes(bytes []byte) { add(b, bytes) }

func add[Text string | []byte](b *Buffer, text Text) {
	for len(b.last)+len(text) > pieceBytes {
		fits := pieceBytes - len(b.last)
		b.full = append(b.full, append(b.last, text[:fits]...))
		b.last, text = make([]byte, 0, pieceBytes), text[fits:]
	}
	b.last = append(b.last, text...)
}

// Pieces gives the bytes in order. A piece can end inside a code point.
func (b *Buffer) Pieces() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for _, piece := range b.full {
			if !yield(piece) {
				return
			}
		}
		yield(b.last)
	}
}

// eachPiece visits a buffer's pieces, and polls as it goes.
func (e *Env) eachPiece(b *Buffer, visit func([]byte) error) error {
	for piece := range b.Pieces() {
		if err := visit(piece); err != nil {
			return err
		}
		if err := e.Pace(byteEffort * Effort(len(piece))); err != nil {
			return err
		}
	}
	return nil
}

// Gather returns a buffer's bytes as one string.
func (e *Env) Gather(b *Buffer) (string, error) {
	var whole strings.Builder
	whole.Grow(b.Len())
	err := e.eachPiece(b, func(piece []byte) error {
		_, err := whole.Write(piece)
		return err
	})
	return whole.String(), err
}

// adopt builds a string from a buffer of UTF-8. It may collect.
func (e *Env) adopt(b *Buffer) (word, error) {
	if err := e.prepareString(int64(b.Len())); err != nil {
		return 0, err
	}
	ascii := true
	w, rest := e.Heap.NewString(b.Len(), false)
	err := e.eachPiece(b, func(piece []byte) error {
		rest, ascii = rest[copy(rest, piece):], ascii && isASCII(piece)
		return nil
	})
	return w.MarkASCII(ascii), err
}
