package disciplines

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A vocabulary names the core connectives and xtors that encode data, or their duals for codata.
type vocabulary struct {
	shift, sum, none, quantifier, product, unit string
	enter, take, skip, quantify, pair, end      string
}

func vocabularyOf(owner *connective) vocabulary {
	s := string(owner.discipline)
	if owner.isData {
		return vocabulary{s + "⇑", "⊕", "0", "∃", "⊗", "1", "val" + s, "ι1", "ι2", "pack", "(,)", "()"}
	}
	return vocabulary{s + "⇓", "&", "⊤", "∀", "⅋", "⊥", "enter" + s, "π1", "π2", "spec", "[,]", "[]"}
}

// A wrapper is a core connective of one parameter, with its one xtor.
type wrapper struct{ connective, xtor string }

// wrappers shift a field to the discipline and side of the product that holds it, innermost first.
func (l *language) wrappers(owner *connective, f field) []wrapper {
	s := string(f.discipline)
	shift := pick(f.side, wrapper{"↓" + s, "box" + s}, wrapper{"↑" + s, "eval" + s})
	if f.side == owner.side() || !l.isDual {
		return []wrapper{shift}
	}
	return []wrapper{shift, pick(f.side, wrapper{"¬", "throw"}, wrapper{"⊖", "cont"})}
}

// An encoder is section 5 and Appendix D.
type encoder struct {
	*program
	supply      *kit.Supply
	definitions map[*connective]*kit.Term // nil while it is being built
}

func (p *program) newEncoder() encoder {
	return encoder{p, kit.NewSupply(p.body), map[*connective]*kit.Term{}}
}

// encoded focuses first. Otherwise the curried calls of F would evaluate arguments from right to left.
func (p *program) encoded() *program {
	if p.declarations == nil {
		return p
	}
	e := p.focused().newEncoder()
	return (&program{language: p.language, signature: p.core, body: e.annotations(e.expression(e.body))}).annotated()
}

func (e encoder) annotations(t *kit.Term) *kit.Term {
	if t.IsName() {
		return t
	}
	if owner := e.declaredType(t); owner != nil {
		return e.definition(owner)
	}
	// Only a definition is applied here, so a type that would not normalise is left to check to reject.
	start := t
	for start.Is("type application") {
		start = start.Args[0]
	}
	t = t.Map(func(_ int, part *kit.Term) *kit.Term { return e.annotations(part) })
	if t.Is("type application") && e.declaredType(start) != nil && t.Args[0].Is("type function") {
		return t.Args[0].Args[1].Substitute(nameOf(t.Args[0].Args[0]), t.Args[1])
	}
	return t
}

func (e encoder) declaredType(t *kit.Term) *connective {
	if !t.Is("type name") {
		return nil
	}
	return e.connectives[nameOf(t).Text]
}

func (e encoder) definition(owner *connective) *kit.Term {
	if t, started := e.definitions[owner]; t != nil {
		return t
	} else if started {
		fail(owner.declaration, "%s is recursive, and the core connectives cannot express that", owner.name)
	}
	e.definitions[owner] = nil
	v := vocabularyOf(owner)
	t := e.form(v.none)
	for _, x := range slices.Backward(owner.xtors) {
		t = e.form(v.sum, e.quantified(v.quantifier, x.quantifiers, e.fieldsType(x)), t)
	}
	e.definitions[owner] = e.quantified("type function", owner.parameters, e.form(v.shift, t))
	return e.definitions[owner]
}

func (e encoder) quantified(form string, variables []*head, t *kit.Term) *kit.Term {
	for _, x := range slices.Backward(variables) {
		t = e.form(form, e.typeBinder(&meter{}, x), t)
	}
	return t
}

func (e encoder) fieldsType(x *xtor) *kit.Term {
	var parts []*kit.Term
	for _, f := range x.fields {
		t := e.annotations(f.written)
		for _, w := range e.wrappers(x.owner, f) {
			t = e.form(w.connective, t)
		}
		parts = append(parts, t)
	}
	v := vocabularyOf(x.owner)
	if e.arity(x) == len(parts) {
		parts = append(parts, e.form(v.unit))
	} else {
		v.product = "→"
	}
	t := parts[len(parts)-1]
	for _, part := range slices.Backward(parts[:len(parts)-1]) {
		t = e.form(v.product, part, t)
	}
	return t
}

func (e encoder) expression(t *kit.Term) *kit.Term {
	switch t = mapParts(t, e.expression); {
	case isMatch(t):
		if m := e.match(t); m.owner.declaration != nil {
			return e.encodeMatch(m)
		}
	case isMessage(t):
		if m := e.message(t); m.owner.declaration != nil {
			return e.encodeMessage(m)
		}
	}
	return t
}

// stated says what type t has, where it is one with quantifiers that inference could not find.
func (e encoder) stated(t *kit.Term, owner *connective) *kit.Term {
	definition := e.definition(owner) // fails for a recursive type, even if nothing writes it
	if !slices.ContainsFunc(owner.xtors, func(x *xtor) bool { return len(x.quantifiers) > 0 }) {
		return t
	}
	holes := slices.Repeat([]*kit.Term{e.use(kit.Name{Kind: kit.TypeVariable, Text: wildcard})}, len(owner.parameters))
	return e.ascribed(t, e.applyType(definition, holes), e.supply)
}

