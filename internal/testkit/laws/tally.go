package laws

import "testing"

// A Tally keeps a property test from passing on the few samples that are left once it has dropped the rest.
type Tally struct{ counted, seen int }

// NewTally fails the test, as it ends, if fewer than percent in a hundred samples have counted.
func NewTally(t testing.TB, percent int) *Tally {
	t.Helper()
	tally := &Tally{}
	t.Cleanup(func() {
		if !t.Failed() && (tally.counted == 0 || 100*tally.counted < percent*tally.seen) {
			t.Errorf("only %d of %d samples count, and %d%% must", tally.counted, tally.seen, percent)
		}
	})
	return tally
}

// Counts notes whether one more sample counts, and returns that.
func (tally *Tally) Counts(counts bool) bool {
	tally.seen++
	if counts {
		tally.counted++
	}
	return counts
}
