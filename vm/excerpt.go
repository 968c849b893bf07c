package vm

// Selecting from a view leaves the loop. So where a function reads only a few named scalars of its argument,
// it gets a plain record of just those, which it cannot tell from the whole.

import (
	"reflect"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/jsontype"
)

// excerpt has the fields to take from a struct, or from a map[string]any.
type excerpt struct {
	names  []string
	keys   []heap.Word
	fields []*jsontype.Field // nil for a map
}

// longestExcerpt keeps what is converted and never read from costing more than a view would.
const longestExcerpt = 12

// newExcerpt returns nil if a field might be costly to convert, run the host's code, or fail.
func newExcerpt(program *code.Program, t *jsontype.Type, names []string) *excerpt {
	if t.Kind == jsontype.Pointer {
		t = t.Elem
	}
	isStruct := t.Kind == jsontype.Struct && t.AddressedWriter == jsontype.NoMethod
	if len(names) == 0 || len(names) > longestExcerpt || !isStruct && t != documentType {
		return nil
	}
	x := &excerpt{}
	for _, name := range names {
		key, ok := program.Strings[name]
		if !ok || !isASCII(name) {
			return nil
		}
		x.names, x.keys = append(x.names, name), append(x.keys, key)
		if !isStruct {
			continue
		}
		f := t.Field(name)
		if f == nil || f.OmitZero || f.Quoted || f.Type.Kind == jsontype.Unsupported || f.Type.Kind > jsontype.String || f.Type.AddressedWriter != jsontype.NoMethod {
			return nil
		}
		x.fields = append(x.fields, f)
	}
	return x
}

// take builds the record, or gives 0 if the value does not lend itself. It may collect.
func (x *excerpt) take(s *scope, v reflect.Value) (heap.Word, error) {
	n, h := len(x.keys), s.inner.Heap()
	if v = reflect.Indirect(v); !v.IsValid() {
		return 0, nil
	}
	if err := s.inner.Reserve(1 + uint(n)*(2+heap.RawSize(shortText))); err != nil {
		return 0, err
	}
	var values [longestExcerpt]heap.Word
	var document map[string]any
	if x.fields == nil {
		document, _ = reflect.TypeAssert[map[string]any](v)
	}
	for i, name := range x.names {
		var field reflect.Value
		var ok bool
		if x.fields != nil {
			field, ok = x.fields[i].In(v)
		} else {
			switch item := document[name]; item.(type) {
			case bool, int, int64, float64, string:
				field, ok = reflect.ValueOf(item), true
			}
		}
		if ok {
			values[i], ok = plainScalar(h, field)
		}
		if !ok {
			return 0, nil
		}
	}
	record, fields := h.NewRecord(h.Build(heap.Make(heap.Vector, uint(n), 0), x.keys...), n)
	copy(fields, values[:n])
	return record, nil
}

// plainScalar converts a value that takes no more room than a short string, which must fit.
func plainScalar(h *heap.Heap, v reflect.Value) (w heap.Word, ok bool) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return heap.Bool(v.Bool()), true
	case kind == reflect.Float64:
		return h.BuildFloat(v.Float()), true
	case v.CanInt():
		return heap.Int(v.Int()), heap.MinSmall <= v.Int() && v.Int() <= heap.MaxSmall
	case v.CanUint():
		return heap.Int(int64(v.Uint())), v.Uint() <= heap.MaxSmall
	case kind == reflect.String && v.Len() <= shortText && isASCII(v.String()):
		w, bytes := h.NewString(v.Len(), true)
		copy(bytes, v.String())
		return w, true
	}
	return 0, false
}
