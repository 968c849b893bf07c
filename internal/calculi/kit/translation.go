package kit

import (
	"cmp"
	"slices"
	"sync"
)

// A Translation maps one calculus into another, by equations or by Go code.
type Translation struct {
	From, To string
	// Strategy is the one that the translation fixes, if it fixes one.
	Strategy string
	// Variant, if set, makes the translation one that is used only when asked for by that name.
	Variant string
	// Prepare, if set, rewrites the source first.
	Prepare func(source *Calculus, t *Term) *Term
	// Functions are the equations. A term goes to the first for its sort that takes no more arguments.
	Functions []Function
	// Compute replaces Functions where equations will not do.
	Compute func(source, target *Calculus, t *Term) (*Term, error)

	clauses func() map[string][]clause
}

// A Function is defined by cases on a source term, and may also take terms or names of the target.
type Function struct {
	Name     string
	From, To string   // sorts
	With     []string // target metavariables for the further arguments
	// Cases pair a source template with a target one, in which f(t) and f(t | k) call a function
	// on the source metavariable t. The first that matches is used, as a [Rule] would be.
	Cases [][2]string
}

type clause struct{ left, right *Term }

var translations []*Translation

// Translate registers a translation.
func Translate(t Translation) *Translation {
	t.clauses = sync.OnceValue(t.readClauses)
	translations = append(translations, &t)
	return &t
}

// Compose registers one translation after another as a single step, which routes then prefer to
// any other chain between the same calculi.
func Compose(first, second *Translation) *Translation {
	return Translate(Translation{
		From: first.From, To: second.To, Strategy: cmp.Or(first.Strategy, second.Strategy),
		Compute: func(_, _ *Calculus, t *Term) (*Term, error) {
			t, err := first.Apply(t)
			if err != nil {
				return nil, err
			}
			return second.Apply(t)
		},
	})
}

func (tr *Translation) readClauses() map[string][]clause {
	clauses := map[string][]clause{}
	for _, f := range tr.Functions {
		for _, c := range f.Cases {
			left, right := calculi[tr.From].template(c[0], nil, f.From), calculi[tr.To].template(c[1], tr.Functions, f.To)
			clauses[f.Name] = append(clauses[f.Name], clause{left, right})
		}
	}
	return clauses
}

// Apply translates a term or a type.
func (tr *Translation) Apply(t *Term) (result *Term, err error) {
	defer Recover(&err)
	source, target := Lookup(tr.From), Lookup(tr.To)
	if tr.Prepare != nil {
		t = tr.Prepare(source, t)
	}
	if tr.Compute != nil {
		if result, err = tr.Compute(source, target, t); err != nil {
			return nil, err
		}
		return target.Respell(result), nil
	}
	for _, f := range tr.Functions {
		if f.From == t.Form.Sort && len(f.With) == 0 {
			return target.Respell(tr.call(f.Name, t, nil, supplyFor(t))), nil
		}
	}
	return nil, ErrorAt(t, article(t.Form.Sort)+" on its own has no translation into "+tr.To)
}

func (tr *Translation) call(name string, t *Term, extra []*Term, supply *Supply) *Term {
	source := calculi[tr.From]
	f := &tr.Functions[slices.IndexFunc(tr.Functions, func(f Function) bool { return f.Name == name })]
	for _, c := range tr.clauses()[name] {
		if m := source.match(c.left, t, supply, extra...); m != nil {
			for i, letter := range f.With {
				m.Set(letter, extra[i])
			}
			m.call = func(name string, t *Term, extra []*Term) *Term { return tr.call(name, t, extra, supply) }
			return m.instantiate(c.right)
		}
	}
	panic(ErrorAt(t, source.Show(t)+" has no translation into "+tr.To))
}

// Route finds a shortest chain of translations that ends in the variant, if one is given. It tries
// each of the strategies in turn, then any. It returns false if there is no chain.
func Route(from, to, variant string, strategies ...string) ([]*Translation, bool) {
	Load()
	if from == to && variant == "" {
		return nil, true
	}
	for _, strategy := range append(slices.Clone(strategies), "") {
		routes := map[string][]*Translation{from: nil}
		for queue := []string{from}; len(queue) > 0; queue = queue[1:] {
			for _, tr := range translations {
				if tr.From != queue[0] || strategy != "" && tr.Strategy != "" && tr.Strategy != strategy {
					continue
				}
				route := append(slices.Clone(routes[tr.From]), tr)
				if tr.To == to && tr.Variant == variant {
					return route, true
				}
				if _, seen := routes[tr.To]; !seen && tr.Variant == "" {
					routes[tr.To] = route
					queue = append(queue, tr.To)
				}
			}
		}
	}
	return nil, false
}
