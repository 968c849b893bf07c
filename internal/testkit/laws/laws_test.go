package laws

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
)

// A witness collects the errors that would fail a test.
type witness struct {
	testing.TB
	errors string
}

func (w *witness) Errorf(format string, args ...any) { w.errors += fmt.Sprintf(format, args...) }

func TestRules(t *testing.T) {
	Rules(t, pure.Lambda)
	for want, change := range map[string]func(*kit.Definition){
		"no example uses eta": func(d *kit.Definition) {
			d.Reductions = append(d.Reductions, kit.Rule{Name: "eta", Left: "λx.t x", Right: "t"})
		},
		"no example uses ax":    func(d *kit.Definition) { d.Typing = append(d.Typing, d.Typing[0]) },
		"and not\n  : y : a":    func(d *kit.Definition) { d.Reductions = d.Reductions[1:] },
		"no example uses coded": func(*kit.Definition) {},
	} {
		d := pure.Lambda.Definition
		d.Reductions, d.Typing = slices.Clone(d.Reductions), slices.Clone(d.Typing)
		change(&d)
		w := &witness{TB: t}
		if Rules(w, kit.Define(d), "coded"); !strings.Contains(w.errors, want) {
			t.Errorf("%q is not among the errors: %s", want, w.errors)
		}
	}
}

func TestTally(t *testing.T) {
	for _, test := range []struct {
		counted, seen int
		fails         bool
	}{{8, 10, false}, {7, 10, true}, {0, 0, true}} {
		w := &witness{}
		t.Run(fmt.Sprint(test), func(t *testing.T) {
			w.TB = t
			tally := NewTally(w, 80)
			for i := range test.seen {
				tally.Counts(i < test.counted)
			}
		})
		if (w.errors != "") != test.fails {
			t.Errorf("%d of %d gives %q", test.counted, test.seen, w.errors)
		}
	}
}
