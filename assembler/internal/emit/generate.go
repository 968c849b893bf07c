package emit

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
)

type label int32

// generator holds the block that is being compiled. Its code has a new register for every value,
// and label numbers for jump targets, until it is finished.
type generator struct {
	code        []bytecode.Instruction
	labels      []int // by label, the instruction that it names; label 0 is unused
	registers   int
	environment *node
	broken      label // where a malformed environment would lead
	joins       map[core.Var]joinPoint
	allocator
	landing []int // storage for tidy
	reached []bool
}

type joinPoint struct {
	label  label
	params []bytecode.Operand
}

// destination is what becomes of an expression's result. The zero value returns it.
type destination struct {
	register bytecode.Operand
	done     label // it goes in the register, and control goes here
	yes, no  label // it is a boolean, and control goes to one of these
	site     *core.Site
}

func (d destination) returns() bool { return d.done == 0 && d.yes == 0 }

func (e *emitter) newRegister() bytecode.Operand {
	e.registers++
	return bytecode.Register(e.registers - 1)
}

func (e *emitter) newLabel() label {
	e.labels = append(e.labels, 0)
	return label(len(e.labels) - 1)
}

func (e *emitter) mark(l label) { e.labels[l] = len(e.code) }

func (e *emitter) add(op bytecode.Op, site *core.Site, operands ...bytecode.Operand) {
	e.code = append(e.code, bytecode.Instruction{Op: op, Position: e.position(site), Operands: operands})
}

func (e *emitter) goTo(l label) { e.add(bytecode.Jump, nil, bytecode.Operand(l)) }

func (e *emitter) compile() {
	e.code, e.labels, e.registers, e.environment, e.broken, e.joins = e.code[:0], append(e.labels[:0], 0), 0, e.outer, 0, nil
	params := e.closure.Params
	e.registers = len(params)
	for _, v := range e.captures {
		e.place(v, e.newRegister())
	}
	for i, v := range params {
		e.define(v, bytecode.Register(i))
	}
	e.block(e.closure.Body, destination{})
	if e.broken != 0 {
		e.mark(e.broken)
		e.add(bytecode.Raise, nil, e.constant(core.Int(0)))
	}
	block := &e.image.Blocks[e.index]
	if site := e.closure.Site; site != nil {
		block.Name = site.Function
	}
	block.Code = e.finish(block)
	e.closure.Body = nil // so that a huge term's memory is freed as its image grows
}

// block compiles a block. Its code never falls through.
func (e *emitter) block(b *core.Block, to destination) {
	outer := e.environment
	for _, step := range b.Steps {
		switch value := step.Value.(type) {
		case *core.Rec:
			e.group(value.Bindings)
		case *core.Closure:
			e.group([]core.Step{step})
		default:
			result := destination{register: e.newRegister(), done: e.newLabel()}
			e.expr(value, result)
			e.mark(result.done)
			e.define(step.Var, result.register)
		}
	}
	e.expr(b.Last, to)
	e.environment = outer
}

// scoped compiles a block that starts by binding variables to registers.
func (e *emitter) scoped(vars []core.Var, registers []bytecode.Operand, b *core.Block, to destination) {
	outer := e.environment
	for i, v := range vars {
		e.define(v, registers[i])
	}
	e.block(b, to)
	e.environment = outer
}

func (e *emitter) newRegisters(n int) []bytecode.Operand {
	registers := make([]bytecode.Operand, n)
	for i := range registers {
		registers[i] = e.newRegister()
	}
	return registers
}

// target returns a register in which to compute a result for a destination.
func (e *emitter) target(to destination) bytecode.Operand {
	if to.done != 0 {
		return to.register
	}
	return e.newRegister()
}

func (e *emitter) deliver(result bytecode.Operand, to destination) {
	switch {
	case to.returns():
		e.add(bytecode.Return, nil, result)
	case to.done == 0:
		e.add(bytecode.IfTrue, to.site, result, bytecode.Operand(to.no))
		e.goTo(to.yes)
	case result != to.register:
		e.add(bytecode.Move, nil, to.register, result)
		fallthrough
	default:
		e.goTo(to.done)
	}
}

func (e *emitter) deliverAtom(a core.Atom, to destination) {
	switch d, isData := a.(*core.Data); {
	case isData && to.yes != 0 && core.Same(d.Constructor, core.True.Constructor):
		e.goTo(to.yes)
	case isData && to.yes != 0 && core.Same(d.Constructor, core.False.Constructor):
		e.goTo(to.no)
	default:
		e.deliver(e.operand(a), to)
	}
}

func (e *emitter) expr(x core.Expr, to destination) {
	if o, ok := x.(*core.Operation); ok {
		e.operation(o, to)
		return
	}
	deep.Call(&e.stack, func(x core.Expr) (_ struct{}) {
		e.compound(x, to)
		return
	}, x)
}

