// Package heap holds a machine's values: tagged words, the memory they refer to, and its collector.
package heap

// Word is a value. An even word is a 63-bit integer. An odd word is
//
//	offset (32 bits) | id (24 bits) | kind (8 bits)
//
// where offset indexes Heap.Words. Objects have no header, since the reference tells their kind and size;
// those with no contents have offset 0.
type Word uint64

// Kind is the low byte of a word that is not a small integer.
type Kind uint8

// The kinds of value, with the meaning of id and the contents of the object.
const (
	Data         Kind = 0x01 // DataID; the fields
	Function     Kind = 0x03 // an entry; the captures
	Lazy         Kind = 0x05 // nothing; a state or the value, then the captures
	Thunk        Kind = 0x07 // an entry; the captures
	Partial      Kind = 0x09 // the size; a function, then its arguments so far, last first
	Stuck        Kind = 0x0b // the size; a variable's number alone, or a stuck head and its arguments, last first
	Record       Kind = 0x0d // the size; a vector of keys, then the values
	Vector       Kind = 0x0f // the size; the machine's own data
	Continuation Kind = 0x11 // the size; see the machine's control operators
	String       Kind = 0x13 // see text.go; raw UTF-8, or a view
	Float        Kind = 0x15 // nothing; raw IEEE 754
	Big          Kind = 0x17 // 1 if it is negative; a raw magnitude that does not fit a small integer
	Cell         Kind = 0x19 // the size; a serial number, then the value
	Array        Kind = 0x1b // the size; a serial number, the length, and Slots
	Table        Kind = 0x1d // the size; a serial number, the length, Slots, and what finds keys in them
	Slots        Kind = 0x1f // nothing; how many follow, which may be too many for an id; the machine's own data
	Blob         Kind = 0x21 // nothing; the machine's own raw data
	View         Kind = 0x23 // the size; a record whose fields are in Go: see primitive/views.go
	Opaque       Kind = 0x25 // the size; a serial number, and the place of a Go value in a Weak table
	Time         Kind = 0x27 // the size; small integers: see primitive/times.go
)

// Words that are never values. The first five are the states of a Lazy.
const (
	Pending  Kind = 0x81 // id is its entry
	Running  Kind = 0x83 // id is its entry
	Alias    Kind = 0x85 // it will have the value of the Lazy at offset
	Failed   Kind = 0x87 // offset holds the value that it raised
	Poisoned Kind = 0x89 // a run was abandoned inside it
	raw      Kind = 0x8b // offset counts the bytes that follow, which the collector must not read
	moved    Kind = 0x8d // the collector has copied this object to offset

	// StateMask picks out the words above: w&StateMask == StateMask.
	StateMask = 0x81
)

// The bounds of a small integer, and of an id.
const (
	MaxSmall = 1<<62 - 1
	MinSmall = -1 << 62
	MaxID    = 1<<24 - 1
)

// Make builds a word that is not a small integer.
func Make(kind Kind, id, offset uint) Word { return Word(offset)<<32 | Word(id)<<8 | Word(kind) }

// Int builds a small integer.
func Int(n int64) Word { return Word(n << 1) }

// IsInt reports whether w is a small integer.
func (w Word) IsInt() bool { return w&1 == 0 }

// Int returns the value of a small integer.
func (w Word) Int() int64 { return int64(w) >> 1 }

// Kind returns w's kind. That of a small integer is even, and so equals none of the constants.
func (w Word) Kind() Kind { return Kind(w) }

// ID returns w's id.
func (w Word) ID() uint { return uint(uint32(w) >> 8) }

// Tag returns w without its offset.
func (w Word) Tag() Word { return Word(uint32(w)) }

// Offset returns where w's object starts.
func (w Word) Offset() uint { return uint(w >> 32) }

// At returns a word with the tag w that refers to offset.
func (w Word) At(offset uint) Word { return w | Word(offset)<<32 }

// As returns w with another kind.
func (w Word) As(kind Kind) Word { return w&^0xff | Word(kind) }

// IsSuspension reports whether w is a Lazy or a Thunk.
func (w Word) IsSuspension() bool { return Kind(w)|2 == Thunk }

// IsState reports whether the first word of a Lazy is a state rather than its value.
func (w Word) IsState() bool { return w&StateMask == StateMask }

// WideData is the field count that a DataID gives for every constructor with at least that many.
const WideData = 15

// DataID packs a constructor's number with its field count, which spares the collector a lookup.
func DataID(constructor, fields int) uint { return uint(constructor<<4 | min(fields, WideData)) }

// Constructor returns the number of the constructor that built a Data word.
func (w Word) Constructor() uint { return uint(uint32(w) >> 12) }

// EntryAlignment is the number of code words that one unit of an entry id stands for.
const EntryAlignment = 8

// Entry returns the index in the code where a function or suspension starts.
func (w Word) Entry() uint { return uint(uint32(w)>>8) * EntryAlignment }

// Layout tells the sizes that do not fit in a word's id.
type Layout struct {
	// Code has each block's capture count in the word before its entry.
	Code []uint32
	// Fields has each constructor's field count.
	Fields []uint32
	// KeepCaptures makes a running suspension keep its captures, since a jump can make it start again.
	KeepCaptures bool
}

// Captures returns how many values a function, suspension or state captures.
func (l *Layout) Captures(w Word) uint { return uint(l.Code[w.Entry()-1]) }

// Width returns the number of fields of a Data word.
func (l *Layout) Width(w Word) uint {
	if n := w.ID() & WideData; n < WideData {
		return n
	}
	return uint(l.Fields[w.Constructor()])
}
