package bytecode

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Disassemble writes an image as assembly text, which assembles back to the same image.
// If sourceLine is not nil, the lines that it returns are shown as comments.
func Disassemble(w io.Writer, image *Image, sourceLine func(file string, line int) string) error {
	if err := Verify(image); err != nil {
		return err
	}
	d := &disassembler{Writer: bufio.NewWriter(w), Image: image, sourceLine: sourceLine}
	d.name()
	for i, c := range image.Constructors {
		fmt.Fprintf(d, "constructor %s fields %d rank %d\n", d.constructors[i], c.Fields, c.Rank)
	}
	for _, x := range image.Externs {
		fmt.Fprintf(d, "extern %s arguments %d\n", word(x.Name), x.Arguments)
	}
	for i := range image.Constants {
		fmt.Fprintf(d, "constant %s = %s\n", d.constants[i], d.constant(&image.Constants[i]))
	}
	for _, x := range image.Exports {
		fmt.Fprintf(d, "export %s = %s\n", word(x.Name), d.value(x.Value))
	}
	for i := range image.Blocks {
		d.block(i)
	}
	if len(image.Positions) > 0 {
		d.WriteByte('\n')
	}
	for i, p := range image.Positions {
		fmt.Fprintf(d, "position @%d = %s %s %d %d%s\n", i+1, word(p.Function), strconv.Quote(p.File), p.Line, p.Column, reference(p.Caller))
	}
	return d.Flush()
}

type disassembler struct {
	*bufio.Writer
	*Image
	sourceLine                      func(string, int) string
	constructors, blocks, constants []string
}

func isPlain(name string) bool {
	return name != "" && !unicode.IsDigit([]rune(name)[0]) &&
		!strings.ContainsFunc(name, func(r rune) bool { return r != '_' && r != '\'' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// word quotes a name unless it is plain.
func word(name string) string {
	if isPlain(name) {
		return name
	}
	return strconv.Quote(name)
}

// namer tells apart the things that share a name: the second is name#2.
type namer map[string]int

func (n namer) next(name string) string {
	if n[name]++; n[name] > 1 {
		return name + "#" + strconv.Itoa(n[name])
	}
	return name
}

func (d *disassembler) name() {
	constructors, blocks, constants := namer{}, namer{}, namer{}
	for _, c := range d.Constructors {
		d.constructors = append(d.constructors, constructors.next(word(c.Name)))
	}
	for i := range d.Blocks {
		d.blocks = append(d.blocks, blocks.next(word(d.Blocks[i].Name)))
	}
	for _, c := range d.Constants {
		hint := c.Text
		switch c.Kind {
		case DataConstant:
			hint = d.Constructors[c.Index].Name
		case FunctionConstant, ThunkConstant, LazyConstant:
			hint = d.Blocks[c.Index].Name
		}
		if len(hint) > 32 || !isPlain(hint) {
			hint = [...]string{"integer", "float", "string", "data", "keys", "function", "thunk", "lazy", "free"}[c.Kind]
		}
		d.constants = append(d.constants, constants.next("$"+hint))
	}
}

func (d *disassembler) constant(c *Constant) string {
	switch c.Kind {
	case IntegerConstant:
		if c.Integer.BitLen() > 1<<10 {
			return fmt.Sprintf("%#x", c.Integer) // which reads back in linear time
		}
		return c.Integer.String()
	case FloatConstant:
		if math.IsNaN(c.Float) || math.IsInf(c.Float, 0) {
			return fmt.Sprintf("bits %#x", math.Float64bits(c.Float))
		}
		text := strconv.FormatFloat(c.Float, 'g', -1, 64)
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		return text
	case StringConstant:
		return strconv.Quote(c.Text)
	case DataConstant:
		return "data " + d.constructors[c.Index] + " " + d.values(c.Parts)
	case KeysConstant:
		return "keys " + d.values(c.Parts)
	case FunctionConstant:
		return "function " + d.blocks[c.Index]
	case ThunkConstant:
		return "thunk " + d.blocks[c.Index]
	case LazyConstant:
		return "lazy " + d.blocks[c.Index]
	}
	return "free " + word(c.Text)
}

func (d *disassembler) value(o Operand) string {
	if r, ok := o.Register(); ok {
		return "r" + strconv.Itoa(r)
	} else if n, ok := o.Small(); ok {
		return strconv.FormatInt(n, 10)
	} else if i, ok := o.Constant(); ok {
		return d.constants[i]
	}
	return "_"
}

func (d *disassembler) values(operands []Operand) string {
	words := make([]string, len(operands))
	for i, o := range operands {
		words[i] = d.value(o)
	}
	return "(" + strings.Join(words, ", ") + ")"
}

func reference(position int32) string {
	if position == 0 {
		return ""
	}
	return " @" + strconv.Itoa(int(position))
}

func (d *disassembler) block(index int) {
	b := &d.Blocks[index]
	fmt.Fprintf(d, "\nblock %s %s arguments %d captures %d%s\n", d.blocks[index], b.Mode, b.Arguments, b.Captures, reference(b.Position))
	var labels []int
	for at := range b.Code {
		if label, ok := b.Code[at].Label(); ok {
			labels = append(labels, label)
		}
	}
	slices.Sort(labels)
	labels = slices.Compact(labels)
	var shown Position
	for at := range b.Code {
		if n, ok := slices.BinarySearch(labels, at); ok {
			fmt.Fprintf(d, "  L%d:\n", n+1)
		}
		in := &b.Code[at]
		position := in.Position
		if in.Op.Info().Flow == Awaits {
			position = b.Code[at+1].Position
		}
		if position != 0 && (d.Positions[position-1].File != shown.File || d.Positions[position-1].Line != shown.Line) {
			shown = d.Positions[position-1]
			d.comment(shown)
		}
		text := d.instruction(in, labels)
		if in.Position != 0 {
			text = fmt.Sprintf("%-36s%s", text, reference(in.Position))
		}
		fmt.Fprintf(d, "    %s\n", text)
	}
}

func (d *disassembler) comment(p Position) {
	text := fmt.Sprintf("%s:%d", p.File, p.Line)
	if d.sourceLine != nil {
		line := strings.TrimSpace(d.sourceLine(p.File, int(p.Line)))
		text += "  " + line[:min(len(line), 160)]
	}
	printable := func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}
	fmt.Fprintf(d, "    -- %s\n", strings.TrimSpace(strings.Map(printable, text)))
}

func (d *disassembler) instruction(in *Instruction, labels []int) string {
	info := in.Op.Info()
	words := make([]string, len(info.Roles))
	for i, role := range info.Roles {
		switch o := in.Operands[i]; role {
		case LabelRole:
			n, _ := slices.BinarySearch(labels, int(o))
			words[i] = "L" + strconv.Itoa(n+1)
		case BlockRole:
			words[i] = d.blocks[o]
		case ConstructorRole:
			words[i] = d.constructors[o]
		case ExternRole:
			words[i] = word(d.Externs[o].Name)
		case PrimitiveRole:
			words[i] = Primitive(o).Info().Name
		case NumberRole:
			words[i] = strconv.Itoa(int(o))
		default:
			words[i] = d.value(o)
		}
	}
	text := info.Name + " " + strings.Join(words, ", ")
	if len(in.Operands) > len(words) {
		text += " " + d.values(in.Operands[len(words):])
	}
	return text
}
