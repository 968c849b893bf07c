package emit

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

func (e *emitter) operation(o *core.Operation, to destination) {
	switch {
	case o.Op == bytecode.Return:
		e.deliverAtom(o.Args[0], to)
	case o.Op == bytecode.Apply:
		e.apply(o, to)
	case core.IsTest(o.Op):
		no := to.no
		if no == 0 {
			no = e.newLabel()
		}
		e.add(o.Op, o.Site, append(e.withAtoms(listOf(), o.Args), bytecode.Operand(no))...)
		e.deliverAtom(core.True, to)
		if no != to.no {
			e.mark(no)
			e.deliverAtom(core.False, to)
		}
	case o.Op.Info().Flow == bytecode.Leaves:
		e.add(o.Op, o.Site, e.operand(o.Args[0]))
	case core.IsCapture(o.Op):
		e.transfer(o.Op, o.Site, []bytecode.Operand{e.operand(o.Args[0]), bytecode.Operand(o.Number)}, to)
	case o.Op.Info().Flow == bytecode.Transfers:
		e.transfer(o.Op, o.Site, e.withAtoms(listOf(), o.Args), to)
	default:
		first := listOf(e.target(to))
		switch o.Op {
		case bytecode.Construct:
			first = append(first, e.constructor(*o.Constructor))
		case bytecode.Record:
			first = append(first, e.recordKeys(*o.Keys))
		case bytecode.Compute, bytecode.Host:
			first = append(first, bytecode.Operand(o.Number))
		}
		e.add(o.Op, o.Site, e.withAtoms(first, o.Args)...)
		e.deliver(first[0], to)
	}
}

// transfer passes control to other code, as a tail call if the destination allows.
func (e *emitter) transfer(op bytecode.Op, site *core.Site, operands []bytecode.Operand, to destination) {
	if to.returns() {
		e.add(op, site, operands...)
		return
	}
	target := e.target(to)
	e.add(bytecode.Bind, nil, target)
	e.add(op, site, operands...)
	e.deliver(target, to)
}

// apply calls a known function directly, and hands the rest of the arguments over a list at a time.
func (e *emitter) apply(o *core.Operation, to destination) {
	args := o.Args[1:]
	var head bytecode.Operand
	if block, captures, ok := e.known(o.Args[0]); ok && e.image.Blocks[block].Arguments <= len(args) {
		arity := e.image.Blocks[block].Arguments
		call := e.withLocals(e.withAtoms(listOf(bytecode.Operand(block)), args[:arity]), captures)
		args = args[arity:]
		head = e.applyPart(bytecode.Call, o.Site, call, len(args) == 0, to)
	} else {
		head = e.operand(o.Args[0])
	}
	for len(args) > 0 {
		n := min(len(args), bytecode.MaxArguments)
		head = e.applyPart(bytecode.Apply, o.Site, e.withAtoms(listOf(head), args[:n]), n == len(args), to)
		args = args[n:]
	}
}

// applyPart returns the register of the function that takes the next part, unless this is the last.
func (e *emitter) applyPart(op bytecode.Op, site *core.Site, operands []bytecode.Operand, last bool, to destination) (head bytecode.Operand) {
	if last {
		e.transfer(op, site, operands, to)
		return 0
	}
	head = e.newRegister()
	e.add(bytecode.Bind, nil, head)
	e.add(op, site, operands...)
	return head
}
