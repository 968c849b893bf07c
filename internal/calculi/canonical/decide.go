package canonical

import "github.com/fjam-vm/fjam/internal/calculi/kit"

const (
	// smallForm is how many times the cost of an outline a canonical form may take and still be tried first.
	smallForm   = 16
	probes      = 8
	maxOutlines = 32
)

type verdict int

const (
	undecided verdict = iota
	same
	different
)

// Equal decides what [Compare] does. A canonical form can double with each call in a chain, so this
// tries two things of about linear cost first: outlines, which can show that the expressions are
// equal, and probes, which can show that they are not.
func Equal(a, b *kit.Term, typing kit.Typing, budget *Budget) bool {
	start := budget.Steps
	s := newSearch(problem{a, b, typing}, budget)
	first, found := s.outline()
	allowance := smallForm * (budget.Steps - start)
	if found == undecided {
		found = s.probe()
	}
	if found == undecided {
		budget.within(allowance, func() { found = verdictOf(Compare(a, b, typing, budget).forms) })
	}
	for found == undecided && s.probes < probes {
		found = s.probe()
	}
	if found == undecided {
		found = s.split(first)
	}
	if found == undecided {
		return Compare(a, b, typing, budget).Equal()
	}
	return found == same
}

func verdictOf(forms *phase) verdict {
	if forms.differs {
		return different
	}
	return same
}

// A search compares two expressions under assumptions about their guards.
type search struct {
	problem
	store            *store
	assumed          map[*node]*node // yes or no, for guards outside every argument's λ
	outlines, probes uint32
}

func newSearch(p problem, budget *Budget) *search {
	return &search{problem: p, store: newStore(budget), assumed: map[*node]*node{}}
}

// outline normalises without moving cases out of the results of calls. Equal outlines mean equal
// expressions, and an outline in which nothing had to be left whole is a canonical form.
func (s *search) outline() (*phase, verdict) {
	s.outlines++
	s.store.assume(func(guard *node) *node { return s.assumed[guard] })
	ev := &evaluator{store: s.store, isOutline: true}
	forms := s.normalise(ev)
	if forms.differs && ev.leftWhole {
		return forms, undecided
	}
	return forms, verdictOf(forms)
}

// probe takes one side of every guard, which is to evaluate in one model. The side depends only on
// the guard's shape, so α-equal λs get the same. Successive probes lean from right to left.
func (s *search) probe() verdict {
	s.probes++
	s.store.assume(func(guard *node) *node {
		switch {
		case s.assumed[guard] != nil:
			return s.assumed[guard]
		case mix(guard.shape, s.probes)%(probes-1) < s.probes%probes:
			return s.store.yes
		}
		return s.store.no
	})
	if s.normalise(&evaluator{store: s.store}).differs {
		return different
	}
	return undecided
}

// split goes through both sides of a guard at which two outlines part. This is the η-expansion of sums.
func (s *search) split(outlines *phase) verdict {
	guard := s.firstDisputed(outlines)
	if guard == nil || s.outlines >= maxOutlines {
		return undecided
	}
	defer delete(s.assumed, guard)
	overall := same
	for _, side := range []*node{s.store.yes, s.store.no} {
		s.assumed[guard] = side
		inner, found := s.outline()
		if found == undecided {
			found = s.probe()
		}
		if found == undecided {
			found = s.split(inner)
		}
		switch found {
		case different:
			return different
		case undecided:
			overall = undecided
		}
	}
	return overall
}

// firstDisputed returns the oldest guard of a case that only one outline has. A guard that mentions
// the variable of a λ has no rank once that is closed, and may not be split on.
func (s *search) firstDisputed(outlines *phase) (guard *node) {
	parts := [2]map[*node]bool{{}, {}}
	for side := range parts {
		s.store.collect(outlines, side, parts[side])
	}
	for side := range parts {
		for n := range parts[side] {
			if n.op != branch || parts[1-side][n] || n.a.rank == 0 {
				continue
			}
			if guard == nil || n.a.rank < guard.rank {
				guard = n.a
			}
		}
	}
	return guard
}

// collect gathers the nodes of one side, in the phases that differ.
func (s *store) collect(p *phase, side int, found map[*node]bool) {
	if !p.differs {
		return
	}
	for _, part := range p.parts {
		s.collect(part, side, found)
	}
	for pending := []*node{p.diagrams[side]}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if n != nil && !found[n] {
			s.Spend(1)
			found[n] = true
			pending = append(pending, n.a, n.b, n.c)
		}
	}
}
