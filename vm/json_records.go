package vm

// Structs and maps under the JSON mapping: one field at a time, or all together.

import (
	"cmp"
	"encoding"
	"math/bits"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/jsontype"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

// object converts a struct or a map. A view must have a field, so one that may have none is converted at once.
func (e jsonEncoder) object(source viewed) (heap.Word, error) {
	if e.lazy && source.hasField() {
		return e.foreignValues().newView(source)
	}
	return e.record(source)
}

func (v *viewed) hasField() bool {
	if v.Kind == jsontype.Map {
		return v.value.Len() > 0
	}
	for i := range v.Fields {
		if _, present, err := fieldIn(v.value, &v.Fields[i]); present || err != nil {
			return true
		}
	}
	return false
}

func fieldIn(v reflect.Value, f *jsontype.Field) (field reflect.Value, present bool, err error) {
	if f.OmitZero {
		err = guarded("IsZero", func() error {
			field, present = f.In(v)
			return nil
		})
		return field, present, err
	}
	field, present = f.In(v)
	return field, present, nil
}

// member converts one field. The source and the name last only until the next collection.
func (e jsonEncoder) member(source *viewed, name string) (heap.Word, primitive.Finding, error) {
	if len(name) > shortText {
		if err := e.spend(primitive.Effort(len(name) / 8)); err != nil {
			return 0, primitive.Absent, err
		}
	}
	if source.Kind == jsontype.Map {
		return e.entry(source, name)
	}
	f := source.Field(name)
	if f == nil {
		return 0, primitive.Absent, nil
	}
	w, present, err := e.field(source.value, f, source.depth)
	if !present {
		return 0, primitive.Absent, err
	}
	return w, e.costOf(w, f.Type), err
}

func (e jsonEncoder) field(v reflect.Value, f *jsontype.Field, depth int) (w heap.Word, present bool, err error) {
	v, present, err = fieldIn(v, f)
	switch {
	case !present:
	case f.Quoted:
		w, err = e.quoted(v, f.Type, depth)
	default:
		w, err = e.value(v, f.Type, depth)
	}
	if err != nil {
		return 0, false, inside("."+f.Name, err)
	}
	return w, present, nil
}

// costOf says whether a field is worth remembering. Its type is nil if it is one of those that encoding/json makes.
func (e jsonEncoder) costOf(w heap.Word, t *jsontype.Type) primitive.Finding {
	isPlain := t == nil || t.Kind <= jsontype.String && t.AddressedWriter == jsontype.NoMethod && e.conversion(t.Go) == nil
	if isPlain && (w.Kind() != heap.String || len(e.inner.Heap().Bytes(w)) <= shortText) {
		return primitive.Cheap
	}
	return primitive.Costly
}

var documentType = jsontype.Of(reflect.TypeFor[map[string]any]())

func (e jsonEncoder) entry(source *viewed, name string) (heap.Word, primitive.Finding, error) {
	key, depth, t := source.Go.Key(), source.depth, source.Elem
	// A key that is not UTF-8 has another name in the guest.
	if key.Kind() != reflect.String || !isASCII(name) && strings.ContainsRune(name, utf8.RuneError) {
		return 0, primitive.NeedsWhole, nil
	}
	var v reflect.Value
	if source.Type == documentType && e.conversions == nil {
		document, _ := reflect.TypeAssert[map[string]any](source.value)
		item, present := document[name]
		if !present {
			return 0, primitive.Absent, nil
		}
		if w, ok, err := e.scalar(item); ok {
			return w, e.costOf(w, nil), err
		}
		v = reflect.ValueOf(item)
		t = jsontype.Of(v.Type())
	} else if v = source.value.MapIndex(reflect.ValueOf(name).Convert(key)); !v.IsValid() {
		return 0, primitive.Absent, e.spend(valueEffort)
	}
	step := "." + name[:min(len(name), 200)]
	w, err := e.value(v, t, depth)
	if err != nil {
		return 0, primitive.Absent, inside(step, err)
	}
	return w, e.costOf(w, t), e.spend(valueEffort)
}

// scalar converts the commonest items of a document without reflection, and reports whether this was one.
func (e jsonEncoder) scalar(item any) (w heap.Word, ok bool, err error) {
	switch item := item.(type) {
	case nil:
		w = heap.None
	case bool:
		w = heap.Bool(item)
	case int:
		w, err = e.newInt(int64(item))
	case float64:
		w, err = e.inner.Values.NewFloat(item)
	case string:
		w, err = e.text(item)
	default:
		return 0, false, nil
	}
	if err == nil {
		err = e.spend(valueEffort)
	}
	return w, true, err
}

// recordBuilder pins names and values in turn.
type recordBuilder struct {
	jsonEncoder
	flawed bool
}

// add takes the outcome of converting a field.
func (b *recordBuilder) add(name string, w heap.Word, err error) error {
	if flaw, ok := isFlaw(err); ok {
		w, err = b.inner.Values.Unreadable(unreadable(flaw))
		b.flawed = true
	}
	if err != nil {
		return err
	}
	b.inner.Pin(w)
	key, isConstant := b.program.Strings[name]
	if !isConstant {
		key, err = b.text(name)
	}
	w = b.inner.PopPinned()
	b.inner.Pin(key)
	b.inner.Pin(w)
	return err
}

// record converts all the fields. One that cannot be converted fails only when it is read.
func (e jsonEncoder) record(source viewed) (heap.Word, error) {
	b, base := recordBuilder{jsonEncoder: e}, len(e.inner.Pinned())
	defer e.inner.Unpin(base)
	add := b.addFields
	if source.Kind == jsontype.Map {
		add = b.addEntries
	}
	if err := add(source); err != nil {
		return 0, err
	}
	record, err := failedConversion(e.inner.Values.NewRecord(base))
	if err != nil || !b.flawed {
		return record, err
	}
	e.foreignValues() // without which primitives do not expect a view
	return e.inner.Values.Flawed(record)
}

func (b *recordBuilder) addFields(source viewed) error {
	err := cmp.Or(b.spend(primitive.Effort(len(source.Fields))*valueEffort), b.inner.ReservePins(2*len(source.Fields)))
	for i := 0; i < len(source.Fields) && err == nil; i++ {
		if w, present, failure := b.field(source.value, &source.Fields[i], source.depth); present || failure != nil {
			err = b.add(source.Fields[i].Name, w, failure)
		}
	}
	return err
}

type mapEntry struct {
	name  string
	value reflect.Value
}

func (b *recordBuilder) addEntries(source viewed) error {
	n := source.value.Len()
	if n > heap.MaxFields {
		return unconvertible("a record can have at most %d fields", heap.MaxFields)
	}
	bytes := n * (entryBytes + int(source.Go.Key().Size()+source.Go.Elem().Size()))
	if err := cmp.Or(b.spend(primitive.Effort(n)*(reflectionEffort+valueEffort*primitive.Effort(bits.Len(uint(n)))/2)), b.inner.ReservePins(2*n)); err != nil {
		return err
	}
	if err := b.inner.Borrow(bytes); err != nil {
		return err
	}
	defer b.giveBack(bytes)
	entries, err := b.sortedEntries(source.value)
	for i := 0; i < len(entries) && err == nil; i++ {
		w, failure := b.value(entries[i].value, source.Elem, source.depth)
		if failure != nil {
			failure = inside("."+entries[i].name, failure)
		}
		err = b.add(entries[i].name, w, failure)
	}
	return err
}

// sortedEntries takes no steps, since Go's order is random.
func (e jsonEncoder) sortedEntries(v reflect.Value) (entries []mapEntry, err error) {
	entries = make([]mapEntry, 0, v.Len())
	for key, value := range v.Seq2() {
		name, err := keyName(key)
		if err = cmp.Or(err, e.inner.Values.Pace(reflectionEffort)); err != nil {
			return nil, err
		}
		entries = append(entries, mapEntry{name, value})
	}
	slices.SortFunc(entries, func(a, b mapEntry) int {
		// With everything level, an interrupted sort soon ends.
		if err = cmp.Or(err, e.inner.Values.Pace(valueEffort)); err != nil {
			return 0
		}
		return strings.Compare(a.name, b.name)
	})
	return entries, err
}

func isWritableKey(t reflect.Type) bool {
	return t.Kind() == reflect.String || reflect.Int <= t.Kind() && t.Kind() <= reflect.Uintptr || t.Implements(marshalerType)
}

func keyName(key reflect.Value) (string, error) {
	switch {
	case key.Kind() == reflect.String:
		return key.String(), nil
	case !key.Type().Implements(marshalerType) && key.CanInt():
		return strconv.FormatInt(key.Int(), 10), nil
	case !key.Type().Implements(marshalerType):
		return strconv.FormatUint(key.Uint(), 10), nil
	case key.Kind() == reflect.Pointer && key.IsNil():
		return "", nil
	}
	var text []byte
	err := guarded("MarshalText", func() (err error) {
		text, err = key.Interface().(encoding.TextMarshaler).MarshalText()
		return err
	})
	return string(text), err
}
