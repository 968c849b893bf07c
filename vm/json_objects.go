package vm

// The guest's values that JSON has as objects, each brought to the form of a record.

import (
	"cmp"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

func (d *decoder) isObject(w heap.Word) bool {
	return w.Kind() == heap.Record || w.Kind() == heap.View || w.Kind() == heap.Table || d.isBuiltBy(w, "EmptyMap", 0) || d.isBuiltBy(w, "MapNode", primitive.NodeFields)
}

func (d *decoder) isBuiltBy(w heap.Word, name string, fields int) bool {
	return w.Kind() == heap.Data && d.inner.Values.Constructor(w).Name == name && d.inner.Values.Constructor(w).Fields == fields
}

// asRecord returns the object in hand as a record. Keys that are integers or times become their text.
func (d *decoder) asRecord() (record heap.Word, err error) {
	w, pairs := d.top(), len(d.inner.Pinned())
	defer d.inner.Unpin(pairs)
	switch w.Kind() {
	case heap.Record:
		return w, nil
	case heap.View:
		return d.inner.Values.Open(w)
	case heap.Table:
		err = d.pinned(d.inner.Values.Snapshot(w, true))
	default:
		d.inner.Pin(heap.Nil)
		d.inner.Pin(w)
		err = d.gather(pairs)
	}
	for err == nil && d.inner.Pinned()[pairs] != heap.Nil {
		err = d.pinEntry(pairs)
	}
	if err != nil {
		return 0, err
	}
	return d.inner.Values.NewRecord(pairs + 1)
}

// gather takes the last pinned value, an ordered map, and puts its entries in front of a pinned list of pairs.
func (d *decoder) gather(pairs int) error {
	node, err := d.forcePinned()
	switch {
	case err != nil || d.isBuiltBy(node, "EmptyMap", 0):
		return err
	case !d.isBuiltBy(node, "MapNode", primitive.NodeFields):
		return unconvertible("the map has a branch of %s", d.inner.Values.Describe(node))
	case d.nesting >= maxNesting:
		return tooDeep()
	}
	d.nesting++
	defer func() { d.nesting-- }()
	d.inner.Pin(node)
	d.inner.Pin(d.inner.Heap().FieldsOf(node)[primitive.NodeRight])
	if err := d.gather(pairs); err != nil {
		return err
	}
	if err := cmp.Or(d.inner.Charge(1), d.inner.Reserve(4)); err != nil {
		return err
	}
	h := d.inner.Heap()
	fields := h.FieldsOf(d.inner.PopPinned())
	d.inner.Repin(pairs, h.Build(heap.Cons, h.Build(heap.Pair, fields[primitive.NodeKey], fields[primitive.NodeValue]), d.inner.Pinned()[pairs]))
	d.inner.Pin(fields[primitive.NodeLeft])
	return d.gather(pairs)
}

// pinEntry takes the first pair off a pinned list, and pins its name and its value.
func (d *decoder) pinEntry(pairs int) error {
	if err := cmp.Or(d.inner.Charge(1), d.inner.ReservePins(2)); err != nil {
		return err
	}
	h, values := d.inner.Heap(), &d.inner.Values
	first := func() []heap.Word { return h.FieldsOf(h.FieldsOf(d.inner.Pinned()[pairs])[0]) }
	d.inner.Pin(first()[0])
	key, err := d.forcePinned()
	switch {
	case err != nil || key.Kind() == heap.String:
	case key.Kind() == heap.Time:
		key, err = values.NewString(values.TimeText(key))
	case key.IsInteger():
		values.Args[0] = key
		key, err = values.Call(bytecode.ToJSON)
	default:
		err = unconvertible("a key must be a string, an integer or a time, and one is %s", values.Describe(key))
	}
	if err != nil {
		return err
	}
	d.inner.Pin(key)
	d.inner.Pin(first()[1])
	d.inner.Repin(pairs, h.FieldsOf(d.inner.Pinned()[pairs])[1])
	return nil
}
