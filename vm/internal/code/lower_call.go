package code

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
)

// awaitingFrame is what stays on the stack during a call that is not a tail call.
type awaitingFrame struct {
	live   bytecode.Registers
	target uint32
	ahead  int32
}

func (l *loader) awaiting(target bytecode.Operand) *awaitingFrame {
	return &awaitingFrame{l.live.Across[l.at], l.targetSlot(target), l.ahead[l.at]}
}

// start emits the first words of a transfer, and trailer its last.
func (l *loader) start(op Op, frame *awaitingFrame, operands ...uint32) int {
	var live bytecode.Registers
	if frame != nil {
		live = frame.live
	}
	l.site(live)
	return l.emit(op, 0, operands...)
}

// trailer puts the return address just above the live slots, so that dead ones cost no stack.
func (l *loader) trailer(frame *awaitingFrame) {
	if frame != nil {
		l.Sites[len(l.Sites)-1].Ahead = uint32(frame.ahead)
		l.words(uint32(len(l.Sites)-1), offset(frame.live.Bound()+1), frame.target)
	}
}

// transfer lowers an instruction that passes control to other code. A nil frame makes it a tail call.
func (l *loader) transfer(in *bytecode.Instruction, frame *awaitingFrame) {
	o := in.Operands
	switch in.Op {
	case bytecode.Call:
		l.call(int(o[0]), l.image.Blocks[o[0]].Arguments, o[1:], frame)
	case bytecode.Apply:
		l.apply(o[0], o[1:], frame)
	case bytecode.Force:
		op := Force
		if frame == nil {
			op = TailForce
		}
		l.start(op, frame, l.source(o[0]))
		l.trailer(frame)
	case bytecode.Deepen:
		l.call(l.runtime+deepenBlock, 1, o, frame)
	case bytecode.Reset:
		l.call(l.runtime+resetBlock, 1, o, frame)
	default:
		forces, _ := bytecode.Small(int64(o[1]))
		l.call(l.runtime+callccBlock+int(in.Op-bytecode.Callcc), 2, []bytecode.Operand{o[0], forces}, frame)
	}
}

// call enters a block with a list that starts with the given number of arguments.
func (l *loader) call(block, arguments int, list []bytecode.Operand, frame *awaitingFrame) {
	slots := l.sources(list)
	slices.Reverse(slots[:arguments])
	l.callSlots(block, slots, frame)
}

func (l *loader) callSlots(block int, slots []uint32, frame *awaitingFrame) {
	narrow, wide, operands, n := Call0, CallN, slots, len(slots)
	if frame == nil {
		narrow, wide, operands = Tail0, TailN, nil
		for to, from := range slots {
			if from != offset(to) {
				operands = append(operands, offset(to), from)
			}
		}
		n = len(operands) / 2
	}
	if n <= widest {
		l.target(l.start(narrow+Op(n), frame, 0), block)
	} else {
		l.target(l.start(wide, frame, 0, uint32(n), l.staging(len(slots))), block)
	}
	l.words(operands...)
	l.trailer(frame)
}

// staging returns room to gather n operands in, clear of both where they are and where they go.
func (l *loader) staging(n int) uint32 {
	l.reserve(n)
	return l.reserve(n)
}

func (l *loader) apply(function bytecode.Operand, arguments []bytecode.Operand, frame *awaitingFrame) {
	f, slots := l.source(function), l.sources(arguments)
	slices.Reverse(slots)
	narrow, wide := Apply1, ApplyN
	if frame == nil {
		narrow, wide = TailApply1, TailApplyN
	}
	if n := Op(len(slots)); narrow+n <= wide {
		l.start(narrow+n-1, frame, f)
	} else {
		l.start(wide, frame, f, uint32(n), l.staging(len(slots)))
	}
	l.words(slots...)
	l.trailer(frame)
}
