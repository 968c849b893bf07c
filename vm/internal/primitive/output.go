package primitive

import (
	"fmt"
	"io"
	"time"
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
func (o *Output) Write(text []byte) error {
	for rest := text; o != nil && len(rest) > 0; {
		n := min(len(rest), outputBuffer-len(o.pending))
		o.pending, rest = append(o.pending, rest[:n]...), rest[n:]
		if len(o.pending) == outputBuffer {
			if err := o.Flush(); err != nil {
				return err
			}
		}
	}
	return nil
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

// FlushIfStale flushes what has waited long enough.
func (o *Output) FlushIfStale() error {
	if o == nil || len(o.pending) == 0 || time.Since(o.flushed) < outputDelay {
		return nil
	}
	return o.Flush()
}
