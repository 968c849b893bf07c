package calculi

import (
	"cmp"
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/core"
)

// Lower compiles t to core terms, by way of other calculi if its own has no compiler.
// Literal asks for a program that is not to be optimised, and keeps every shift that it can.
func (t Term) Lower(strategy string, literal bool) (_ *core.Program, err error) {
	defer t.Home.Explain(&err)
	defer kit.Recover(&err)
	if t, err = t.WithStrategy(strategy); err != nil {
		return nil, err
	}
	c := t.Home.Calculus
	if t.Home.Settings.Strategy == kit.Unrestricted {
		t = t.under(c.Strategies[0])
	}
	backend := backendFor(c.Name)
	if backend == nil {
		return nil, fmt.Errorf("%s cannot be compiled", c.Name)
	}
	strategy = cmp.Or(backend.Strategy, c.Complete(t.Home.Settings).Strategy, strategy, "name")
	for t, err = t.Program(); err == nil && backend.Via != ""; backend = backendFor(backend.Via) {
		t, err = t.Translate(backend.Via, strategy, "")
	}
	if err != nil {
		return nil, err
	}
	settings := t.Home.Calculus.Complete(t.Home.Settings)
	return backend.Program(t.Home.File.Name, t.Node, settings, core.StrategyNamed(strategy).Mode(), literal), nil
}
