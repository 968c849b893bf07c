package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/fjam-vm/fjam/assembler"
)

const controlC = 3

var errInterrupted = errors.New("interrupted")

// keyboard is standard input, shared by the REPL and its guests. One goroutine does all the reading,
// so a wait can be given up without losing what comes next.
type keyboard struct {
	chunks     chan chunk
	interrupts chan os.Signal
	buffer     []byte
	end        error // what follows the buffer, if that is known
	afterCR    bool
}

type chunk struct {
	data []byte
	err  error
}

func newKeyboard(interactive bool) *keyboard {
	k := &keyboard{chunks: make(chan chunk), interrupts: make(chan os.Signal, 1)}
	signal.Notify(k.interrupts, os.Interrupt)
	go func() {
		// The end of a terminal's input is only a key, so reading goes on after it.
		for first := true; ; first = false {
			data := make([]byte, 4096)
			n, err := os.Stdin.Read(data)
			data = data[:n]
			if first && !interactive && n > 0 && data[0] >= 0xfe {
				data, err = fromUTF16(data)
			}
			// In raw mode Ctrl-C is a byte, and may come just too late for the editor.
			if interactive && bytes.IndexByte(data, controlC) >= 0 {
				select {
				case k.interrupts <- os.Interrupt:
				default:
				}
			}
			k.chunks <- chunk{data, err}
		}
	}()
	return k
}

// fromUTF16 reads the rest of an input that starts with a UTF-16 byte-order mark.
func fromUTF16(start []byte) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(start), os.Stdin), assembler.MaxSourceBytes+1))
	lines := assembler.Lines(data)
	if err == nil && lines == nil {
		err = errors.New("the input is neither UTF-8 nor up to 64 MiB of UTF-16")
	}
	return []byte(strings.Join(lines, "\n")), err
}

func (k *keyboard) accept(c chunk) {
	k.buffer, k.end = append(k.buffer, c.data...), c.err
}

// await adds to the buffer, or returns why it cannot.
func (k *keyboard) await(ctx context.Context, interrupts <-chan os.Signal) error {
	if err := k.end; err != nil {
		k.end = nil
		return err
	}
	select {
	case c := <-k.chunks:
		k.accept(c)
		return nil
	case <-interrupts:
		return errInterrupted
	case <-ctx.Done():
		return ctx.Err()
	}
}

// pasteGap is longer than the gaps within a paste, and too short for a typist to notice.
const pasteGap = 20 * time.Millisecond

// gather takes in whatever is coming faster than anyone types.
func (k *keyboard) gather() {
	for k.end == nil && len(k.buffer) < assembler.MaxSourceBytes {
		select {
		case c := <-k.chunks:
			k.accept(c)
		case <-time.After(pasteGap):
			return
		}
	}
}

// hasMore reports whether anything but the second half of a CRLF is in the buffer.
func (k *keyboard) hasMore() bool {
	if k.afterCR && len(k.buffer) > 0 {
		k.buffer, k.afterCR = bytes.TrimPrefix(k.buffer, []byte("\n")), false
	}
	return len(k.buffer) > 0
}

func (k *keyboard) next(n int) []byte {
	taken := k.buffer[:n]
	k.buffer, k.afterCR = k.buffer[n:], taken[n-1] == '\r'
	return taken
}

// line returns a line without its end, which may be LF, CRLF or CR.
func (k *keyboard) line(ctx context.Context, interrupts <-chan os.Signal) (string, error) {
	for searched := 0; searched <= assembler.MaxSourceBytes; {
		k.hasMore()
		if at := bytes.IndexAny(k.buffer[searched:], "\r\n"); at >= 0 {
			return string(k.next(searched + at + 1)[:searched+at]), nil
		}
		searched = len(k.buffer)
		if err := k.await(ctx, interrupts); err == io.EOF && searched > 0 {
			return string(k.next(searched)), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", fmt.Errorf("a line is longer than the limit of %d MiB", assembler.MaxSourceBytes>>20)
}

func (k *keyboard) forgetInterrupt() {
	select {
	case <-k.interrupts:
	default:
	}
}
