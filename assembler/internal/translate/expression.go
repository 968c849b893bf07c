package translate

import (
	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

// evaluate adds to the current block all but the last step of evaluating e, and returns that step.
func (t *translator) evaluate(e syntax.Expr) core.Expr {
	return deep.Method(&t.stack, (*translator).expression, t, e)
}

func (t *translator) value(e syntax.Expr) core.Atom { return t.Bind(t.evaluate(e)) }

func (t *translator) block(e syntax.Expr) *core.Block {
	start := t.Open()
	return t.Close(start, t.evaluate(e))
}

func (t *translator) suspend(kind core.ClosureKind, at source.Pos, e syntax.Expr) *core.Closure {
	return &core.Closure{Kind: kind, Mode: t.strategy.Mode(), Body: t.block(e), Site: t.site(at)}
}

// unmarked returns e without the thunk, lazy and force around it, which mean something only by push-value.
func (t *translator) unmarked(e syntax.Expr) syntax.Expr {
	for {
		mark, ok := e.(*syntax.Mark)
		if !ok || mark.Op == bytecode.Reset || t.strategy == core.PushValue {
			return e
		}
		e = mark.Body
	}
}

// pass gives e as an argument. This is where the strategies differ most.
func (t *translator) pass(e syntax.Expr) core.Atom {
	if !t.strategy.Lazy() {
		return t.value(e)
	}
	e = t.resolve(t.unmarked(e))
	switch e := e.(type) {
	case *syntax.Literal, *syntax.Lambda, *syntax.Constructor:
		return t.value(e)
	case *syntax.Variable:
		return t.lookup(e).atom
	}
	return t.Bind(t.suspend(t.strategy.Suspension(), syntax.Position(e), e))
}

// demand forces a, unless the program is in charge of forcing.
func (t *translator) demand(a core.Atom, site *core.Site) core.Expr {
	if t.strategy == core.PushValue {
		return core.Return(a)
	}
	return core.Do(bytecode.Force, site, a)
}

// bind brings a name into scope. By value, that forces it.
func (t *translator) bind(name syntax.Name, a core.Atom) {
	if t.strategy == core.Value && name.Text != "_" {
		t.Name(a, name.Text)
		t.push(name.Text, t.Bind(t.demand(a, t.site(name.Pos))), forcedLocal)
	} else {
		t.push(name.Text, a, plainLocal)
	}
	t.noteShape(name)
}

func (t *translator) expression(e syntax.Expr) core.Expr {
	t.Meter.Spend(budget.Expression)
	switch e := t.resolve(e).(type) {
	case *syntax.Literal:
		return core.Return(e.Value)
	case *syntax.Variable:
		return t.mention(e)
	case *syntax.Constructor:
		return t.builder(e)
	case *syntax.Lambda:
		return t.lambda(e.Pos, e.Parameters, e.Body)
	case *syntax.Application:
		return t.application(e)
	case *syntax.Let:
		return t.let(e)
	case *syntax.LetRec:
		return t.letRec(e)
	case *syntax.If:
		return &core.If{Test: t.evaluate(e.Test), Then: t.block(e.Then), Else: t.block(e.Else), Site: t.site(e.At.Pos)}
	case *syntax.Operator:
		return t.operator(e)
	case *syntax.Case:
		return t.caseOf(e)
	case *syntax.Try:
		return t.try(e)
	case *syntax.Record:
		return t.record(e)
	case *syntax.Selection:
		site := t.site(e.Pos)
		return t.demand(t.Bind(core.Do(bytecode.Select, site, t.value(e.Record), core.String(e.Field))), site)
	case *syntax.Block:
		return t.strategyBlock(e)
	case *syntax.Mark:
		return t.mark(e)
	case *syntax.Capture:
		capture := core.Do(e.Op, t.site(e.Pos), t.Bind(t.lambda(e.Pos, []syntax.Name{e.Continuation}, e.Body)))
		if t.strategy != core.PushValue {
			capture.Number = 1 // the continuation forces its argument
		}
		return capture
	}
	panic("translate: unknown expression")
}

func (t *translator) mention(v *syntax.Variable) core.Expr {
	l := t.lookup(v)
	_, isGlobal := l.atom.(*core.Global)
	switch {
	case l.kind == definitionLocal:
		return core.Do(bytecode.Force, t.site(v.Pos), l.atom)
	case l.kind == forcedLocal && (t.strategy == core.Value || isGlobal):
		return core.Return(l.atom)
	}
	return t.demand(l.atom, t.site(v.Pos))
}

// builder gives a constructor as a value, which for one with fields is a function.
func (t *translator) builder(e *syntax.Constructor) core.Expr {
	c := t.constructor(syntax.Name{Pos: e.Pos, Text: e.Name}, e.Items)
	if c.Fields == 0 {
		return core.Construct(c, nil)
	}
	if t.builders[c] == nil {
		params, site := t.NewVars(c.Fields), t.site(e.Pos)
		site.Function, site.Caller = c.Name, nil
		t.builders[c] = &core.Global{Value: &core.Closure{
			Mode: t.strategy.Mode(), Params: params, Body: &core.Block{Last: core.Construct(c, site, core.Atoms(params)...)}, Site: site,
		}}
	}
	return core.Return(t.builders[c])
}

func (t *translator) lambda(at source.Pos, names []syntax.Name, body syntax.Expr) *core.Closure {
	params, start := t.NewVars(len(names)), t.Open()
	for i, name := range names {
		t.bind(name, params[i])
	}
	block := t.Close(start, t.evaluate(body))
	t.pop(names...)
	return &core.Closure{Mode: t.strategy.Mode(), Params: params, Body: block, Site: t.site(at)}
}

func (t *translator) application(e *syntax.Application) core.Expr {
	site, args := t.site(e.Pos), make([]core.Atom, len(e.Arguments))
	var head core.Atom
	if h, ok := e.Head.(*syntax.Variable); ok {
		if operation := t.primitiveCall(h.Name, e.Arguments, site); operation != nil {
			return operation
		}
		head = t.lookup(h).atom // applying it will force it
		if raise := t.reraise(e, head, site); raise != nil {
			return raise
		}
	}
	for i, argument := range e.Arguments {
		args[i] = t.pass(argument)
	}
	if h, ok := e.Head.(*syntax.Constructor); ok {
		if c := t.constructor(syntax.Name{Pos: h.Pos, Text: h.Name}, h.Items); c.Fields == len(args) {
			return core.Construct(c, site, args...)
		}
	}
	if head == nil {
		head = t.value(e.Head)
	}
	return core.Apply(site, head, args)
}

// named runs a translation with a local function's name on its sites.
func named[T any](t *translator, b syntax.Binding, translate func() T) T {
	outer := t.function
	if _, ok := b.Value.(*syntax.Lambda); ok {
		t.function = b.Text
	}
	result := translate()
	t.function = outer
	return result
}

func (t *translator) let(e *syntax.Let) core.Expr {
	t.defining = append(t.defining, e.Text)
	value := named(t, e.Binding, func() core.Atom { return t.pass(e.Value) })
	t.defining = t.defining[:len(t.defining)-1]
	t.bind(e.Name, value)
	last := t.evaluate(e.Body)
	t.pop(e.Name)
	return last
}

// define translates a def or one binding of a let rec.
func (t *translator) define(b syntax.Binding) *core.Closure {
	if f, ok := b.Value.(*syntax.Lambda); ok {
		return named(t, b, func() *core.Closure { return t.lambda(b.Pos, f.Parameters, f.Body) })
	}
	return t.suspend(t.strategy.Suspension(), b.Pos, b.Value)
}

// distinct checks that no name is bound twice.
func (t *translator) distinct(names []syntax.Name, what string) {
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if seen[name.Text] {
			t.fail(name.Pos, "%s appears twice in this %s", source.Abbreviate(name.Text), what)
		}
		seen[name.Text] = true
	}
}

