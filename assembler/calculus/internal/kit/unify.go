package kit

import (
	"slices"
	"strconv"
)

// A unifier solves equations between types. Type variables that the user wrote are rigid.
type unifier struct {
	solved   map[*Term]*Term
	trail    []*Term // the keys of solved, oldest first, so that a search can back up
	forms    map[string]*Form
	unknowns int
	supply   *Supply
	work     int
}

func newUnifier(supply *Supply) unifier {
	return unifier{solved: map[*Term]*Term{}, forms: map[string]*Form{}, supply: supply}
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
	if isUnknown(b) {
		a, b = b, a
	}
	switch {
	case a == b:
		return true
	case a.IsName() || b.IsName():
		return a.Form == b.Form && a.Name == b.Name
	case isUnknown(a):
		if a.Form.Sort != b.Form.Sort || u.mentions(b, a, local, map[*Term]bool{}, depth) {
			return false
		}
		u.solve(a, b)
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

// mentions is the occurs check. Types share parts, so it visits each only once.
func (u *unifier) mentions(t, target *Term, local []Name, seen map[*Term]bool, depth int) bool {
	checkTypeDepth(depth)
	if t = u.head(t); t == target || t.IsName() && slices.Contains(local, t.Name) {
		return true
	}
	if len(t.Args) == 0 || seen[t] {
		return false
	}
	seen[t] = true
	u.work += 10 // a map entry costs that much more than a step
	return slices.ContainsFunc(t.Args, func(arg *Term) bool { return u.mentions(arg, target, local, seen, depth+1) })
}

// resolve replaces the solved unknowns in t.
func (u *unifier) resolve(t *Term) *Term { return u.resolveWith(t, func(t *Term) *Term { return t }) }

func (u *unifier) resolveWith(t *Term, unsolved func(*Term) *Term) *Term {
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
	return visit(t, 0)
}

// ground resolves t, and solves each unknown that is left with a type variable of its own.
func (u *unifier) ground(g *grammar, t *Term, letters *int) *Term {
	return u.resolveWith(t, func(open *Term) *Term {
		for _, f := range g.bySort[open.Form.Sort] {
			if len(f.slots) == 1 && f.slots[0].space != nil && f.Expand == nil {
				first := 'a'
				if accept := f.slots[0].space.Accept; accept != nil && !accept("a") {
					first = 'A'
				}
				name := u.supply.Fresh(Name{f.slots[0].space.Kind, string(first + rune(*letters%26))})
				*letters++
				u.solve(open, f.New(name.Term()))
				return u.solved[open]
			}
		}
		return open
	})
}
