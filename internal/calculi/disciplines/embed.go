package disciplines

import (
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
)

// embeddings gives the encodings of sections 2 and 3. They need disciplines only, so any term has them.
func embeddings() (translations []kit.Translation) {
	for _, source := range []string{"lambda", "sums"} {
		for _, strategy := range []string{"need", "name", "value"} {
			for _, target := range []*language{functional, dual} {
				translations = append(translations, kit.Translation{
					From: source, To: target.Name, Strategy: strategy,
					Compute: func(source, _ *kit.Calculus, t *kit.Term) (*kit.Term, error) {
						if source == sums.Sums() {
							t = withoutPolymorphism(t)
						}
						return target.embed(t, strategy), nil
					},
				})
			}
		}
	}
	return translations
}

func withoutPolymorphism(t *kit.Term) *kit.Term {
	typing, err := sums.Sums().Infer(t)
	if err != nil {
		return sums.Plain(t) // there is no type to keep
	}
	return sums.SimplyTyped(t, typing)
}

func (l *language) embed(t *kit.Term, strategy string) *kit.Term {
	s := map[string]discipline{"value": byValue, "name": byName, "need": byNeed}[strategy]
	p := &program{language: functional, signature: functional.core}
	p.body = embedding{p, s, kit.NewSupply(t), map[kit.Name]kit.Name{}}.term(t)
	if l.isDual {
		p = p.toDual()
	}
	return p.term()
}

// An embedding gives every part of a term one discipline.
type embedding struct {
	*program
	discipline discipline
	supply     *kit.Supply
	respelt    map[kit.Name]kit.Name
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

func (e embedding) parameter(x *kit.Term) *kit.Term { return e.bare(e.variable(x.Name)) }

// shift names one of the shifts' xtors at the embedding's discipline.
func (e embedding) shift(xtor string) string { return xtor + string(e.discipline) }

// wrap applies box or val, of which call-by-value needs neither.
func (e embedding) wrap(xtor string, t *kit.Term) *kit.Term {
	if e.discipline == byValue {
		return t
	}
	return e.form(e.shift(xtor), t)
}

// unbox makes a binder and its scope take what wrap has boxed.
func (e embedding) unbox(binder, body *kit.Term) (_, _ *kit.Term) {
	if e.discipline == byValue {
		return binder, body
	}
	y := fresh(e.supply, producer)
	return e.bare(y), e.only(e.use(y), e.primitive(e.shift("box"), binder), body)
}

// inspect matches on what wrap has put in val.
func (e embedding) inspect(subject *kit.Term, clauses ...clause) *kit.Term {
	m := match{clauses[0].owner, subject, clauses}
	if e.discipline == byValue {
		return e.matching(m)
	}
	y := fresh(e.supply, producer)
	return e.only(subject, e.primitive(e.shift("val"), e.bare(y)), e.open(y, m))
}

// term encodes pairs and (), which the paper does not, as it does sums.
func (e embedding) term(t *kit.Term) *kit.Term {
	part := func(slot int) *kit.Term { return e.wrap("box", e.term(t.Args[slot])) }
	switch t.Form.Name {
	case "variable":
		return e.use(e.variable(nameOf(t)))
	case "apply":
		return e.call(e.term(t.Args[0]), part(1))
	case "unit":
		return e.wrap("val", e.form("()"))
	case "pair":
		return e.wrap("val", e.form("(,)", part(0), part(1)))
	case "inl":
		return e.wrap("val", e.form("ι1", part(0)))
	case "inr":
		return e.wrap("val", e.form("ι2", part(0)))
	case "fst":
		return e.project(e.term(t.Args[0]), 0)
	case "snd":
		return e.project(e.term(t.Args[0]), 1)
	case "case":
		return e.inspect(e.term(t.Args[0]), e.branch("ι1", t.Args[1], t.Args[2]), e.branch("ι2", t.Args[3], t.Args[4]))
	}
	return e.function(e.parameter(t.Args[0]), e.term(t.Args[1]))
}

func (e embedding) call(function, argument *kit.Term) *kit.Term {
	if e.discipline == byName {
		return e.observe(function, "call", argument)
	}
	return e.observe(e.observe(e.observe(function, e.shift("enter")), "call", argument), e.shift("eval"))
}

func (e embedding) function(parameter, body *kit.Term) *kit.Term {
	delay := func(observer string, t *kit.Term) *kit.Term {
		if e.discipline == byName {
			return t
		}
		return e.only(nil, e.primitive(e.shift(observer)), t)
	}
	parameter, body = e.unbox(parameter, delay("eval", body))
	return delay("enter", e.only(nil, e.primitive("call", parameter), body))
}

func (e embedding) branch(injection string, x, t *kit.Term) clause {
	binder, body := e.unbox(e.parameter(x), e.term(t))
	return clause{e.primitive(injection, binder), body}
}

func (e embedding) project(pair *kit.Term, component int) *kit.Term {
	x, unused := fresh(e.supply, producer), e.bare(kit.Name{Kind: kit.Variable, Text: wildcard})
	binder, body := e.unbox(e.bare(x), e.use(x))
	pattern := e.primitive("(,)", unused, unused)
	pattern.args[component] = binder
	return e.inspect(pair, clause{pattern, body})
}
