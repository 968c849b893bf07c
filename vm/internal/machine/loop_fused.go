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

// fewCaptures masks a capture count up to three in a block's header, which is read together with the arity.
const fewCaptures = 3 << 32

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
			goto arithmetic
		}
		*fp.reg(pc, 1) = sum
		pc = pc.next(4)
		goto dispatch
	case code.Sub:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		difference := v - w
		if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
			goto arithmetic
		}
		*fp.reg(pc, 1) = difference
		pc = pc.next(4)
		goto dispatch
	case code.Mul:
		v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
		if (v|w)&^(1<<32-2) != 0 {
			goto arithmetic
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
			goto ordering
		}
		if int64(v) < int64(w) {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.JumpAtMost:
		if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
			goto ordering
		}
		if int64(v) <= int64(w) {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.JumpLessI:
		if v = *fp.reg(pc, 1); v&1 != 0 {
			goto slow
		}
		if int64(v) < pc.imm(2) {
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(4)
		goto dispatch
	case code.JumpAtLeastI:
		if v = *fp.reg(pc, 1); v&1 != 0 {
			goto slow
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
			goto slow
		}
		pc = pc.next(5)
		goto dispatch
	case code.JumpUnequalI:
		if v = *fp.reg(pc, 1); int64(v) != pc.imm(2) {
			if v&1 != 0 {
				goto slow
			}
			pc = pc.jump(3)
			goto dispatch
		}
		pc = pc.next(5)
		goto dispatch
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
		if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); heap.Kind(v) != heap.Record || v.ID() > primitive.ScannedKeys+1 {
			goto slow
		}
		keys := *mem.field(v, 0)
		for n = 0; n < int(keys.ID()) && *mem.field(keys, n) != w; {
			n++
		}
		if n == int(keys.ID()) {
			goto slow
		}
		*fp.reg(pc, 1) = *mem.field(v, n+1)
		pc = pc.next(4)
		goto dispatch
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
		goto slow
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
				goto arithmetic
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
				goto ordering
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
					goto slow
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
				goto slow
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
				goto arithmetic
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
				goto arithmetic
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
				goto arithmetic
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
					goto slow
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
					goto slow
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
					goto slow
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
	case code.PlainOps + 29: // Const Select
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); heap.Kind(v) != heap.Record || v.ID() > primitive.ScannedKeys+1 {
				goto slow
			}
			keys := *mem.field(v, 0)
			for n = 0; n < int(keys.ID()) && *mem.field(keys, n) != w; {
				n++
			}
			if n == int(keys.ID()) {
				goto slow
			}
			*fp.reg(pc, 1) = *mem.field(v, n+1)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 30: // Call2 Match4 JumpAtMost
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
				goto ordering
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 31: // SubI Lazy2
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
	case code.PlainOps + 32: // New2 New1 Jump Match1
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
	case code.PlainOps + 33: // AddI Call2 JumpLess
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
				goto ordering
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 34: // Lazy3 New2 Return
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
	case code.PlainOps + 35: // Match4 Match0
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
	case code.PlainOps + 36: // AddI Tail1 Match2 JumpEqual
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
	case code.PlainOps + 37: // Call2 SwitchData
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
	case code.PlainOps + 38: // Const Const
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 39: // Match2 Force Force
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
	case code.PlainOps + 40: // Tail3 New2 TailApply1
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
	case code.PlainOps + 41: // Jump Match0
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
	case code.PlainOps + 42: // New4 Return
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
	case code.PlainOps + 43: // Tail4 Match0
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
	case code.PlainOps + 44: // MulI Add SubI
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
				goto arithmetic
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
	case code.PlainOps + 45: // New1 Return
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
	case code.PlainOps + 46: // Tail3 JumpAtMost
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
				goto ordering
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 47: // Match2 Apply2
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
	case code.PlainOps + 48: // Match2 JumpLess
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
				goto ordering
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 49: // JumpUnlessSmall AddI Jump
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
	case code.PlainOps + 50: // SubI Call1 JumpAtLeastI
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
				goto slow
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 51: // Call2 Force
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
	case code.PlainOps + 52: // Call2 Match2 Apply1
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
	case code.PlainOps + 53: // Lazy2 New1 New3 TailApply2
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
	case code.PlainOps + 54: // RemI JumpEqualI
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
				goto slow
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 55: // SubI Call1 Force JumpAtLeastI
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
				goto slow
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 56: // Match1 Force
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
	case code.PlainOps + 57: // Call3 New2 TailApply1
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
	case code.PlainOps + 58: // Force Force JumpAtMost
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
				goto ordering
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 59: // Match2 Apply1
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
	case code.PlainOps + 60: // Match0 Const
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
	case code.PlainOps + 61: // JumpUnlessSmall SubI Jump Tail2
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
	case code.PlainOps + 62: // RemI JumpUnequalI DivI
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
					goto slow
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
	case code.PlainOps + 63: // SubI Call1 JumpAtLeastI Return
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
				goto slow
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
	case code.PlainOps + 64: // SubI Lazy3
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
	case code.PlainOps + 65: // Match2 Lazy2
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
	case code.PlainOps + 66: // JumpLessI JumpAtLeastI
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto slow
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto slow
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 67: // Call2 Slow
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
			goto slow
		}
	case code.PlainOps + 68: // SubI SubI Call2 JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 69: // Force MulI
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
	case code.PlainOps + 70: // MulI AddI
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
	case code.PlainOps + 71: // AddI Return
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
	case code.PlainOps + 72: // Match1 Return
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
	case code.PlainOps + 73: // AddI Tail0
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
	case code.PlainOps + 74: // Const Call3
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
	case code.PlainOps + 75: // Match1 Call2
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
	case code.PlainOps + 76: // Const New3 Return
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
	case code.PlainOps + 77: // Const Const Apply2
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
	case code.PlainOps + 78: // Tail2 New1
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
	case code.PlainOps + 79: // Lazy1 New2 Return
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
	case code.PlainOps + 80: // Match2 Call2 SwitchData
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
	case code.PlainOps + 81: // SubI Call3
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
	case code.PlainOps + 82: // SubI Tail0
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
	case code.PlainOps + 83: // Force JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 84: // Const Const TailApply2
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
	case code.PlainOps + 85: // Call1 Force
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
	case code.PlainOps + 86: // Match2 Rem JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 87: // Jump Add
		{
			pc = pc.jump(1)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 88: // Const AddI Call4 JumpUnequal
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
	case code.PlainOps + 89: // Call2 Match2 Match2 JumpLess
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
				goto ordering
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 90: // AddI Tail2 JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 91: // Tail1 Force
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
	case code.PlainOps + 92: // NewN Return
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
	case code.PlainOps + 93: // RemI AddI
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
	case code.PlainOps + 94: // Sub Return
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			difference := v - w
			if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
				goto arithmetic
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
	case code.PlainOps + 95: // Tail1 JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 96: // Force Match2 Force Div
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
	case code.PlainOps + 97: // Tail4 Match0 Match4 Match0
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
	case code.PlainOps + 98: // Match1 SubI Tail1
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
	case code.PlainOps + 99: // Tail2 Match2 Apply2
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
	case code.PlainOps + 100: // Sub JumpLessI
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			difference := v - w
			if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = difference
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto slow
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 101: // Tail1 SwitchData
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
	case code.PlainOps + 102: // Add RemI
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto arithmetic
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
	case code.PlainOps + 103: // Lazy2 Const TailApply2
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
	case code.PlainOps + 104: // Match1 Force Jump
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
	case code.PlainOps + 105: // Const Call3 Match2 JumpEqual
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
	case code.PlainOps + 106: // JumpEqual Force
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
	case code.PlainOps + 107: // Match2 Lazy3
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
	case code.PlainOps + 108: // Mul Const Select JumpLessI
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			if v, w = *fp.reg(pc, 2), *fp.reg(pc, 3); heap.Kind(v) != heap.Record || v.ID() > primitive.ScannedKeys+1 {
				goto slow
			}
			keys := *mem.field(v, 0)
			for n = 0; n < int(keys.ID()) && *mem.field(keys, n) != w; {
				n++
			}
			if n == int(keys.ID()) {
				goto slow
			}
			*fp.reg(pc, 1) = *mem.field(v, n+1)
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto slow
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 109: // Rem JumpEqualI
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
				goto slow
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 110: // Match2 Force JumpLessI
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
				goto slow
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 111: // Tail2 Match2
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
	case code.PlainOps + 112: // RemI TailApply1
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
	case code.PlainOps + 113: // Match2 MulI Add SubI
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
				goto arithmetic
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
	case code.PlainOps + 114: // Match1 Jump Match1 Jump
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
	case code.PlainOps + 115: // Tail2 Force JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 116: // Call3 MatchN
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
	case code.PlainOps + 117: // Tail1 Match4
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
	case code.PlainOps + 118: // Match2 JumpUnlessSmall JumpUnlessSmall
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
	case code.PlainOps + 119: // New1 Call1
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
	case code.PlainOps + 120: // Force JumpAtLeastI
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
				goto slow
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 121: // Mul Add Return
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			sum := v + w
			if (v|w)&1 != 0 || int64((sum^v)&(sum^w)) < 0 {
				goto arithmetic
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
	case code.PlainOps + 122: // Call2 Force SwitchData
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
	case code.PlainOps + 123: // Tail2 New1 Const TailApply2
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
	case code.PlainOps + 124: // Force Mul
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
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 125: // Lazy3 Tail3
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
	case code.PlainOps + 126: // RemI JumpEqualI Const Return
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
				goto slow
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
	case code.PlainOps + 127: // JumpAtMost Call2 Match4 JumpAtMost
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto ordering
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
				goto ordering
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 128: // New1 Lazy1 New2 Return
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
	case code.PlainOps + 129: // Tail0 Const Const TailApply2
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
	case code.PlainOps + 130: // Match1 New1 Return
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
	case code.PlainOps + 131: // Mul JumpAtMost
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			if (v|w)&^(1<<32-2) != 0 {
				goto arithmetic
			}
			*fp.reg(pc, 1) = v >> 1 * w
			pc = pc.next(4)
		}
		{
			if v, w = *fp.reg(pc, 1), *fp.reg(pc, 2); (v|w)&1 != 0 {
				goto ordering
			}
			if int64(v) <= int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 132: // Match0 Const Return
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
	case code.PlainOps + 133: // SubI Tail0 Force JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 134: // SubI Const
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
	case code.PlainOps + 135: // Force Slow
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
			goto slow
		}
	case code.PlainOps + 136: // AddI Tail0 JumpUnequalI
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
					goto slow
				}
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(5)
		}
		goto dispatch
	case code.PlainOps + 137: // Call2 Match2 JumpLessI JumpAtLeastI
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
				goto slow
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		{
			if v = *fp.reg(pc, 1); v&1 != 0 {
				goto slow
			}
			if int64(v) >= pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 138: // Match1 Match2 Add Match2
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
				goto arithmetic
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
	case code.PlainOps + 139: // Match1 Add Call2 Const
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
				goto arithmetic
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
	case code.PlainOps + 140: // Const New4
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
	case code.PlainOps + 141: // Call1 Match1 Match0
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
	case code.PlainOps + 142: // Match1 TailForce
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
	case code.PlainOps + 143: // Const Match1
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
	case code.PlainOps + 144: // Match0 Const Jump Add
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
				goto arithmetic
			}
			*fp.reg(pc, 1) = sum
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 145: // Const Sub Return
		{
			*fp.reg(pc, 1) = pc.wide(2)
			pc = pc.next(4)
		}
		{
			v, w = *fp.reg(pc, 2), *fp.reg(pc, 3)
			difference := v - w
			if (v|w)&1 != 0 || int64((v^w)&(v^difference)) < 0 {
				goto arithmetic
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
	case code.PlainOps + 146: // Call2 Match2 JumpLessI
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
				goto slow
			}
			if int64(v) < pc.imm(2) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 147: // AddI NewN Return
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
	case code.PlainOps + 148: // Force Force JumpLess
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
				goto ordering
			}
			if int64(v) < int64(w) {
				pc = pc.jump(3)
				goto dispatch
			}
			pc = pc.next(4)
		}
		goto dispatch
	case code.PlainOps + 149: // Force JumpAtMost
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
				goto ordering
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
			x = math.Float64frombits(uint64(*mem.field(v, 1)))
		} else if v&1 != 0 {
			goto slow
		}
		if heap.Kind(w) == heap.Float {
			y = math.Float64frombits(uint64(*mem.field(w, 1)))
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
		at := m.heap.Next
		if n = heap.FloatSize; at+heap.FloatSize > m.heap.Limit {
			goto full
		}
		m.heap.Next = at + heap.FloatSize
		*mem.cell(at), *mem.cell(at + 1) = heap.FloatHeader, word(math.Float64bits(x))
		*fp.reg(pc, 1) = word(heap.Float).At(at)
		pc = pc.next(size)
	}
	goto dispatch

ordering: // of v and w, which are not both small; ties and NaN are left to the slow path
	if heap.Kind(v) == heap.Float && heap.Kind(w) == heap.Float {
		x, y := math.Float64frombits(uint64(*mem.field(v, 1))), math.Float64frombits(uint64(*mem.field(w, 1)))
		if x < y {
			pc = pc.jump(3)
			goto dispatch
		}
		if x > y {
			pc = pc.next(4)
			goto dispatch
		}
	}
	goto slow

equality: // of v and w, which are not both small
	if heap.Kind(v) != heap.Data || heap.Kind(w) != heap.Data || uint32(v) == uint32(w) && v.Offset() != 0 {
		goto slow
	}
	if (v == w) == (code.Op(pc.arg(0)>>8) == code.JumpEqual) {
		pc = pc.jump(3)
	} else {
		pc = pc.next(5)
	}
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
