package bench

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/vm"
)

func TestOnlyRowsThatAgreeAreRanked(t *testing.T) {
	const source = "def lines u = case read_line () of None -> [] | Some l -> l :: lines () end\ndef main = let all = lines () in (length all, length all)"
	c := measured(t, Program{Name: "p.fj", Source: []byte(source), Input: strings.NewReader("a\nb\n")}, vm.Config{}).studies[0].Comparisons[0]
	for strategy, median := range map[string]float64{"name": 1, "need": 20, "value": 40, "cbpv": 80} {
		c.rowOf(strategy).Time = &timing{Median: median, Min: median, Max: median}
	}
	const want = `The outputs differ.
A and B first differ on line 1, after 4 bytes:
  A: (2, 2)\n
  B: (2, 0)\n
Fastest of those that print A: need. Next is value, at 2.0 times that.`
	if got := strings.Join(c.remarks(0), "\n"); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestEveryWayToReadGetsTheInput(t *testing.T) {
	for _, reading := range []string{"read_line ()", "read_all ()"} {
		p := Program{Name: "p.fj", Source: []byte("def main = " + reading), Input: strings.NewReader("tea")}
		if got := measured(t, p, vm.Config{}).studies[0].Comparisons[0].Rows[0].Output.Start; !strings.Contains(got, "tea") {
			t.Errorf("%s gives %s", reading, got)
		}
	}
}

func TestARowThatNeedsTheOptimiserIsNotRanked(t *testing.T) {
	for source, want := range map[string]string{
		"def f x = x + 1\ndef main = f (lazy (1 + 2))":                      "cbpv: not ranked: the counts stop where unoptimised code failed",
		"def f x = x + 1\ndef main = try f (lazy (1 + 2)) catch _ -> 0 end": "cbpv: not ranked: unoptimised code prints something else",
	} {
		c := measured(t, Program{Name: "p.fj", Source: []byte(source)}, vm.Config{}).studies[0].Comparisons[0]
		c.rowOf("cbpv").Time = &timing{}
		if got := strings.Join(c.remarks(0), "\n"); !strings.Contains(got, want) || strings.Contains(got, "Fastest: cbpv") || !strings.Contains(got, "Fastest: ") {
			t.Errorf("%s gives\n%s", source, got)
		}
	}
}

func TestOutputsAreShownFromWhereTheyDiffer(t *testing.T) {
	// Each line has 16 bytes, so 4096 of them end just where a stretch does.
	for _, lines := range []int64{0, 3, 4095, 4096, 9000} {
		source := fmt.Sprintf(`def say n = if n == 0 then () else (print "123456789012345"; n - 1 to m. say m)
def main = say %d; write "é"; let x = write "à" in write "á"; x; ()`, lines)
		c := measured(t, Program{Name: "p.fj", Source: []byte(source)}, vm.Config{}).studies[0].Comparisons[0]
		want := difference{Groups: [2]string{"A", "B"}, Offset: 16*lines + 2, Line: lines + 1, Before: "é", After: [2]string{"àá", "áà"}}
		if len(c.Differences) != 1 || c.Differences[0] != want {
			t.Errorf("after %d lines: %+v", lines, c.Differences)
		}
	}
}
