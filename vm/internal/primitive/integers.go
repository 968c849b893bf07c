package primitive

import (
	"math/big"
	"math/bits"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// integerView stands for an integer of the guest's without copying it.
type integerView struct {
	big.Int
	digits [2]big.Word // of a small one
}

// view makes the view of an operand stand for w until the next collection. It must never be written to.
func (e *Env) view(which int, w word) *big.Int {
	v := &e.views[which]
	if w.IsInt() {
		return v.SetBits(v.digits[:0]).SetInt64(w.Int())
	}
	return e.Heap.Big(w, &v.Int)
}

// Integer returns a copy of an integer.
func (e *Env) Integer(w word) *big.Int { return new(big.Int).Set(e.view(0, w)) }

// Int64 returns an integer, if it fits.
func (e *Env) Int64(w word) (n int64, fits bool) {
	view := e.view(0, w)
	return view.Int64(), view.IsInt64()
}

// NewInteger builds an integer from one that is outside the heap. It may collect.
func (e *Env) NewInteger(n *big.Int) (word, error) {
	if n.BitLen() > e.MaxIntegerBits {
		return 0, ErrIntegerLimit
	}
	if err := e.Meter.Reserve(heap.IntegerSize(n)); err != nil {
		return 0, err
	}
	return e.Heap.BuildInteger(n), nil
}

const (
	// scratchFactor bounds what is held while numbers are multiplied, divided or converted, as a multiple of their size.
	scratchFactor = 6
	// integerEffort is for the part of an operation on big integers that does not grow with them.
	integerEffort = 90
	// keptDigits is the most room that a running machine keeps for the next quotient, and for the next remainder.
	keptDigits = 1 << 13
)

// productCost is the steps charged for multiplying, dividing or converting numbers of these sizes in bits.
func productCost(x, y int) int64 {
	long, short := int64(max(x, y)/64), int64(min(x, y)/64)
	return long * (1 + 1<<(bits.Len64(uint64(short))*5/8)) / 8 // Karatsuba's growth
}

func (e *Env) integerArithmetic(op bytecode.Op, a, b word) (word, error) {
	x, aFits := e.asDouble(a)
	y, bFits := e.asDouble(b)
	if heap.HasWideDigits && aFits && bFits {
		if z, fits := x.operate(op, y); fits {
			// As much as the long way, so that steps are the same on every processor.
			if err := e.Meter.Spend(integerEffort); err != nil {
				return 0, err
			}
			return e.newDouble(z)
		}
	}
	return e.longArithmetic(op, a, b)
}

func (e *Env) longArithmetic(op bytecode.Op, a, b word) (word, error) {
	aBits, bBits := e.view(0, a).BitLen(), e.view(1, b).BitLen()
	steps, scratch := int64(max(aBits, bBits)/8/BytesPerStep), (aBits+bBits)/8
	if op != bytecode.Add && op != bytecode.Subtract {
		steps, scratch = productCost(aBits, bBits), scratchFactor*scratch
	}
	if op == bytecode.Multiply && aBits > 0 && bBits > 0 && aBits+bBits-1 > e.MaxIntegerBits {
		return 0, ErrIntegerLimit
	}
	if err := e.pay(Cost{steps, integerEffort}); err != nil {
		return 0, err
	}
	divides, long := op == bytecode.Divide || op == bytecode.Remainder, steps > longestProduct
	room := 0 // for a result that is written where it will lie
	switch aDigits, bDigits := len(e.view(0, a).Bits()), len(e.view(1, b).Bits()); {
	case op == bytecode.Add || op == bytecode.Subtract:
		room, scratch = max(aDigits, bDigits)+1, 0
	case !divides && !long:
		room = aDigits + bDigits + 1
	}
	e.Args = Arguments{a, b}
	err := e.Meter.Borrow(scratch)
	if err == nil {
		defer e.giveBack(scratch)
		err = e.reserve(heap.DigitsSize(room))
	}
	a, b, e.Args = e.Args[0], e.Args[1], Arguments{}
	if err != nil {
		return 0, err
	}
	x, y := e.view(0, a), e.view(1, b)
	switch {
	case room > 0:
		return e.operateInPlace(op, x, y, room)
	case long:
		result, err := e.operateInParts(op, x, y)
		if err != nil {
			return 0, err
		}
		return e.NewInteger(result)
	}
	return e.divideWhole(op, x, y)
}

// operateInPlace adds, subtracts or multiplies, with room reserved for so many digits.
func (e *Env) operateInPlace(op bytecode.Op, x, y *big.Int, room int) (word, error) {
	z := e.views[2].SetBits(e.Heap.SpareDigits(room))
	switch op {
	case bytecode.Add:
		z.Add(x, y)
	case bytecode.Subtract:
		z.Sub(x, y)
	default:
		z.Mul(x, y)
	}
	if z.BitLen() > e.MaxIntegerBits {
		return 0, ErrIntegerLimit
	}
	return e.Heap.BuildInteger(z), nil
}

func (e *Env) divideWhole(op bytecode.Op, x, y *big.Int) (word, error) {
	result, remainder := e.spare[0].QuoRem(x, y, &e.spare[1])
	if op == bytecode.Remainder {
		result = remainder
	}
	w, err := e.NewInteger(result)
	if max(cap(e.spare[0].Bits()), cap(e.spare[1].Bits())) > keptDigits {
		e.spare = [2]big.Int{}
	}
	return w, err
}

// DropViews lets go of the heap's memory, which a view keeps alive after the heap has moved, and of the spare digits.
func (e *Env) DropViews() { e.views, e.spare = [3]integerView{}, [2]big.Int{} }
