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
		e.add(o.Op, o.Site, append(e.operands(nil, o.Args), bytecode.Operand(no))...)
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
		e.transfer(o.Op, o.Site, e.operands(nil, o.Args), to)
	default:
		first := []bytecode.Operand{e.target(to)}
		switch o.Op {
		case bytecode.Construct:
			first = append(first, e.constructor(*o.Constructor))
		case bytecode.Record:
			first = append(first, e.recordKeys(*o.Keys))
		case bytecode.Compute, bytecode.Host:
			first = append(first, bytecode.Operand(o.Number))
		}
		e.add(o.Op, o.Site, e.operands(first, o.Args)...)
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
	step := func(op bytecode.Op, operands []bytecode.Operand, used int) {
		args = args[used:]
		if len(args) == 0 {
			e.transfer(op, o.Site, operands, to)
			return
		}
		head = e.newRegister()
		e.add(bytecode.Bind, nil, head)
		e.add(op, o.Site, operands...)
	}
	if block, captures, ok := e.known(o.Args[0]); ok && e.image.Blocks[block].Arguments <= len(args) {
		arity := e.image.Blocks[block].Arguments
		call := e.operands([]bytecode.Operand{bytecode.Operand(block)}, args[:arity])
		step(bytecode.Call, e.operands(call, core.Atoms(captures)), arity)
	} else {
		head = e.operand(o.Args[0])
	}
	for len(args) > 0 {
		n := min(len(args), bytecode.MaxArguments)
		step(bytecode.Apply, e.operands([]bytecode.Operand{head}, args[:n]), n)
	}
}
