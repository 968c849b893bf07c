package syntax

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

func built(at source.Pos, constructor string, parts ...*Pattern) *Pattern {
	return &Pattern{Name: Name{at, constructor}, Constructor: true, Parts: parts}
}

func (p *parser) pattern() *Pattern {
	var left *Pattern
	switch {
	case p.token.kind == constructorToken:
		for left = p.simplePattern(); p.atAtom(); {
			left.Parts = append(left.Parts, p.simplePattern())
		}
	case p.skip("-"):
		if negate(p.token.value) == nil {
			p.expected("a number")
		}
		left = p.simplePattern()
		left.Literal = negate(left.Literal)
	default:
		left = p.simplePattern()
	}
	if at := p.token.Pos; p.skip("::") {
		return built(at, core.Cons.Name, left, nested(p, (*parser).pattern))
	}
	return left
}

func (p *parser) simplePattern() *Pattern {
	switch t := p.token; {
	case t.kind == variableToken || t.kind == constructorToken || t.kind == literalToken:
		return &Pattern{Name: p.advance(), Constructor: t.kind == constructorToken, Literal: t.value}
	case p.skip("("):
		parts := commas(p, (*parser).pattern, ")")
		if p.limitFields(t.Pos, len(parts)); len(parts) == 1 {
			return parts[0]
		}
		return built(t.Pos, "()", parts...)
	case p.skip("["):
		list := built(t.Pos, core.Nil.Constructor.Name)
		for _, item := range slices.Backward(commas(p, (*parser).pattern, "]")) {
			p.File.Meter.Spend(budget.Token)
			list = built(item.Pos, core.Cons.Name, item, list)
		}
		return list
	}
	p.expected("a pattern")
	return nil
}
