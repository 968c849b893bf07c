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

// view makes one of the two views stand for w until the next collection. It must never be written to.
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
	// keptDigits is the most room that is kept for the next result.
	keptDigits = 512
)

// productCost is the steps charged for multiplying, dividing or converting numbers of these sizes in bits.
func productCost(x, y int) int64 {
	long, short := int64(max(x, y)/64), int64(min(x, y)/64)
	return long * (1 + 1<<(bits.Len64(uint64(short))*5/8)) / 8 // Karatsuba's growth
}

func (e *Env) integerArithmetic(op bytecode.Op, a, b word) (word, error) {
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
	e.Args = Arguments{a, b}
	err := e.Meter.Borrow(scratch)
	a, b, e.Args = e.Args[0], e.Args[1], Arguments{}
	if err != nil {
		return 0, err
	}
	defer e.giveBack(scratch)
	result, err := e.operate(op, e.view(0, a), e.view(1, b), steps > longestProduct)
	if err != nil {
		return 0, err
	}
	w, err := e.NewInteger(result)
	if cap(e.result.Bits()) > keptDigits {
		e.result = big.Int{}
	}
	return w, err
}

// operate leaves to math/big whatever is not so long that it must be open to cancellation.
func (e *Env) operate(op bytecode.Op, x, y *big.Int, long bool) (*big.Int, error) {
	switch z := &e.result; {
	case op == bytecode.Add:
		return z.Add(x, y), nil
	case op == bytecode.Subtract:
		return z.Sub(x, y), nil
	case long:
		return e.operateInParts(op, x, y)
	case op == bytecode.Multiply:
		return z.Mul(x, y), nil
	case op == bytecode.Divide:
		return z.Quo(x, y), nil
	default:
		return z.Rem(x, y), nil
	}
}

// DropViews lets go of the heap's memory, which a view keeps alive after the heap has moved.
func (e *Env) DropViews() { e.views = [2]integerView{} }
