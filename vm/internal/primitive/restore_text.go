package primitive

// Restoring strings, and the keys of records.

import (
	"unicode/utf8"

	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/saved"
)

const falseASCII = "a string is marked as ASCII, and is not"

// textFlags returns a string's word, without its offset.
func (r *Restorer) textFlags() word {
	flags := r.Below(2*joinedFlag, "a string's flags")
	tag := word(heap.String).MarkASCII(flags&asciiFlag != 0)
	if flags&joinedFlag != 0 {
		return tag.MarkJoined()
	}
	return tag
}

// Text reads a string that has its own bytes.
func (r *Restorer) Text() word {
	tag := r.textFlags()
	w, text := r.rawText(0, 0)
	if w |= tag; w.IsASCII() {
		saved.Require(r.isAllASCII(text), falseASCII)
	} else {
		r.requireUTF8(text)
	}
	r.Counted(w)
	return w
}

// TextWithRoom reads a string that only views may refer to.
func (r *Restorer) TextWithRoom() word {
	before := r.Below(heap.MaxBytes, "a string's room")
	w, text := r.rawText(before, r.Below(heap.MaxBytes-before, "a string's room"))
	r.requireUTF8(text)
	r.Counted(w)
	return w
}

func (r *Restorer) requireUTF8(text string) {
	valid, err := r.IsUTF8(text)
	saved.Check(err)
	saved.Require(valid, "a string is not UTF-8")
}

// rawText reads bytes into a string with some room around them, and returns a view of them too.
func (r *Restorer) rawText(before, after int) (word, string) {
	end := before + r.Below(heap.MaxBytes-before-after+1, "a string's length")
	r.Reserve(heap.RawSize(end + after))
	w, bytes := r.Heap.NewString(end+after, false)
	r.Fill(bytes[before:end])
	if before+after > 0 {
		marks := r.longSpan(w).Marks
		marks.UsedFrom, marks.UsedTo = int32(before), int32(end)
	}
	return w, r.Heap.Text(w)[before:end]
}

func (r *Restorer) longSpan(raw word) heap.Span {
	saved.Require(raw.Kind() == heap.String && !raw.IsView() && len(r.Heap.Bytes(raw)) >= heap.LongBytes, "something else stands where a long string must")
	return r.Heap.SpanOf(raw)
}

// bounds reads two places within the bytes that a string has in use.
func (r *Restorer) bounds(span heap.Span) (from, to int) {
	from = r.Below(int(span.UsedTo)+1, "a place in a string")
	to = r.Below(int(span.UsedTo)+1, "a place in a string")
	saved.Require(int(span.UsedFrom) <= from && from <= to, "a part of a string lies outside it")
	return from, to
}

// Counted reads how much of a string has been counted, and counts it afresh.
func (r *Restorer) Counted(raw word) {
	if !r.Flag() {
		return
	}
	span := r.longSpan(raw)
	from, to := r.bounds(span)
	r.countAll(span)
	if first, last := (from+blockBytes-1)/blockBytes, to/blockBytes; first <= last {
		span.CountedFrom, span.CountedTo = int32(first), int32(last)+1
	}
}

// countAll fills in a string's counts, once. Its marks then say that none has been paid for, but are no longer 0.
func (r *Restorer) countAll(span heap.Span) {
	if span.CountedTo != 0 {
		return
	}
	first := (int(span.UsedFrom) + blockBytes - 1) / blockBytes
	for block, count := first, 0; block*blockBytes <= int(span.UsedTo); block++ {
		span.Counts[block] = int32(count)
		count += countStarts(span.Bytes[block*blockBytes : min((block+1)*blockBytes, int(span.UsedTo))])
		saved.Check(r.Pace(blockBytes))
	}
	span.CountedFrom, span.CountedTo = 1, 1
}

// View reads a string that shows part of another. Many can show the same bytes, so it does not read through them.
func (r *Restorer) View(raw word) word {
	span, tag := r.longSpan(raw), r.textFlags()
	from, to := r.bounds(span)
	isBoundary := func(at int) bool { return at == int(span.UsedTo) || utf8.RuneStart(span.Bytes[at]) }
	saved.Require(to-from >= heap.LongBytes && isBoundary(from) && isBoundary(to), "a view of a string is too short, or cuts a character")
	if tag.IsASCII() && !raw.IsASCII() {
		r.countAll(span)
		counts := ruler{Span: span, first: (from + blockBytes - 1) / blockBytes}
		saved.Require(counts.before(to)-counts.before(from) == to-from, falseASCII)
	}
	r.Reserve(heap.ViewSize)
	return tag | r.Heap.NewView(raw, from, to, false)
}

// Keys reads those of a record, and puts them in order.
func (r *Restorer) Keys(key func() word) word {
	n := r.Below(heap.MaxFields+1, "a record's size")
	r.Reserve(heap.KeysSize(n))
	vector, _, _ := r.Heap.NewKeys(n)
	for i := range uint(n) {
		w := key()
		saved.Require(w.Kind() == heap.String, "a record's key is not a string")
		r.Heap.Words[vector.Offset()+i] = w
	}
	keys := r.Heap.Contents(vector)
	name := func(i int32) string { return r.Heap.Text(keys[i]) }
	order, err := r.sortKeys(n, name)
	saved.Check(err)
	for i := 1; i < n; i++ {
		same, err := r.sameText(name(order[i-1]), name(order[i]))
		saved.Check(err)
		saved.Require(!same, "a record has the same key twice")
	}
	if n > ScannedKeys {
		copy(r.Heap.Numbers(keys[n]), order)
	}
	return vector
}

// KeyCount returns how many keys a vector of them has.
func KeyCount(vector word) int {
	if vector.ID() > ScannedKeys {
		return int(vector.ID()) - 1
	}
	return int(vector.ID())
}
