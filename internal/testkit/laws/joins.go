package laws

import (
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// Reductions visits the steps from each term and from its first few successors, within a [Quota].
// It fails if some rule of the system is never used.
func Reductions(t *testing.T, system *kit.System, terms []*kit.Term, visit func(before *kit.Term, step kit.Step)) {
	t.Helper()
	used, quota := map[string]bool{}, Quota{}
	for _, term := range terms {
		for range 4 {
			for step := range system.Reducts(term, kit.MaxDepth) {
				used[step.Rule] = true
				if quota.Admits(step) {
					visit(term, step)
				}
			}
			step, ok := system.Next(term)
			if !ok {
				break
			}
			term = step.Result
		}
	}
	RequireUsed(t, system, used)
}

// Joins reports whether one of the systems takes a and b to a common reduct. Each follows its own
// order of reduction, on the whole terms or on the smallest parts in which they differ.
func Joins(a, b *kit.Term, systems ...*kit.System) bool {
	if a.Equal(b) {
		return true
	}
	if a.IsName() {
		return false
	}
	if a.Form == b.Form {
		left, right, _, ok := kit.Align(a, b, kit.NewSupply(a, b))
		for slot := range left.Args {
			ok = ok && Joins(left.Args[slot], right.Args[slot], systems...)
		}
		if ok {
			return true
		}
	}
	for _, s := range systems {
		if left, right := normalForm(s, a), normalForm(s, b); left != nil && right != nil && left.Equal(right) {
			return true
		}
	}
	return false
}

// normalForm is nil if there is none within maxSteps.
func normalForm(s *kit.System, term *kit.Term) *kit.Term {
	steps := 0
	for step := range s.Steps(term) {
		if term, steps = step.Result, steps+1; steps > maxSteps {
			return nil
		}
	}
	return term
}
