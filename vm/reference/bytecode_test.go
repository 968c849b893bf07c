package reference

import (
	"errors"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

func compiled(t *testing.T, text string, unoptimized bool) *bytecode.Image {
	t.Helper()
	image, err := assembler.Compile("test.term", []byte(text), assembler.Options{Unoptimized: unoptimized})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return image
}

// output is what fjam run prints, from code with no tracing woven in.
func output(t *testing.T, image *bytecode.Image) (string, error) {
	program, err := vm.Load(image)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	m, err := program.NewMachine(vm.Config{Stdout: &out, MaxSteps: 1_000_000})
	if err != nil {
		return "", err
	}
	defer m.Close()
	err = m.Run(t.Context())
	return strings.TrimSpace(out.String()), err
}

func TestTheVMEndsWhereTheMachinesEnd(t *testing.T) {
	for _, name := range []string{"tjam", "qjam", "fjam", "pvam", "ck"} {
		endings := map[string]bool{}
		for _, program := range programs(t, name) {
			want := must(must(Paper(name, program, "")).ending(t.Context(), 0))
			endings[want] = true
			for _, unoptimized := range []bool{true, false} {
				if got, err := output(t, compiled(t, program.File(calculus.Unicode), unoptimized)); got != want {
					t.Fatalf("%s: the %s ends on %s, and the VM on %s (%v; unoptimised: %v)", program, name, want, got, err, unoptimized)
				}
			}
		}
		if len(endings) < 5 && !testing.Short() {
			t.Errorf("the samples for the %s end only on %v", name, endings)
		}
	}
}

func TestBytecodeTraceShowsModesAndShifts(t *testing.T) {
	image := compiled(t, "calculus lambda-bar\n(λx.λy.x ε) ((λz.z ε) (a ε :: ε) :: b ε :: ε)", true)
	run := decoded(t, must(written(t, Options{Format: "json"}, must(Bytecode(image, "", vm.Config{}))))).Traces[0]
	seen := map[string]bool{}
	for _, s := range run.States {
		seen[s.Mode+" "+s.Shift] = true
	}
	if run.Result != "a" || !seen["TJAM force"] || !seen["TJAM thunk"] || seen["QJAM "] || seen["PVAM "] {
		t.Errorf("ends on %s, having seen %v", run.Result, seen)
	}
}

func TestBytecodeTraceHasALimit(t *testing.T) {
	image := compiled(t, "calculus cbpv\n"+omega, false)
	if _, err := must(Bytecode(image, "", vm.Config{})).ending(t.Context(), 100); !errors.Is(err, calculus.ErrStepLimit) {
		t.Errorf("got %v", err)
	}
}
