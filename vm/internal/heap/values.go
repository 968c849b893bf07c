package heap

// The tags of the constructors that the machine itself uses, as DataID packs them.
const (
	False = Word(Data) | 0<<12
	True  = Word(Data) | 1<<12
	Unit  = Word(Data) | 2<<12
	Nil   = Word(Data) | 3<<12
	Cons  = Word(Data) | 4<<12 | 2<<8
	None  = Word(Data) | 5<<12
	Some  = Word(Data) | 6<<12 | 1<<8
	Error = Word(Data) | 7<<12 | 1<<8
	Pair  = Word(Data) | 8<<12 | 2<<8
)

// IsInteger reports whether w is an integer of any size.
func (w Word) IsInteger() bool { return w.IsInt() || w.Kind() == Big }

// IsNumber reports whether w is an integer or a float.
func (w Word) IsNumber() bool { return w.IsInteger() || w.Kind() == Float }

// IsList reports whether w is [] or a :: cell.
func (w Word) IsList() bool { return w == Nil || w.Tag() == Cons }

// IsFunction reports whether w can be applied, suspensions and free variables aside.
func (w Word) IsFunction() bool {
	return w.Kind() == Function || w.Kind() == Partial || w.Kind() == Continuation
}

// IsMutable reports whether w is a cell, an array or a table.
func (w Word) IsMutable() bool { return w.Kind() == Cell || w.Kind() == Array || w.Kind() == Table }

// Bool returns True or False.
func Bool(b bool) Word {
	if b {
		return True
	}
	return False
}

// FieldsOf returns the fields of data or the values of a record, and nothing for any other value.
func (h *Heap) FieldsOf(w Word) []Word {
	switch w.Kind() {
	case Data:
		return h.Contents(w)
	case Record:
		return h.Contents(w)[1:]
	}
	return nil
}

// ScannedKeys is the most keys that are looked through one by one. A longer vector of them ends with their order.
const ScannedKeys = 32

// MaxFields is the most that a record can have.
const MaxFields = MaxID - 1

// KeysOf returns the field names of a record.
func (h *Heap) KeysOf(record Word) []Word {
	return h.Contents(h.Words[record.Offset()])[:record.ID()-1]
}

// OrderOf returns the indices of a record's fields in the order of their names, if it has more than ScannedKeys.
func (h *Heap) OrderOf(record Word) []int32 {
	if n := record.ID() - 1; n > ScannedKeys {
		return h.Numbers(h.Contents(h.Words[record.Offset()])[n])
	}
	return nil
}

// KeysSize returns the words that NewKeys needs.
func KeysSize(n int) uint {
	if n <= ScannedKeys {
		return uint(n)
	}
	return uint(n) + 1 + RawSize(4*n)
}

// NewKeys allocates a vector of n keys, which must fit, for the caller to fill in with their order if that is not nil.
func (h *Heap) NewKeys(n int) (vector Word, keys []Word, order []int32) {
	if n <= ScannedKeys {
		vector, keys = h.New(Make(Vector, uint(n), 0), uint(n))
		return vector, keys, nil
	}
	vector, keys = h.New(Make(Vector, uint(n+1), 0), uint(n+1))
	keys[n], _ = h.NewBlob(4 * n)
	return vector, keys[:n], h.Numbers(keys[n])
}

// NewRecord allocates a record of n fields in n+1 words, which must fit, for the caller to fill.
func (h *Heap) NewRecord(keys Word, n int) (record Word, values []Word) {
	record, words := h.New(Make(Record, uint(n+1), 0), uint(n+1))
	words[0] = keys
	return record, words[1:]
}

// NewSlots allocates n slots in n+1 words, which must fit, for the caller to fill.
func (h *Heap) NewSlots(n int) (Word, []Word) {
	slots, words := h.New(Word(Slots), uint(n)+1)
	words[0] = Int(int64(n))
	return slots, words[1:]
}
