package reference

import (
	"cmp"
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
	entry := "main"
	if !slices.Contains(program.Exports(), entry) && slices.Contains(program.Exports(), bytecode.TermExport) {
		entry = bytecode.TermExport
	}
	return Trace{machine: "vm", strategy: strategy, run: func(ctx context.Context, visit visitor) (string, error) {
		config := config
		config.Trace = func(at vm.Transition) error {
			return visit(func(calculus.Notation) state { return describeInstruction(image, at) })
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

var shifts = map[bytecode.Op]string{
	bytecode.Thunk: "thunk", bytecode.Lazy: "thunk", bytecode.Force: "force",
	bytecode.Return: "return", bytecode.Bind: "bind", bytecode.Catch: "bind",
}

func describeInstruction(image *bytecode.Image, at vm.Transition) state {
	block := &image.Blocks[at.Block]
	instruction := &block.Code[at.Instruction]
	words := []string{instruction.Op.String()}
	for i, operand := range instruction.Operands[:min(len(instruction.Operands), maxEntries)] {
		words = append(words, operandText(image, instruction.Op.Info().Role(i), operand))
	}
	if len(instruction.Operands) > maxEntries {
		words = append(words, "...")
	}
	return state{
		Rule: instruction.Op.String(), Mode: block.Mode.String(), Shift: shifts[instruction.Op],
		Block: fmt.Sprintf("%s#%d:%d", label(block.Name), at.Block, at.Instruction),
		Focus: strings.Join(words, " "), Stack: []string{strconv.Itoa(at.Stack) + " words"}, isCode: true,
	}
}

// label makes a name from an image short and printable.
func label(name string) string { return strings.Trim(fmt.Sprintf("%.40q", name), `"`) }

func operandText(image *bytecode.Image, role bytecode.Role, o bytecode.Operand) string {
	switch role {
	case bytecode.BlockRole:
		return "#" + strconv.Itoa(int(o))
	case bytecode.LabelRole:
		return ":" + strconv.Itoa(int(o))
	case bytecode.ConstructorRole:
		return label(image.Constructors[o].Name)
	case bytecode.ExternRole:
		return label(image.Externs[o].Name)
	case bytecode.PrimitiveRole:
		return bytecode.Primitive(o).Info().Name
	case bytecode.NumberRole:
		return strconv.Itoa(int(o))
	}
	if register, ok := o.Register(); ok {
		return "r" + strconv.Itoa(register)
	}
	if n, ok := o.Small(); ok {
		return strconv.FormatInt(n, 10)
	}
	if i, ok := o.Constant(); ok {
		return cmp.Or(constantText(image, &image.Constants[i]), "k"+strconv.Itoa(i))
	}
	return "_"
}

// constantText is empty for a constant that has no short form.
func constantText(image *bytecode.Image, c *bytecode.Constant) string {
	switch c.Kind {
	case bytecode.FreeConstant:
		return label(c.Text)
	case bytecode.StringConstant:
		return `"` + label(c.Text) + `"`
	case bytecode.FloatConstant:
		return strconv.FormatFloat(c.Float, 'g', -1, 64)
	case bytecode.FunctionConstant, bytecode.ThunkConstant, bytecode.LazyConstant:
		return "#" + strconv.Itoa(c.Index)
	case bytecode.DataConstant:
		if len(c.Parts) == 0 {
			return label(image.Constructors[c.Index].Name)
		}
	}
	return ""
}
