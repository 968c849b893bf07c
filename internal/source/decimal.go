package source

import (
	"math/big"
	"strings"
)

// Decimal reads an integer, which may have a sign. A long one is read by halves, since big.Int's own way is quadratic.
func Decimal(text string) (*big.Int, bool) {
	const short = 512
	if len(text) <= short {
		return new(big.Int).SetString(text, 10)
	}
	front, back := text[:len(text)/2], text[len(text)/2:]
	high, highOK := Decimal(front)
	low, lowOK := Decimal(back)
	if !highOK || !lowOK || strings.ContainsAny(back[:1], "+-") {
		return nil, false
	}
	if front[0] == '-' {
		low.Neg(low)
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(back))), nil)
	return low.Add(low, scale.Mul(scale, high)), true
}
