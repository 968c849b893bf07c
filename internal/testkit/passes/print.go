package passes

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

// Print shows a program's definitions, leaving out the prelude's.
// Each names its variables in order of appearance, so the text does not depend on how a pass numbers them.
func Print(program *core.Program) string {
	var p printer
	for _, global := range program.Globals() {
		if !strings.HasPrefix(global.Value.Site.File, "<") {
			p.names = map[core.Var]string{}
			p.expr(p.atom(global)+" = ", global.Value)
		}
	}
	return p.text.String()
}

type printer struct {
	text   strings.Builder
	indent int
	names  map[core.Var]string
}

func (p *printer) line(words ...string) {
	p.text.WriteString(strings.Repeat("  ", p.indent) + strings.Join(words, " ") + "\n")
}

// under prints a heading, and a block below it.
func (p *printer) under(b *core.Block, heading ...string) {
	p.line(heading...)
	p.indent++
	for _, step := range b.Steps {
		if rec, ok := step.Value.(*core.Rec); ok {
			p.rec(rec)
		} else {
			p.expr(p.atom(step.Var)+" = ", step.Value)
		}
	}
	p.expr("", b.Last)
	p.indent--
}

func (p *printer) rec(rec *core.Rec) {
	keyword := "rec "
	for _, binding := range rec.Bindings {
		p.expr(keyword+p.atom(binding.Var)+" = ", binding.Value)
		keyword = "and "
	}
}

var closureKinds = [...]string{
	core.Function: "function", core.Shared: "lazy", core.ByName: "by-name", core.Explicit: "thunk", core.Guarded: "guarded",
}

// expr prints e, with lead at the start of its first line.
func (p *printer) expr(lead string, e core.Expr) {
	switch e := e.(type) {
	case *core.Operation:
		p.line(lead + p.operation(e))
	case *core.Closure:
		p.under(e.Body, lead+p.closure(e))
	case *core.If:
		p.expr(lead+"if ", e.Test)
		p.under(e.Then, "then")
		p.under(e.Else, "else")
	case *core.Match:
		p.under(e.Then, lead+"match", p.atom(e.Subject), "with", p.pattern(e))
		p.under(e.Else, "else")
	case *core.Join:
		p.under(e.Body, lead+"join")
		for _, label := range e.Labels {
			p.under(label.Body, p.applied("label "+p.atom(label.Name), core.Atoms(label.Params)))
		}
	case *core.Jump:
		p.line(p.applied(lead+"jump "+p.atom(e.Label), e.Args))
	case *core.Try:
		p.under(e.Body.Body, lead+"try")
		p.under(e.Handler, "catch", p.atom(e.Raised))
	}
}

func (p *printer) closure(c *core.Closure) string {
	text := p.applied(closureKinds[c.Kind], core.Atoms(c.Params))
	for _, i := range c.Strict {
		text += ", forcing " + p.atom(c.Params[i])
	}
	return text
}

func (p *printer) pattern(m *core.Match) string {
	if m.Constructor == nil {
		return p.atom(m.Literal)
	}
	return p.applied(m.Constructor.Name, core.Atoms(m.Fields))
}

func (p *printer) operation(o *core.Operation) string {
	name := o.Op.String()
	switch o.Op {
	case bytecode.Construct:
		name = o.Constructor.Name
	case bytecode.Record:
		name = "{" + strings.Join(*o.Keys, ", ") + "}"
	case bytecode.Compute:
		name += " " + bytecode.Primitive(o.Number).Info().Name
	case bytecode.Host, bytecode.Callcc, bytecode.Shift, bytecode.Shift0:
		name += fmt.Sprintf("#%d", o.Number)
	}
	text := p.applied(name, o.Args)
	if o.Site != nil && o.Site.Caller != nil {
		text += "  -- in " + o.Site.Function
		for site := o.Site.Caller; site != nil; site = site.Caller {
			text += ", from " + site.Function
		}
	}
	return text
}

func (p *printer) applied(head string, atoms []core.Atom) string {
	for _, a := range atoms {
		head += " " + p.atom(a)
	}
	return head
}

func (p *printer) atom(a core.Atom) string {
	switch a := a.(type) {
	case core.Var:
		if p.names[a] == "" {
			p.names[a] = "v" + strconv.Itoa(len(p.names)+1)
		}
		return p.names[a]
	case *core.Global:
		return a.Value.Site.Function
	case core.Float:
		return fmt.Sprintf("%#g", math.Float64frombits(uint64(a)))
	case core.String:
		return strconv.Quote(string(a))
	case *core.Data:
		if len(a.Fields) == 0 {
			return a.Constructor.Name
		}
		return "(" + p.applied(a.Constructor.Name, a.Fields) + ")"
	}
	return fmt.Sprint(a)
}
