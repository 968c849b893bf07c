package kit

import "slices"

// Substitute returns t{u/x}. If u is a name, it renames x wherever it is free. Otherwise it
// replaces the forms that consist of x alone.
func (t *Term) Substitute(x Name, u *Term) *Term {
	if t.IsName() {
		if t.Name == x {
			return u
		}
		return t
	}
	return t.Replace(x, []*Term{u}, func(site *Term) *Term {
		name := u
		if !u.IsName() {
			if len(site.Args) == 1 || site.Form.Occurrence {
				return u
			}
			if len(u.Args) != 1 || !u.Args[0].IsName() {
				panic(ErrorAt(site, "only a name can stand for "+x.Text+" in the form "+site.Form.Name))
			}
			name = u.Args[0]
		}
		return site.Map(func(slot int, arg *Term) *Term {
			if arg.IsName() && arg.Name == x && !site.hides(slot, x) {
				return name
			}
			return arg
		})
	})
}

// Replace rewrites, innermost first, each form that holds a free x directly in one of its slots.
// Binders are renamed so as not to capture what is free in the terms that rewrite will insert.
// Structural substitutions, such as that of λμ, are written with it.
func (t *Term) Replace(x Name, inserted []*Term, rewrite func(site *Term) *Term) *Term {
	r := replacement{x: x, bit: x.bit(), inserted: inserted, rewrite: rewrite}
	r.supply = NewSupply(append([]*Term{t, x.Term()}, inserted...)...)
	return r.in(t)
}

type replacement struct {
	x        Name
	bit      uint64
	inserted []*Term
	free     map[Name]bool
	supply   *Supply
	rewrite  func(*Term) *Term
}

func (r *replacement) in(t *Term) *Term {
	if t.names&r.bit == 0 || t.IsName() {
		return t
	}
	if s := t.summarised.Load(); s != nil && s != tooManyNames && !slices.Contains(s.free, r.x) {
		return t
	}
	for slot := range t.Args {
		for _, binder := range t.Form.slots[slot].scope {
			for _, y := range t.Args[binder].Declared() {
				if r.wouldCapture(y) && !t.hides(slot, r.x) && t.Args[slot].HasFree(r.x) {
					t = t.renameBinder(binder, y, r.supply.Fresh(y))
				}
			}
		}
	}
	isSite := false
	result := t.Map(func(slot int, arg *Term) *Term {
		if t.hides(slot, r.x) {
			return arg
		}
		isSite = isSite || arg.IsName() && arg.Name == r.x
		return r.in(arg)
	})
	if isSite {
		return r.rewrite(result)
	}
	return result
}

func (r *replacement) wouldCapture(y Name) bool {
	if r.free == nil {
		r.free = map[Name]bool{}
		for _, u := range r.inserted {
			for _, x := range u.freeInAnyOrder() {
				r.free[x] = true
			}
		}
	}
	return r.free[y]
}

// renameBinder renames a name that the given slot declares. The new name must be fresh.
func (t *Term) renameBinder(binder int, old, fresh Name) *Term {
	return t.Map(func(slot int, arg *Term) *Term {
		if slot == binder {
			return arg.redeclare(old, fresh)
		}
		for _, innermost := range slices.Backward(t.Form.slots[slot].scope) {
			if slices.Contains(t.Args[innermost].Declared(), old) {
				if innermost == binder {
					return arg.Substitute(old, fresh.Term())
				}
				break
			}
		}
		return arg
	})
}

func (t *Term) redeclare(old, fresh Name) *Term {
	if t.IsName() {
		return t.Substitute(old, fresh.Term())
	}
	for _, slot := range t.Form.exports {
		t = t.renameBinder(slot, old, fresh)
	}
	return t
}

// Align renames the binders at the roots of two terms of one form so that they agree, which lets
// their slots be compared. It also returns the names now bound, or false if their numbers differ.
func Align(t, u *Term, supply *Supply) (_, _ *Term, bound []Name, ok bool) {
	for slot := range t.Args {
		if !t.Form.slots[slot].binder {
			continue
		}
		left, right := t.Args[slot].Declared(), u.Args[slot].Declared()
		if len(left) != len(right) {
			return t, u, nil, false
		}
		for i := range left {
			fresh := supply.Fresh(left[i])
			t, u = t.renameBinder(slot, left[i], fresh), u.renameBinder(slot, right[i], fresh)
			bound = append(bound, fresh)
		}
	}
	return t, u, bound, true
}
