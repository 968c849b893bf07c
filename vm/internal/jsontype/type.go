// Package jsontype works out, once for each Go type, how encoding/json treats it.
package jsontype

import (
	"encoding"
	"encoding/json"
	"math/big"
	"reflect"
	"strings"
	"sync"
	"time"
)

// Kind is what a type's values become, if no method of theirs takes over.
type Kind uint8

// The kinds.
const (
	Unsupported Kind = iota
	Bool
	Int
	Uint
	Float
	String
	Number // json.Number
	Bytes  // a slice that is written in base64
	List
	Map
	Struct
	Pointer
	Interface
	// For the rest, methods do not count.
	Time
	BigInt
	Handle // *vm.Value
	Data   // vm.Data
	Opaque // vm.Opaque
)

// Method is one of the ways in which a type writes or reads itself.
type Method uint8

// The methods.
const (
	NoMethod Method = iota
	JSONMethod
	TextMethod
)

// Type is a Go type as encoding/json sees it.
type Type struct {
	Go   reflect.Type
	Kind Kind
	// Writer is the method of any value, and AddressedWriter that of one which has an address.
	Writer, AddressedWriter, Reader Method
	Elem                            *Type   // of a pointer, a list or a map
	Fields                          []Field // of a struct
	byName                          map[string]*Field
}

var (
	known    sync.Map // of reflect.Type to *Type
	building sync.Mutex
)

// Of returns the description of a type.
func Of(t reflect.Type) *Type {
	if described, ok := known.Load(t); ok {
		return described.(*Type)
	}
	building.Lock()
	defer building.Unlock()
	// Types can refer to each other, so none is published until all are finished.
	fresh := builder{}
	described := fresh.describe(t)
	for t, described := range fresh {
		known.Store(t, described)
	}
	return described
}

type builder map[reflect.Type]*Type

func (b builder) describe(t reflect.Type) *Type {
	if described, ok := known.Load(t); ok {
		return described.(*Type)
	}
	if b[t] != nil {
		return b[t]
	}
	d := &Type{Go: t, Kind: kindOf(t)}
	b[t] = d
	// What a pointer leads to has an address, and so all the pointer's methods.
	if d.Kind < Pointer || d.Kind == Interface {
		d.Writer, d.AddressedWriter = writerOf(t), writerOf(reflect.PointerTo(t))
		d.Reader = methodOf[json.Unmarshaler, encoding.TextUnmarshaler](reflect.PointerTo(t))
	}
	switch d.Kind {
	case Interface:
		d.AddressedWriter = d.Writer
	case Pointer, List, Bytes, Map:
		d.Elem = b.describe(t.Elem())
	case Struct:
		b.addFields(d)
	}
	return d
}

func writerOf(t reflect.Type) Method { return methodOf[json.Marshaler, encoding.TextMarshaler](t) }

func methodOf[ForJSON, ForText any](t reflect.Type) Method {
	switch {
	case t.Implements(reflect.TypeFor[ForJSON]()):
		return JSONMethod
	case t.Implements(reflect.TypeFor[ForText]()):
		return TextMethod
	}
	return NoMethod
}

func kindOf(t reflect.Type) Kind {
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[json.Number]():
		return Number
	case t == reflect.TypeFor[time.Time]():
		return Time
	case t == reflect.TypeFor[big.Int]():
		return BigInt
	case kind == reflect.Pointer && nameInVM(t.Elem()) == "Value":
		return Handle
	case nameInVM(t) == "Data":
		return Data
	case IsOpaque(t):
		return Opaque
	case reflect.Int <= kind && kind <= reflect.Int64:
		return Int
	case reflect.Uint <= kind && kind <= reflect.Uintptr:
		return Uint
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8 && writerOf(reflect.PointerTo(t.Elem())) == NoMethod:
		return Bytes
	}
	return plainKinds[t.Kind()]
}

var plainKinds = map[reflect.Kind]Kind{
	reflect.Bool: Bool, reflect.Float32: Float, reflect.Float64: Float, reflect.String: String, reflect.Slice: List, reflect.Array: List,
	reflect.Map: Map, reflect.Struct: Struct, reflect.Pointer: Pointer, reflect.Interface: Interface,
}

// vmPath is the package whose own types are known by name, since it imports this one.
var vmPath, _, _ = strings.Cut(reflect.TypeFor[Kind]().PkgPath(), "/internal/jsontype")

func nameInVM(t reflect.Type) string {
	if t.PkgPath() != vmPath {
		return ""
	}
	return t.Name()
}

// IsOpaque reports whether a type is an instance of vm.Opaque.
func IsOpaque(t reflect.Type) bool { return strings.HasPrefix(nameInVM(t), "Opaque[") }
