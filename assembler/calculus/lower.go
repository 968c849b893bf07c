package calculus

import (
	"cmp"
	"fmt"

	"github.com/fjam-vm/fjam/assembler/internal/terms"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

func init() {
	terms.Lower = func(file *source.File, strategy string) (*core.Program, error) {
		t, err := Parse(file.Name, []byte(file.Text))
		if err != nil {
			return nil, err
		}
		return t.lower(strategy)
	}
}

func (t Term) lower(strategy string) (_ *core.Program, err error) {
	defer t.home.file.explain(&err)
	defer kit.Recover(&err)
	if t, err = t.WithStrategy(strategy); err != nil {
		return nil, err
	}
	if c := t.home.calculus; t.home.settings.Strategy == kit.Unrestricted {
		t = t.under(c.Strategies[0])
	}
	backend := lower.For(t.Calculus())
	if backend == nil {
		return nil, fmt.Errorf("%s cannot be compiled", t.Calculus())
	}
	strategy = cmp.Or(backend.Strategy, t.home.calculus.Complete(t.home.settings).Strategy, strategy, "name")
	for t, err = t.Program(); err == nil && backend.Via != ""; backend = lower.For(backend.Via) {
		t, err = t.Translate(backend.Via, TranslateOptions{Strategy: strategy})
	}
	if err != nil {
		return nil, err
	}
	return backend.Program(t.home.file.Name, t.node, t.home.calculus.Complete(t.home.settings), core.StrategyNamed(strategy).Mode()), nil
}
