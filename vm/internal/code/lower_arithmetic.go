package code

import (
	"math/bits"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

func immediate(n int64) uint32 { return uint32(heap.Int(n)) }

func (l *loader) arithmetic(op bytecode.Op, d uint32, a, b bytecode.Operand) {
	if _, small := a.Small(); small && (op == bytecode.Add || op == bytecode.Multiply) {
		a, b = b, a
	}
	n, small := b.Small()
	switch detail := Detail(op); {
	case small && op == bytecode.Add && n >= 0:
		l.checked(AddI, detail, d, l.source(a), immediate(n))
	case small && op == bytecode.Subtract && n >= 0:
		l.checked(SubI, detail, d, l.source(a), immediate(n))
	case small && op == bytecode.Multiply:
		l.checked(MulI, detail, d, l.source(a), immediate(n))
	case small && op >= bytecode.Divide && n >= 2:
		magic, shift := Reciprocal(uint64(n))
		l.checked(DivI+Op(op-bytecode.Divide), detail, d, l.source(a), immediate(n), uint32(magic), uint32(magic>>32), shift)
	default:
		l.checked(Add+Op(op-bytecode.Add), detail, d, l.source(a), l.source(b))
	}
}

// Reciprocal returns m and s such that, for a tagged word 2x with 0 <= x < 2⁶², x/n is the high half of 2x·m, shifted right by s.
// This is Granlund and Montgomery's round-up method, for a 63-bit dividend and the divisor 2n.
func Reciprocal(n uint64) (uint64, uint32) {
	log := bits.Len64(2*n - 1)
	magic, _ := bits.Div64(1<<(log-1), 0, 2*n)
	return magic + 1, uint32(log - 1)
}
