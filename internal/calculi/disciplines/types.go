package disciplines

import (
	"math"
	"slices"
)

// A typ is a head applied to arguments, or else a function. It is β-normal but for solved unknowns.
type typ struct {
	head *head
	args []*typ

	parameter *head
	body      *typ
}

// A head is a connective, a type variable or an unknown.
type head struct {
	kind       *kind
	connective *connective
	name       string
	// level counts the patterns around it that bind types. An unknown may mention variables up to its own.
	level     int
	isUnknown bool
	solution  *typ
}

// innermost is the level of a variable that a type binds, which no unknown may mention.
const innermost = math.MaxInt

func boundVariable(name string, k *kind) *head { return &head{kind: k, name: name, level: innermost} }

func unknown(k *kind, level int) *typ {
	return &typ{head: &head{kind: k, level: level, isUnknown: true}}
}

func (t *typ) isFlexible() bool { return t.head != nil && t.head.isUnknown }

func (t *typ) isVariable() bool {
	return t.head != nil && !t.head.isUnknown && t.head.connective == nil && len(t.args) == 0
}

func (t *typ) kind() *kind {
	if t.head == nil {
		return &kind{from: t.parameter.kind, to: t.body.kind()}
	}
	k := t.head.kind
	for range t.args {
		k = k.find().to
	}
	return k
}

// A unifier solves equations between types up to βη. It solves an unknown that is applied to distinct
// variables at once, and puts any other off in the hope that something else solves it.
type unifier struct {
	meter
	postponed [][2]*typ
	guessing  bool
}

func (u *unifier) resolve(t *typ) *typ {
	for t.isFlexible() && t.head.solution != nil {
		u.enter()
		if next := t.head.solution; next.isFlexible() && next.head.solution != nil && len(next.args) == 0 {
			t.head.solution = next.head.solution
		}
		t = u.apply(t.head.solution, t.args...)
		u.leave()
	}
	return t
}

func (u *unifier) apply(f *typ, args ...*typ) *typ {
	for i, arg := range args {
		if f.head != nil {
			return &typ{head: f.head, args: slices.Concat(f.args, args[i:])}
		}
		f = u.substitute(f.body, map[*head]*typ{f.parameter: arg})
	}
	return f
}

func (u *unifier) substitute(t *typ, values map[*head]*typ) *typ {
	u.enter()
	defer u.leave()
	if t = u.resolve(t); t.head == nil {
		x := boundVariable(t.parameter.name, t.parameter.kind)
		hidden := values[t.parameter]
		values[t.parameter] = &typ{head: x}
		body := u.substitute(t.body, values)
		values[t.parameter] = hidden
		return &typ{parameter: x, body: body}
	}
	args := make([]*typ, len(t.args))
	for i, arg := range t.args {
		args[i] = u.substitute(arg, values)
	}
	if value := values[t.head]; value != nil {
		return u.apply(value, args...)
	}
	return &typ{head: t.head, args: args}
}

func (u *unifier) unify(a, b *typ) bool {
	u.enter()
	defer u.leave()
	a, b = u.resolve(a), u.resolve(b)
	switch {
	case a == b:
		return true
	case a.head == nil || b.head == nil:
		x := &typ{head: boundVariable("X", a.kind().find().from)}
		return u.unify(u.apply(a, x), u.apply(b, x))
	case a.head == b.head && (!a.head.isUnknown || len(a.args) == 0 || u.guessing):
		return slices.EqualFunc(a.args, b.args, u.unify)
	case a.head != b.head && u.isPattern(a):
		return u.solve(a, b)
	case a.head != b.head && u.isPattern(b):
		return u.solve(b, a)
	case (a.isFlexible() || b.isFlexible()) && !u.guessing:
		u.postponed = append(u.postponed, [2]*typ{a, b})
		return true
	case a.isFlexible():
		return u.solve(a, b)
	case b.isFlexible():
		return u.solve(b, a)
	}
	return a.head.connective != nil && a.head.connective == b.head.connective &&
		u.unifyKinds(a.head.kind, b.head.kind) && slices.EqualFunc(a.args, b.args, u.unify)
}