func boundNames(bindings []syntax.Binding) []syntax.Name {
	names := make([]syntax.Name, len(bindings))
	for i, b := range bindings {
		names[i] = b.Name
	}
	return names
}

func (t *translator) letRec(e *syntax.LetRec) core.Expr {
	names, rec := boundNames(e.Bindings), &core.Rec{Bindings: make([]core.Step, len(e.Bindings))}
	t.distinct(names, "let rec")
	for i, b := range e.Bindings {
		kind := definitionLocal
		if _, ok := b.Value.(*syntax.Lambda); ok {
			kind = forcedLocal
		}
		rec.Bindings[i].Var = t.NewVar()
		t.push(b.Text, rec.Bindings[i].Var, kind)
	}
	for i, b := range e.Bindings {
		rec.Bindings[i].Value = t.define(b)
	}
	t.Add(core.Step{Value: rec})
	last := t.evaluate(e.Body)
	t.pop(names...)
	return last
}

func (t *translator) operator(e *syntax.Operator) core.Expr {
	site, left, right := t.site(e.Pos), t.value(e.Left), t.value(e.Right)
	if e.Op != bytecode.Compute {
		return core.Do(e.Op, site, left, right)
	}
	concat := core.Primitive(bytecode.Concat, site, left, right)
	for _, operand := range concat.Args {
		if _, ok := operand.(core.String); ok {
			return concat
		}
	}
	// The primitive joins strings, and gives None for lists.
	joined := t.Bind(concat)
	return &core.Match{
		Subject: joined, Constructor: &core.None.Constructor, Site: site,
		Then: &core.Block{Last: core.Apply(site, t.libraryGlobal("append", t.strategy), concat.Args)},
		Else: &core.Block{Last: core.Return(joined)},
	}
}

