package primitive

// Hashes, generators and money mostly stay within two machine words, where math/big's set-up costs more than the work.

import (
	"math/bits"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// double is an integer whose magnitude has at most 128 bits.
type double struct {
	high, low uint64
	negative  bool
}

func (e *Env) asDouble(w word) (d double, fits bool) {
	if !w.IsInt() {
		d.high, d.low, fits = e.Heap.TwoDigits(w)
		d.negative = w.ID() == 1
		return d, fits
	}
	n := w.Int()
	return double{low: uint64(max(n, -n)), negative: n < 0}, true
}

// operate reports false if the result does not fit. A divisor is not 0.
func (x double) operate(op bytecode.Op, y double) (z double, fits bool) {
	switch op {
	case bytecode.Add:
		return x.plus(y)
	case bytecode.Subtract:
		y.negative = !y.negative
		return x.plus(y)
	case bytecode.Multiply:
		return x.times(y)
	}
	quotient, remainder := x.divide(y)
	if op == bytecode.Divide {
		return quotient, true
	}
	return remainder, true
}

func (x double) isBelow(y double) bool { return x.high < y.high || x.high == y.high && x.low < y.low }

// less takes y's magnitude, which is no greater, from x's.
func (x double) less(y double) double {
	low, borrow := bits.Sub64(x.low, y.low, 0)
	return double{x.high - y.high - borrow, low, x.negative}
}

func (x double) plus(y double) (double, bool) {
	switch {
	case x.negative == y.negative:
		low, carry := bits.Add64(x.low, y.low, 0)
		high, carry := bits.Add64(x.high, y.high, carry)
		return double{high, low, x.negative}, carry == 0
	case x.isBelow(y):
		return y.less(x), true
	}
	return x.less(y), true
}

func (x double) times(y double) (double, bool) {
	if x.high < y.high {
		x, y = y, x
	}
	high, low := bits.Mul64(x.low, y.low)
	over, middle := bits.Mul64(x.high, y.low)
	high, carry := bits.Add64(high, middle, 0)
	return double{high, low, x.negative != y.negative}, y.high|over|carry == 0
}

func (x double) divide(y double) (quotient, remainder double) {
	quotient.negative, remainder.negative = x.negative != y.negative, x.negative
	if y.high == 0 {
		quotient.high = x.high / y.low
		quotient.low, remainder.low = bits.Div64(x.high%y.low, x.low, y.low)
		return quotient, remainder
	}
	// The divisor's leading 64 bits give the quotient or one more; one less than that guess cannot overflow the product.
	shift := uint(bits.LeadingZeros64(y.high))
	guess, _ := bits.Div64(x.high>>1, x.high<<63|x.low>>1, y.high<<shift|y.low>>1>>(63-shift))
	quotient.low = max(guess>>(63-shift), 1) - 1
	taken, _ := y.times(double{low: quotient.low})
	if remainder = x.less(taken); !remainder.isBelow(y) {
		quotient.low, remainder = quotient.low+1, remainder.less(y)
	}
	return quotient, remainder
}

// newDouble may collect.
func (e *Env) newDouble(d double) (word, error) {
	size := bits.Len64(d.low)
	if d.high != 0 {
		size = 64 + bits.Len64(d.high)
	}
	switch {
	case size > e.MaxIntegerBits:
		return 0, ErrIntegerLimit
	case d.high == 0 && d.negative && d.low <= -heap.MinSmall:
		return heap.Int(-int64(d.low)), nil
	case d.high == 0 && d.low <= heap.MaxSmall:
		return heap.Int(int64(d.low)), nil
	}
	if err := e.reserve(heap.TwoDigitSize); err != nil {
		return 0, err
	}
	return e.Heap.BuildTwoDigits(d.high, d.low, d.negative), nil
}
