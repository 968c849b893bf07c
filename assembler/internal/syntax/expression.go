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
	return &Application{At: At{at}, Head: head, Arguments: arguments}
}

func cons(at source.Pos, head, tail Expr) Expr {
	return apply(at, &Constructor{At: At{at}, Name: core.Cons.Name}, head, tail)
}

func (p *parser) expression() Expr { return nested(p, (*parser).sequence) }

func (p *parser) sequence() Expr { return p.sequenceFrom(p.step()) }

func (p *parser) sequenceFrom(first Expr) Expr {
	var result *Pattern
	switch {
	case p.skip("to"):
		result = p.parameter()
		p.expect(".")
	case p.at(";"):
		result = &Pattern{Name: Name{p.advance().Pos, "_"}}
	default:
		return first
	}
	return &Case{At{result.Pos}, first, []Clause{{Pattern: result, Body: p.expression()}}}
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
		parameters := append([]*Pattern{p.parameter()}, p.parameters()...)
		p.expect(".")
		return p.function(at.Pos, parameters, p.expression())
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
	pipeLevel       = 1 // which groups to the left
	comparisonLevel = 4
	sumLevel        = 6 // this and the levels above it group to the left
)

var operators = map[string]operator{
	"|>": {level: 1}, "||": {level: 2}, "&&": {level: 3},
	"==": {4, bytecode.IfEqual}, "!=": {4, bytecode.IfUnequal}, "<": {4, bytecode.IfLess},
	"<=": {4, bytecode.IfAtMost}, ">": {4, bytecode.IfGreater}, ">=": {4, bytecode.IfAtLeast},
	"::": {level: 5}, "++": {5, bytecode.Compute},
	"+": {6, bytecode.Add}, "-": {6, bytecode.Subtract},
	"*": {7, bytecode.Multiply}, "/": {7, bytecode.Divide}, "%": {7, bytecode.Remainder},
}

// operators parses operands joined by operators above a level.
func (p *parser) operators(above int) Expr {
	left := p.unary()
	for o := operators[p.token.Text]; o.level > above; o = operators[p.token.Text] {
		symbol, tighter := p.advance(), o.level-1
		if o.level >= sumLevel || o.level == comparisonLevel || o.level == pipeLevel {
			tighter++
		}
		right := nested(p, func(p *parser) Expr { return p.operators(tighter) })
		left = operate(symbol, left, right)
		if o.level == comparisonLevel && operators[p.token.Text].level == comparisonLevel {
			p.Fail(p.token.Pos, "comparisons do not chain; join them with &&")
		}
	}
	return left
}

func operate(symbol Name, left, right Expr) Expr {
	at := At{symbol.Pos}
	switch symbol.Text {
	case "|>":
		return apply(Position(right), right, left)
	case "||":
		return &If{at, left, &Literal{at, core.True}, right}
	case "&&":
		return &If{at, left, right, &Literal{at, core.False}}
	case "::":
		return cons(at.Pos, left, right)
	}
	return &Operator{at, operators[symbol.Text].op, left, right}
}

// atLoneOperator reports whether an operator comes next, and then a closing parenthesis.
func (p *parser) atLoneOperator() bool {
	ahead := p.lexer
	return operators[p.token.Text].level > 0 && ahead.next().Text == ")"
}

// operatorFunction parses the rest of (+), which means \left right. left + right.
func (p *parser) operatorFunction() Expr {
	symbol := p.advance()
	p.expect(")")
	at := At{symbol.Pos}
	body := operate(symbol, &Variable{at, "left"}, &Variable{at, "right"})
	return lambda(at.Pos, []Name{{at.Pos, "left"}, {at.Pos, "right"}}, body)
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
	tight := p.at("(") && p.token.Pos == p.taken.end()
	var arguments []Expr
	for p.atAtom() {
		arguments = append(arguments, p.atom())
	}
	if p.at(`\`) || p.at("thunk") || p.at("lazy") || p.at("force") {
		p.Fail(p.token.Pos, "an argument that starts with %s needs parentheses", p.token.Text)
	}
	e := apply(at.Pos, head, arguments...)
	if call, ok := e.(*Application); ok && tight {
		call.Tight = true
	}
	return e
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
		e = p.parenthesized(at)
	case p.skip("["):
		e = &Literal{at, core.Nil}
		for _, item := range slices.Backward(commas(p, (*parser).item, "]")) {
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

func (p *parser) parenthesized(at At) Expr {
	if p.atLoneOperator() {
		return p.operatorFunction()
	}
	items := commas(p, (*parser).sequence, ")")
	if p.limitFields(at.Pos, len(items)); len(items) == 1 {
		return items[0]
	}
	return apply(at.Pos, &Constructor{at, "()", len(items)}, items...)
}

// item parses one item of a list.
func (p *parser) item() Expr {
	alone := p.taken.Text == "["
	first := p.step()
	separator := p.token
	e := p.sequenceFrom(first)
	if separator.Text == ";" && looksLikeItems(first, e.(*Case).Clauses[0].Body, alone && p.at("]")) {
		p.File.Warnf(separator.Pos, "this ; throws away the value before it; a list's items are parted by commas")
	}
	return e
}

// looksLikeItems reports whether first; rest was surely meant as several items: first does nothing but make a value,
// or the two are all of a list and are alike.
func looksLikeItems(first, rest Expr, whole bool) bool {
	if more, ok := rest.(*Case); ok {
		rest = more.Subject
	}
	switch first := first.(type) {
	case *Literal, *Constructor, *Lambda, *Record, *Operator:
		return true
	case *Variable, *Selection:
		return whole
	case *Application:
		head, isCall := first.Head.(*Variable)
		if next, ok := rest.(*Application); ok && isCall && whole {
			nextHead, ok := next.Head.(*Variable)
			return ok && nextHead.Name == head.Name
		}
		_, builds := first.Head.(*Constructor)
		return builds
	}
	return false
}
