package laws

import (
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// Simulates checks that whenever t → u, the translation of t reaches that of u in at least one
// and at most bound steps. It tries the steps that [Reductions] visits.
func Simulates(t *testing.T, tr *kit.Translation, s kit.Settings, bound int, terms []*kit.Term) {
	t.Helper()
	source, target := tr.Source, tr.Target
	to := target.System(s)
	var last, before *kit.Term // a term's steps come together, so it is translated once
	Reductions(t, source.System(s), terms, func(term *kit.Term, step kit.Step) {
		if term != last {
			last, before = term, Translate(t, tr, term)
		}
		after := Translate(t, tr, step.Result)
		if before.Equal(after) || !Reaches(to, before, after, bound) {
			t.Fatalf("%s\n→ (%s) %s\nbut %s\ndoes not reduce to %s",
				Text(source, term), step.Rule, Text(source, step.Result), Text(target, before), Text(target, after))
		}
	})
}

// Reaches searches for a reduction of a to b that has at most bound steps in any one part.
func Reaches(s *kit.System, a, b *kit.Term, bound int) bool {
	if a.Equal(b) {
		return true
	}
	if a.IsName() || bound == 0 {
		return false
	}
	if a.Form == b.Form && reachesInSlots(s, a, b, bound) {
		return true
	}
	// A step just below the root may be what makes the root a redex.
	for step := range s.Reducts(a, 1) {
		if Reaches(s, step.Result, b, bound-1) {
			return true
		}
	}
	return false
}

func reachesInSlots(s *kit.System, a, b *kit.Term, bound int) bool {
	a, b, _, ok := kit.Align(a, b, kit.NewSupply(a, b))
	for slot := range a.Args {
		ok = ok && Reaches(s, a.Args[slot], b.Args[slot], bound)
	}
	return ok
}
