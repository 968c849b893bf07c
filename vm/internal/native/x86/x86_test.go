package x86

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"golang.org/x/arch/x86/x86asm"
)

const origin = 1 << 20

// name returns the decoder's name for a register of a size.
func name(r Register, size Size) x86asm.Reg {
	if size == Byte && r >= RSP {
		return x86asm.SPB + x86asm.Reg(r-RSP)
	}
	return [...]x86asm.Reg{Byte: x86asm.AL, Long: x86asm.EAX, Quad: x86asm.RAX}[size] + x86asm.Reg(r)
}

func spell(o Operand, size Size) string {
	switch o.form {
	case direct:
		return name(o.base, size).String()
	case relative:
		return fmt.Sprintf("[%d]", o.displacement)
	case based:
		return fmt.Sprintf("[%v %d]", name(o.base, Quad), o.displacement)
	}
	return fmt.Sprintf("[%v %v*%d %d]", name(o.base, Quad), name(o.index, Quad), 1<<o.scale, o.displacement)
}

// decode spells the instructions in some code as the test does, with addresses made absolute.
func decode(t *testing.T, code []byte) (text string) {
	for at := origin; len(code) > 0; {
		in, err := x86asm.Decode(code, 64)
		if err != nil {
			t.Fatalf("% x: %v", code, err)
		}
		code, at, text = code[in.Len:], at+in.Len, text+in.Op.String()
		for _, argument := range in.Args {
			switch a := argument.(type) {
			case x86asm.Reg:
				text += " " + a.String()
			case x86asm.Imm:
				text += fmt.Sprint(" ", int32(a))
			case x86asm.Rel:
				text += fmt.Sprint(" ", at+int(a))
			case x86asm.Mem:
				if a.Base == x86asm.RIP {
					text += fmt.Sprintf(" [%d]", int32(at)+int32(a.Disp))
				} else if a.Index == 0 {
					text += fmt.Sprintf(" [%v %d]", a.Base, int32(a.Disp))
				} else {
					text += fmt.Sprintf(" [%v %v*%d %d]", a.Base, a.Index, a.Scale, int32(a.Disp))
				}
			}
		}
	}
	return text
}

func TestEncodingsMeanWhatTheySay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	arithmetic := map[Arithmetic]string{Add: "ADD", Or: "OR", And: "AND", Sub: "SUB", Cmp: "CMP"}
	conditions := map[Condition]string{
		Overflow: "O", Below: "B", NotBelow: "AE", Equal: "E", NotEqual: "NE", NotAbove: "BE", Above: "A",
		Unordered: "P", Less: "L", NotLess: "GE", NotGreater: "LE", Greater: "G",
	}
	floats := map[Floating]string{
		FloatLoad: "MOVSD_XMM", FloatAdd: "ADDSD", FloatMultiply: "MULSD", FloatSubtract: "SUBSD", FloatDivide: "DIVSD", FloatCompare: "UCOMISD", FloatXor: "XORPD",
	}
	for range 1500 {
		r, size := Register(random.IntN(16)), Long+Size(random.IntN(2))
		base, index := Register(random.IntN(16)), (RBP+Register(random.IntN(15)))%16
		n := []int32{0, 1, -8, 127, 128, -128, -129, 1 << 30, -1 << 30}[random.IntN(9)]
		memory := []Operand{At(base, n), Indexed(base, index, uint8(random.IntN(4)), n), Absolute(int(n))}[random.IntN(3)]
		o := []Operand{In(base), memory}[random.IntN(2)]
		check := func(write func(a *Assembler), want ...any) {
			t.Helper()
			a := &Assembler{Origin: origin}
			write(a)
			if got := decode(t, a.Finish()); got+"\n" != fmt.Sprintln(want...) {
				t.Fatalf("% x is %s, want %v", a.code, got, want)
			}
		}
		for op, word := range arithmetic {
			check(func(a *Assembler) { a.Do(op, size, r, o) }, word, name(r, size), spell(o, size))
			check(func(a *Assembler) { a.DoImmediate(op, size, o, n) }, word, spell(o, size), n)
			check(func(a *Assembler) { a.DoImmediate(op, Byte, o, 7) }, word, spell(o, Byte), 7)
		}
		for c, word := range conditions {
			check(func(a *Assembler) { a.JumpIf(c, a.LabelAt(64)) }, "J"+word, 64)
			check(func(a *Assembler) { a.MoveIf(c, r, o) }, "CMOV"+word, name(r, Quad), spell(o, Quad))
		}
		xmm := x86asm.X0 + x86asm.Reg(r)
		for op, word := range floats {
			check(func(a *Assembler) { a.Float(op, r, memory) }, word, xmm, spell(memory, Quad))
		}
		for op, word := range map[Shift]string{Left: "SHL", Right: "SHR", RightSigned: "SAR"} {
			check(func(a *Assembler) { a.Shift(op, size, r, 5) }, word, name(r, size), 5)
		}
		check(func(a *Assembler) { a.Float(FloatStore, r, memory) }, "MOVSD_XMM", spell(memory, Quad), xmm)
		check(func(a *Assembler) { a.Float(FloatFromInteger, r, o) }, "CVTSI2SD", xmm, spell(o, Quad))
		check(func(a *Assembler) { a.Load(size, r, o) }, "MOV", name(r, size), spell(o, size))
		check(func(a *Assembler) { a.Store(o, r) }, "MOV", spell(o, Quad), name(r, Quad))
		check(func(a *Assembler) { a.Set(size, o, n) }, "MOV", spell(o, size), n)
		check(func(a *Assembler) { a.Address(r, memory) }, "LEA", name(r, Quad), spell(memory, Quad))
		check(func(a *Assembler) { a.TestByte(o, 1) }, "TEST", spell(o, Byte), 1)
		check(func(a *Assembler) { a.Multiply(r, o) }, "IMUL", name(r, Quad), spell(o, Quad))
		check(func(a *Assembler) { a.MultiplyWide(o) }, "MUL", spell(o, Quad))
		check(func(a *Assembler) { a.Divide(o) }, "CQOIDIV", spell(o, Quad))
		check(func(a *Assembler) { a.JumpTo(o) }, "JMP", spell(o, Quad))
		check(func(a *Assembler) { a.CallTo(o) }, "CALL", spell(o, Quad))
		check(func(a *Assembler) { a.Call(a.LabelAt(64)) }, "CALL", 64)
		check(func(a *Assembler) { l := a.NewLabel(); a.Jump(l); a.Return(); a.Bind(l) }, "JMP", fmt.Sprint(origin+6, "RET"))
	}
}
