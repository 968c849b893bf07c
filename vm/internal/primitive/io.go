package primitive

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

var oneDeepened = []Parameter{{"value", Deepened}}

var ioEntries = []*Entry{
	{
		Number: bytecode.Show, Name: "show", Parameters: oneDeepened,
		Section: "Input and output", Manual: "the text of `value`",
		Run: (*Env).show,
	},
	{
		Number: bytecode.Write, Name: "write", Parameters: oneDeepened, Effect: true,
		Section: "Input and output", Manual: "writes the text of `value`, without quotes if it is a string; gives ()",
		Cost: readsStrings, Run: func(e *Env) (word, error) { return heap.Unit, e.write() },
	},
	{
		Number: bytecode.Print, Name: "print", Parameters: oneDeepened, Effect: true,
		Section: "Input and output", Manual: "writes `value` as write does, then a newline; gives ()",
		Cost: readsStrings, Run: (*Env).print,
	},
	{
		Number: bytecode.ReadLine, Name: "read_line", Effect: true,
		Section: "Input and output", Manual: "Some line of input, or None",
		Run: (*Env).readLine,
	},
	{
		Number: bytecode.ReadByte, Name: "read_byte", Effect: true,
		Manual: "the next byte of input, or -1",
		Run:    (*Env).readByte,
	},
	{
		Number: bytecode.WriteByte, Name: "write_byte", Parameters: []Parameter{{"byte", Integer}}, Effect: true,
		Manual: "writes the byte `byte`; gives ()",
		Run:    (*Env).writeByte,
	},
}

// lineEffort is for setting out to show a value or to read a line.
const lineEffort = 100

func (e *Env) show() (text word, err error) {
	if err = e.Meter.Spend(lineEffort); err != nil {
		return 0, err
	}
	err = e.Render(e.Args[0], func(b *Buffer) (err error) {
		text, err = e.adopt(b)
		return err
	})
	return text, err
}

// WriteValue writes the text of a deepened value to the output. It may collect.
func (e *Env) WriteValue(w word) error {
	if err := e.Meter.Spend(lineEffort); err != nil {
		return err
	}
	return e.Render(w, func(b *Buffer) error { return e.eachPiece(b, e.Output.Write) })
}

func (e *Env) write() error {
	if e.Args[0].Kind() != heap.String {
		return e.WriteValue(e.Args[0])
	}
	for rest := e.Heap.Bytes(e.Args[0]); len(rest) > 0; {
		n := min(len(rest), pieceBytes)
		if err := e.Pace(byteEffort * Effort(n)); err != nil {
			return err
		}
		if err := e.Output.Write(rest[:n]); err != nil {
			return err
		}
		rest = rest[n:]
	}
	return nil
}

func (e *Env) print() (word, error) {
	if err := e.write(); err != nil {
		return 0, err
	}
	return heap.Unit, e.Output.Write([]byte{'\n'})
}

func (e *Env) writeByte() (word, error) {
	w := e.Args[0]
	if !w.IsInt() || w.Int() != int64(byte(w.Int())) {
		return 0, Failure("a byte must be from 0 to 255")
	}
	return heap.Unit, e.Output.Write([]byte{byte(w.Int())})
}

// moreInput returns the input that is at hand, waiting for some if need be, or nothing at its end.
func (e *Env) moreInput() ([]byte, error) {
	if e.Input == nil {
		return nil, nil
	}
	if e.Input.Buffered() == 0 {
		// Whoever is at the other end may be waiting for the prompt.
		if err := e.Output.Flush(); err != nil {
			return nil, err
		}
		// A read takes the host any amount of time, and no steps.
		if err := e.Meter.Poll(); err != nil {
			return nil, err
		}
		if _, err := e.Input.Peek(1); err == io.EOF {
			return nil, e.Meter.Spend(lineEffort)
		} else if err != nil {
			return nil, fmt.Errorf("reading the program's input: %w", err)
		}
	}
	return e.Input.Peek(e.Input.Buffered())
}

func (e *Env) consume(n int) { _, _ = e.Input.Discard(n) } // buffered bytes cannot fail

func (e *Env) readByte() (word, error) {
	input, err := e.moreInput()
	if len(input) == 0 {
		return heap.Int(-1), err
	}
	e.consume(1)
	return heap.Int(int64(input[0])), nil
}

// lineCopies is how often a line is held outside the heap: in pieces, and whole.
const lineCopies = 2

func (e *Env) readLine() (word, error) {
	var line Buffer
	defer func() { e.giveBack(lineCopies * line.Len()) }()
	for ended := false; !ended; {
		input, err := e.moreInput()
		if err != nil || len(input) == 0 && line.Len() == 0 {
			return heap.None, err
		}
		if at := bytes.IndexByte(input, '\n'); at >= 0 {
			input = input[:at+1]
		}
		ended = len(input) == 0 || input[len(input)-1] == '\n'
		if err := e.Meter.Borrow(lineCopies * len(input)); err != nil {
			return 0, err
		}
		before := line.Len()
		line.AddBytes(input)
		e.consume(len(input))
		// An endless line must meet the step limit, and the steps must not depend on how the input was cut up.
		if err := e.Meter.Charge(int64(line.Len()/BytesPerStep - before/BytesPerStep)); err != nil {
			return 0, err
		}
	}
	return e.some(e.finishLine(&line))
}

// finishLine builds the string for a line that has been paid for, without its end or the input's byte-order mark.
func (e *Env) finishLine(line *Buffer) (word, error) {
	if line.Len() > heap.MaxBytes {
		return 0, ErrMemoryLimit
	}
	if err := e.Meter.Spend(lineEffort); err != nil {
		return 0, err
	}
	text, err := e.Gather(line)
	if err != nil {
		return 0, err
	}
	text = strings.TrimSuffix(strings.TrimSuffix(text, "\n"), "\r")
	if !e.readAny {
		text, e.readAny = strings.TrimPrefix(text, "\ufeff"), true
	}
	if valid, err := e.IsUTF8(text); err != nil || !valid {
		return 0, cmp.Or(err, error(Failure("a line of input is not UTF-8")))
	}
	if err := e.Meter.Reserve(heap.RawSize(len(text))); err != nil {
		return 0, err
	}
	return e.buildString(text, false)
}
