package kit

import (
	"slices"
	"strconv"
	"strings"
)

// Declared lists the names that t binds when it stands in a binding slot.
func (t *Term) Declared() []Name {
	if t.IsName() {
		return []Name{t.Name}
	}
	return t.declaredBy(t.Form.exports)
}

// Bound lists the names that t binds in one of its slots.
func (t *Term) Bound(slot int) []Name { return t.declaredBy(t.Form.slots[slot].scope) }

func (t *Term) declaredBy(slots []int) []Name {
	var names []Name
	for _, slot := range slots {
		names = append(names, t.Args[slot].Declared()...)
	}
	return names
}

// hides reports whether x cannot be free in a slot, being its binder or bound there.
func (t *Term) hides(slot int, x Name) bool {
	s := &t.Form.slots[slot]
	return s.binder && t.Args[slot].IsName() || t.declares(s.scope, x)
}

func (t *Term) declares(slots []int, x Name) bool {
	for _, slot := range slots {
		if binder := t.Args[slot]; binder.IsName() && binder.Name == x || !binder.IsName() && binder.declares(binder.Form.exports, x) {
			return true
		}
	}
	return false
}

// HasFree reports whether x occurs free in t.
func (t *Term) HasFree(x Name) bool { return t.hasFree(x, x.bit()) }

func (t *Term) hasFree(x Name, bit uint64) bool {
	if t.names&bit == 0 {
		return false
	}
	if t.IsName() {
		return t.Name == x
	}
	if s := t.summary(); s != nil {
		return slices.Contains(s.free, x)
	}
	for slot, arg := range t.Args {
		if !t.hides(slot, x) && arg.hasFree(x, bit) {
			return true
		}
	}
	return false
}

// Free lists the free names of t in order of appearance.
func (t *Term) Free() []Name {
	var free []Name
	seen := map[Name]bool{}
	t.scan(func(*Form) {}, func(x Name, binder int) {
		if binder < 0 && !seen[x] {
			seen[x] = true
			free = append(free, x)
		}
	})
	return free
}

// scan visits each form, and each occurrence of a name with its de Bruijn level, or -1 if free.
func (t *Term) scan(form func(*Form), occurrence func(x Name, binder int)) {
	levels := map[Name][]int{}
	depth := 0
	var visit func(t *Term)
	visit = func(t *Term) {
		if t.IsName() {
			if binders := levels[t.Name]; len(binders) > 0 {
				occurrence(t.Name, binders[len(binders)-1])
			} else {
				occurrence(t.Name, -1)
			}
			return
		}
		form(t.Form)
		for slot, arg := range t.Args {
			if t.Form.slots[slot].binder && arg.IsName() {
				continue
			}
			bound := t.Bound(slot)
			for _, x := range bound {
				levels[x] = append(levels[x], depth)
				depth++
			}
			visit(arg)
			for _, x := range bound {
				levels[x] = levels[x][:len(levels[x])-1]
				depth--
			}
		}
	}
	visit(t)
}

// Key is the same for two terms of a calculus exactly when they differ only in bound names.
func (t *Term) Key() string {
	var key strings.Builder
	t.scan(func(f *Form) {
		key.WriteString(f.Name)
		key.WriteByte(' ')
	}, func(x Name, binder int) {
		if binder < 0 {
			key.WriteString("$" + x.Text + " ")
		} else {
			key.WriteString("#" + strconv.Itoa(binder) + " ")
		}
	})
	return key.String()
}

// Equal reports whether t and u differ only in bound names.
func (t *Term) Equal(u *Term) bool {
	return t == u || t.size == u.size && t.Form == u.Form && t.Key() == u.Key()
}
