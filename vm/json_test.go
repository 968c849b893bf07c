package vm

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

const jsonSource = "def read text = from_json text  def write value = to_json value"

// exactly gives numbers as a guest has them, and reports false for one that is too large for a float.
func exactly(v any) (_ any, fits bool) {
	fits = true
	convert := func(part any) any {
		part, ok := exactly(part)
		fits = fits && ok
		return part
	}
	switch v := v.(type) {
	case json.Number:
		if n, isInteger := new(big.Int).SetString(string(v), 10); isInteger && n.IsInt64() {
			return n.Int64(), true
		} else if isInteger {
			return n, true
		}
		f, err := strconv.ParseFloat(string(v), 64)
		return f, err == nil
	case []any:
		for i := range v {
			v[i] = convert(v[i])
		}
	case map[string]any:
		for key := range v {
			v[key] = convert(v[key])
		}
	}
	return v, fits
}

func readWithGo(text string) (value any, valid, fits bool) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if !json.Valid([]byte(text)) || decoder.Decode(&value) != nil {
		return nil, false, false
	}
	value, fits = exactly(value)
	return value, true, fits
}

// checkJSON holds from_json and to_json against encoding/json, and reports whether the text was valid.
func checkJSON(g guest, text string) bool {
	want, valid, fits := readWithGo(strings.TrimPrefix(text, "\ufeff"))
	value, err := g.Call(g.Context(), "read", text)
	if err != nil {
		if _, inGuest := errors.AsType[*Error](err); !inGuest || !strings.HasPrefix(err.Error(), "bad JSON at line ") ||
			valid && !strings.Contains(err.Error(), "for a float") {
			g.Fatalf("%.300q: %v", text, err)
		}
		return false
	}
	defer value.Release()
	var got any
	var written string
	if err := errors.Join(value.Decode(&got), g.call("write", value).Decode(&written)); err != nil || !valid || !fits || !reflect.DeepEqual(got, want) {
		g.Fatalf("%.300q:\n got %.300s, %v\nwant %.300s, valid %v", text, fmt.Sprint(got), err, fmt.Sprint(want), valid)
	}
	if again, _, _ := readWithGo(written); !reflect.DeepEqual(again, want) {
		g.Fatalf("%.300q was written as %.300q", text, written)
	}
	return true
}

func randomJSON(r *rand.Rand, size int) string {
	pick := func(words ...string) string { return words[r.IntN(len(words))] }
	space := func() string { return pick("", "", "", " ", "\r\n\t") }
	text := func() string {
		parts := make([]string, r.IntN(3)+r.IntN(size+1)*r.IntN(2)*r.IntN(2))
		for i := range parts {
			parts[i] = pick("a", "b", "é", "😀", `\"`, `\\`, `\/`, `\b\f\n\r\t`, `\u0001`, `\u00E9`, `\ud83d\ude00`, `\ud83d`, `\ude00`, "\x7f", "<")
		}
		return `"` + strings.Join(parts, "") + `"`
	}
	if size > 0 {
		items, isObject := make([]string, r.IntN(1+size>>r.IntN(8))), r.IntN(2) == 0
		for i := range items {
			if items[i] = space() + randomJSON(r, r.IntN(1+2*size/len(items))*3/4) + space(); isObject {
				items[i] = space() + pick(text(), fmt.Sprintf(`"k%d"`, i), fmt.Sprintf(`"k%d"`, i)) + space() + ":" + items[i]
			}
		}
		if isObject {
			return "{" + space() + strings.Join(items, ",") + "}"
		}
		return "[" + space() + strings.Join(items, ",") + "]"
	}
	return pick("null", "true", "false", text(), text(), "0", "-0", "-0.0", "1E+2", "5e-400", "4611686018427387904", "-123456789012345678901234567890",
		fmt.Sprint(r.Int64()>>r.IntN(64)), fmt.Sprint(math.Ldexp(r.NormFloat64(), r.IntN(200)-100)))
}

func TestJSONAgreesWithEncodingJSON(t *testing.T) {
	r, valid, invalid := rand.New(rand.NewPCG(7, 7)), 0, 0
	stressed, plain := newGuest(t, jsonSource, Config{}, true), newGuest(t, jsonSource, Config{}, false)
	const samples = 1500
	for i := range samples {
		g, size := stressed, r.IntN(30)
		if i%50 == 0 {
			g, size = plain, 8000
		}
		text := []rune(randomJSON(r, size))
		if !checkJSON(g, string(text)) {
			t.Fatalf("%q was refused", string(text))
		}
		at, damage := r.IntN(len(text)), randomText(r, 2, "\"\\,:[]{}01-+.eu \n\x01n")
		if checkJSON(g, string(text[:at])+damage+string(text[at+r.IntN(2):])) {
			valid++
		} else {
			invalid++
		}
	}
	if min(valid, invalid) < samples/5 {
		t.Errorf("of the damaged samples %d were valid and %d not", valid, invalid)
	}
}

func TestJSONIsRefusedPastItsDepth(t *testing.T) {
	g := newGuest(t, jsonSource+"  def both text = write (read text)  def deeper text = write [read text]", Config{}, false)
	deepest := strings.Repeat(`[{"a":`, 5000) + "0" + strings.Repeat("}]", 5000)
	expect(g, deepest, "both", deepest)
	for name, text := range map[string]string{"read": "[" + deepest + "]", "deeper": deepest} {
		if _, err := g.Call(t.Context(), name, text); err == nil || !strings.Contains(err.Error(), "more than 10,000 deep") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func FuzzJSON(f *testing.F) {
	r := rand.New(rand.NewPCG(8, 8))
	for size := range 20 {
		f.Add(randomJSON(r, size))
	}
	f.Fuzz(func(t *testing.T, text string) {
		// Decode has a limit on depth of its own.
		if utf8.ValidString(text) && len(text) < 4000 {
			checkJSON(newGuest(t, jsonSource, Config{}, len(text)%2 == 0), text)
		}
	})
}
