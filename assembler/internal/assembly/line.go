package assembly

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/fjam-vm/fjam/internal/source"
)

// word is one token. Commas, parentheses and = only separate words.
type word struct {
	source.Pos
	text   string
	quoted bool
	suffix string // the 2 of name#2
}

// key identifies the thing that a word names.
func (w word) key() string { return w.text + "\x00" + w.suffix }

func (w word) String() string {
	if w.suffix != "" {
		return source.Abbreviate(w.text) + "#" + source.Abbreviate(w.suffix)
	}
	return source.Abbreviate(w.text)
}

// line is the words of one line that are still to be read.
type line struct {
	scanner source.Scanner
}

func isSeparator(r rune) bool { return source.IsSpace(r) || strings.ContainsRune(",()=", r) }

// more reports whether there is another word.
func (l *line) more() bool {
	l.scanner.TakeWhile(isSeparator)
	return l.scanner.Rest != "" && !strings.HasPrefix(l.scanner.Rest, "--")
}

func (l *line) fail(at source.Pos, format string, arguments ...any) {
	l.scanner.Fail(at, format, arguments...)
}

// next reads a word, which the line must have.
func (l *line) next(what string) word {
	s := &l.scanner
	if !l.more() {
		l.fail(s.Pos, "expected %s", what)
	}
	w := word{Pos: s.Pos, quoted: s.Peek() == '"'}
	if w.quoted {
		literal, err := strconv.QuotedPrefix(s.Rest)
		if err != nil {
			l.fail(w.Pos, "this string is malformed or has no end")
		}
		w.text, _ = strconv.Unquote(s.Take(len(literal))) // QuotedPrefix has checked it
	} else if w.text = s.TakeWhile(func(r rune) bool { return source.IsNamePart(r) || strings.ContainsRune("$@:.+-", r) }); w.text == "" {
		l.fail(w.Pos, "%s", source.Unexpected(s.Peek()))
	}
	if s.Peek() == '#' {
		s.Take(1)
		w.suffix = s.TakeWhile(unicode.IsDigit)
	}
	return w
}

// at reports whether the next word starts with a prefix.
func (l *line) at(prefix string) bool { return l.more() && strings.HasPrefix(l.scanner.Rest, prefix) }

func (l *line) number(what string) int {
	w := l.next(what)
	n, err := strconv.ParseUint(w.text, 10, 31)
	if err != nil || w.quoted {
		l.fail(w.Pos, "expected %s, found %s", what, w)
	}
	return int(n)
}

// option reads `name N`, and gives 0 if that is not next.
func (l *line) option(name string) int {
	if !l.at(name) {
		return 0
	}
	if w := l.next(name); w.text != name {
		l.fail(w.Pos, "expected %s, found %s", name, w)
	}
	return l.number("a number")
}

func (l *line) end() {
	if l.more() {
		w := l.next("")
		l.fail(w.Pos, "expected the end of the line, found %s", w)
	}
}
