package vm

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/machine"
)

type (
	// Snapshot is a copy of the top of a machine's state: its live Registers, some Operands, and its Stack, top first.
	Snapshot = machine.Snapshot
	// StackFrame is something on the stack that waits for a result.
	StackFrame = machine.StackFrame
	// Outline is the top few levels of a value.
	Outline = machine.Outline
	// Outlines is the start of a list of Values, with a count of those Omitted.
	Outlines = machine.Outlines
)

// Snapshot looks at the machine, and at some operands of the instruction that is about to run.
// It is for Config.Trace to call, and reports false on a machine that is not running.
func (m *Machine) Snapshot(operands ...bytecode.Operand) (Snapshot, bool) {
	if m.state.Load() != busy {
		return Snapshot{}, false
	}
	return m.inner.Snapshot(operands)
}
