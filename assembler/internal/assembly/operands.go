package assembly

import (
	"encoding/hex"
	"maps"
	"math"
	"math/big"
	"strconv"
	"strings"
	"sync"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/source"
)

var mnemonics = sync.OnceValues(func() (map[string]bytecode.Op, *table) {
	ops, primitives := map[string]bytecode.Op{}, newTable("primitive")
	for op := bytecode.Op(0); op.Info() != nil; op++ {
		ops[op.String()] = op
	}
	for p := bytecode.Primitive(0); p.Info() != nil; p++ {
		primitives.indices[word{text: p.Info().Name}.key()] = int(p)
	}
	return ops, primitives
})

// statement reads labels, an instruction, or both.
func (p *parser) statement(first word) {
	if len(p.image.Blocks) == 0 {
		p.fail(first.Pos, "expected constructor, extern, constant, export, position or block, found %s", first)
	}
	last := len(p.image.Blocks) - 1
	b := &p.image.Blocks[last]
	for strings.HasSuffix(first.text, ":") {
		first.text = strings.TrimSuffix(first.text, ":")
		if p.add(p.labels, first, len(b.Code)); !p.more() {
			return
		}
		first = p.next("")
	}
	ops, primitives := mnemonics()
	op, ok := ops[first.text]
	if !ok {
		p.fail(first.Pos, "there is no instruction %s%s", first, source.Suggest(first.text, maps.Keys(ops)))
	}
	in, info := bytecode.Instruction{Op: op}, op.Info()
	label, labelAt := word{}, -1
	for i := 0; i < len(info.Roles) || info.Rest != bytecode.NoRole && p.more() && !p.at("@"); i++ {
		var o bytecode.Operand
		switch info.Role(i) {
		case bytecode.SourceRole:
			o = p.value()
		case bytecode.TargetRole:
			o = p.target()
		case bytecode.LabelRole:
			label, labelAt = p.next("a label"), i
		case bytecode.BlockRole:
			o = bytecode.Operand(p.lookup(p.blocks))
		case bytecode.ConstructorRole:
			o = bytecode.Operand(p.lookup(p.constructors))
		case bytecode.ExternRole:
			o = bytecode.Operand(p.lookup(p.externs))
		case bytecode.PrimitiveRole:
			o = bytecode.Operand(p.lookup(primitives))
		default:
			o = bytecode.Operand(p.number("a number"))
		}
		in.Operands = append(in.Operands, o)
	}
	if in.Position = p.position(); labelAt >= 0 {
		p.jumps = append(p.jumps, jump{&in.Operands[labelAt], label})
	}
	b.Code, p.places[last] = append(b.Code, in), append(p.places[last], first.Pos)
}

func register(w word) (bytecode.Operand, bool) {
	digits, ok := strings.CutPrefix(w.text, "r")
	n, err := strconv.ParseUint(digits, 10, 31)
	return bytecode.Register(int(n)), ok && !w.quoted && err == nil && n < bytecode.MaxRegisters
}

func (p *parser) target() bytecode.Operand {
	w := p.next("a register or _")
	if w.text == "_" {
		return bytecode.Discard
	}
	r, ok := register(w)
	if !ok {
		p.fail(w.Pos, "expected a register or _, found %s", w)
	}
	return r
}

// value reads a register, a constant's name, or a literal, which gets a constant if it needs one.
func (p *parser) value() bytecode.Operand {
	w := p.next("a register, a constant or a literal")
	if r, ok := register(w); ok {
		return r
	}
	if !w.quoted && strings.HasPrefix(w.text, "$") {
		return bytecode.ConstantAt(p.find(p.constants, w))
	}
	if n, err := strconv.ParseInt(w.text, 10, 32); err == nil && !w.quoted {
		if small, ok := bytecode.Small(n); ok {
			return small
		}
	}
	return p.literal(w)
}

func (p *parser) addConstant(c bytecode.Constant) bytecode.Operand {
	p.image.Constants = append(p.image.Constants, c)
	return bytecode.ConstantAt(len(p.image.Constants) - 1)
}

// maxDecimal keeps reading a number quick. Hexadecimal ones have no such limit.
const maxDecimal = 100_000

func (p *parser) literal(w word) bytecode.Operand {
	if w.quoted {
		if _, ok := p.strings[w.text]; !ok {
			p.strings[w.text] = p.addConstant(bytecode.Constant{Kind: bytecode.StringConstant, Text: w.text})
		}
		return p.strings[w.text]
	}
	if digits, hexadecimal := strings.CutPrefix(strings.TrimPrefix(w.text, "-"), "0x"); hexadecimal {
		if n, ok := readHexadecimal(digits); ok {
			if w.text[0] == '-' {
				n.Neg(n)
			}
			return p.addConstant(bytecode.Constant{Kind: bytecode.IntegerConstant, Integer: n})
		}
	} else if len(w.text) <= maxDecimal {
		if n, ok := source.Decimal(w.text); ok {
			return p.addConstant(bytecode.Constant{Kind: bytecode.IntegerConstant, Integer: n})
		}
		if f, err := strconv.ParseFloat(w.text, 64); err == nil && strings.ContainsAny(w.text, "0123456789") {
			return p.addConstant(bytecode.Constant{Kind: bytecode.FloatConstant, Float: f})
		}
	}
	p.fail(w.Pos, "expected a register, a $constant, a number or a string, found %s", w)
	return 0
}

func readHexadecimal(digits string) (*big.Int, bool) {
	magnitude, err := hex.DecodeString(strings.Repeat("0", len(digits)%2) + digits)
	return new(big.Int).SetBytes(magnitude), err == nil && digits != ""
}

var blockConstants = map[string]bytecode.ConstantKind{
	"function": bytecode.FunctionConstant, "thunk": bytecode.ThunkConstant, "lazy": bytecode.LazyConstant,
}

// constant reads what follows a constant's name.
func (p *parser) constant() bytecode.Operand {
	var c bytecode.Constant
	switch w := p.next("a constant's value"); {
	case w.quoted:
		return p.literal(w)
	case blockConstants[w.text] != 0:
		c.Kind, c.Index = blockConstants[w.text], p.lookup(p.blocks)
	case w.text == "free":
		c.Kind, c.Text = bytecode.FreeConstant, p.next("a name").text
	case w.text == "bits":
		bits, err := strconv.ParseUint(p.next("a float's bits").text, 0, 64)
		if err != nil {
			p.fail(w.Pos, "bits needs a 64-bit number")
		}
		c.Kind, c.Float = bytecode.FloatConstant, math.Float64frombits(bits)
	case w.text == "data" || w.text == "keys":
		if c.Kind = bytecode.KeysConstant; w.text == "data" {
			c.Kind, c.Index = bytecode.DataConstant, p.lookup(p.constructors)
		}
		for p.more() {
			c.Parts = append(c.Parts, p.value())
		}
	default:
		return p.literal(w)
	}
	return p.addConstant(c)
}
