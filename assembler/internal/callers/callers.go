// Package callers keeps a program's tail calls into the library in its traces.
//
// A tail call leaves no frame, and recording one would slow every run. So each of them gets its own copy of the
// function, and of those that it goes on to in tail position, whose sites name the call as if they had been inlined there.
// The copies run just as the originals would.
package callers

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

// workPerCopied is about what copying and emitting an expression take from the budget.
const workPerCopied = 48

type call struct {
	function *core.Global
	site     *core.Site
}

type keeper struct {
	program *core.Program
	copies  map[call]*core.Global
	waiting []*core.Global
	work    int64
}

// Keep makes the copies, until they would take a quarter of the budget. It comes after any optimisation.
func Keep(program *core.Program) {
	// λ-terms, which can be huge, and built terms have no columns and so no calls to point at.
	if len(program.Exports) == 0 || program.Exports[0].Global.Value.Site == nil || program.Exports[0].Global.Value.Site.Column == 0 {
		return
	}
	k := &keeper{program: program, copies: map[call]*core.Global{}}
	for _, global := range program.Globals() {
		if !global.Value.Site.InLibrary() {
			k.waiting = append(k.waiting, global)
		}
	}
	for i := 0; i < len(k.waiting); i++ {
		k.redirect(k.waiting[i].Value)
	}
}

// inProgram returns the first of a site and its callers that is in the program's own text, or nil.
func inProgram(site *core.Site) *core.Site {
	for site.InLibrary() {
		site = site.Caller.Caller
	}
	return site
}

// libraryFunction returns the function of the library that an atom is, or nil.
func libraryFunction(a core.Atom) *core.Global {
	if global, ok := a.(*core.Global); ok && global.Value.Kind == core.Function && global.Value.Site.InLibrary() {
		return global
	}
	return nil
}

// redirect has a definition use copies wherever no frame would show the call.
func (k *keeper) redirect(definition *core.Closure) {
	tails := map[*core.Expr]*core.Closure{&definition.Body.Last: definition}
	core.Walk(definition.Body, func(place *core.Expr, _ core.Var) bool {
		k.program.Meter.Spend(1)
		ended := tails[place]
		delete(tails, place)
		switch e := (*place).(type) {
		case *core.Closure:
			tails[&e.Body.Last] = e
		case *core.Operation:
			k.operation(e, ended)
		default:
			for _, block := range core.Branches(e) {
				tails[&block.Last] = ended
			}
		}
		return true
	})
}

// operation redirects the operands of o. Ended is the closure that it is the last act of, or nil.
func (k *keeper) operation(o *core.Operation, ended *core.Closure) {
	site := o.Site
	if site == nil && ended != nil {
		site = ended.Site
	}
	operands := o.Args
	if o.Op == bytecode.Apply {
		if f := libraryFunction(o.Args[0]); f != nil {
			operands = o.Args[:1] // what the library is given, it calls under its own caller
			if ended == nil && len(o.Args) > len(f.Value.Params) {
				return
			}
		}
	}
	// A function that is handed on may end up in any tail call, so it names the place where it was handed on.
	for i, a := range operands {
		if f, caller := libraryFunction(a), inProgram(site); f != nil && caller != nil {
			operands[i] = k.copyFor(call{f, caller})
		}
	}
}

func (k *keeper) copyFor(c call) *core.Global {
	if k.copies[c] != nil {
		return k.copies[c]
	}
	if !k.program.Meter.IsMinor(k.work) {
		return c.function
	}
	copier := copier{program: k.program, caller: c.site, vars: map[core.Var]core.Var{}, sites: map[*core.Site]*core.Site{}}
	global := &core.Global{Value: copier.closure(c.function.Value)}
	k.work += workPerCopied * copier.size
	k.copies[c], k.waiting = global, append(k.waiting, global)
	return global
}
