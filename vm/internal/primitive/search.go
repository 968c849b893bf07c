package primitive

import (
	"math/bits"
	"math/rand/v2"
	"strings"
)

// shortPart is the longest text that strings.Index may look for. With a longer one it trusts a hash that
// a guest can make collide at every position, and so takes the product of the two lengths.
const shortPart = 32

// index returns where part first occurs in text, in bytes, or -1. It takes time in proportion to how far it looks.
func (e *Env) index(text, part string) (int, error) {
	if len(part) <= shortPart {
		return e.indexShort(text, part)
	}
	// The start of the part finds candidates quickly, unless too many of them turn out false.
	wasted := 0
	for from := 0; from+len(part) <= len(text); from++ {
		skipped, err := e.indexShort(text[from:len(text)-len(part)+shortPart], part[:shortPart])
		if err != nil || skipped < 0 {
			return -1, err
		}
		from += skipped
		if same, err := e.sameText(text[from:from+len(part)], part); same || err != nil {
			return from, err
		}
		if wasted += len(part); wasted-len(part) > from {
			return e.indexByHash(text, part, from)
		}
	}
	return -1, nil
}

func (e *Env) indexShort(text, part string) (int, error) {
	for from := 0; ; from += pieceBytes {
		end := from + min(len(text)-from, pieceBytes+len(part))
		if at := strings.Index(text[from:end], part); at >= 0 {
			return from + at, e.Pace(byteEffort * Effort(at+len(part)))
		}
		if err := e.Pace(byteEffort * Effort(end-from)); err != nil || end == len(text) {
			return -1, err
		}
	}
}

const hashPrime = 1<<61 - 1

// multiplyAdd returns a*b + c modulo hashPrime, given a and b below it and c below twice it.
func multiplyAdd(a, b, c uint64) uint64 {
	high, low := bits.Mul64(a, b)
	sum := (high<<3 | low>>61) + low&hashPrime + c
	if sum = sum&hashPrime + sum>>61; sum >= hashPrime {
		sum -= hashPrime
	}
	return sum
}

// indexByHash is Rabin and Karp's search. Its base is drawn afresh, so no text can be made to collide;
// and since each hit is checked, chance never shows in a result or in the steps.
func (e *Env) indexByHash(text, part string, from int) (int, error) {
	base := rand.Uint64N(hashPrime)
	wanted, window, scale := uint64(0), uint64(0), uint64(1)
	for i := range len(part) {
		wanted = multiplyAdd(wanted, base, uint64(part[i]))
		window = multiplyAdd(window, base, uint64(text[from+i]))
		scale = multiplyAdd(scale, base, 0)
		if err := e.Pace(2 * byteEffort); err != nil {
			return -1, err
		}
	}
	for end := from + len(part); ; from, end = from+1, end+1 {
		if window == wanted {
			if same, err := e.sameText(text[from:end], part); same || err != nil {
				return from, err
			}
		}
		if err := e.Pace(byteEffort); err != nil || end == len(text) {
			return -1, err
		}
		leaving := multiplyAdd(scale, uint64(text[from]), 0)
		window = multiplyAdd(window, base, uint64(text[end])+hashPrime-leaving)
	}
}
