// Package x86 encodes the few x86-64 instructions that the native tier uses.
package x86

import "encoding/binary"

// Register is a general register or, for the floating-point instructions, an XMM register.
type Register uint8

// The general registers.
const (
	RAX Register = iota
	RCX
	RDX
	RBX
	RSP
	RBP
	RSI
	RDI
	R8
	R9
	R10
	R11
	R12
	R13
	R14
	R15
)

// Operand is a register or a place in memory. Equal operands are the same place.
type Operand struct {
	form         uint8
	base, index  Register
	scale        uint8
	displacement int32
}

const (
	direct = iota
	based
	indexed
	relative
)

// In is a register as an operand.
func In(r Register) Operand { return Operand{base: r} }

// At is the memory at base+displacement.
func At(base Register, displacement int32) Operand {
	return Operand{form: based, base: base, displacement: displacement}
}

// Indexed is the memory at base+(index<<scale)+displacement. The index cannot be RSP.
func Indexed(base, index Register, scale uint8, displacement int32) Operand {
	return Operand{indexed, base, index, scale, displacement}
}

// Absolute is the memory at an address, counted from where Assembler.Origin is.
func Absolute(address int) Operand { return Operand{form: relative, displacement: int32(address)} }

// Past returns the memory so many bytes after o, which is not a register.
func (o Operand) Past(bytes int32) Operand {
	o.displacement += bytes
	return o
}

// Register reports the register that o is, if it is one.
func (o Operand) Register() (Register, bool) { return o.base, o.form == direct }

// Size is the width of an operation.
type Size uint8

// The sizes.
const (
	Byte Size = iota
	Long
	Quad
)

// Label is a place in the code. The zero Label is none.
type Label int32

// Assembler collects code that will be placed at Origin.
type Assembler struct {
	Origin int
	code   []byte
	labels []int // addresses
	uses   []use
}

type use struct {
	end   int // of the four bytes to fill in
	label Label
}

// Here returns the address of the next instruction.
func (a *Assembler) Here() int { return a.Origin + len(a.code) }

// NewLabel returns a label to be bound later.
func (a *Assembler) NewLabel() Label { return a.LabelAt(-1) }

// LabelAt returns a label for an address that is already known.
func (a *Assembler) LabelAt(address int) Label {
	a.labels = append(a.labels, address)
	return Label(len(a.labels))
}

// Bind puts a label at the next instruction.
func (a *Assembler) Bind(l Label) { a.labels[l-1] = a.Here() }

// Finish returns the code. Every label that was used must have been bound.
func (a *Assembler) Finish() []byte {
	for _, u := range a.uses {
		if a.labels[u.label-1] < 0 {
			panic("x86: unbound label")
		}
		binary.LittleEndian.PutUint32(a.code[u.end-4:], uint32(a.labels[u.label-1]-a.Origin-u.end))
	}
	return a.code
}

// Align pads with traps, so control must not run into the padding.
func (a *Assembler) Align(n int) {
	for a.Here()%n != 0 {
		a.code = append(a.code, 0xcc)
	}
}

func (a *Assembler) long(n int32) { a.code = binary.LittleEndian.AppendUint32(a.code, uint32(n)) }

func (a *Assembler) refer(l Label) {
	a.long(0)
	a.uses = append(a.uses, use{len(a.code), l})
}

// encode writes an instruction up to its immediate, of which there will be so many bytes. An opcode above 0xff takes two bytes.
func (a *Assembler) encode(size Size, opcode uint16, reg Register, o Operand, immediate int) {
	rex := byte(reg>>3<<2 | o.index>>3<<1 | o.base>>3)
	if size == Quad {
		rex |= 8
	}
	if rex != 0 || size == Byte && o.form == direct && o.base >= RSP {
		a.code = append(a.code, 0x40|rex)
	}
	if opcode > 0xff {
		a.code = append(a.code, byte(opcode>>8))
	}
	a.code = append(a.code, byte(opcode))
	fields, base := byte(reg&7)<<3, byte(o.base&7)
	switch {
	case o.form == direct:
		a.code = append(a.code, 0xc0|fields|base)
		return
	case o.form == relative:
		a.code = append(a.code, fields|5)
		a.long(o.displacement - int32(a.Here()+4+immediate))
		return
	case o.displacement != int32(int8(o.displacement)):
		fields |= 0x80
	case o.displacement != 0 || base == 5:
		fields |= 0x40
	}
	switch {
	case o.form == indexed:
		a.code = append(a.code, fields|4, o.scale<<6|byte(o.index&7)<<3|base)
	case base == 4:
		a.code = append(a.code, fields|4, 0x24)
	default:
		a.code = append(a.code, fields|base)
	}
	if fields&0x80 != 0 {
		a.long(o.displacement)
	} else if fields&0x40 != 0 {
		a.code = append(a.code, byte(o.displacement))
	}
}

// Arithmetic is one of the operations that share an encoding.
type Arithmetic Register

// Those operations.
const (
	Add Arithmetic = 0
	Or  Arithmetic = 1
	And Arithmetic = 4
	Sub Arithmetic = 5
	Xor Arithmetic = 6
	Cmp Arithmetic = 7
)

// Do is r = r op o, on Long or Quad.
func (a *Assembler) Do(op Arithmetic, size Size, r Register, o Operand) {
	a.encode(size, uint16(op)<<3|3, r, o, 0)
}

