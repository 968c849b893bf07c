package kit

import (
	"strconv"
	"strings"
)

// A Supply hands out names that appear nowhere in the terms that it has been shown.
type Supply struct {
	unread []*Term // scanned only once a name is wanted, which most rewriting steps never do
	taken  map[Name]bool
	last   map[Name]int
	lone   map[Name]bool // names known to need no renaming
}

// NewSupply returns a supply that avoids every name in the terms, bound or free.
func NewSupply(avoid ...*Term) *Supply { return &Supply{unread: avoid} }

// supplyFor returns a supply for translating t. A name that t binds once and does not have free can
// clash with nothing, and knowing that saves a search of each binder's scope.
func supplyFor(t *Term) *Supply {
	s := NewSupply(t)
	s.lone = map[Name]bool{}
	t.Walk(func(t *Term) {
		for slot, arg := range t.Args {
			if t.Form.Binder(slot) && arg.IsName() {
				_, seen := s.lone[arg.Name]
				s.lone[arg.Name] = !seen
			}
		}
	})
	for _, x := range t.Free() {
		delete(s.lone, x)
	}
	return s
}

// Fresh returns hint if it is unused, and otherwise hint with a new number.
func (s *Supply) Fresh(hint Name) Name {
	if s.taken == nil {
		s.taken, s.last = map[Name]bool{}, map[Name]int{}
	}
	for _, t := range s.unread {
		t.eachName(func(x Name) { s.taken[x] = true })
	}
	s.unread = nil
	stem := Name{hint.Kind, strings.TrimRight(hint.Text, "0123456789")}
	if stem.Text == "" {
		stem.Text = hint.Text + "_"
	}
	for s.taken[hint] {
		s.last[stem]++
		hint.Text = stem.Text + strconv.Itoa(s.last[stem])
	}
	s.taken[hint] = true
	return hint
}
