package translate

// The search for slips is a walk of its own, after translation, so that it cannot change the image or the budget.
// It notes how each variable is used, and then judges the suspensions and the calls with a tuple that it met.

import (
	"cmp"
	"slices"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

type checker struct {
	*translator
	scope     map[string][]*binder
	globals   map[syntax.Expr]*binder
	params    map[*syntax.Lambda][]*binder
	unwalked  []func() // definitions that have been mentioned
	branching int      // how many branches and closures surround the current expression
	verdicts  []func()
}

func (t *translator) warn() {
	c := &checker{translator: t, scope: map[string][]*binder{}, globals: map[syntax.Expr]*binder{}, params: map[*syntax.Lambda][]*binder{}}
	for _, m := range t.ordered {
		for _, binding := range m.Definitions {
			c.definition(m, binding)
		}
	}
	for i := 0; i < len(c.unwalked); i++ {
		c.unwalked[i]()
	}
	for _, verdict := range c.verdicts {
		verdict()
	}
	warnings := *t.ordered[0].Warnings
	slices.SortStableFunc(warnings, func(a, b *source.Error) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
}

// definition returns the binder of a top-level name. The library's are walked only for what they do with their parameters.
func (c *checker) definition(m *module, binding syntax.Binding) *binder {
	if c.globals[binding.Value] != nil {
		return c.globals[binding.Value]
	}
	strategy := cmp.Or(m.Strategy, c.options.Strategy)
	if m.library {
		strategy = cmp.Or(m.Strategy, core.PushValue)
	}
	b := newBinder(binding.Value, strategy, anywhere)
	b.inLibrary = m.library
	c.globals[binding.Value] = b
	c.unwalked = append(c.unwalked, func() {
		c.place = place{module: m, strategy: strategy}
		c.walk(binding.Value, use{into: b, kind: map[string]useKind{"main": shown}[binding.Text]})
	})
	return b
}

// find returns the binder of a variable, which for an extern or a primitive is one that nothing is known of.
func (c *checker) find(name string) *binder {
	if binders := c.scope[name]; len(binders) > 0 {
		return binders[len(binders)-1]
	}
	d := c.definitions[name]
	if d != nil && (c.module.library || !c.module.sawAlready(d.module)) {
		d = nil
	}
	if entry, ok := library().definitions[name]; ok && d == nil {
		return c.definition(entry.module, entry.Binding())
	}
	if d == nil || d.binding.Value == nil {
		return &binder{}
	}
	return c.definition(d.module, d.binding)
}

func (c *checker) enter(name string, b *binder) {
	if c.strategy == core.Value {
		b.uses = append(b.uses, use{}) // binding it forces it
	}
	c.scope[name] = append(c.scope[name], b)
}

func (c *checker) leave(name string) { c.scope[name] = c.scope[name][:len(c.scope[name])-1] }

func (c *checker) parameters(f *syntax.Lambda) []*binder {
	if c.params[f] == nil {
		for range f.Parameters {
			c.params[f] = append(c.params[f], &binder{})
		}
	}
	return c.params[f]
}

// walk visits an expression whose value is put to a use.
func (c *checker) walk(e syntax.Expr, u use) {
	deep.Call(&c.stack, func(e syntax.Expr) (_ struct{}) {
		c.visit(e, u)
		return
	}, e)
}

// perhaps is walk for an expression that may run later, or never.
func (c *checker) perhaps(e syntax.Expr, u use) {
	c.branching++
	c.walk(e, u)
	c.branching--
}

func (c *checker) needed(kind useKind, at syntax.At) use {
	return use{kind: kind, file: c.module.File.File, at: at.Pos}
}

func (c *checker) visit(e syntax.Expr, u use) {
	switch e := e.(type) {
	case *syntax.Variable:
		c.mention(c.find(e.Name), u)
	case *syntax.Lambda:
		c.visitLambda(e)
	case *syntax.Application:
		c.visitCall(e, u)
	case *syntax.Let:
		b := newBinder(e.Value, c.strategy, c.branching)
		c.walk(e.Value, use{into: b})
		c.enter(e.Text, b)
		c.walk(e.Body, u)
		c.leave(e.Text)
	case *syntax.LetRec:
		c.visitLetRec(e, u)
	case *syntax.If:
		c.walk(e.Test, c.needed(tested, e.At))
		c.perhaps(e.Then, u)
		c.perhaps(e.Else, u)
	case *syntax.Operator:
		operand := c.needed(operated, e.At)
		if e.Op == bytecode.IfEqual || e.Op == bytecode.IfUnequal {
			operand.kind = shown
		}
		first, second := e.Left, e.Right
		if _, isVariable := first.(*syntax.Variable); isVariable {
			first, second = second, first // the right side could force it before the operator looks
		}
		c.walk(first, operand)
		c.walk(second, operand)
	case *syntax.Case:
		c.visitCase(e, u)
	case *syntax.Try:
		c.perhaps(e.Body, u)
		c.visitClauses(e.Clauses, u)
	case *syntax.Record:
		c.walk(e.Base, c.needed(selected, e.At))
		for _, field := range e.Fields {
			c.walk(field.Value, use{})
		}
	case *syntax.Selection:
		c.walk(e.Record, c.needed(selected, e.At))
	case *syntax.Block:
		outer := c.strategy
		c.strategy = e.Strategy
		c.walk(e.Body, u)
		c.strategy = outer
	case *syntax.Mark:
		if c.strategy == core.PushValue && suspends(e) {
			c.judgeSuspension(e.Pos, u)
		}
		c.perhaps(e.Body, use{})
	case *syntax.Capture:
		c.enter(e.Continuation.Text, &binder{})
		c.perhaps(e.Body, use{})
		c.leave(e.Continuation.Text)
	}
}

func (c *checker) mention(b *binder, u use) {
	u.always = b.branching == c.branching && u.into == nil
	u.forced = c.strategy != core.PushValue
	b.uses = append(b.uses, u)
}

func (c *checker) visitLambda(f *syntax.Lambda) {
	for i, b := range c.parameters(f) {
		b.branching = c.branching + 1
		c.enter(f.Parameters[i].Text, b)
	}
	c.perhaps(f.Body, use{})
	for _, name := range f.Parameters {
		c.leave(name.Text)
	}
}

func (c *checker) visitLetRec(e *syntax.LetRec, u use) {
	for _, binding := range e.Bindings {
		c.enter(binding.Text, newBinder(binding.Value, c.strategy, anywhere))
	}
	for _, binding := range e.Bindings {
		c.perhaps(binding.Value, use{into: c.find(binding.Text)})
	}
	c.walk(e.Body, u)
	for _, binding := range e.Bindings {
		c.leave(binding.Text)
	}
}

func (c *checker) visitCall(e *syntax.Application, u use) {
	callee, argument := &binder{}, use{kind: passed}
	switch head := e.Head.(type) {
	case *syntax.Variable:
		callee = c.find(head.Name)
		if callee.inLibrary && (head.Name == "print" || head.Name == "write" || head.Name == "show") {
			argument.kind = shown
		}
	case *syntax.Lambda:
		callee = newBinder(head, c.strategy, anywhere)
	}
	var parameters []*binder
	if callee.function != nil {
		parameters = c.parameters(callee.function)
	}
	for i, operand := range e.Arguments {
		argument.into = nil
		if i < len(parameters) && len(parameters) <= len(e.Arguments) && c.strategy == core.PushValue {
			argument.into = parameters[i]
		}
		c.walk(operand, argument)
	}
	c.walk(e.Head, use{kind: applied})
	if callee.givesSuspension && len(parameters) == len(e.Arguments) {
		c.judgeSuspension(e.Pos, u)
	}
	c.judgeTuple(e, parameters, u)
	c.judgeLines(e, len(parameters))
}

func (c *checker) visitCase(e *syntax.Case, u use) {
	first := e.Clauses[0]
	switch pattern := first.Pattern; {
	case !pattern.IsVariable():
		subject := c.needed(matched, syntax.At{Pos: pattern.Pos})
		subject.asTuple = pattern.Text == "()"
		c.walk(e.Subject, subject)
	case len(e.Clauses) > 1 || first.Guard != nil:
		c.walk(e.Subject, use{})
	default:
		b := newBinder(e.Subject, c.strategy, c.branching)
		c.walk(e.Subject, use{into: b, kind: map[string]useKind{"_": shown}[pattern.Text]})
		c.enter(pattern.Text, b)
		c.walk(first.Body, u)
		c.leave(pattern.Text)
		return
	}
	c.visitClauses(e.Clauses, u)
}

func (c *checker) visitClauses(clauses []syntax.Clause, u use) {
	warnOfUnreachable(c.module.File.File, clauses)
	for _, clause := range clauses {
		var names []string
		for part := range clause.Pattern.All() {
			if part.IsVariable() {
				names = append(names, part.Text)
				c.enter(part.Text, &binder{})
			}
		}
		if clause.Guard != nil {
			c.perhaps(clause.Guard, c.needed(tested, syntax.At{Pos: syntax.Position(clause.Guard)}))
		}
		c.perhaps(clause.Body, u)
		for _, name := range names {
			c.leave(name)
		}
	}
}
