package optimize

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

// fold returns the constant that an operation on constants gives, or nil.
func fold(o *core.Operation) core.Atom {
	if o.Op == bytecode.Construct {
		for _, a := range o.Args {
			if _, variable := a.(core.Var); variable {
				return nil
			}
		}
		return &core.Data{Constructor: *o.Constructor, Fields: o.Args}
	}
	if len(o.Args) != 2 {
		return nil
	}
	// With operands this small, nothing overflows.
	a, aKnown := o.Args[0].(core.Int)
	b, bKnown := o.Args[1].(core.Int)
	if !aKnown || !bKnown || a != core.Int(int32(a)) || b != core.Int(int32(b)) {
		return nil
	}
	switch o.Op {
	case bytecode.Add:
		return a + b
	case bytecode.Subtract:
		return a - b
	case bytecode.Multiply:
		return a * b
	case bytecode.Divide:
		if b != 0 {
			return a / b
		}
	case bytecode.Remainder:
		if b != 0 {
			return a % b
		}
	case bytecode.IfLess, bytecode.IfAtLeast:
		return boolean(a < b == (o.Op == bytecode.IfLess))
	case bytecode.IfGreater, bytecode.IfAtMost:
		return boolean(a > b == (o.Op == bytecode.IfGreater))
	case bytecode.IfEqual, bytecode.IfUnequal:
		return boolean(a == b == (o.Op == bytecode.IfEqual))
	}
	return nil
}

func boolean(b bool) core.Atom {
	if b {
		return core.True
	}
	return core.False
}
