package reference

import (
	"slices"
	"strconv"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

// A state shows only so much, or a trace would grow with the square of its length.
const (
	maxEntries = 32
	focusWidth = 2000
	entryWidth = 200
)

// A describer prints the parts of a configuration. It names environments e1, e2 and so on, since
// each holds others, and each is shown in the state that creates it.
type describer struct {
	notation    calculus.Notation
	substitutes bool
}

func (m machine) describe(t transition, notation calculus.Notation) state {
	d, c := describer{notation, m.substitutes}, t.to
	s := state{
		Rule:  t.rule,
		Mode:  string(c.mode),
		Focus: c.focus.term.Format(notation, focusWidth),
		Stack: d.frames(c.stack),
	}
	if !m.substitutes {
		s.Environment = &bindings{d.environment(c.focus.env), d.bindings(c.focus.env)}
	}
	switch c.mode {
	case listMode:
		s.List = d.frames(c.list)
		slices.Reverse(s.List)
		s.Pending = d.closure(c.pending)
	case valueMode:
		s.Target = d.frame(c.target)
	}
	return s
}

func (d describer) pick(unicode, ascii, latex string) string {
	return [...]string{calculus.Unicode: unicode, calculus.ASCII: ascii, calculus.LaTeX: latex}[d.notation]
}

func (d describer) more(n int) string {
	count := strconv.Itoa(n)
	return d.pick("… "+count+" more", "... "+count+" more", `\ldots\mbox{ `+count+` more}`)
}

func (d describer) environment(e *environment) string {
	if e == nil {
		return d.pick("∘", "o", `\circ`)
	}
	number := strconv.Itoa(e.number)
	return d.pick("e"+number, "e"+number, "e_{"+number+"}")
}

func (d describer) closedBy(e *environment) string {
	if d.substitutes {
		return ""
	}
	return "[" + d.environment(e) + "]"
}

// bindings lists the oldest first. An earlier environment's name stands for those left out.
func (d describer) bindings(e *environment) []string {
	entries := []string{}
	for ; e != nil && len(entries) < maxEntries; e = e.outer {
		entries = append(entries, e.name.Format(d.notation, entryWidth)+" : "+d.closure(e.value))
	}
	if e != nil {
		entries = append(entries, d.environment(e))
	}
	slices.Reverse(entries)
	return entries
}

func (d describer) closure(c closure) string {
	text := c.term.Format(d.notation, entryWidth)
	if !slices.Contains([]string{"variable", "thunk", "return", "empty"}, c.term.Form()) {
		text = "(" + text + ")"
	}
	return text + d.closedBy(c.env)
}

func (d describer) frames(s *stack) []string {
	entries := []string{}
	for ; s != nil && len(entries) < maxEntries; s = s.rest {
		entries = append(entries, d.frame(s.top))
	}
	if s != nil {
		entries = append(entries, d.more(s.len()))
	}
	return entries
}

func (d describer) frame(f frame) string {
	abstraction := func(f frame) string {
		return f.name.Format(d.notation, entryWidth) + "." + f.term.Format(d.notation, entryWidth)
	}
	switch f.kind {
	case binderFrame:
		return "(" + abstraction(f) + ")" + d.closedBy(f.env)
	case forceFrame:
		return d.pick("F", "F", `\mathsf{F}`)
	case caseFrame:
		branches := abstraction(f.binder(1, 2)) + d.pick(" | ", " | ", `\mid `) + abstraction(f.binder(3, 4))
		return "[" + branches + "]" + d.closedBy(f.env)
	}
	return d.closure(f.closure)
}
