package emit

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

// variable says where a variable's value is.
type variable struct {
	order   int32 // binders are numbered from the outside in
	arity   int32 // if it is bound to a function
	escapes bool  // that function is used other than by calling it with all its arguments
	closed  bool  // that function captures nothing
	shared  bool  // other blocks find it in the environment

	home     int32 // 1 + the block in which register is valid
	register bytecode.Operand
	direct   *function // it has no closure: calls pass the captures as extra arguments
	node     *node     // its place in the environment
}

// function is a closure with its block.
type function struct {
	closure  *core.Closure
	index    int
	captures []core.Var
	outer    *node            // the environment where it was made, if it captures that
	value    bytecode.Operand // its constant, once it needs one; 0 is not a constant
	self     core.Var
	global   bool
}

// widestDirect is the most captures that a function gets as extra arguments in place of a closure.
const widestDirect = 6

// captured returns the variables that a closure must be given, here.
func (e *emitter) captured(c *core.Closure) []core.Var {
	free := e.free.At(c.ID)
	captures := make([]core.Var, 0, widestClosure)
	add := func(vars ...core.Var) {
		for _, v := range vars {
			e.program.Meter.Spend(len(captures) / 32)
			if !slices.Contains(captures, v) {
				captures = append(captures, v)
			}
		}
	}
	needsEnvironment := free.outermost != 0
	for _, v := range free.vars {
		switch entry := e.vars.At(v); {
		case entry.direct != nil:
			add(entry.direct.captures...)
		case entry.shared:
			needsEnvironment = true
		default:
			add(v)
		}
	}
	if needsEnvironment && e.environment != nil {
		add(e.environment.holder)
	}
	return e.captureLists.Clone(captures)
}

func (e *emitter) newFunction(c *core.Closure, self core.Var, captures []core.Var) *function {
	f := e.functions.New(function{closure: c, self: self, captures: captures})
	if e.environment != nil && slices.Contains(captures, e.environment.holder) {
		f.outer = e.environment
	}
	e.schedule(f)
	return f
}

func (e *emitter) functionConstant(f *function) bytecode.Operand {
	if f.value == 0 {
		f.value = e.addConstant(bytecode.Constant{Kind: bytecode.FunctionConstant, Index: f.index})
	}
	return f.value
}

var allocators = [...]bytecode.Op{
	core.Function: bytecode.Closure, core.Shared: bytecode.Lazy,
	core.ByName: bytecode.Thunk, core.Explicit: bytecode.Thunk, core.Guarded: bytecode.Thunk,
}

// allocate builds a closure. It returns the captures that do not exist yet, which the caller must tie.
func (e *emitter) allocate(target bytecode.Operand, f *function) (missing []int) {
	operands := append(make([]bytecode.Operand, 0, 2+widestClosure), target, bytecode.Operand(f.index))
	for i, v := range f.captures {
		operand, _ := bytecode.Small(0)
		if e.isHere(v) {
			operand = e.local(v)
		} else {
			missing = append(missing, i)
		}
		operands = append(operands, operand)
	}
	e.add(allocators[f.closure.Kind], f.closure.Site, operands...)
	return missing
}

// group binds closures that may capture each other.
func (e *emitter) group(bindings []core.Step) {
	if e.makeDirect(bindings) {
		return
	}
	for _, binding := range bindings {
		e.extend(binding.Var)
	}
	type tie struct {
		*function
		capture int
	}
	var ties []tie
	for _, binding := range bindings {
		c, target := binding.Value.(*core.Closure), e.newRegister()
		f := e.newFunction(c, binding.Var, e.captured(c))
		for _, capture := range e.allocate(target, f) {
			ties = append(ties, tie{f, capture})
		}
		e.place(binding.Var, target)
	}
	for _, binding := range bindings {
		e.store(binding.Var)
	}
	for _, t := range ties {
		e.add(bytecode.Tie, nil, e.local(t.self), bytecode.Operand(t.capture), e.local(t.captures[t.capture]))
	}
}

// makeDirect compiles a group of functions without closures, if they need none, and reports whether it did.
func (e *emitter) makeDirect(bindings []core.Step) bool {
	first := e.vars.At(bindings[0].Var).order
	var captures []core.Var
	mustBeConstant := false
	for _, binding := range bindings {
		c, entry := binding.Value.(*core.Closure), e.vars.At(binding.Var)
		if c.Kind != core.Function {
			return false
		}
		mustBeConstant = mustBeConstant || entry.escapes || entry.shared
		for _, v := range e.captured(c) {
			if e.vars.At(v).order < first && !slices.Contains(captures, v) {
				captures = append(captures, v)
			}
		}
		if len(captures) > widestDirect {
			return false
		}
	}
	if mustBeConstant && len(captures) > 0 {
		return false
	}
	for _, binding := range bindings {
		e.vars.At(binding.Var).direct = e.newFunction(binding.Value.(*core.Closure), binding.Var, captures)
	}
	return true
}

// known returns the block that an atom is sure to run when applied, with the captures to pass to it.
func (e *emitter) known(a core.Atom) (block int, captures []core.Var, ok bool) {
	switch a := a.(type) {
	case *core.Global:
		if a.Value.Kind == core.Function {
			return e.globalBlock(a), nil, true
		}
	case core.Var:
		f := e.vars.At(a).direct
		if f == nil && a == e.self && e.closure.Kind == core.Function {
			f = e.function
		}
		if f != nil {
			return f.index, f.captures, true
		}
	}
	return 0, nil, false
}

func (e *emitter) isHere(v core.Var) bool { return int(e.vars.At(v).home) == e.index+1 }

func (e *emitter) place(v core.Var, register bytecode.Operand) {
	entry := e.vars.At(v)
	entry.home, entry.register = int32(e.index+1), register
	if e.program.Names != nil {
		e.name(register, e.program.Names[v])
	}
}

// define gives a variable its register, once that holds its value.
func (e *emitter) define(v core.Var, register bytecode.Operand) {
	e.place(v, register)
	e.extend(v)
	e.store(v)
}

func (e *emitter) operand(a core.Atom) bytecode.Operand {
	if v, ok := a.(core.Var); ok {
		return e.local(v)
	}
	return e.constant(a)
}

func (e *emitter) local(v core.Var) bytecode.Operand {
	switch entry := e.vars.At(v); {
	case entry.direct != nil:
		return e.functionConstant(entry.direct)
	case e.isHere(v):
		return entry.register
	default:
		return e.fetch(entry.node)
	}
}

// usualOperands is the room that a list gets on Go's stack.
const usualOperands = 16

func listOf(first ...bytecode.Operand) []bytecode.Operand {
	return append(make([]bytecode.Operand, 0, usualOperands), first...)
}

func (e *emitter) withAtoms(operands []bytecode.Operand, atoms []core.Atom) []bytecode.Operand {
	for _, a := range atoms {
		operands = append(operands, e.operand(a))
	}
	return operands
}

func (e *emitter) withLocals(operands []bytecode.Operand, vars []core.Var) []bytecode.Operand {
	for _, v := range vars {
		operands = append(operands, e.local(v))
	}
	return operands
}
