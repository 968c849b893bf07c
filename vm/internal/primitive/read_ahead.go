package primitive

// Input that has been taken from the host, and that the guest has not had yet.

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

var (
	// ErrNotReady is how the host says that it has no answer, or no input, yet.
	ErrNotReady = errors.New("not ready")
	// ErrNoInputYet ends a read that has taken nothing, and so can be tried again.
	ErrNoInputYet = errors.New("the input is not ready, and only a task can wait for it, outside any callback")
)

// consume takes bytes that moreInput has given.
func (e *Env) consume(n int) {
	if len(e.ahead) == 0 {
		_, _ = e.Input.Discard(n) // buffered bytes cannot fail
		return
	}
	e.giveBack(n)
	if e.ahead = e.ahead[n:]; len(e.ahead) == 0 {
		e.ahead = nil
	}
}

// unread puts back what a read has gathered. Its last byte is given as it came, since \r may yet be followed by \n.
func (e *Env) unread(text *Buffer, lastByte byte) error {
	if text.Len() == 0 {
		return nil
	}
	if err := e.Meter.Borrow(text.Len()); err != nil {
		return err
	}
	e.ahead = make([]byte, 0, text.Len())
	err := e.eachPiece(text, func(piece []byte) error {
		e.ahead = append(e.ahead, piece...)
		return nil
	})
	e.ahead = e.ahead[:text.Len()]
	e.ahead[text.Len()-1] = lastByte
	return err
}

func (e *Env) readUTF16(units *bufio.Reader, order binary.ByteOrder) {
	e.utf16 = &utf16Reader{units: units, order: order}
	e.Input = bufio.NewReader(e.utf16)
}

// encodings is in the order of the saved format. The first is UTF-8.
var encodings = []binary.ByteOrder{nil, binary.LittleEndian, binary.BigEndian}

// mostUnits is the room for UTF-16 that has not been decoded. It is more than the host's reader buffers,
// which therefore passes its bytes straight on.
const mostUnits = 8 << 10

// readAhead is how far a machine has got with its input.
type readAhead struct {
	begun    bool
	encoding int
	text     []byte
	units    []byte
}

func buffered(r *bufio.Reader) []byte {
	if r == nil {
		return nil
	}
	b, _ := r.Peek(r.Buffered()) // buffered bytes cannot fail
	return b
}

func (e *Env) readAhead() readAhead {
	ahead := readAhead{begun: e.readAny, text: slices.Concat(e.ahead, buffered(e.Input))}
	if r := e.utf16; r != nil {
		ahead.encoding = slices.Index(encodings, r.order)
		ahead.text, ahead.units = append(ahead.text, r.pending...), slices.Clone(buffered(r.units))
	}
	return ahead
}

// takeUp has a new machine read on from there. The text must have been borrowed.
func (e *Env) takeUp(ahead readAhead) {
	e.readAny, e.ahead = ahead.begun, ahead.text
	if ahead.encoding == 0 {
		return
	}
	var source io.Reader = bytes.NewReader(ahead.units)
	if e.Input != nil {
		source = io.MultiReader(source, e.Input)
	}
	units := bufio.NewReaderSize(source, mostUnits)
	_, _ = units.Peek(len(ahead.units)) // so that the next save finds them
	e.readUTF16(units, encodings[ahead.encoding])
}
