package primitive

// A string can be a gigabyte long, so every pass over one goes a piece at a time and polls in between.
// None of these passes charges or collects.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	pieceBytes = 32 << 10
	// byteEffort paces a pass over text, at the speed of the slowest kind.
	byteEffort = 4
)

// firstPiece returns the start of some UTF-8, up to the end of a code point.
func firstPiece(text string) string {
	if len(text) <= pieceBytes {
		return text
	}
	end := pieceBytes
	for end > pieceBytes-utf8.UTFMax && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end]
}

// scan visits the pieces of text for as long as visit asks for more.
func (e *Env) scan(text string, visit func(piece string) (more bool)) error {
	for {
		piece := firstPiece(text)
		more := visit(piece)
		text = text[len(piece):]
		if err := e.Pace(byteEffort * Effort(len(piece))); err != nil || !more || text == "" {
			return err
		}
	}
}

// copyText copies as much of text as fits, and returns the room that is left.
func (e *Env) copyText(to []byte, text string) ([]byte, error) {
	err := e.scan(text[:min(len(text), len(to))], func(piece string) bool {
		to = to[copy(to, piece):]
		return true
	})
	return to, err
}

// Clone returns a copy of a string for the host.
func (e *Env) Clone(w word) (string, error) {
	var clone strings.Builder
	clone.Grow(len(e.Heap.Bytes(w)))
	err := e.scan(e.Heap.Text(w), func(piece string) bool {
		clone.WriteString(piece)
		return true
	})
	return clone.String(), err
}

// AppendString appends a string to a buffer of the host's.
func (e *Env) AppendString(buffer []byte, w word) ([]byte, error) {
	buffer = slices.Grow(buffer, len(e.Heap.Bytes(w)))
	err := e.scan(e.Heap.Text(w), func(piece string) bool {
		buffer = append(buffer, piece...)
		return true
	})
	return buffer, err
}

// IsUTF8 reports whether text from outside can be a string.
func (e *Env) IsUTF8(text string) (valid bool, err error) {
	err = e.scan(text, func(piece string) bool {
		valid = utf8.ValidString(piece)
		return valid
	})
	return valid, err
}

func isASCII[Text string | []byte](text Text) bool {
	var all byte
	for i := range len(text) {
		all |= text[i]
	}
	return all < utf8.RuneSelf
}

func (e *Env) compareText(a, b string) (int, error) {
	for len(a) > pieceBytes && len(b) > pieceBytes && a[:pieceBytes] == b[:pieceBytes] {
		if err := e.Pace(pieceBytes); err != nil {
			return 0, err
		}
		a, b = a[pieceBytes:], b[pieceBytes:]
	}
	return strings.Compare(a, b), e.Pace(Effort(min(len(a), len(b), pieceBytes)))
}

func (e *Env) sameText(a, b string) (bool, error) {
	if len(a) != len(b) {
		return false, nil
	}
	order, err := e.compareText(a, b)
	return order == 0, err
}

// skip returns text without the code points at its start that pass a test.
func (e *Env) skip(text string, passes func(rune) bool) (string, error) {
	for {
		piece := firstPiece(text)
		rest := strings.TrimLeftFunc(piece, passes)
		skipped := len(piece) - len(rest)
		text = text[skipped:]
		if err := e.Pace(byteEffort * Effort(skipped)); err != nil || rest != "" || text == "" {
			return text, err
		}
	}
}

// trimmed returns where text starts and ends without the white space around it.
func (e *Env) trimmed(text string) (from, to int, err error) {
	rest, err := e.skip(text, unicode.IsSpace)
	from, to = len(text)-len(rest), len(text)
	for err == nil && to > from {
		last, size := utf8.DecodeLastRuneInString(text[:to])
		if !unicode.IsSpace(last) {
			break
		}
		to, err = to-size, e.Pace(2*byteEffort)
	}
	return from, to, err
}
