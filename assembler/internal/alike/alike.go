// Package alike keeps one of each set of blocks that are alike.
//
// A machine-written λ-term spells out the same combinators thousands of times. One copy of each is less to load and to
// translate to native code, and a call that finds the same code each time is one that the processor can predict.
// Blocks are alike only if their names and positions are too, so no trace changes.
package alike

import (
	"encoding/binary"
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/deep"
)

// longestMerged is in instructions. Longer blocks are seldom alike, and their keys would be dear.
const longestMerged = 4096

type merger struct {
	*bytecode.Image
	meter *budget.Meter
	// standIn has, for each block that has been met, the first that was found to be like it, or itself. The rest have -1.
	standIn    []int32
	shared     []bool  // by block: it runs as a shared suspension, and loads to better code if it runs as nothing else
	atPosition []int32 // how many blocks have each position
	byKey      map[string]int32
	key        []byte
	found      bool
	stack      deep.Stack
}

// Merge changes an image that the compiler has made, unless it names its variables.
func Merge(image *bytecode.Image, meter *budget.Meter) {
	if len(image.Variables) > 0 {
		return
	}
	m := merger{Image: image, meter: meter}
	if !m.survey() {
		return
	}
	for block := range m.Blocks {
		m.settle(block)
	}
	if m.found {
		m.renumber()
	}
}

// survey reports whether any two blocks have one position, and if so prepares to compare them.
func (m *merger) survey() bool {
	m.atPosition = make([]int32, 1+len(m.Positions))
	for i := range m.Blocks {
		m.atPosition[m.Blocks[i].Position]++
	}
	if slices.Max(m.atPosition) < 2 {
		return false
	}
	m.standIn, m.shared, m.byKey = slices.Repeat([]int32{-1}, len(m.Blocks)), make([]bool, len(m.Blocks)), map[string]int32{}
	for i := range m.Blocks {
		for _, in := range m.Blocks[i].Code {
			if in.Op == bytecode.Lazy {
				m.shared[in.Operands[1]] = true
			}
		}
	}
	return true
}

// settle finds a block's stand-in, after those of the blocks that it mentions. In a cycle, it stands for itself meanwhile.
func (m *merger) settle(block int) (_ struct{}) {
	if m.standIn[block] >= 0 {
		return
	}
	m.standIn[block] = int32(block)
	if m.atPosition[m.Blocks[block].Position] == 1 || len(m.Blocks[block].Code) > longestMerged {
		return
	}
	for _, in := range m.Blocks[block].Code {
		for i := range in.Operands {
			if other, ok := m.mentioned(&in, i); ok {
				deep.Method(&m.stack, (*merger).settle, m, other)
			}
		}
	}
	m.spell(block)
	if other, ok := m.byKey[string(m.key)]; ok {
		m.standIn[block], m.found = other, true
	} else {
		m.byKey[string(m.key)] = int32(block)
	}
	return
}

// mentioned returns the block that an instruction's operand names, directly or as a constant function.
func (m *merger) mentioned(in *bytecode.Instruction, operand int) (block int, ok bool) {
	o := in.Operands[operand]
	switch in.Op.Info().Role(operand) {
	case bytecode.BlockRole:
		return int(o), true
	case bytecode.SourceRole:
		if i, ok := o.Constant(); ok && m.Constants[i].Kind == bytecode.FunctionConstant {
			return m.Constants[i].Index, true
		}
	}
	return 0, false
}

// spell sets the key to one that only blocks like the given one have. A block's position implies its name.
func (m *merger) spell(block int) {
	b := &m.Blocks[block]
	m.key = append(m.key[:0], byte(b.Mode))
	if m.shared[block] {
		m.key[0] |= 0x80
	}
	m.add(b.Position, int32(b.Arguments), int32(b.Captures))
	for _, in := range b.Code {
		m.meter.Spend(1 + len(in.Operands)/4)
		m.add(int32(in.Op), in.Position, int32(len(in.Operands)))
		for i, o := range in.Operands {
			if other, ok := m.mentioned(&in, i); ok {
				o = bytecode.ConstantAt(-1 - int(m.standIn[other])) // which is unlike any true operand
			}
			m.add(int32(o))
		}
	}
}

func (m *merger) add(numbers ...int32) {
	for _, n := range numbers {
		m.key = binary.AppendUvarint(m.key, uint64(uint32(n)))
	}
}
