package machine

import (
	"context"
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

// CopyFrom makes a new machine the same as one of its program that is idle, or whose task has stopped.
// If it fails, the new one can only be closed.
func (m *Machine) CopyFrom(original *Machine) error {
	// With nothing young there is nothing to remember, so this copy and all later ones are of plain words.
	if !original.heap.IsAllOld() {
		if err := original.compact(); err != nil {
			return err
		}
	}
	_, top := original.heap.Survivors()
	stack := original.stack.Words[:min(len(original.stack.Words), original.stackNeeded())]
	if 2*int(top)+heap.Slack+len(stack) > m.room() || m.heap.CopyFrom(&original.heap) != nil {
		return primitive.ErrMemoryLimit
	}
	if original.depth > 0 {
		if m.stack.Resize(len(stack)) != nil {
			return primitive.ErrMemoryLimit
		}
		copy(m.stack.Words, stack)
	}
	m.pc, m.fp, m.value, m.dense = original.pc, original.fp, original.value, original.dense
	m.depth, m.task, m.nested, m.jumps = original.depth, original.task, original.nested, original.jumps
	m.poisoned, m.orphans, m.causes = original.poisoned, original.orphans, slices.Clone(original.causes)
	m.raised, m.unwinding = original.raised, original.unwinding.clone()
	used := original.stepsUsed()
	m.adoptSteps(stepCounter{earlier: original.steps.earlier, granted: used, credit: original.creditNow(), creditAt: used})
	return m.Values.CopyFrom(&original.Values)
}

// adoptSteps has a new machine count on from where another stopped, with no limit.
func (m *Machine) adoptSteps(steps stepCounter) {
	m.steps, m.fuel, m.ctx = steps, 0, context.Background()
	m.SetStepLimit(0)
}

func (t traceBuilder) clone() traceBuilder {
	t.history, t.earlier = t.history.clone(), slices.Clone(t.earlier)
	for i, h := range t.earlier {
		t.earlier[i] = h.clone()
	}
	return t
}

func (h *history) clone() *history {
	if h == nil {
		return nil
	}
	copied := *h
	copied.entries = slices.Clone(h.entries)
	return &copied
}
