package vm

import (
	"context"
	"errors"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
)

// A leading context keeps a function off the shortcut, so each pair must agree on every kind of argument.
func TestNumericShortcutsAgreeWithReflection(t *testing.T) {
	halve := func(n int64) (int64, error) {
		if n%2 != 0 {
			return 0, errors.New("odd")
		}
		return n / 2 * 3, nil
	}
	direct := map[string]any{"halve": halve, "less": func(a, b int) int { return a - b }, "scale": func(a, b float64) float64 { return a * b }}
	general := map[string]any{
		"halve": func(_ context.Context, n int64) (int64, error) { return halve(n) },
		"less":  func(_ context.Context, a, b int) int { return a - b },
		"scale": func(_ context.Context, a, b float64) float64 { return a * b },
	}
	program := load(t, compile(t, "t.fj", `extern halve n extern less a b extern scale a b
		def main = map (\x. map (\f. try f x catch Error m -> m end) [halve, less 1, scale 0.5])
			[4, -7, 2.5, "a", lazy (write ""; 6), 4611686018427387902, pow 2 62, pow 2 70]`, assembler.Options{}))
	got, want := runMain(program, Config{Host: direct}, true), runMain(program, Config{Host: general}, true)
	if got.err != nil || got.output != want.output || got.output[:14] != "[[6, -3, 2.0]," {
		t.Errorf("got %s, %v\nwant %s", got.output, got.err, want.output)
	}
}
