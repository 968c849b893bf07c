package main

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for the launcher, and for a program to measure.
func TestMain(m *testing.M) {
	launchIfAsked()
	if len(os.Args) == 3 && os.Args[1] == "say" {
		os.Stdout.WriteString(os.Args[2] + "\n")
		os.Exit(0)
	}
	os.Setenv("GORACE", "atexit_sleep_ms=0")
	os.Exit(m.Run())
}

func testWorkshop(t *testing.T, s settings) *workshop {
	s.timeout = time.Minute
	w, err := newWorkshop(t.Context(), s, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(w.scratch) })
	return w
}

func saying(tool, text, answer string) *job {
	return &job{tool: tool, command: []string{os.Args[0], "say", text}, answer: answer}
}

func TestAnswersAreCheckedAndSlowPeersStopEarly(t *testing.T) {
	w := testWorkshop(t, settings{runs: 3, budget: time.Nanosecond, without: []string{ghc}})
	ours, peer, wrong, skipped := saying(interp, "1", "1"), saying(lua, "1", "1"), saying(lua, "2", "1"), saying(ghc, "1", "1")
	if err := w.measure([]*job{ours, peer, wrong, skipped}); err != nil {
		t.Fatal(err)
	}
	if got := [...]int{len(ours.samples), len(peer.samples), len(wrong.samples), len(skipped.samples)}; got != [...]int{3, 1, 0, 0} {
		t.Errorf("samples taken: %v", got)
	}
	if wrong.failure == nil || !strings.Contains(wrong.failure.Error(), "wrong answer") {
		t.Errorf("a wrong answer gave %v", wrong.failure)
	}
}

func TestPeakMemoryIsNotInherited(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux passes a parent's peak on")
	}
	ballast := bytes.Repeat([]byte{1}, 128<<20)
	j := saying(interp, "1", "1")
	if err := testWorkshop(t, settings{}).run(j); err != nil {
		t.Fatal(err)
	}
	if peak := j.samples[0].Memory; peak < 1<<20 || peak >= int64(len(ballast)) {
		t.Errorf("a small program's peak was %d bytes", peak)
	}
}

func TestRatiosAndVerdicts(t *testing.T) {
	taking := func(seconds ...time.Duration) *job {
		j := &job{}
		for _, s := range seconds {
			j.samples = append(j.samples, sample{CPU: s * time.Second})
		}
		return j
	}
	table := &table{
		name: "t", columns: []string{"a", "b", "c"}, ratios: []ratio{{over: "a", under: "b", mean: 2.5, each: 3}, {over: "a", under: "c", each: 1}},
		rows: []row{
			{name: "x", jobs: []*job{taking(8, 3, 10), taking(2, 1, 2), {failure: errors.New("no")}}},
			{name: "y", jobs: []*job{taking(1, 2, 9), taking(1, 2), taking()}},
		},
	}
	var out strings.Builder
	table.print(page{&out, true}, settings{})
	for _, want := range []string{
		"| x | 8.000 s ±44% | 2.000 s ±25% | FAILED |", "| x | 4.00 (3.00–5.00) | – |", "| geometric mean | 2.00 (1.73–2.24) | – |",
		"Met: a / b is 2.00 as a geometric mean", "MISSED: a / b is 4.00 at worst, on x",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
	if mean := geometricMean([]series{{2}, {4}, {8}}).Median; math.Abs(mean-4) > 1e-9 {
		t.Errorf("the geometric mean of 2, 4 and 8 is %v", mean)
	}
}

func TestRowsAreSelectedByName(t *testing.T) {
	var out strings.Builder
	s := settings{runs: 1, timeout: time.Minute, list: true, rows: []string{"lazy", "memory/trees", "numeral"}}
	if err := compare(t.Context(), s, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	want := "lazy     Lazy workloads: sieve, peano, pipeline\nmemory   Peak resident memory: trees\nnormal   Normal forms: numeral\n"
	if out.String() != want {
		t.Errorf("got\n%s", &out)
	}
	s.rows = []string{"fibb"}
	if err := compare(t.Context(), s, &out, io.Discard); err == nil || !strings.Contains(err.Error(), `"fibb"`) {
		t.Errorf("an unknown row gave %v", err)
	}
}

func TestFjamGivesTheAnswersWithoutPeers(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds fjam")
	}
	var out, log strings.Builder
	s := settings{runs: 1, timeout: time.Minute, small: true, without: toolNames[2:]}
	s.rows = strings.Fields("strict lazy size/fib need sort yields load deep binders")
	if err := compare(t.Context(), s, &out, &log); err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	if !strings.Contains(out.String(), "Skipped ghc") || !strings.Contains(out.String(), "inside-200") {
		t.Errorf("got\n%s", &out)
	}
}
