package machine

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

func (m *Machine) computeString(p bytecode.Primitive, a arguments) (word, error) {
	switch p {
	case bytecode.Concat:
		return m.concat(a)
	case bytecode.Length:
		return small(m.codePoints(a.at(0), len(a.text(0))), nil)
	case bytecode.Slice:
		from := m.byteOffset(a.at(2), a.at(0))
		return m.substring(a, 2, from, max(from, m.byteOffset(a.at(2), a.at(1))))
	case bytecode.Trim:
		from := len(a.text(0)) - len(strings.TrimLeftFunc(a.text(0), unicode.IsSpace))
		return m.substring(a, 0, from, from+len(strings.TrimSpace(a.text(0))))
	case bytecode.IndexOf:
		at := strings.Index(a.text(1), a.text(0))
		if at > 0 {
			at = m.codePoints(a.at(1), at)
		}
		return small(at, nil)
	case bytecode.Split:
		return m.split(a)
	case bytecode.Join:
		return m.join(a)
	case bytecode.ToCodePoints:
		if err := m.prepare(2 * uint(m.codePoints(a.at(0), len(a.text(0))))); err != nil {
			return 0, err
		}
		list := m.newList()
		for _, r := range a.text(0) {
			list.add(heap.Int(int64(r)))
		}
		return list.first, nil
	case bytecode.FromCodePoints:
		return m.fromRunes(func(emit func(rune)) error {
			return m.eachItem(a.at(0), "from_code_points", func(item word) error {
				if !item.IsInt() || item.Int() != int64(rune(item.Int())) || !utf8.ValidRune(rune(item.Int())) {
					return Failure("from_code_points needs Unicode scalar values")
				}
				emit(rune(item.Int()))
				return nil
			})
		})
	case bytecode.ParseInt:
		return m.parseInt(a)
	case bytecode.ParseFloat:
		return m.parseFloat(strings.TrimSpace(a.text(0)))
	}
	convert := unicode.ToLower
	if p == bytecode.Upper {
		convert = unicode.ToUpper
	}
	return m.fromRunes(func(emit func(rune)) error {
		for _, r := range a.text(0) {
			emit(convert(r))
		}
		return nil
	})
}

// prepareString is prepare for a string of n bytes.
func (m *Machine) prepareString(n int64) error {
	if n > heap.MaxBytes {
		return ErrMemoryLimit
	}
	return m.prepare(heap.RawSize(int(n)))
}

// NewString builds a string from UTF-8 text that is outside the heap. It may collect.
func (m *Machine) NewString(text string) (word, error) {
	if err := m.prepareString(int64(len(text))); err != nil {
		return 0, err
	}
	return m.heap.BuildString(text), nil
}

// codePoints counts those in the first n bytes of a string.
func (m *Machine) codePoints(s word, n int) int {
	if s.IsASCII() {
		return n
	}
	return utf8.RuneCountInString(m.heap.Text(s)[:n])
}

// byteOffset returns where a code point starts, or the nearer end of the string if the index is outside it.
func (m *Machine) byteOffset(s, index word) int {
	text := m.heap.Text(s)
	n := min(max(m.Float(index), 0), float64(len(text)))
	if s.IsASCII() {
		return int(n)
	}
	for at := range text {
		if n--; n < 0 {
			return at
		}
	}
	return len(text)
}

func (m *Machine) substring(a arguments, i uint, from, to int) (word, error) {
	if err := m.prepareString(int64(to - from)); err != nil {
		return 0, err
	}
	return m.heap.BuildString(a.text(i)[from:to]), nil
}

func (m *Machine) concat(a arguments) (word, error) {
	x, y := a.at(0), a.at(1)
	if IsList(x) && IsList(y) {
		return code.None, nil
	}
	if x.Kind() != heap.String || y.Kind() != heap.String {
		if x.IsSuspension() {
			x, y = y, x
		}
		return 0, m.mismatch(y, "++ joins two strings or two lists, not "+strings.ReplaceAll(m.Describe(x), "%", "%%")+" and %s")
	}
	if err := m.prepareString(int64(len(a.text(0))) + int64(len(a.text(1)))); err != nil {
		return 0, err
	}
	joined, bytes := m.heap.NewString(len(a.text(0))+len(a.text(1)), x.IsASCII() && y.IsASCII())
	copy(bytes[copy(bytes, a.text(0)):], a.text(1))
	return joined, nil
}

