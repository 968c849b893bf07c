package primitive

import (
	"unicode"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

var oneText = []Parameter{{"text", String}}

var stringEntries = []*Entry{
	{
		Number: bytecode.Concat, Name: "concat", Parameters: []Parameter{{"front", Any}, {"back", Any}},
		Manual: "the strings `front` and `back` joined, or None if both are lists",
		Run:    (*Env).concat,
	},
	{
		Number: bytecode.Length, Name: "length", Called: "length, unless it has a list,", Parameters: oneText,
		Manual: "the number of code points in `text`",
		Cost:   countsCodePoints, Run: func(e *Env) (word, error) { return small(e.codePoints(e.Args[0], len(e.text(0)))) },
	},
	{
		Number: bytecode.Slice, Name: "slice", Parameters: []Parameter{{"from", Integer}, {"until", Integer}, {"text", String}},
		Section: "Strings", Manual: "code points `from` up to `until` of the string `text`",
		Effort: 40, Cost: countsCodePoints, Run: (*Env).slice,
	},
	{
		Number: bytecode.Split, Name: "split", Parameters: []Parameter{{"separator", String}, {"text", String}},
		Section: "Strings", Manual: "the pieces of `text` between occurrences of `separator`",
		Effort: 120, Cost: readsStrings, Run: (*Env).split,
	},
	{
		Number: bytecode.Join, Name: "join", Parameters: []Parameter{{"separator", String}, {"pieces", Deepened}},
		Section: "Strings", Manual: "the list of strings `pieces`, with `separator` between them",
		Cost: readsStrings, Run: (*Env).join,
	},
	{
		Number: bytecode.IndexOf, Name: "index_of", Called: "a search", Parameters: []Parameter{{"part", String}, {"text", String}},
		Manual: "where `part` first occurs in `text`, in code points, or -1",
		Cost:   readsStrings, Run: (*Env).indexOf,
	},
	{
		Number: bytecode.ToCodePoints, Name: "to_code_points", Parameters: oneText,
		Section: "Strings", Manual: "the code points of `text`, as a list",
		Cost: readsStrings, Run: (*Env).toCodePoints,
	},
	{
		Number: bytecode.FromCodePoints, Name: "from_code_points", Parameters: []Parameter{{"points", Deepened}},
		Section: "Strings", Manual: "the string that has the list of code points `points`",
		Run: (*Env).fromCodePoints,
	},
	{
		Number: bytecode.Upper, Name: "upper", Parameters: oneText,
		Section: "Strings", Manual: "`text` in upper case",
		Effort: 150, Cost: mapsCodePoints, Run: func(e *Env) (word, error) { return e.mapCodePoints(unicode.ToUpper) },
	},
	{
		Number: bytecode.Lower, Name: "lower", Parameters: oneText,
		Section: "Strings", Manual: "`text` in lower case",
		Effort: 150, Cost: mapsCodePoints, Run: func(e *Env) (word, error) { return e.mapCodePoints(unicode.ToLower) },
	},
	{
		Number: bytecode.Trim, Name: "trim", Parameters: oneText,
		Section: "Strings", Manual: "`text` without white space at its ends",
		Effort: 80, Cost: readsStrings, Run: (*Env).trim,
	},
}

// countsCodePoints is the cost of finding a place in a string, which is known at once if it is all ASCII.
func countsCodePoints(e *Env) (cost Cost) {
	for _, w := range e.Args {
		if w.Kind() == heap.String && !w.IsASCII() {
			cost.Steps += int64(len(e.Heap.Bytes(w)) / BytesPerStep)
		}
	}
	return cost
}

// mapsCodePoints adds Unicode's tables to the cost of reading.
func mapsCodePoints(e *Env) Cost {
	cost, perByte := readsStrings(e), Effort(20)
	if e.Args[0].IsASCII() {
		perByte = 2
	}
	cost.Effort = perByte * Effort(len(e.text(0)))
	return cost
}

// text returns a view of a string argument, which lasts until the next collection.
func (e *Env) text(i int) string { return e.Heap.Text(e.Args[i]) }

// prepareString is prepare for a string of n bytes.
func (e *Env) prepareString(n int64) error {
	if n > heap.MaxBytes {
		return ErrMemoryLimit
	}
	return e.prepare(heap.RawSize(int(n)))
}

// buildString allocates a copy of text, which must fit. Ascii says that it is known to be so.
func (e *Env) buildString(text string, ascii bool) (word, error) {
	w, rest := e.Heap.NewString(len(text), false)
	found := true
	err := e.scan(text, func(piece string) bool {
		rest, found = rest[copy(rest, piece):], ascii || found && isASCII(piece)
		return true
	})
	return w.MarkASCII(found), err
}

// NewString builds a string from UTF-8 text that is outside the heap. It may collect.
func (e *Env) NewString(text string) (word, error) {
	if err := e.prepareString(int64(len(text))); err != nil {
		return 0, err
	}
	return e.buildString(text, false)
}

func (e *Env) substring(argument, from, to int) (word, error) {
	if err := e.prepareString(int64(to - from)); err != nil {
		return 0, err
	}
	return e.buildString(e.text(argument)[from:to], e.Args[argument].IsASCII())
}

// codePoints counts those in the first n bytes of a string.
func (e *Env) codePoints(s word, n int) (count int, err error) {
	if s.IsASCII() {
		return n, nil
	}
	err = e.scan(e.Heap.Text(s)[:n], func(piece string) bool {
		count += utf8.RuneCountInString(piece)
		return true
	})
	return count, err
}

// byteOffset returns where a code point starts, or the nearer end of the string if the index is outside it.
func (e *Env) byteOffset(s, index word) (offset int, err error) {
	text, left := e.Heap.Text(s), 0
	if index.IsInt() {
		left = int(min(max(index.Int(), 0), int64(len(text))))
	} else if e.view(0, index).Sign() > 0 {
		left = len(text)
	}
	if s.IsASCII() {
		return left, nil
	}
	err = e.scan(text, func(piece string) bool {
		for at := range piece {
			if left--; left < 0 {
				offset += at
				return false
			}
		}
		offset += len(piece)
		return true
	})
	return offset, err
}

func (e *Env) slice() (word, error) {
	from, err := e.byteOffset(e.Args[2], e.Args[0])
	if err != nil {
		return 0, err
	}
	to, err := e.byteOffset(e.Args[2], e.Args[1])
	if err != nil {
		return 0, err
	}
	return e.substring(2, from, max(from, to))
}

func (e *Env) trim() (word, error) {
	from, to, err := e.trimmed(e.text(0))
	if err != nil {
		return 0, err
	}
	return e.substring(0, from, to)
}

func (e *Env) indexOf() (word, error) {
	at, err := e.index(e.text(1), e.text(0))
	if err != nil || at <= 0 {
		return small(at, err)
	}
	return small(e.codePoints(e.Args[1], at))
}

func (e *Env) concat() (word, error) {
	front, back := e.Args[0], e.Args[1]
	if front.IsList() && back.IsList() {
		return heap.None, nil
	}
	if front.Kind() != heap.String || back.Kind() != heap.String {
		if front.IsSuspension() {
			front, back = back, front
		}
		return 0, e.Mismatch("++ joins two strings or two lists, not "+e.Describe(front)+" and ", back)
	}
	size := int64(len(e.text(0))) + int64(len(e.text(1)))
	if err := e.prepareString(size); err != nil {
		return 0, err
	}
	joined, rest := e.Heap.NewString(int(size), front.IsASCII() && back.IsASCII())
	rest, err := e.copyText(rest, e.text(0))
	if err == nil {
		_, err = e.copyText(rest, e.text(1))
	}
	return joined, err
}

// eachSplit visits what lies between the separators in a text, or each code point if the separator is empty.
func (e *Env) eachSplit(separator, text string, visit func(piece string) error) error {
	for text != "" || separator != "" {
		_, end := utf8.DecodeRuneInString(text)
		err := e.Pace(itemEffort)
		if err == nil && separator != "" {
			end, err = e.index(text, separator)
		}
		if err != nil {
			return err
		}
		if end < 0 {
			return visit(text)
		}
		if err := visit(text[:end]); err != nil {
			return err
		}
		text = text[end+len(separator):]
	}
	return nil
}

func (e *Env) split() (word, error) {
	var size uint64
	err := e.eachSplit(e.text(0), e.text(1), func(piece string) error {
		if size += 2 + uint64(heap.RawSize(len(piece))); size > heap.MaxWords {
			return ErrMemoryLimit
		}
		return nil
	})
	if err == nil {
		err = e.prepare(uint(size))
	}
	if err != nil {
		return 0, err
	}
	list := newList()
	err = e.eachSplit(e.text(0), e.text(1), func(piece string) error {
		item, err := e.buildString(piece, e.Args[1].IsASCII())
		list.add(e.Heap, item)
		return err
	})
	return list.first, err
}

func (e *Env) join() (word, error) {
	gap, ascii := int64(len(e.text(0))), e.Args[0].IsASCII()
	size := -gap
	err := e.eachItem(e.Args[1], "join", func(item word) error {
		if item.Kind() != heap.String {
			return e.Mismatch("join needs a list of strings, and this one holds ", item)
		}
		size, ascii = size+gap+int64(len(e.Heap.Bytes(item))), ascii && item.IsASCII()
		return nil
	})
	if size = max(size, 0); err == nil {
		err = e.prepareString(size)
	}
	if err != nil {
		return 0, err
	}
	joined, rest := e.Heap.NewString(int(size), ascii)
	return joined, e.eachItem(e.Args[1], "join", func(item word) (err error) {
		if rest, err = e.copyText(rest, e.Heap.Text(item)); err == nil {
			rest, err = e.copyText(rest, e.text(0)) // nothing is left for it after the last item
		}
		return err
	})
}

func (e *Env) toCodePoints() (word, error) {
	count, err := e.codePoints(e.Args[0], len(e.text(0)))
	if err == nil {
		err = e.prepare(2 * uint(count))
	}
	if err != nil {
		return 0, err
	}
	list := newList()
	err = e.scan(e.text(0), func(piece string) bool {
		for _, r := range piece {
			list.add(e.Heap, heap.Int(int64(r)))
		}
		return true
	})
	return list.first, err
}

func (e *Env) fromCodePoints() (word, error) {
	return e.fromRunes(func(emit func(rune)) error {
		return e.eachItem(e.Args[0], "from_code_points", func(item word) error {
			r := rune(item.Int())
			if !item.IsInt() || item.Int() != int64(r) || !utf8.ValidRune(r) {
				return Failure("from_code_points needs Unicode scalar values")
			}
			emit(r)
			return nil
		})
	})
}

func (e *Env) mapCodePoints(convert func(rune) rune) (word, error) {
	return e.fromRunes(func(emit func(rune)) error {
		return e.scan(e.text(0), func(piece string) bool {
			for _, r := range piece {
				emit(convert(r))
			}
			return true
		})
	})
}

// fromRunes builds a string from runes that it asks for twice: to measure them, and to write them.
func (e *Env) fromRunes(each func(emit func(rune)) error) (word, error) {
	var size, count int64
	err := each(func(r rune) { size, count = size+int64(utf8.RuneLen(r)), count+1 })
	if err == nil {
		err = e.prepareString(size)
	}
	if err != nil {
		return 0, err
	}
	built, rest := e.Heap.NewString(int(size), size == count)
	return built, each(func(r rune) { rest = rest[utf8.EncodeRune(rest, r):] })
}
