package main

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
)

const maxSweep = 100

func commaList(text string) (items []string) {
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// sweepValues reads values and ranges, separated by commas.
func sweepValues(text string) ([]any, error) {
	var words []string
	for _, item := range commaList(text) {
		first, rest, isRange := strings.Cut(item, "..")
		n, startsWithInteger := new(big.Int).SetString(first, 10)
		if !isRange || !startsWithInteger {
			words = append(words, item)
			continue
		}
		end, step, _ := strings.Cut(rest, ":")
		step, multiplies := strings.CutPrefix(cmp.Or(step, "1"), "x")
		last, hasEnd := new(big.Int).SetString(end, 10)
		by, hasStep := new(big.Int).SetString(step, 10)
		advance := (*big.Int).Add
		if multiplies {
			advance = (*big.Int).Mul
		}
		if !hasEnd || !hasStep || by.Sign() <= 0 || n.Cmp(last) > 0 || advance(new(big.Int), n, by).Cmp(n) <= 0 {
			return nil, fmt.Errorf("--sweep needs a rising range of integers, such as 1..9, 10..50:10 or 10..1000:x10, not %q", item)
		}
		for ; n.Cmp(last) <= 0 && len(words) <= maxSweep; advance(n, n, by) {
			words = append(words, n.String())
		}
	}
	if len(words) == 0 || len(words) > maxSweep {
		return nil, fmt.Errorf("--sweep takes from 1 to %d values; a range can have a step, as in 100..1000:100", maxSweep)
	}
	return guestArguments(words), nil
}
