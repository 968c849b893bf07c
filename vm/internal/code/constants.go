package code

import (
	"fmt"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// numberConstructors gives the image's constructors their tags, after the built-in ones.
func (l *loader) numberConstructors() {
	l.Constructors = append(l.Constructors, builtIn...)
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
	for _, c := range l.Constructors {
		l.Fields = append(l.Fields, uint32(c.Fields))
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
	l.Strings = map[string]heap.Word{}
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
			w = h.Build(heap.Make(heap.Vector, uint(len(parts)), 0), parts...)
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

func constantSize(c *bytecode.Constant) uint {
	switch c.Kind {
	case bytecode.IntegerConstant:
		return heap.IntegerSize(c.Integer)
	case bytecode.FloatConstant:
		return heap.FloatSize
	case bytecode.StringConstant:
		return heap.RawSize(len(c.Text))
	case bytecode.DataConstant, bytecode.KeysConstant:
		return uint(len(c.Parts))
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
