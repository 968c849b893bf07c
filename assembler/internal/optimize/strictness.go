package optimize

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

// Programs have effects, so it is not enough that a function is sure to force an argument.
// The caller can evaluate it only if forcing it is the next thing that would happen anyway.

// widestStrict is the most parameters among which strict ones are looked for.
const widestStrict = 64

// strictness lists the parameters that a function forces before it does anything that could be observed.
func (s *simplifier) strictness(f *core.Closure) (strict []int) {
	if !s.suspends || s.repeats || s.nests || len(f.Params) > widestStrict {
		return nil
	}
	forces := func(a core.Atom) bool {
		v, _ := a.(core.Var)
		i := slices.Index(f.Params, v)
		if i >= 0 && !slices.Contains(strict, i) {
			strict = append(strict, i)
		}
		return i >= 0 || s.isEvaluated(a)
	}
	// passes reports whether e has no effect but to force parameters.
	passes := func(e core.Expr) bool {
		s.Meter.Spend(1)
		o, ok := e.(*core.Operation)
		switch {
		case ok && o.Op == bytecode.Force:
			return forces(o.Args[0])
		case ok && o.Op == bytecode.Apply && forces(o.Args[0]):
			if callee, _ := s.callee(o.Args[0]); callee != nil && len(callee.Params) < len(o.Args) {
				for _, i := range callee.Strict {
					if !forces(o.Args[1+i]) {
						break
					}
				}
			}
		}
		return core.Allocates(e)
	}
	for block := f.Body; ; {
		for _, step := range block.Steps {
			if !passes(step.Value) {
				return strict
			}
		}
		switch last := block.Last.(type) {
		case *core.Join:
			block = last.Body
			continue
		case *core.If:
			passes(last.Test)
		default:
			passes(last)
		}
		return strict
	}
}

// forceStrict evaluates, in the callee's order, the arguments that would be suspended only to be forced at once.
func (s *simplifier) forceStrict(f *core.Closure, args []core.Atom, site *core.Site) []core.Atom {
	strict := f.Strict
	for len(strict) > 0 && s.delayedAt(args[strict[len(strict)-1]]) == nil {
		strict = strict[:len(strict)-1]
	}
	if len(strict) > 0 {
		args = slices.Clone(args)
	}
	for _, i := range strict {
		args[i] = s.bind(s.force(args[i], site))
	}
	return args
}
