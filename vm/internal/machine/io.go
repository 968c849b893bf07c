package machine

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"time"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Output buffers what a guest writes, but never for long, so that endless and interactive programs work.
// A nil Output discards everything.
type Output struct {
	writer  io.Writer
	pending []byte
	flushed time.Time
}

const (
	outputBuffer = 8 << 10
	outputDelay  = 10 * time.Millisecond
)

// NewOutput returns an Output for w, or nil if w is nil.
func NewOutput(w io.Writer) *Output {
	if w == nil {
		return nil
	}
	return &Output{writer: w}
}

// Write copies text, since the host's writer must never see the heap itself.
func (o *Output) Write(text []byte) (int, error) {
	for rest := text; o != nil && len(rest) > 0; {
		n := min(len(rest), outputBuffer-len(o.pending))
		o.pending, rest = append(o.pending, rest[:n]...), rest[n:]
		if len(o.pending) == outputBuffer {
			if err := o.Flush(); err != nil {
				return len(text) - len(rest), err
			}
		}
	}
	return len(text), nil
}

// Flush writes out what is waiting.
func (o *Output) Flush() error {
	if o == nil || len(o.pending) == 0 {
		return nil
	}
	_, err := o.writer.Write(o.pending)
	o.pending, o.flushed = o.pending[:0], time.Now()
	if err != nil {
		return fmt.Errorf("writing the program's output: %w", err)
	}
	return nil
}

func (o *Output) flushIfStale() error {
	if o == nil || len(o.pending) == 0 || time.Since(o.flushed) < outputDelay {
		return nil
	}
	return o.Flush()
}

func (m *Machine) write(a arguments, newline bool) (err error) {
	var text []byte
	if a.at(0).Kind() == heap.String {
		text = m.heap.Bytes(a.at(0))
		err = m.ChargeBytes(len(text))
	} else {
		text, err = m.Render(func() word { return a.at(0) })
	}
	if err == nil {
		_, err = m.config.Output.Write(text)
	}
	if err == nil && newline {
		_, err = m.config.Output.Write([]byte{'\n'})
	}
	return err
}

func (m *Machine) writeByte(w word) error {
	if !w.IsInt() || w.Int() != int64(byte(w.Int())) {
		return Failure("a byte must be from 0 to 255")
	}
	_, err := m.config.Output.Write([]byte{byte(w.Int())})
	return err
}

// moreInput returns the input that is at hand, waiting for some if need be, or nothing at its end.
func (m *Machine) moreInput() ([]byte, error) {
	in := m.config.Input
	if in == nil {
		return nil, nil
	}
	if in.Buffered() == 0 {
		// Whoever is at the other end may be waiting for the prompt.
		if err := m.config.Output.Flush(); err != nil {
			return nil, err
		}
		if _, err := in.Peek(1); err == io.EOF {
			return nil, nil
		} else if err != nil {
			return nil, fmt.Errorf("reading the program's input: %w", err)
		}
	}
	return in.Peek(in.Buffered())
}

func skip(in *bufio.Reader, n int) { _, _ = in.Discard(n) } // buffered bytes cannot fail

func (m *Machine) readByte() (int, error) {
	input, err := m.moreInput()
	if len(input) == 0 {
		return -1, err
	}
	skip(m.config.Input, 1)
	return int(input[0]), nil
}

func (m *Machine) readLine() (word, error) {
	var line []byte
	borrowed := 0
	defer func() { m.returnScratch(borrowed) }()
	for ended := false; !ended; {
		input, err := m.moreInput()
		if err != nil || len(input) == 0 && line == nil {
			return code.None, err
		}
		if len(input) == 0 {
			break
		}
		if at := bytes.IndexByte(input, '\n'); at >= 0 {
			input, ended = input[:at+1], true
		}
		// The line briefly takes three times its length as it grows.
		if err := m.Borrow(3 * len(input)); err != nil {
			return 0, err
		}
		borrowed += 3 * len(input)
		line = append(line, input...)
		skip(m.config.Input, len(input))
		if err := m.Poll(); !ended && err != nil {
			return 0, err
		}
	}
	line = bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r"))
	if !m.readAny {
		line, m.readAny = bytes.TrimPrefix(line, []byte("\ufeff")), true
	}
	if !utf8.Valid(line) {
		return 0, Failure("a line of input is not UTF-8")
	}
	return m.some(m.adopt(line))
}
