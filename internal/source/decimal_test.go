package source

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestDecimalAgreesWithBigInt(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	zeros := strings.Repeat("0", 600)
	texts := []string{"", "-" + zeros + "7", zeros + "0-" + zeros, zeros + "0+" + zeros, zeros + ".5", "x" + zeros}
	for range 100 {
		text := []byte([]string{"", "-", "+"}[r.IntN(3)])
		for range r.IntN(2 << r.IntN(14)) {
			text = append(text, byte('0'+r.IntN(10)))
		}
		texts = append(texts, string(text))
	}
	for _, text := range texts {
		want, wantOK := new(big.Int).SetString(text, 10)
		if got, ok := Decimal(text); ok != wantOK || ok && got.Cmp(want) != 0 {
			t.Errorf("%.20s…, of %d bytes, is misread", text, len(text))
		}
	}
}
