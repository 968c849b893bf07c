package emit

import (
	"container/heap"

	"github.com/fjam-vm/fjam/bytecode"
)

// allocator packs values into a frame by a linear scan, which is sound because jumps go only forward.
// It prefers low slots, since a call keeps the frame only up to its highest live one.
type allocator struct {
	values []value
	taken  []bool
	vacant slots // may also list slots that have been taken since
}

type value struct {
	lastUse int32 // 1 + an instruction, or 0
	slot    int32 // 1 + the slot, or 0 before it has one
	wish    int32 // 1 + the slot where a tail call wants it, or 0
}

type slots []int32

func (s slots) Len() int           { return len(s) }
func (s slots) Less(i, j int) bool { return s[i] < s[j] }
func (s slots) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }
func (s *slots) Push(x any)        { *s = append(*s, x.(int32)) }
func (s *slots) Pop() any {
	last := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return last
}

// each visits the registers that have a role in an instruction.
func (a *allocator) each(in *bytecode.Instruction, role bytecode.Role, visit func(i int, v *value)) {
	info := in.Op.Info()
	for i, o := range in.Operands {
		if r, ok := o.Register(); ok && info.Role(i) == role {
			visit(i, &a.values[r])
		}
	}
}

func (a *allocator) assign(code []bytecode.Instruction, block *bytecode.Block, registers int, blocks []bytecode.Block) {
	a.values, a.taken, a.vacant = append(a.values[:0], make([]value, registers)...), a.taken[:0], a.vacant[:0]
	for at := range code {
		in := &code[at]
		tail := in.Op == bytecode.Call && (at == 0 || code[at-1].Op.Info().Flow != bytecode.Awaits)
		a.each(in, bytecode.SourceRole, func(i int, v *value) {
			if v.lastUse = int32(at + 1); tail && v.wish == 0 {
				v.wish = int32(1 + blocks[in.Operands[0]].Slot(i-1))
			}
		})
	}
	a.taken = append(a.taken, make([]bool, block.Arguments+block.Captures)...)
	for r := range a.taken {
		v := &a.values[r]
		v.slot = int32(1 + block.Slot(r))
		if a.taken[v.slot-1] = true; v.lastUse == 0 {
			a.release(v)
		}
	}
	for at := 0; at < len(code); at++ {
		// An instruction reads all its sources before it writes, so its targets may take their slots.
		writer := &code[at]
		if writer.Op.Info().Flow == bytecode.Awaits {
			at++
		}
		reader, freed := &code[at], int32(0)
		a.each(reader, bytecode.SourceRole, func(i int, v *value) {
			reader.Operands[i] = bytecode.Register(block.Slot(int(v.slot - 1)))
			if int(v.lastUse) == at+1 && a.taken[v.slot-1] {
				a.release(v)
				freed = v.slot
			}
		})
		a.each(writer, bytecode.TargetRole, func(i int, v *value) {
			if v.lastUse == 0 {
				writer.Operands[i] = bytecode.Discard
				return
			}
			if writer.Op == bytecode.Move && freed != 0 {
				v.wish = freed
			}
			if v.slot == 0 {
				v.slot = 1 + a.take(v.wish-1)
			}
			writer.Operands[i] = bytecode.Register(block.Slot(int(v.slot - 1)))
		})
	}
}

func (a *allocator) release(v *value) {
	a.taken[v.slot-1] = false
	heap.Push(&a.vacant, v.slot-1)
}

// take returns the wished-for slot if it is free, and else the lowest that is.
func (a *allocator) take(wish int32) int32 {
	slot := wish
	for slot < 0 || int(slot) >= len(a.taken) || a.taken[slot] {
		if len(a.vacant) == 0 {
			a.taken = append(a.taken, true)
			return int32(len(a.taken) - 1)
		}
		slot = heap.Pop(&a.vacant).(int32)
	}
	a.taken[slot] = true
	return slot
}
