package bytecode

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"
)

// reader takes an image's contents apart. After its first error it gives only zeros, so callers check once.
type reader struct {
	data     []byte
	err      error
	strings  []string
	repeated int // the bytes of text that references to earlier strings stand for
	position int32
}

// mostRepeatedText bounds that text, since everything that handles an image reads each string where it is used.
const mostRepeatedText = 16 * MaxImageBytes

func (r *reader) fail(format string, arguments ...any) {
	if r.err == nil {
		r.err, r.data = invalid(format, arguments...), nil
	}
}

func (r *reader) bytes(n int) []byte {
	if n > len(r.data) {
		r.fail("its contents end too soon")
		return make([]byte, min(n, 8))
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

func (r *reader) byte() byte { return r.bytes(1)[0] }

func (r *reader) uvarint() uint64 {
	n, size := binary.Uvarint(r.data)
	if size <= 0 {
		r.fail("its contents end too soon, or hold a malformed number")
		return 0
	}
	r.data = r.data[size:]
	return n
}

func (r *reader) below(limit uint64) uint64 {
	n := r.uvarint()
	if n >= limit {
		r.fail("it holds the number %d, which is out of range", n)
		return 0
	}
	return n
}

func (r *reader) number() int { return int(r.below(math.MaxInt32)) }

func unfold(n uint64) int64 { return int64(n>>1) ^ -int64(n&1) }

func (r *reader) signed() int32 { return int32(unfold(r.below(math.MaxUint32))) }

// count reads how many things follow, each of which takes at least so many bytes.
func (r *reader) count(what string, least int) int {
	n := r.uvarint()
	if n > uint64(len(r.data)/least) {
		r.fail("its count of %s, %d, is more than its %d remaining bytes could hold", what, n, len(r.data))
		return 0
	}
	return int(n)
}

// list grows as its items arrive, so that a forged count costs no more than the bytes behind it.
func list[T any](r *reader, what string, least int, item func(i int) T) (items []T) {
	n := r.count(what, least)
	for items = slices.Grow(items, min(n, 1024)); len(items) < n && r.err == nil; {
		items = append(items, item(len(items)))
	}
	return items
}

func (r *reader) string() string {
	if earlier := r.below(uint64(len(r.strings)) + 1); earlier > 0 {
		if r.repeated += len(r.strings[earlier-1]); r.repeated > mostRepeatedText {
			r.fail("it repeats more text than the limit of %d MiB", mostRepeatedText>>20)
			r.repeated = 0
		}
		return r.strings[earlier-1]
	}
	r.strings = append(r.strings, string(r.bytes(r.count("bytes in a string", 1))))
	return r.strings[len(r.strings)-1]
}

func (r *reader) value(int) Operand {
	n := r.below(1 << 32)
	if n&tagMask == smallTag {
		return Operand(unfold(n>>tagBits)<<tagBits | smallTag)
	}
	return Operand(n)
}

func (r *reader) place() int32 {
	r.position += r.signed()
	return r.position
}

func decodeContents(contents []byte) (*Image, error) {
	r, line := &reader{data: contents}, int32(0)
	image := &Image{
		Constructors: list(r, "constructors", 3, func(int) Constructor { return Constructor{r.string(), r.number(), r.number()} }),
		Constants:    list(r, "constants", 2, r.constant),
		Externs:      list(r, "externs", 2, func(int) Extern { return Extern{r.string(), r.number()} }),
		Exports:      list(r, "exports", 2, func(int) Export { return Export{r.string(), r.value(0)} }),
		Blocks:       list(r, "blocks", 7, r.block),
		Positions: list(r, "positions", 5, func(int) Position {
			function, file := r.string(), r.string()
			line += r.signed()
			return Position{function, file, line, int32(r.number()), int32(r.number())}
		}),
	}
	if len(r.data) > 0 {
		r.fail("its contents go on past their end")
	}
	return image, r.err
}

func (r *reader) constant(i int) Constant {
	if i == maxConstants {
		r.fail("it has more than the limit of %d constants", maxConstants)
	}
	c := Constant{Kind: ConstantKind(r.below(uint64(FreeConstant) + 1))}
	switch c.Kind {
	case IntegerConstant:
		size := int(r.signed())
		if c.Integer = new(big.Int).SetBytes(r.bytes(max(size, -size))); size < 0 {
			c.Integer.Neg(c.Integer)
		}
	case FloatConstant:
		c.Float = math.Float64frombits(binary.LittleEndian.Uint64(r.bytes(8)))
	case StringConstant, FreeConstant:
		c.Text = r.string()
	case DataConstant:
		c.Index = r.number()
		fallthrough
	case KeysConstant:
		c.Parts = list(r, "parts of a constant", 1, r.value)
	default:
		c.Index = r.number()
	}
	return c
}

func (r *reader) block(int) Block {
	name, signature := r.string(), r.number()
	return Block{
		Name: name, Mode: Mode(signature & 3), Arguments: signature >> 2, Captures: r.number(), Position: r.place(),
		Code: list(r, "instructions", 2, r.instruction),
	}
}

func (r *reader) instruction(at int) Instruction {
	first := r.byte()
	in := Instruction{Op: Op(first &^ hasPosition)}
	if first&hasPosition != 0 {
		in.Position = r.place()
	}
	info := in.Op.Info()
	if info == nil {
		r.fail("it holds instruction %d, which this fjam does not know", in.Op)
		return in
	}
	n := len(info.Roles)
	if info.Rest != NoRole {
		n += r.count("operands", 1)
	}
	for in.Operands = make([]Operand, 0, min(n, 1024)); len(in.Operands) < n && r.err == nil; {
		switch info.Role(len(in.Operands)) {
		case SourceRole, TargetRole:
			in.Operands = append(in.Operands, r.value(0))
		case LabelRole:
			in.Operands = append(in.Operands, Operand(at+r.number()))
		default:
			in.Operands = append(in.Operands, Operand(r.number()))
		}
	}
	return in
}
