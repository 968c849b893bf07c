package code

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

// Entering a block takes one step, which pays for stepWeight of whatever path is then taken through it, before and
// after its calls. Where a path would weigh more, a Charge takes further steps. Weights are about the nanoseconds
// that an instruction takes at worst, apart from what the slow path charges for by itself.
const (
	stepWeight        = 768
	instructionWeight = 16
	// operandWeight is for each item of a list, and for each argument and capture on the way in.
	operandWeight = 3
	// applyWeight is for gathering up to twice ShortList arguments without entering a function.
	applyWeight = 32
	// selectWeight is for looking through primitive.ScannedKeys keys, for one that is not a constant.
	selectWeight = 16
	// quickWeight is for a primitive that has quick cases.
	quickWeight = 40
	// passWeight is for a test that fails and leads straight to another of the same value.
	passWeight = 2
)

// ShortList is the most arguments that the loop moves for an application that may enter no block.
const ShortList = bytecode.MaxArguments

// Saved runs can stop at a Charge, so none may ever move, and weight is fixed for good. Further weight is a surcharge,
// which is counted apart and only adds Charges. A block's first step covers freeSurcharge of it.
const freeSurcharge = 160

// surcharges is for quick cases that an engine may leave to the slow path.
var surcharges = [...]int32{bytecode.Concat: 100, bytecode.Show: 80, bytecode.Slice: 80, bytecode.Order: 40, bytecode.Replace: 100}

func surcharge(in *bytecode.Instruction) int32 {
	if in.Op != bytecode.Compute || int(in.Operands[1]) >= len(surcharges) {
		return 0
	}
	p := bytecode.Primitive(in.Operands[1])
	if p == bytecode.Replace {
		if _, isComputed := in.Operands[3].Register(); !isComputed {
			return 0
		}
	}
	return surcharges[p]
}

// hasQuickWeight reports whether weight counts a primitive as one with quick cases. Two have only a surcharge.
func hasQuickWeight(p bytecode.Primitive) bool {
	return int(p) < len(primitive.Entries) && primitive.Entries[p].Quick != nil && p != bytecode.Concat && p != bytecode.Show
}

// metering says where one block takes steps. It reads only bytecode, so steps do not depend on how that is lowered.
type metering struct {
	charges  []int32 // by instruction, the steps to take before it
	arriving []int32 // by instruction, the most that has been run since a step paid
	ahead    []int32 // by instruction, the most that can be run from there, up to stepWeight
}

func weight(in *bytecode.Instruction) int32 {
	total := int32(instructionWeight)
	switch in.Op {
	case bytecode.Apply:
		total += applyWeight
	case bytecode.Select:
		if _, isComputed := in.Operands[2].Register(); isComputed {
			total += selectWeight
		}
	case bytecode.Compute:
		if hasQuickWeight(bytecode.Primitive(in.Operands[1])) {
			total += quickWeight
		}
	}
	for _, o := range in.Operands[len(in.Op.Info().Roles):] {
		if o != bytecode.Discard {
			total += operandWeight
		}
	}
	return total
}

// successors returns the instructions that can run after the one at an index, or 0 for none.
// An instruction that awaits counts as one with its transfer.
func successors(b *bytecode.Block, at int) (next, label int) {
	label, _ = b.Code[at].Label()
	switch b.Code[at].Op.Info().Flow {
	case bytecode.Continues, bytecode.Branches:
		next = at + 1
	case bytecode.Awaits:
		next = at + 2
	}
	return next, label
}

func weighed(b *bytecode.Block, at int) *bytecode.Instruction {
	if b.Code[at].Op.Info().Flow == bytecode.Awaits {
		return &b.Code[at+1]
	}
	return &b.Code[at]
}

// testsAgain reports whether two instructions are the same kind of pattern test of one value.
func testsAgain(first, second *bytecode.Instruction) bool {
	return (first.Op == bytecode.Match || first.Op == bytecode.IfLiteral) && second.Op == first.Op && second.Operands[0] == first.Operands[0]
}

func (m *metering) analyze(b *bytecode.Block) {
	n := len(b.Code)
	for _, table := range []*[]int32{&m.charges, &m.arriving, &m.ahead} {
		*table = append((*table)[:0], make([]int32, n)...)
	}
	m.addCharges(b, weight, operandWeight*int32(b.Arguments+b.Captures))
	total := int32(0)
	for at := n - 1; at >= 0; at-- {
		in := weighed(b, at)
		next, label := successors(b, at)
		m.ahead[at] = min(weight(in)+surcharge(in)+max(m.ahead[next], m.ahead[label]), stepWeight) // 0 is not filled in until last
		total += surcharge(in)
	}
	if total > freeSurcharge {
		clear(m.arriving)
		m.addCharges(b, surcharge, stepWeight-freeSurcharge)
	}
}

// addCharges pays for one kind of weight, of which some has been run on entry.
func (m *metering) addCharges(b *bytecode.Block, weigh func(*bytecode.Instruction) int32, onEntry int32) {
	m.arriving[0] = onEntry
	for at := 0; at < len(b.Code); at++ {
		own := weigh(weighed(b, at))
		next, label := successors(b, at)
		steps := (m.arriving[at] + own - 1) / stepWeight
		unpaid := m.arriving[at] - steps*stepWeight
		m.charges[at] += steps
		if next != 0 {
			m.arriving[next] = max(m.arriving[next], unpaid+own)
		}
		if label != 0 && testsAgain(&b.Code[at], &b.Code[label]) {
			own = min(own, passWeight)
		}
		if label != 0 {
			m.arriving[label] = max(m.arriving[label], unpaid+own)
		}
		if b.Code[at].Op.Info().Flow == bytecode.Awaits {
			at++
		}
	}
}
