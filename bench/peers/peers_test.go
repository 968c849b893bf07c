package main

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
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

func taking(seconds ...time.Duration) *job {
	j := &job{}
	for _, s := range seconds {
		j.samples = append(j.samples, sample{CPU: s * time.Second})
	}
	return j
}

func TestRatiosAndVerdicts(t *testing.T) {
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

func TestSummary(t *testing.T) {
	measured := func(name string, targets ratio) *table {
		targets.over, targets.under = "a", "b"
		return &table{
			name: name, summarised: true, columns: []string{"a", "b"}, ratios: []ratio{targets},
			rows: []row{{name: "x", jobs: []*job{taking(1), taking(1)}}, {name: "y", jobs: []*job{taking(8), taking(2)}}},
		}
	}
	partial, skipped, other := measured("partial", ratio{mean: 3}), measured("skipped", ratio{mean: 3}), measured("other", ratio{})
	partial.partial, skipped.rows[0].jobs[1], other.summarised = true, taking(), false
	tables := []*table{
		measured("met", ratio{mean: 2.5, each: 4}), measured("mean", ratio{mean: 1.5}), measured("each", ratio{mean: 2.5, each: 3}),
		measured("free", ratio{}), partial, skipped, other,
	}
	var out strings.Builder
	printSummary(page{&out, true}, tables, settings{})
	want := `| met | a / b | 2.00 | 4.00 on y | mean 2.5, each 4 | Met |
| mean | a / b | 2.00 | 4.00 on y | mean 1.5 | MISSED |
| each | a / b | 2.00 | 4.00 on y | mean 2.5, each 3 | MISSED |
| free | a / b | 2.00 | 4.00 on y | – | – |
| partial (some rows) | a / b | 2.00 | 4.00 on y | mean 3 | – |
| skipped | a / b | – | – | mean 3 | – |

`
	if !strings.HasSuffix(out.String(), want) {
		t.Errorf("got\n%s", &out)
	}
}

func TestOnlyTheBaselineRunsTheOtherBinary(t *testing.T) {
	w := testWorkshop(t, settings{fjam: "new", baseline: "old"})
	for _, j := range jobsOf(w.baselineTables()) {
		if old := filepath.Base(j.command[0]) == "old"; old != (j.tool == baseline) {
			t.Errorf("%s runs %s", j.name, j.command[0])
		}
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
	out.Reset()
	s.rows = []string{summaryName}
	if err := compare(t.Context(), s, &out, io.Discard); err != nil || !strings.Contains(out.String(), "everyday") || strings.Contains(out.String(), "yields") {
		t.Errorf("the summary's tables are\n%s%v", &out, err)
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
	s.rows = strings.Fields("strict lazy everyday arrays integers control text size/fib need sort yields compile load deep binders")
	if err := compare(t.Context(), s, &out, &log); err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	if !strings.Contains(out.String(), "Skipped ghc") || !strings.Contains(out.String(), "inside-200") {
		t.Errorf("got\n%s", &out)
	}
}