func (m *Machine) split(a arguments) (word, error) {
	var size uint
	for piece := range strings.SplitSeq(a.text(1), a.text(0)) {
		size += 2 + heap.RawSize(len(piece))
	}
	if err := m.prepare(size); err != nil {
		return 0, err
	}
	list := m.newList()
	for piece := range strings.SplitSeq(a.text(1), a.text(0)) {
		list.add(m.heap.BuildString(piece))
	}
	return list.first, nil
}

func (m *Machine) join(a arguments) (word, error) {
	gap, ascii := int64(len(a.text(0))), a.at(0).IsASCII()
	size := -gap
	err := m.eachItem(a.at(1), "join", func(item word) error {
		if item.Kind() != heap.String {
			return m.mismatch(item, "join needs a list of strings, and this one holds %s")
		}
		size, ascii = size+gap+int64(len(m.heap.Bytes(item))), ascii && item.IsASCII()
		return nil
	})
	if size = max(size, 0); err == nil {
		err = m.prepareString(size)
	}
	if err != nil {
		return 0, err
	}
	joined, bytes := m.heap.NewString(int(size), ascii)
	return joined, m.eachItem(a.at(1), "join", func(item word) error {
		bytes = bytes[copy(bytes, m.heap.Bytes(item)):]
		bytes = bytes[copy(bytes, a.text(0)):] // nothing is left for it after the last item
		return nil
	})
}

// fromRunes builds a string from runes that it asks for twice: to measure them, and to write them.
func (m *Machine) fromRunes(each func(emit func(rune)) error) (word, error) {
	var size, count int64
	err := each(func(r rune) { size, count = size+int64(utf8.RuneLen(r)), count+1 })
	if err == nil {
		err = m.prepareString(size)
	}
	if err != nil {
		return 0, err
	}
	built, bytes := m.heap.NewString(int(size), size == count)
	return built, each(func(r rune) { bytes = bytes[utf8.EncodeRune(bytes, r):] })
}

func (m *Machine) parseInt(a arguments) (word, error) {
	text := strings.TrimSpace(a.text(0))
	digits := strings.TrimLeft(text, "+-")
	if len(text)-len(digits) > 1 || digits == "" || strings.Trim(digits, "0123456789") != "" {
		return code.None, nil
	}
	size := int64(len(strings.TrimLeft(digits, "0"))-1) * 10 / 3
	if size > int64(m.config.MaxIntegerBits)*101/100 {
		return 0, ErrIntegerLimit
	}

	if err := m.Charge(productCost(int(max(size, 0)), int(max(size, 0)))); err != nil {
		return 0, err
	}
	scratch := scratchFactor * int(max(size, 0)/8)
	if err := m.Borrow(scratch); err != nil {
		return 0, err
	}
	defer m.returnScratch(scratch)
	n, err := m.readDecimal(strings.TrimLeft(strings.TrimSpace(a.text(0)), "+-0"))
	if err != nil {
		return 0, err
	}
	if strings.Contains(a.text(0), "-") {
		n.Neg(n)
	}
	return m.some(m.NewInteger(n))
}

// readDecimal splits long numbers in half, which is faster than big.Int's own reading and can be cancelled.
func (m *Machine) readDecimal(digits string) (*big.Int, error) {
	if len(digits) <= 2000 {
		n, _ := new(big.Int).SetString("0"+digits, 10)
		return n, nil
	}
	half := len(digits) / 2
	high, err := m.readDecimal(digits[:half])
	if err != nil {
		return nil, err
	}
	low, err := m.readDecimal(digits[half:])
	if err != nil {
		return nil, err
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	return low.Add(low, high.Mul(high, scale)), m.Poll()
}

var floatSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|inf)|nan)$`)
})

// longestFloat is past the 1,100 or so digits that can matter, and keeps the parse quick.
const longestFloat = 1 << 16

func (m *Machine) parseFloat(text string) (word, error) {
	if len(text) > longestFloat || !floatSyntax().MatchString(text) {
		return code.None, nil
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return code.None, nil
	}
	return m.some(m.NewFloat(f))
}
