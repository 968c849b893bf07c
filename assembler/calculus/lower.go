package calculus

import (
	"cmp"
	"fmt"

	"github.com/fjam-vm/fjam/assembler/calculus/internal/kit"
	"github.com/fjam-vm/fjam/assembler/calculus/internal/lower"
	"github.com/fjam-vm/fjam/assembler/internal/core"
)

// Lower is the first half of assembler.Compile, which is what hosts should call.
func (t Term) Lower(strategy string) (_ *core.Program, err error) {
	defer t.home.file.explain(&err)
	defer kit.Recover(&err)
	if t, err = t.WithStrategy(strategy); err != nil {
		return nil, err
	}
	backend := lower.For(t.Calculus())
	if backend == nil {
		return nil, fmt.Errorf("%s cannot be compiled", t.Calculus())
	}
	strategy = cmp.Or(backend.Strategy, strategy, t.home.calculus.Complete(t.home.settings).Strategy, "name")
	for t, err = t.Program(); err == nil && backend.Via != ""; backend = lower.For(backend.Via) {
		t, err = t.Translate(backend.Via, TranslateOptions{Strategy: strategy})
	}
	if err != nil {
		return nil, err
	}
	name := ""
	if t.home.file != nil {
		name = t.home.file.Name
	}
	return backend.Program(name, t.node, t.home.calculus.Complete(t.home.settings), core.StrategyNamed(strategy).Mode()), nil
}
