//go:build !fjam_checked && (amd64 || arm64 || 386 || wasm || ppc64le || loong64)

package machine

// The loop reaches the code, the stack and the heap through these pointers, with no bounds checks.
// Invariants: the code has passed bytecode.Verify, so its operands stay within a frame and its jumps within the code;
// the stack has Program.Margin words above any frame; the loop checks a value's kind before it follows a reference;
// and no pointer outlives one call of the loop, since the stack and the heap move between calls.
// The processors listed above are little-endian and allow unaligned loads. Others use the checked accessors.

import (
	"math/bits"
	"unsafe"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// cursor points into the code.
type cursor struct{ p unsafe.Pointer }

func (c cursor) op() uint8           { return *(*uint8)(c.p) }
func (c cursor) arg(i int) uint32    { return *(*uint32)(unsafe.Add(c.p, 4*i)) }
func (c cursor) imm(i int) int64     { return int64(*(*int32)(unsafe.Add(c.p, 4*i))) }
func (c cursor) wide(i int) word     { return *(*word)(unsafe.Add(c.p, 4*i)) }
func (c cursor) next(n int) cursor   { return cursor{unsafe.Add(c.p, 4*n)} }
func (c cursor) jump(i int) cursor   { return cursor{unsafe.Add(c.p, *(*int32)(unsafe.Add(c.p, 4*i)))} }
func (c cursor) at(ret word) cursor  { return cursor{unsafe.Add(c.p, uint32(ret))} }
func (c cursor) entry(w word) cursor { return cursor{unsafe.Add(c.p, uint32(w)>>8<<5)} }
func (c cursor) from(o cursor) word  { return word(uintptr(c.p) - uintptr(o.p)) }

// frame points into the stack.
type frame struct{ p unsafe.Pointer }

func (f frame) slot(i int) *word { return (*word)(unsafe.Add(f.p, 8*i)) }
func (f frame) reg(c cursor, i int) *word {
	return (*word)(unsafe.Add(f.p, *(*uint32)(unsafe.Add(c.p, 4*i))))
}
func (f frame) up(n int) frame { return frame{unsafe.Add(f.p, 8*n)} }
func (f frame) push(c cursor, i int) frame {
	return frame{unsafe.Add(f.p, *(*uint32)(unsafe.Add(c.p, 4*i)))}
}
func (f frame) pop(c cursor) frame {
	return frame{unsafe.Add(f.p, -int(*(*uint32)(unsafe.Add(c.p, -8))))}
}
func (f frame) address() uintptr { return uintptr(f.p) }

// memory points to the start of the heap.
type memory struct{ p unsafe.Pointer }

// field is word i of an object, peek the same where the object may be shorter, and cell a word by its index.
func (h memory) field(w word, i int) *word { return (*word)(unsafe.Add(h.p, 8*(int(w>>32)+i))) }
func (h memory) peek(w word, i int) word   { return *(*word)(unsafe.Add(h.p, 8*(int(w>>32)+i))) }
func (h memory) cell(i uint) *word         { return (*word)(unsafe.Add(h.p, 8*i)) }
func (h memory) fieldAt(w word, offset uint32) word {
	return *(*word)(unsafe.Add(h.p, 8*int(w>>32)+int(offset)))
}

func (h memory) float(w word) float64 { return *(*float64)(unsafe.Add(h.p, 8*int(w>>32)+8)) }

// leading is peek, as a number whose highest byte is the first.
func (h memory) leading(w word, i int) uint64 {
	return bits.ReverseBytes64(*(*uint64)(unsafe.Add(h.p, 8*(int(w>>32)+i))))
}

// inMemoryOrder is the word for which leading gives a number.
func inMemoryOrder(n uint64) word { return word(bits.ReverseBytes64(n)) }

// bytes and number read at so many bytes from a raw object's header. The first may run on into the heap's slack.
func (h memory) bytes(raw word, at int) word   { return *(*word)(unsafe.Add(h.p, 8*int(raw>>32)+at)) }
func (h memory) number(raw word, at int) int32 { return *(*int32)(unsafe.Add(h.p, 8*int(raw>>32)+at)) }

// setBytes writes a word at so many bytes past a cell.
func (h memory) setBytes(cell uint, at int, w word) { *(*word)(unsafe.Add(h.p, 8*int(cell)+at)) = w }

// view returns the loop's picture of the machine.
func view(code []uint32, stack []word, h *heap.Heap) (cursor, frame, memory) {
	return cursor{unsafe.Pointer(unsafe.SliceData(code))}, frame{unsafe.Pointer(unsafe.SliceData(stack))},
		memory{unsafe.Pointer(unsafe.SliceData(h.Words))}
}
