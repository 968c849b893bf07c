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
	listings, err := disassemble(image)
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
				return describeInstruction(&image.Blocks[at.Block], listings[at.Block], at)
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

// A listing is a block as fjam dis prints it.
type listing struct {
	name string
	code []string
}

func disassemble(image *bytecode.Image) (blocks []listing, err error) {
	var text strings.Builder
	err = bytecode.Disassemble(&text, image, nil)
	for line := range strings.Lines(text.String()) {
		if heading, ok := strings.CutPrefix(line, "block "); ok {
			end := strings.LastIndex(heading, " "+image.Blocks[len(blocks)].Mode.String()+" arguments ")
			blocks = append(blocks, listing{name: abridged(heading[:end], maxNameWidth)})
		} else if code, ok := strings.CutPrefix(line, "    "); ok && !strings.HasPrefix(code, "--") {
			last := &blocks[len(blocks)-1]
			if position := image.Blocks[len(blocks)-1].Code[len(last.code)].Position; position != 0 {
				code = code[:strings.LastIndex(code, "@")]
			}
			last.code = append(last.code, abridged(strings.TrimSpace(code), maxInstructionWidth))
		}
	}
	return blocks, err
}

const (
	maxNameWidth        = 40
	maxInstructionWidth = 200
)

func abridged(text string, width int) string {
	if short := fmt.Sprintf("%.*s", width, text); len(short) < len(text) {
		return short + "..."
	}
	return text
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

func describeInstruction(block *bytecode.Block, text listing, at vm.Transition) state {
	op := block.Code[at.Instruction].Op
	return state{
		Rule: op.String(), Mode: block.Mode.String(), Shift: shiftOf(op), Block: text.name + ":" + strconv.Itoa(at.Instruction),
		Focus: text.code[at.Instruction], Stack: []string{strconv.Itoa(at.Stack) + " words"}, isCode: true,
	}
}
