package kit

import (
	"slices"
	"strconv"
)

// A unifier solves equations between types. Type variables that the user wrote are rigid.
type unifier struct {
	solved   map[*Term]*Term
	trail    []*Term        // the keys of solved, oldest first, so that a search can back up
	embedded map[*Term]bool // the unknowns that some solution mentions
	rank     map[*Term]int  // the longest chain of unknowns that leads to each
	forms    map[string]*Form
	classes  map[*meta]*Form
	unknowns int
	supply   *Supply
	work     int
}

func newUnifier(supply *Supply) unifier {
	return unifier{
		solved: map[*Term]*Term{}, embedded: map[*Term]bool{}, rank: map[*Term]int{},
		forms: map[string]*Form{}, classes: map[*meta]*Form{}, supply: supply,
	}
}

func (u *unifier) charge() {
	if u.work++; u.work > maxTypingWork {
		exceed("type inference takes more than %d steps", maxTypingWork)
	}
}

func (u *unifier) unknown(sort string) *Term {
	if u.forms[sort] == nil {
		u.forms[sort] = &Form{Name: "unknown", Sort: sort, layout: layout{role: unknown}}
	}
	u.unknowns++
	return marker(u.forms[sort], "?"+strconv.Itoa(u.unknowns))
}

// unknownOf returns an unknown that only the types which a metavariable stands for can solve.
func (u *unifier) unknownOf(m *meta) *Term {
	t := u.unknown(m.sort)
	if m.has != nil {
		if u.classes[m] == nil {
			u.classes[m] = &Form{Name: "unknown", Sort: m.sort, layout: layout{role: unknown, class: m}}
		}
		t.Form = u.classes[m]
	}
	return t
}

// admits reports whether a type is of the sort and class of an unknown.
func admits(open, t *Term) bool {
	class := open.Form.class
	if class != nil && isUnknown(t) {
		return t.Form.class == class
	}
	return open.Form.Sort == t.Form.Sort && (class == nil || class.has(t))
}

func isUnknown(t *Term) bool { return t.Form != nil && t.Form.role == unknown }

func (u *unifier) solve(t, solution *Term) {
	u.solved[t] = solution
	u.trail = append(u.trail, t)
}

func (u *unifier) undo(mark int) {
	for _, t := range u.trail[mark:] {
		delete(u.solved, t)
	}
	u.trail = u.trail[:mark]
}

func (u *unifier) head(t *Term) *Term {
	for u.charge(); u.solved[t] != nil; u.charge() {
		t = u.solved[t]
	}
	return t
}

// unify makes a and b equal, or changes nothing.
func (u *unifier) unify(a, b *Term) bool {
	mark := len(u.trail)
	if !u.equate(a, b, nil, 0) {
		u.undo(mark)
		return false
	}
	return true
}

// equate works under the quantifiers that bind local, which no unknown may come to mention.
func (u *unifier) equate(a, b *Term, local []Name, depth int) bool {
	checkTypeDepth(depth)
	a, b = u.head(a), u.head(b)
	// Solving the less used of two unknowns keeps chains of solutions short.
	if isUnknown(b) && (!isUnknown(a) || u.rank[a] >= u.rank[b]) {
		a, b = b, a
	}
	if isUnknown(a) && isUnknown(b) && a.Form.class != nil && b.Form.class == nil {
		a, b = b, a
	}
	switch {
	case a == b:
		return true
	case a.IsName() || b.IsName():
		return a.Form == b.Form && a.Name == b.Name
	case isUnknown(a):
		if !admits(a, b) || u.occurs(a, local, b) {
			return false
		}
		if u.solve(a, b); isUnknown(b) {
			u.rank[b] = max(u.rank[b], u.rank[a]+1)
		}
		return true
	case a.Form != b.Form:
		return false
	}
	if a.Form.Binds != "" {
		left, right, bound, ok := Align(u.resolve(a), u.resolve(b), u.supply)
		if !ok {
			return false
		}
		a, b, local = left, right, slices.Concat(local, bound)
	}
	for slot := range a.Args {
		if !u.equate(a.Args[slot], b.Args[slot], local, depth+1) {
			return false
		}
	}
	return true
}

func checkTypeDepth(depth int) {
	if depth > MaxDepth {
		exceed("a type is nested more than %d deep", MaxDepth)
	}
}

// occurs reports whether t, about to become the target's solution, mentions it or a local name.
func (u *unifier) occurs(target *Term, local []Name, t *Term) bool {
	// Most unknowns are in no solution yet. Not searching solutions for them keeps long spines linear.
	throughSolutions := u.embedded[target] || len(local) > 0
	seen := map[*Term]bool{}
	for pending := []*Term{t}; len(pending) > 0; {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if t == target || t.IsName() && slices.Contains(local, t.Name) {
			return true
		}
		if seen[t] {
			continue
		}
		seen[t] = true
		u.work += 10 // a map entry costs that much more than a step
		pending = append(pending, t.Args...)
		if isUnknown(t) {
			u.embedded[t] = true
			if solution := u.solved[t]; solution != nil && throughSolutions {
				pending = append(pending, solution)
			}
		}
	}
	return false
}

// resolve replaces the solved unknowns in t.
func (u *unifier) resolve(t *Term) *Term { return u.resolver(func(t *Term) *Term { return t })(t) }

// resolver returns a function that visits what its arguments share only once.
func (u *unifier) resolver(unsolved func(*Term) *Term) func(*Term) *Term {
	done := map[*Term]*Term{}
	var visit func(t *Term, depth int) *Term
	visit = func(t *Term, depth int) *Term {
		checkTypeDepth(depth)
		if t = u.head(t); isUnknown(t) {
			return unsolved(t)
		}
		if done[t] == nil {
			u.work += 10
			done[t] = t.Map(func(_ int, arg *Term) *Term { return visit(arg, depth+1) })
		}
		return done[t]
	}
	return func(t *Term) *Term { return visit(t, 0) }
}

// grounder returns a function that resolves a type, and solves each unknown that is left with a type variable of its own.
func (in *inference) grounder() func(*Term) *Term {
	return in.resolver(func(open *Term) *Term {
		for _, f := range in.calculus.grammar().bySort[open.Form.Sort] {
			isAtom := len(f.slots) == 1 && f.slots[0].space != nil && f.Expand == nil
			if isAtom && admits(open, f.New(Name{}.Term())) {
				in.solve(open, f.New(in.nextTypeVariable(f.slots[0].space).Term()))
				return in.solved[open]
			}
		}
		return open
	})
}

func (in *inference) nextTypeVariable(space *Namespace) Name {
	first := 'a'
	if space.Accept != nil && !space.Accept("a") {
		first = 'A'
	}
	letter := first + rune(in.letters%26)
	in.letters++
	return in.supply.Fresh(Name{space.Kind, string(letter)})
}
