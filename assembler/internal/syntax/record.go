package syntax

import "github.com/fjam-vm/fjam/internal/core"

func (p *parser) atFieldName() bool {
	_, isString := p.token.value.(core.String)
	return isString || p.token.kind == variableToken || p.token.kind == keywordToken || p.token.kind == constructorToken
}

func (p *parser) fieldName() Name {
	if !p.atFieldName() {
		p.expected("a field's name")
	}
	if text, ok := p.token.value.(core.String); ok {
		return Name{p.advance().Pos, string(text)}
	}
	return p.advance()
}

// atField reports whether a name, any parameters and = come next. Anything else is the record to copy.
func (p *parser) atField() bool {
	if !p.atFieldName() {
		return false
	}
	ahead := p.lexer
	if p.at("let") {
		return ahead.next().Text == "="
	}
	for depth := 0; ; {
		switch t := ahead.next(); {
		case t.Text == "(" || t.Text == "[":
			depth++
		case t.Text == ")" || t.Text == "]":
			depth--
		case t.Text == "{" || t.kind == endToken: // no pattern holds a record, so nothing is looked ahead at twice
			return false
		case depth <= 0 && t.kind != variableToken:
			return t.Text == "=" || t.Text == "," || t.Text == "}"
		}
	}
}

func (p *parser) record(at At) Expr {
	e := &Record{At: at}
	if !p.atField() && !p.at("}") {
		e.Base = p.expression()
		p.expect("|")
	}
	e.Fields = commas(p, func(p *parser) Binding { return p.binding(p.fieldName()) }, "}")
	p.limitFields(at.Pos, len(e.Fields))
	return e
}