// DoImmediate is o = o op n.
func (a *Assembler) DoImmediate(op Arithmetic, size Size, o Operand, n int32) {
	switch {
	case size == Byte:
		a.withByte(size, 0x80, Register(op), o, byte(n))
	case n == int32(int8(n)):
		a.withByte(size, 0x83, Register(op), o, byte(n))
	default:
		a.encode(size, 0x81, Register(op), o, 4)
		a.long(n)
	}
}

func (a *Assembler) withByte(size Size, opcode uint16, reg Register, o Operand, n byte) {
	a.encode(size, opcode, reg, o, 1)
	a.code = append(a.code, n)
}

// Load is r = o, on Long or Quad.
func (a *Assembler) Load(size Size, r Register, o Operand) { a.encode(size, 0x8b, r, o, 0) }

// Store is o = r.
func (a *Assembler) Store(o Operand, r Register) { a.encode(Quad, 0x89, r, o, 0) }

// StoreLong is Store for the lower half of a register.
func (a *Assembler) StoreLong(o Operand, r Register) { a.encode(Long, 0x89, r, o, 0) }

// Set is o = n, on Long or, with its sign extended, on Quad.
func (a *Assembler) Set(size Size, o Operand, n int32) {
	a.encode(size, 0xc7, 0, o, 4)
	a.long(n)
}

// Address is r = the address of o.
func (a *Assembler) Address(r Register, o Operand) { a.encode(Quad, 0x8d, r, o, 0) }

// TestByte sets the flags from the low byte of o, masked.
func (a *Assembler) TestByte(o Operand, mask byte) { a.withByte(Byte, 0xf6, 0, o, mask) }

// Shift is one of the shifts.
type Shift Register

// The shifts.
const (
	Left        Shift = 4
	Right       Shift = 5
	RightSigned Shift = 7
)

// Shift is r = r shifted by n.
func (a *Assembler) Shift(op Shift, size Size, r Register, n byte) {
	a.withByte(size, 0xc1, Register(op), In(r), n)
}

// ShiftByRCX is r = r shifted by the low six bits of RCX.
func (a *Assembler) ShiftByRCX(op Shift, r Register) { a.encode(Quad, 0xd3, Register(op), In(r), 0) }

// ReverseBytes does so to all of r.
func (a *Assembler) ReverseBytes(r Register) {
	a.code = append(a.code, 0x48|byte(r>>3), 0x0f, 0xc8|byte(r&7))
}

// AddressOf is r = the address of a label.
func (a *Assembler) AddressOf(r Register, l Label) {
	a.code = append(a.code, 0x48|byte(r>>3<<2), 0x8d, byte(r&7)<<3|5)
	a.refer(l)
}

// Multiply is r *= o, signed.
func (a *Assembler) Multiply(r Register, o Operand) { a.encode(Quad, 0x0faf, r, o, 0) }

// MultiplyWide is RDX:RAX = RAX * o, unsigned.
func (a *Assembler) MultiplyWide(o Operand) { a.encode(Quad, 0xf7, 4, o, 0) }

// Divide is RAX, RDX = RAX / o, RAX % o, signed.
func (a *Assembler) Divide(o Operand) {
	a.code = append(a.code, 0x48, 0x99)
	a.encode(Quad, 0xf7, 7, o, 0)
}

// Condition is a test of the flags. Changing its lowest bit negates it.
type Condition uint8

// The conditions.
const (
	Overflow Condition = iota
	_
	Below
	NotBelow
	Equal
	NotEqual
	NotAbove
	Above
	_
	_
	Unordered
	_
	Less
	NotLess
	NotGreater
	Greater
)

// JumpIf jumps if a condition holds.
func (a *Assembler) JumpIf(c Condition, l Label) {
	a.code = append(a.code, 0x0f, 0x80|byte(c))
	a.refer(l)
}

// MoveIf is r = o if a condition holds.
func (a *Assembler) MoveIf(c Condition, r Register, o Operand) {
	a.encode(Quad, 0x0f40|uint16(c), r, o, 0)
}

// Jump jumps to a label.
func (a *Assembler) Jump(l Label) {
	a.code = append(a.code, 0xe9)
	a.refer(l)
}

// Call calls a label.
func (a *Assembler) Call(l Label) {
	a.code = append(a.code, 0xe8)
	a.refer(l)
}

// JumpTo jumps to the address that o holds.
func (a *Assembler) JumpTo(o Operand) { a.encode(Long, 0xff, 4, o, 0) }

// CallTo calls the address that o holds.
func (a *Assembler) CallTo(o Operand) { a.encode(Long, 0xff, 2, o, 0) }

// Return returns.
func (a *Assembler) Return() { a.code = append(a.code, 0xc3) }

// Floating is an operation on doubles: its prefix, then the last byte of its opcode.
type Floating uint16

// Those operations. All but FloatStore have the register as their target, which for FloatToInteger is a general one.
const (
	FloatLoad        Floating = 0xf210
	FloatStore       Floating = 0xf211
	FloatFromInteger Floating = 0xf22a
	FloatToInteger   Floating = 0xf22c
	FloatSqrt        Floating = 0xf251
	FloatMove        Floating = 0x6628
	FloatAdd         Floating = 0xf258
	FloatMultiply    Floating = 0xf259
	FloatSubtract    Floating = 0xf25c
	FloatDivide      Floating = 0xf25e
	FloatCompare     Floating = 0x662e
	FloatXor         Floating = 0x6657
)

// Float carries out a floating-point operation.
func (a *Assembler) Float(op Floating, xmm Register, o Operand) {
	size := Long
	if op == FloatFromInteger || op == FloatToInteger {
		size = Quad
	}
	a.code = append(a.code, byte(op>>8))
	a.encode(size, 0x0f00|uint16(op&0xff), xmm, o, 0)
}
