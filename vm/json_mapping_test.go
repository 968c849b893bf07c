package vm

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"net"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

type (
	// redacted hides itself however it is reached, and addressed only where it has an address.
	redacted  string
	addressed struct{ N int }
	textKey   struct{ A int }
	Base      struct {
		ID   int `json:"id"`
		Name string
	}
	Rival struct {
		ID   string `json:"id,omitempty"`
		Name bool   `json:"Name"`
	}
	hidden struct{ Shown, Name int }
	layers struct {
		hidden
		*Base
		Extra uint8 `json:"Shown,string"`
	}
)

func (redacted) MarshalText() ([]byte, error)     { return []byte("***"), nil }
func (a *addressed) MarshalJSON() ([]byte, error) { return fmt.Appendf(nil, "[%d]", a.N), nil }
func (a *addressed) IsZero() bool                 { return a.N%2 == 0 }
func (a *addressed) UnmarshalJSON(b []byte) error { a.N = int(b[0]); return nil }
func (k textKey) MarshalText() ([]byte, error)    { return fmt.Appendf(nil, "k%d", k.A), nil }
func (k *textKey) UnmarshalText(text []byte) error {
	_, err := fmt.Sscanf(string(text), "k%d", &k.A)
	return err
}

func typesOf(values ...any) (types []reflect.Type) {
	for _, v := range values {
		types = append(types, reflect.TypeOf(v).Elem())
	}
	return types
}

var (
	leafTypes = typesOf(new(bool), new(int), new(int8), new(uint16), new(uint64), new(float32), new(float64), new(string), new([]byte), new([2]byte),
		new(any), new(json.Number), new(json.RawMessage), new(time.Time), new(*big.Int), new(net.IP), new(redacted), new(addressed), new(layers))
	keyTypes      = typesOf(new(string), new(redacted), new(int16), new(uint), new(textKey))
	embeddedTypes = typesOf(new(Base), new(*Base), new(Rival), new(*Rival))
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func randomType(r *rand.Rand, depth int) reflect.Type {
	if depth == 0 {
		return pick(r, leafTypes...)
	}
	switch inner := randomType(r, r.IntN(depth)); r.IntN(8) {
	case 0:
		return reflect.PointerTo(inner)
	case 1:
		return reflect.SliceOf(inner)
	case 2:
		return reflect.ArrayOf(r.IntN(3), inner)
	case 3:
		return reflect.MapOf(pick(r, keyTypes...), inner)
	}
	var fields []reflect.StructField
	for i := range pick(r, 0, 1, 2, 3, 5, 40/depth/depth) {
		tag := pick(r, "", "", "id", "name", "-", "-,", "a b", "é", "'", "f"+strconv.Itoa(i)) + pick(r, "", "", ",omitempty", ",omitzero", ",string")
		fields = append(fields, reflect.StructField{Name: "F" + strconv.Itoa(i), Type: randomType(r, r.IntN(depth)), Tag: reflect.StructTag(`json:"` + tag + `"`)})
	}
	for i := range r.IntN(3) {
		fields = append(fields, reflect.StructField{Name: "E" + strconv.Itoa(i), Type: pick(r, embeddedTypes...), Anonymous: true})
	}
	return reflect.StructOf(fields)
}

func fillAtRandom(r *rand.Rand, v reflect.Value, size int) {
	if r.IntN(6) == 0 {
		return
	}
	special := []any{
		json.Number(pick(r, "9", "-2.5", "123456789012345678901234567890")), json.RawMessage(pick(r, `{"b": [1, null]}`, `"x"`)),
		time.Unix(r.Int64N(1<<35), r.Int64N(1e9)).In(time.FixedZone("", 1800*r.IntN(9))), new(big.Int).Lsh(big.NewInt(-7), r.UintN(200)), net.IPv4(10, 0, 0, byte(r.IntN(256))),
	}
	for _, s := range special {
		if v.Type() == reflect.TypeOf(s) {
			v.Set(reflect.ValueOf(s))
			return
		}
	}
	fresh := func(t reflect.Type) reflect.Value {
		part := reflect.New(t).Elem()
		fillAtRandom(r, part, size/8)
		return part
	}
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(int64(r.Uint64()) >> r.IntN(64))
	case v.CanUint():
		v.SetUint(r.Uint64() >> r.IntN(64))
	case v.CanFloat():
		v.SetFloat(r.NormFloat64() / 3)
	case kind == reflect.String:
		v.SetString(strings.Repeat(pick(r, "a", "Zoë<", "\"\n", "b\xff\xc3"), 1+r.IntN(size+1)))
	case kind == reflect.Interface:
		v.Set(fresh(randomType(r, min(size, 1))))
	case kind == reflect.Pointer:
		v.Set(fresh(v.Type().Elem()).Addr())
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
		for range r.IntN(size + 2) {
			v.Set(reflect.Append(v, fresh(v.Type().Elem())))
		}
	case kind == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for range r.IntN(size + 2) {
			v.SetMapIndex(fresh(v.Type().Key()), fresh(v.Type().Elem()))
		}
	case kind == reflect.Array:
		for i := range v.Len() {
			fillAtRandom(r, v.Index(i), size/2)
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanSet() || v.Field(i).Kind() == reflect.Struct {
				fillAtRandom(r, v.Field(i), size/2)
			}
		}
	}
}

