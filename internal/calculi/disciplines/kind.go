package disciplines

import (
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

const maxCheckingSteps = 10_000_000

// A meter bounds the work and the depth of checking, since a type can be far larger than its text.
type meter struct{ steps, depth int }

func (m *meter) spend() {
	if m.steps++; m.steps > maxCheckingSteps {
		panic(&kit.LimitError{Message: fmt.Sprintf("checking takes more than %d steps", maxCheckingSteps)})
	}
}

func (m *meter) enter() {
	m.spend()
	if m.depth++; m.depth > kit.MaxDepth {
		panic(&kit.LimitError{Message: fmt.Sprintf("a type is nested more than %d deep", kit.MaxDepth)})
	}
}

func (m *meter) leave() { m.depth-- }

// A kind is a discipline, a function, or unknown.
type kind struct {
	discipline discipline
	from, to   *kind
	isBase     bool // unknown, but not a function
	same       *kind
}

func readKind(t *kit.Term) *kind {
	if t.Is("function kind") {
		return &kind{from: readKind(t.Args[0]), to: readKind(t.Args[1])}
	}
	return &kind{discipline: discipline(t.Form.Name)}
}

func (k *kind) find() *kind {
	for ; k.same != nil; k = k.same {
		if k.same.same != nil {
			k.same = k.same.same
		}
	}
	return k
}

func (k *kind) isUnknown() bool { return k.discipline == "" && k.from == nil }

// settled is by value where nothing says otherwise.
func (k *kind) settled() discipline {
	if k = k.find(); k.isUnknown() {
		return byValue
	}
	return k.discipline
}

func (m *meter) unifyKinds(a, b *kind) bool {
	m.enter()
	defer m.leave()
	if a, b = a.find(), b.find(); b.isUnknown() && !(a.isUnknown() && b.isBase) {
		a, b = b, a
	}
	switch {
	case a == b:
		return true
	case a.isUnknown():
		if b.from != nil && (a.isBase || m.mentions(b, a)) {
			return false
		}
		a.same = b
		return true
	case a.from != nil && b.from != nil:
		return m.unifyKinds(a.from, b.from) && m.unifyKinds(a.to, b.to)
	}
	return a.discipline == b.discipline
}

func (m *meter) mentions(k, unknown *kind) bool {
	m.enter()
	defer m.leave()
	k = k.find()
	return k == unknown || k.from != nil && (m.mentions(k.from, unknown) || m.mentions(k.to, unknown))
}

func (l *language) writeKind(m *meter, k *kind) *kit.Term {
	m.enter()
	defer m.leave()
	if k = k.find(); k.from != nil {
		return l.form("function kind", l.writeKind(m, k.from), l.writeKind(m, k.to))
	}
	return l.form(string(k.settled()))
}
