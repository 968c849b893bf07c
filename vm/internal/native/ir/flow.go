package ir

import (
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// reader looks at one instruction of the loaded code.
type reader struct {
	program *code.Program
	at      int
}

func (r reader) op() code.Op {
	op, _ := code.Head(r.program.Code[r.at])
	return op
}

func (r reader) detail() code.Detail {
	_, detail := code.Head(r.program.Code[r.at])
	return detail
}

func (r reader) word(i int) uint32 { return r.program.Code[r.at+i] }
func (r reader) slot(i int) Slot   { return Slot(r.word(i) / 8) }
func (r reader) size() int         { return r.program.Size(r.at) }
func (r reader) target(i int) int  { return r.program.Target(r.at, i) }

// immediate returns the small integer in an operand.
func (r reader) immediate(i int) Operand {
	return Operand{Word: heap.Word(int32(r.word(i))), Home: int32(r.at + i)}
}

// compared returns the second operand of a comparison, as its Ways mean it.
func (r reader) compared() Operand {
	if !r.op().ComparesImmediate() {
		return In(r.slot(2))
	}
	y := r.immediate(2)
	if r.word(0)&code.Raised != 0 {
		y.Word, y.Home = y.Word-heap.Int(1), y.Home+1
	}
	return y
}

// wide returns the word in an operand and the next.
func (r reader) wide(i int) Operand {
	return Operand{Word: heap.Word(r.word(i)) | heap.Word(r.word(i+1))<<32, Home: int32(r.at + i)}
}

// site returns that of a call, and is nil for any other instruction.
func (r reader) site() *code.Site {
	if !r.op().Awaits() {
		return nil
	}
	return &r.program.Sites[r.word(r.size()+code.TrailerSite)]
}

// list returns the words that hold a call's, an application's or an allocation's list.
func (r reader) list() (first, end int) {
	op := r.op()
	first, end = 2, r.size()
	switch op {
	case code.CallN, code.TailN, code.ApplyN, code.TailApplyN, code.NewN, code.LazyN:
		first = 4
	case code.MatchN:
		first = 5
	default:
		if op.IsAllocation() {
			first = 3
		} else if op.IsMatch() {
			first = 4
		}
	}
	if op.Awaits() {
		end += code.TrailerSite
	}
	return first, end
}

// inputs returns how many slots the block with an entry starts with.
func inputs(p *code.Program, entry int) int {
	return int(p.Code[entry+code.HeaderArguments] + p.Code[entry+code.HeaderCaptures])
}

// flow is what an instruction does to the frame and where it can go.
type flow struct {
	at            int
	reads, writes Slots
	targets       []int
	continues     bool
	highest       Slot
}

func (r reader) flow() flow {
	f := flow{at: r.at, continues: true}
	note := func(set *Slots, first, end, stride int) {
		for i := first; i < end; i += stride {
			*set, f.highest = *set|Only(r.slot(i)), max(f.highest, r.slot(i))
		}
	}
	reads := func(first, end int) { note(&f.reads, first, end, 1) }
	computes := func(first, end int) { note(&f.writes, 1, 2, 1); reads(first, end) }
	tests := func(operands, label int) { reads(1, 1+operands); f.targets = append(f.targets, r.target(label)) }
	first, end := r.list()
	switch op := r.op(); {
	case op == code.Const:
		computes(0, 0)
	case op == code.Field || op.IsArithmetic() && op >= code.AddI:
		computes(2, 3)
	case op == code.Move || op == code.Select || op.IsArithmetic() || op.IsPrimitive() || op == code.Descend || op == code.Part:
		computes(2, end)
	case op.IsAllocation():
		computes(first, end)
	case op == code.Slow && code.Service(r.detail()) == code.Compute:
		computes(3, end)
	case op == code.Slow && code.Service(r.detail()) == code.Open:
		computes(2, end)
	case op == code.Jump:
		f.continues = false
		tests(0, 1)
	case op == code.JumpTrue || op == code.JumpFalse || op == code.JumpUnlessSmall:
		tests(1, 2)
	case op.ComparesImmediate():
		tests(1, 3)
	case op == code.SwitchData || op == code.SwitchInt:
		for i := 4; i < end; i++ {
			tests(1, i)
		}
	case op.IsTest():
		tests(2, 3)
	case op.IsMatch():
		tests(1, 3)
		note(&f.writes, first+1, end, 2)
	case op == code.Change:
		// What it writes is written by the instructions that it skips, too.
		reads(2, 3)
		note(&f.reads, code.FirstChange+code.ChangeValue, end, code.ChangeSize)
	case op == code.Tie:
		reads(1, 2)
		reads(3, 4)
	case op.IsTailCall():
		var moved Slots
		note(&moved, first, end, 2)
		note(&f.reads, first+1, end, 2)
		f.reads, f.continues = f.reads|(Only(Slot(inputs(r.program, r.target(1))))-1)&^moved, false
	case op.Awaits():
		if reads(first, end); !op.IsCall() {
			reads(1, 2)
		}
		note(&f.writes, r.size()+code.TrailerTarget, r.size(), 1)
	case op == code.Charge:
	case op == code.Slow && code.Service(r.detail()) >= code.CallHost:
		f.reads, f.continues = ^Slots(0), false // a service's block is nothing but this
	default: // it returns, raises, or applies in tail position
		reads(1, 2)
		reads(first, end)
		f.continues = false
	}
	// The collector goes by the image, where an instruction that was not worth lowering may still read a slot.
	if site := r.program.SiteAt(uint(r.at)); int(site.At) == r.at {
		site.Live.Each(func(slot int) { f.reads, f.highest = f.reads|Only(Slot(slot)), max(f.highest, Slot(slot)) })
	}
	return f
}

// analysis is what holds for all of a block.
type analysis struct {
	order    []int         // its instructions
	live     map[int]Slots // before each
	handlers []int
	highest  Slot
}

func analyze(p *code.Program, entry int) analysis {
	a := analysis{live: map[int]Slots{}, highest: Slot(inputs(p, entry))}
	var flows []flow
	for r, last := (reader{p, entry}), entry; r.at <= last; r.at += r.size() {
		f := r.flow()
		if f.continues {
			last = max(last, r.at+r.size())
		}
		if site := r.site(); site != nil && site.Handler != 0 {
			a.handlers, last = append(a.handlers, int(site.Handler)), max(last, int(site.Handler))
		}
		for _, target := range f.targets {
			last = max(last, target)
		}
		flows, a.order, a.highest = append(flows, f), append(a.order, r.at), max(a.highest, f.highest)
	}
	var after Slots
	for _, f := range slices.Backward(flows) {
		before := f.reads
		if f.continues {
			before |= after &^ f.writes
		}
		for _, target := range f.targets {
			before |= a.live[target]
		}
		a.live[f.at], after = before, before
	}
	a.live[entry] |= Only(Slot(inputs(p, entry))) - 1 // all are roots while the block is being entered
	slices.Sort(a.handlers)
	return a
}
