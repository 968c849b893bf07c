package vm

import (
	"flag"
	"slices"
	"strings"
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
	var runs, succeeded, captured, caught, stateful, mixed int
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
			stateful, mixed = stateful+min(want.Effects/4, 1), mixed+min(want.Effects/4, want.Captures+want.Catches, 1)
			if runs, captured, caught = runs+1, captured+min(want.Captures, 1), caught+min(want.Catches, 1); !want.Failed {
				succeeded++
			}
		}
	}
	t.Logf("%d runs: %d succeeded, %d captured a continuation, %d caught something, %d used state, %d of those with control",
		runs, succeeded, captured, caught, stateful, mixed)
	if !t.Failed() && (runs < 3*n || succeeded < runs/3 || captured < runs/20 || caught < runs/20 || stateful < runs/8 || mixed < runs/50) {
		t.Error("the generator's programs do too little")
	}
}

func checkRandomProgram(t *testing.T, seed uint64, source *oracle.Program, options assembler.Options, want oracle.Outcome) {
	got, err := runEveryWay(load(t, compile(t, "random.fj", source.String(), options)), Config{MaxSteps: 1_000_000})
	if err != nil || got.output != want.Output || got.status() != map[bool]string{false: "0", true: "1"}[want.Failed] {
		t.Errorf("seed %d, %+v: %v\n%s\ngot %q, %v\nwant %+v", seed, options, err, source, got.output, got.err, want)
	}
}

// Faults that need two sizes to meet are rare, so many programs are of middling size.
func TestLargeRandomProgramsGiveTheirAnswers(t *testing.T) {
	checkLargePrograms(t, trials()/2, oracle.Scale{Width: 400, Depth: 60_000, Work: 400_000})
	if !testing.Short() {
		checkLargePrograms(t, trials()/16, oracle.Scale{Width: 2500, Depth: 1_000_000, Work: 1_000_000})
	}
}

func checkLargePrograms(t *testing.T, n int, scale oracle.Scale) {
	var wide, deep, collected int
	for seed := *firstSeed; seed < *firstSeed+uint64(n) && !t.Failed(); seed++ {
		large := oracle.GenerateLarge(seed, scale)
		options := assembler.Options{Strategy: []string{"cbpv", "value", "need"}[seed%3], Unoptimized: seed%4 == 3}
		image := compile(t, "large.fj", large.Source, options)
		if seed%5 != 0 {
			oracle.Spread(image, seed, scale)
		}
		program := load(t, image)
		var interpreted outcome
		for _, engine := range append(engines(), Auto) {
			got := runMain(program, Config{Engine: engine}, false)
			if engine == Interp {
				interpreted = got
			}
			if got.err != nil || got.output != large.Output || got.stats.Steps != interpreted.stats.Steps {
				t.Errorf("seed %d, %+v, engine %d: got %q, %v after %d steps; want %q after %d",
					seed, options, engine, got.output, got.err, got.stats.Steps, large.Output, interpreted.stats.Steps)
			}
		}
		wide, deep = wide+min(2*large.Width/scale.Width, 1), deep+min(10*large.Depth/scale.Depth, 1)
		collected += min(int(interpreted.stats.MinorCollections/4), 1)
	}
	t.Logf("%d programs: %d wide, %d deep, %d with many collections", n, wide, deep, collected)
	if !t.Failed() && min(wide, deep, collected) < max(n/10, 1) {
		t.Error("the generator's programs are too small")
	}
}

func TestEnginesAgreeOnRandomLoops(t *testing.T) {
	n, finished, raised := trials()/2, 0, 0
	for seed := *firstSeed; seed < *firstSeed+uint64(n) && !t.Failed(); seed++ {
		source, strategy := oracle.GenerateLoop(seed), []string{"cbpv", "value", "cbpv", "need"}[seed%4]
		program := load(t, compile(t, "loop.fj", source, assembler.Options{Strategy: strategy, Unoptimized: seed%7 == 6}))
		want := runMain(program, Config{Engine: Interp, MaxSteps: 200_000}, false, 0)
		for _, engine := range engines() {
			// A quarter of the programs collect at every allocation.
			got := runMain(program, Config{Engine: engine, MaxSteps: 200_000}, seed%8 < 2, 0)
			if got.output != want.output || got.message() != want.message() || got.stats.Steps != want.stats.Steps || !slices.Equal(got.trace(), want.trace()) {
				t.Errorf("seed %d by %s, engine %d:\n%s\n got %.2000q, %v at %v after %d steps\nwant %.2000q, %v at %v after %d steps", seed, strategy, engine, source,
					got.output, got.err, got.trace(), got.stats.Steps, want.output, want.err, want.trace(), want.stats.Steps)
			}
		}
		if strings.Contains(want.output, "count = ") {
			finished, raised = finished+1, raised+min(len(want.trace()), 1)
		}
	}
	t.Logf("%d loops: %d finished, %d of those with a trace", n, finished, raised)
	if !t.Failed() && (finished < 3*n/4 || raised < n/3) {
		t.Error("too few of the generator's loops finish")
	}
}
