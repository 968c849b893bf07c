package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"
)

// console reads the REPL's lines: through a line editor on a terminal that can take one, and else as they come.
type console struct {
	keys        *keyboard
	interactive bool
	editor      *term.Terminal
	history     *history
	lines       int  // how many have been read
	typed       bool // the last line came by itself from a terminal, and not in a paste
	interrupted bool // the editor's line was ended by Ctrl-C
}

// editorLimit is the length at which the editor stops taking characters.
const editorLimit = 4096

var errLongLine = fmt.Errorf("the line reached the editor's limit of %d characters; break it up, or use :load", editorLimit)

func openConsole() *console {
	c := &console{interactive: term.IsTerminal(int(os.Stdin.Fd()))}
	c.keys = newKeyboard(c.interactive)
	if c.interactive && term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
		c.editor, c.history = term.NewTerminal(editorStream{c}, ""), openHistory()
		c.editor.History, c.editor.AutoCompleteCallback = c.history, expandTab
	}
	return c
}

// awaitsUser reports whether the next line has yet to be typed.
func (c *console) awaitsUser() bool { return c.interactive && !c.keys.hasMore() }

func (c *console) readLine(prompt string) (line string, err error) {
	if c.typed = c.awaitsUser(); c.typed {
		c.keys.forgetInterrupt()
	}
	if c.editor != nil {
		line, err = c.edit(prompt)
	} else {
		if c.typed {
			fmt.Fprint(os.Stderr, prompt)
		}
		if line, err = c.keys.line(context.Background(), c.keys.interrupts); c.interactive {
			c.keys.gather()
		}
	}
	if err == nil {
		c.lines++
	} else if c.interactive && !c.interrupted {
		fmt.Fprintln(os.Stderr)
	}
	c.typed = c.typed && c.awaitsUser()
	return line, err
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

// expandTab stands in for a tab, which the editor would drop.
func expandTab(line string, at int, key rune) (string, int, bool) {
	if key != '\t' {
		return "", 0, false
	}
	tab := "  "
	if quotes := strings.Count(line[:at], `"`) - strings.Count(line[:at], `\"`); quotes%2 == 1 {
		tab = `\t`
	}
	return line[:at] + tab + line[at:], at + len(tab), true
}

// editorStream is the terminal as the editor sees it.
type editorStream struct{ *console }

func (editorStream) Write(p []byte) (int, error) { return os.Stderr.Write(p) }

// Read stops at the end of a line, so that the rest of a paste stays where the REPL can see it.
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
	if at := bytes.IndexAny(s.keys.buffer[:n], "\r\n\x03"); at >= 0 {
		n = at + 1
	}
	if copy(p, s.keys.next(n)); p[n-1] == controlC {
		p[n-1], s.interrupted = '\r', true
		s.keys.forgetInterrupt()
	}
	return n, nil
}

// loan is the console in the hands of a guest, whose context ends at Ctrl-C.
type loan struct {
	*console
	ctx      context.Context
	cancel   context.CancelFunc
	watching chan bool // says at the end whether there was a Ctrl-C
	unread   []byte
	midLine  bool
}

func (c *console) lend(ctx context.Context) *loan {
	l := &loan{console: c, watching: make(chan bool)}
	l.ctx, l.cancel = context.WithCancel(ctx)
	go func() {
		select {
		case <-c.keys.interrupts:
			l.cancel()
			l.watching <- true
		case <-l.ctx.Done():
			l.watching <- false
		}
	}()
	return l
}

// Read gives one line at a time, so that the machine's buffer takes none of the REPL's.
func (l *loan) Read(p []byte) (int, error) {
	if len(l.unread) == 0 {
		line, err := l.keys.line(l.ctx, nil)
		if err != nil {
			return 0, err
		}
		l.unread, l.midLine = []byte(line+"\n"), false
		l.lines++
	}
	n := copy(p, l.unread)
	l.unread = l.unread[n:]
	return n, nil
}

func (l *loan) Write(p []byte) (int, error) {
	l.midLine = !bytes.HasSuffix(p, []byte("\n"))
	return os.Stdout.Write(p)
}

// close leaves a terminal at the start of a line. Ctrl-C also drops what was typed or pasted ahead.
func (l *loan) close() {
	l.cancel()
	interrupted := <-l.watching
	if l.interactive && interrupted {
		l.keys.buffer = nil
	}
	if l.interactive && (interrupted || l.midLine) {
		fmt.Fprintln(os.Stderr)
	}
}
