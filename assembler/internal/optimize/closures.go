package optimize

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
)

// longestMerge keeps the merging of nested functions linear.
const longestMerge = 64

func (s *simplifier) closure(c *core.Closure) *core.Closure {
	s.Meter.Spend(budget.Expression)
	copied := s.Closures.New(core.Closure{Kind: c.Kind, Mode: c.Mode, Params: s.rename(c.Params), Site: s.site(c.Site)})
	// The body runs later, when the calls that were inlined around it are over. The library's has no other way to name the program's call.
	outer := s.context
	if !c.Site.InLibrary() {
		s.context = s.context.detached()
	}
	copied.Body = s.block(c.Body)
	s.context = outer
	if c.Kind != core.Function {
		return copied
	}
	if inner, ok := soleClosure(copied.Body); ok && inner.Kind == core.Function && len(inner.Params) < longestMerge {
		copied.Params, copied.Body = append(copied.Params, inner.Params...), inner.Body
	}
	copied.Strict = s.strictness(copied)
	return copied
}

// soleClosure reports the closure that a block returns, if that is all it does.
func soleClosure(b *core.Block) (*core.Closure, bool) {
	if a, ok := core.Returned(b.Last); ok && len(b.Steps) == 1 && a == b.Steps[0].Var {
		c, ok := b.Steps[0].Value.(*core.Closure)
		return c, ok
	}
	c, ok := b.Last.(*core.Closure)
	return c, ok && len(b.Steps) == 0
}

// mostEarlySteps bounds the allocation that may be done early for a suspension that is never forced.
const mostEarlySteps = 6

// cheapen replaces a suspension that could only build a value with that value.
func (s *simplifier) cheapen(c *core.Closure) core.Expr {
	if !mayRunEarly(c) || !onlyAllocates(c) {
		return c
	}
	result := s.earlyResult(c)
	if result == nil {
		return c
	}
	s.Add(c.Body.Steps...)
	return result
}

// mayRunEarly reports whether c is a suspension whose timing the program has left open.
func mayRunEarly(c *core.Closure) bool { return c.Kind == core.Shared || c.Kind == core.ByName }

// onlyAllocates reports whether a suspension's steps are a few allocations that can be made once, beforehand.
func onlyAllocates(c *core.Closure) bool {
	if len(c.Body.Steps) > mostEarlySteps {
		return false
	}
	for _, step := range c.Body.Steps {
		// By name, each use must get shared suspensions of its own.
		inner, isClosure := step.Value.(*core.Closure)
		_, isRec := step.Value.(*core.Rec)
		mayShare := isRec || isClosure && inner.Kind == core.Shared
		if !core.Allocates(step.Value) || c.Kind == core.ByName && mayShare {
			return false
		}
	}
	return true
}

// earlyResult returns what can stand for a suspension once its steps are done, or nil.
func (s *simplifier) earlyResult(c *core.Closure) core.Expr {
	switch last := c.Body.Last.(type) {
	case *core.Closure:
		if last.Kind == core.Function {
			return last
		}
	case *core.Operation:
		if last.Op == bytecode.Force && (c.Kind == core.ByName || !s.repeats) && isLocalOrValue(last.Args[0]) {
			return core.Return(last.Args[0])
		}
		if last.Op == bytecode.Return && s.isEvaluated(last.Args[0]) || core.Allocates(last) {
			return last
		}
	}
	return nil
}

// isLocalOrValue rules out a definition, which the survey may have found is never passed around.
func isLocalOrValue(a core.Atom) bool {
	_, local := a.(core.Var)
	return local || isConstantValue(a)
}

func (s *simplifier) rec(rec *core.Rec) {
	copied := &core.Rec{Bindings: make([]core.Step, len(rec.Bindings))}
	for i, binding := range rec.Bindings {
		v, c := s.NewVar(), binding.Value.(*core.Closure)
		s.replace(binding.Var, v)
		// Until it has been copied, its old form tells its arity and strictness.
		*s.vars.At(v) = variable{known: c, evaluated: c.Kind == core.Function}
		copied.Bindings[i].Var = v
	}
	for i, binding := range rec.Bindings {
		c := deep.Method(&s.stack, (*simplifier).closure, s, binding.Value.(*core.Closure))
		copied.Bindings[i].Value, s.vars.At(copied.Bindings[i].Var).known = c, c
	}
	s.Add(core.Step{Value: copied})
}
