package vm

import (
	"errors"
	"flag"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm/internal/oracle"
)

var (
	programs  = flag.Int("programs", 500, "how many random programs to try")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first random program")
)

func TestRandomProgramsAgreeWithTheEvaluator(t *testing.T) {
	n := *programs
	if testing.Short() {
		n /= 5
	}
	var runs, succeeded, captured, caught int
	for seed := *firstSeed; seed < *firstSeed+uint64(n) && !t.Failed(); seed++ {
		program := oracle.Generate(seed)
		for _, strategy := range oracle.Strategies {
			want := program.Run(strategy)
			if want.Unsettled {
				continue
			}
			for _, unoptimized := range []bool{true, false} {
				if unoptimized || !want.MetSuspension {
					checkRandomProgram(t, seed, program, assembler.Options{Strategy: strategy, Unoptimized: unoptimized}, want)
				}
			}
			if runs, captured, caught = runs+1, captured+min(want.Captures, 1), caught+min(want.Catches, 1); !want.Failed {
				succeeded++
			}
		}
	}
	t.Logf("%d runs: %d succeeded, %d captured a continuation, %d caught something", runs, succeeded, captured, caught)
	if !t.Failed() && (runs < 3*n || succeeded < runs/3 || captured < runs/20 || caught < runs/20) {
		t.Error("the generator's programs do too little")
	}
}

func checkRandomProgram(t *testing.T, seed uint64, source *oracle.Program, options assembler.Options, want oracle.Outcome) {
	program := load(t, compile(t, "random.fj", source.String(), options))
	var first outcome
	for i, stress := range []bool{false, true} {
		got := runMain(program, Config{MaxSteps: 1_000_000}, stress)
		if i == 0 {
			first = got
		}
		failure, _ := errors.AsType[*Error](got.err)
		if got.output != want.Output || (got.err != nil) != want.Failed || got.err != nil && (failure == nil || failure.Value == nil) {
			t.Errorf("seed %d, %+v, stress %v:\n%s\ngot %q, %v\nwant %+v", seed, options, stress, source, got.output, got.err, want)
			return
		}
		if got.stats.Steps != first.stats.Steps || got.message() != first.message() {
			t.Errorf("seed %d, %+v, stress %v:\n%s\ngot %d steps and %v, but first %d and %v", seed, options, stress, source,
				got.stats.Steps, got.err, first.stats.Steps, first.err)
		}
	}
}
