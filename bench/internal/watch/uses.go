package watch

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
)

// Nothing in a thunk or in a plain value shows whether it was used before. A lazy runs only once,
// so the rewritings here put one in the way, and a use is tallied when that runs.

// WithThunkUses returns a subject in which each thunk tells when it is first run.
func (s *Subject) WithThunkUses() *Subject {
	return s.rewrite(func(r *Subject, in bytecode.Instruction, spare bytecode.Operand) []bytecode.Instruction {
		if in.Op != bytecode.Thunk {
			return nil
		}
		target, body, captures := in.Operands[0], in.Operands[1], in.Operands[2:]
		call := instruction(bytecode.Call, body)
		for i := range captures {
			call.Operands = append(call.Operands, bytecode.Register(i))
		}
		flag := bytecode.Register(len(captures))
		wrapper := r.add(block{role: plumbing}, len(captures)+1, instruction(bytecode.Bind, bytecode.Discard), instruction(bytecode.Force, flag), call)
		zero, _ := bytecode.Small(0)
		return []bytecode.Instruction{
			instruction(bytecode.Lazy, spare, r.addUse(body), zero),
			instruction(bytecode.Thunk, slices.Concat([]bytecode.Operand{target, wrapper}, captures, []bytecode.Operand{spare})...),
		}
	})
}

// Eager takes a program as compiled by need, and returns one that computes each argument when it is passed, and
// tells when the result is first used. What is suspended even in strict, the same program by value, stays so.
// So does a definition that is passed by its name alone.
func (s *Subject) Eager(strict *Subject) *Subject {
	suspended := map[Site]bool{}
	for _, b := range strict.Image.Blocks {
		for _, in := range b.Code {
			if in.Op == bytecode.Lazy {
				suspended[strict.sites[in.Position]] = true
			}
		}
	}
	delete(suspended, Site{})
	return s.rewrite(func(r *Subject, in bytecode.Instruction, spare bytecode.Operand) []bytecode.Instruction {
		if in.Op != bytecode.Lazy || suspended[s.sites[in.Position]] || s.sites[in.Position] == (Site{}) {
			return nil
		}
		return []bytecode.Instruction{
			instruction(bytecode.Bind, spare),
			instruction(bytecode.Call, in.Operands[1:]...),
			instruction(bytecode.Lazy, in.Operands[0], r.addUse(in.Operands[1]), spare),
		}
	})
}

func instruction(op bytecode.Op, operands ...bytecode.Operand) bytecode.Instruction {
	return bytecode.Instruction{Op: op, Operands: operands}
}

func (s *Subject) add(meaning block, captures int, code ...bytecode.Instruction) bytecode.Operand {
	s.Image.Blocks = append(s.Image.Blocks, bytecode.Block{Captures: captures, Code: code})
	s.blocks = append(s.blocks, meaning)
	return bytecode.Operand(len(s.blocks) - 1)
}

// addUse adds a block that gives its one capture, and stands for a use of another block.
func (s *Subject) addUse(of bytecode.Operand) bytecode.Operand {
	meaning := block{role: plumbing}
	if s.blocks[of].role == suspension {
		meaning = block{firstUse, s.blocks[of].site}
	}
	return s.add(meaning, 1, instruction(bytecode.Return, bytecode.Register(0)))
}

// replacer gives what takes an instruction's place, or nil to keep it. It may add blocks to r, and use the spare register.
type replacer func(r *Subject, in bytecode.Instruction, spare bytecode.Operand) []bytecode.Instruction

func (s *Subject) rewrite(replace replacer) *Subject {
	r := &Subject{Image: shallowCopy(s.Image), blocks: slices.Clone(s.blocks), sites: s.sites}
	var live bytecode.Liveness
	for i, b := range s.Image.Blocks {
		_ = live.Analyze(&b) // loading would fail in the same way, and say so
		var code []bytecode.Instruction
		moved := make([]int, len(b.Code))
		for at, in := range b.Code {
			moved[at] = len(code)
			if replacement := replace(r, in, bytecode.Register(live.Slots)); replacement != nil {
				code = append(code, replacement...)
			} else {
				code = append(code, in)
			}
		}
		for at, in := range code {
			if label, ok := in.Label(); ok {
				code[at].Operands = slices.Clone(in.Operands)
				code[at].Operands[slices.Index(in.Op.Info().Roles, bytecode.LabelRole)] = bytecode.Operand(moved[label])
			}
		}
		r.Image.Blocks[i].Code = code
	}
	return r
}
