package alike

import "github.com/fjam-vm/fjam/bytecode"

// renumber keeps the first block of each set and the first constant for each function, and points everything at those.
func (m *merger) renumber() {
	blocks := m.dropBlocks()
	constants := m.dropConstants(blocks)
	for i := range m.Exports {
		m.Exports[i].Value = constants.value(m.Exports[i].Value)
	}
	for i := range m.Blocks {
		for _, in := range m.Blocks[i].Code {
			m.meter.Spend(1 + len(in.Operands)/4)
			info := in.Op.Info()
			for n, o := range in.Operands {
				switch info.Role(n) {
				case bytecode.BlockRole:
					in.Operands[n] = bytecode.Operand(blocks[o])
				case bytecode.SourceRole:
					in.Operands[n] = constants.value(o)
				}
			}
		}
	}
}

// numbering has the new index for each old one.
type numbering []int32

func (n numbering) value(o bytecode.Operand) bytecode.Operand {
	if i, ok := o.Constant(); ok {
		return bytecode.ConstantAt(int(n[i]))
	}
	return o
}

func (m *merger) dropBlocks() numbering {
	numbers, kept := make(numbering, len(m.Blocks)), m.Blocks[:0]
	keptAs := make([]int32, len(m.Blocks)) // by stand-in, 1 + its new index, or 0
	for i, standIn := range m.standIn {
		if keptAs[standIn] == 0 {
			kept = append(kept, m.Blocks[i])
			keptAs[standIn] = int32(len(kept))
		}
		numbers[i] = keptAs[standIn] - 1
	}
	m.Blocks = kept
	return numbers
}

func (m *merger) dropConstants(blocks numbering) numbering {
	numbers, kept := make(numbering, len(m.Constants)), m.Constants[:0]
	functions := make([]int32, len(m.Blocks)) // by block, 1 + the new index of its constant, or 0
	for i, c := range m.Constants {
		switch c.Kind {
		case bytecode.FunctionConstant:
			c.Index = int(blocks[c.Index])
			if functions[c.Index] != 0 {
				numbers[i] = functions[c.Index] - 1
				continue
			}
			functions[c.Index] = int32(1 + len(kept))
		case bytecode.ThunkConstant, bytecode.LazyConstant:
			c.Index = int(blocks[c.Index])
		}
		for n, part := range c.Parts {
			c.Parts[n] = numbers.value(part)
		}
		numbers[i], kept = int32(len(kept)), append(kept, c)
	}
	m.Constants = kept
	return numbers
}
