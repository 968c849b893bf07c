// Package outline describes where the expressions of an .fj file lie, and changes their marks.
package outline

import (
	"fmt"
	"strings"

	"github.com/fjam-vm/fjam/internal/source"
)

// File finds expressions by the positions that compiled code has for them.
type File struct {
	*source.File
	// Expressions has the outermost expression at each position.
	Expressions map[source.Pos]*Expression
	// Arguments has all that are passed to something.
	Arguments []*Expression
	// Inspected has what the code at a position looks into, and so may need forced.
	Inspected map[source.Pos][]*Expression
}

// Span is a run of a file's bytes.
type Span struct{ Start, End int }

// Expression is one expression, without any parentheses around it.
type Expression struct {
	Span
	// Atom says that a mark can take it as it is. Tight says that only an atom can stand in its place.
	Atom, Tight bool
	// Mark is the thunk, lazy or force that it starts with, if it is one of those.
	Mark string
	// Passes has its arguments, fields or items, or the right side of a let. Receiver is the reverse.
	Passes   []*Expression
	Receiver *Expression
	// Binds is the name that a let gives, and Body is where that let goes on.
	Binds string
	Body  int
}

// Source returns the text of a span.
func (f *File) Source(s Span) string { return f.Text[s.Start:s.End] }

// Passed returns the arguments that have the given text.
func (f *File) Passed(text string) (found []*Expression) {
	for _, e := range f.Arguments {
		if f.Source(e.Span) == text {
			found = append(found, e)
		}
	}
	return found
}

func (f *File) replace(s Span, text string) string { return f.Text[:s.Start] + text + f.Text[s.End:] }

func bracketed(text string, needed bool) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

// Marked returns the file's text with a mark on e, in place of any thunk or lazy that it has.
func (f *File) Marked(e *Expression, mark string) string {
	if e.Suspends() {
		return f.replace(Span{e.Start, e.Start + len(e.Mark)}, mark)
	}
	return f.replace(e.Span, bracketed(mark+" "+bracketed(f.Source(e.Span), !e.Atom), e.Tight))
}

// Suspends reports whether e is a thunk or a lazy.
func (e *Expression) Suspends() bool { return e.Mark == "thunk" || e.Mark == "lazy" }

// Hoisted returns the file's text with a `to` that computes e, a thunk or a lazy, before its receiver gets it.
// It has as many lines as before.
func (f *File) Hoisted(e *Expression) string {
	receiver := e.Receiver
	body := strings.TrimLeft(f.Source(Span{e.Start + len(e.Mark), e.End}), " \t")
	if receiver.Binds != "" {
		dropped := f.Source(Span{receiver.Start, e.Start}) + f.Source(Span{e.End, receiver.Body})
		rest := strings.Repeat("\n", strings.Count(dropped, "\n")) + f.Source(Span{receiver.Body, receiver.End})
		return f.replace(receiver.Span, fmt.Sprintf("(%s to %s.%s)", body, receiver.Binds, rest))
	}
	name := f.freshName()
	before, after := f.Source(Span{receiver.Start, e.Start}), f.Source(Span{e.End, receiver.End})
	if open, ok := strings.CutSuffix(before, " ("); ok && strings.HasPrefix(after, ")") {
		before, after = open+" ", after[1:]
	}
	return f.replace(receiver.Span, fmt.Sprintf("(%s to %s. %s)", body, name, before+name+after))
}

func (f *File) freshName() string {
	words := map[string]bool{}
	for word := range strings.FieldsFuncSeq(f.Text, func(r rune) bool { return !source.IsNamePart(r) }) {
		words[word] = true
	}
	name := "now"
	for n := 2; words[name]; n++ {
		name = fmt.Sprint("now", n)
	}
	return name
}
