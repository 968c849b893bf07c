package kit

import (
	"maps"
	"slices"
	"sync"
)

// A Catalogue finds calculi by name, and routes between them.
type Catalogue struct {
	calculi      map[string]*Calculus
	translations []*Translation
}

// NewCatalogue joins calculi by translations. Of two routes that are as short, the one whose
// translations come first is taken.
func NewCatalogue(calculi []*Calculus, translations []Translation) *Catalogue {
	c := &Catalogue{calculi: map[string]*Calculus{}}
	for _, calculus := range calculi {
		if c.calculi[calculus.Name] != nil {
			panic("kit: two calculi are named " + calculus.Name)
		}
		c.calculi[calculus.Name] = calculus
	}
	for _, tr := range translations {
		c.resolve(&tr)
		c.translations = append(c.translations, &tr)
	}
	return c
}

func (c *Catalogue) resolve(tr *Translation) {
	tr.Source, tr.Target = c.calculi[tr.From], c.calculi[tr.To]
	tr.clauses = sync.OnceValue(tr.readClauses)
	for i := range tr.stages {
		c.resolve(&tr.stages[i])
	}
}

// Lookup returns the calculus of that name, or nil.
func (c *Catalogue) Lookup(name string) *Calculus { return c.calculi[name] }

// Names lists the calculi alphabetically.
func (c *Catalogue) Names() []string { return slices.Sorted(maps.Keys(c.calculi)) }

// Route finds a shortest chain of translations that ends in the variant, if one is given. It tries
// each of the strategies in turn, then any. It returns false if there is no chain.
func (c *Catalogue) Route(from, to, variant string, strategies ...string) ([]*Translation, bool) {
	if from == to && variant == "" {
		return nil, true
	}
	for _, strategy := range append(slices.Clone(strategies), "") {
		routes := map[string][]*Translation{from: nil}
		for queue := []string{from}; len(queue) > 0; queue = queue[1:] {
			for _, tr := range c.translations {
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
