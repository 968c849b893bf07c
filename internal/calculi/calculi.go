// Package calculi lists the calculi, and reads, translates and compiles the terms of any of them.
package calculi

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/fjam-vm/fjam/internal/calculi/classical"
	"github.com/fjam-vm/fjam/internal/calculi/disciplines"
	"github.com/fjam-vm/fjam/internal/calculi/family"
	"github.com/fjam-vm/fjam/internal/calculi/focused"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/calculi/negation"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
	"github.com/fjam-vm/fjam/internal/source"
)

// Nothing is defined until a calculus is wanted, so that other programs pay nothing at start-up.
var families = sync.OnceValue(func() []family.Family {
	return []family.Family{classical.Family(), disciplines.Family(), focused.Family(), negation.Family(), sums.Family()}
})

// All returns every calculus, with the translations between them.
var All = sync.OnceValue(func() *kit.Catalogue {
	calculi := []*kit.Calculus{pure.Lambda}
	var translations []kit.Translation
	for _, f := range families() {
		calculi = append(calculi, f.Calculi...)
		translations = append(translations, f.Translations...)
	}
	return kit.NewCatalogue(calculi, translations)
})

// Lookup finds a calculus by a name that a user gave.
func Lookup(name string) (*kit.Calculus, error) {
	if c := All().Lookup(name); c != nil {
		return c, nil
	}
	hint := cmp.Or(source.Suggest(name, slices.Values(All().Names())), "; the calculi are "+strings.Join(All().Names(), ", "))
	return nil, fmt.Errorf("unknown calculus %q%s", source.Abbreviate(name), hint)
}

func backendFor(calculus string) *lower.Backend {
	for _, f := range families() {
		for _, backend := range f.Backends {
			if backend.Calculus == calculus {
				return &backend
			}
		}
	}
	return nil
}
