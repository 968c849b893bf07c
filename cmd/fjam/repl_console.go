package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/term"
)

// console reads the REPL's lines: through a line editor on a terminal that can take one, and else as they come.
type console struct {
	keys        *keyboard
	interactive bool
	editor      *term.Terminal
	history     *history
	midLine     atomic.Bool // the last output did not end its line
	interrupted bool        // the editor's line was ended by Ctrl-C
	typedTab    bool        // the editor's last key was a tab that was not part of a paste
	complete    completer
}

// editorLimit is the length at which the editor stops taking characters.
const editorLimit = 4096

var errLongLine = fmt.Errorf("the line reached the editor's limit of %d characters; break it up, or use :load", editorLimit)

// open takes over standard input and Ctrl-C.
func (c *console) open(complete completer) {
	c.complete = complete
	c.interactive = isTerminal(os.Stdin)
	c.keys = newKeyboard(c.interactive)
	if c.interactive && isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb" {
		c.editor, c.history = term.NewTerminal(editorStream{c}, ""), openHistory()
		c.editor.History, c.editor.AutoCompleteCallback = c.history, c.onKey
	}
}

// awaitsUser reports whether the next line has yet to be typed.
func (c *console) awaitsUser() bool { return c.interactive && !c.keys.hasMore() }

// readLine also says whether the line was typed by itself, and not pasted or piped.
func (c *console) readLine(prompt string) (line string, typed bool, err error) {
	awaited := c.awaitsUser()
	if awaited {
		c.keys.forgetInterrupt()
	}
	if c.editor != nil {
		line, err = c.edit(prompt)
	} else {
		if awaited {
			fmt.Fprint(os.Stderr, prompt)
		}
		line, err = c.keys.line(context.Background(), c.keys.interrupts)
		if c.interactive {
			c.keys.gather()
		}
	}
	if err != nil && c.interactive && !c.interrupted {
		fmt.Fprintln(os.Stderr)
	}
	return line, awaited && c.awaitsUser(), err
}

// edit keeps the terminal raw only while it reads, so that an evaluation has ordinary output and Ctrl-C.
func (c *console) edit(prompt string) (string, error) {
	terminal := int(os.Stdin.Fd())
	state, err := term.MakeRaw(terminal)
	if err != nil {
		return "", err
	}
	defer term.Restore(terminal, state)
	c.interrupted = false
	c.editor.SetPrompt(prompt)
	line, err := c.editor.ReadLine()
	switch {
	case err != nil && err != term.ErrPasteIndicator:
		return "", err
	case c.interrupted:
		return "", errInterrupted
	case utf8.RuneCountInString(line) >= editorLimit:
		return "", errLongLine
	}
	c.history.keep(line)
	c.keys.gather()
	return line, nil
}

// editorStream is the terminal as the editor sees it.
type editorStream struct{ *console }

func (editorStream) Write(p []byte) (int, error) { return os.Stderr.Write(p) }

// Read stops at a tab or the end of a line, so that the rest of a paste stays where the REPL can see it.
// It turns Ctrl-C into Enter, since the editor would take it for the end of input.
func (s editorStream) Read(p []byte) (int, error) {
	for !s.keys.hasMore() {
		if err := s.keys.await(context.Background(), nil); err != nil {
			return 0, err
		}
	}
	if err := s.editor.SetSize(terminalWidth(os.Stderr), 0); err != nil {
		return 0, err
	}
	n := min(len(p), len(s.keys.buffer))
	if at := bytes.IndexAny(s.keys.buffer[:n], "\r\n\t\x03"); at >= 0 {
		n = at + 1
	}
	copy(p, s.keys.next(n))
	s.typedTab = p[n-1] == '\t' && !s.keys.hasMore()
	if p[n-1] == controlC {
		p[n-1], s.interrupted = '\r', true
		s.keys.forgetInterrupt()
	}
	return n, nil
}

func (c *console) readForGuest(ctx context.Context) (string, error) {
	line, err := c.keys.line(ctx, nil)
	if err == nil {
		c.midLine.Store(false)
	}
	return line, err
}

func (c *console) Write(p []byte) (int, error) {
	c.midLine.Store(!bytes.HasSuffix(p, []byte("\n")))
	return os.Stdout.Write(p)
}

// watch ends an evaluation's context at Ctrl-C, which also drops what was typed or pasted ahead.
// Finishing leaves a terminal at the start of a line.
func (c *console) watch(ctx context.Context) (_ context.Context, finish func()) {
	c.midLine.Store(false)
	ctx, cancel := context.WithCancel(ctx)
	sawInterrupt := make(chan bool)
	go func() {
		select {
		case <-c.keys.interrupts:
			cancel()
			sawInterrupt <- true
		case <-ctx.Done():
			sawInterrupt <- false
		}
	}()
	return ctx, func() {
		cancel()
		interrupted := <-sawInterrupt
		if c.interactive && interrupted {
			c.keys.buffer = nil
		}
		if c.interactive && (interrupted || c.midLine.Load()) {
			fmt.Fprintln(os.Stderr)
		}
	}
}
