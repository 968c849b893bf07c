package emit

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
)

// labelOf returns the operand that is an instruction's label, or nil.
func labelOf(in *bytecode.Instruction) *bytecode.Operand {
	if i := slices.Index(in.Op.Info().Roles, bytecode.LabelRole); i >= 0 {
		return &in.Operands[i]
	}
	return nil
}

// finish turns the generated code into a block's final code.
func (e *emitter) finish(block *bytecode.Block) []bytecode.Instruction {
	for i := range e.code {
		if l := labelOf(&e.code[i]); l != nil {
			*l = bytecode.Operand(e.labels[*l])
		}
	}
	code := e.tidy(e.code)
	e.assign(code, block, e.registers, e.image.Blocks)
	return slices.Clone(e.tidy(code))
}

// tidy drops what cannot be reached or does nothing, and sends jumps straight to where they end up.
func (g *generator) tidy(code []bytecode.Instruction) []bytecode.Instruction {
	if len(code) == 1 {
		return code
	}
	// Working backwards, place[i] is the first instruction that does something once control is at i.
	place := append(g.landing[:0], make([]int, len(code)+1)...)
	reached := append(g.reached[:0], make([]bool, len(code)+1)...)
	g.landing, g.reached = place, reached
	place[len(code)] = len(code)
	for i := len(code) - 1; i >= 0; i-- {
		in, l := &code[i], labelOf(&code[i])
		if place[i] = i; l != nil {
			*l = bytecode.Operand(place[*l])
		}
		if in.Op == bytecode.Jump {
			place[i] = int(*l)
		} else if isIdle(in) {
			place[i] = place[i+1]
		}
	}
	reached[0] = true
	for i := range code {
		flow := code[i].Op.Info().Flow
		if l := labelOf(&code[i]); reached[i] && l != nil {
			reached[*l] = true
		}
		awaited := i > 0 && code[i-1].Op.Info().Flow == bytecode.Awaits
		if reached[i] && flow != bytecode.Leaves && (flow != bytecode.Transfers || awaited) {
			reached[i+1] = true
		}
	}
	next := len(code)
	for i := len(code) - 1; i >= 0; i-- {
		if in := &code[i]; isIdle(in) || in.Op == bytecode.Jump && int(in.Operands[0]) == next {
			reached[i] = false
		} else if reached[i] {
			next = i
		}
	}
	kept := code[:0]
	for i := range code {
		if place[i] = len(kept); reached[i] {
			kept = append(kept, code[i])
		}
	}
	for i := range kept {
		if l := labelOf(&kept[i]); l != nil {
			*l = bytecode.Operand(place[*l])
		}
	}
	return kept
}

func isIdle(in *bytecode.Instruction) bool {
	return in.Op == bytecode.Move && (in.Operands[0] == in.Operands[1] || in.Operands[0] == bytecode.Discard)
}
