package machine

import (
	"hash/crc32"
	"slices"

	"github.com/fjam-vm/fjam/internal/note"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// earlierTraces is how many other raises a handler can make and still raise its own value again with its trace.
const earlierTraces = 4

// How much of a value its likeness takes in.
const (
	likenessFields = 3
	likenessBytes  = 64
)

// likeness recognises a raised value without keeping it alive. No value has the zero likeness.
type likeness struct {
	call  uint64 // tells apart the calls that the host has made
	parts [1 + likenessFields]word
}

func (m *Machine) likenessOf(value word) likeness {
	value = m.settled(value)
	l := likeness{call: m.steps.earlier + 1}
	l.parts[0] = m.gist(value)
	fields := m.heap.FieldsOf(value)
	for i, field := range fields[:min(len(fields), likenessFields)] {
		l.parts[1+i] = m.gist(m.settled(field))
	}
	return l
}

// gist is a word that moving a value does not change.
func (m *Machine) gist(w word) word {
	switch {
	case w.IsInt():
		return w
	case w.Kind() == heap.String:
		text := m.heap.Bytes(w)
		return word(heap.String).At(uint(crc32.Update(uint32(len(text)), crc32.IEEETable, text[:min(len(text), likenessBytes)])))
	}
	return w.Tag()
}

// beginTrace starts the trace of a value that is being raised, and puts the last one by.
func (m *Machine) beginTrace(value word) {
	t := &m.unwinding
	var spare []traceEntry
	if len(t.earlier) == earlierTraces {
		spare = t.earlier[0].entries
		t.earlier = slices.Delete(t.earlier, 0, 1)
	}
	if len(t.entries) > 0 {
		t.earlier, t.entries = append(t.earlier, t.history), spare
	}
	t.start(m)
	t.of = m.likenessOf(value)
}

// resumeTrace goes on with the trace of an earlier raise of a value, and reports whether there was one.
func (m *Machine) resumeTrace(value word) bool {
	t := &m.unwinding
	if !t.recall(m.likenessOf(value), value == m.raised && !value.IsInt()) {
		return false
	}
	if m.isForcing() {
		t.here(m)
		return true
	}
	site := m.program.SiteAt(m.pc)
	if _, written := note.Text(m.program.Positions, site.Position, note.Again); !written && site.Position != 0 {
		return true // no clause of a catch matched
	}
	if len(t.entries) > 0 && m.samePlace(t.entries[0].position, site.Position) {
		return false // one raise has run twice
	}
	t.here(m)
	for i := range t.entries {
		t.entries[i].again = t.entries[i].again || t.entries[i].at == site.At
	}
	return true
}

// isForcing reports whether a raise comes from a suspension that has failed before. Nothing else in the loop raises.
func (m *Machine) isForcing() bool {
	op, _ := code.Head(m.program.Code[m.pc])
	return op != code.Slow
}

// recall makes current the latest history of a likeness. If the value is the very one last raised, that is its history.
func (t *traceBuilder) recall(l likeness, isLast bool) bool {
	if t.of == l || isLast && t.of.call == l.call {
		return true
	}
	for i, h := range slices.Backward(t.earlier) {
		if h.of == l {
			t.earlier[i], t.history = t.history, h
			return true
		}
	}
	return false
}

func (m *Machine) samePlace(a, b int32) bool {
	if a == 0 || b == 0 {
		return false
	}
	p, q := m.program.Positions[a-1], m.program.Positions[b-1]
	return p.Line == q.Line && p.Column == q.Column && p.File == q.File
}
