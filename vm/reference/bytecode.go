package reference

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

// Bytecode prepares a run of an image on the real VM, with a state for each instruction.
// It runs main on the arguments, or a λ-term to its weak head normal form. Strategy is only a label.
func Bytecode(image *bytecode.Image, strategy string, config vm.Config, arguments ...any) (Trace, error) {
	program, err := vm.Load(image, vm.Tracing)
	if err != nil {
		return Trace{}, err
	}
	listing, err := disassemble(image)
	if err != nil {
		return Trace{}, err
	}
	entry := "main"
	if !slices.Contains(program.Exports(), entry) && slices.Contains(program.Exports(), bytecode.TermExport) {
		entry = bytecode.TermExport
	}
	return Trace{machine: "vm", strategy: strategy, run: func(ctx context.Context, visit visitor) (string, error) {
		config := config
		config.Trace = func(at vm.Transition) error {
			return visit(func(calculus.Notation) state {
				return describeInstruction(image, listing[at.Block][at.Instruction], at)
			})
		}
		m, err := program.NewMachine(config)
		if err != nil {
			return "", err
		}
		defer m.Close()
		result, err := m.Call(ctx, entry, arguments...)
		if err != nil {
			return "", err
		}
		return result.Show(ctx)
	}}, nil
}

// disassemble returns the text of each instruction of each block, as fjam dis prints it.
func disassemble(image *bytecode.Image) (blocks [][]string, err error) {
	var text strings.Builder
	err = bytecode.Disassemble(&text, image, nil)
	for line := range strings.Lines(text.String()) {
		if strings.HasPrefix(line, "block ") {
			blocks = append(blocks, nil)
		} else if code, indented := strings.CutPrefix(line, "    "); indented && !strings.HasPrefix(code, "--") {
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], strings.TrimSpace(code))
		}
	}
	return blocks, err
}

func shiftOf(op bytecode.Op) string {
	switch op {
	case bytecode.Thunk, bytecode.Lazy:
		return "thunk"
	case bytecode.Force, bytecode.Return:
		return op.String()
	case bytecode.Bind, bytecode.Catch:
		return "bind"
	}
	return ""
}

const maxInstructionWidth = 200

func describeInstruction(image *bytecode.Image, text string, at vm.Transition) state {
	block := &image.Blocks[at.Block]
	instruction := &block.Code[at.Instruction]
	if instruction.Position != 0 {
		text = strings.TrimSpace(strings.TrimSuffix(text, "@"+strconv.Itoa(int(instruction.Position))))
	}
	if short := fmt.Sprintf("%.*s", maxInstructionWidth, text); len(short) < len(text) {
		text = short + "..."
	}
	return state{
		Rule: instruction.Op.String(), Mode: block.Mode.String(), Shift: shiftOf(instruction.Op),
		Block: fmt.Sprintf("%s#%d:%d", label(block.Name), at.Block, at.Instruction),
		Focus: text, Stack: []string{strconv.Itoa(at.Stack) + " words"}, isCode: true,
	}
}

// label makes a name from an image short and printable.
func label(name string) string { return strings.Trim(fmt.Sprintf("%.40q", name), `"`) }
