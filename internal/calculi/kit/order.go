package kit

import (
	"iter"
	"slices"
)

// A redex is a place in a term and what replaces it.
type redex struct {
	rule   string
	result *Term
	path   []int // the slots that lead to it, innermost first
}

func (r *redex) under(slot int) *redex {
	r.path = append(r.path, slot)
	return r
}

func replaceAt(t *Term, path []int, result *Term) *Term {
	if len(path) == 0 {
		return result
	}
	slot := path[len(path)-1]
	return t.With(slot, replaceAt(t.Args[slot], path[:len(path)-1], result))
}

// Next takes one step: at an urgent redex, else at the root by the first rule that applies, else in
// a head slot, else in the leftmost slot that has a redex. It returns false if t is normal.
func (s *System) Next(t *Term) (Step, bool) { return s.find(t).stepOf(t) }

// NextInHead takes one step at the root or in a head slot.
func (s *System) NextInHead(t *Term) (Step, bool) { return s.findInHead(t).stepOf(t) }

func (r *redex) stepOf(t *Term) (Step, bool) {
	if r == nil {
		return Step{}, false
	}
	return Step{Rule: r.rule, Result: replaceAt(t, r.path, r.result)}, true
}

func (s *System) find(t *Term) *redex {
	if s.calculus.Urgent != nil {
		if r := s.findUrgent(t); r != nil {
			return r
		}
	}
	return s.findOutermost(t)
}

func (s *System) findAtRoot(t *Term) *redex {
	for i := range s.rules {
		if result := s.contract(&s.rules[i], t); result != nil {
			return &redex{rule: s.rules[i].Name, result: result}
		}
	}
	return nil
}

func (s *System) findUrgent(t *Term) *redex {
	if t.settled.Load() == s {
		return nil
	}
	for slot, arg := range t.Args {
		if s.enters(t, slot) {
			if r := s.findUrgent(arg); r != nil {
				return r.under(slot)
			}
		}
	}
	if s.calculus.Urgent(s.settings, t) {
		if r := s.findAtRoot(t); r != nil {
			return r
		}
	}
	t.settled.Store(s)
	return nil
}

func (s *System) findOutermost(t *Term) *redex {
	if t.normal.Load() == s {
		return nil
	}
	if r := s.findInHead(t); r != nil {
		return r
	}
	for slot, arg := range t.Args {
		if s.enters(t, slot) {
			if r := s.findOutermost(arg); r != nil {
				return r.under(slot)
			}
		}
	}
	t.normal.Store(s)
	return nil
}

func (s *System) findInHead(t *Term) *redex {
	if t.headNormal.Load() == s {
		return nil
	}
	if r := s.findAtRoot(t); r != nil {
		return r
	}
	for _, slot := range t.Form.head {
		if s.enters(t, slot) {
			if r := s.findInHead(t.Args[slot]); r != nil {
				return r.under(slot)
			}
		}
	}
	t.headNormal.Store(s)
	return nil
}

// Steps yields the steps from t to its normal form. They may never end.
func (s *System) Steps(t *Term) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		for rule, result := range s.LazySteps(t) {
			if !yield(Step{Rule: rule, Result: result()}) {
				return
			}
		}
	}
}

// LazySteps is [System.Steps] for a caller that may not want each whole term, which costs as much
// to build as the redex is deep. The function that it yields holds until the next step.
func (s *System) LazySteps(t *Term) iter.Seq2[string, func() *Term] {
	return func(yield func(string, func() *Term) bool) {
		if s.calculus.Definition.Steps == nil {
			(&window{whole: t, part: t}).reduce(s, yield)
			return
		}
		for step := range s.calculus.Definition.Steps(s.settings, t) {
			if !yield(step.Rule, func() *Term { return step.Result }) {
				return
			}
		}
	}
}

// A window is the part of a term around a deep redex. The next few redexes are sought there, since
// starting from the root each time would make a term that grows deeper take quadratic time.
type window struct {
	whole, part *Term
	path        []int
	steps       int
}

const (
	windowMargin = 12  // the least distance from a window's root to a redex in it
	windowSteps  = 256 // after so many, a rule further out gets its turn
)

func (w *window) term() *Term { return replaceAt(w.whole, w.path, w.part) }

func (w *window) reduce(s *System, yield func(string, func() *Term) bool) {
	for result := w.term; ; w.steps++ {
		r := s.find(w.part)
		if w.path != nil && (r == nil || len(r.path) < windowMargin || w.steps >= windowSteps) {
			whole := w.term()
			*w = window{whole: whole, part: whole}
			r = s.find(whole)
		}
		if r == nil {
			return
		}
		if inside := 2 * windowMargin; w.path == nil && len(r.path) > 4*windowMargin {
			w.whole, w.steps = w.part, 0
			r.path, w.path = r.path[:inside], r.path[inside:]
			for _, slot := range slices.Backward(w.path) {
				w.part = w.part.Args[slot]
			}
		}
		if w.part = replaceAt(w.part, r.path, r.result); !yield(r.rule, result) {
			return
		}
	}
}