func (t *translator) record(e *syntax.Record) core.Expr {
	t.distinct(boundNames(e.Fields), "record")
	var base core.Atom
	if e.Base != nil {
		base = t.value(e.Base)
	}
	record := core.Do(bytecode.Record, t.site(e.Pos))
	record.Keys = new([]string)
	for _, field := range e.Fields {
		*record.Keys, record.Args = append(*record.Keys, field.Text), append(record.Args, t.pass(field.Value))
	}
	if base == nil {
		return record
	}
	for i, field := range e.Fields {
		base = t.Bind(core.Primitive(bytecode.Replace, t.site(field.Pos), base, core.String(field.Text), record.Args[i]))
	}
	return core.Return(base)
}

// strategyBlock changes mode through a pair of shifts, so that each block of code has a single mode.
func (t *translator) strategyBlock(e *syntax.Block) core.Expr {
	outer := t.strategy
	t.strategy = e.Strategy
	defer func() { t.strategy = outer }()
	if _, isLambda := e.Body.(*syntax.Lambda); isLambda || outer.Mode() == e.Strategy.Mode() {
		return t.evaluate(e.Body)
	}
	return core.Do(bytecode.Force, t.site(e.Pos), t.Bind(t.suspend(core.Guarded, e.Pos, e.Body)))
}

func (t *translator) mark(e *syntax.Mark) core.Expr {
	switch {
	case e.Op == bytecode.Reset:
		return core.Do(bytecode.Reset, t.site(e.Pos), t.Bind(t.suspend(core.Guarded, e.Pos, e.Body)))
	case t.strategy != core.PushValue:
		return t.evaluate(e.Body)
	case e.Op == bytecode.Force:
		return core.Do(bytecode.Force, t.site(e.Pos), t.value(e.Body))
	case e.Op == bytecode.Lazy:
		return t.suspend(core.Shared, e.Pos, e.Body)
	}
	return t.suspend(core.Explicit, e.Pos, e.Body)
}

func (t *translator) caseOf(e *syntax.Case) core.Expr {
	subject, site := t.value(e.Subject), t.site(e.Pos)
	return t.clauses(subject, e.Clauses, func() core.Expr {
		// The primitive always fails; raising its result tells the later passes so.
		return core.Do(bytecode.Raise, site, t.Bind(core.Primitive(bytecode.NoMatch, site, subject)))
	})
}

func (t *translator) try(e *syntax.Try) core.Expr {
	try := &core.Try{Body: t.suspend(core.Guarded, e.Pos, e.Body), Raised: t.NewVar()}
	t.handlers++
	defer func() { t.handlers-- }()
	try.Handler = t.Block(func() core.Expr {
		return t.clauses(try.Raised, e.Clauses, func() core.Expr { return core.Do(bytecode.Reraise, try.Body.Site, try.Raised) })
	})
	return try
}
