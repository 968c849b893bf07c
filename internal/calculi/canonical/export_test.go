package canonical

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// Shortcuts reports what outlines and probes show by themselves, which [Equal] seldom asks of a small term.
func Shortcuts(a, b *kit.Term, typing kit.Typing, budget *Budget) (shownSame, shownDifferent bool) {
	s := newSearch(problem{a, b, typing}, budget)
	first, found := s.outline()
	if found == undecided {
		found = s.split(first)
	}
	shownDifferent = found == different
	for range probes {
		shownDifferent = s.probe() == different || shownDifferent
	}
	return found == same, shownDifferent
}
