package syntax

import (
	"fmt"
	"iter"
	"slices"

	"github.com/fjam-vm/fjam/internal/source"
)

// parameters parses any number of variables, and of patterns in parentheses or brackets.
func (p *parser) parameters() (parameters []*Pattern) {
	for p.atParameter() {
		parameters = append(parameters, p.simplePattern())
	}
	return parameters
}

func (p *parser) atParameter() bool { return p.token.kind == variableToken || p.at("(") || p.at("[") }

func (p *parser) parameter() *Pattern {
	if !p.atParameter() {
		p.expected("a variable")
	}
	return p.simplePattern()
}

// function makes a λ. Its patterns are matched from left to right, once it has all of its arguments.
func (p *parser) function(at source.Pos, parameters []*Pattern, body Expr) Expr {
	names := make([]Name, len(parameters))
	for i, parameter := range slices.Backward(parameters) {
		names[i] = parameter.Name
		if !parameter.IsVariable() {
			names[i].Text = fmt.Sprintf("(pattern %d)", i+1) // which source cannot mention
			here := At{parameter.Pos}
			body = &Case{here, &Variable{here, names[i].Text}, []Clause{{Pattern: parameter, Body: body}}}
		}
	}
	if slices.ContainsFunc(parameters, func(parameter *Pattern) bool { return !parameter.IsVariable() }) {
		p.refuseRepeats(parameters)
	}
	return lambda(at, names, body)
}

func (p *parser) refuseRepeats(parameters []*Pattern) {
	seen := map[string]bool{}
	for _, parameter := range parameters {
		for part := range parameter.All() {
			if part.IsVariable() && part.Text != "_" {
				if seen[part.Text] {
					p.Fail(part.Pos, "%s appears twice in these parameters", source.Abbreviate(part.Text))
				}
				seen[part.Text] = true
			}
		}
	}
}

// IsVariable reports whether a pattern matches anything.
func (p *Pattern) IsVariable() bool { return !p.Constructor && p.Literal == nil }

// All yields a pattern and its parts, parents first and from left to right.
func (p *Pattern) All() iter.Seq[*Pattern] {
	return func(yield func(*Pattern) bool) {
		for todo := []*Pattern{p}; len(todo) > 0; {
			next := todo[len(todo)-1]
			if !yield(next) {
				return
			}
			todo = todo[:len(todo)-1]
			for _, part := range slices.Backward(next.Parts) {
				todo = append(todo, part)
			}
		}
	}
}
