package lambda

import (
	"fmt"
	"path"
	"strings"

	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/slab"
	"github.com/fjam-vm/fjam/internal/source"
)

// isPacked reports whether a file that should hold the characters 0 and 1 is packed instead, as those named .Blc are.
// No packed term starts with either character, or with a byte-order mark.
func isPacked(name string, data []byte) bool {
	if len(data) == 0 || data[0] >= 0x80 {
		return false
	}
	file, err := source.Decode(name, data)
	text := string(data)
	if err == nil {
		text = file.Text
	}
	if text = strings.TrimLeftFunc(text, source.IsSpace); strings.HasPrefix(text, "0") || strings.HasPrefix(text, "1") {
		return false
	}
	return err != nil || source.IsBinary(data) || path.Ext(name) == ".Blc"
}

// parseBits reads a term written with the characters 0 and 1. It also returns what follows, white space aside.
func parseBits(file *source.File) (term Term, rest []byte, err error) {
	defer source.Recover(&err)
	s := file.Scan()
	r := bitReader{fail: func(message string) { s.Fail(s.Pos, "%s", message) }}
	r.next = func() bool {
		switch s.TakeWhile(source.IsSpace); s.Peek() {
		case '0', '1':
			return s.Take(1) == "1"
		case -1:
			r.fail(endsEarly)
		}
		r.fail(fmt.Sprintf("expected 0 or 1, found %q; a packed file should be named .blc8", s.Peek()))
		return false
	}
	term = r.term()
	for s.TakeWhile(source.IsSpace); s.Rest != ""; s.TakeWhile(source.IsSpace) {
		rest = append(rest, s.TakeWhile(func(r rune) bool { return !source.IsSpace(r) })...)
	}
	return term, rest, nil
}

// parsePacked reads a term packed eight bits to a byte. It also returns the whole bytes that follow.
func parsePacked(name string, data []byte, meter *budget.Meter) (term Term, rest []byte, err error) {
	defer source.Recover(&err)
	at := 0
	r := bitReader{fail: func(message string) {
		panic(&source.Error{File: name, Message: fmt.Sprintf("at bit %d: %s", at, message)})
	}}
	if len(data) > source.MaxBytes {
		r.fail(fmt.Sprintf("the source is larger than the limit of %d MiB", source.MaxBytes>>20))
	}
	r.next = func() bool {
		if at == 8*len(data) {
			r.fail(endsEarly)
		}
		if at%8 == 0 {
			meter.Spend(8)
		}
		at++
		return data[(at-1)>>3]<<((at-1)&7)&0x80 != 0
	}
	term = r.term()
	return term, data[(at+7)/8:], nil
}

const endsEarly = "the file ends in the middle of the term"

type bitReader struct {
	next    func() bool
	fail    func(message string)
	binders []*Variable // those in scope, outermost first
	arena
}

// hole is a place for a term that is still to be read.
type hole struct {
	place          *Term
	depth, binders int32
}

// term reads without recursion, since a level can take as little as two bits.
func (r *bitReader) term() (whole Term) {
	holes := []hole{{place: &whole}}
	for count := 1; len(holes) > 0; count++ {
		h := holes[len(holes)-1]
		holes, r.binders = holes[:len(holes)-1], r.binders[:h.binders]
		switch {
		case h.depth > MaxDepth:
			r.fail(fmt.Sprintf("the term is nested more deeply than the limit of %d", MaxDepth))
		case count > MaxNodes:
			r.fail(fmt.Sprintf("the term has more than the limit of %d variables, λs and applications", MaxNodes))
		case r.next():
			*h.place = r.variable()
		case r.next():
			a := r.applications.New(Application{})
			*h.place = a
			holes = append(holes, hole{&a.Argument, h.depth + 1, h.binders}, hole{&a.Function, h.depth + 1, h.binders})
		default:
			l := r.lambdas.New(Lambda{Parameter: r.newVariable("")})
			*h.place = l
			r.binders = slab.Push(r.binders, l.Parameter)
			holes = append(holes, hole{&l.Body, h.depth + 1, h.binders + 1})
		}
	}
	return whole
}

// variable reads what follows a variable's first bit.
func (r *bitReader) variable() *Variable {
	index := 1
	for r.next() {
		index++
	}
	if index > len(r.binders) {
		r.fail(fmt.Sprintf("variable %d is under only %d λs", index, len(r.binders)))
	}
	v := r.binders[len(r.binders)-index]
	v.Uses++
	return v
}