// Walk reads a value field by field, as a rule would, given one of the same form.
const jsonGuest = `
def walk form x =
  case kind form of
  | "record" -> record_from_list (map (\(k, v). case lookup k x of Some field -> (k, walk v field) end) (record_to_list form))
  | "list" -> zip_with walk form x
  | _ -> x
  end
def agrees text x = from_json text to want. (from_json (to_json (walk want x)) == want, from_json (to_json x) == want, to_json x)
def parse text = from_json text
`

func mappingSamples(t *testing.T, check func(t *testing.T, r *rand.Rand, g embedGuest, sample reflect.Value) bool) {
	embedBothWays(t, func(t *testing.T) {
		g, tally, samples := newEmbedGuest(t, jsonGuest, Config{Mapping: JSON}), laws.NewTally(t, 60), uint64(400)
		if stressCollector {
			samples = 30
		}
		for seed := range samples {
			r := rand.New(rand.NewPCG(seed, 18))
			sample := reflect.New(randomType(r, r.IntN(4)))
			fillAtRandom(r, sample.Elem(), pick(r, 2, 2, 8, 100))
			if tally.Counts(check(t, r, g, sample)); t.Failed() {
				t.Fatalf("seed %d, with the type %s", seed, sample.Type())
			}
		}
	})
}

func TestTheGuestSeesWhatEncodingJSONWrites(t *testing.T) {
	mappingSamples(t, func(t *testing.T, r *rand.Rand, g embedGuest, sample reflect.Value) bool {
		argument := pick(r, sample, sample.Elem()).Interface()
		text, err := json.Marshal(argument)
		embedMust(t, err)
		for _, run := range []func() (*Value, error){
			func() (*Value, error) { return g.Call(t.Context(), "agrees", string(text), argument) },
			func() (*Value, error) {
				task, err := g.Start("agrees", string(text), argument) // which converts all at once
				embedMust(t, err)
				return task.Resume(t.Context(), 0)
			},
		} {
			var got struct {
				ByField, Whole bool
				Text           string
			}
			result, err := run()
			if err == nil {
				err = result.Decode(&got)
			}
			if err != nil || !got.ByField || !got.Whole {
				t.Errorf("got %.2000v, %v; want %.2000s", got, err, text)
			}
			result.Release()
		}
		return len(text) > len("false")
	})
}

// canonical writes a value so that a number is the same in every type that holds it exactly.
func canonical(t *testing.T, v any) (tree any) {
	text, err := json.Marshal(v)
	embedMust(t, err)
	embedMust(t, json.NewDecoder(bytes.NewReader(text)).Decode(&tree))
	return tree
}

func TestGoGetsWhatEncodingJSONReads(t *testing.T) {
	mappingSamples(t, func(t *testing.T, r *rand.Rand, g embedGuest, sample reflect.Value) bool {
		text, err := json.Marshal(sample.Interface())
		embedMust(t, err)
		if r.IntN(4) == 0 {
			text = bytes.ReplaceAll(text, []byte(`"F`), []byte(`"f`))
		}
		target := pick(r, sample.Type().Elem(), sample.Type().Elem(), sample.Type().Elem(), reflect.TypeFor[any](), randomType(r, 1))
		want, got := reflect.New(target), reflect.New(target)
		wantErr := json.Unmarshal(text, want.Interface())
		parsed := g.value("parse", string(text))
		defer parsed.Release()
		err = parsed.Decode(got.Interface())
		if (err == nil) != (wantErr == nil) {
			t.Errorf("%.2000s into %s gave %v; want %v", text, target, err, wantErr)
		} else if err == nil && !reflect.DeepEqual(canonical(t, got.Interface()), canonical(t, want.Interface())) {
			t.Errorf("%.2000s into %s gave %+v; want %+v", text, target, got.Elem(), want.Elem())
		}
		return err == nil
	})
}