func (e *emitter) compound(x core.Expr, to destination) {
	switch x := x.(type) {
	case *core.Closure:
		f := e.newFunction(x, 0, e.captured(x))
		if len(f.captures) == 0 && x.Kind == core.Function {
			e.deliver(e.functionConstant(f), to)
			return
		}
		target := e.target(to)
		e.allocate(target, f)
		e.deliver(target, to)
	case *core.If:
		test := destination{yes: e.newLabel(), no: e.newLabel(), site: x.Site}
		e.expr(x.Test, test)
		e.mark(test.yes)
		e.block(x.Then, to)
		e.mark(test.no)
		e.block(x.Else, to)
	case *core.Match:
		otherwise, subject, fields := e.newLabel(), e.operand(x.Subject), e.newRegisters(len(x.Fields))
		if x.Constructor != nil {
			e.add(bytecode.Match, x.Site, append([]bytecode.Operand{subject, e.constructor(*x.Constructor), bytecode.Operand(otherwise)}, fields...)...)
		} else {
			e.add(bytecode.IfLiteral, x.Site, subject, e.constant(x.Literal), bytecode.Operand(otherwise))
		}
		e.scoped(x.Fields, fields, x.Then, to)
		e.mark(otherwise)
		e.block(x.Else, to)
	case *core.Join:
		e.join(x, to)
	case *core.Jump:
		point := e.joins[x.Label]
		for i, a := range x.Args {
			e.add(bytecode.Move, nil, point.params[i], e.operand(a))
		}
		e.goTo(point.label)
	case *core.Try:
		f, result, handler := e.newFunction(x.Body, 0, e.captured(x.Body)), e.newRegister(), e.newLabel()
		call := e.operands([]bytecode.Operand{bytecode.Operand(f.index)}, core.Atoms(f.captures))
		e.add(bytecode.Catch, nil, result, bytecode.Operand(handler))
		e.add(bytecode.Call, x.Body.Site, call...)
		e.deliver(result, to)
		e.mark(handler)
		e.scoped([]core.Var{x.Raised}, []bytecode.Operand{result}, x.Handler, to)
	}
}

func (e *emitter) join(j *core.Join, to destination) {
	if e.joins == nil {
		e.joins = map[core.Var]joinPoint{}
	}
	for _, l := range j.Labels {
		e.joins[l.Name] = joinPoint{e.newLabel(), e.newRegisters(len(l.Params))}
	}
	e.block(j.Body, to)
	for _, l := range j.Labels {
		e.mark(e.joins[l.Name].label)
		e.scoped(l.Params, e.joins[l.Name].params, l.Body, to)
	}
}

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
		if e.deliverAtom(core.True, to); no != to.no {
			e.mark(no)
			e.deliverAtom(core.False, to)
		}
	case o.Op.Info().Flow == bytecode.Leaves:
		e.add(o.Op, o.Site, e.operand(o.Args[0]))
	case o.Op >= bytecode.Callcc:
		e.transfer(o.Op, o.Site, []bytecode.Operand{e.operand(o.Args[0]), bytecode.Operand(o.Number)}, to)
	case o.Op.Info().Flow == bytecode.Transfers:
		e.transfer(o.Op, o.Site, e.operands(nil, o.Args), to)
	default:
		first := []bytecode.Operand{e.target(to)}
		switch o.Op {
		case bytecode.Construct:
			first = append(first, e.constructor(*o.Constructor))
		case bytecode.Record:
			first = append(first, e.recordKeys(o.Keys))
		case bytecode.Compute, bytecode.Host:
			first = append(first, bytecode.Operand(o.Number))
		}
		e.add(o.Op, o.Site, e.operands(first, o.Args)...)
		e.deliver(first[0], to)
	}
}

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
		if args = args[used:]; len(args) == 0 {
			e.transfer(op, o.Site, operands, to)
			return
		}
		head = e.newRegister()
		e.add(bytecode.Bind, nil, head)
		e.add(op, o.Site, operands...)
	}
	if block, captures, ok := e.known(o.Args[0]); ok && e.image.Blocks[block].Arguments <= len(args) {
		arity := e.image.Blocks[block].Arguments
		step(bytecode.Call, e.operands(e.operands([]bytecode.Operand{bytecode.Operand(block)}, args[:arity]), core.Atoms(captures)), arity)
	} else {
		head = e.operand(o.Args[0])
	}
	for len(args) > 0 {
		n := min(len(args), bytecode.MaxArguments)
		step(bytecode.Apply, e.operands([]bytecode.Operand{head}, args[:n]), n)
	}
}
