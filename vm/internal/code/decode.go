package code

import "github.com/fjam-vm/fjam/bytecode"

// fixedSizes has the words of each operation whose operands do not tell its size.
var fixedSizes = [PlainOps]uint8{
	Move: 3, Const: 4, Add: 4, Sub: 4, Mul: 4, Div: 4, Rem: 4, AddI: 4, SubI: 4, MulI: 4, DivI: 7, RemI: 7,
	Jump: 2, JumpTrue: 3, JumpFalse: 3, JumpLess: 4, JumpAtMost: 4, JumpLessI: 4, JumpAtLeastI: 4,
	JumpEqual: 5, JumpUnequal: 5, JumpEqualI: 5, JumpUnequalI: 5, JumpUnlessLiteral: 4, JumpUnlessSmall: 3,
	Match0: 4, Match1: 6, Match2: 8, Match3: 10, Match4: 12, New1: 4, New2: 5, New3: 6, New4: 7,
	Lazy0: 3, Lazy1: 4, Lazy2: 5, Lazy3: 6, Lazy4: 7, Select: 4, Field: 6, Tie: 4,
	Call0: 5, Call1: 6, Call2: 7, Call3: 8, Call4: 9, Tail0: 2, Tail1: 4, Tail2: 6, Tail3: 8, Tail4: 10,
	Apply1: 6, Apply2: 7, Apply3: 8, TailApply1: 3, TailApply2: 4, TailApply3: 5, Force: 5, TailForce: 2, Return: 2, ReturnUpdate: 2,
	Descend: 3, Part: 4, Charge: 2, Count: 2, Tick: 2, Update: 1, ApplyRest: 2, ResumeReturn: 1, ResumeForce: 1, ResumeApply: 1,
}

var serviceSizes = [Halt + 1]uint8{Raise: 1, Reraise: 1, Trace: 2, Open: 3, CallHost: 1}

// Size returns the number of words in the instruction at an index in the code.
func (p *Program) Size(at int) int {
	words := p.Code[at:]
	switch op, detail := Head(words[0]); op {
	case SwitchData, SwitchInt, NewN, LazyN:
		return 4 + int(words[3])
	case Change:
		return FirstChange + ChangeSize*int(words[4])
	case MatchN:
		return 5 + 2*int(words[4])
	case CallN, ApplyN:
		return 7 + int(words[2])
	case TailN:
		return 4 + 2*int(words[2])
	case TailApplyN:
		return 4 + int(words[2])
	case Slow:
		if Service(detail) == Compute {
			return 3 + bytecode.Primitive(words[2]).Info().Arity
		}
		return 1 + int(serviceSizes[detail])
	default:
		if op.IsPrimitive() {
			return int(words[0] >> SizeShift)
		}
		return int(fixedSizes[op])
	}
}

// Target returns where the label in word i of an instruction leads.
func (p *Program) Target(at, i int) int { return at + int(int32(p.Code[at+i]))/4 }

// endsInSharedCode has the operations whose cases in the loop always jump away, so that nothing can be joined on.
var endsInSharedCode = [PlainOps]bool{
	JumpUnlessLiteral: true, Select: true, Change: true, Slice: true, ToFloat: true, Sqrt: true, Floor: true,
	CellSet: true, ArrayPush: true, TableGet: true, TableHas: true, TableSet: true,
}

// Successor returns the instruction that a fusion can run after the one at an index, or -1.
// That is its target if it has only one, and else the next.
func (p *Program) Successor(at int) int {
	switch op, _ := Head(p.Code[at]); {
	case op == Jump || op.IsCall() || op.IsTailCall():
		return p.Target(at, 1)
	case endsInSharedCode[op]:
	case op <= Tie || op == Force || Width <= op && op <= Tick:
		return at + p.Size(at)
	}
	return -1
}
