package disciplines

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// fromLambda gives the encodings of sections 2 and 3. They need disciplines only, so any λ-term has them.
func fromLambda() (translations []kit.Translation) {
	for _, strategy := range []string{"need", "name", "value"} {
		for _, target := range []*language{functional, dual} {
			translations = append(translations, kit.Translation{
				From: "lambda", To: target.Name, Strategy: strategy,
				Compute: func(_, _ *kit.Calculus, t *kit.Term) (*kit.Term, error) {
					p := &program{language: functional, signature: functional.core}
					p.body = embedding{p, strategy, kit.NewSupply(t), map[kit.Name]kit.Name{}}.term(t)
					if target.isDual {
						p = p.toDual()
					}
					return p.term(), nil
				},
			})
		}
	}
	return translations
}

type embedding struct {
	*program
	strategy string
	supply   *kit.Supply
	respelt  map[kit.Name]kit.Name
}

// variable respells a name that would read as a constructor or a wildcard.
func (e embedding) variable(x kit.Name) kit.Name {
	if !isCapitalised(x.Text) && x.Text != wildcard {
		return x
	}
	if _, done := e.respelt[x]; !done {
		e.respelt[x] = e.supply.Fresh(kit.Name{Kind: x.Kind, Text: "_" + x.Text})
	}
	return e.respelt[x]
}

func (e embedding) term(t *kit.Term) *kit.Term {
	s := string(byValue)
	switch e.strategy {
	case "name":
		s = string(byName)
	case "need":
		s = string(byNeed)
	}
	isBoxed, isShifted := e.strategy != "value", e.strategy != "name"
	switch {
	case t.Is("variable"):
		return e.use(e.variable(nameOf(t)))
	case t.Is("apply"):
		function, argument := e.term(t.Args[0]), e.term(t.Args[1])
		if isBoxed {
			argument = e.form("box"+s, argument)
		}
		if isShifted {
			return e.observe(e.observe(e.observe(function, "enter"+s), "call", argument), "eval"+s)
		}
		return e.observe(function, "call", argument)
	}
	parameter, body := e.bare(e.variable(nameOf(t))), e.term(t.Args[1])
	if isShifted {
		body = e.only(nil, e.primitive("eval"+s), body)
	}
	if isBoxed {
		y := fresh(e.supply, producer)
		parameter, body = e.bare(y), e.only(e.use(y), e.primitive("box"+s, parameter), body)
	}
	if body = e.only(nil, e.primitive("call", parameter), body); isShifted {
		return e.only(nil, e.primitive("enter"+s), body)
	}
	return body
}
