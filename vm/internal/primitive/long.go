package primitive

// math/big cannot be interrupted, and takes a good part of a second over the largest integers. These are the top
// levels of the usual divide-and-conquer methods, which hand it parts that take about a millisecond and poll in between.

import (
	"math/big"
	"math/bits"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
)

const (
	// longestProduct is the productCost of the largest part.
	longestProduct = 1 << 15
	// partDigits is the most decimal digits that are converted at once.
	partDigits = 2000
)

func (e *Env) operateInParts(op bytecode.Op, x, y *big.Int) (result *big.Int, err error) {
	negative := x.Sign() != y.Sign()
	switch op {
	case bytecode.Multiply:
		result, err = e.multiply(magnitude(x), magnitude(y))
	case bytecode.Divide:
		result, _, err = e.divide(magnitude(x), magnitude(y))
	default:
		_, result, err = e.divide(magnitude(x), magnitude(y))
		negative = x.Sign() < 0
	}
	if err == nil && negative {
		result.Neg(result)
	}
	return result, err
}

// magnitude and cut share the digits of x, so their results must not be written to. The rest take no negative numbers.
func magnitude(x *big.Int) *big.Int { return new(big.Int).SetBits(x.Bits()) }

// cut parts the lowest n digits of x from the others.
func cut(x *big.Int, n int) (high, low *big.Int) {
	n = min(n, len(x.Bits()))
	return new(big.Int).SetBits(x.Bits()[n:]), new(big.Int).SetBits(x.Bits()[:n:n])
}

// joined returns high, moved up by n digits, plus low.
func joined(high *big.Int, n int, low *big.Int) *big.Int {
	sum := new(big.Int).Lsh(high, uint(n*bits.UintSize))
	return sum.Add(sum, low)
}

// multiply is Karatsuba's method.
func (e *Env) multiply(x, y *big.Int) (*big.Int, error) {
	if productCost(x.BitLen(), y.BitLen()) <= longestProduct {
		return new(big.Int).Mul(x, y), e.Meter.Poll()
	}
	if x.BitLen() < y.BitLen() {
		x, y = y, x
	}
	half := (len(x.Bits()) + 1) / 2
	xHigh, xLow := cut(x, half)
	yHigh, yLow := cut(y, half)
	low, err := e.multiply(xLow, yLow)
	if err != nil {
		return nil, err
	}
	if yHigh.Sign() == 0 {
		high, err := e.multiply(xHigh, y)
		if err != nil {
			return nil, err
		}
		return joined(high, half, low), nil
	}
	high, err := e.multiply(xHigh, yHigh)
	if err != nil {
		return nil, err
	}
	middle, err := e.multiply(new(big.Int).Add(xHigh, xLow), new(big.Int).Add(yHigh, yLow))
	if err != nil {
		return nil, err
	}
	middle.Sub(middle, high).Sub(middle, low)
	return joined(joined(high, half, middle), half, low), nil
}

// divide finds a long quotient a half at a time, and a short one from the leading digits of its operands.
func (e *Env) divide(x, y *big.Int) (quotient, remainder *big.Int, err error) {
	digits := len(x.Bits()) - len(y.Bits()) // of the quotient, or one fewer
	if digits < 0 || productCost((digits+1)*bits.UintSize, y.BitLen()) <= longestProduct {
		quotient, remainder = new(big.Int).QuoRem(x, y, new(big.Int))
		return quotient, remainder, e.Meter.Poll()
	}
	if spare := len(y.Bits()) - digits - 2; spare > 0 {
		return e.divideLeading(x, y, spare)
	}
	half := digits / 2
	xHigh, xLow := cut(x, half)
	high, remainder, err := e.divide(xHigh, y)
	if err != nil {
		return nil, nil, err
	}
	low, remainder, err := e.divide(joined(remainder, half, xLow), y)
	if err != nil {
		return nil, nil, err
	}
	return joined(high, half, low), remainder, nil
}

// divideLeading guesses the quotient without the lowest digits, which can only make it a little too large.
func (e *Env) divideLeading(x, y *big.Int, dropped int) (quotient, remainder *big.Int, err error) {
	xHigh, xLow := cut(x, dropped)
	yHigh, yLow := cut(y, dropped)
	if quotient, remainder, err = e.divide(xHigh, yHigh); err != nil {
		return nil, nil, err
	}
	excess, err := e.multiply(quotient, yLow)
	if err != nil {
		return nil, nil, err
	}
	remainder = joined(remainder, dropped, xLow)
	for remainder.Sub(remainder, excess); remainder.Sign() < 0; remainder.Add(remainder, y) {
		quotient.Sub(quotient, big.NewInt(1))
	}
	return quotient, remainder, nil
}

// decimalScale holds the powers of ten at which a number is cut in two: the ith has partDigits<<i zeros.
type decimalScale []*big.Int

func (e *Env) scaleFor(digits int) (scale decimalScale, err error) {
	for err == nil && partDigits<<len(scale) < digits {
		var power *big.Int
		if last := len(scale) - 1; last < 0 {
			power = new(big.Int).Exp(big.NewInt(10), big.NewInt(partDigits), nil)
		} else {
			power, err = e.multiply(scale[last], scale[last])
		}
		scale = append(scale, power)
	}
	return scale, err
}

// mostDigits bounds the decimal digits of a number with so many bits.
func mostDigits(bits int) int { return int(int64(bits)*30103/100000) + 1 }

// readDecimal reads at most as many digits as the scale was made for.
func (e *Env) readDecimal(digits string, scale decimalScale) (*big.Int, error) {
	level := len(scale) - 1
	if level < 0 {
		n, _ := new(big.Int).SetString("0"+digits, 10)
		return n, e.Pace(Effort(10 * len(digits)))
	}
	at := max(len(digits)-partDigits<<level, 0)
	low, err := e.readDecimal(digits[at:], scale[:level])
	if err != nil || at == 0 {
		return low, err
	}
	high, err := e.readDecimal(digits[:at], scale[:level])
	if err == nil {
		high, err = e.multiply(high, scale[level])
	}
	if err != nil {
		return nil, err
	}
	return high.Add(high, low), nil
}

// writeDecimal writes n, with leading zeros to the scale's full width if it is padded.
func (e *Env) writeDecimal(to *Buffer, n *big.Int, scale decimalScale, padded bool) error {
	level := len(scale) - 1
	if level < 0 {
		digits := n.String()
		if padded {
			to.Add(strings.Repeat("0", partDigits-len(digits)))
		}
		to.Add(digits)
		return nil
	}
	high, low, err := e.divide(n, scale[level])
	if err == nil && (padded || high.Sign() != 0) {
		err, padded = e.writeDecimal(to, high, scale[:level], padded), true
	}
	if err != nil {
		return err
	}
	return e.writeDecimal(to, low, scale[:level], padded)
}
