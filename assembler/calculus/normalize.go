package calculus

import (
	"context"
	"fmt"

	"github.com/fjam-vm/fjam/assembler/calculus/internal/kit"
)

// Normalize reduces t by its calculus's own rules, head redexes first. It calls visit, unless that
// is nil, after each step. A positive maxSteps is a limit, past which the error is [ErrStepLimit].
func (t Term) Normalize(ctx context.Context, maxSteps int64, visit func(rule string, result Term) error) (_ Term, err error) {
	defer t.home.file.explain(&err)
	defer kit.Recover(&err)
	steps := int64(0)
	for step := range t.home.calculus.System(t.home.settings).Steps(t.node) {
		if steps++; steps > maxSteps && maxSteps > 0 {
			return Term{}, fmt.Errorf("%w: no normal form after %d steps", ErrStepLimit, maxSteps)
		}
		if err := ctx.Err(); err != nil {
			return Term{}, err
		}
		if t = t.with(step.Result); visit != nil {
			if err := visit(step.Rule, t); err != nil {
				return Term{}, err
			}
		}
	}
	return t, nil
}
