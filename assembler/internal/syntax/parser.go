package syntax

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

type parser struct {
	lexer
	token    token
	taken    token      // the one before
	start    source.Pos // of the current declaration
	tokens   int
	mayRerun bool
	stack    deep.Stack
}

// Parse reads a file of declarations.
func Parse(text *source.File) (file *File, err error) {
	defer source.Recover(&err)
	p := &parser{lexer: lexer{text.Scan()}}
	defer p.explain()
	p.advance()
	file = &File{File: text}
	for p.token.kind != endToken {
		p.declaration(file)
	}
	file.MayRerun = p.mayRerun
	return file, nil
}

// ParseExpression reads an expression, as a file in which it is main. Text that starts as a file does is read as one.
func ParseExpression(text *source.File) (file *File, err error) {
	defer source.Recover(&err)
	p := &parser{lexer: lexer{text.Scan()}}
	defer p.explain()
	p.advance()
	if p.atDeclaration() {
		return Parse(text)
	}
	name := Name{p.token.Pos, "main"}
	main := Binding{name, p.expression()}
	if p.token.kind != endToken {
		p.expected("the end of the expression")
	}
	return &File{File: text, Definitions: []Binding{main}, Expression: true, MayRerun: p.mayRerun}, nil
}

// explain adds help to a fault that is on its way out.
func (p *parser) explain() {
	reason := recover()
	if fault, ok := reason.(*source.Error); ok {
		advise(fault, p.File, p.start)
	}
	if reason != nil {
		panic(reason)
	}
}

func (p *parser) atDeclaration() bool {
	if p.at("strategy") {
		ahead := p.lexer
		ahead.next()
		return ahead.next().Text != "in"
	}
	return p.at("def") || p.at("data") || p.at("import") || p.at("extern")
}

func (p *parser) advance() Name {
	p.taken = p.token
	if p.tokens++; p.tokens > MaxTokens {
		p.Fail(p.token.Pos, "the file has more than the limit of %d tokens", MaxTokens)
	}
	p.token = p.next()
	return p.taken.Name
}

// at reports whether the next token is a given keyword or symbol.
func (p *parser) at(text string) bool { return p.token.Text == text }

func (p *parser) skip(text string) bool {
	if !p.at(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text string) {
	if !p.skip(text) {
		p.expected(text)
	}
}

func (p *parser) expected(what string) {
	found := "found " + source.Abbreviate(p.token.Text)
	switch p.token.kind {
	case endToken:
		found = "but the text ends here"
	case keywordToken:
		found = "found the keyword " + p.token.Text
	}
	err := p.File.Errorf(p.token.Pos, "expected %s, %s", what, found)
	err.Incomplete, err.Help = p.token.kind == endToken, p.guess(what)
	panic(err)
}

const aDeclaration = "def, data, import, extern or strategy"

// guess returns the usual cause of not finding what was expected, or nothing.
func (p *parser) guess(expected string) string {
	startsLine := p.token.Line > p.taken.Line
	startsStatement := p.at("let") || p.at("if") || p.at("case") || p.at("try") || p.at("return")
	switch {
	case expected == aDeclaration && (p.token.Column == 1 || p.taken.Text == ""):
		return "a file holds only declarations: " + onDefinitions + ", and what is to run goes in def main = body"
	case expected == "in":
		return onLocals
	case expected == "then" && p.at("="):
		return "equality is written =="
	case expected == "->" && (p.at("|") || p.at("when")):
		return "a clause has one pattern, and its guard starts with if: pattern if test -> result"
	case expected == aDeclaration && p.at("in"):
		return "no let is open here; to look for an item, write elem x list"
	case expected == "then" || expected == "else" || expected == aDeclaration && (p.at("end") || p.at("if") && !startsLine):
		return onIfs
	case startsStatement && startsLine:
		return "a ; may be missing at the end of the line before"
	case expected == "of" || expected == "->" || expected == "| or end":
		return "clauses are parted by | and closed by end: " + onCases
	case expected == "catch":
		return onHandlers
	case expected == aDeclaration && p.at("="):
		return onDefinitions + ", " + onLocals + ", and equality is =="
	}
	return ""
}

func (p *parser) take(kind tokenKind, what string) Name {
	if p.token.kind != kind {
		p.expected(what)
	}
	return p.advance()
}

func (p *parser) variable() Name { return p.take(variableToken, "a variable") }

func (p *parser) variables() (names []Name) {
	for p.token.kind == variableToken {
		names = append(names, p.advance())
	}
	return names
}

// nested parses a part one level further in.
func nested[T any](p *parser, part func(*parser) T) T {
	if p.stack.Depth() >= MaxDepth {
		p.Fail(p.token.Pos, "the source is nested more deeply than the limit of %d", MaxDepth)
	}
	return deep.Call(&p.stack, part, p)
}

// commas parses items up to a closing bracket.
func commas[T any](p *parser, item func(*parser) T, closing string) (items []T) {
	for !p.skip(closing) {
		items = append(items, nested(p, item))
		if !p.skip(",") && !p.at(closing) {
			p.expected(", or " + closing)
		}
	}
	return items
}

func (p *parser) limitFields(at source.Pos, n int) {
	if n > bytecode.MaxFields {
		p.Fail(at, "this has more than the limit of %d fields", bytecode.MaxFields)
	}
}

func (p *parser) declaration(file *File) {
	outer := p.start
	p.start = p.token.Pos
	switch at := p.token.Pos; {
	case p.skip("def"):
		file.Definitions = append(file.Definitions, p.binding(p.variable()))
	case p.skip("data"):
		p.take(constructorToken, "the type's name, with a capital")
		p.expect("=")
		p.skip("|")
		for rank := 0; rank == 0 || p.skip("|"); rank++ {
			name := p.take(constructorToken, "a constructor")
			c := core.Constructor{Name: name.Text, Fields: len(p.variables()), Rank: rank}
			p.limitFields(name.Pos, c.Fields)
			file.Constructors = append(file.Constructors, Declaration{name.Pos, c})
		}
	case p.skip("import"):
		path, ok := p.token.value.(core.String)
		if !ok {
			p.expected("a file's name in quotes")
		}
		file.Imports = append(file.Imports, Name{p.advance().Pos, string(path)})
	case p.skip("extern"):
		extern := Extern{p.variable(), len(p.variables())}
		if extern.Parameters > bytecode.MaxArguments {
			p.Fail(at, "an extern can have at most %d parameters", bytecode.MaxArguments)
		}
		file.Externs = append(file.Externs, extern)
	case p.skip("strategy"):
		if file.Strategy != 0 {
			p.Fail(at, "the file already has a strategy line")
		}
		file.Strategy = p.strategy()
	default:
		p.start = outer // which may have been meant to go on
		p.expected(aDeclaration)
	}
}

func (p *parser) strategy() core.Strategy {
	s := core.StrategyNamed(p.token.Text)
	if s == 0 && p.token.kind != endToken {
		p.Fail(p.token.Pos, "the strategy must be cbpv, value, name or need%s", source.Suggest(p.token.Text, slices.Values(core.StrategyNames)))
	}
	p.take(variableToken, "a strategy")
	p.mayRerun = p.mayRerun || s == core.Name
	return s
}

// binding parses what follows a bound name.
func (p *parser) binding(name Name) Binding {
	parameters := p.parameters()
	p.expect("=")
	return Binding{name, p.function(name.Pos, parameters, p.expression())}
}
