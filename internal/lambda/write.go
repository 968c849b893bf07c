package lambda

import (
	"strconv"

	"github.com/fjam-vm/fjam/internal/deep"
)

// Source returns .lam text that reads as the term, with its lets and definitions, for whatever takes nothing but text.
func Source(term Term) []byte {
	w := &sourceWriter{names: map[string]bool{}, renamed: map[*Variable]string{}}
	w.write(term) // to learn the names
	w.text, w.renames = nil, true
	w.write(term)
	return w.text
}

type sourceWriter struct {
	text    []byte
	names   map[string]bool // every name in the term, and whether a free variable or a definition so far has it
	renames bool
	renamed map[*Variable]string
	stack   deep.Stack
}

func (w *sourceWriter) add(text string) { w.text = append(w.text, text...) }

// name makes up a name for a variable that has none, and for a definition whose name something else has too.
func (w *sourceWriter) name(v *Variable, isDefinition bool) {
	switch {
	case !w.renames:
		w.names[v.Name] = w.names[v.Name] || v.Free
	case w.renamed[v] != "":
	case v.Name == "" || isDefinition && w.names[v.Name]:
		name := "x" + strconv.Itoa(int(v.Index))
		for _, taken := w.names[name]; taken; _, taken = w.names[name] {
			name += "_"
		}
		w.renamed[v] = name
	case isDefinition:
		w.names[v.Name] = true
	}
	if name := w.renamed[v]; name != "" {
		w.add(name)
	} else {
		w.add(v.Name)
	}
}

func (w *sourceWriter) part(term Term, bracketed bool) {
	if bracketed {
		w.add("(")
	}
	deep.Call(&w.stack, w.write, term)
	if bracketed {
		w.add(")")
	}
}

func (w *sourceWriter) write(term Term) (_ struct{}) {
	switch t := term.(type) {
	case *Variable:
		w.name(t, false)
	case *Lambda:
		w.add(`\`)
		w.name(t.Parameter, false)
		w.add(".")
		w.part(t.Body, false)
	case *Application:
		_, isSpine := t.Function.(*Application)
		_, isHead := t.Function.(*Variable)
		_, isAtom := t.Argument.(*Variable)
		w.part(t.Function, !isSpine && !isHead)
		w.add(" ")
		w.part(t.Argument, !isAtom)
	case *Let:
		before, after := "let ", " in "
		if t.Abbreviation {
			before, after = "", "\n"
		}
		w.add(before)
		w.name(t.Name, t.Abbreviation)
		w.add(" = ")
		w.part(t.Value, false)
		w.add(after)
		w.part(t.Body, false)
	}
	return
}
