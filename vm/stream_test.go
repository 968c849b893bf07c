package vm_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

func streamingMachine(t *testing.T, source, strategy string, config vm.Config) *vm.Machine {
	image, err := assembler.Compile("t.fj", []byte(source), assembler.Options{Strategy: strategy, Expression: true})
	if err != nil {
		t.Fatal(err)
	}
	program, err := vm.Load(image)
	if err != nil {
		t.Fatal(err)
	}
	m, err := program.NewMachine(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { m.Close() })
	return m
}

func described(err error) string {
	if failure, ok := errors.AsType[*vm.Error](err); ok {
		return fmt.Sprint(failure, failure.Trace)
	}
	return fmt.Sprint(err)
}

func TestStreamWritesWhatRunDoes(t *testing.T) {
	for _, source := range []string{
		`()`, `[]`, `-1`, `"a\n"`, `\x. x`, `thunk (lazy ())`, `[(), [], [[1], [-2.5]]]`, `(1, lazy (2, "b"), thunk [lazy 3])`,
		`{b = Some (-1), a = {c = lazy None}}`, `Some (Some (-0.0))`, `Some [Some 1]`, `Some (1, 2)`, `Some {a = 1}`, `Some (0 - pow 10 30)`,
		`data T = L | N a b def t n = if n == 0 then L else N (lazy (t (n - 1))) (show n) def main = t 3000`,
		`map (\n. {n = n, text = show n}) (range 0 3000)`, `1 :: 2`, `1 / 0`, `def f x = 1 / x def main = f 0`, `def a = 1 / 0 def main = a`, `Some (\x. x)`, `[1, lazy (1 / 0)]`, `[reset (lazy (shift k. 1))]`, `(lazy (try 1 / 0 catch _ -> 2 end), 3)`,
	} {
		for _, strategy := range []string{"cbpv", "name", "need"} {
			var want, got strings.Builder
			wantError := streamingMachine(t, source, strategy, vm.Config{Stdout: &want}).Run(t.Context())
			err := streamingMachine(t, source, strategy, vm.Config{}).Stream(t.Context(), &got)
			if described(err) != described(wantError) || err == nil && got.String() != want.String() {
				t.Errorf("%s by %s: got %.80q, %v; want %.80q, %v", source, strategy, &got, err, &want, wantError)
			}
		}
	}
}

func TestStreamKeepsNothingThatItHasWritten(t *testing.T) {
	for source, limit := range map[string]error{
		`Some (iterate (\x. 1 - x) 0)`:                  vm.ErrStepLimit,
		`def ones = print 0; 1 :: ones def main = ones`: vm.ErrStepLimit,
		`let rec ones = 1 :: ones in ones`:              vm.ErrStepLimit,
		`let rec deep = Some deep in [deep]`:            vm.ErrMemoryLimit,
	} {
		var text, printed strings.Builder
		m := streamingMachine(t, source, "need", vm.Config{Stdout: &printed, MaxSteps: 400_000, MaxMemory: 256 << 10})
		if err := m.Stream(t.Context(), &text); !errors.Is(err, limit) || text.Len() < 10_000 || printed.Len() > len("0\n") {
			t.Errorf("%s: %d bytes, %v", source, text.Len(), err)
		}
	}
}
