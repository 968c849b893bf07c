package machine

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

const errDivisionByZero = Failure("division by zero")

var operatorSymbols = map[bytecode.Op]string{
	bytecode.Add: "+", bytecode.Subtract: "-", bytecode.Multiply: "*", bytecode.Divide: "/", bytecode.Remainder: "%%",
}

// IsInteger reports whether w is an integer of any size.
func IsInteger(w word) bool { return w.IsInt() || w.Kind() == heap.Big }

// IsNumber reports whether w is an integer or a float.
func IsNumber(w word) bool { return IsInteger(w) || w.Kind() == heap.Float }

// integer makes view stand for w until the next collection. A view must never be written to.
func (m *Machine) integer(w word, view *big.Int) *big.Int {
	if w.IsInt() {
		return view.SetBits(nil).SetInt64(w.Int())
	}
	return m.heap.Big(w, view)
}

// Integer returns a copy of an integer.
func (m *Machine) Integer(w word) *big.Int { return new(big.Int).Set(m.integer(w, &m.x)) }

// Float returns the float nearest to a number.
func (m *Machine) Float(w word) float64 {
	switch {
	case w.IsInt():
		return float64(w.Int())
	case w.Kind() == heap.Float:
		return m.heap.Float(w)
	}
	f, _ := m.integer(w, &m.x).Float64()
	return f
}

// NewFloat builds a float. It may collect.
func (m *Machine) NewFloat(f float64) (word, error) {
	if err := m.Reserve(heap.FloatSize); err != nil {
		return 0, err
	}
	return m.heap.BuildFloat(f), nil
}

// NewInteger builds an integer from one that is outside the heap. It may collect.
func (m *Machine) NewInteger(n *big.Int) (word, error) {
	if n.BitLen() > m.config.MaxIntegerBits {
		return 0, ErrIntegerLimit
	}
	if err := m.Reserve(heap.IntegerSize(n)); err != nil {
		return 0, err
	}
	return m.heap.BuildInteger(n), nil
}

func (m *Machine) arithmetic(op bytecode.Op, a, b word) (word, error) {
	for _, operand := range [...]word{a, b} {
		if !IsNumber(operand) {
			return 0, m.mismatch(operand, operatorSymbols[op]+" needs numbers, not %s")
		}
	}
	if a.Kind() == heap.Float || b.Kind() == heap.Float {
		return m.floatArithmetic(op, m.Float(a), m.Float(b))
	}
	if b == heap.Int(0) && op >= bytecode.Divide {
		return 0, errDivisionByZero
	}
	// Arithmetic on finished suspensions comes here, and is usually small.
	if x, y := a.Int(), b.Int(); (a | b).IsInt() && x == int64(int32(x)) && y == int64(int32(y)) && x != math.MinInt32 {
		switch op {
		case bytecode.Add:
			return a + b, nil
		case bytecode.Subtract:
			return a - b, nil
		case bytecode.Multiply:
			return heap.Int(x * y), nil
		case bytecode.Divide:
			return heap.Int(x / y), nil
		}
		return heap.Int(x % y), nil
	}
	return m.bigArithmetic(op, a, b)
}

func (m *Machine) floatArithmetic(op bytecode.Op, x, y float64) (word, error) {
	switch {
	case op == bytecode.Add:
		x += y
	case op == bytecode.Subtract:
		x -= y
	case op == bytecode.Multiply:
		x *= y
	case y == 0:
		return 0, errDivisionByZero
	case op == bytecode.Divide:
		x /= y
	default:
		x = math.Mod(x, y)
	}
	return m.NewFloat(x)
}

// scratchFactor bounds what math/big holds while it multiplies, divides or converts, as a multiple of its operands.
const scratchFactor = 6

// productCost is the steps charged for multiplying, dividing or converting numbers of these sizes in bits.
func productCost(x, y int) int64 {
	long, short := int64(max(x, y)/64), int64(min(x, y)/64)
	return long * (1 + 1<<(bits.Len64(uint64(short))*5/8)) / 8 // Karatsuba's growth
}

func (m *Machine) bigArithmetic(op bytecode.Op, a, b word) (word, error) {
	x, y := m.integer(a, &m.x).BitLen(), m.integer(b, &m.y).BitLen()
	cost, scratch := int64(max(x, y)/8/bytesPerStep), (x+y)/8
	if op >= bytecode.Multiply {
		cost, scratch = productCost(x, y), scratchFactor*scratch
	}
	if op == bytecode.Multiply && x > 0 && y > 0 && x+y-1 > m.config.MaxIntegerBits {
		return 0, ErrIntegerLimit
	}
	if err := m.Charge(cost); err != nil {
		return 0, err
	}
	m.Pin(a)
	m.Pin(b)
	err := m.Borrow(scratch)
	b, a = m.PopPinned(), m.PopPinned()
	if err != nil {
		return 0, err
	}
	defer m.returnScratch(scratch)
	switch x, y := m.integer(a, &m.x), m.integer(b, &m.y); op {
	case bytecode.Add:
		m.z.Add(x, y)
	case bytecode.Subtract:
		m.z.Sub(x, y)
	case bytecode.Multiply:
		m.z.Mul(x, y)
	case bytecode.Divide:
		m.z.Quo(x, y)
	default:
		m.z.Rem(x, y)
	}
	return m.NewInteger(&m.z)
}

// returnScratch undoes a Borrow, and lets go of a large result and of the views.
func (m *Machine) returnScratch(n int) {
	m.scratch -= n
	m.x, m.y = big.Int{}, big.Int{}
	if cap(m.z.Bits()) > 512 {
		m.z = big.Int{}
	}
}

// compareNumbers compares exactly. It reports false if either is NaN.
func (m *Machine) compareNumbers(a, b word) (int, bool) {
	switch aFloat, bFloat := a.Kind() == heap.Float, b.Kind() == heap.Float; {
	case a.IsInt() && b.IsInt():
		return cmp.Compare(a.Int(), b.Int()), true
	case !aFloat && !bFloat:
		return m.integer(a, &m.x).Cmp(m.integer(b, &m.y)), true
	case !aFloat:
		order, ordered := m.compareNumbers(b, a)
		return -order, ordered
	}
	x, y := m.heap.Float(a), m.Float(b)
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return 0, false
	case x != y || b.Kind() == heap.Float || math.Abs(y) < 1<<53:
		return cmp.Compare(x, y), true // rounding keeps order, so only a tie can mislead
	case math.IsInf(x, 0):
		return cmp.Compare(x, 0), true
	}
	whole, _ := big.NewFloat(x).Int(nil)
	return whole.Cmp(m.integer(b, &m.y)), true
}

func (m *Machine) floor(w word) (word, error) {
	if w.Kind() != heap.Float {
		return w, nil
	}
	f := math.Floor(m.heap.Float(w))
	switch {
	case math.Abs(f) < 1<<62:
		return heap.Int(int64(f)), nil
	case math.IsNaN(f) || math.IsInf(f, 0):
		return 0, Failure("floor needs a finite number")
	}
	whole, _ := big.NewFloat(f).Int(nil)
	return m.NewInteger(whole)
}
