package watch

import (
	"cmp"
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
)

// copier copies the library's code for one mention at a time.
type copier struct {
	*Subject
	inLibrary func(position int32) bool
	copied    int

	mention   int32
	blocks    map[int]int
	positions map[int32]int32
	waiting   []int // copies whose code still refers to the originals
}

// withCopies returns the code of one of the program's own blocks.
func (c *copier) withCopies(b bytecode.Block) []bytecode.Instruction {
	code := slices.Clone(b.Code)
	for at, in := range code {
		c.mention, c.blocks, c.positions = cmp.Or(in.Position, b.Position), map[int]int{}, map[int32]int32{}
		code[at].Operands = c.operands(in)
		for len(c.waiting) > 0 {
			next := c.waiting[0]
			c.waiting = c.waiting[1:]
			c.redirect(c.Image.Blocks[next].Code)
		}
	}
	return code
}

func (c *copier) redirect(code []bytecode.Instruction) {
	for at, in := range code {
		code[at].Position, code[at].Operands = c.position(in.Position), c.operands(in)
	}
}

func (c *copier) operands(in bytecode.Instruction) []bytecode.Operand {
	operands := slices.Clone(in.Operands)
	for i, o := range operands {
		switch in.Op.Info().Role(i) {
		case bytecode.BlockRole:
			operands[i] = bytecode.Operand(c.block(int(o)))
		case bytecode.SourceRole:
			operands[i] = c.function(o)
		}
	}
	return operands
}

// function returns a constant for the copy if o is one of the library's functions, and else o.
func (c *copier) function(o bytecode.Operand) bytecode.Operand {
	index, isConstant := o.Constant()
	if !isConstant || c.Image.Constants[index].Kind != bytecode.FunctionConstant {
		return o
	}
	original := c.Image.Constants[index].Index
	copied := c.block(original)
	if copied == original {
		return o
	}
	c.Image.Constants = append(c.Image.Constants, bytecode.Constant{Kind: bytecode.FunctionConstant, Index: copied})
	return bytecode.ConstantAt(len(c.Image.Constants) - 1)
}

func (c *copier) block(index int) int {
	if copied, ok := c.blocks[index]; ok {
		return copied
	}
	b := c.Image.Blocks[index]
	if !c.inLibrary(b.Position) || c.copied > mostCopied {
		return index
	}
	c.copied += 1 + len(b.Code)
	b.Position, b.Code = c.position(b.Position), slices.Clone(b.Code)
	copied := len(c.Image.Blocks)
	c.Image.Blocks = append(c.Image.Blocks, b)
	c.blocks[index], c.waiting = copied, append(c.waiting, copied)
	return copied
}

func (c *copier) position(position int32) int32 {
	if position != 0 && c.positions[position] == 0 {
		p := c.Image.Positions[position-1]
		c.Image.Positions = append(c.Image.Positions, p)
		c.sites = append(c.sites, Site{Own: c.sites[c.mention].Own, Library: p})
		c.positions[position] = int32(len(c.Image.Positions))
	}
	return c.positions[position]
}
