package canonical

// An outline is a normal form in which large diagrams are opaque, so that what is built on them does
// not copy their cases. What is passed to a call or inspected is hidden at once, which two terms do
// at the same places. The branches of a case keep this many cases, so that those can be reordered.
const nestedCases = 3

// whole hides a diagram in an outline, if it is more than some cases deep.
func (ev *evaluator) whole(d *node, cases int32) *node {
	if !ev.isOutline || d.cases <= cases {
		return d
	}
	ev.leftWhole = true
	return ev.intern(key{op: opaque, a: d})
}

// condition is whole for the condition under which a sum is a left injection, which becomes one guard.
func (ev *evaluator) condition(sum *value, cases int32) *node {
	if hidden := ev.whole(sum.isLeft, cases); hidden != sum.isLeft {
		return ev.literal(hidden)
	}
	return sum.isLeft
}
