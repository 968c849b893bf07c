package canonical

import (
	"context"
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

const (
	// maxDepth keeps every recursion within Go's stack.
	maxDepth = 300_000
	// stepsPerNode makes a step of evaluating and a step of building cost about the same.
	stepsPerNode = 3
	// bytesPerStep is above what a step keeps alive on average.
	bytesPerStep = 128
	// pollInterval is how many steps pass between looks at the context.
	pollInterval = 1024
)

// A Budget limits a comparison. Passing it panics, and [Budget.Recover] gives the reason.
type Budget struct {
	Context   context.Context
	MaxSteps  int64
	MaxMemory int64
	// OutOfSteps and OutOfMemory are the errors to report.
	OutOfSteps, OutOfMemory error

	Steps    int64
	nextPoll int64
	deadline int64 // of the attempt in progress, or zero
	depth    int
}

type (
	exhausted struct{ error }
	overdue   struct{}
)

// Spend counts work.
func (b *Budget) Spend(steps int) {
	switch b.Steps += int64(steps); {
	case b.Steps > b.MaxSteps:
		panic(exhausted{b.OutOfSteps})
	case b.Steps > b.MaxMemory/bytesPerStep:
		panic(exhausted{b.OutOfMemory})
	case b.deadline > 0 && b.Steps > b.deadline:
		panic(overdue{})
	case b.Steps >= b.nextPoll:
		b.nextPoll = b.Steps + pollInterval
		if err := b.Context.Err(); err != nil {
			panic(exhausted{err})
		}
	}
}

// Recover, when deferred, stores the limit that was passed in err.
func (b *Budget) Recover(err *error) {
	switch failure := recover().(type) {
	case nil:
	case exhausted:
		*err = failure.error
	default:
		panic(failure)
	}
}

// within gives an attempt up once it has taken some steps.
func (b *Budget) within(steps int64, attempt func()) {
	b.deadline = b.Steps + steps
	defer func() {
		b.deadline, b.depth = 0, 0
		if failure := recover(); failure != nil && failure != (overdue{}) {
			panic(failure)
		}
	}()
	attempt()
}

func (b *Budget) enter() {
	b.depth++
	b.checkDepth(b.depth)
	b.Spend(1)
}

func (b *Budget) leave() { b.depth-- }

func (b *Budget) checkDepth(depth int) {
	if depth > maxDepth {
		panic(&kit.LimitError{Message: fmt.Sprintf("the comparison is nested more than %d deep", maxDepth)})
	}
}
