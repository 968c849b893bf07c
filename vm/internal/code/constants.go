package code

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// numberConstructors gives the image's constructors their tags, after the built-in ones.
func (l *loader) numberConstructors() {
	l.Constructors = append(make([]bytecode.Constructor, 0, len(builtIn)+len(l.image.Constructors)), builtIn...)
	l.tags = make([]heap.Word, 0, len(l.image.Constructors))
	for _, c := range l.image.Constructors {
		number := len(l.Constructors)
		for i, known := range builtIn {
			if known.Name == c.Name && known.Fields == c.Fields {
				number = i
			}
		}
		if number == len(l.Constructors) {
			l.Constructors = append(l.Constructors, c)
		}
		l.tags = append(l.tags, heap.Make(heap.Data, heap.DataID(number, c.Fields), 0))
	}
	l.Fields = make([]uint32, len(l.Constructors))
	for i, c := range l.Constructors {
		l.Fields[i] = uint32(c.Fields)
	}
}

// entryTag returns a word of the given kind that refers to a block.
func (l *loader) entryTag(kind heap.Kind, block int) heap.Word {
	return heap.Make(kind, uint(l.Blocks[block].Entry/heap.EntryAlignment), 0)
}

// buildConstants lays out the start of the heap, once every block has its entry.
func (l *loader) buildConstants() error {
	size := uint(1) // offset 0 belongs to the values that have no contents
	for _, c := range l.image.Constants {
		size += constantSize(&c)
		if c.Kind == bytecode.LazyConstant {
			l.Definitions++
		}
		if size > uint(heap.MaxWords)/4 || len(c.Text) > heap.MaxBytes {
			return fmt.Errorf("%w: its constants are too large", bytecode.ErrInvalid)
		}
	}
	h := heap.Heap{Next: 1, Limit: size, Region: heap.Region{Words: make([]heap.Word, size)}}
	definition := size - uint(l.Definitions)
	l.Strings, l.constants = map[string]heap.Word{}, make([]heap.Word, 0, len(l.image.Constants))
	for _, c := range l.image.Constants {
		parts := make([]heap.Word, len(c.Parts))
		for i, part := range c.Parts {
			parts[i] = l.value(part)
		}
		var w heap.Word
		switch c.Kind {
		case bytecode.IntegerConstant:
			w, l.IntegerBits = h.BuildInteger(c.Integer), max(l.IntegerBits, c.Integer.BitLen())
		case bytecode.FloatConstant:
			w = h.BuildFloat(c.Float)
		case bytecode.StringConstant:
			w = h.BuildString(c.Text)
			l.Strings[c.Text] = w
		case bytecode.DataConstant:
			w = h.Build(l.tags[c.Index], parts...)
		case bytecode.KeysConstant:
			vector, keys, order := h.NewKeys(len(parts))
			copy(keys, parts)
			l.orderKeys(order, c.Parts)
			w = vector
			l.noteShape(vector, parts)
		case bytecode.FunctionConstant:
			w = l.entryTag(heap.Function, c.Index)
		case bytecode.ThunkConstant:
			w = l.entryTag(heap.Thunk, c.Index)
		case bytecode.LazyConstant:
			h.Words[definition], w = l.entryTag(heap.Pending, c.Index), heap.Make(heap.Lazy, 0, definition)
			definition++
		case bytecode.FreeConstant:
			l.FreeNames = append(l.FreeNames, c.Text)
			w = h.Build(heap.Make(heap.Stuck, 1, 0), heap.Int(-int64(len(l.FreeNames))))
		}
		l.constants = append(l.constants, w)
	}
	l.Constants = h.Words
	return nil
}

// orderKeys fills in the order of a wide record's keys. Strings are ranked once, since many records may share long ones.
func (l *loader) orderKeys(order []int32, keys []bytecode.Operand) {
	if order == nil {
		return
	}
	if l.ranks == nil {
		constants := l.image.Constants
		byText := make([]int32, len(constants))
		for i := range byText {
			byText[i] = int32(i)
		}
		slices.SortFunc(byText, func(i, j int32) int { return strings.Compare(constants[i].Text, constants[j].Text) })
		l.ranks = make([]int32, len(constants))
		for rank, i := range byText {
			l.ranks[i] = int32(rank)
		}
	}
	rank := func(field int32) int32 {
		constant, _ := keys[field].Constant()
		return l.ranks[constant]
	}
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Compare(rank(i), rank(j)) })
}

func constantSize(c *bytecode.Constant) uint {
	switch c.Kind {
	case bytecode.IntegerConstant:
		return heap.IntegerSize(c.Integer)
	case bytecode.FloatConstant:
		return heap.FloatSize
	case bytecode.StringConstant:
		return heap.RawSize(len(c.Text))
	case bytecode.DataConstant:
		return uint(len(c.Parts))
	case bytecode.KeysConstant:
		return heap.KeysSize(len(c.Parts))
	case bytecode.LazyConstant, bytecode.FreeConstant:
		return 1
	}
	return 0
}

// value returns the word for a small integer or a constant that has been built.
func (l *loader) value(o bytecode.Operand) heap.Word {
	if i, ok := o.Constant(); ok {
		return l.constants[i]
	}
	n, _ := o.Small()
	return heap.Int(n)
}
