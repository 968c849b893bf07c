// Command hosts times fjam beside gopher-lua, goja and starlark-go, and its rules beside expr and cel-go, and prints the ratios.
// It is a module of its own so that hosts of fjam do not inherit those dependencies.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
)

func main() {
	rounds := flag.Int("rounds", 9, "how many samples to take of each engine")
	sample := flag.Duration("sample", 100*time.Millisecond, "the least length of a sample")
	only := flag.String("only", "", "run only the workloads whose names contain this")
	flag.Parse()
	// On one processor, the time of Go's collector counts once, and its idle workers not at all.
	runtime.GOMAXPROCS(1)
	err := cmp.Or(report(os.Stdout, languageTable(), *only, max(*rounds, 1), *sample), report(os.Stdout, ruleTable(), *only, max(*rounds, 1), *sample))
	if err != nil {
		fmt.Fprintln(os.Stderr, "hosts:", err)
		os.Exit(1)
	}
}

// table compares engines, of which the first is fjam.
type table struct {
	engines []string
	rows    []row
}

type row struct {
	name       string
	operations int // in one run
	// prepare does an engine's work that is not timed, and returns a function that runs the workload and checks its answer.
	prepare func(engine int) (func() error, error)
}

func report(out io.Writer, t table, only string, rounds int, sample time.Duration) error {
	fmt.Fprint(out, "| Workload |")
	for _, name := range t.engines {
		fmt.Fprintf(out, " %s |", name)
	}
	fmt.Fprintf(out, " Best peer ÷ fjam |\n|---|%s\n", strings.Repeat("--:|", len(t.engines)+1))
	for _, w := range t.rows {
		if !strings.Contains(w.name, only) {
			continue
		}
		times, err := measure(w, len(t.engines), rounds, sample)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		fmt.Fprintf(out, "| %s |", w.name)
		for _, t := range times {
			fmt.Fprintf(out, " %s |", timeText(t))
		}
		fmt.Fprintf(out, " %.2f |\n", slices.Min(times[1:])/times[0])
	}
	fmt.Fprintln(out)
	return nil
}

// measure returns each engine's median nanoseconds for an operation. The engines take turns, so that they meet the same noise.
func measure(w row, engines, rounds int, sample time.Duration) (medians []float64, err error) {
	runs, samples := make([]func() error, engines), make([][]float64, engines)
	for i := range engines {
		if runs[i], err = w.prepare(i); err != nil {
			return nil, err
		}
	}
	for range rounds {
		for i, run := range runs {
			t, err := timeRuns(run, sample)
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], t/float64(w.operations))
		}
	}
	for _, s := range samples {
		slices.Sort(s)
		medians = append(medians, s[len(s)/2])
	}
	return medians, nil
}

// timeRuns returns the mean nanoseconds of a run, over at least the given time.
func timeRuns(run func() error, least time.Duration) (float64, error) {
	runtime.GC() // so that no engine pays for the garbage of the one before
	start := clock()
	for done := 0; ; {
		for goal := done + done/2 + 1; done < goal; done++ {
			if err := run(); err != nil {
				return 0, err
			}
		}
		if spent := clock() - start; spent > least {
			return float64(spent) / float64(done), nil
		}
	}
}

func timeText(nanoseconds float64) string {
	switch {
	case nanoseconds >= 1e6:
		return fmt.Sprintf("%.1f ms", nanoseconds/1e6)
	case nanoseconds >= 1e3:
		return fmt.Sprintf("%.1f µs", nanoseconds/1e3)
	}
	return fmt.Sprintf("%.0f ns", nanoseconds)
}
