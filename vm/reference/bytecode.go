package reference

import (
	"context"
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
	"github.com/fjam-vm/fjam/vm/internal/code"
)

// Bytecode prepares a run of an image on the real VM, with a state for each instruction.
// It runs main on the arguments, or a λ-term to its weak head normal form. Strategy is only a label.
func Bytecode(image *bytecode.Image, strategy string, config vm.Config, arguments ...any) (Trace, error) {
	program, err := vm.Load(image, vm.Tracing)
	if err != nil {
		return Trace{}, err
	}
	listed, err := list(image)
	if err != nil {
		return Trace{}, err
	}
	entry := "main"
	if !slices.Contains(program.Exports(), entry) && slices.Contains(program.Exports(), bytecode.TermExport) {
		entry = bytecode.TermExport
	}
	return Trace{machine: "vm", strategy: strategy, run: func(ctx context.Context, visit visitor) (result string, err error) {
		w, config := &watcher{listing: listed, visit: visit}, config
		config.Trace = w.before
		if w.machine, err = program.NewMachine(config); err != nil {
			return "", err
		}
		defer w.machine.Close()
		value, err := w.machine.Call(ctx, entry, arguments...)
		if err == nil {
			result, err = value.Show(ctx)
		}
		if stopped := w.release(false); stopped != nil {
			return "", stopped
		}
		return result, err
	}}, nil
}

// An instruction is a configuration of the VM.
type instruction struct {
	*listing
	block, at int
	shift     string
	vm.Snapshot
}

func (i *instruction) code() *bytecode.Instruction { return &i.image.Blocks[i.block].Code[i.at] }

func (i *instruction) isScaffolding() bool { return i.scaffolding[i.block] }

// arguments returns the difference list that a call lays on the stack, or nil.
func (i *instruction) arguments() []bytecode.Operand {
	switch in := i.code(); in.Op {
	case bytecode.Apply:
		return in.Operands[1:]
	case bytecode.Call:
		return in.Operands[1:][:i.image.Blocks[in.Operands[0]].Arguments]
	}
	return nil
}

// ownStack leaves out the frames that are scaffolding.
func (i *instruction) ownStack() []vm.StackFrame {
	return slices.DeleteFunc(slices.Clone(i.Stack), func(f vm.StackFrame) bool { return f.Kind == "binder" && i.scaffolding[f.Block] })
}

var shiftNames = map[code.Counter]string{code.CountThunk: "thunk", code.CountForce: "force", code.CountReturn: "return", code.CountBind: "bind"}

// A watcher turns what a machine reports into configurations.
type watcher struct {
	*listing
	machine *vm.Machine
	visit   visitor
	// held is a comparison or a host call, which is a force only if some block is entered next.
	held *instruction
}

func (w *watcher) before(at vm.Transition) error {
	if err := w.release(at.Instruction == 0); err != nil {
		return err
	}
	next := &instruction{listing: w.listing, block: at.Block, at: at.Instruction}
	next.Snapshot, _ = w.machine.Snapshot(next.arguments()...)
	if shift, ok := code.ShiftAt(w.image.Blocks, w.modes, at.Block, at.Instruction); ok {
		next.shift = shiftNames[shift]
	}
	if code.MayForce(next.code().Op) {
		w.held = next
		return nil
	}
	return w.visit(next)
}

func (w *watcher) release(forced bool) error {
	held := w.held
	if w.held = nil; held == nil {
		return nil
	}
	if forced {
		held.shift = shiftNames[code.CountForce]
	}
	return w.visit(held)
}
