package optimize

// The simplifier copies a term, giving every binder a new variable, and rewrites as it goes.

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/slab"
)

// variable is what the simplifier knows of a variable.
type variable struct {
	// Of one that is being copied: its replacement, or the allocation that waits for its only use.
	replacement core.Atom
	delayed     *delayed
	// Of a new one:
	known     core.Expr // the closure or the construction that it holds
	inline    *template
	forced    core.Var // what forcing it gave, earlier on this path, or 0
	evaluated bool     // it is not a suspension
}

// delayed is an allocation, not yet copied, with the context in which it was met.
type delayed struct {
	value   core.Expr
	context *inlining
}

type simplifier struct {
	core.Builder
	facts
	counts  occurrences
	vars    core.Table[variable]
	undo    []saved // what was known before the current branch
	globals map[*core.Global]*globalState
	context *inlining
	growth  int // how much more inlining may add
	delays  slab.Of[delayed]
	stack   deep.Stack
}

type saved struct {
	at     *variable
	known  core.Expr
	forced core.Var
}

type globalState struct {
	inline *template
	cyclic bool // it was needed while it was being simplified
	done   bool
	value  core.Atom // the constant that a definition turned out to be
}

func simplify(program *core.Program, globals []*core.Global, known facts, growth int) {
	s := &simplifier{Builder: core.Builder{Program: program}, facts: known, growth: growth, globals: map[*core.Global]*globalState{}}
	s.counts.meter = program.Meter
	for _, global := range globals {
		s.global(global)
	}
}

// global simplifies a definition before its first use, so that callees are ready to be inlined.
func (s *simplifier) global(g *core.Global) *globalState {
	state := s.globals[g]
	if state != nil {
		state.cyclic = state.cyclic || !state.done
		return state
	}
	state = &globalState{}
	s.globals[g] = state
	s.counts.closure(g.Value)
	c := s.within(nil, func() core.Expr { return s.closure(g.Value) }).(*core.Closure)
	// A definition that only makes a function becomes that function.
	if f, ok := soleClosure(c.Body); ok && c.Kind != core.Function && f.Kind == core.Function && !state.cyclic {
		if c.Site != nil && c.Site.Caller != nil {
			f.Site = c.Site // for the sake of its note
		}
		c = f
	}
	g.Value, state.done = c, true
	if a, ok := core.Returned(c.Body.Last); ok && c.Kind != core.Function && len(c.Body.Steps) == 0 && s.isEvaluated(a) {
		state.value = a
	}
	if !state.cyclic {
		state.inline = s.template(c)
	}
	return state
}

// learn returns a variable's entry, for facts that hold only until the current block ends.
func (s *simplifier) learn(v core.Var) *variable {
	entry := s.vars.At(v)
	s.undo = append(s.undo, saved{entry, entry.known, entry.forced})
	return entry
}

func (s *simplifier) forget(mark int) {
	for _, before := range slices.Backward(s.undo[mark:]) {
		before.at.known, before.at.forced = before.known, before.forced
	}
	s.undo = s.undo[:mark]
}

func (s *simplifier) block(b *core.Block) *core.Block {
	mark, start := len(s.undo), s.Open()
	block := s.Close(start, s.splice(b))
	s.forget(mark)
	return block
}

// splice copies a block's steps into the current block, and returns its last computation.
func (s *simplifier) splice(b *core.Block) core.Expr {
	for _, step := range b.Steps {
		if rec, ok := step.Value.(*core.Rec); ok {
			s.rec(rec)
		} else if s.canDelay(step.Value, s.counts.At(step.Var)) {
			s.delay(step.Var, s.delays.New(delayed{step.Value, s.context}))
		} else {
			s.replace(step.Var, s.bind(s.expr(step.Value)))
		}
	}
	return s.expr(b.Last)
}

// canDelay reports whether an allocation can move to its only use, where it may cancel, and is at least not wasted on other branches.
func (s *simplifier) canDelay(e core.Expr, use *occurrence) bool {
	if use.uses != 1 || !core.Allocates(e) {
		return false
	}
	c, isClosure := e.(*core.Closure)
	if isClosure && c.Kind == core.Shared {
		// A continuation captured in between could reach the use twice.
		return !use.repeated && !s.captures
	}
	return !use.repeated || isClosure && !use.passed
}

func (s *simplifier) delay(v core.Var, d *delayed) {
	entry := s.vars.At(v)
	entry.replacement, entry.delayed = nil, d
}

func (s *simplifier) replace(v core.Var, a core.Atom) {
	s.Meter.Spend(budget.Variable)
	s.inheritName(a, v)
	entry := s.vars.At(v)
	entry.replacement, entry.delayed = a, nil
}

func (s *simplifier) inheritName(a core.Atom, from core.Var) {
	if s.Names != nil {
		s.Name(a, s.Names[from])
	}
}

func (s *simplifier) rename(vars []core.Var) []core.Var {
	fresh := s.VarLists.Make(len(vars))
	for i, v := range vars {
		fresh[i] = s.NewVar()
		s.replace(v, fresh[i])
	}
	return fresh
}

