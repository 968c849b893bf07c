package machine

import (
	"context"
	"errors"
	"math"
	"time"
)

// The limits that end a run. The guest cannot catch them.
var (
	ErrStepLimit    = errors.New("step limit reached")
	ErrMemoryLimit  = errors.New("memory limit reached")
	ErrIntegerLimit = errors.New("integer size limit reached")
)

// ErrPaused reports that a run used up its slice and can be resumed.
var ErrPaused = errors.New("paused")

const (
	// Cancellation is polled after this many steps, or sooner if they could run more than pollWork words of code.
	pollSteps = 1 << 15
	pollWork  = 1 << 24
	// bytesPerStep is the rate at which primitives are charged for the size of their work.
	bytesPerStep = 64
)

// stepCounter accounts for the steps of one call, which the loop gets as fuel a little at a time.
type stepCounter struct {
	earlier uint64 // in earlier calls
	granted int64
	limit   int64
	pauseAt int64
}

// Begin starts a call with a budget of steps, where 0 means no limit.
func (m *Machine) Begin(ctx context.Context, maxSteps int64) error {
	if maxSteps <= 0 {
		maxSteps = math.MaxInt64
	}
	m.steps = stepCounter{earlier: m.steps.earlier + uint64(m.stepsUsed()), limit: maxSteps}
	m.fuel = 0
	return m.Continue(ctx, 0)
}

// Limit starts another call under the same context, with a budget that is no greater than the last one's.
func (m *Machine) Limit(maxSteps int64) error { return m.Begin(m.ctx, min(maxSteps, m.steps.limit)) }

// Context returns the context that the machine polls.
func (m *Machine) Context() context.Context { return m.ctx }

// Continue gives the call a new context, and has it pause after the given number of steps unless that is 0.
func (m *Machine) Continue(ctx context.Context, slice int64) error {
	m.ctx, m.steps.pauseAt = ctx, math.MaxInt64
	if m.profile != nil {
		m.profile.clock = time.Now() // the time between calls is not the guest's
	}
	if used := m.stepsUsed(); slice > 0 && slice < math.MaxInt64-used {
		m.steps.pauseAt = used + slice
	}
	return m.refuel()
}

// SwapContext replaces the context that the machine polls, and returns the one before.
func (m *Machine) SwapContext(ctx context.Context) context.Context {
	ctx, m.ctx = m.ctx, ctx
	return ctx
}

func (m *Machine) stepsUsed() int64 { return m.steps.granted - m.fuel }

func (m *Machine) refuel() error {
	used := m.stepsUsed()
	if used > m.steps.limit {
		return ErrStepLimit
	}
	fuel := min(int64(min(pollSteps, pollWork/m.program.Longest)), m.steps.limit-used)
	if m.depth <= 1 {
		fuel = min(fuel, max(m.steps.pauseAt-used, 0))
	}
	m.fuel, m.steps.granted = fuel, used+fuel
	return m.Poll()
}

// Poll reports whether the call has been cancelled, and lets waiting output out.
func (m *Machine) Poll() error {
	if err := m.ctx.Err(); err != nil {
		return err
	}
	// The context's own timer cannot fire where nothing preempts this goroutine.
	if deadline, ok := m.ctx.Deadline(); ok && !time.Now().Before(deadline) {
		return context.DeadlineExceeded
	}
	return m.config.Output.flushIfStale()
}

// CheckContext is the quick part of Poll, for after work that takes few steps but any amount of time.
func (m *Machine) CheckContext() error { return m.ctx.Err() }

// Charge takes steps for work that is about to be done.
func (m *Machine) Charge(steps int64) error {
	if m.fuel -= steps; m.fuel < 0 {
		return m.refuel()
	}
	return nil
}

// ChargeBytes takes steps for work on n bytes.
func (m *Machine) ChargeBytes(n int) error { return m.Charge(int64(n / bytesPerStep)) }
