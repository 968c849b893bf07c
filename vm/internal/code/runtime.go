package code

import bc "github.com/fjam-vm/fjam/bytecode"

// The blocks that follow an image's own. The first four force values deeply; they are bytecode so that
// limits and control operators work inside them as anywhere else. The rest are services.
const (
	equalBlock = iota
	equalFieldsBlock
	deepenBlock
	deepenFieldsBlock
	resetBlock
	callccBlock
	shiftBlock
	shift0Block
	firstHostBlock
)

// runtimeBlocks returns the first four of those blocks, given their first index and the booleans.
func runtimeBlocks(first int, no, yes bc.Operand) []bc.Block {
	in := func(op bc.Op, operands ...bc.Operand) bc.Instruction {
		return bc.Instruction{Op: op, Operands: operands}
	}
	block := func(i int) bc.Operand { return bc.Operand(first + i) }
	prim := func(p bc.Primitive) bc.Operand { return bc.Operand(p) }
	n := func(i int64) bc.Operand { o, _ := bc.Small(i); return o }
	r0, r1, r2, r3, r4, r5 := bc.Register(0), bc.Register(1), bc.Register(2), bc.Register(3), bc.Register(4), bc.Register(5)
	return []bc.Block{
		equalBlock: {Name: "==", Arguments: 2, Code: []bc.Instruction{ // a, b
			in(bc.Bind, r0), in(bc.Force, r0),
			in(bc.Bind, r1), in(bc.Force, r1),
			in(bc.Compute, r2, prim(bc.Align), r0, r1),
			in(bc.IfGreater, r2, n(0), 8),
			in(bc.Subtract, r2, r2, n(1)),
			in(bc.Call, block(equalFieldsBlock), r0, r1, n(0), r2),
			8: in(bc.IfLiteral, r2, n(0), 10),
			in(bc.Return, yes),
			10: in(bc.IfLiteral, r2, n(-1), 12),
			in(bc.Return, no),
			12: in(bc.Call, block(equalBlock), r0, r1),
		}},
		equalFieldsBlock: {Name: "==", Arguments: 4, Code: []bc.Instruction{ // a, b, this field, the last field
			in(bc.Compute, r4, prim(bc.Child), r0, r2),
			in(bc.Compute, r5, prim(bc.Partner), r0, r1, r2),
			in(bc.IfAtLeast, r2, r3, 4),
			in(bc.Call, block(equalBlock), r4, r5),
			4: in(bc.IfEqual, r4, r5, 7),
			in(bc.Add, r2, r2, n(1)),
			in(bc.Call, block(equalFieldsBlock), r0, r1, r2, r3),
			7: in(bc.Return, no),
		}},
		deepenBlock: {Name: "show", Arguments: 1, Code: []bc.Instruction{ // a value
			in(bc.Bind, r0), in(bc.Force, r0),
			in(bc.Compute, r1, prim(bc.Width), r0),
			in(bc.IfGreater, r1, n(0), 5),
			in(bc.Call, block(deepenFieldsBlock), r0, n(0), r1),
			5: in(bc.IfLess, r1, n(0), 7),
			in(bc.Call, block(deepenBlock), r0),
			7: in(bc.Return, r0),
		}},
		deepenFieldsBlock: {Name: "show", Arguments: 3, Code: []bc.Instruction{ // a value, this field, its width
			in(bc.IfLess, r1, r2, 7),
			in(bc.Compute, r3, prim(bc.Child), r0, r1),
			in(bc.Bind, r3), in(bc.Call, block(deepenBlock), r3),
			in(bc.Compute, r0, prim(bc.WithChild), r0, r1, r3),
			in(bc.Add, r1, r1, n(1)),
			in(bc.Call, block(deepenFieldsBlock), r0, r1, r2),
			7: in(bc.Return, r0),
		}},
	}
}
