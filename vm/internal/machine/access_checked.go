//go:build fjam_checked || !(amd64 || arm64 || 386 || wasm || ppc64le || loong64)

package machine

// These accessors panic at any stray access, so that tests and fuzzing can show that verified code makes none.

import (
	"encoding/binary"
	"math"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

type cursor struct {
	code []uint32
	i    int
}

// observe hears of every dispatch while the fusions are being chosen.
var observe func(at int)

// op ignores fusions, which the plain loop does not have.
func (c cursor) op() uint8 {
	if observe != nil {
		observe(c.i)
	}
	return uint8(c.code[c.i] >> 8)
}

func (c cursor) arg(i int) uint32    { return c.code[c.i+i] }
func (c cursor) imm(i int) int64     { return int64(int32(c.arg(i))) }
func (c cursor) wide(i int) word     { return word(c.arg(i)) | word(c.arg(i+1))<<32 }
func (c cursor) next(n int) cursor   { return cursor{c.code, c.i + n} }
func (c cursor) jump(i int) cursor   { return c.next(whole(int(c.imm(i)), 4)) }
func (c cursor) at(ret word) cursor  { return c.next(whole(int(uint32(ret)), 4)) }
func (c cursor) entry(w word) cursor { return c.next(int(w.Entry())) }
func (c cursor) from(o cursor) word  { return word(4 * (c.i - o.i)) }

func whole(bytes, unit int) int {
	if bytes%unit != 0 {
		panic("machine: misaligned operand")
	}
	return bytes / unit
}

type frame struct {
	stack []word
	i     int
}

func (f frame) slot(i int) *word           { return &f.stack[f.i+i] }
func (f frame) reg(c cursor, i int) *word  { return f.slot(whole(int(c.arg(i)), 8)) }
func (f frame) up(n int) frame             { return frame{f.stack, f.i + n} }
func (f frame) push(c cursor, i int) frame { return f.up(whole(int(c.arg(i)), 8)) }
func (f frame) pop(c cursor) frame         { return f.up(-whole(int(c.arg(-2)), 8)) }
func (f frame) address() uintptr           { return uintptr(8 * f.i) }

type memory struct{ *heap.Heap }

func (h memory) field(w word, i int) *word {
	if i < 0 || !h.Holds(w, uint(i)) {
		panic("machine: access outside a live object")
	}
	return &h.Words[w.Offset()+uint(i)]
}

func (h memory) peek(w word, i int) word { return h.Words[w.Offset()+uint(i)] }

func (h memory) cell(i uint) *word {
	if !h.InEden(i) {
		panic("machine: allocation outside eden")
	}
	return &h.Words[i]
}

func (h memory) fieldAt(w word, offset uint32) word { return *h.field(w, whole(int(offset), 8)) }

func (h memory) float(w word) float64 { return math.Float64frombits(uint64(*h.field(w, 1))) }

func (h memory) leading(w word, i int) uint64 {
	var bytes [8]byte
	binary.NativeEndian.PutUint64(bytes[:], uint64(h.peek(w, i)))
	return binary.BigEndian.Uint64(bytes[:])
}

func inMemoryOrder(n uint64) word {
	return word(binary.NativeEndian.Uint64(binary.BigEndian.AppendUint64(make([]byte, 0, 8), n)))
}

func (h memory) bytes(raw word, at int) word {
	var bytes [8]byte
	copy(bytes[:], h.Bytes(raw)[at-8:])
	return word(binary.NativeEndian.Uint64(bytes[:]))
}

func (h memory) setBytes(cell uint, at int, w word) {
	first, second := h.cell(cell+uint(at/8)), h.cell(cell+uint((at+7)/8))
	var bytes [16]byte
	binary.NativeEndian.PutUint64(bytes[:], uint64(*first))
	binary.NativeEndian.PutUint64(bytes[8:], uint64(*second))
	binary.NativeEndian.PutUint64(bytes[at%8:], uint64(w))
	*second = word(binary.NativeEndian.Uint64(bytes[8:]))
	*first = word(binary.NativeEndian.Uint64(bytes[:]))
}

func (h memory) number(raw word, at int) int32 { return h.Numbers(raw)[whole(at-8, 4)] }

func view(code []uint32, stack []word, h *heap.Heap) (cursor, frame, memory) {
	return cursor{code: code}, frame{stack: stack}, memory{h}
}