// isPattern reports whether an equation for t has a best solution.
func (u *unifier) isPattern(t *typ) bool {
	if !t.isFlexible() {
		return false
	}
	var seen []*head
	for _, arg := range t.args {
		if arg = u.resolve(arg); !arg.isVariable() || arg.head.level <= t.head.level || slices.Contains(seen, arg.head) {
			return false
		}
		seen = append(seen, arg.head)
	}
	return true
}

// A solver builds the solution for one unknown.
type solver struct {
	*unifier
	target  *head
	renamed map[*head]*head
	passed  []*head // the variables among the unknown's arguments
}

// solve abstracts t over those arguments of the unknown that are variables, and ignores the others.
func (u *unifier) solve(flexible, t *typ) bool {
	s := solver{unifier: u, target: flexible.head, renamed: map[*head]*head{}}
	var parameters []*head
	for _, arg := range flexible.args {
		x := boundVariable("X", arg.kind())
		if arg = u.resolve(arg); arg.isVariable() && s.renamed[arg.head] == nil {
			x.name, s.renamed[arg.head], s.passed = arg.head.name, x, append(s.passed, arg.head)
		}
		parameters = append(parameters, x)
	}
	body := s.copy(t)
	if body != nil {
		flexible.head.solution = abstract(parameters, body)
	}
	return body != nil
}

func abstract(parameters []*head, body *typ) *typ {
	for _, x := range slices.Backward(parameters) {
		body = &typ{parameter: x, body: body}
	}
	return body
}

// copy returns nil if t mentions the target, or a variable that the target cannot see.
func (s *solver) copy(t *typ) *typ {
	s.enter()
	defer s.leave()
	if t = s.resolve(t); t.head == nil {
		x, hidden := boundVariable(t.parameter.name, t.parameter.kind), s.renamed[t.parameter]
		s.renamed[t.parameter] = x
		body := s.copy(t.body)
		if s.renamed[t.parameter] = hidden; body == nil {
			return nil
		}
		return &typ{parameter: x, body: body}
	}
	result := &typ{head: t.head}
	switch {
	case t.head == s.target:
		return nil
	case s.renamed[t.head] != nil:
		result.head = s.renamed[t.head]
	case t.head.level > s.target.level && !t.head.isUnknown:
		return nil
	case t.head.level > s.target.level:
		s.moveOut(t.head)
		return s.copy(t)
	}
	for i, arg := range t.args {
		copied := s.copy(arg)
		if copied == nil && t.head.isUnknown {
			ignoreArgument(t, i)
			return s.copy(t)
		}
		if copied == nil {
			return nil
		}
		result.args = append(result.args, copied)
	}
	return result
}

// moveOut replaces an inner unknown with one of the target's level, applied to the variables that it could see.
func (s *solver) moveOut(inner *head) {
	outer := unknown(inner.kind, s.target.level)
	for _, x := range s.passed {
		if s.target.level < x.level && x.level <= inner.level {
			outer.head.kind, outer.args = &kind{from: x.kind, to: outer.head.kind}, slices.Insert(outer.args, 0, &typ{head: x})
		}
	}
	inner.solution = outer
}

// ignoreArgument makes the unknown at the head of t constant in one argument.
func ignoreArgument(t *typ, ignored int) {
	var parameters []*head
	for _, arg := range t.args {
		parameters = append(parameters, boundVariable("X", arg.kind()))
	}
	body := unknown(t.kind(), t.head.level)
	for i, x := range slices.Backward(parameters) {
		if i != ignored {
			body.head.kind, body.args = &kind{from: x.kind, to: body.head.kind}, slices.Insert(body.args, 0, &typ{head: x})
		}
	}
	t.head.solution = abstract(parameters, body)
}
