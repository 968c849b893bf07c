package emit

import (
	"cmp"
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
)

// name notes what the source calls the value in one of the generator's registers.
func (e *emitter) name(register bytecode.Operand, name string) {
	if name == "" {
		return
	}
	if e.names == nil {
		e.names = map[bytecode.Operand]string{}
	}
	e.names[register] = name
}

// listVariables adds a finished block's names to the image. A value with no name is listed too, as it ends the one before.
func (e *emitter) listVariables(block *bytecode.Block) {
	if e.names == nil {
		return
	}
	var variables []bytecode.Variable
	for i, v := range e.allocator.values {
		if v.lastUse != 0 {
			variables = append(variables, bytecode.Variable{
				Block: e.index, From: int(v.from), Register: block.Slot(int(v.slot - 1)), Name: e.names[bytecode.Register(i)],
			})
		}
	}
	slices.SortStableFunc(variables, func(a, b bytecode.Variable) int { return cmp.Compare(a.From, b.From) })
	for _, v := range variables {
		v.From = e.tidier.landing[v.From]
		e.image.Variables = append(e.image.Variables, v)
	}
}
