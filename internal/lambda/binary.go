package lambda

import (
	"fmt"

	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

// ParseBits reads a term written with the characters 0 and 1. It also returns what follows, white space aside.
func ParseBits(file *source.File) (term Term, rest []byte, err error) {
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

// ParsePacked reads a term packed eight bits to a byte. It also returns the whole bytes that follow.
func ParsePacked(name string, data []byte) (term Term, rest []byte, err error) {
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
		at++
		return data[(at-1)/8]<<((at-1)%8)&0x80 != 0
	}
	term = r.term()
	return term, data[(at+7)/8:], nil
}

const endsEarly = "the file ends in the middle of the term"

type bitReader struct {
	next      func() bool
	fail      func(message string)
	binders   []*Variable
	nodes     int
	variables int32
	stack     deep.Stack
}

func (r *bitReader) nested() Term {
	if r.stack.Depth() >= MaxDepth {
		r.fail(fmt.Sprintf("the term is nested more deeply than the limit of %d", MaxDepth))
	}
	return deep.Call(&r.stack, (*bitReader).term, r)
}

func (r *bitReader) term() Term {
	if r.nodes++; r.nodes > MaxNodes {
		r.fail(fmt.Sprintf("the term has more than the limit of %d variables, λs and applications", MaxNodes))
	}
	if r.next() {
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
	if r.next() {
		return &Application{Function: r.nested(), Argument: r.nested()}
	}
	v := &Variable{Index: r.variables}
	r.variables++
	r.binders = append(r.binders, v)
	body := r.nested()
	r.binders = r.binders[:len(r.binders)-1]
	return &Lambda{v, body}
}
