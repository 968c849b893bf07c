package source

import (
	"strings"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/budget"
)

// Scanner walks through a file and keeps track of its place.
type Scanner struct {
	File *File
	Rest string
	Pos  Pos
}

// Scan returns a scanner at the start of the file.
func (f *File) Scan() Scanner { return Scanner{f, f.Text, Pos{1, 1}} }

// Peek returns the next character, or -1 at the end.
func (s *Scanner) Peek() rune {
	if s.Rest == "" {
		return -1
	}
	r, _ := utf8.DecodeRuneInString(s.Rest)
	return r
}

// Take steps over n bytes and returns them.
func (s *Scanner) Take(n int) string {
	if n > 0 {
		s.File.Meter.Spend(budget.Token)
	}
	taken := s.Rest[:n]
	for _, r := range taken {
		if s.Pos.Column++; r == '\n' {
			s.Pos = Pos{s.Pos.Line + 1, 1}
		}
	}
	s.Rest = s.Rest[n:]
	return taken
}

// TakeWhile steps over the characters that pass a test, and returns them.
func (s *Scanner) TakeWhile(test func(rune) bool) string {
	for at, r := range s.Rest {
		if !test(r) {
			return s.Take(at)
		}
	}
	return s.Take(len(s.Rest))
}

// TakeName is TakeWhile for a name, whose length is limited.
func (s *Scanner) TakeName(test func(rune) bool) string {
	at := s.Pos
	name := s.TakeWhile(test)
	if len(name) > MaxName {
		s.Fail(at, "this name is longer than the limit of %d bytes", MaxName)
	}
	return name
}

// SkipBlank steps over white space and -- comments.
func (s *Scanner) SkipBlank() {
	if s.Rest != "" && ' ' < s.Rest[0] && s.Rest[0] < utf8.RuneSelf && s.Rest[0] != '-' {
		return
	}
	for s.TakeWhile(IsSpace); strings.HasPrefix(s.Rest, "--"); s.TakeWhile(IsSpace) {
		s.TakeWhile(func(r rune) bool { return r != '\n' })
	}
}

// Fail reports an error by panicking with it; see Recover.
func (s *Scanner) Fail(at Pos, format string, arguments ...any) {
	panic(s.File.Errorf(at, format, arguments...))
}
