package vm

import (
	"cmp"
	"encoding"
	"encoding/base64"
	"encoding/json"
	"math"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/jsontype"
	"github.com/fjam-vm/fjam/vm/internal/machine"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

// storeJSON is store for the JSON mapping: the target gets what encoding/json would read from to_json's text.
func (d *decoder) storeJSON(target reflect.Value) error {
	w, t := d.top(), jsontype.Of(target.Type())
	switch {
	case t.Kind == jsontype.Data:
		return d.store(target)
	case w.Tag() == heap.Some:
		return d.field(0, target)
	case t.Reader == jsontype.JSONMethod || t.Kind == jsontype.Time:
		return d.unmarshal(target)
	case w == heap.None:
		storeNull(target)
		return nil
	case t.Kind == jsontype.Pointer:
		return d.through(target)
	case t.Kind == jsontype.Interface:
		return d.intoInterface(target)
	case w.Kind() == heap.String || w.Kind() == heap.Time:
		return d.fromText(target, t)
	case t.Reader == jsontype.TextMethod:
	case t.Kind == jsontype.Number && w.IsNumber():
		text, err := d.jsonText()
		target.SetString(text)
		return err
	case w.Kind() == heap.Float && (t.Kind == jsontype.Int || t.Kind == jsontype.Uint || t.Kind == jsontype.BigInt):
		return d.wholeFloat(target)
	case w.IsNumber() || t.Kind == jsontype.Bool:
		return d.store(target)
	case (t.Kind == jsontype.List || t.Kind == jsontype.Bytes) && (w.IsList() || d.isTuple(w)):
		return d.sequence(target)
	case (t.Kind == jsontype.Struct || t.Kind == jsontype.Map) && d.isObject(w):
		return d.object(target, t)
	case t.Kind == jsontype.Struct && d.isTuple(w) && w != heap.Unit:
		return d.inOrder(target, t)
	}
	return d.mismatch(target)
}

func canBeNil(v reflect.Value) bool {
	return v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface || v.Kind() == reflect.Map || v.Kind() == reflect.Slice
}

// storeNull leaves alone a target that cannot be nil.
func storeNull(target reflect.Value) {
	if canBeNil(target) {
		target.SetZero()
	}
}

func (d *decoder) mismatch(target reflect.Value) error {
	return unconvertible("cannot store %s in %s", d.inner.Values.Describe(d.top()), target.Type())
}

func (d *decoder) isTuple(w heap.Word) bool {
	return w.Kind() == heap.Data && d.inner.Values.Constructor(w).Name == "()"
}

// again converts the value in hand for another target.
func (d *decoder) again(target reflect.Value) error {
	d.inner.Pin(d.top())
	return d.decode(target)
}

// replace puts the result of an operation in place of the value in hand.
func (d *decoder) replace(w heap.Word, err error) error {
	if w, err = failedConversion(w, err); err == nil {
		d.inner.Repin(len(d.inner.Pinned())-1, w)
	}
	return err
}

// through stores the value where a pointer leads, which it makes if need be.
func (d *decoder) through(pointer reflect.Value) error {
	if err := d.allocate(pointer); err != nil {
		return err
	}
	return d.again(pointer.Elem())
}

func (d *decoder) allocate(pointer reflect.Value) error {
	if !pointer.IsNil() {
		return nil
	}
	if !pointer.CanSet() {
		return unconvertible("cannot set the embedded %s, which is not exported", pointer.Type())
	}
	if err := d.borrow(int(pointer.Type().Elem().Size())); err != nil {
		return err
	}
	pointer.Set(reflect.New(pointer.Type().Elem()))
	return nil
}

// exactFloats is the size up to which a float holds every integer.
const exactFloats = 1 << 53

func (d *decoder) intoInterface(target reflect.Value) error {
	switch w, held := d.top(), target.Elem(); {
	case held.Kind() == reflect.Pointer && !held.IsNil() && held.Type() != valueType && held.Interface() != target.Addr().Interface():
		return d.again(held.Elem())
	case target.NumMethod() > 0:
		return d.mismatch(target)
	case w.IsInt() && -exactFloats <= w.Int() && w.Int() <= exactFloats:
		return d.fresh(target, reflect.TypeFor[float64]())
	case d.isTuple(w) && w != heap.Unit:
		return d.fresh(target, reflect.TypeFor[[]any]())
	case d.isObject(w):
		return d.fresh(target, documentType.Go)
	}
	return d.natural(target)
}

func (d *decoder) wholeFloat(target reflect.Value) error {
	f := d.inner.Values.Float(d.top())
	if f != math.Trunc(f) || math.IsInf(f, 0) {
		return unconvertible("cannot store %v in %s, since it is not whole", f, target.Type())
	}
	if math.Abs(f) <= exactFloats {
		d.inner.Repin(len(d.inner.Pinned())-1, heap.Int(int64(f)))
		return d.integer(target)
	}
	whole, _ := big.NewFloat(f).Int(nil)
	if err := d.replace(d.inner.Values.NewInteger(whole)); err != nil {
		return err
	}
	return d.integer(target)
}

// goString returns a copy of the string in hand, or the text of a time.
func (d *decoder) goString() (string, error) {
	if d.top().Kind() == heap.Time {
		text := d.inner.Values.TimeText(d.top())
		return text, cmp.Or(d.inner.Spend(reflectionEffort), d.borrow(len(text)))
	}
	if err := d.borrow(len(d.inner.Heap().Bytes(d.top()))); err != nil {
		return "", err
	}
	return d.inner.Values.Clone(d.top())
}

func (d *decoder) fromText(target reflect.Value, t *jsontype.Type) error {
	if t.Reader != jsontype.TextMethod && t.Kind != jsontype.String && t.Kind != jsontype.Number && !isByteSlice(t.Go) {
		return d.mismatch(target)
	}
	text, err := d.goString()
	switch {
	case err != nil:
		return err
	case t.Reader == jsontype.TextMethod:
		return readText(target, text)
	case t.Kind == jsontype.Number && !isNumber(text):
		return unconvertible("the string is not a number")
	case target.Kind() == reflect.String:
		target.SetString(text)
		return nil
	}
	bytes, err := base64.StdEncoding.DecodeString(text)
	if err != nil {
		return &conversionError{reason: err}
	}
	target.SetBytes(bytes)
	return nil
}

func isByteSlice(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8
}

func isNumber(text string) bool {
	return text != "" && strings.Trim(text, "0123456789+-.eE") == "" && json.Valid([]byte(text))
}

func readText(target reflect.Value, text string) error {
	return guarded("UnmarshalText", func() error {
		return target.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
	})
}

// jsonText forces all of the value in hand, and replaces it with its JSON.
func (d *decoder) jsonText() (string, error) {
	d.inner.Pin(d.top())
	d.unfinished++
	w, err := d.inner.Run(0, machine.Deepened)
	if d.unfinished--; err != nil {
		return "", err
	}
	d.inner.Values.Args[0] = w
	if err := d.replace(d.inner.Values.Call(bytecode.ToJSON)); err != nil {
		return "", err
	}
	return d.goString()
}

func (d *decoder) unmarshal(target reflect.Value) error {
	text, err := d.jsonText()
	if err = cmp.Or(err, d.inner.Spend(reflectionEffort)); err != nil {
		return err
	}
	return guarded("UnmarshalJSON", func() error { return target.Addr().Interface().(json.Unmarshaler).UnmarshalJSON([]byte(text)) })
}

// sequence stores a list or a tuple. An array takes as many items as it has room for, and is zero after them.
func (d *decoder) sequence(target reflect.Value) error {
	if target.Kind() == reflect.Array {
		target.SetZero()
	}
	if d.top().IsList() {
		return d.list(target)
	}
	if target.Kind() == reflect.Slice {
		return d.positional(target)
	}
	for i := range min(target.Len(), len(d.inner.Heap().FieldsOf(d.top()))) {
		if err := d.field(i, target.Index(i)); err != nil {
			return inside("["+strconv.Itoa(i)+"]", err)
		}
	}
	return nil
}

// inOrder stores a tuple in a struct that has as many fields.
func (d *decoder) inOrder(target reflect.Value, t *jsontype.Type) error {
	if len(t.Fields) != len(d.inner.Heap().FieldsOf(d.top())) {
		return d.mismatch(target)
	}
	for i := range t.Fields {
		if err := d.intoField(i, target, &t.Fields[i]); err != nil {
			return inside("["+strconv.Itoa(i)+"]", err)
		}
	}
	return nil
}

// object stores a record, a table or an ordered map.
func (d *decoder) object(target reflect.Value, t *jsontype.Type) error {
	if err := d.replace(d.asRecord()); err != nil {
		return err
	}
	if t.Kind == jsontype.Map {
		return d.intoMap(target)
	}
	for i := range len(d.inner.Heap().KeysOf(d.top())) {
		name := d.inner.Heap().Text(d.inner.Heap().KeysOf(d.top())[i])
		if err := d.inner.Spend(valueEffort + primitive.Effort(10*len(t.Fields)+len(name)/8)); err != nil {
			return err
		}
		if f := t.FieldInAnyCase(name); f != nil {
			if err := d.intoField(i, target, f); err != nil {
				return inside("."+f.Name, err)
			}
		}
	}
	return nil
}

// intoField stores field i of the value in hand.
func (d *decoder) intoField(i int, target reflect.Value, f *jsontype.Field) error {
	for _, at := range f.Index {
		if target.Kind() == reflect.Pointer {
			if err := d.allocate(target); err != nil {
				return err
			}
			target = target.Elem()
		}
		target = target.Field(at)
	}
	if !target.CanSet() && (f.Type.Kind != jsontype.Struct || d.conversion(f.Type.Go) != nil) {
		return unconvertible("cannot set the embedded %s, which is not exported", target.Type())
	}
	if !f.Quoted || d.conversion(f.Type.Go) != nil || f.Type.Kind == jsontype.Pointer && d.conversion(f.Type.Elem.Go) != nil {
		return d.field(i, target)
	}
	var text *string
	if err := d.field(i, reflect.ValueOf(&text).Elem()); err != nil {
		return err
	}
	if text == nil {
		text = new("null")
	}
	return cmp.Or(d.inner.Spend(reflectionEffort), guarded("Unmarshal", func() error { return json.Unmarshal([]byte(*text), target.Addr().Interface()) }))
}

func (d *decoder) intoMap(target reflect.Value) error {
	t := target.Type()
	readsKey := reflect.PointerTo(t.Key()).Implements(unmarshalerType)
	if kind := t.Key().Kind(); !readsKey && kind != reflect.String && (kind < reflect.Int || kind > reflect.Uintptr) {
		return d.mismatch(target)
	}
	if err := d.borrow(256); err != nil {
		return err
	}
	if target.IsNil() {
		target.Set(reflect.MakeMap(t))
	}
	for i := range len(d.inner.Heap().KeysOf(d.top())) {
		d.inner.Pin(d.inner.Heap().KeysOf(d.top())[i])
		name, err := d.goString()
		d.inner.PopPinned()
		if err = cmp.Or(err, d.inner.Spend(reflectionEffort), d.borrow(2*int(t.Key().Size()+t.Elem().Size()))); err != nil {
			return err
		}
		key, value := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
		if err = readKey(key, name, readsKey); err == nil {
			err = d.field(i, value)
		}
		if err != nil {
			return inside("."+name[:min(len(name), 200)], err)
		}
		target.SetMapIndex(key, value)
	}
	return nil
}

func readKey(key reflect.Value, name string, byMethod bool) (err error) {
	switch {
	case byMethod:
		return readText(key, name)
	case key.Kind() == reflect.String:
		key.SetString(name)
	case key.CanInt():
		var n int64
		n, err = strconv.ParseInt(name, 10, key.Type().Bits())
		key.SetInt(n)
	default:
		var n uint64
		n, err = strconv.ParseUint(name, 10, key.Type().Bits())
		key.SetUint(n)
	}
	if err != nil {
		return unconvertible("cannot store the key in %s", key.Type())
	}
	return nil
}
