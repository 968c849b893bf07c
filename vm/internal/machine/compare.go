package machine

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

const errCompareFunctions = Failure("cannot compare functions")

// IsFunction reports whether w can be applied, suspensions and free variables aside.
func IsFunction(w word) bool {
	return w.Kind() == heap.Function || w.Kind() == heap.Partial || w.Kind() == heap.Continuation
}

// compareScalars orders two numbers or two strings. It reports false for NaN and for anything else.
func (m *Machine) compareScalars(a, b word) (order int, ordered bool, err error) {
	if a.Kind() == b.Kind() && (a.Kind() == heap.String || a.Kind() == heap.Big) {
		err = m.ChargeBytes(min(len(m.heap.Bytes(a)), len(m.heap.Bytes(b))))
	}
	switch {
	case IsNumber(a) && IsNumber(b):
		order, ordered = m.compareNumbers(a, b)
	case a.Kind() == heap.String && b.Kind() == heap.String:
		order, ordered = strings.Compare(m.heap.Text(a), m.heap.Text(b)), true
	}
	return order, ordered, err
}

func (m *Machine) sameScalar(a, b word) (bool, error) {
	order, ordered, err := m.compareScalars(a, b)
	return ordered && order == 0, err
}

func (m *Machine) relate(relation bytecode.Op, a, b word) (bool, error) {
	order, ordered, err := m.compareScalars(a, b)
	if !ordered && !(IsNumber(a) && IsNumber(b)) {
		return false, m.unordered(a, b)
	}
	switch relation {
	case bytecode.IfLess:
		return ordered && order < 0, err
	case bytecode.IfAtMost:
		return ordered && order <= 0, err
	case bytecode.IfGreater:
		return ordered && order > 0, err
	}
	return ordered && order >= 0, err
}

// unordered names the kinds alphabetically, since the loader may have swapped the operands.
func (m *Machine) unordered(a, b word) error {
	x, y := m.Describe(a), m.Describe(b)
	message := "cannot order " + min(x, y) + " and " + max(x, y)
	if a.IsSuspension() || b.IsSuspension() {
		message += forceAdvice
	}
	return Failure(message)
}

// The results of align that are not a number of fields.
const (
	different  = -1
	needsForce = -2
)

// align compares the tops of two values for ==, and returns how many pairs of fields remain to compare.
func (m *Machine) align(a, b word) (int, error) {
	switch {
	case a.IsSuspension() || b.IsSuspension():
		return needsForce, nil
	case IsFunction(a) || IsFunction(b):
		return 0, errCompareFunctions
	case a.Kind() == heap.Data && a.Tag() == b.Tag():
		return int(m.heap.Width(a)), nil
	case a.Kind() == heap.Record && a.Tag() == b.Tag():
		if order, err := m.compareKeys(a, b); order != 0 || err != nil {
			return different, err
		}
		return len(m.Fields(a)), nil
	case a.Kind() == heap.Stuck && a == b:
		return 0, nil
	}
	if same, err := m.sameScalar(a, b); !same || err != nil {
		return different, err
	}
	return 0, nil
}

// compareKeys orders two records by their sorted keys.
func (m *Machine) compareKeys(a, b word) (int, error) {
	x, y := m.Keys(a), m.Keys(b)
	if err := m.Charge(int64(len(x) + len(y))); err != nil || slices.Equal(x, y) {
		return 0, err
	}
	order := func(p, q word) int { return strings.Compare(m.heap.Text(p), m.heap.Text(q)) }
	return slices.CompareFunc(slices.SortedFunc(slices.Values(x), order), slices.SortedFunc(slices.Values(y), order), order), nil
}

// orderNeedsForce is the result of order that is not an ordering.
const orderNeedsForce = 2

// order compares the tops of two values for compare. Numbers come first, with NaN below the rest;
// then strings; then constructors by their place in their declaration; then records.
func (m *Machine) order(a, b word) (int, error) {
	class := func(w word) int {
		switch {
		case w.Kind() == heap.Float && math.IsNaN(m.heap.Float(w)):
			return 0
		case IsNumber(w):
			return 1
		}
		return 2 + slices.Index([]heap.Kind{heap.String, heap.Data, heap.Record, heap.Stuck}, w.Kind())
	}
	switch {
	case a.IsSuspension() || b.IsSuspension():
		return orderNeedsForce, nil
	case IsFunction(a) || IsFunction(b):
		return 0, errCompareFunctions
	case class(a) != class(b):
		return cmp.Compare(class(a), class(b)), nil
	case a.Kind() == heap.Data:
		x, y := m.Constructor(a), m.Constructor(b)
		return cmp.Or(cmp.Compare(x.Rank, y.Rank), strings.Compare(x.Name, y.Name), cmp.Compare(x.Fields, y.Fields)), nil
	case a.Kind() == heap.Record:
		return m.compareKeys(a, b)
	}
	order, _, err := m.compareScalars(a, b)
	return order, err
}

// sorted puts a record's fields in the order of their names, so that compare does not depend on how it was written.
func (m *Machine) sorted(a arguments) (word, error) {
	if a.at(0).Kind() != heap.Record {
		return a.at(0), nil
	}
	if err := m.prepare(2 * a.at(0).ID()); err != nil {
		return 0, err
	}
	keys, values := m.Keys(a.at(0)), m.Fields(a.at(0))
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return strings.Compare(m.heap.Text(keys[i]), m.heap.Text(keys[j])) })
	record, sortedKeys, sortedValues := m.NewRecord(len(keys))
	for to, from := range order {
		sortedKeys[to], sortedValues[to] = keys[from], values[from]
	}
	return record, m.Charge(int64(len(keys)))
}
