package emit

import (
	"container/heap"
	"math/bits"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
)

// allocator packs values into a frame by a linear scan, which is sound because jumps go only forward.
// It prefers low slots, since a call keeps the frame only up to its highest live one.
type allocator struct {
	values []value
	taken  []bool
	meter  *budget.Meter
	vacant slots // may also list slots that have been taken since
}

type value struct {
	lastUse int32 // 1 + an instruction, or 0
	slot    int32 // 1 + the slot, or 0 before it has one
	wish    int32 // 1 + the slot where a tail call wants it, or 0
	from    int32 // the first instruction that runs with it in its slot
}

func (v *value) register(block *bytecode.Block) bytecode.Operand {
	return bytecode.Register(block.Slot(int(v.slot - 1)))
}

// slots is a set. Few frames pass 64, so only the slots from there on need a heap.
type slots struct {
	near uint64
	far  farSlots
}

func (s *slots) add(slot int32) {
	if slot < 64 {
		s.near |= 1 << slot
	} else {
		heap.Push(&s.far, slot)
	}
}

// takeLowest returns -1 if there is none.
func (s *slots) takeLowest() int32 {
	switch {
	case s.near != 0:
		slot := bits.TrailingZeros64(s.near)
		s.near &= s.near - 1
		return int32(slot)
	case len(s.far) > 0:
		return heap.Pop(&s.far).(int32)
	}
	return -1
}

type farSlots []int32

func (s farSlots) Len() int           { return len(s) }
func (s farSlots) Less(i, j int) bool { return s[i] < s[j] }
func (s farSlots) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }
func (s *farSlots) Push(x any)        { *s = append(*s, x.(int32)) }
func (s *farSlots) Pop() any {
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

// assign replaces the code's registers, one for each value, with those of the frame.
func (a *allocator) assign(code []bytecode.Instruction, block *bytecode.Block, registers int, blocks []bytecode.Block) {
	a.values = append(a.values[:0], make([]value, registers)...)
	a.findUses(code, blocks)
	a.placeInputs(block)
	for at := 0; at < len(code); at++ {
		a.meter.Spend(1)
		// An instruction reads all its sources before it writes, so its targets may take their slots.
		writer := &code[at]
		if writer.Op.Info().Flow == bytecode.Awaits {
			at++
		}
		freed := a.read(&code[at], at, block)
		a.write(writer, at, freed, block)
	}
}

// findUses notes where each value is last used, and where a tail call wants it.
func (a *allocator) findUses(code []bytecode.Instruction, blocks []bytecode.Block) {
	for at := range code {
		a.meter.Spend(1)
		in := &code[at]
		isTailCall := in.Op == bytecode.Call && !isAwaited(code, at)
		a.each(in, bytecode.SourceRole, func(i int, v *value) {
			v.lastUse = int32(at + 1)
			if isTailCall && v.wish == 0 {
				v.wish = int32(1 + blocks[in.Operands[0]].Slot(i-1))
			}
		})
	}
}

// placeInputs starts the frame with the block's arguments and captures.
func (a *allocator) placeInputs(block *bytecode.Block) {
	a.taken = append(a.taken[:0], make([]bool, block.Arguments+block.Captures)...)
	a.vacant = slots{far: a.vacant.far[:0]}
	for r := range a.taken {
		v := &a.values[r]
		v.slot = int32(1 + block.Slot(r))
		a.taken[v.slot-1] = true
		if v.lastUse == 0 {
			a.release(v)
		}
	}
}

// read rewrites an instruction's sources. It returns 1 + the last slot that they free, or 0.
func (a *allocator) read(in *bytecode.Instruction, at int, block *bytecode.Block) (freed int32) {
	a.each(in, bytecode.SourceRole, func(i int, v *value) {
		in.Operands[i] = v.register(block)
		if int(v.lastUse) == at+1 && a.taken[v.slot-1] {
			a.release(v)
			freed = v.slot
		}
	})
	return freed
}

// write rewrites an instruction's targets. A move takes the slot that it freed, and so does nothing.
func (a *allocator) write(in *bytecode.Instruction, at int, freed int32, block *bytecode.Block) {
	a.each(in, bytecode.TargetRole, func(i int, v *value) {
		if v.lastUse == 0 {
			in.Operands[i] = bytecode.Discard
			return
		}
		if in.Op == bytecode.Move && freed != 0 {
			v.wish = freed
		}
		if v.slot == 0 {
			v.slot, v.from = 1+a.take(v.wish-1), int32(at+1)
		}
		in.Operands[i] = v.register(block)
	})
}

func (a *allocator) release(v *value) {
	a.taken[v.slot-1] = false
	a.vacant.add(v.slot - 1)
}

// take returns the wished-for slot if it is free, and else the lowest that is.
func (a *allocator) take(wish int32) int32 {
	slot := wish
	for slot < 0 || int(slot) >= len(a.taken) || a.taken[slot] {
		if slot = a.vacant.takeLowest(); slot < 0 {
			a.taken = append(a.taken, true)
			return int32(len(a.taken) - 1)
		}
	}
	a.taken[slot] = true
	return slot
}
