package primitive

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

var recordEntries = []*Entry{
	{
		Number: bytecode.Keys, Name: "keys", Parameters: []Parameter{{"record", Record}},
		Section: "Records", Manual: "the field names of `record`, as a list",
		Run: (*Env).keys,
	},
	{
		Number: bytecode.Lookup, Name: "lookup", Parameters: []Parameter{{"name", String}, {"record", Record}},
		Section: "Records", Manual: "Some field `name` of `record`, or None",
		Cost: readsStrings, Run: (*Env).lookup,
	},
	{
		Number: bytecode.Replace, Name: "replace", Parameters: []Parameter{{"record", Any}, {"name", Any}, {"value", Any}},
		Manual: "a copy of `record` with field `name` set to `value`",
		Run:    (*Env).replace,
	},
	{
		Number: bytecode.Sorted, Name: "sorted", Parameters: oneValue,
		Manual: "`value` with its fields in the order of their names if it is a record, and else as it is",
		Run:    (*Env).sorted,
	},
}

// ScannedKeys is the most keys that a selection looks through as part of its own step.
const ScannedKeys = 32

// keyEffort is for looking at one key, apart from its length.
const keyEffort = 20

// findField returns the index of the field that a string names, or -1.
func (e *Env) findField(record, key word) (int, error) {
	if record.Kind() != heap.Record {
		return 0, e.Mismatch("only a record has fields, and this is ", record)
	}
	if key.Kind() != heap.String {
		return 0, e.Mismatch("a field's name must be a string, not ", key)
	}
	// A constant key is found without reading any text.
	keys := e.Heap.KeysOf(record)
	for from := 0; from < len(keys); from += pieceBytes {
		part := keys[from:min(from+pieceBytes, len(keys))]
		if i := slices.Index(part, key); i >= 0 {
			return from + i, e.Meter.Spend(Effort(i))
		}
		if err := e.Meter.Spend(Effort(len(part))); err != nil {
			return 0, err
		}
	}
	name := e.Heap.Text(key)
	if err := e.Meter.Charge(int64(len(keys)) * int64(8+len(name)) / BytesPerStep); err != nil {
		return 0, err
	}
	return e.FindName(record, name)
}

// FindName returns the index of a record's field, or -1. The caller pays.
func (e *Env) FindName(record word, name string) (int, error) {
	for i, key := range e.Heap.KeysOf(record) {
		if same, err := e.sameText(e.Heap.Text(key), name); same || err != nil {
			return i, err
		}
		if err := e.Pace(keyEffort); err != nil {
			return 0, err
		}
	}
	return -1, nil
}

// requireField is findField for a field that must be there.
func (e *Env) requireField(record, key word) (int, error) {
	i, err := e.findField(record, key)
	if err != nil || i >= 0 {
		return i, err
	}
	name := e.Heap.Text(key)
	name = name[:min(len(name), 200)]
	if err := e.Meter.Spend(keyEffort * Effort(len(name))); err != nil {
		return 0, err
	}
	return 0, Failure("the record has no field " + strconv.Quote(name))
}

// Select returns the field of a settled record that a settled string names.
func (e *Env) Select(record, key word) (word, error) {
	i, err := e.requireField(record, key)
	if err != nil {
		return 0, err
	}
	return e.Heap.FieldsOf(record)[i], nil
}

func (e *Env) lookup() (word, error) {
	i, err := e.findField(e.Args[1], e.Args[0])
	if err != nil || i < 0 {
		return heap.None, err
	}
	return e.some(e.Heap.FieldsOf(e.Args[1])[i], nil)
}

func (e *Env) replace() (word, error) {
	i, err := e.requireField(e.Args[0], e.Args[1])
	if err != nil {
		return 0, err
	}
	return e.withField(i)
}

func (e *Env) keys() (word, error) {
	if err := e.prepare(2 * e.Args[0].ID()); err != nil {
		return 0, err
	}
	list := newList()
	for _, key := range e.Heap.KeysOf(e.Args[0]) {
		if err := e.Pace(itemEffort); err != nil {
			return 0, err
		}
		list.add(e.Heap, key)
	}
	return list.first, nil
}

// indexBytes is what keyOrder takes of Go's memory for each key.
const indexBytes = 4

// keyOrder returns the indices of a record's fields in the order of their names.
func (e *Env) keyOrder(record word) (order []int32, err error) {
	keys := e.Heap.KeysOf(record)
	order, rounds := make([]int32, len(keys)), bits.Len(uint(len(keys)))
	for i, key := range keys {
		order[i] = int32(i)
		if err := e.Meter.Spend(Effort(rounds) * Effort(keyEffort+len(e.Heap.Bytes(key))/16)); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(order, func(i, j int32) (relation int) {
		// With everything level, an interrupted sort soon ends.
		if err == nil {
			err = e.Pace(keyEffort)
		}
		if err == nil {
			relation, err = e.compareText(e.Heap.Text(keys[i]), e.Heap.Text(keys[j]))
		}
		return relation
	})
	return order, err
}

// sorted lets compare ignore the order in which a record was written.
func (e *Env) sorted() (word, error) {
	if e.Args[0].Kind() != heap.Record {
		return e.Args[0], nil
	}
	n := len(e.Heap.KeysOf(e.Args[0]))
	if err := e.Meter.Charge(int64(n)); err != nil {
		return 0, err
	}
	if err := e.Meter.Borrow(indexBytes * n); err != nil {
		return 0, err
	}
	defer e.giveBack(indexBytes * n)
	order, err := e.keyOrder(e.Args[0])
	if err == nil {
		err = e.prepare(2 * uint(n+1))
	}
	if err != nil {
		return 0, err
	}
	keys, values := e.Heap.KeysOf(e.Args[0]), e.Heap.FieldsOf(e.Args[0])
	record, sortedKeys, sortedValues := e.Heap.NewRecord(n)
	for to, from := range order {
		if err := e.Pace(keyEffort); err != nil {
			return 0, err
		}
		sortedKeys[to], sortedValues[to] = keys[from], values[from]
	}
	return record, nil
}

// compareKeys orders the first two arguments, which are records, by their sorted keys. It may collect.
func (e *Env) compareKeys() (int, error) {
	keys := func(argument int) []word { return e.Heap.KeysOf(e.Args[argument]) }
	count := len(keys(0)) + len(keys(1))
	if err := e.Meter.Charge(int64(count)); err != nil || slices.Equal(keys(0), keys(1)) {
		return 0, err
	}
	if err := e.Meter.Borrow(indexBytes * count); err != nil {
		return 0, err
	}
	defer e.giveBack(indexBytes * count)
	first, err := e.keyOrder(e.Args[0])
	if err != nil {
		return 0, err
	}
	second, err := e.keyOrder(e.Args[1])
	if err != nil {
		return 0, err
	}
	x, y := keys(0), keys(1)
	relation := slices.CompareFunc(first, second, func(i, j int32) (relation int) {
		if err = e.Pace(keyEffort); err == nil {
			relation, err = e.compareText(e.Heap.Text(x[i]), e.Heap.Text(y[j]))
		}
		if err != nil {
			return 1
		}
		return relation
	})
	return relation, err
}
