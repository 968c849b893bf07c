package kit

import (
	"slices"
	"sync/atomic"
)

// A Kind tells namespaces apart. Translations carry names across, so calculi share kinds.
type Kind string

const (
	Variable     Kind = "variable"
	Covariable   Kind = "covariable"
	TypeVariable Kind = "type variable"
)

// A Name is a variable of some kind.
type Name struct {
	Kind Kind
	Text string
}

func (n Name) bit() uint64 {
	hash := uint64(0)
	for i := range len(n.Text) {
		hash = hash*37 + uint64(n.Text[i])
	}
	return 1 << (hash % 64)
}

// Term returns the leaf that fills a name's slot.
func (n Name) Term() *Term { return &Term{Name: n, size: 1, depth: 1, names: n.bit()} }

// A Term is a form with its slots filled, or else a name. It never changes once built.
type Term struct {
	Form *Form   // nil for a name
	Args []*Term // in the order of the form's notation
	Name Name

	size, depth int32
	position    int    // one more than the offset in the source; zero if it has none
	names       uint64 // a Bloom filter of the names inside, to prune searches

	// The last systems found to have no urgent redex here, no head redex, and no redex at all.
	settled, headNormal, normal atomic.Pointer[System]

	summarised atomic.Pointer[summary]
	verdict    atomic.Uint32
}

// New fills the form's slots.
func (f *Form) New(args ...*Term) *Term {
	if len(args) != len(f.slots) {
		panic("kit: wrong number of arguments for " + f.Name)
	}
	return node(f, args)
}

func node(f *Form, args []*Term) *Term {
	t := &Term{Form: f, Args: args, size: 1}
	for _, arg := range args {
		t.size += arg.size
		t.depth = max(t.depth, arg.depth)
		t.names |= arg.names
	}
	t.depth++
	if t.depth > MaxDepth {
		exceed("the term is nested more than %d deep", MaxDepth)
	}
	if t.size > MaxSize {
		exceed("the term has more than %d nodes", MaxSize)
	}
	return t
}

// Is reports whether t has one of the named forms.
func (t *Term) Is(forms ...string) bool {
	return t.Form != nil && slices.Contains(forms, t.Form.Name)
}

// IsName reports whether t is a bare name.
func (t *Term) IsName() bool { return t.Form == nil }

// Size counts forms and names.
func (t *Term) Size() int { return int(t.size) }

// With returns t with one slot replaced.
func (t *Term) With(slot int, arg *Term) *Term {
	if t.Args[slot] == arg {
		return t
	}
	args := slices.Clone(t.Args)
	args[slot] = arg
	return t.rebuilt(args)
}

// Map applies f to every slot, names included. It does nothing to avoid capture.
func (t *Term) Map(f func(slot int, arg *Term) *Term) *Term {
	var args []*Term
	for slot, arg := range t.Args {
		if mapped := f(slot, arg); mapped != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[slot] = mapped
		}
	}
	if args == nil {
		return t
	}
	return t.rebuilt(args)
}

func (t *Term) rebuilt(args []*Term) *Term {
	u := node(t.Form, args)
	u.position = t.position
	return u
}

// Walk visits t and everything in it, outermost first.
func (t *Term) Walk(visit func(*Term)) {
	visit(t)
	for _, arg := range t.Args {
		arg.Walk(visit)
	}
}
