package lambda

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

// Parse reads a file that holds one term. With closed set, a free variable is an error.
func Parse(file *source.File, closed bool) (Term, error) { return parse(file.Scan(), closed) }

// ParseLines reads a term from each line that is more than white space and comment.
func ParseLines(file *source.File) ([]Term, error) {
	var terms []Term
	number := int32(0)
	for line := range strings.Lines(file.Text) {
		number++
		scanner := source.Scanner{File: file, Rest: line, Pos: source.Pos{Line: number, Column: 1}}
		if scanner.SkipBlank(); scanner.Rest == "" {
			continue
		}
		term, err := parse(scanner, false)
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	return terms, nil
}

type parser struct {
	source.Scanner
	token     string // empty at the end
	at        source.Pos
	scope     map[string]*Variable
	closed    bool
	nodes     int
	variables int32
	stack     deep.Stack
}

func parse(scanner source.Scanner, closed bool) (term Term, err error) {
	defer source.Recover(&err)
	p := &parser{Scanner: scanner, scope: map[string]*Variable{}, closed: closed}
	p.advance()
	if term = p.term(); p.token != "" {
		p.expected("the end of the term")
	}
	return term, nil
}

func isNamePart(r rune) bool { return r != 'λ' && source.IsNamePart(r) }

func (p *parser) advance() {
	end := p.Pos
	p.SkipBlank()
	switch p.at = p.Pos; {
	case p.Rest == "":
		p.token, p.at = "", end
	case p.Peek() == 'λ':
		p.Take(len("λ"))
		p.token = `\`
	case strings.ContainsRune(`\.()=;`, p.Peek()):
		p.token = p.Take(1)
	case isNamePart(p.Peek()):
		p.token = p.TakeName(isNamePart)
	default:
		p.Fail(p.at, "%s", source.Unexpected(p.Peek()))
	}
}

func (p *parser) skip(token string) bool {
	if p.token != token {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expected(what string) {
	if p.token == "" {
		err := p.File.Errorf(p.at, "expected %s, but the term ends here", what)
		err.Incomplete = true
		panic(err)
	}
	p.Fail(p.at, "expected %s, found %s", what, source.Abbreviate(p.token))
}

func (p *parser) atName() bool {
	return p.token != "" && p.token != "let" && p.token != "in" && !strings.Contains(`\.()=;`, p.token[:1])
}

func (p *parser) count() {
	if p.nodes++; p.nodes > MaxNodes {
		p.Fail(p.at, "the term has more than the limit of %d variables, λs and applications", MaxNodes)
	}
}

func (p *parser) newVariable(name string) *Variable {
	p.variables++
	return &Variable{Name: name, Index: p.variables - 1}
}

// bind reads a binder and brings it into scope. It returns what that hides.
func (p *parser) bind() (variable, hidden *Variable) {
	if !p.atName() {
		p.expected("a name")
	}
	p.count()
	variable, hidden = p.newVariable(p.token), p.scope[p.token]
	p.scope[p.token] = variable
	p.advance()
	return variable, hidden
}

func (p *parser) nested(part func(*parser) Term) Term {
	if p.stack.Depth() >= MaxDepth {
		p.Fail(p.at, "the term is nested more deeply than the limit of %d", MaxDepth)
	}
	return deep.Call(&p.stack, part, p)
}

func (p *parser) term() Term {
	var term Term
	for {
		var next Term
		line := p.at.Line
		switch {
		case p.skip(`\`):
			next = p.nested((*parser).lambda)
		case p.skip("let"):
			next = p.nested((*parser).let)
		case p.skip("("):
			if next = p.nested((*parser).term); !p.skip(")") {
				p.expected(")")
			}
		case p.atName():
			next = p.variable()
		case term == nil:
			p.expected("a term")
		default:
			return term
		}
		if term != nil {
			p.count()
			next = &Application{term, next, line}
		}
		term = next
	}
}

func (p *parser) variable() *Variable {
	p.count()
	v := p.scope[p.token]
	if v == nil && p.closed {
		p.Fail(p.at, "%s is not defined, and a program with input and output must be closed%s",
			source.Abbreviate(p.token), source.Suggest(p.token, p.visible))
	}
	if v == nil {
		v = p.newVariable(p.token)
		v.Free, p.scope[p.token] = true, v
	}
	v.Uses++
	p.advance()
	return v
}

func (p *parser) visible(yield func(string) bool) {
	for name, v := range p.scope {
		if v != nil && !yield(name) {
			return
		}
	}
}

func (p *parser) lambda() Term {
	// In \x y. x the names up to the dot are all binders; in \f f f there is no dot, and only the first is.
	ahead, names := *p, 0
	for ; ahead.atName(); ahead.advance() {
		names++
	}
	if ahead.token != "." {
		names = 1
	}
	bound := make([][2]*Variable, max(names, 1))
	for i := range bound {
		bound[i][0], bound[i][1] = p.bind()
	}
	p.skip(".")
	term := p.term()
	for i := len(bound) - 1; i >= 0; i-- {
		term = &Lambda{bound[i][0], term}
		p.scope[bound[i][0].Name] = bound[i][1]
	}
	return term
}

func (p *parser) let() Term {
	let := &Let{Line: p.at.Line}
	name, hidden := p.bind()
	if !p.skip("=") {
		p.expected("=")
	}
	let.Name, let.Value = name, p.term()
	let.Recursive = name.Uses > 0
	switch more := p.skip(";"); {
	case p.skip("in"):
		let.Body = p.term()
	case more:
		let.Body = p.nested((*parser).let)
	default:
		p.expected("; or in")
	}
	p.scope[name.Name] = hidden
	return let
}
