package vm

import (
	"flag"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/internal/testkit/oracle"
)

var (
	programs  = flag.Int("programs", 500, "how many random programs to try")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first random program")
)

func trials() int {
	if testing.Short() {
		return *programs / 5
	}
	return *programs
}

func TestRandomProgramsAgreeWithTheEvaluator(t *testing.T) {
	n := trials()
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
	got, err := runEveryWay(load(t, compile(t, "random.fj", source.String(), options)), Config{MaxSteps: 1_000_000})
	if err != nil || got.output != want.Output || got.status() != map[bool]string{false: "0", true: "1"}[want.Failed] {
		t.Errorf("seed %d, %+v: %v\n%s\ngot %q, %v\nwant %+v", seed, options, err, source, got.output, got.err, want)
	}
}
