package canonical

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// reflect η-expands a diagram of neutral terms, by their type, into a value.
func (ev *evaluator) reflect(ofType *kit.Term, d *node) *value {
	part := func(side int, op operator) *value {
		return later(func() *value { return ev.reflect(ofType.Args[side], ev.build(op, d, nil)) })
	}
	switch ofType.Form.Name {
	case "function":
		return &value{call: func(v *value) *value {
			return ev.reflect(ofType.Args[1], ev.build(apply, ev.whole(d, 0), ev.reify(ofType.Args[0], v)))
		}}
	case "product":
		return &value{left: part(0, first), right: part(1, second)}
	case "tensor":
		return &value{left: part(0, leftFactor), right: part(1, rightFactor)}
	case "sum":
		return &value{isLeft: ev.isLeft(d), left: part(0, leftPayload), right: part(1, rightPayload)}
	case "unit type":
		return &value{}
	}
	return &value{neutral: d}
}

// reify reads a value back as a diagram of η-long values.
func (ev *evaluator) reify(ofType *kit.Term, v *value) *node {
	ev.enter()
	defer ev.leave()
	v = ev.force(v)
	switch ofType.Form.Name {
	case "function":
		ev.level++
		x := ev.reflect(ofType.Args[0], ev.intern(key{op: open, number: ev.level}))
		result := ev.close(ev.level, ev.reify(ofType.Args[1], ev.apply(v, x)))
		ev.level--
		return result
	case "product":
		return ev.reifyBoth(pair, ofType, v)
	case "tensor":
		return ev.reifyBoth(tuple, ofType, v)
	case "unit type":
		return ev.intern(key{op: unit})
	case "sum":
		var left, right *node
		isLeft := ev.condition(v, 1)
		if isLeft != ev.no {
			left = ev.build(inl, ev.reify(ofType.Args[0], v.left), nil)
		}
		if isLeft != ev.yes {
			right = ev.build(inr, ev.reify(ofType.Args[1], v.right), nil)
		}
		return ev.choose(isLeft, left, right)
	}
	return ev.whole(v.neutral, 0)
}

func (ev *evaluator) reifyBoth(op operator, ofType *kit.Term, v *value) *node {
	left := ev.whole(ev.reify(ofType.Args[0], v.left), 0)
	right := ev.whole(ev.reify(ofType.Args[1], v.right), 0)
	return ev.build(op, left, right)
}
