package vm

import (
	"context"
	"encoding"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/fjam-vm/fjam/vm/internal/jsontype"
)

// Data is a constructor with its fields, for values that no Go type stands for. A tuple's constructor is "()".
type Data struct {
	Constructor string
	Fields      []any
}

// maxNesting bounds how deep a converted value goes, the length of lists aside. It is what ends a cycle.
// Decodings that are nested through host calls share it, since they share Go's stack.
const maxNesting = 10_000

var errTooDeep = fmt.Errorf("the value is cyclic, or nested more than %d deep", maxNesting)

func tooDeep() error { return &conversionError{reason: errTooDeep} }

var (
	valueType       = reflect.TypeFor[*Value]()
	bigType         = reflect.TypeFor[big.Int]()
	dataType        = reflect.TypeFor[Data]()
	timeType        = reflect.TypeFor[time.Time]()
	errorType       = reflect.TypeFor[error]()
	contextType     = reflect.TypeFor[context.Context]()
	marshalerType   = reflect.TypeFor[encoding.TextMarshaler]()
	unmarshalerType = reflect.TypeFor[encoding.TextUnmarshaler]()
)

// structField is a field of a Go struct as a record has it.
type structField struct {
	name  string
	index []int
}

type structShape struct {
	fields []structField
	// opaque says that the struct, such as time.Time, has fields but exports none. It is converted as text, if it can be.
	opaque bool
	// carrier says that it is an instance of Opaque.
	carrier bool
	err     error
}

var structShapes sync.Map // of reflect.Type to *structShape

func shapeOf(t reflect.Type) *structShape {
	if shape, ok := structShapes.Load(t); ok {
		return shape.(*structShape)
	}
	shape := &structShape{opaque: t.NumField() > 0, carrier: jsontype.IsOpaque(t)}
	shape.add(t, nil, map[string]int{})
	structShapes.Store(t, shape)
	return shape
}

// add lists a struct's fields, and in their place those of the structs that it embeds. As in Go, shallower names hide deeper ones.
func (s *structShape) add(t reflect.Type, outer []int, places map[string]int) {
	for i := range t.NumField() {
		field, index := t.Field(i), append(outer[:len(outer):len(outer)], i)
		name, _, _ := strings.Cut(field.Tag.Get("fjam"), ",")
		s.opaque = s.opaque && !field.IsExported()
		if field.Anonymous && name == "" && field.Type.Kind() == reflect.Struct && !shapeOf(field.Type).opaque && !shapeOf(field.Type).carrier {
			s.opaque = false
			s.add(field.Type, index, places)
			continue
		}
		if !field.IsExported() || name == "-" {
			continue
		}
		if name == "" {
			name = snakeCase(field.Name)
		}
		switch at, taken := places[name]; {
		case !taken:
			places[name], s.fields = len(s.fields), append(s.fields, structField{name, index})
		case len(index) < len(s.fields[at].index):
			s.fields[at].index = index
		case len(index) == len(s.fields[at].index):
			s.err = fmt.Errorf("%s has two fields called %s", t, name)
		}
	}
}

// snakeCase turns UnitPrice into unit_price, HTTPStatus into http_status and UserIDs into user_ids.
func snakeCase(name string) string {
	letters := []rune(name)
	var snake strings.Builder
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) && letters[i-1] != '_' {
			plural := i+1 < len(letters) && letters[i+1] == 's' && (i+2 == len(letters) || !unicode.IsLower(letters[i+2]))
			if !unicode.IsUpper(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1]) && !plural {
				snake.WriteByte('_')
			}
		}
		snake.WriteRune(unicode.ToLower(r))
	}
	return snake.String()
}

// convertible checks ahead of time that values of a type can cross to or from a guest.
func convertible(t reflect.Type, text reflect.Type, seen map[reflect.Type]bool) error {
	if t == valueType || t == bigType || t == dataType || jsontype.IsOpaque(t) || seen[t] {
		return nil
	}
	switch kind := t.Kind(); {
	case reflect.Bool <= kind && kind <= reflect.Float64, kind == reflect.String:
		return nil
	case kind == reflect.Interface && (t.NumMethod() == 0 || text == marshalerType):
		return nil
	case kind == reflect.Pointer, kind == reflect.Slice, kind == reflect.Array, kind == reflect.Map && t.Key().Kind() == reflect.String:
		seen[t] = true
		return convertible(t.Elem(), text, seen)
	case kind == reflect.Struct && shapeOf(t).opaque:
		if reflect.PointerTo(t).Implements(text) {
			return nil
		}
	case kind == reflect.Struct:
		seen[t] = true
		for _, field := range shapeOf(t).fields {
			if err := convertible(t.FieldByIndex(field.index).Type, text, seen); err != nil {
				return err
			}
		}
		return shapeOf(t).err
	}
	return fmt.Errorf("no guest value corresponds to %s", t)
}
