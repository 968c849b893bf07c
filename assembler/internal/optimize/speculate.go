package optimize

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

const longestSpeculation = 8 // in steps

// speculate does a little suspended arithmetic at once whenever its operands turn out to be small integers.
// It cannot then fail, and it costs less than the suspension would. Counters and accumulators make no chains this way.
func speculate(program *core.Program, f *core.Closure) {
	recursive := map[core.Expr]bool{}
	core.Walk(f.Body, func(place *core.Expr, _ core.Var) bool {
		program.Meter.Spend(2)
		switch e := (*place).(type) {
		case *core.Rec:
			for _, binding := range e.Bindings {
				recursive[binding.Value] = true
			}
		case *core.Closure:
			if mayRunEarly(e) && len(e.Body.Steps) <= longestSpeculation && !recursive[e] {
				if early, operands := arithmetic(program, e.Body); early != nil {
					*place = &core.If{Test: allSmall(operands), Then: early, Else: &core.Block{Last: e}}
					return false
				}
			}
		}
		return true
	})
}

// arithmetic returns a copy of a block that is sure to succeed if the returned variables are small integers, or nil.
func arithmetic(program *core.Program, b *core.Block) (*core.Block, []core.Atom) {
	var operands []core.Atom
	copies, builder := map[core.Atom]core.Atom{}, core.Builder{Program: program}
	copyOf := func(e core.Expr, last bool) core.Expr {
		o, ok := e.(*core.Operation)
		if !ok || !cannotFailOnIntegers(o) && !(last && core.IsTest(o.Op)) {
			return nil
		}
		copied := core.Do(o.Op, o.Site)
		for _, a := range o.Args {
			_, isInteger := a.(core.Int)
			_, isVariable := a.(core.Var)
			switch {
			case !isVariable && !isInteger:
				return nil
			case copies[a] != nil:
				a = copies[a]
			case isVariable && !slices.Contains(operands, a):
				operands = append(operands, a)
			}
			copied.Args = append(copied.Args, a)
		}
		if o.Op == bytecode.Force {
			copied.Op = bytecode.Return
		}
		return copied
	}
	for _, step := range b.Steps {
		e := copyOf(step.Value, false)
		if e == nil {
			return nil, nil
		}
		copies[step.Var] = builder.Bind(e)
	}
	last := copyOf(b.Last, true)
	if last == nil {
		return nil, nil
	}
	return builder.Close(0, last), operands
}

// cannotFailOnIntegers relies on the limit on an integer's size being far above what a few steps can make of small ones.
func cannotFailOnIntegers(o *core.Operation) bool {
	switch o.Op {
	case bytecode.Force, bytecode.Add, bytecode.Subtract, bytecode.Multiply:
		return true
	case bytecode.Divide, bytecode.Remainder:
		divisor, known := o.Args[1].(core.Int)
		return known && divisor != 0
	}
	return false
}

func allSmall(operands []core.Atom) core.Expr {
	if len(operands) == 0 {
		return core.Return(core.True)
	}
	first := core.Do(bytecode.IfSmall, nil, operands[0])
	if len(operands) == 1 {
		return first
	}
	return &core.If{Test: first, Then: &core.Block{Last: allSmall(operands[1:])}, Else: &core.Block{Last: core.Return(core.False)}}
}
