package bytecode

import "math/bits"

// Registers is an immutable set of register numbers. Sets share structure, so that keeping one
// for every instruction of a block with a huge frame takes near-linear space.
type Registers struct {
	low  uint64
	high *registerTrie
}

// registerTrie branches on the bits of a register number above the lowest six. An empty one is nil.
type registerTrie struct {
	halves [2]*registerTrie
	leaf   uint64
}

const trieDepth = 14 // 64<<trieDepth is MaxRegisters

// set adds or removes the registers that a mask picks from one word of 64.
func (s Registers) set(word int, mask uint64, present bool) Registers {
	if word == 0 {
		s.low = setBits(s.low, mask, present)
	} else {
		s.high = s.high.set(word, trieDepth, mask, present)
	}
	return s
}

// Has reports whether a register is in the set.
func (s Registers) Has(r int) bool {
	if r < 64 || r >= MaxRegisters {
		return s.low>>uint(r)&1 != 0
	}
	t := s.high
	for depth := trieDepth; depth > 0 && t != nil; depth-- {
		t = t.halves[r/64>>(depth-1)&1]
	}
	return t != nil && t.leaf>>(r%64)&1 != 0
}

// withOperands adds or removes the slots of the registers that have a role in an instruction, and also returns their bound.
// Neighbouring slots change together, since each change to a wide frame's set copies a path.
func (s Registers) withOperands(b *Block, in *Instruction, role Role, present bool) (_ Registers, bound int) {
	var low, mask uint64
	word := 0
	for _, operand := range in.having(role) {
		r, ok := operand.Register()
		if !ok {
			continue
		}
		slot := b.Slot(r)
		if bound = max(bound, slot+1); slot < 64 {
			low |= 1 << (slot & 63)
			continue
		}
		if slot/64 != word && mask != 0 {
			s, mask = s.set(word, mask, present), 0
		}
		word, mask = slot/64, mask|1<<(slot&63)
	}
	if mask != 0 {
		s = s.set(word, mask, present)
	}
	s.low = setBits(s.low, low, present)
	return s, bound
}

func setBits(word, mask uint64, present bool) uint64 {
	if present {
		return word | mask
	}
	return word &^ mask
}

func (t *registerTrie) set(word, depth int, mask uint64, present bool) *registerTrie {
	var changed registerTrie
	if t != nil {
		changed = *t
	}
	if depth == 0 {
		changed.leaf = setBits(changed.leaf, mask, present)
	} else {
		side := word >> (depth - 1) & 1
		changed.halves[side] = changed.halves[side].set(word, depth-1, mask, present)
	}
	if changed == (registerTrie{}) {
		return nil
	}
	if t != nil && changed == *t {
		return t
	}
	fresh := changed
	return &fresh
}

// union adds the nodes that it visits to work.
func (s Registers) union(other Registers, work *int) Registers {
	return Registers{s.low | other.low, s.high.union(other.high, work)}
}

func (t *registerTrie) union(u *registerTrie, work *int) *registerTrie {
	if t == nil || t == u {
		return u
	}
	if u == nil {
		return t
	}
	*work++
	both := registerTrie{[2]*registerTrie{t.halves[0].union(u.halves[0], work), t.halves[1].union(u.halves[1], work)}, t.leaf | u.leaf}
	switch both {
	case *u:
		return u
	case *t:
		return t
	}
	fresh := both
	return &fresh
}

// Bound returns one more than the highest register in the set, or 0 if it is empty.
func (s Registers) Bound() int {
	if s.high == nil {
		return bits.Len64(s.low)
	}
	t, base := s.high, 0
	for depth := trieDepth; depth > 0; depth-- {
		if t.halves[1] != nil {
			t, base = t.halves[1], base+32<<depth
		} else {
			t = t.halves[0]
		}
	}
	return base + bits.Len64(t.leaf)
}

// Each calls visit for every register in the set, in rising order.
func (s Registers) Each(visit func(int)) {
	for word := s.low; word != 0; word &= word - 1 {
		visit(bits.TrailingZeros64(word))
	}
	if s.high != nil {
		s.high.each(0, trieDepth, visit)
	}
}

func (t *registerTrie) each(base, depth int, visit func(int)) {
	if t == nil {
		return
	}
	for word := t.leaf; word != 0; word &= word - 1 {
		visit(base + bits.TrailingZeros64(word))
	}
	if depth > 0 {
		t.halves[0].each(base, depth-1, visit)
		t.halves[1].each(base+32<<depth, depth-1, visit)
	}
}
