package calculus

import (
	"context"
	"fmt"
	"sync"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// Normalize reduces t by its calculus's own rules, head redexes first. It calls visit, unless that
// is nil, after each step. A positive maxSteps is a limit, past which the error is [ErrStepLimit].
func (t Term) Normalize(ctx context.Context, maxSteps int64, visit func(rule string, result Term) error) (_ Term, err error) {
	defer t.home.Explain(&err)
	var visiting sync.Mutex
	report := func(rule string, result func() *kit.Term) error {
		visiting.Lock()
		defer visiting.Unlock()
		if err := ctx.Err(); err != nil || visit == nil {
			return err
		}
		return visit(rule, t.with(result()))
	}
	normal, err := interruptibly(ctx, func() (*kit.Term, error) { return t.reduce(maxSteps, report) })
	// An abandoned reduction may be in the middle of its last visit.
	visiting.Lock()
	defer visiting.Unlock()
	if err != nil {
		return Term{}, err
	}
	return t.with(normal), nil
}

func (t Term) reduce(maxSteps int64, report func(rule string, result func() *kit.Term) error) (*kit.Term, error) {
	start, steps := t.inner().Started().Node, int64(0)
	last := func() *kit.Term { return start }
	if start != t.node {
		if err := report("start", last); err != nil {
			return nil, err
		}
	}
	for rule, result := range t.home.Calculus.System(t.home.Settings).LazySteps(start) {
		if steps++; steps > maxSteps && maxSteps > 0 {
			return nil, fmt.Errorf("%w: no normal form after %d steps", ErrStepLimit, maxSteps)
		}
		if err := report(rule, result); err != nil {
			return nil, err
		}
		last = result
	}
	return last(), nil
}

// interruptibly returns as soon as ctx ends, since one step on a huge term can take seconds.
// The work must then stop by itself when that step is over.
func interruptibly(ctx context.Context, work func() (*kit.Term, error)) (*kit.Term, error) {
	var result *kit.Term
	done := make(chan error, 1)
	run := func() {
		var err error
		defer func() { done <- err }()
		defer kit.Recover(&err)
		result, err = work()
	}
	if ctx.Done() == nil {
		run()
	} else {
		go run()
	}
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
