package optimize

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
)

// occurrence says how a variable or a label is used.
type occurrence struct {
	uses  int32
	level int32 // of its binder: how many closures that can run more than once surround it
	// Repeated says that a use is inside such a closure, and Passed that one does something other than run it.
	repeated, passed bool
	*definition      // only of a label, or of a variable while its Rec is counted
}

type definition struct {
	label   *core.Label
	group   *[]core.Step // the Rec's bindings that are found to be live and not yet counted
	binding core.Expr
}

// occurrences counts uses, working backwards so that it can drop what is unused in the same pass.
type occurrences struct {
	core.Table[occurrence]
	level int32
	stack deep.Stack
	meter *budget.Meter // is only owed, since a block that is left half counted has lost steps
}

func (o *occurrences) bind(vars ...core.Var) {
	o.meter.Owe(len(vars))
	for _, v := range vars {
		*o.At(v) = occurrence{level: o.level}
	}
}

func (o *occurrences) use(a core.Atom, passed bool) {
	v, ok := a.(core.Var)
	if !ok {
		return
	}
	c := o.At(v)
	c.uses++
	c.repeated, c.passed = c.repeated || c.level != o.level, c.passed || passed
	if c.uses == 1 && c.definition != nil {
		*c.group = append(*c.group, core.Step{Var: v, Value: c.binding})
	}
}

func (o *occurrences) closure(c *core.Closure) {
	again := c.Kind != core.Shared && c.Kind != core.Guarded
	if again {
		o.level++
	}
	o.bind(c.Params...)
	o.block(c.Body)
	if again {
		o.level--
	}
}

func (o *occurrences) block(b *core.Block) {
	for _, step := range b.Steps {
		o.bind(step.Var)
		if rec, ok := step.Value.(*core.Rec); ok {
			for _, binding := range rec.Bindings {
				o.bind(binding.Var)
			}
		}
	}
	o.expr(b.Last)
	kept := len(b.Steps) // the steps that stay gather at the end, from here
	for _, step := range slices.Backward(b.Steps) {
		var stays bool
		if rec, ok := step.Value.(*core.Rec); ok {
			step, stays = o.rec(rec)
		} else if o.At(step.Var).uses > 0 || !core.Allocates(step.Value) {
			o.expr(step.Value)
			stays = kept < len(b.Steps) || !o.absorb(b, step)
		}
		if stays {
			kept--
			b.Steps[kept] = step
		}
	}
	b.Steps = b.Steps[kept:]
}

// absorb cancels a bind against the return or the test that follows it and is its only use.
func (o *occurrences) absorb(b *core.Block, step core.Step) bool {
	place := &b.Last
	if test, ok := b.Last.(*core.If); ok {
		place = &test.Test
	}
	a, returns := core.Returned(*place)
	if returns && a == step.Var && o.At(step.Var).uses == 1 {
		*place = step.Value
		return true
	}
	return false
}

// rec keeps the bindings that can be reached, if any. One alone that does not use itself becomes a plain step.
func (o *occurrences) rec(rec *core.Rec) (_ core.Step, stays bool) {
	var live []core.Step
	for _, binding := range rec.Bindings {
		c := o.At(binding.Var)
		c.definition = &definition{group: &live, binding: binding.Value}
		if c.uses > 0 {
			live = append(live, binding)
		}
	}
	recurs := false
	for i := 0; i < len(live); i++ {
		c := o.At(live[i].Var)
		outside := c.uses
		o.expr(live[i].Value)
		recurs = recurs || c.uses > outside
	}
	for _, binding := range rec.Bindings {
		o.At(binding.Var).definition = nil
	}
	if len(live) == 1 && !recurs {
		return live[0], true
	}
	rec.Bindings = slices.DeleteFunc(rec.Bindings, func(binding core.Step) bool { return o.At(binding.Var).uses == 0 })
	return core.Step{Value: rec}, len(live) > 0
}

func (o *occurrences) expr(e core.Expr) {
	o.meter.Owe(2)
	if operation, ok := e.(*core.Operation); ok {
		for i, a := range operation.Args {
			o.use(a, i > 0 || !runsOperand(operation))
		}
		return
	}
	deep.Method(&o.stack, (*occurrences).compound, o, e)
}

func (o *occurrences) compound(e core.Expr) (_ struct{}) {
	switch e := e.(type) {
	case *core.Closure:
		o.closure(e)
	case *core.If:
		o.block(e.Then)
		o.block(e.Else)
		o.expr(e.Test)
	case *core.Match:
		o.bind(e.Fields...)
		o.block(e.Then)
		o.block(e.Else)
		o.use(e.Subject, true)
	case *core.Try:
		o.bind(e.Raised)
		o.block(e.Handler)
		o.closure(e.Body)
	case *core.Join:
		o.join(e)
	case *core.Jump:
		target := o.At(e.Label)
		target.uses++
		for i, a := range e.Args {
			if o.At(target.label.Params[i]).uses > 0 {
				o.use(a, true)
			} else {
				e.Args[i] = core.Int(0)
			}
		}
	}
	return
}

// join counts the last label first, so that each jump knows which of its arguments are wanted.
func (o *occurrences) join(j *core.Join) {
	for _, label := range slices.Backward(j.Labels) {
		*o.At(label.Name) = occurrence{definition: &definition{label: label}}
		o.bind(label.Params...)
		o.block(label.Body)
	}
	o.block(j.Body)
	j.Labels = slices.DeleteFunc(j.Labels, func(label *core.Label) bool { return o.At(label.Name).uses == 0 })
}
