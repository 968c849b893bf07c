package machine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Failure is an error that the guest sees as Error with this message.
type Failure string

func (f Failure) Error() string { return string(f) }

// Thrown is an error from a host function that the guest sees as this very value.
type Thrown heap.Word

func (Thrown) Error() string { return "a raised value" }

// Stopped ends a run that has no value.
type Stopped struct {
	Cause  error     // a limit or a cancellation; nil if the guest raised a value that nothing caught
	Raised heap.Word // that value, until the machine next runs or collects
	Trace  []Frame
}

func (s *Stopped) Error() string {
	if s.Cause != nil {
		return s.Cause.Error()
	}
	return "uncaught error"
}

func (s *Stopped) Unwrap() error { return s.Cause }

const forceAdvice = "; force it first"

// mismatch is the failure for a value of the wrong kind. It names only the kind, which optimisation cannot change.
func (m *Machine) mismatch(w word, format string) error {
	message := fmt.Sprintf(format, m.Describe(w))
	if m.heap.Settle(w).IsSuspension() {
		message += forceAdvice
	}
	return Failure(message)
}

// NewError builds the value Error message. It may collect.
func (m *Machine) NewError(message string) (word, error) {
	if err := m.Reserve(heap.RawSize(len(message)) + 1); err != nil {
		return 0, err
	}
	return m.heap.Build(code.Error, m.heap.BuildString(message)), nil
}

func (m *Machine) fail(failure Failure) error {
	m.value, m.dense = 0, 0
	value, err := m.NewError(string(failure))
	if err != nil {
		return err
	}
	return m.raise(value, false)
}

// raise unwinds to the nearest handler. Again says that a handler is passing on what it caught.
func (m *Machine) raise(value word, again bool) error {
	if !again || value != m.raised {
		m.unwinding.start(m)
	}
	m.value, m.raised = value, value
	for {
		address := m.returnAddress(m.fp)
		site, fp := m.below(m.fp)
		m.dense = 0
		m.unwinding.pass(m, site)
		var err error
		switch {
		case address == code.HaltStub:
			return &Stopped{Raised: m.value}
		case site.Handler != 0:
			target := m.program.Code[int(address/4)+code.TrailerTarget]
			m.stack.Words[fp+int(target/8)] = m.value
			m.pc, m.fp, m.value = uint(site.Handler), fp, 0
			return nil
		case address == code.UnderflowStub:
			m.fp = fp
			err = m.thaw()
		case isUpdate(address):
			if err = m.Reserve(1 + heap.RememberCost); err == nil {
				m.rememberFailure(m.stack.Words[fp])
				m.fp = fp
			}
		default:
			m.fp = fp
		}
		if err != nil {
			return err
		}
	}
}

func (m *Machine) rememberFailure(lazy word) {
	if lazy.Kind() == heap.Lazy && m.heap.Words[lazy.Offset()].IsState() {
		m.heap.Store(lazy.Offset(), m.heap.Build(word(heap.Failed), m.value))
	}
}

// Abandon ends the innermost run, paused or not, and leaves the machine fit for another.
func (m *Machine) Abandon(cause error) *Stopped {
	stopped, uncaught := cause.(*Stopped)
	if uncaught = uncaught && stopped.Cause == nil; !uncaught {
		if stopped != nil {
			cause = stopped.Cause
		}
		stopped = &Stopped{Cause: cause}
		m.unwinding.start(m)
	}
	// Without its captures a suspension cannot start again.
	state := heap.Poisoned
	if m.program.KeepCaptures {
		state = heap.Pending
	}
	for address := uint32(0); address != code.HaltStub; {
		address = m.returnAddress(m.fp)
		site, fp := m.below(m.fp)
		m.unwinding.pass(m, site)
		// Runaway recursion leaves hundreds of millions of frames that are all alike.
		if size, stack, repeats := m.fp-fp, m.stack.Words, 0; address >= code.StubsEnd {
			for ; uint32(stack[fp-1]) == address; fp -= size {
				repeats++
			}
			m.unwinding.add(m, site.At, site.Position, false, repeats)
		}
		if isUpdate(address) {
			if lazy := m.stack.Words[fp]; m.heap.IsDefinition(lazy) {
				m.stopRunning(lazy, heap.Pending)
			} else {
				m.stopRunning(lazy, state)
			}
			m.poisoned = state == heap.Poisoned
		}
		m.fp = fp
	}
	stopped.Trace = m.unwinding.frames()
	m.leave()
	return stopped
}

// resetDefinitions has every definition run afresh, since any of them may hold a poisoned suspension.
func (m *Machine) resetDefinitions() {
	first := len(m.program.Constants) - m.program.Definitions
	copy(m.heap.Words[first:], m.program.Constants[first:])
	m.poisoned = false
}

// cause ties a raised value to the host's error that it stands for.
type cause struct {
	raised word
	err    error
}

// rememberedCauses bounds how many of the host's errors a machine keeps alive.
const rememberedCauses = 16

// Throw returns the error with which a host function has the guest see err as Error. It may collect.
func (m *Machine) Throw(err error) error {
	raised, failure := m.NewError(strings.ToValidUTF8(err.Error(), "\ufffd"))
	if failure != nil {
		return failure
	}
	if len(m.causes) == rememberedCauses {
		m.causes = slices.Delete(m.causes, 0, 1)
	}
	m.causes = append(m.causes, cause{raised, err})
	return Thrown(raised)
}

// CauseOf returns the host's error that a raised value stands for, or nil.
func (m *Machine) CauseOf(raised word) error {
	for _, c := range m.causes {
		if c.raised == raised {
			return c.err
		}
	}
	return nil
}
