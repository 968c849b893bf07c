package vm

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
)

// withContext gives a function a leading context, which keeps it off the shortcut.
func withContext(function any) any {
	f := reflect.ValueOf(function)
	in, out := []reflect.Type{reflect.TypeFor[context.Context]()}, []reflect.Type(nil)
	for t := range f.Type().Ins() {
		in = append(in, t)
	}
	for t := range f.Type().Outs() {
		out = append(out, t)
	}
	return reflect.MakeFunc(reflect.FuncOf(in, out, false), func(arguments []reflect.Value) []reflect.Value { return f.Call(arguments[1:]) }).Interface()
}

func TestDirectCallsAgreeWithReflection(t *testing.T) {
	direct, general := map[string]any{
		"halve": func(n int64) (int64, error) {
			if n%2 != 0 {
				return 0, errors.New("odd")
			}
			return n / 2 * 3, nil
		},
		"less":  func(a int, b int64) int { return a - int(b) },
		"scale": func(a, b float64) float64 { return a * b },
		"has":   strings.Contains,
		"cut":   func(s string) string { return s[:1] },
		"pick":  func(yes bool, s string) (string, error) { return map[bool]string{true: s[len(s)-1:]}[yes], nil },
		"small": func(n int8) bool { return n < 5 },
	}, map[string]any{}
	for name, function := range direct {
		general[name] = withContext(function)
	}
	program := load(t, compile(t, "t.fj", `extern halve n extern less a b extern scale a b extern has a b extern cut s extern pick yes s extern small n
		def main = map (\x. map (\f. try f x catch Error m -> m end) [halve, less 1, scale 0.5, has "cat", cut, \y. pick y "ab", pick True, small])
			[4, -7, 2.5, 2.0, "a", "é", pad_left 300 "x" "", True, False, lazy (write ""; 6), 4611686018427387902, pow 2 62, pow 2 70]`, assembler.Options{}))
	for _, mapping := range []Mapping{0, JSON} {
		got, want := runMain(program, Config{Host: direct, Mapping: mapping}, true), runMain(program, Config{Host: general, Mapping: mapping}, true)
		if got.err != nil || got.output != want.output || !strings.HasPrefix(got.output, "[[6, -3, 2.0,") {
			t.Errorf("got %s, %v\nwant %s", got.output, got.err, want.output)
		}
	}
}

func TestADirectCallAllocatesNothing(t *testing.T) {
	g := newGuest(t, "extern mix a b def run n = if n == 0 then 0 else (mix n 0.5; run (n - 1))",
		Config{Host: map[string]any{"mix": func(a int, b float64) bool { return float64(a) < b }}}, false)
	if allocations := testing.AllocsPerRun(5, func() { g.call("run", 1000).Release() }); allocations > 100 {
		t.Errorf("1,000 calls made %.0f allocations", allocations)
	}
}
