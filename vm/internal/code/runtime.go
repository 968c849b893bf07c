package code

import bc "github.com/fjam-vm/fjam/bytecode"

// The blocks that follow an image's own. Those up to readArgumentsBlock force values deeply; they are bytecode so that
// limits and control operators work inside them as anywhere else. The rest are services.
const (
	equalBlock = iota
	equalFieldsBlock
	deepenBlock
	deepenWithinBlock
	deepenFieldsBlock
	deepenMutableBlock
	readBlock
	readArgumentsBlock
	resetBlock
	callccBlock
	shiftBlock
	shift0Block
	firstHostBlock
)

// The primitives that only the runtime uses.
const (
	// descend notes the top of a stuck term, and gives its number of arguments: negated if its head is not a variable,
	// so that it is still to be read. For anything else it gives NotStuck.
	descend bc.Primitive = 255 - iota
	// part gives a stuck application's head, for 0, or its arguments counting from the last.
	part
	// open notes a function's binders, and gives a pair: the function with all but the last of them, and that last one.
	// For a suspension it gives [].
	open
)

// NotStuck is above the number of arguments in any stuck application.
const NotStuck = 1 << 25

// runtimeBlocks returns those that are bytecode, given their first index, the booleans and two constructors.
func runtimeBlocks(first int, no, yes, pair, some bc.Operand) []bc.Block {
	in := func(op bc.Op, operands ...bc.Operand) bc.Instruction {
		return bc.Instruction{Op: op, Operands: operands}
	}
	block := func(i int) bc.Operand { return bc.Operand(first + i) }
	prim := func(p bc.Primitive) bc.Operand { return bc.Operand(p) }
	n := func(i int64) bc.Operand { o, _ := bc.Small(i); return o }
	r0, r1, r2, r3, r4, r5 := bc.Register(0), bc.Register(1), bc.Register(2), bc.Register(3), bc.Register(4), bc.Register(5)
	// Copies is a table from the mutable objects met so far to their deepened copies, or 0 before the first.
	deepen := func(copies bc.Operand) []bc.Instruction {
		return []bc.Instruction{
			in(bc.Bind, r0), in(bc.Force, r0),
			in(bc.Compute, r2, prim(bc.Width), r0),
			in(bc.IfGreater, r2, n(0), 5),
			in(bc.Call, block(deepenFieldsBlock), r0, n(0), r2, copies),
			5: in(bc.IfLess, r2, n(0), 9),
			in(bc.IfLiteral, r2, n(-1), 8),
			in(bc.Call, block(deepenWithinBlock), r0, copies),
			8: in(bc.Call, block(deepenMutableBlock), r0, r2, copies),
			9: in(bc.Return, r0),
		}
	}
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
		deepenBlock:       {Name: "show", Arguments: 1, Code: deepen(n(0))},
		deepenWithinBlock: {Name: "show", Arguments: 2, Code: deepen(r1)},
		deepenFieldsBlock: {Name: "show", Arguments: 4, Code: []bc.Instruction{ // a value, this field, its width, the copies
			in(bc.IfLess, r1, r2, 7),
			in(bc.Compute, r4, prim(bc.Child), r0, r1),
			in(bc.Bind, r4), in(bc.Call, block(deepenWithinBlock), r4, r3),
			in(bc.Compute, r0, prim(bc.WithChild), r0, r1, r4),
			in(bc.Add, r1, r1, n(1)),
			in(bc.Call, block(deepenFieldsBlock), r0, r1, r2, r3),
			7: in(bc.Return, r0),
		}},
		// The original must keep its suspensions, which by name run again at each read.
		deepenMutableBlock: {Name: "show", Arguments: 3, Code: []bc.Instruction{ // an object, what width gave, the copies
			in(bc.IfLiteral, r2, n(0), 2),
			in(bc.Compute, r2, prim(bc.TableNew)),
			2: in(bc.Compute, r3, prim(bc.TableGet), r0, r2),
			in(bc.Match, r3, some, 5, r3),
			in(bc.Return, r3),
			5: in(bc.Compute, r3, prim(bc.Copy), r0),
			in(bc.Compute, bc.Discard, prim(bc.TableSet), r0, r3, r2),
			in(bc.Subtract, r1, n(-2), r1),
			in(bc.Call, block(deepenFieldsBlock), r3, n(0), r1, r2),
		}},
		readBlock: {Name: "normalize", Arguments: 2, Code: []bc.Instruction{ // a term, and the binders around it
			in(bc.Bind, r0), in(bc.Force, r0),
			in(bc.Compute, r2, prim(descend), r0),
			in(bc.IfLiteral, r2, n(1), 6),
			in(bc.Compute, r0, prim(part), r0, r2),
			in(bc.Call, block(readBlock), r0, r1),
			6: in(bc.IfLiteral, r2, n(0), 8),
			in(bc.Return, r2),
			8: in(bc.IfLess, r2, n(NotStuck), 10),
			in(bc.Call, block(readArgumentsBlock), r0, r1, n(1), r2),
			10: in(bc.Compute, r2, prim(open), r0, r1),
			in(bc.Match, r2, pair, 16, r0, r2),
			in(bc.Compute, r1, prim(part), r2, n(0)),
			in(bc.Add, r1, r1, n(1)),
			in(bc.Bind, r0), in(bc.Apply, r0, r2),
			16: in(bc.Call, block(readBlock), r0, r1),
		}},
		// Each frame keeps only its own argument, so that what has been read can be collected.
		readArgumentsBlock: {Name: "normalize", Arguments: 4, Code: []bc.Instruction{ // a stuck application, its binders, this part, what descend gave
			in(bc.Compute, r4, prim(part), r0, r2),
			in(bc.IfEqual, r2, r3, 3),
			in(bc.Call, block(readBlock), r4, r1),
			3: in(bc.Add, r5, r2, r3),
			in(bc.IfLiteral, r5, n(0), 9),
			in(bc.Compute, r0, prim(part), r0, r5),
			in(bc.Bind, bc.Discard), in(bc.Call, block(readBlock), r0, r1),
			in(bc.Call, block(readBlock), r4, r1),
			9: in(bc.Add, r2, r2, n(1)),
			in(bc.Bind, bc.Discard), in(bc.Call, block(readArgumentsBlock), r0, r1, r2, r3),
			in(bc.Call, block(readBlock), r4, r1),
		}},
	}
}