// delayedAt returns the allocation that waits for this use of a, if there is one.
func (s *simplifier) delayedAt(a core.Atom) *delayed {
	if v, ok := a.(core.Var); ok {
		return s.vars.At(v).delayed
	}
	return nil
}

// within copies something that was met in another context.
func (s *simplifier) within(context *inlining, rewrite func() core.Expr) core.Expr {
	outer := s.context
	s.context = context
	e := rewrite()
	s.context = outer
	return e
}

// atom copies an operand. An allocation that waited for this use is made here.
func (s *simplifier) atom(a core.Atom) core.Atom {
	s.Meter.Spend(1)
	switch v := a.(type) {
	case *core.Global:
		if v.Value.Kind != core.Function && s.global(v).value != nil {
			return s.global(v).value
		}
	case core.Var:
		entry := s.vars.At(v)
		if d := entry.delayed; d != nil {
			made := s.bind(s.within(d.context, func() core.Expr { return s.expr(d.value) }))
			s.inheritName(made, v)
			return made
		}
		if entry.replacement != nil {
			a = entry.replacement
		}
		// Once a suspension has been forced, its value can stand for it.
		if v, ok := a.(core.Var); ok && !s.nests && s.vars.At(v).forced != 0 {
			return s.vars.At(v).forced
		}
	}
	return a
}

func (s *simplifier) atoms(atoms []core.Atom) []core.Atom {
	copies := s.AtomLists.Make(len(atoms))
	for i, a := range atoms {
		copies[i] = s.atom(a)
	}
	return copies
}

// application applies a copied head to copies of some arguments.
func (s *simplifier) application(site *core.Site, head core.Atom, args []core.Atom) *core.Operation {
	operands := s.AtomLists.Make(1 + len(args))
	operands[0] = head
	for i, a := range args {
		operands[1+i] = s.atom(a)
	}
	return s.Operations.New(core.Operation{Op: bytecode.Apply, Args: operands, Site: site})
}

// bind adds a copied computation to the current block, and notes what is known of its result.
func (s *simplifier) bind(e core.Expr) core.Atom {
	if a, ok := core.Returned(e); ok {
		return a
	}
	v := s.NewVar()
	s.Add(core.Step{Var: v, Value: e})
	entry := s.vars.At(v)
	switch e := e.(type) {
	case *core.Closure:
		entry.known, entry.evaluated, entry.inline = e, e.Kind == core.Function, s.template(e)
	case *core.Operation:
		entry.evaluated = yieldsValue(e, s.facts)
		if e.Op == bytecode.Construct {
			entry.known = e
		}
		if e.Op == bytecode.Force && !s.repeats {
			if subject, ok := e.Args[0].(core.Var); ok {
				s.learn(subject).forced = v
			}
		}
	}
	return v
}

func (s *simplifier) isEvaluated(a core.Atom) bool {
	v, ok := a.(core.Var)
	if !ok {
		return isConstantValue(a)
	}
	entry := s.vars.At(v)
	_, isClosure := entry.known.(*core.Closure)
	return entry.evaluated || !s.suspends && !isClosure
}

func (s *simplifier) expr(e core.Expr) core.Expr {
	return deep.Method(&s.stack, (*simplifier).rewrite, s, e)
}

func (s *simplifier) rewrite(e core.Expr) core.Expr {
	s.Meter.Spend(budget.Expression)
	switch e := e.(type) {
	case *core.Operation:
		return s.operation(e)
	case *core.Closure:
		return s.cheapen(s.closure(e))
	case *core.If:
		return s.conditional(e)
	case *core.Match:
		return s.match(e)
	case *core.Join:
		return s.join(e)
	case *core.Jump:
		return s.jump(e)
	case *core.Try:
		return &core.Try{Body: s.closure(e.Body), Raised: s.rename([]core.Var{e.Raised})[0], Handler: s.block(e.Handler)}
	}
	panic("optimize: unknown expression")
}

func (s *simplifier) operation(o *core.Operation) core.Expr {
	site := s.site(o.Site)
	switch o.Op {
	case bytecode.Force:
		return s.force(o.Args[0], site)
	case bytecode.Apply:
		return s.apply(o.Args[0], o.Args[1:], site)
	}
	copied := s.Operations.New(*o)
	copied.Args, copied.Site = s.atoms(o.Args), site
	if folded := fold(copied); folded != nil {
		return core.Return(folded)
	}
	return copied
}

// force cancels a force against the suspension that it meets, or against what is known to be a value.
func (s *simplifier) force(a core.Atom, site *core.Site) core.Expr {
	if d := s.delayedAt(a); d != nil {
		if c, ok := d.value.(*core.Closure); ok && c.Kind != core.Function {
			return s.within(d.context, func() core.Expr { return s.splice(c.Body) })
		}
	}
	a = s.atom(a)
	if s.isEvaluated(a) {
		return s.Operation(bytecode.Return, nil, a)
	}
	if v, ok := a.(core.Var); ok && s.vars.At(v).forced != 0 {
		return core.Return(s.vars.At(v).forced)
	}
	return s.Operation(bytecode.Force, site, a)
}
