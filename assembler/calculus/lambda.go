package calculus

import (
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
	"github.com/fjam-vm/fjam/internal/lambda"
	"github.com/fjam-vm/fjam/internal/source"
)

// ParseLambda reads a .lam file as a term of the calculus "lambda", ready to be translated.
func ParseLambda(name string, data []byte) (_ Term, err error) {
	text, err := source.Decode(name, data)
	if err != nil {
		return Term{}, err
	}
	parsed, err := lambda.Parse(text, false)
	if err != nil {
		return Term{}, err
	}
	home := &calculi.Home{Calculus: pure.Lambda, File: text}
	defer home.Explain(&err)
	defer kit.Recover(&err)
	return Term{pure.Lambda.Respell(fromLambda(parsed, 0)), home}, nil
}

func fromLambda(t lambda.Term, depth int) *kit.Term {
	if depth++; depth > kit.MaxDepth {
		panic(&kit.LimitError{Message: fmt.Sprintf("the term is nested more than %d deep", kit.MaxDepth)})
	}
	c := pure.Lambda
	name := func(v *lambda.Variable) *kit.Term { return kit.Name{Kind: kit.Variable, Text: v.Name}.Term() }
	switch t := t.(type) {
	case *lambda.Lambda:
		return c.Form("lambda").New(name(t.Parameter), fromLambda(t.Body, depth))
	case *lambda.Application:
		return c.Form("apply").New(fromLambda(t.Function, depth), fromLambda(t.Argument, depth))
	case *lambda.Let:
		value := fromLambda(t.Value, depth)
		if t.Recursive {
			value = c.Form("recursion").New(name(t.Name), value)
		}
		return c.Build("(λx.t) u", name(t.Name), fromLambda(t.Body, depth), value)
	}
	return c.Form("variable").New(name(t.(*lambda.Variable)))
}
