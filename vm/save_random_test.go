package vm

import (
	"os"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/internal/testkit/oracle"
)

func TestRandomProgramsSurviveSavingAtEveryPause(t *testing.T) {
	n, pauses := trials()/2, 0
	for seed := *firstSeed; seed < *firstSeed+uint64(n) && !t.Failed(); seed++ {
		source := oracle.Generate(seed).String()
		options := assembler.Options{Strategy: strategies[seed%4], Unoptimized: seed%8 < 6}
		r := relay{image: compile(t, "random.fj", source, options), slice: everyStepAtFirst, config: Config{MaxSteps: 20_000}}
		paused, err := r.check(t)
		if pauses += paused; err != nil {
			t.Errorf("seed %d, %+v: %v\n%s", seed, options, err, source)
		}
	}
	if t.Logf("%d pauses in %d programs", pauses, n); !t.Failed() && pauses < 10*n {
		t.Error("the programs pause too seldom")
	}
}

func TestLargeRandomProgramsSurviveSaving(t *testing.T) {
	if testing.Short() {
		t.Skip("few of these programs are large, so it takes many")
	}
	scale := oracle.Scale{Width: 400, Depth: 30_000, Work: 100_000}
	n, large := max(trials()/25, 20), 0
	for seed := *firstSeed; seed < *firstSeed+uint64(n) && !t.Failed(); seed++ {
		image := compile(t, "large.fj", oracle.GenerateLarge(seed, scale).Source, assembler.Options{Strategy: []string{"cbpv", "value", "need"}[seed%3]})
		oracle.Spread(image, seed, scale)
		r := relay{image: image, slice: func(pauses int) int64 { return 1 << min(pauses, 30) }}
		r.saw = func(file []byte) { large += min(len(file)/2000, 1) }
		if _, err := r.check(t); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	if !t.Failed() && large == 0 {
		t.Error("no file was large")
	}
}

// These reach the whole library, which the random programs do not.
func TestSampleProgramsSurviveSaving(t *testing.T) {
	count := int(*firstSeed)
	check := func(source, input string) {
		count++
		options := assembler.Options{Strategy: strategies[count%4], Unoptimized: count%3 != 0}
		r := relay{image: compile(t, "test.fj", source, options), input: input, config: Config{MaxSteps: 20_000}}
		r.slice = func(pauses int) int64 { return 1 << min(pauses/12, 30) }
		if _, err := r.check(t); err != nil {
			t.Errorf("%.300s\n%+v: %v", source, options, err)
		}
	}
	for _, name := range glob(t, "../testdata/*/*.out") {
		input, _ := os.ReadFile(strings.TrimSuffix(name, ".out") + ".in")
		check(readFile(t, strings.TrimSuffix(name, ".out")+".fj"), string(input))
	}
	for line := range strings.Lines(readFile(t, "../testdata/expressions.txt")) {
		if source, _, isCase := strings.Cut(line, " => "); isCase {
			check(source, "\ufeffone\r\n\nthree")
		}
	}
}
