package emit

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
)

// labelIndexes has, by operation, the operand that is its label, or -1.
var labelIndexes = func() (indexes [1 << 8]int8) {
	for op := bytecode.Op(0); op.Info() != nil; op++ {
		indexes[op] = int8(slices.Index(op.Info().Roles, bytecode.LabelRole))
	}
	return indexes
}()

// labelOf returns the operand that is an instruction's label, or nil.
func labelOf(in *bytecode.Instruction) *bytecode.Operand {
	if i := labelIndexes[in.Op]; i >= 0 {
		return &in.Operands[i]
	}
	return nil
}

// longestCopied is the longest code that is worth copying to keep its buffer for the next block.
const longestCopied = 4096

// finish turns the generated code into a block's final code.
func (e *emitter) finish(block *bytecode.Block) []bytecode.Instruction {
	for i := range e.code {
		if l := labelOf(&e.code[i]); l != nil {
			*l = bytecode.Operand(e.labels[*l])
		}
	}
	code := e.tidier.tidy(e.code)
	e.allocator.assign(code, block, e.registers, e.image.Blocks)
	code = e.tidier.tidy(code)
	e.listVariables(block)
	e.program.Meter.Spend(len(code))
	if len(e.allocator.taken) > 64 {
		for i := range code {
			e.program.Meter.Spend(budget.FarRegister * farRegisters(&code[i], block))
		}
	}
	if len(code) > longestCopied {
		e.code = nil
		return slices.Clip(code)
	}
	return e.codeLists.Clone(code)
}

// farRegisters counts an instruction's runs of neighbouring registers past the first 64, each of which is dear to verify and load.
func farRegisters(in *bytecode.Instruction, block *bytecode.Block) (runs int) {
	info, word := in.Op.Info(), 0
	for i, operand := range in.Operands {
		r, ok := operand.Register()
		if role := info.Role(i); !ok || role != bytecode.SourceRole && role != bytecode.TargetRole {
			continue
		}
		if next := block.Slot(r) / 64; next != 0 && next != word {
			word = next
			runs++
		}
	}
	return runs
}

// tidier has an entry for each instruction and one for the end. Its storage is reused from block to block.
type tidier struct {
	landing []int  // where a jump to the instruction should go instead
	needed  []bool // the instruction stays
}

// tidy drops what cannot be reached or does nothing, and sends jumps straight to where they end up.
func (t *tidier) tidy(code []bytecode.Instruction) []bytecode.Instruction {
	t.landing = append(t.landing[:0], make([]int, len(code)+1)...)
	if isStraight(code) {
		for i := range t.landing {
			t.landing[i] = i
		}
		return code
	}
	t.needed = append(t.needed[:0], make([]bool, len(code)+1)...)
	t.shortenJumps(code)
	t.markReached(code)
	t.unmarkIdle(code)
	return t.compact(code)
}

// isStraight reports whether every instruction runs, and does something.
func isStraight(code []bytecode.Instruction) bool {
	for i := range len(code) - 1 {
		if in := &code[i]; labelOf(in) != nil || isIdle(in) || !goesOn(code, i) {
			return false
		}
	}
	return true
}

// goesOn reports whether control can pass from an instruction to the next.
func goesOn(code []bytecode.Instruction, at int) bool {
	flow := code[at].Op.Info().Flow
	return flow != bytecode.Leaves && (flow != bytecode.Transfers || isAwaited(code, at))
}

func (t *tidier) redirect(in *bytecode.Instruction) {
	if l := labelOf(in); l != nil {
		*l = bytecode.Operand(t.landing[*l])
	}
}

// shortenJumps points each label at the first instruction that does something once control is there.
func (t *tidier) shortenJumps(code []bytecode.Instruction) {
	t.landing[len(code)] = len(code)
	for i := len(code) - 1; i >= 0; i-- {
		in := &code[i]
		t.redirect(in)
		switch {
		case in.Op == bytecode.Jump:
			t.landing[i] = int(in.Operands[0])
		case isIdle(in):
			t.landing[i] = t.landing[i+1]
		default:
			t.landing[i] = i
		}
	}
}

func (t *tidier) markReached(code []bytecode.Instruction) {
	t.needed[0] = true
	for i := range code {
		if !t.needed[i] {
			continue
		}
		if l := labelOf(&code[i]); l != nil {
			t.needed[*l] = true
		}
		if goesOn(code, i) {
			t.needed[i+1] = true
		}
	}
}

// unmarkIdle drops moves that do nothing, and jumps to the next instruction that stays.
func (t *tidier) unmarkIdle(code []bytecode.Instruction) {
	next := len(code)
	for i := len(code) - 1; i >= 0; i-- {
		if in := &code[i]; isIdle(in) || in.Op == bytecode.Jump && int(in.Operands[0]) == next {
			t.needed[i] = false
		} else if t.needed[i] {
			next = i
		}
	}
}

func (t *tidier) compact(code []bytecode.Instruction) []bytecode.Instruction {
	kept := code[:0]
	for i := range code {
		t.landing[i] = len(kept)
		if t.needed[i] {
			kept = append(kept, code[i])
		}
	}
	t.landing[len(code)] = len(kept)
	for i := range kept {
		t.redirect(&kept[i])
	}
	return kept
}

// isAwaited reports whether an instruction follows one that pushes a frame for it.
func isAwaited(code []bytecode.Instruction, at int) bool {
	return at > 0 && code[at-1].Op.Info().Flow == bytecode.Awaits
}

func isIdle(in *bytecode.Instruction) bool {
	return in.Op == bytecode.Move && (in.Operands[0] == in.Operands[1] || in.Operands[0] == bytecode.Discard)
}
