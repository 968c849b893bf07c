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

// KeysOf returns the field names of a record.
func (h *Heap) KeysOf(record Word) []Word { return h.Contents(h.Words[record.Offset()]) }

// NewRecord allocates a record of n fields in 2n+1 words, which must fit, for the caller to fill.
func (h *Heap) NewRecord(n int) (record Word, keys, values []Word) {
	vector, keys := h.New(Make(Vector, uint(n), 0), uint(n))
	record, words := h.New(Make(Record, uint(n+1), 0), uint(n+1))
	words[0] = vector
	return record, keys, words[1:]
}
