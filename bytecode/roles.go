package bytecode

import "slices"

// A span is where the operands with one role lie in an instruction. An end of -1 takes in the list.
type span struct{ start, end int8 }

// spans is by operation and role. Each role is one run of operands, except for the sources of tie.
var spans = func() (all [len(instructions)][LabelRole + 1]span) {
	for op, info := range instructions {
		for role := SourceRole; role <= LabelRole; role++ {
			s := &all[op][role]
			if first := slices.Index(info.Roles, role); first >= 0 {
				*s = span{int8(first), int8(first)}
				for int(s.end) < len(info.Roles) && info.Roles[s.end] == role {
					s.end++
				}
			} else {
				*s = span{int8(len(info.Roles)), int8(len(info.Roles))}
			}
			if info.Rest == role {
				s.end = -1
			}
		}
	}
	return all
}()

// having returns the sources or the targets of an instruction that Verify accepts.
func (in *Instruction) having(role Role) []Operand {
	s := spans[in.Op][role]
	switch {
	case s.end < 0:
		return in.Operands[s.start:]
	case in.Op == Tie && role == SourceRole:
		return []Operand{in.Operands[0], in.Operands[2]}
	}
	return in.Operands[s.start:s.end]
}
