package machine

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Constructor returns the constructor that built a Data word.
func (m *Machine) Constructor(w word) *bytecode.Constructor {
	return &m.program.Constructors[w.Constructor()]
}

// IsList reports whether w is [] or a :: cell.
func IsList(w word) bool { return w == code.Nil || w.Tag() == code.Cons }

// Describe names the kind of a value, for messages.
func (m *Machine) Describe(w word) string {
	switch w = m.heap.Settle(w); {
	case IsInteger(w):
		return "an integer"
	case IsFunction(w):
		return "a function"
	case IsList(w):
		return "a list"
	case w.IsSuspension():
		return "a suspension"
	case w.Kind() == heap.Float:
		return "a float"
	case w.Kind() == heap.String:
		return "a string"
	case w.Kind() == heap.Record:
		return "a record"
	case w.Kind() != heap.Data:
		return "a free variable"
	}
	switch c := m.Constructor(w); {
	case c.Fields == 0:
		return c.Name
	case c.Name == "()":
		return fmt.Sprintf("a tuple of %d", c.Fields)
	default:
		return "a value built by " + c.Name
	}
}

// Fields returns the fields of data or the values of a record, and nothing for any other value.
func (m *Machine) Fields(w word) []word {
	switch w.Kind() {
	case heap.Data:
		return m.heap.Contents(w)
	case heap.Record:
		return m.heap.Contents(w)[1:]
	}
	return nil
}

// Keys returns the field names of a record.
func (m *Machine) Keys(record word) []word { return m.heap.Contents(m.heap.Words[record.Offset()]) }

// findField returns the index of the field that a string names, or -1.
func (m *Machine) findField(record, key word) (int, error) {
	if record.Kind() != heap.Record {
		return 0, m.mismatch(record, "only a record has fields, and this is %s")
	}
	if key.Kind() != heap.String {
		return 0, m.mismatch(key, "a field's name must be a string, not %s")
	}
	// The loop finds a constant key free of charge, so this must too.
	keys, name := m.Keys(record), m.heap.Text(key)
	if i := slices.Index(keys, key); i >= 0 {
		return i, nil
	}
	i := slices.IndexFunc(keys, func(k word) bool { return m.heap.Text(k) == name })
	return i, m.ChargeBytes(len(keys) * (8 + len(name)))
}

// requireField is findField for a field that must be there.
func (m *Machine) requireField(record, key word) (int, error) {
	i, err := m.findField(record, key)
	if err == nil && i < 0 {
		name := m.heap.Text(key)
		err = Failure("the record has no field " + strconv.Quote(name[:min(len(name), 200)]))
	}
	return i, err
}

func (m *Machine) selectField(record, key word) (word, error) {
	i, err := m.requireField(record, key)
	if err != nil {
		return 0, err
	}
	return m.Fields(record)[i], nil
}

func (m *Machine) childIndex(w, index word) (int, error) {
	if !index.IsInt() || index.Int() < 0 || index.Int() >= int64(len(m.Fields(w))) {
		return 0, m.mismatch(w, "there is no such field in %s")
	}
	return int(index.Int()), nil
}

// withField returns the primitive's first argument with field i set to its third.
func (m *Machine) withField(a arguments, i int) (word, error) {
	if m.heap.Settle(m.Fields(a.at(0))[i]) == a.at(2) {
		return a.at(0), nil
	}
	size := len(m.heap.Contents(a.at(0)))
	if err := m.prepare(uint(size)); err != nil {
		return 0, err
	}
	changed := m.heap.Build(a.at(0).Tag(), m.heap.Contents(a.at(0))...)
	m.Fields(changed)[i] = a.at(2)
	return changed, nil
}

// partner returns the field of b that == compares with field i of a.
func (m *Machine) partner(a, b, index word) (word, error) {
	i, err := m.childIndex(b, index)
	if err != nil {
		return 0, err
	}
	if a.Tag() == b.Tag() && a.Kind() == heap.Record && m.heap.Text(m.Keys(a)[i]) != m.heap.Text(m.Keys(b)[i]) {
		return m.selectField(b, m.Keys(a)[i])
	}
	return m.Fields(b)[i], nil
}

// listBuilder makes a list from front to back in room that has been reserved.
type listBuilder struct {
	heap  *heap.Heap
	first word
	tail  *word
}

func (m *Machine) newList() *listBuilder {
	b := &listBuilder{heap: &m.heap, first: code.Nil}
	b.tail = &b.first
	return b
}

func (b *listBuilder) add(item word) {
	cell, words := b.heap.New(code.Cons, 2)
	words[0], words[1] = item, code.Nil
	*b.tail, b.tail = cell, &words[1]
}

// eachItem visits the items of a deepened list, and charges for them.
func (m *Machine) eachItem(list word, what string, visit func(item word) error) error {
	for list.Tag() == code.Cons {
		cell := m.heap.Contents(list)
		if err := m.Charge(1); err != nil {
			return err
		}
		if err := visit(m.heap.Settle(cell[0])); err != nil {
			return err
		}
		list = m.heap.Settle(cell[1])
	}
	if list != code.Nil {
		return m.mismatch(list, what+" needs a list, not %s")
	}
	return nil
}

// some wraps the result of a constructor function in Some.
func (m *Machine) some(w word, err error) (word, error) {
	if err != nil {
		return 0, err
	}
	m.Pin(w)
	err = m.Reserve(1)
	if w = m.PopPinned(); err != nil {
		return 0, err
	}
	return m.heap.Build(code.Some, w), nil
}

// NewRecord allocates a record of n fields in 2n+1 words, which must fit, for the caller to fill.
func (m *Machine) NewRecord(n int) (record word, keys, values []word) {
	vector, keys := m.heap.New(heap.Make(heap.Vector, uint(n), 0), uint(n))
	record, words := m.heap.New(heap.Make(heap.Record, uint(n+1), 0), uint(n+1))
	words[0] = vector
	return record, keys, words[1:]
}
