package canonical

// test builds one case. It drops a case whose branches are the same, which is weakening (Definition 19).
func (s *store) test(guard, left, right *node) *node {
	if left == right {
		return left
	}
	return s.intern(key{op: branch, a: guard, b: left, c: right})
}

// earliest returns the first guard of any of the diagrams, or nil if they are all leaves.
func earliest(diagrams ...*node) (guard *node) {
	for _, d := range diagrams {
		if d != nil && d.op == branch && (guard == nil || compareGuards(d.a, guard) < 0) {
			guard = d.a
		}
	}
	return guard
}

// branches returns what a diagram is once the earliest guard is known. A diagram that tests the same
// guard loses that case, which is merging (Definition 18).
func branches(d, guard *node) (left, right *node) {
	if d != nil && d.op == branch && d.a == guard {
		return d.b, d.c
	}
	return d, d
}

// choose is left where the condition holds and right elsewhere. It interleaves the cases of all three
// in the order of their guards, which is phase reordering (Definitions 14 and 17).
func (s *store) choose(condition, left, right *node) *node {
	switch {
	case condition == s.yes, left == right:
		return left
	case condition == s.no:
		return right
	case left == s.yes && right == s.no:
		return condition
	}
	problem := [3]*node{condition, left, right}
	if known := s.chosen[problem]; known != nil {
		return known
	}
	s.enter()
	guard := earliest(condition, left, right)
	c1, c2 := branches(condition, guard)
	l1, l2 := branches(left, guard)
	r1, r2 := branches(right, guard)
	result := s.test(guard, s.choose(c1, l1, r1), s.choose(c2, l2, r2))
	s.chosen[problem] = result
	s.leave()
	return result
}

// build applies an operator to one or two diagrams, and moves their cases out of it.
func (s *store) build(op operator, a, b *node) *node {
	problem := key{op: op, a: a, b: b}
	guard := earliest(a, b)
	if guard == nil {
		return s.intern(problem)
	}
	if known := s.mapped[problem]; known != nil {
		return known
	}
	s.enter()
	a1, a2 := branches(a, guard)
	b1, b2 := branches(b, guard)
	result := s.test(guard, s.build(op, a1, b1), s.build(op, a2, b2))
	s.mapped[problem] = result
	s.leave()
	return result
}

// isLeft is the condition under which a diagram of neutral terms of a sum type is a left injection.
func (s *store) isLeft(d *node) *node {
	if d.op != branch {
		return s.literal(d)
	}
	if s.conditions[d] == nil {
		s.enter()
		s.conditions[d] = s.choose(s.literal(d.a), s.isLeft(d.b), s.isLeft(d.c))
		s.leave()
	}
	return s.conditions[d]
}

// assume settles the guards for which side gives yes or no, from now on.
func (s *store) assume(side func(guard *node) *node) {
	s.assumedSide = side
	clear(s.conditions)
}

func (s *store) literal(guard *node) *node {
	if side := s.assumedSide(guard); side != nil {
		return side
	}
	if guard.rank == 0 {
		s.guards++
		guard.rank = s.guards
	}
	return s.test(guard, s.yes, s.no)
}

// close makes a λ of its body, and moves out every case that does not mention its variable.
// The order of guards has already put those first.
func (s *store) close(level int32, body *node) *node {
	problem := key{op: lambda, number: level, a: body}
	if s.mapped[problem] == nil {
		s.enter()
		if body.op == branch && body.a.level < level {
			s.mapped[problem] = s.test(body.a, s.close(level, body.b), s.close(level, body.c))
		} else {
			s.mapped[problem] = s.abstract(level, body)
		}
		s.leave()
	}
	return s.mapped[problem]
}