// ascribed gives a term or co-term a type by an η-expansion.
func (l *language) ascribed(t, ofType *kit.Term, supply *kit.Supply) *kit.Term {
	if !l.isDual {
		y := fresh(supply, producer)
		return l.form("let", l.binder(y, ofType, ""), t, l.use(y))
	}
	k := fresh(supply, sideOf(t).opposite())
	return l.abstraction(l.binder(k, ofType, ""), l.cut(t, l.use(k)))
}

func (e encoder) encodeMessage(m message) *kit.Term {
	v := vocabularyOf(m.owner)
	args := slices.Clone(m.args)
	for i := range args {
		for _, w := range e.wrappers(m.owner, m.fields[i]) {
			args[i] = e.form(w.xtor, args[i])
		}
	}
	path := slices.Concat([]string{v.enter}, slices.Repeat([]string{v.skip}, m.index), []string{v.take})
	if m.subject != nil {
		t := e.stated(m.subject, m.owner)
		for _, observer := range path {
			t = e.form(observer, t)
		}
		for _, ofType := range m.types {
			t = e.form(v.quantify, t, ofType)
		}
		for _, arg := range args {
			t = e.form("call", t, arg)
		}
		return e.form("eval"+string(m.fields[len(args)].discipline), t)
	}
	t := e.form(v.end)
	for _, arg := range slices.Backward(args) {
		t = e.form(v.pair, arg, t)
	}
	for _, ofType := range slices.Backward(m.types) {
		t = e.form(v.quantify, ofType, t)
	}
	for _, name := range slices.Backward(path) {
		t = e.form(name, t)
	}
	return e.stated(t, m.owner)
}

// encodeMatch spells the paper's nested patterns out, one level at a time.
func (e encoder) encodeMatch(m match) *kit.Term {
	if !e.isDual && !m.owner.isData {
		return e.stated(e.encodeObject(m), m.owner)
	}
	v, s := vocabularyOf(m.owner), m.owner.side()
	rest := fresh(e.supply, s)
	t := e.open(rest, match{owner: e.connectives[v.none]})
	for _, x := range slices.Backward(m.owner.xtors) {
		whole := fresh(e.supply, s)
		binder, body := e.encodeClause(m.clauseFor(x))
		t = e.open(whole, match{owner: e.connectives[v.sum], clauses: []clause{
			{e.primitive(v.take, binder), body}, {e.primitive(v.skip, e.bare(rest)), t},
		}})
		rest = whole
	}
	if m.subject != nil {
		return e.only(e.stated(m.subject, m.owner), e.primitive(v.enter, e.bare(rest)), t)
	}
	return e.stated(e.only(nil, e.primitive(v.enter, e.bare(rest)), t), m.owner)
}

// open matches on a variable or co-variable.
func (p *program) open(x kit.Name, m match) *kit.Term {
	if p.isDual {
		return p.cut(p.use(x), p.matching(m))
	}
	m.subject = p.use(x)
	return p.matching(m)
}

// nest returns a new binder, and a body that matches it against a pattern.
func (e encoder) nest(pattern message, body *kit.Term) (binder, opened *kit.Term) {
	x := fresh(e.supply, pattern.owner.side())
	return e.bare(x), e.open(x, match{owner: pattern.owner, clauses: []clause{{pattern, body}}})
}

func (e encoder) encodeClause(c clause) (binder, body *kit.Term) {
	v := vocabularyOf(c.owner)
	binder, body = e.nest(e.primitive(v.end), c.body)
	for i, arg := range slices.Backward(c.args) {
		for _, w := range e.wrappers(c.owner, c.fields[i]) {
			arg, body = e.nest(e.primitive(w.xtor, arg), body)
		}
		binder, body = e.nest(e.primitive(v.pair, arg, binder), body)
	}
	for i := range slices.Backward(c.types) {
		binder, body = e.nest(message{xtor: e.xtors[v.quantify], types: c.types[i : i+1], args: []*kit.Term{binder}}, body)
	}
	return binder, body
}

func (e encoder) encodeObject(m match) *kit.Term {
	v := vocabularyOf(m.owner)
	t := e.form("empty object")
	for _, x := range slices.Backward(m.owner.xtors) {
		c := m.clauseFor(x)
		body := e.only(nil, e.primitive("eval"+string(c.fields[len(c.args)].discipline)), c.body)
		for i, arg := range slices.Backward(c.args) {
			arg, body = e.nest(e.primitive("box"+string(c.fields[i].discipline), arg), body)
			body = e.only(nil, e.primitive("call", arg), body)
		}
		for i := range slices.Backward(c.types) {
			body = e.only(nil, message{xtor: e.xtors[v.quantify], types: c.types[i : i+1]}, body)
		}
		t = e.matching(match{owner: e.connectives[v.sum], clauses: []clause{{e.primitive(v.take), body}, {e.primitive(v.skip), t}}})
	}
	return e.only(nil, e.primitive(v.enter), t)
}
