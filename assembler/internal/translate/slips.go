package translate

import (
	"slices"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

type useKind uint8

// What can be done with a value.
const (
	unknown useKind = iota
	passed
	applied
	shown // or compared, or dropped: it may be a suspension, but is no function
	// The rest cannot take a suspension.
	operated
	tested
	matched
	selected
)

var consumers = map[useKind]string{operated: "an operator", tested: "a test", matched: "a pattern", selected: "a selection"}

// use is what becomes of a value.
type use struct {
	kind    useKind
	into    *binder // the variable that it is bound to, if that is known
	file    *source.File
	at      source.Pos // of what consumes it
	asTuple bool
	// Of a variable: whether it is consumed here whenever it is bound, and whether the strategy forces it here.
	always, forced bool
}

// binder is what the checker knows of a variable.
type binder struct {
	function        *syntax.Lambda
	givesSuspension bool // that function does
	inLibrary       bool
	branching       int // where it is bound
	uses            []use

	judged, judging bool
	fate            fate
}

// anywhere is the branching of a binder whose uses come in no known order.
const anywhere = -1

func newBinder(value syntax.Expr, strategy core.Strategy, branching int) *binder {
	b := &binder{branching: branching}
	if f, ok := value.(*syntax.Lambda); ok {
		b.function, b.givesSuspension = f, strategy == core.PushValue && suspends(f.Body)
	}
	return b
}

func suspends(e syntax.Expr) bool {
	mark, ok := e.(*syntax.Mark)
	return ok && (mark.Op == bytecode.Lazy || mark.Op == bytecode.Thunk)
}

// fate is what happens to a suspension. In the zero fate it is never looked at.
type fate struct {
	consumer *use // it gets here without being forced
	mayForce bool
}

func (c *checker) fateOf(u *use) fate {
	switch {
	case u.forced:
		return fate{mayForce: true}
	case u.kind >= operated:
		return fate{consumer: u}
	case u.into == nil:
		return fate{mayForce: true}
	}
	return deep.Call(&c.stack, c.fateIn, u.into)
}

// fateIn follows a suspension into a variable. Once it has been forced it serves as its value, so a consumer counts
// only if it is sure to come first, or if no use could force it.
func (c *checker) fateIn(b *binder) fate {
	if b.judging {
		return fate{mayForce: true}
	}
	if b.judged {
		return b.fate
	}
	b.judging = true
	for i := range b.uses {
		if b.uses[i].into == b {
			continue // a loop hands it on to itself
		}
		next := c.fateOf(&b.uses[i])
		if next.mayForce {
			b.fate = next
			break
		}
		if b.fate.consumer == nil {
			b.fate = next
		}
		if next.consumer != nil && b.uses[i].always {
			break
		}
	}
	b.judging, b.judged = false, true
	return b.fate
}

func (c *checker) judgeSuspension(at source.Pos, u use) {
	file := c.module.File.File
	c.verdicts = append(c.verdicts, func() {
		consumer := c.fateOf(&u).consumer
		switch {
		case consumer == nil:
		case consumer.file == file:
			file.Warnf(at, "this suspension reaches %s on line %d, which needs its value; force it first", consumers[consumer.kind], consumer.at.Line)
		case consumer.file.Warnings == nil:
			file.Warnf(at, "this suspension reaches %s in the prelude, which needs its value; force it first", consumers[consumer.kind])
		default:
			file.Warnf(at, "this suspension reaches %s at %s:%d, which needs its value; force it first",
				consumers[consumer.kind], consumer.file.Name, consumer.at.Line)
		}
	})
}

// judgeTuple looks at f (a, b), where f takes as many arguments as the tuple has items. It may be a partial application.
func (c *checker) judgeTuple(call *syntax.Application, parameters []*binder, u use) {
	tuple, ok := call.Arguments[0].(*syntax.Application)
	if !ok || len(call.Arguments) > 1 {
		return
	}
	if builder, ok := tuple.Head.(*syntax.Constructor); !ok || builder.Name != "()" || builder.Items != len(tuple.Arguments) {
		return
	}
	name, takes, first := "", len(parameters), &binder{}
	switch head := call.Head.(type) {
	case *syntax.Variable:
		name = head.Name
	case *syntax.Constructor:
		name, takes = head.Name, c.constructors[head.Name].Fields
	}
	if name == "" || takes != len(tuple.Arguments) {
		return
	}
	if len(parameters) > 0 {
		first = parameters[0]
	}
	file := c.module.File.File
	c.verdicts = append(c.verdicts, func() {
		if !file.WantsWarnings() {
			return
		}
		takesTuple, refusesTuple := first.treatsTuples()
		if !takesTuple && (refusesTuple || u.kind >= shown || call.Tight && u.kind != passed) {
			file.Warnf(tuple.Pos, "%s takes %d arguments, but this gives it one tuple; write them with spaces between, as in %[1]s a b",
				source.Abbreviate(name), takes)
		}
	})
}

// mostUsesRead keeps many calls of a large function linear.
const mostUsesRead = 64

// treatsTuples reports whether a variable is taken apart as a tuple, and whether it is used as no tuple can be.
func (b *binder) treatsTuples() (takes, refuses bool) {
	uses := b.uses[:min(len(b.uses), mostUsesRead)]
	return slices.ContainsFunc(uses, func(u use) bool { return u.asTuple }),
		slices.ContainsFunc(uses, func(u use) bool { return u.kind == applied || u.kind >= operated && u.kind != matched })
}

// judgeLines looks at a call whose first spare argument stands at the start of a line, right under the function's name.
func (c *checker) judgeLines(call *syntax.Application, takes int) {
	if takes == 0 || len(call.Arguments) <= takes {
		return
	}
	spare, ok := call.Arguments[takes].(*syntax.Variable)
	if ok && spare.Line > call.Line && spare.Column == call.Column && len(call.Arguments) > takes+1 {
		c.module.Warnf(spare.Pos, "this line is read as more arguments for the call above it; a ; is missing between them")
	}
}
