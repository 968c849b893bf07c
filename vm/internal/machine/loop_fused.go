// Code generated from loop.go and fusions.txt by go generate. DO NOT EDIT.

//go:build !(fjam_checked || !(amd64 || arm64 || 386 || wasm || ppc64le || loong64))

package machine

import (
	"math"
	"math/bits"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

const (
	// fewCaptures masks a capture count up to three in a block's header, which is read together with the arity.
	fewCaptures = 3 << 32

	one, minusOne = word(2), ^word(1)
	// exactInFloat bounds the integers that a float holds exactly.
	exactInFloat = 1 << 53

	// A flat string is one that is no view.
	flatMask, flat          = heap.ViewBit | 0xff, word(heap.String)
	textKindMask, flatASCII = flatMask | heap.ASCIIBit, flat | heap.ASCIIBit

	// firstEntry takes the size of an entry times its number, from 1, to its first word in a table's slots.
	firstEntry = 1 - primitive.EntrySize
)

// The bits of a code.Relation, by number.
const below, level, above = 0, 1, 2

// loop is the FJAM. It runs until an instruction needs something that it cannot do without a call,
// since one call anywhere in it would make Go spill its state at every dispatch.
//
// This is the source of the loop; loop_fused.go is generated from it by joining cases. A case that reaches its end
// has moved pc to its one usual successor, and any other way out is a goto.
//
//go:norace
//go:nocheckptr
func (m *Machine) loop() exit {
	base, bottom, mem := view(m.program.Code, m.stack.Words, &m.heap)
	pc, fp := base.next(int(m.pc)), bottom.up(m.fp)
	m.bottom, m.ceiling = bottom.address(), bottom.up(len(m.stack.Words)-m.program.Margin).address()
	m.floor = m.bottom + 8*uintptr(m.pollBelow)
	var (
		v, w word // the value in hand; and a second operand, or a suspension's state
		n    int  // the length of the argument list, or the words to allocate
		why  exit
		f    float64 // a result that is about to be boxed
	)
dispatch:
	switch code.Op(pc.op()) {
	case code.Move:
		*fp.reg(pc, 1) = *fp.reg(pc, 2)
		pc = pc.next(3)
		goto dispatch
	case code.Const:
		*fp.reg(pc, 1) = pc.wide(2)
		pc = pc.next(4)
		goto dispatch

	case code.Add:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		sum := v + w
		if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
			goto adding
		}
		*fp.reg(pc, 1) = sum
		pc = pc.next(4)
		goto dispatch
	case code.Sub:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		difference := v - w
		if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
			goto subtracting
		}
		*fp.reg(pc, 1) = difference
		pc = pc.next(4)
		goto dispatch
	case code.Mul:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if (v|w)&^(1<<32-2) != 0 {
			goto multiplying
		}
		*fp.reg(pc, 1) = v >> 1 * w
		pc = pc.next(4)
		goto dispatch
	case code.Div:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if (v|w)&^(1<<32-2) != 0 || uint32(w) == 0 {
			goto arithmetic
		}
		*fp.reg(pc, 1) = word(uint32(v)/uint32(w)) << 1
		pc = pc.next(4)
		goto dispatch
	case code.Rem:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if (v|w)&^(1<<32-2) != 0 || uint32(w) == 0 {
			goto arithmetic
		}
		*fp.reg(pc, 1) = word(uint32(v) % uint32(w))
		pc = pc.next(4)
		goto dispatch
	case code.AddI:
		v, w = *fp.reg(pc, 2), word(pc.arg(3))
		if v&1 != 0 || int64(v+w) < int64(v) {
			goto arithmetic
		}
		*fp.reg(pc, 1) = v + w
		pc = pc.next(4)
		goto dispatch
	case code.SubI:
		v, w = *fp.reg(pc, 2), word(pc.arg(3))
		if v&1 != 0 || int64(v-w) > int64(v) {
			goto arithmetic
		}
		*fp.reg(pc, 1) = v - w
		pc = pc.next(4)
		goto dispatch
	case code.MulI:
		v, w = *fp.reg(pc, 2), word(pc.imm(3))
		if v&^(1<<33-2) != 0 {
			goto arithmetic
		}
		*fp.reg(pc, 1) = v >> 1 * w
		pc = pc.next(4)
		goto dispatch
	case code.DivI:
		v, w = *fp.reg(pc, 2), word(pc.arg(3))
		if v&(1<<63|1) != 0 {
			goto arithmetic
		}
		high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
		*fp.reg(pc, 1) = word(high>>(pc.arg(6)&63)) << 1
		pc = pc.next(7)
		goto dispatch
	case code.RemI:
		v, w = *fp.reg(pc, 2), word(pc.arg(3))
		if v&(1<<63|1) != 0 {
			goto arithmetic
		}
		high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
		*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
		pc = pc.next(7)
		goto dispatch

	case code.Jump:
		pc = pc.jump(1)
		goto dispatch
	case code.JumpTrue:
		if v = *fp.reg(pc, 1); v == heap.True {
			pc = pc.jump(2)
			goto dispatch
		}
		if v != heap.False {
			goto slow
		}
		pc = pc.next(3)
		goto dispatch
	case code.JumpFalse:
		if v = *fp.reg(pc, 1); v == heap.False {
			pc = pc.jump(2)
			goto dispatch
		}
		if v != heap.True {
			goto slow
		}
		pc = pc.next(3)
		goto dispatch
	case code.JumpLess:
		if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
			goto comparing
		}
		if int64(v) < int64(w) {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.JumpAtMost:
		if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
			goto comparing
		}
		if int64(v) <= int64(w) {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.JumpLessI:
		if v = *fp.reg(pc, 1); v&1 != 0 {
			goto comparingImmediate
		}
		if int64(v) < pc.imm(2) {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.JumpAtLeastI:
		if v = *fp.reg(pc, 1); v&1 != 0 {
			goto comparingImmediate
		}
		if int64(v) >= pc.imm(2) {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.JumpEqual:
		if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
			goto equality
		}
		if v == w {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(5)
		goto dispatch
	case code.JumpUnequal:
		if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
			goto equality
		}
		if v != w {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(5)
		goto dispatch
	case code.JumpEqualI:
		if v = *fp.reg(pc, 1); int64(v) == pc.imm(2) {
			pc = pc.jump(3)
			goto dispatch
		}
		if v&1 != 0 {
			goto comparingImmediate
		}
		pc = pc.next(5)
		goto dispatch
	case code.JumpUnequalI:
		if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
			if v&1 != 0 {
				goto comparingImmediate
			}
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(5)
		goto dispatch
	case code.JumpUnlessLiteral:
		v, w = *fp.reg(pc, 1), *fp.reg(pc, 2)
		goto comparing
	case code.JumpUnlessSmall:
		if v = *fp.reg(pc, 1); v&1 != 0 {
			goto notSmall
		}
		pc = pc.next(3)
		goto dispatch
	case code.SwitchData:
		v, n = *fp.reg(pc, 1), int(pc.arg(3))
		if i := uint32(v)>>12 - pc.arg(2); heap.Kind(v) == heap.Data && i < uint32(n) {
			pc = pc.jump(4 + int(i))
			goto dispatch
		}
		pc = pc.next(4 + n)
		goto dispatch
	case code.SwitchInt:
		v, n = *fp.reg(pc, 1), int(pc.arg(3))
		if i := uint64(int64(v)>>1 - pc.imm(2)); v&1 == 0 && i < uint64(n) {
			pc = pc.jump(4 + int(i))
			goto dispatch
		}
		pc = pc.next(4 + n)
		goto dispatch

	case code.Match0:
		if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
			if v.IsSuspension() {
				goto slow
			}
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.Match1:
		if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
			if v.IsSuspension() {
				goto slow
			}
			pc = pc.jump(3)
			goto dispatch
		}
		*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
		pc = pc.next(6)
		goto dispatch
	case code.Match2:
		if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
			if v.IsSuspension() {
				goto slow
			}
			pc = pc.jump(3)
			goto dispatch
		}
		*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
		*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
		pc = pc.next(8)
		goto dispatch
	case code.Match3:
		if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
			if v.IsSuspension() {
				goto slow
			}
			pc = pc.jump(3)
			goto dispatch
		}
		*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
		*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
		*fp.reg(pc, 9) = mem.fieldAt(v, pc.arg(8))
		pc = pc.next(10)
		goto dispatch
	case code.Match4:
		if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
			if v.IsSuspension() {
				goto slow
			}
			pc = pc.jump(3)
			goto dispatch
		}
		*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
		*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
		*fp.reg(pc, 9) = mem.fieldAt(v, pc.arg(8))
		*fp.reg(pc, 11) = mem.fieldAt(v, pc.arg(10))
		pc = pc.next(12)
		goto dispatch
	case code.MatchN:
		if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
			if v.IsSuspension() {
				goto slow
			}
			pc = pc.jump(3)
			goto dispatch
		}
		for n, pc = int(pc.arg(4)), pc.next(5); n > 0; n, pc = n-1, pc.next(2) {
			*fp.reg(pc, 1) = mem.fieldAt(v, pc.arg(0))
		}
		goto dispatch

	case code.New1:
		at := m.heap.Next
		if n = 1; at+1 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 1
		*mem.cell(at) = *fp.reg(pc, 3)
		*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
		pc = pc.next(4)
		goto dispatch
	case code.New2:
		at := m.heap.Next
		if n = 2; at+2 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 2
		*mem.cell(at) = *fp.reg(pc, 3)
		*mem.cell(at + 1) = *fp.reg(pc, 4)
		*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
		pc = pc.next(5)
		goto dispatch
	case code.New3:
		at := m.heap.Next
		if n = 3; at+3 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 3
		*mem.cell(at) = *fp.reg(pc, 3)
		*mem.cell(at + 1) = *fp.reg(pc, 4)
		*mem.cell(at + 2) = *fp.reg(pc, 5)
		*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
		pc = pc.next(6)
		goto dispatch
	case code.New4:
		at := m.heap.Next
		if n = 4; at+4 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 4
		*mem.cell(at) = *fp.reg(pc, 3)
		*mem.cell(at + 1) = *fp.reg(pc, 4)
		*mem.cell(at + 2) = *fp.reg(pc, 5)
		*mem.cell(at + 3) = *fp.reg(pc, 6)
		*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
		pc = pc.next(7)
		goto dispatch
	case code.NewN:
		at := m.heap.Next
		if n = int(pc.arg(3)); at+uint(n) > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + uint(n)
		for i := range n {
			*mem.cell(at + uint(i)) = *fp.reg(pc, 4+i)
		}
		*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
		pc = pc.next(4 + n)
		goto dispatch
	case code.Lazy0:
		at := m.heap.Next
		if n = 1; at+1 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 1
		*mem.cell(at) = word(pc.arg(2))
		*fp.reg(pc, 1) = word(heap.Lazy).At(at)
		pc = pc.next(3)
		goto dispatch
	case code.Lazy1:
		at := m.heap.Next
		if n = 2; at+2 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 2
		*mem.cell(at) = word(pc.arg(2))
		*mem.cell(at + 1) = *fp.reg(pc, 3)
		*fp.reg(pc, 1) = word(heap.Lazy).At(at)
		pc = pc.next(4)
		goto dispatch
	case code.Lazy2:
		at := m.heap.Next
		if n = 3; at+3 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 3
		*mem.cell(at) = word(pc.arg(2))
		*mem.cell(at + 1) = *fp.reg(pc, 3)
		*mem.cell(at + 2) = *fp.reg(pc, 4)
		*fp.reg(pc, 1) = word(heap.Lazy).At(at)
		pc = pc.next(5)
		goto dispatch
	case code.Lazy3:
		at := m.heap.Next
		if n = 4; at+4 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 4
		*mem.cell(at) = word(pc.arg(2))
		*mem.cell(at + 1) = *fp.reg(pc, 3)
		*mem.cell(at + 2) = *fp.reg(pc, 4)
		*mem.cell(at + 3) = *fp.reg(pc, 5)
		*fp.reg(pc, 1) = word(heap.Lazy).At(at)
		pc = pc.next(6)
		goto dispatch
	case code.Lazy4:
		at := m.heap.Next
		if n = 5; at+5 > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + 5
		*mem.cell(at) = word(pc.arg(2))
		*mem.cell(at + 1) = *fp.reg(pc, 3)
		*mem.cell(at + 2) = *fp.reg(pc, 4)
		*mem.cell(at + 3) = *fp.reg(pc, 5)
		*mem.cell(at + 4) = *fp.reg(pc, 6)
		*fp.reg(pc, 1) = word(heap.Lazy).At(at)
		pc = pc.next(7)
		goto dispatch
	case code.LazyN:
		at := m.heap.Next
		if n = int(pc.arg(3)) + 1; at+uint(n) > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + uint(n)
		*mem.cell(at) = word(pc.arg(2))
		for i := 1; i < n; i++ {
			*mem.cell(at + uint(i)) = *fp.reg(pc, 3+i)
		}
		*fp.reg(pc, 1) = word(heap.Lazy).At(at)
		pc = pc.next(3 + n)
		goto dispatch
	case code.Select:
		v, w, n = *fp.reg(pc, 2), *fp.reg(pc, 3), 4
		goto selecting
	case code.Field:
		v, w, n = *fp.reg(pc, 2), pc.wide(3), int(pc.arg(5))
		if heap.Kind(v) != heap.Record || v.ID()-2-uint(n) >= heap.ScannedKeys-uint(n) || *mem.field(*mem.field(v, 0), n) != w {
			n = 6
			goto selecting
		}
		*fp.reg(pc, 1) = *mem.field(v, n+1)
		pc = pc.next(6)
		goto dispatch
	case code.Change:
		v = *fp.reg(pc, 2)
		goto changing
	case code.Tie:
		v, n = *fp.reg(pc, 1), int(pc.arg(2))
		if heap.Kind(v) != heap.Function || v.Offset() < m.heap.Young || n >= int(base.entry(v).arg(code.HeaderCaptures)) {
			goto slow
		}
		*mem.field(v, n) = *fp.reg(pc, 3)
		pc = pc.next(4)
		goto dispatch

	case code.Call0:
		fp = fp.push(pc, 3)
		*fp.slot(-1) = pc.next(5).from(base)
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.Call1:
		a := *fp.reg(pc, 2)
		fp = fp.push(pc, 4)
		*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.Call2:
		a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
		fp = fp.push(pc, 5)
		*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.Call3:
		a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
		fp = fp.push(pc, 6)
		*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.Call4:
		a, b, c, d := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4), *fp.reg(pc, 5)
		fp = fp.push(pc, 7)
		*fp.slot(0), *fp.slot(1), *fp.slot(2), *fp.slot(3) = a, b, c, d
		*fp.slot(-1) = pc.next(9).from(base)
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.CallN:
		n = int(pc.arg(2))
		staged := fp.push(pc, 3)
		for i := range n {
			*staged.slot(i) = *fp.reg(pc, 4+i)
		}
		fp = fp.push(pc, 5+n)
		for i := range n {
			*fp.slot(i) = *staged.slot(i)
		}
		*fp.slot(-1) = pc.next(7 + n).from(base)
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.Tail0:
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 {
			goto entering
		}
		goto dispatch
	case code.Tail1:
		*fp.reg(pc, 2) = *fp.reg(pc, 3)
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 {
			goto entering
		}
		goto dispatch
	case code.Tail2:
		a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
		*fp.reg(pc, 2) = a
		*fp.reg(pc, 4) = b
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 {
			goto entering
		}
		goto dispatch
	case code.Tail3:
		a, b, c := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7)
		*fp.reg(pc, 2) = a
		*fp.reg(pc, 4) = b
		*fp.reg(pc, 6) = c
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 {
			goto entering
		}
		goto dispatch
	case code.Tail4:
		a, b, c, d := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7), *fp.reg(pc, 9)
		*fp.reg(pc, 2) = a
		*fp.reg(pc, 4) = b
		*fp.reg(pc, 6) = c
		*fp.reg(pc, 8) = d
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 {
			goto entering
		}
		goto dispatch
	case code.TailN:
		n = int(pc.arg(2))
		staged := fp.push(pc, 3)
		for i := range n {
			*staged.slot(i) = *fp.reg(pc, 5+2*i)
		}
		for i := range n {
			*fp.reg(pc, 4+2*i) = *staged.slot(i)
		}
		pc = pc.jump(1)
		if m.fuel--; m.fuel < 0 {
			goto entering
		}
		goto dispatch

	case code.Apply1:
		v, w, n = *fp.reg(pc, 1), *fp.reg(pc, 2), 1
		fp = fp.push(pc, 4)
		*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), w
		if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
			goto apply
		}
		pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.Apply2:
		a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
		v, n = *fp.reg(pc, 1), 2
		fp = fp.push(pc, 5)
		*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
		if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
			goto apply
		}
		pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.Apply3:
		a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
		v, n = *fp.reg(pc, 1), 3
		fp = fp.push(pc, 6)
		*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
		goto apply
	case code.ApplyN:
		v, n = *fp.reg(pc, 1), int(pc.arg(2))
		staged := fp.push(pc, 3)
		for i := range n {
			*staged.slot(i) = *fp.reg(pc, 4+i)
		}
		fp = fp.push(pc, 5+n)
		for i := range n {
			*fp.slot(i) = *staged.slot(i)
		}
		*fp.slot(-1) = pc.next(7 + n).from(base)
		goto apply
	case code.TailApply1:
		v, n = *fp.reg(pc, 1), 1
		*fp.slot(0) = *fp.reg(pc, 2)
		if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
			goto apply
		}
		pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.TailApply2:
		v, n = *fp.reg(pc, 1), 2
		*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
			goto apply
		}
		pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.TailApply3:
		v, n = *fp.reg(pc, 1), 3
		*fp.slot(0), *fp.slot(1), *fp.slot(2) = *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
		if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 3 {
			goto apply
		}
		pc, *fp.slot(3), *fp.slot(4), *fp.slot(5) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	case code.TailApplyN:
		v, n = *fp.reg(pc, 1), int(pc.arg(2))
		staged := fp.push(pc, 3)
		for i := range n {
			*staged.slot(i) = *fp.reg(pc, 4+i)
		}
		for i := range n {
			*fp.slot(i) = *staged.slot(i)
		}
		goto apply
	case code.ApplyRest:
		n = int(pc.arg(1))
		v = *fp.slot(n)
		goto apply

	case code.Force:
		if v = *fp.reg(pc, 1); v.IsSuspension() {
			if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
				goto await
			}
			v = w
		}
		*fp.reg(pc, 4) = v
		pc = pc.next(5)
		goto dispatch
	case code.TailForce:
		v = *fp.reg(pc, 1)
		goto force
	case code.Return:
		if v = *fp.reg(pc, 1); fp.address() < m.floor {
			goto returning
		}
		pc = base.at(*fp.slot(-1))
		fp = fp.pop(pc)
		*fp.reg(pc, code.TrailerTarget) = v
		goto dispatch
	case code.ReturnUpdate:
		v, fp = *fp.reg(pc, 1), fp.up(-2)
		goto update
	case code.Update:
		v = *fp.slot(1)
		goto update

	case code.Width:
		if v, w = *fp.reg(pc, 2), 0; v&1 != 0 {
			if w = word(v.ID() & heap.WideData); heap.Kind(v) != heap.Data || w == heap.WideData {
				goto slow
			}
		}
		*fp.reg(pc, 1) = w << 1
		pc = pc.next(3)
		goto dispatch
	case code.Child:
		if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); heap.Kind(v) != heap.Data || w&1 != 0 || w>>1 >= word(v.ID()&heap.WideData) {
			goto slow
		}
		*fp.reg(pc, 1) = *mem.field(v, int(w>>1))
		pc = pc.next(4)
		goto dispatch
	case code.Align:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if heap.Kind(v) != heap.Data || uint32(v) != uint32(w) || v.ID()&heap.WideData == heap.WideData {
			goto slow
		}
		*fp.reg(pc, 1) = word(v.ID()&heap.WideData) << 1
		pc = pc.next(4)
		goto dispatch
	case code.Order:
		if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); (v|w)&1 != 0 {
			goto ordering
		}
		order := word(0)
		if int64(v) < int64(w) {
			order = minusOne
		}
		if int64(v) > int64(w) {
			order = one
		}
		*fp.reg(pc, 1) = order
		pc = pc.next(4)
		goto dispatch
	case code.Sorted:
		if v = *fp.reg(pc, 2); heap.Kind(v) != heap.Data {
			goto slow
		}
		*fp.reg(pc, 1) = v
		pc = pc.next(3)
		goto dispatch
	case code.Length:
		if v = *fp.reg(pc, 2); heap.Kind(v) == heap.Array || heap.Kind(v) == heap.Table {
			w = *mem.field(v, primitive.LengthAt)
		} else if v&textKindMask == flatASCII {
			w = *mem.field(v, 0) >> 32 << 1
		} else {
			goto slow
		}
		*fp.reg(pc, 1) = w
		pc = pc.next(3)
		goto dispatch
	case code.Slice:
		goto slicing
	case code.ToFloat, code.Sqrt, code.Floor:
		goto converting
	case code.BitAnd:
		if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); (v|w)&1 != 0 {
			goto slow
		}
		*fp.reg(pc, 1) = v & w
		pc = pc.next(4)
		goto dispatch
	case code.BitOr:
		if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); (v|w)&1 != 0 {
			goto slow
		}
		*fp.reg(pc, 1) = v | w
		pc = pc.next(4)
		goto dispatch
	case code.BitXor:
		if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); (v|w)&1 != 0 {
			goto slow
		}
		*fp.reg(pc, 1) = v ^ w
		pc = pc.next(4)
		goto dispatch
	case code.ShiftLeft:
		w, v = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if w&^(63<<1)|v&1 != 0 || int64(v)<<(w>>1&63)>>(w>>1&63) != int64(v) {
			goto slow
		}
		*fp.reg(pc, 1) = v << (w >> 1 & 63)
		pc = pc.next(4)
		goto dispatch
	case code.ShiftRight:
		if w, v = *fp.reg(pc, 2), *fp.reg(pc, 3); w&^(63<<1)|v&1 != 0 {
			goto slow
		}
		*fp.reg(pc, 1) = word(int64(v)>>(w>>1&63)) &^ 1
		pc = pc.next(4)
		goto dispatch
	case code.CellGet:
		if v = *fp.reg(pc, 2); heap.Kind(v) != heap.Cell {
			goto slow
		}
		*fp.reg(pc, 1) = *mem.field(v, primitive.ContentAt)
		pc = pc.next(3)
		goto dispatch
	case code.CellSet:
		if v, w, n = *fp.reg(pc, 2), *fp.reg(pc, 3), primitive.ContentAt; heap.Kind(w) != heap.Cell {
			goto slow
		}
		goto storing
	case code.ArrayGet:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if v&1 != 0 || heap.Kind(w) != heap.Array || v >= *mem.field(w, primitive.LengthAt) {
			goto slow
		}
		*fp.reg(pc, 1) = *mem.field(*mem.field(w, primitive.SlotsAt), 1+int(v>>1))
		pc = pc.next(4)
		goto dispatch
	case code.ArraySet:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 4)
		if v&1 != 0 || heap.Kind(w) != heap.Array || v >= *mem.field(w, primitive.LengthAt) {
			goto slow
		}
		if v, w, n = *fp.reg(pc, 3), *mem.field(w, primitive.SlotsAt), 1+int(v>>1); v&1 != 0 && v.Offset() >= m.heap.Young {
			goto storing
		}
		*mem.field(w, n), *fp.reg(pc, 1) = v, heap.Unit
		pc = pc.next(5)
		goto dispatch
	case code.ArrayPush:
		if v = *fp.reg(pc, 3); heap.Kind(v) != heap.Array || m.heap.Next+heap.RememberCost > m.heap.Limit {
			goto slow
		}
		length := *mem.field(v, primitive.LengthAt)
		if w = *mem.field(v, primitive.SlotsAt); length == *mem.field(w, 0) {
			goto slow
		}
		*mem.field(v, primitive.LengthAt) = length + one
		v, n = *fp.reg(pc, 2), 1+int(length>>1)
		goto storing
	case code.TableGet, code.TableHas:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		goto searching
	case code.TableSet:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 4)
		goto searching
	case code.Descend:
		if v = *fp.reg(pc, 2); heap.Kind(v) != heap.Stuck || m.spineRoom == 0 {
			goto slow
		}
		arguments := word(v.ID()-1) << 1
		if w = *mem.field(v, 0); arguments != 0 && w.ID() == 1 {
			w = *mem.field(w, 0)
		}
		m.spineRoom--
		spine := &m.spines[m.spineRoom%spineBatch]
		if spine.arguments, spine.head = arguments, w; w&1 != 0 {
			arguments = -arguments
		}
		*fp.reg(pc, 1) = arguments
		pc = pc.next(3)
		goto dispatch
	case code.Part:
		*fp.reg(pc, 1) = *mem.field(*fp.reg(pc, 2), int(*fp.reg(pc, 3)>>1))
		pc = pc.next(4)
		goto dispatch
	case code.Charge:
		if m.fuel < int64(pc.arg(1)) {
			goto slow
		}
		m.fuel -= int64(pc.arg(1))
		pc = pc.next(2)
		goto dispatch
	case code.Count:
		m.counts[pc.arg(1)%countSlots]++
		if mode := uint8(pc.arg(0) >> 16); mode != 0 && mode != m.mode {
			m.counts[code.CountSwitch] += uint64(min(m.mode, 1))
			m.mode = mode
		}
		pc = pc.next(2)
		goto dispatch
	case code.Tick:
		if m.due.ticks--; m.due.ticks < 0 || m.fuel < m.due.fuel || m.heap.Next > m.due.next {
			goto slow
		}
		m.due.last = uint(pc.from(base) / 4)
		pc = pc.next(2)
		goto dispatch

	case code.ResumeReturn:
		v, m.value = m.value, 0
		goto give
	case code.ResumeForce:
		v, m.value = m.value, 0
		goto force
	case code.ResumeApply:
		v, n, m.value = m.value, m.dense, 0
		goto apply
	case code.Slow, math.MaxUint8: // with the last byte listed, Go drops the jump table's range check
		goto serving
	case code.PlainOps + 0: // New2 Return
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 1: // SubI Call1
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 2: // Add Return
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 3: // Tail0 Force
		{
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 4: // Lazy2 New1
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 5: // Tail2 Force
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 6: // New2 Tail2 New1 TailApply2
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 7: // Const TailApply2
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 8: // Match2 Force
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 9: // SubI Call3 JumpAtMost
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
			fp = fp.push(pc, 6)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 10: // New2 TailApply1
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			v, n = *fp.reg(pc, 1), 1
			*fp.slot(0) = *fp.reg(pc, 2)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
				goto apply
			}
			pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 11: // Const Return
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 12: // Tail1 Force JumpUnequalI
		{
			*fp.reg(pc, 2) = *fp.reg(pc, 3)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 13: // Call2 Match2
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		goto dispatch
	case code.PlainOps + 14: // Match1 Lazy2 New1 Return
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 15: // Lazy2 New2 Return
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 16: // JumpAtLeastI Return
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 17: // Lazy2 TailApply1
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		{
			v, n = *fp.reg(pc, 1), 1
			*fp.slot(0) = *fp.reg(pc, 2)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
				goto apply
			}
			pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 18: // Lazy3 Lazy3 TailApply2
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*mem.cell(at + 3) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(6)
		}
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*mem.cell(at + 3) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(6)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 19: // Match1 Jump
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			pc = pc.jump(1)
		}
		goto dispatch
	case code.PlainOps + 20: // Add JumpEqual Sub JumpEqual
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto equality
			}
			if v == w {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			difference := v - w
			if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
				goto subtracting
			}
			*fp.reg(pc, 1) = difference
			pc = pc.next(4)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto equality
			}
			if v == w {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 21: // Match2 New2 Tail3
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			a, b, c := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			*fp.reg(pc, 6) = c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 22: // Mul RemI Return
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 {
				goto multiplying
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 23: // Rem JumpUnequalI
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 || uint32(w) == 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = word(uint32(v) % uint32(w))
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 24: // New3 TailApply2
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*mem.cell(at + 2) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(6)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 25: // Force Force
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 26: // RemI JumpUnequalI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 27: // SubI Call1 JumpUnequalI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 28: // AddI Tail2
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 29: // Call2 Match4 JumpAtMost
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			*fp.reg(pc, 9) = mem.fieldAt(v, pc.arg(8))
			*fp.reg(pc, 11) = mem.fieldAt(v, pc.arg(10))
			pc = pc.next(12)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 30: // SubI Lazy2
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 31: // New2 New1 Jump Match1
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		goto dispatch
	case code.PlainOps + 32: // AddI Call2 JumpLess
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 33: // Lazy3 New2 Return
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*mem.cell(at + 3) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(6)
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 34: // Match4 Match0
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			*fp.reg(pc, 9) = mem.fieldAt(v, pc.arg(8))
			*fp.reg(pc, 11) = mem.fieldAt(v, pc.arg(10))
			pc = pc.next(12)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 35: // AddI Tail1 Match2 JumpEqual
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 2) = *fp.reg(pc, 3)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto equality
			}
			if v == w {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 36: // Call2 SwitchData
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			v, n = *fp.reg(pc, 1), int(pc.arg(3))
			if i := uint32(v)>>12 - pc.arg(2); heap.Kind(v) == heap.Data && i < uint32(n) {
				pc = pc.jump(4 + int(i))
				goto dispatch
			}
			pc = pc.next(4 + n)
		}
		goto dispatch
	case code.PlainOps + 37: // Const Const
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 38: // Match2 Force Force
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 39: // Tail3 New2 TailApply1
		{
			a, b, c := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			*fp.reg(pc, 6) = c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			v, n = *fp.reg(pc, 1), 1
			*fp.slot(0) = *fp.reg(pc, 2)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
				goto apply
			}
			pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 40: // Jump Match0
		{
			pc = pc.jump(1)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 41: // New4 Return
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*mem.cell(at + 2) = *fp.reg(pc, 5)
			*mem.cell(at + 3) = *fp.reg(pc, 6)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(7)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 42: // Tail4 Match0
		{
			a, b, c, d := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7), *fp.reg(pc, 9)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			*fp.reg(pc, 6) = c
			*fp.reg(pc, 8) = d
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 43: // MulI Add SubI
		{
			v, w = *fp.reg(pc, 2), word(pc.imm(3))
			if v&^(1<<33-2) != 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 44: // New1 Return
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 45: // Tail3 JumpAtMost
		{
			a, b, c := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			*fp.reg(pc, 6) = c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 46: // Match2 Apply2
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			v, n = *fp.reg(pc, 1), 2
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 47: // Match2 JumpLess
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 48: // JumpUnlessSmall AddI Jump
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto notSmall
			}
			pc = pc.next(3)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
		}
		goto dispatch
	case code.PlainOps + 49: // SubI Call1 JumpAtLeastI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 50: // Call2 Force
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 51: // Call2 Match2 Apply1
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			v, w, n = *fp.reg(pc, 1), *fp.reg(pc, 2), 1
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), w
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
				goto apply
			}
			pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 52: // Lazy2 New1 New3 TailApply2
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*mem.cell(at + 2) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(6)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 53: // RemI JumpEqualI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) == pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			if v&1 != 0 {
				goto comparingImmediate
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 54: // SubI Call1 Force JumpAtLeastI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 55: // Match1 Force
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 56: // Call3 New2 TailApply1
		{
			a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
			fp = fp.push(pc, 6)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			v, n = *fp.reg(pc, 1), 1
			*fp.slot(0) = *fp.reg(pc, 2)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
				goto apply
			}
			pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 57: // Force Force JumpAtMost
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 58: // Match2 Apply1
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			v, w, n = *fp.reg(pc, 1), *fp.reg(pc, 2), 1
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), w
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
				goto apply
			}
			pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 59: // Match0 Const
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 60: // JumpUnlessSmall SubI Jump Tail2
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto notSmall
			}
			pc = pc.next(3)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
		}
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 61: // RemI JumpUnequalI DivI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = word(high>>(pc.arg(6)&63)) << 1
			pc = pc.next(7)
		}
		goto dispatch
	case code.PlainOps + 62: // SubI Call1 JumpAtLeastI Return
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 63: // SubI Lazy3
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*mem.cell(at + 3) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(6)
		}
		goto dispatch
	case code.PlainOps + 64: // Match2 Lazy2
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 65: // JumpLessI JumpAtLeastI
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 66: // Call2 Slow
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{ // with the last byte listed, Go drops the jump table's range check
			goto serving
		}
	case code.PlainOps + 67: // SubI SubI Call2 JumpUnequalI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 68: // Force MulI
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.imm(3))
			if v&^(1<<33-2) != 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 69: // MulI AddI
		{
			v, w = *fp.reg(pc, 2), word(pc.imm(3))
			if v&^(1<<33-2) != 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 70: // AddI Return
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 71: // Match1 Return
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 72: // AddI Tail0
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 73: // Const Call3
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
			fp = fp.push(pc, 6)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 74: // Match1 Call2
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 75: // Const New3 Return
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*mem.cell(at + 2) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(6)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 76: // Const Const Apply2
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			v, n = *fp.reg(pc, 1), 2
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 77: // Tail2 New1
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 78: // Lazy1 New2 Return
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 79: // Match2 Call2 SwitchData
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			v, n = *fp.reg(pc, 1), int(pc.arg(3))
			if i := uint32(v)>>12 - pc.arg(2); heap.Kind(v) == heap.Data && i < uint32(n) {
				pc = pc.jump(4 + int(i))
				goto dispatch
			}
			pc = pc.next(4 + n)
		}
		goto dispatch
	case code.PlainOps + 80: // SubI Call3
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
			fp = fp.push(pc, 6)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 81: // SubI Tail0
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 82: // Force JumpUnequalI
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 83: // Const Const TailApply2
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 84: // Call1 Force
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 85: // Match2 Rem JumpUnequalI
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 || uint32(w) == 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = word(uint32(v) % uint32(w))
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 86: // Jump Add
		{
			pc = pc.jump(1)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 87: // Const AddI Call4 JumpUnequal
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			a, b, c, d := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4), *fp.reg(pc, 5)
			fp = fp.push(pc, 7)
			*fp.slot(0), *fp.slot(1), *fp.slot(2), *fp.slot(3) = a, b, c, d
			*fp.slot(-1) = pc.next(9).from(base)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto equality
			}
			if v != w {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 88: // Call2 Match2 Match2 JumpLess
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 89: // AddI Tail2 JumpUnequalI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 90: // Tail1 Force
		{
			*fp.reg(pc, 2) = *fp.reg(pc, 3)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 91: // NewN Return
		{
			at := m.heap.Next
			if n = int(pc.arg(3)); at+uint(n) > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + uint(n)
			for i := range n {
				*mem.cell(at + uint(i)) = *fp.reg(pc, 4+i)
			}
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4 + n)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 92: // RemI AddI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 93: // Sub Return
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			difference := v - w
			if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
				goto subtracting
			}
			*fp.reg(pc, 1) = difference
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 94: // Tail1 JumpUnequalI
		{
			*fp.reg(pc, 2) = *fp.reg(pc, 3)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 95: // Force Match2 Force Div
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 || uint32(w) == 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = word(uint32(v)/uint32(w)) << 1
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 96: // Tail4 Match0 Match4 Match0
		{
			a, b, c, d := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7), *fp.reg(pc, 9)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			*fp.reg(pc, 6) = c
			*fp.reg(pc, 8) = d
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			*fp.reg(pc, 9) = mem.fieldAt(v, pc.arg(8))
			*fp.reg(pc, 11) = mem.fieldAt(v, pc.arg(10))
			pc = pc.next(12)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 97: // Match1 SubI Tail1
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 2) = *fp.reg(pc, 3)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 98: // Tail2 Match2 Apply2
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			v, n = *fp.reg(pc, 1), 2
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 99: // Sub JumpLessI
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			difference := v - w
			if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
				goto subtracting
			}
			*fp.reg(pc, 1) = difference
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 100: // Tail1 SwitchData
		{
			*fp.reg(pc, 2) = *fp.reg(pc, 3)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			v, n = *fp.reg(pc, 1), int(pc.arg(3))
			if i := uint32(v)>>12 - pc.arg(2); heap.Kind(v) == heap.Data && i < uint32(n) {
				pc = pc.jump(4 + int(i))
				goto dispatch
			}
			pc = pc.next(4 + n)
		}
		goto dispatch
	case code.PlainOps + 101: // Add RemI
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		goto dispatch
	case code.PlainOps + 102: // Lazy2 Const TailApply2
		{
			at := m.heap.Next
			if n = 3; at+3 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 3
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(5)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 103: // Match1 Force Jump
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			pc = pc.jump(1)
		}
		goto dispatch
	case code.PlainOps + 104: // Const Call3 Match2 JumpEqual
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
			fp = fp.push(pc, 6)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto equality
			}
			if v == w {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 105: // JumpEqual Force
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto equality
			}
			if v == w {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 106: // Match2 Lazy3
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*mem.cell(at + 3) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(6)
		}
		goto dispatch
	case code.PlainOps + 107: // Rem JumpEqualI
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 || uint32(w) == 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = word(uint32(v) % uint32(w))
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) == pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			if v&1 != 0 {
				goto comparingImmediate
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 108: // Match2 Force JumpLessI
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 109: // Tail2 Match2
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		goto dispatch
	case code.PlainOps + 110: // RemI TailApply1
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		{
			v, n = *fp.reg(pc, 1), 1
			*fp.slot(0) = *fp.reg(pc, 2)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 1 {
				goto apply
			}
			pc, *fp.slot(1), *fp.slot(2), *fp.slot(3) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 111: // Match2 MulI Add SubI
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.imm(3))
			if v&^(1<<33-2) != 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 112: // Match1 Jump Match1 Jump
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			pc = pc.jump(1)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			pc = pc.jump(1)
		}
		goto dispatch
	case code.PlainOps + 113: // Tail2 Force JumpUnequalI
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 114: // Call3 MatchN
		{
			a, b, c := *fp.reg(pc, 2), *fp.reg(pc, 3), *fp.reg(pc, 4)
			fp = fp.push(pc, 6)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1), *fp.slot(2) = pc.next(8).from(base), a, b, c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			for n, pc = int(pc.arg(4)), pc.next(5); n > 0; n, pc = n-1, pc.next(2) {
				*fp.reg(pc, 1) = mem.fieldAt(v, pc.arg(0))
			}
		}
		goto dispatch
	case code.PlainOps + 115: // Tail1 Match4
		{
			*fp.reg(pc, 2) = *fp.reg(pc, 3)
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			*fp.reg(pc, 9) = mem.fieldAt(v, pc.arg(8))
			*fp.reg(pc, 11) = mem.fieldAt(v, pc.arg(10))
			pc = pc.next(12)
		}
		goto dispatch
	case code.PlainOps + 116: // Match2 JumpUnlessSmall JumpUnlessSmall
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto notSmall
			}
			pc = pc.next(3)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto notSmall
			}
			pc = pc.next(3)
		}
		goto dispatch
	case code.PlainOps + 117: // New1 Call1
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 118: // Force JumpAtLeastI
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 119: // Mul Add Return
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 {
				goto multiplying
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 120: // Call2 Force SwitchData
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			v, n = *fp.reg(pc, 1), int(pc.arg(3))
			if i := uint32(v)>>12 - pc.arg(2); heap.Kind(v) == heap.Data && i < uint32(n) {
				pc = pc.jump(4 + int(i))
				goto dispatch
			}
			pc = pc.next(4 + n)
		}
		goto dispatch
	case code.PlainOps + 121: // Tail2 New1 Const TailApply2
		{
			a, b := *fp.reg(pc, 3), *fp.reg(pc, 5)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 122: // Force Mul
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 {
				goto multiplying
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 123: // Lazy3 Tail3
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*mem.cell(at + 2) = *fp.reg(pc, 4)
			*mem.cell(at + 3) = *fp.reg(pc, 5)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(6)
		}
		{
			a, b, c := *fp.reg(pc, 3), *fp.reg(pc, 5), *fp.reg(pc, 7)
			*fp.reg(pc, 2) = a
			*fp.reg(pc, 4) = b
			*fp.reg(pc, 6) = c
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		goto dispatch
	case code.PlainOps + 124: // RemI JumpEqualI Const Return
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&(1<<63|1) != 0 {
				goto arithmetic
			}
			high, _ := bits.Mul64(uint64(v), uint64(pc.wide(4)))
			*fp.reg(pc, 1) = v - word(high>>(pc.arg(6)&63))*w
			pc = pc.next(7)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) == pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			if v&1 != 0 {
				goto comparingImmediate
			}
			pc = pc.next(5)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 125: // JumpAtMost Call2 Match4 JumpAtMost
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			*fp.reg(pc, 9) = mem.fieldAt(v, pc.arg(8))
			*fp.reg(pc, 11) = mem.fieldAt(v, pc.arg(10))
			pc = pc.next(12)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 126: // New1 Lazy1 New2 Return
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = word(pc.arg(2))
			*mem.cell(at + 1) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(heap.Lazy).At(at)
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 2; at+2 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 2
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 127: // Tail0 Const Const TailApply2
		{
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, n = *fp.reg(pc, 1), 2
			*fp.slot(0), *fp.slot(1) = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if heap.Kind(v) != heap.Function || base.entry(v).wide(code.HeaderArguments)&^fewCaptures != 2 {
				goto apply
			}
			pc, *fp.slot(2), *fp.slot(3), *fp.slot(4) = base.entry(v), mem.peek(v, 0), mem.peek(v, 1), mem.peek(v, 2)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
			goto dispatch
		}
	case code.PlainOps + 128: // Match1 New1 Return
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			at := m.heap.Next
			if n = 1; at+1 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 1
			*mem.cell(at) = *fp.reg(pc, 3)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 129: // Mul JumpAtMost
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 {
				goto multiplying
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 130: // Match0 Const Return
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 131: // SubI Tail0 Force JumpUnequalI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 132: // SubI Const
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v-w) > int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v - w
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 133: // Force Slow
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{ // with the last byte listed, Go drops the jump table's range check
			goto serving
		}
	case code.PlainOps + 134: // AddI Tail0 JumpUnequalI
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
				if v&1 != 0 {
					goto comparingImmediate
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 135: // Call2 Match2 JumpLessI JumpAtLeastI
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 136: // Match1 Match2 Add Match2
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		goto dispatch
	case code.PlainOps + 137: // Match1 Add Call2 Const
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 138: // Const New4
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = 4; at+4 > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + 4
			*mem.cell(at) = *fp.reg(pc, 3)
			*mem.cell(at + 1) = *fp.reg(pc, 4)
			*mem.cell(at + 2) = *fp.reg(pc, 5)
			*mem.cell(at + 3) = *fp.reg(pc, 6)
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(7)
		}
		goto dispatch
	case code.PlainOps + 139: // Call1 Match1 Match0
		{
			a := *fp.reg(pc, 2)
			fp = fp.push(pc, 4)
			*fp.slot(-1), *fp.slot(0) = pc.next(6).from(base), a
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 140: // Match1 TailForce
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		{
			v = *fp.reg(pc, 1)
			goto force
		}
	case code.PlainOps + 141: // Const Match1
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			pc = pc.next(6)
		}
		goto dispatch
	case code.PlainOps + 142: // Match0 Const Jump Add
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			pc = pc.jump(1)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto adding
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 143: // Const Sub Return
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			difference := v - w
			if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
				goto subtracting
			}
			*fp.reg(pc, 1) = difference
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 144: // Call2 Match2 JumpLessI
		{
			a, b := *fp.reg(pc, 2), *fp.reg(pc, 3)
			fp = fp.push(pc, 5)
			*fp.slot(-1), *fp.slot(0), *fp.slot(1) = pc.next(7).from(base), a, b
			pc = pc.jump(1)
			if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
				goto entering
			}
		}
		{
			if v = *fp.reg(pc, 1); uint32(v) != pc.arg(2) {
				if v.IsSuspension() {
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			*fp.reg(pc, 5) = mem.fieldAt(v, pc.arg(4))
			*fp.reg(pc, 7) = mem.fieldAt(v, pc.arg(6))
			pc = pc.next(8)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto comparingImmediate
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 145: // AddI NewN Return
		{
			v, w = *fp.reg(pc, 2), word(pc.arg(3))
			if v&1 != 0 || int64(v+w) < int64(v) {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v + w
			pc = pc.next(4)
		}
		{
			at := m.heap.Next
			if n = int(pc.arg(3)); at+uint(n) > m.heap.Limit {
				goto full
			}
			m.heap.Next = at + uint(n)
			for i := range n {
				*mem.cell(at + uint(i)) = *fp.reg(pc, 4+i)
			}
			*fp.reg(pc, 1) = word(pc.arg(2)).At(at)
			pc = pc.next(4 + n)
		}
		{
			if v = *fp.reg(pc, 1); fp.address() < m.floor {
				goto returning
			}
			pc = base.at(*fp.slot(-1))
			fp = fp.pop(pc)
			*fp.reg(pc, code.TrailerTarget) = v
			goto dispatch
		}
	case code.PlainOps + 146: // Force Force JumpLess
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 147: // Force JumpAtMost
		{
			if v = *fp.reg(pc, 1); v.IsSuspension() {
				if w = mem.peek(v, 0); heap.Kind(v) == heap.Thunk || w.IsState() {
					goto await
				}
				v = w
			}
			*fp.reg(pc, 4) = v
			pc = pc.next(5)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto comparing
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	}
	goto dispatch

apply: // v meets the n arguments at the base of the frame, last first
	if heap.Kind(v) == heap.Function {
		entry := base.entry(v)
		if arity := int(entry.arg(code.HeaderArguments)); n < arity {
			goto tooFew
		} else if n > arity {
			// The rest of the list waits in a frame below the callee's.
			rest := n - arity
			for ; n > rest; n-- {
				*fp.slot(n) = *fp.slot(n - 1)
			}
			*fp.slot(rest) = applyStub(rest)
			fp, n = fp.up(rest+1), arity
		}
		pc = entry
		*fp.slot(n) = mem.peek(v, 0)
		*fp.slot(n + 1) = mem.peek(v, 1)
		for i := int(pc.arg(code.HeaderCaptures)) - 1; i >= 2; i-- {
			*fp.slot(n + i) = *mem.field(v, i)
		}
		if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
			goto entering
		}
		goto dispatch
	}
	if v.IsSuspension() {
		if w = mem.peek(v, 0); heap.Kind(v) == heap.Lazy && !w.IsState() {
			if w.IsSuspension() {
				goto slowApply // it may be its own value, so this must count as a step
			}
			v = w
			goto apply
		}
		*fp.slot(n) = applyStub(n)
		fp = fp.up(n + 1)
		goto force
	}
	if heap.Kind(v) == heap.Partial && v.ID() <= code.ShortList+1 {
		for i := 1; i < int(v.ID()); i, n = i+1, n+1 {
			*fp.slot(n) = *mem.field(v, i)
		}
		v = *mem.field(v, 0)
		goto apply
	}
	if w = word(heap.Stuck); heap.Kind(v) == heap.Stuck {
		goto collectArguments
	}
	goto slowApply

tooFew:
	if n > code.ShortList {
		goto slowApply
	}
	if waiting := uint32(*fp.slot(-1)) - code.FirstApplyStub; waiting < bytecode.MaxArguments*code.StubBytes {
		// More arguments wait just below: plug this list onto them rather than build a closure.
		for i := range n {
			*fp.slot(i - 1) = *fp.slot(i)
		}
		rest := int(waiting/code.StubBytes) + 1
		fp, n = fp.up(-rest-1), n+rest
		goto apply
	}
	w = word(heap.Partial)

collectArguments: // into an object of kind w, after v
	if at := m.heap.Next; at+uint(n)+1 <= m.heap.Limit {
		m.heap.Next = at + uint(n) + 1
		*mem.cell(at) = v
		for i := range n {
			*mem.cell(at + 1 + uint(i)) = *fp.slot(i)
		}
		v = (w | word(n+1)<<8).At(at)
		goto give
	}

slowApply:
	m.value, m.dense, why = v, n, exitApply
	goto leave

await: // the force at pc has code to run
	fp = fp.push(pc, 3)
	*fp.slot(-1) = pc.next(5).from(base)

force: // v, in an empty frame
	if heap.Kind(v) == heap.Lazy {
		if w = *mem.field(v, 0); heap.Kind(w) != heap.Pending {
			if !w.IsState() {
				v = w
				goto give
			}
			if heap.Kind(w) == heap.Alias {
				v = w.As(heap.Lazy)
				goto force
			}
			m.value, m.dense, why = v, 0, exitForce
			goto leave
		}
		pc = base.entry(w)
		if uint32(*fp.slot(-1)) == m.shareableUpdate && v.Offset() >= m.heap.Young {
			// Its value is about to be another's too, so one update frame serves both.
			w = fp.slot(-2).As(heap.Alias)
			m.counts[code.CountUpdate]++
		} else {
			*fp.slot(0), *fp.slot(1) = v, code.UpdateStub
			fp, w = fp.up(2), w+word(heap.Running-heap.Pending)
		}
		*fp.slot(0) = mem.peek(v, 1)
		*fp.slot(1) = mem.peek(v, 2)
		*fp.slot(2) = mem.peek(v, 3)
		for i := int(pc.arg(code.HeaderCaptures)); i > 3; i-- {
			*fp.slot(i - 1) = *mem.field(v, i)
		}
		*mem.field(v, 0) = w
	} else if heap.Kind(v) == heap.Thunk {
		pc = base.entry(v)
		for i := range int(pc.arg(code.HeaderCaptures)) {
			*fp.slot(i) = *mem.field(v, i)
		}
	} else {
		goto give
	}
	if m.fuel--; m.fuel < 0 || fp.address() > m.ceiling {
		goto entering
	}
	goto dispatch

update: // the suspension in slot 0 has the value v, unless a continuation finished it first
	if w = *fp.slot(0); heap.Kind(w) == heap.Lazy && mem.field(w, 0).IsState() {
		if w.Offset() < m.heap.Young && v.Offset() >= m.heap.Young {
			if n = heap.RememberCost; m.heap.Next+heap.RememberCost > m.heap.Limit {
				*fp.slot(1), pc = v, base.at(code.RetryUpdateStub)
				goto full
			}
			m.heap.Limit -= heap.RememberCost
			*mem.cell(m.heap.Limit) = w >> 32
		}
		*mem.field(w, 0) = v
	}

give: // v to the frame below
	if fp.address() < m.floor {
		goto returning
	}
	pc = base.at(*fp.slot(-1))
	fp = fp.pop(pc)
	*fp.reg(pc, code.TrailerTarget) = v
	goto dispatch

adding:
	if heap.Kind(v) != heap.Float || heap.Kind(w) != heap.Float {
		goto arithmetic
	}
	f = mem.float(v) + mem.float(w)
	goto bothFloats

subtracting:
	if heap.Kind(v) != heap.Float || heap.Kind(w) != heap.Float {
		goto arithmetic
	}
	f = mem.float(v) - mem.float(w)
	goto bothFloats

multiplying:
	if heap.Kind(v) != heap.Float || heap.Kind(w) != heap.Float {
		goto arithmetic
	}
	f = mem.float(v) * mem.float(w)

bothFloats: // have given f
	m.sightings[pc.from(base)/4%sightingCount] = uint32(pc.from(base)) | 3
	n = 4

boxing: // f, as the result of an instruction of n words
	if at := m.heap.Next; at+heap.FloatSize <= m.heap.Limit {
		m.heap.Next = at + heap.FloatSize
		*mem.cell(at), *mem.cell(at + 1) = heap.FloatHeader, word(math.Float64bits(f))
		*fp.reg(pc, 1) = word(heap.Float).At(at)
		pc = pc.next(n)
		goto dispatch
	}
	n = heap.FloatSize
	goto full

arithmetic: // on v and w, which the instruction's own shortcut turned down
	if n = 4; code.Op(pc.arg(0)>>8) >= code.DivI {
		n = 7
	}
	if op, size := bytecode.Op(pc.arg(0)>>16), n; (v|w)&1 == 0 {
		x, y := v.Int(), w.Int()
		switch {
		case op == bytecode.Multiply:
			high, low := bits.Mul64(uint64(x), uint64(w))
			if int64(high)-x>>63&int64(w)-y>>63&x != int64(low)>>63 {
				goto slow
			}
			v = word(low)
		case op < bytecode.Divide || y == 0 || y == -1:
			goto slow
		case op == bytecode.Divide:
			v = heap.Int(x / y)
		default:
			v = heap.Int(x % y)
		}
		*fp.reg(pc, 1) = v
		pc = pc.next(size)
	} else {
		x, y := float64(v.Int()), float64(w.Int())
		if heap.Kind(v) == heap.Float {
			x = mem.float(v)
		} else if v&1 != 0 {
			goto slow
		}
		if heap.Kind(w) == heap.Float {
			y = mem.float(w)
		} else if w&1 != 0 {
			goto slow
		}
		switch {
		case op == bytecode.Add:
			x += y
		case op == bytecode.Multiply:
			x *= y
		case op == bytecode.Subtract:
			x -= y
		case op == bytecode.Divide && y != 0:
			x /= y
		default:
			goto slow
		}
		m.sightings[pc.from(base)/4%sightingCount] = uint32(pc.from(base) | v&1 | w&1<<1)
		f = x
		goto boxing
	}
	goto dispatch

converting:
	if v, n = *fp.reg(pc, 2), 3; heap.Kind(v) == heap.Float {
		f = mem.float(v)
	} else if f = float64(v.Int()); v&1 != 0 {
		goto slow
	}
	switch code.Op(pc.arg(0) >> 8) {
	case code.Sqrt:
		f = math.Sqrt(f)
	case code.Floor:
		if !(-exactInFloat < f && f < exactInFloat) {
			goto slow
		}
		whole := int64(f)
		if float64(whole) > f {
			whole--
		}
		*fp.reg(pc, 1) = heap.Int(whole)
		pc = pc.next(3)
		goto dispatch
	}
	goto boxing

ordering: // of v and w, which are not both small
	if n = level; heap.Kind(v) == heap.Data && uint32(v) == uint32(w) {
		goto compared
	}
	goto comparing

equality: // of v and w, which are not both small
	if heap.Kind(v) != heap.Data {
		goto comparing
	}
	if heap.Kind(w) != heap.Data || uint32(v) == uint32(w) && v.Offset() != 0 {
		goto slow
	}
	if (v == w) == (code.Op(pc.arg(0)>>8) == code.JumpEqual) {
		pc = pc.jump(3)
	} else {
		pc = pc.next(5)
	}
	goto dispatch

comparingImmediate: // with v, which is not small
	if w = word(pc.imm(2)); pc.arg(0)&code.Raised != 0 {
		w -= one
	}

comparing: // v and w. All that native code does in line is done here, so that it takes no steps.
	if n = level; v&flatMask == flat && w&flatMask == flat {
		first, second := *mem.field(v, 0)>>32, *mem.field(w, 0)>>32
		shorter := min(first, second)
		if shorter > primitive.QuickText {
			goto slow
		}
		x, y := mem.leading(v, 1), mem.leading(w, 1)
		if shorter > 8 && x == y {
			x, y, shorter = mem.leading(v, 2), mem.leading(w, 2), shorter-8
		}
		unused := 64 - 8*min(shorter, 8)
		if x, y = x>>unused, y>>unused; x == y {
			x, y = uint64(first), uint64(second)
		}
		if x < y {
			n = below
		}
		if x > y {
			n = above
		}
	} else {
		x, y := float64(v.Int()), float64(w.Int())
		if heap.Kind(v) == heap.Float {
			x = mem.float(v)
		} else if v&1 != 0 || x <= -exactInFloat || x >= exactInFloat {
			goto slow
		}
		if heap.Kind(w) == heap.Float {
			y = mem.float(w)
		} else if w&1 != 0 || y <= -exactInFloat || y >= exactInFloat {
			goto slow
		}
		m.sightings[pc.from(base)/4%sightingCount] = uint32(pc.from(base) | v&1 | w&1<<1)
		if x < y {
			n = below
		} else if x > y {
			n = above
		} else if x != y {
			goto slow
		}
	}

compared: // and n tells how
	if jumps := pc.arg(0) >> code.WaysShift & uint32(code.AnyRelation); jumps>>(n&3)&1 != 0 {
		pc = pc.jump(3)
		goto dispatch
	} else if jumps == 0 {
		*fp.reg(pc, 1) = heap.Int(int64(n - level))
	}
	pc = pc.next(int(pc.arg(0) >> code.SizeShift))
	goto dispatch

selecting: // the field of v whose key is the very word w, for an instruction of n words
	if heap.Kind(v) == heap.Record && v.ID() <= heap.ScannedKeys+1 {
		keys := *mem.field(v, 0)
		for i := range int(keys.ID()) {
			if *mem.field(keys, i) == w {
				*fp.reg(pc, 1) = *mem.field(v, i+1)
				pc = pc.next(n)
				goto dispatch
			}
		}
	}
	goto slow

changing: // v. The copy becomes an object only once every key has been found.
	if at, size := m.heap.Next, v.ID(); heap.Kind(v) == heap.Record && size <= heap.ScannedKeys+1 && at+size <= m.heap.Limit {
		for i := range size {
			*mem.cell(at + i) = *mem.field(v, int(i))
		}
		keys := *mem.field(v, 0)
		for n = int(pc.arg(4)); n > 0; n-- {
			item := pc.next(code.FirstChange + code.ChangeSize*(int(pc.arg(4))-n))
			i := uint(item.arg(code.ChangeGuess))
			if i >= keys.ID() || *mem.field(keys, int(i)) != item.wide(0) {
				for i = 0; i < keys.ID() && *mem.field(keys, int(i)) != item.wide(0); {
					i++
				}
				if i == keys.ID() {
					break
				}
			}
			*mem.cell(at + 1 + i) = *fp.reg(item, code.ChangeValue)
		}
		if n == 0 {
			m.heap.Next = at + v.ID()
			*fp.reg(pc, 1) = v.Tag().At(at)
			pc = pc.jump(3)
			goto dispatch
		}
	}
	pc = pc.next(code.FirstChange + code.ChangeSize*int(pc.arg(4)))
	goto dispatch

slicing:
	if v, w = *fp.reg(pc, 4), *fp.reg(pc, 2); v&textKindMask == flatASCII && (w|*fp.reg(pc, 3))&(1<<63|1) == 0 {
		at, size := m.heap.Next, min(*fp.reg(pc, 3)>>1, *mem.field(v, 0)>>32)-w>>1
		if size <= primitive.QuickSlice && at+2 <= m.heap.Limit {
			m.heap.Next = at + 2
			*mem.cell(at + 1) = mem.bytes(v, 8+int(w>>1))
			*mem.cell(at), *fp.reg(pc, 1) = heap.RawHeader|size<<32, flatASCII.At(at)
			pc = pc.next(5)
			goto dispatch
		}
	}
	goto slow

serving: // in line, if it is to join two short strings or to show a small integer
	if code.Service(pc.arg(0)>>16) != code.Compute || m.heap.Next+heap.ShortSize > m.heap.Limit {
		goto slow
	}
	{
		// The string's bytes, with the first highest.
		var first, second uint64
		var size word
		switch bytecode.Primitive(pc.arg(2)) {
		case bytecode.Concat:
			if v, w = *fp.reg(pc, 3), *fp.reg(pc, 4); v&flatMask != flat || w&flatMask != flat {
				goto slow
			}
			front := *mem.field(v, 0) >> 32
			if size = front + *mem.field(w, 0)>>32; size > heap.ShortBytes {
				goto slow
			}
			back, shift := mem.leading(w, 1), uint64(8*front)
			if first = mem.leading(v, 1); front < 8 {
				first, second = first&^(math.MaxUint64>>shift)|back>>shift, back<<(64-shift)|mem.leading(w, 2)>>shift
			} else {
				second = mem.leading(v, 2)&^(math.MaxUint64>>(shift-64)) | back>>(shift-64)
			}
			v, n = v&w&textKindMask, 5
		case bytecode.Show:
			if v = *fp.reg(pc, 3); v&1 != 0 || v>>1 >= primitive.QuickNumerals {
				goto slow
			}
			for rest := uint32(v >> 1); rest > 0 || size == 0; rest, size = rest/10, size+1 {
				first, second = first>>8|uint64('0'+rest%10)<<56, second>>8|first<<56
			}
			v, n = flatASCII, 4
		default:
			goto slow
		}
		at := m.heap.Next
		*mem.cell(at), *mem.cell(at + 1), *mem.cell(at + 2) = heap.RawHeader|size<<32, inMemoryOrder(first), inMemoryOrder(second)
		*fp.reg(pc, 1), m.heap.Next = v.At(at), at+1+uint(size+7)/8
		pc = pc.next(n)
		goto dispatch
	}

searching: // for v in the table w, as package primitive does
	if heap.Kind(w) != heap.Table {
		goto slow
	}
	n = 0
	if index, direct := *mem.field(w, primitive.IndexAt), *mem.field(w, primitive.DirectAt); v&1 != 0 {
		if v&flatMask != flat || direct != 0 || *mem.field(index, 0) == heap.RawHeader || *mem.field(v, 0)>>32 > heap.ShortBytes {
			goto slow
		}
		size := *mem.field(v, 0) >> 32
		firstMask, secondMask := ^(uint64(math.MaxUint64) >> (8 * size)), ^(uint64(math.MaxUint64) >> (8 * (max(size, 8) - 8)))
		first, second := mem.leading(v, 1)&firstMask, mem.leading(v, 2)&secondMask
		high, low := bits.Mul64(bits.ReverseBytes64(first)^primitive.WordSeeds[0], bits.ReverseBytes64(second)^primitive.WordSeeds[1])
		high, low = bits.Mul64((high^low+uint64(size))^primitive.WordSeeds[0], primitive.WordSeeds[1])
		high, low = bits.Mul64(high^low^primitive.WordSeeds[1], primitive.WordSeeds[0])
		w = *mem.field(w, primitive.SlotsAt)
		for place, mask := word(high^low), *mem.field(index, 0)>>32-4; ; place += 4 {
			if n = primitive.EntrySize * int(mem.number(index, 8+int(place&mask))); n == 0 {
				break
			}
			v = *mem.field(w, n+firstEntry+primitive.IdentitySlot)
			if v&flatMask == flat && *mem.field(v, 0)>>32 == size && mem.leading(v, 1)&firstMask == first && mem.leading(v, 2)&secondMask == second {
				break
			}
		}
	} else if w = *mem.field(w, primitive.SlotsAt); v < direct {
		n = primitive.EntrySize * int(mem.number(index, 8+2*int(v)))
	} else if direct == 0 && *mem.field(index, 0) != heap.RawHeader {
		high, low := bits.Mul64(uint64(v)^primitive.WordSeeds[0], primitive.WordSeeds[1])
		high, low = bits.Mul64(high^low^primitive.WordSeeds[1], primitive.WordSeeds[0])
		for place, mask := word(high^low), *mem.field(index, 0)>>32-4; ; place += 4 {
			n = primitive.EntrySize * int(mem.number(index, 8+int(place&mask)))
			if n == 0 || *mem.field(w, n+firstEntry+primitive.IdentitySlot) == v {
				break
			}
		}
	}
	switch op := code.Op(pc.arg(0) >> 8); {
	case op == code.TableHas:
		if v = heap.True; n == 0 {
			v = heap.False
		}
	case op == code.TableGet && n == 0:
		v = heap.None
	case op == code.TableGet && m.heap.Next < m.heap.Limit:
		*mem.cell(m.heap.Next) = *mem.field(w, n+firstEntry+primitive.ValueSlot)
		v = heap.Some.At(m.heap.Next)
		m.heap.Next++
	case op == code.TableSet && n != 0:
		v, n = *fp.reg(pc, 3), n+firstEntry+primitive.ValueSlot
		goto storing
	default:
		goto slow
	}
	*fp.reg(pc, 1) = v
	pc = pc.next(4)
	goto dispatch

storing: // v in word n of w, for a primitive
	if v&1 != 0 && v.Offset() >= m.heap.Young && w.Offset() < m.heap.Young {
		if m.heap.Next+heap.RememberCost > m.heap.Limit {
			goto slow
		}
		m.heap.Limit -= heap.RememberCost
		*mem.cell(m.heap.Limit) = w>>32 + word(n)
	}
	*mem.field(w, n), *fp.reg(pc, 1) = v, heap.Unit
	pc = pc.next(int(pc.arg(0) >> code.SizeShift))
	goto dispatch

notSmall: // a finished suspension counts as its value, so that steps do not depend on the collector
	if heap.Kind(v) == heap.Lazy {
		if w = *mem.field(v, 0); w&1 == 0 {
			*fp.reg(pc, 1) = w
			goto dispatch
		}
		if heap.Kind(w) == heap.Alias || heap.Kind(w) == heap.Lazy {
			goto slow
		}
	}
	pc = pc.jump(2)
	goto dispatch

returning:
	m.value, why = v, exitReturning
	goto leave
entering:
	why = exitEntering
	goto leave
full:
	m.need, why = uint(n), exitFull
	goto leave
slow:
	why = exitSlow
leave:
	m.pc, m.fp = uint(pc.from(base)/4), int((fp.address()-m.bottom)/8)
	return why
}
