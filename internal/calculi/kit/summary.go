package kit

import "slices"

// A summary lists the names in a large term that has few, as most do. Without it each step would
// search all that it carries along unchanged, such as a machine's stack.
type summary struct{ free, all []Name }

const (
	summarisedSize  = 64 // smaller terms are searched
	summarisedNames = 48
)

var tooManyNames = &summary{}

// summary returns nil for a term that must be searched.
func (t *Term) summary() *summary {
	if t.size < summarisedSize {
		return nil
	}
	s := t.summarised.Load()
	if s == nil {
		s = t.summarise()
		t.summarised.Store(s)
	}
	if s == tooManyNames {
		return nil
	}
	return s
}

func (t *Term) summarise() *summary {
	s, largest := &summary{}, tooManyNames
	for slot, arg := range t.Args {
		if part := arg.summary(); part != nil {
			largest = part
			for _, x := range part.all {
				s.add(x, slices.Contains(part.free, x) && !t.hides(slot, x))
			}
		} else if arg.size >= summarisedSize {
			return tooManyNames
		} else {
			arg.Walk(func(leaf *Term) {
				if x := leaf.Name; leaf.IsName() && !slices.Contains(s.free, x) {
					s.add(x, !t.hides(slot, x) && arg.HasFree(x))
				}
			})
		}
		if len(s.all) > summarisedNames {
			return tooManyNames
		}
	}
	if len(s.all) == len(largest.all) && len(s.free) == len(largest.free) && s.hasFree(largest.free) {
		return largest // sharing it saves memory
	}
	return s
}

func (s *summary) add(x Name, isFree bool) {
	if !slices.Contains(s.all, x) {
		s.all = append(s.all, x)
	}
	if isFree && !slices.Contains(s.free, x) {
		s.free = append(s.free, x)
	}
}

func (s *summary) hasFree(names []Name) bool {
	return !slices.ContainsFunc(names, func(x Name) bool { return !slices.Contains(s.free, x) })
}

// eachName visits every name in t, bound or free, at least once.
func (t *Term) eachName(visit func(Name)) {
	if t.IsName() {
		visit(t.Name)
	} else if s := t.summary(); s != nil {
		for _, x := range s.all {
			visit(x)
		}
	} else {
		for _, arg := range t.Args {
			arg.eachName(visit)
		}
	}
}

// Remembered returns what test says of t, and asks only once. All terms of one form must be given the same test.
func (t *Term) Remembered(test func(*Term) bool) bool {
	const no, yes = 1, 2
	if t.verdict.Load() == 0 {
		if test(t) {
			t.verdict.Store(yes)
		} else {
			t.verdict.Store(no)
		}
	}
	return t.verdict.Load() == yes
}

func (t *Term) freeInAnyOrder() []Name {
	if s := t.summary(); s != nil {
		return s.free
	}
	return t.Free()
}
