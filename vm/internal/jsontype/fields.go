package jsontype

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// Field is a field of a struct, or of one that it embeds, under the name that a record has for it.
type Field struct {
	Name  string
	Index []int
	Type  *Type
	// These are the options of its tag.
	OmitEmpty, OmitZero, Quoted bool

	tagged bool
}

// scannedFields is the most that are quicker to look through than to hash.
const scannedFields = 8

// Field returns the field of a struct that has exactly this name, or nil.
func (t *Type) Field(name string) *Field {
	if t.byName != nil {
		return t.byName[name]
	}
	for i := range t.Fields {
		if t.Fields[i].Name == name {
			return &t.Fields[i]
		}
	}
	return nil
}

// FieldInAnyCase is Field for reading, where a name that differs only in case will do.
func (t *Type) FieldInAnyCase(name string) *Field {
	if exact := t.Field(name); exact != nil {
		return exact
	}
	if i := slices.IndexFunc(t.Fields, func(f Field) bool { return strings.EqualFold(f.Name, name) }); i >= 0 {
		return &t.Fields[i]
	}
	return nil
}

// embedding is a struct whose fields count as those of the outermost.
type embedding struct {
	reflect.Type
	index []int
	twice bool // it is embedded more than once at this depth, so its fields clash with themselves
}

// addFields goes through the embedded structs a depth at a time. The shallowest fields of a name settle it.
func (b builder) addFields(t *Type) {
	visited, settled := map[reflect.Type]bool{t.Go: true}, map[string]bool{}
	for level := []embedding{{Type: t.Go}}; len(level) > 0; {
		rivals, deeper := b.survey(level, visited)
		for name, fields := range rivals {
			if winner, ok := dominant(fields); ok && !settled[name] {
				t.Fields = append(t.Fields, winner)
			}
			settled[name] = true
		}
		level = deeper
	}
	slices.SortFunc(t.Fields, func(a, b Field) int { return slices.Compare(a.Index, b.Index) })
	if len(t.Fields) > scannedFields {
		t.byName = map[string]*Field{}
		for i := range t.Fields {
			t.byName[t.Fields[i].Name] = &t.Fields[i]
		}
	}
}

// survey returns the fields at one depth by their names, and the structs of the next depth.
func (b builder) survey(level []embedding, visited map[reflect.Type]bool) (rivals map[string][]Field, deeper []embedding) {
	rivals = map[string][]Field{}
	for _, outer := range level {
		for declared := range outer.Fields() {
			inner := declared.Type
			if inner.Kind() == reflect.Pointer && inner.Name() == "" {
				inner = inner.Elem()
			}
			embeds := declared.Anonymous && inner.Kind() == reflect.Struct
			name, options, skipped := readTags(declared.Tag)
			if skipped || !declared.IsExported() && !embeds {
				continue
			}
			index := slices.Concat(outer.index, declared.Index)
			// An opaque value keeps its contents to itself.
			if embeds && name == "" && !IsOpaque(inner) {
				if i := slices.IndexFunc(deeper, func(e embedding) bool { return e.Type == inner }); i >= 0 {
					deeper[i].twice = true
				} else if !visited[inner] {
					deeper = append(deeper, embedding{Type: inner, index: index})
				}
				visited[inner] = true
				continue
			}
			field := Field{
				Name: cmp.Or(name, declared.Name), Index: index, Type: b.describe(declared.Type), tagged: name != "",
				OmitEmpty: slices.Contains(options, "omitempty"), OmitZero: slices.Contains(options, "omitzero"),
				Quoted: slices.Contains(options, "string") && Bool <= kindOf(inner) && kindOf(inner) <= Number,
			}
			rivals[field.Name] = append(rivals[field.Name], field)
			if outer.twice {
				rivals[field.Name] = append(rivals[field.Name], field)
			}
		}
	}
	return rivals, deeper
}

// dominant picks the only field of a name, or else the only one that has it from a tag.
func dominant(fields []Field) (Field, bool) {
	if len(fields) > 1 {
		fields = slices.DeleteFunc(fields, func(f Field) bool { return !f.tagged })
	}
	if len(fields) != 1 {
		return Field{}, false
	}
	return fields[0], true
}

// readTags lets an fjam tag replace the json one, apart from a name that it does not give.
func readTags(tags reflect.StructTag) (name string, options []string, skipped bool) {
	tag := tags.Get("json")
	parts := strings.Split(tag, ",")
	if tag != "-" && !strings.ContainsFunc(parts[0], isReserved) {
		name = parts[0]
	}
	if own, ok := tags.Lookup("fjam"); ok {
		tag, parts = own, strings.Split(own, ",")
		name = cmp.Or(strings.ToValidUTF8(parts[0], ""), name)
	}
	return name, parts[1:], tag == "-"
}

// isReserved reports whether encoding/json ignores a tag's name that has this character in it.
func isReserved(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(" !#$%&()*+-./:;<=>?@[]^_{|}~", r)
}

// In returns the field's value in a struct, or false if it is not written.
// It may run an IsZero method.
func (f *Field) In(v reflect.Value) (reflect.Value, bool) {
	v = v.Field(f.Index[0])
	for _, i := range f.Index[1:] {
		if v = reflect.Indirect(v); !v.IsValid() {
			return v, false
		}
		v = v.Field(i)
	}
	return v, !(f.OmitEmpty && isEmpty(v) || f.OmitZero && isZero(v))
}

func isEmpty(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Array, reflect.Map, reflect.Slice, reflect.String:
		return v.Len() == 0
	case reflect.Struct, reflect.Func, reflect.Chan, reflect.Complex64, reflect.Complex128, reflect.UnsafePointer:
		return false
	}
	return v.IsZero()
}

type zeroer interface{ IsZero() bool }

func isZero(v reflect.Value) bool {
	switch t := v.Type(); {
	case t.Implements(reflect.TypeFor[zeroer]()):
		if v.Kind() == reflect.Interface {
			v = v.Elem()
		}
		return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() || v.Interface().(zeroer).IsZero()
	case reflect.PointerTo(t).Implements(reflect.TypeFor[zeroer]()):
		return Address(v).Interface().(zeroer).IsZero()
	}
	return v.IsZero()
}

// Address returns a pointer to a value, or to a copy of one that has no address.
func Address(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return v.Addr()
	}
	copied := reflect.New(v.Type())
	copied.Elem().Set(v)
	return copied
}
