package vm

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/fjam-vm/fjam/vm/internal/machine"
)

// Task is a call that runs a slice at a time, so that one goroutine can schedule many guests.
// Its machine is busy until the task ends or is cancelled.
type Task struct {
	machine *Machine
	ended   atomic.Bool
}

var errTaskEnded = errors.New("the task has ended")

// Start sets up a call as Call does, but runs none of it.
func (m *Machine) Start(name string, arguments ...any) (*Task, error) {
	if err := m.acquire(idle); err != nil {
		return nil, err
	}
	err := m.session(func() error {
		err := m.inner.Begin(context.Background(), m.maxSteps)
		if err == nil {
			err = m.outermost.pinExport(name, arguments)
		}
		if err == nil {
			err = m.inner.Start(len(arguments), machine.Forced)
		}
		if err == nil {
			err = machine.ErrPaused
		}
		return err
	})
	if err != ErrPaused {
		return nil, err
	}
	return &Task{machine: m}, nil
}

// Resume runs the task for about so many more steps, or to its end if steps is 0. It returns ErrPaused if there is
// more to do. A pause waits for any host function to return. MaxSteps bounds all the slices together.
func (t *Task) Resume(ctx context.Context, steps int64) (result *Value, err error) {
	if ctx == nil {
		return nil, errNoContext
	}
	if steps < 0 {
		return nil, errors.New("a slice of steps cannot be negative")
	}
	m := t.machine
	if t.ended.Load() {
		return nil, errTaskEnded
	}
	if err := m.acquire(paused); err != nil {
		return nil, err
	}
	// Another goroutine may have ended this task, and started the one that is paused, since the first look.
	if t.ended.Load() {
		m.state.Store(paused)
		return nil, errTaskEnded
	}
	err = m.session(func() (err error) {
		defer func() { t.ended.Store(err != machine.ErrPaused) }()
		if err := m.inner.Continue(ctx, steps); err != nil {
			return m.inner.Abandon(err)
		}
		w, err := m.inner.Resume()
		if err == nil {
			result, err = m.outermost.hold(w)
		} else if err == machine.ErrPaused {
			if failure := m.output.Flush(); failure != nil {
				return m.inner.Abandon(failure)
			}
		}
		return err
	})
	return result, err
}

// Cancel abandons a task that is paused, and frees its machine for other calls.
func (t *Task) Cancel() {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, _ = t.Resume(ctx, 0) // whatever it reports, the task is not paused now
}
