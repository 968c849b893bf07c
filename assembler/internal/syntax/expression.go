package syntax

import (
	"math"
	"math/big"
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

// flatReach is the most parameters or arguments that parentheses between them are seen through for.
// It keeps absurdly deep nests linear; only the order in which their arguments are forced could tell.
const flatReach = 4096

func lambda(at source.Pos, parameters []Name, body Expr) Expr {
	if len(parameters) == 0 {
		return body
	}
	if inner, ok := body.(*Lambda); ok && len(inner.Parameters) < flatReach {
		inner.Pos = at
		inner.prepend(parameters)
		return inner
	}
	return &Lambda{At: At{at}, Parameters: parameters, Body: body}
}

// prepend adds parameters at the front. It keeps room there, so that a nest of λs is not copied at each level.
func (l *Lambda) prepend(parameters []Name) {
	n := len(parameters) + len(l.Parameters)
	if len(l.room) < n {
		l.room = append(make([]Name, n+len(parameters), 2*n), l.Parameters...)
	}
	l.Parameters = l.room[len(l.room)-n:]
	copy(l.Parameters, parameters)
}

func apply(at source.Pos, head Expr, arguments ...Expr) Expr {
	if len(arguments) == 0 {
		return head
	}
	if inner, ok := head.(*Application); ok {
		inner.Arguments = append(inner.Arguments, arguments...)
		return inner
	}
	return &Application{At{at}, head, arguments}
}

func cons(at source.Pos, head, tail Expr) Expr {
	return apply(at, &Constructor{At: At{at}, Name: core.Cons.Name}, head, tail)
}

func (p *parser) expression() Expr { return nested(p, (*parser).sequence) }

func (p *parser) sequence() Expr {
	first := p.step()
	name := Name{p.token.Pos, "_"}
	if p.skip("to") {
		name = p.variable()
		p.expect(".")
	} else if !p.skip(";") {
		return first
	}
	return &Case{At{name.Pos}, first, []Clause{{Pattern: &Pattern{Name: name}, Body: p.expression()}}}
}

var (
	captures = map[string]bytecode.Op{"callcc": bytecode.Callcc, "shift": bytecode.Shift, "shift0": bytecode.Shift0}
	marks    = map[string]bytecode.Op{
		"thunk": bytecode.Thunk, "lazy": bytecode.Lazy, "force": bytecode.Force, "return": bytecode.Return, "reset": bytecode.Reset,
	}
)

func (p *parser) step() Expr { return p.operators(0) }

// binder parses the forms that reach as far right as they can, or returns nil.
func (p *parser) binder() Expr {
	switch at := (At{p.token.Pos}); {
	case p.skip(`\`):
		parameters := append([]Name{p.variable()}, p.variables()...)
		p.expect(".")
		return lambda(at.Pos, parameters, p.expression())
	case p.skip("let"):
		return p.let(at)
	case p.skip("if"):
		return p.conditional(at)
	case p.skip("strategy"):
		strategy := p.strategy()
		p.expect("in")
		return &Block{at, strategy, p.expression()}
	case captures[p.token.Text] != 0:
		p.mayRerun = true
		op, name := captures[p.advance().Text], p.variable()
		p.expect(".")
		return &Capture{at, op, name, p.expression()}
	}
	return nil
}

func (p *parser) conditional(at At) Expr {
	e := &If{At: at, Test: p.expression()}
	p.expect("then")
	e.Then = p.expression()
	p.expect("else")
	e.Else = nested(p, (*parser).step)
	if rest := map[string]string{";": "; d", "to": " to x. d"}[p.token.Text]; rest != "" {
		p.Fail(p.token.Pos, "this %s could belong to the whole if or to its else branch; write (if a then b else c)%s or if a then b else (c%[2]s)",
			p.token.Text, rest)
	}
	return e
}

func (p *parser) let(at At) Expr {
	if p.skip("rec") {
		e := &LetRec{At: at}
		for len(e.Bindings) == 0 || p.skip("and") {
			e.Bindings = append(e.Bindings, p.binding(p.variable()))
		}
		p.expect("in")
		e.Body = p.expression()
		return e
	}
	if ahead := p.lexer; p.token.kind == variableToken && ahead.next().Text != "::" {
		binding := p.binding(p.advance())
		p.expect("in")
		return &Let{at, binding, p.expression()}
	}
	pattern := p.pattern()
	p.expect("=")
	subject := p.expression()
	p.expect("in")
	return &Case{at, subject, []Clause{{Pattern: pattern, Body: p.expression()}}}
}

type operator struct {
	level int
	op    bytecode.Op
}

const (
	comparisonLevel = 3
	sumLevel        = 5 // this and the levels above it group to the left
)

var operators = map[string]operator{
	"||": {level: 1}, "&&": {level: 2},
	"==": {3, bytecode.IfEqual}, "!=": {3, bytecode.IfUnequal}, "<": {3, bytecode.IfLess},
	"<=": {3, bytecode.IfAtMost}, ">": {3, bytecode.IfGreater}, ">=": {3, bytecode.IfAtLeast},
	"::": {level: 4}, "++": {4, bytecode.Compute},
	"+": {5, bytecode.Add}, "-": {5, bytecode.Subtract},
	"*": {6, bytecode.Multiply}, "/": {6, bytecode.Divide}, "%": {6, bytecode.Remainder},
}

// operators parses operands joined by operators above a level.
func (p *parser) operators(above int) Expr {
	left := p.unary()
	for o := operators[p.token.Text]; o.level > above; o = operators[p.token.Text] {
		symbol, tighter := p.advance(), o.level-1
		if o.level >= sumLevel || o.level == comparisonLevel {
			tighter++
		}
		right := nested(p, func(p *parser) Expr { return p.operators(tighter) })
		switch at := (At{symbol.Pos}); symbol.Text {
		case "||":
			left = &If{at, left, &Literal{at, core.True}, right}
		case "&&":
			left = &If{at, left, right, &Literal{at, core.False}}
		case "::":
			left = cons(at.Pos, left, right)
		default:
			left = &Operator{at, o.op, left, right}
		}
		if o.level == comparisonLevel && operators[p.token.Text].level == comparisonLevel {
			p.Fail(p.token.Pos, "comparisons do not chain; join them with &&")
		}
	}
	return left
}

// negate returns minus a literal, or nil if it is not a number.
func negate(a core.Atom) core.Atom {
	switch n := a.(type) {
	case core.Int:
		return core.Integer(new(big.Int).Neg(big.NewInt(int64(n))))
	case core.Big:
		shared := new(big.Int).SetBits(n.Bits()) // so that a run of minus signs copies no digits
		if n.Sign() > 0 {
			shared.Neg(shared)
		}
		return core.Integer(shared)
	case core.Float:
		return core.Float(math.Float64bits(-math.Float64frombits(uint64(n))))
	}
	return nil
}

func (p *parser) unary() Expr {
	at := At{p.token.Pos}
	if e := p.binder(); e != nil {
		return e
	}
	switch {
	case p.skip("-"):
		operand := nested(p, (*parser).unary)
		if literal, ok := operand.(*Literal); ok && negate(literal.Value) != nil {
			return &Literal{at, negate(literal.Value)}
		}
		return &Operator{at, bytecode.Multiply, &Literal{at, core.Int(-1)}, operand}
	case p.skip("case"):
		subject := p.expression()
		p.expect("of")
		return &Case{at, subject, p.clauses()}
	case p.skip("try"):
		body := p.expression()
		p.expect("catch")
		return &Try{at, body, p.clauses()}
	}
	op, marked := marks[p.token.Text]
	if marked {
		p.mayRerun = p.mayRerun || op == bytecode.Thunk
		p.advance()
	}
	head := p.atom()
	if marked && op != bytecode.Return {
		head = &Mark{at, op, head}
	}
	var arguments []Expr
	for p.atAtom() {
		arguments = append(arguments, p.atom())
	}
	if p.at(`\`) || p.at("thunk") || p.at("lazy") || p.at("force") {
		p.Fail(p.token.Pos, "an argument that starts with %s needs parentheses", p.token.Text)
	}
	return apply(at.Pos, head, arguments...)
}

func (p *parser) clauses() (clauses []Clause) {
	p.skip("|")
	for len(clauses) == 0 || p.skip("|") {
		clause := Clause{Pattern: p.pattern()}
		if p.skip("if") {
			clause.Guard = p.expression()
		}
		p.expect("->")
		clause.Body = p.expression()
		clauses = append(clauses, clause)
	}
	if !p.skip("end") {
		p.expected("| or end")
	}
	return clauses
}

func (p *parser) atAtom() bool {
	return p.token.kind == variableToken || p.token.kind == constructorToken || p.token.kind == literalToken ||
		p.at("(") || p.at("[") || p.at("{")
}

func (p *parser) atom() Expr {
	var e Expr
	switch at := (At{p.token.Pos}); {
	case p.token.kind == variableToken:
		e = &Variable{at, p.advance().Text}
	case p.token.kind == constructorToken:
		e = &Constructor{At: at, Name: p.advance().Text}
	case p.token.kind == literalToken:
		e = &Literal{at, p.token.value}
		p.advance()
	case p.skip("("):
		items := commas(p, (*parser).sequence, ")")
		if p.limitFields(at.Pos, len(items)); len(items) == 1 {
			e = items[0]
		} else {
			e = apply(at.Pos, &Constructor{at, "()", len(items)}, items...)
		}
	case p.skip("["):
		e = &Literal{at, core.Nil}
		for _, item := range slices.Backward(commas(p, (*parser).sequence, "]")) {
			p.File.Meter.Spend(budget.Token)
			e = cons(Position(item), item, e)
		}
	case p.skip("{"):
		e = p.record(at)
	default:
		p.expected("an expression")
	}
	for p.skip(".") {
		field := p.fieldName()
		e = &Selection{At{field.Pos}, e, field.Text}
	}
	return e
}

func (p *parser) atWord() bool {
	return p.token.kind == variableToken || p.token.kind == keywordToken || p.token.kind == constructorToken
}

func (p *parser) fieldName() Name {
	if !p.atWord() {
		p.expected("a field's name")
	}
	return p.advance()
}

func (p *parser) record(at At) Expr {
	// A field starts with a word, any parameters and =. Anything else is the record to copy.
	isField := p.atWord()
	for ahead := p.lexer; isField; {
		if t := ahead.next(); t.kind != variableToken {
			isField = t.Text == "=" || t.Text == "," || t.Text == "}"
			break
		}
	}
	if ahead := p.lexer; p.at("let") && ahead.next().Text != "=" {
		isField = false
	}
	e := &Record{At: at}
	if !isField && !p.at("}") {
		e.Base = p.expression()
		p.expect("|")
	}
	e.Fields = commas(p, func(p *parser) Binding { return p.binding(p.fieldName()) }, "}")
	p.limitFields(at.Pos, len(e.Fields))
	return e
}
