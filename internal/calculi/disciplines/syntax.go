package disciplines

import (
	"maps"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

func (l *language) form(name string, args ...*kit.Term) *kit.Term { return l.Form(name).New(args...) }

// nameOf serves variables and binders.
func nameOf(t *kit.Term) kit.Name { return t.Args[0].Name }

func sideOf(t *kit.Term) side {
	if t.Form.Sort == "co-term" || t.Form.Sort == "co-binder" {
		return consumer
	}
	return producer
}

func sideOfName(x kit.Name) side {
	if x.Kind == kit.Covariable {
		return consumer
	}
	return producer
}

func isVariable(t *kit.Term) bool    { return t.Is("variable", "covariable") }
func isAbstraction(t *kit.Term) bool { return t.Is("mu", "mu-tilde") }
func isFixedPoint(t *kit.Term) bool  { return t.Is("nu", "nu-tilde") }
func isMatch(t *kit.Term) bool       { return t.Is("object", "empty object", "case", "empty case") }
func isSpine(t *kit.Term) bool       { return strings.Contains(t.Form.Name, " with ") }

func fresh(supply *kit.Supply, s side) kit.Name {
	return supply.Fresh(pick(s, kit.Name{Kind: kit.Variable, Text: "y"}, kit.Name{Kind: kit.Covariable, Text: "k"}))
}

func (l *language) use(x kit.Name) *kit.Term {
	if x.Kind == kit.TypeVariable {
		return l.form("type name", x.Term())
	}
	return l.form(pick(sideOfName(x), "variable", "covariable"), x.Term())
}

// binder may be given no type and no discipline.
func (l *language) binder(x kit.Name, ofType *kit.Term, s discipline) *kit.Term {
	sort := pick(sideOfName(x), "binder", "co-binder")
	switch {
	case ofType != nil && s != "":
		return l.form(sort+" of type and kind", x.Term(), ofType, l.form(string(s)))
	case ofType != nil:
		return l.form(sort+" of type", x.Term(), ofType)
	case s != "":
		return l.form(sort+" of kind", x.Term(), l.form(string(s)))
	}
	return l.form(sort, x.Term())
}

func (l *language) bare(x kit.Name) *kit.Term { return l.binder(x, nil, "") }

// annotationOf returns the type or the kind that is written on a binder, or nil.
func annotationOf(binder *kit.Term, sort string) *kit.Term {
	for _, part := range binder.Args[1:] {
		if part.Form.Sort == sort {
			return part
		}
	}
	return nil
}

// disciplineOf needs a let, μ or μ̃ of an annotated program.
func disciplineOf(t *kit.Term) discipline {
	return discipline(annotationOf(t.Args[0], "kind").Form.Name)
}

// abstraction is the μ or μ̃ for a binder.
func (l *language) abstraction(binder, body *kit.Term) *kit.Term {
	return l.form(pick(sideOf(binder), "mu-tilde", "mu"), binder, body)
}

// cut takes a term and a co-term in either order.
func (l *language) cut(a, b *kit.Term) *kit.Term {
	if sideOf(a) == consumer {
		a, b = b, a
	}
	return l.form("cut", a, b)
}

// A message is a constructor or an observer with its arguments.
type message struct {
	*xtor
	subject *kit.Term // what is observed, in F
	types   []*kit.Term
	args    []*kit.Term // in the order of the fields
}

// A clause is a pattern, held as a message whose parts are binders, and its body.
type clause struct {
	message
	body *kit.Term
}

// A match is a λ, a λ̃ or a case.
type match struct {
	owner   *connective
	subject *kit.Term // of a case in F
	clauses []clause
}

// arity leaves out the result of an observer in F.
func (l *language) arity(x *xtor) int {
	if !l.isDual && !x.owner.isData {
		return len(x.fields) - 1
	}
	return len(x.fields)
}

// message reads a pattern, or a term or co-term that is nothing else.
func (p *program) message(t *kit.Term) message {
	var parts []*kit.Term
	start := t
	for ; isSpine(start); start = start.Args[0] {
		parts = append(parts, start.Args[1])
	}
	slices.Reverse(parts)
	parts = slices.Concat(start.Args, parts)
	name := strings.TrimPrefix(start.Form.Name, "pattern ")
	if start.Is("named term", "named co-term", "named pattern", "observe") {
		at := len(start.Args) - 1
		name, parts = start.Args[at].Name.Text, slices.Delete(parts, at, at+1)
		if p.xtors[name] == nil {
			fail(start, "%s is not a declared constructor or observer%s", source.Abbreviate(name), source.Suggest(name, maps.Keys(p.xtors)))
		}
	}
	m := message{xtor: p.xtors[name]}
	if m.xtor == nil {
		fail(t, "only a constructor or an observer takes arguments, and %s is neither; in f, a call is written M.call N", p.Show(start))
	}
	if t.Form.Sort != "pattern" {
		p.checkPlace(start, m.xtor)
		if !p.isDual && !m.owner.isData {
			m.subject, parts = parts[0], parts[1:]
		}
	}
	var sides [2][]*kit.Term
	for _, part := range parts {
		if strings.HasPrefix(part.Form.Sort, "type") {
			m.types = append(m.types, part)
		} else {
			sides[sideOf(part)] = append(sides[sideOf(part)], part)
		}
	}
	m.args = append(sides[m.owner.side().opposite()], sides[m.owner.side()]...)
	fits := func(arg *kit.Term, f field) bool { return sideOf(arg) == f.side }
	if len(m.types) != len(m.quantifiers) || !slices.EqualFunc(m.args, m.fields[:p.arity(m.xtor)], fits) {
		fail(t, "%s takes %s", name, p.describeArguments(m.xtor))
	}
	return m
}

func (p *program) checkPlace(start *kit.Term, x *xtor) {
	switch {
	case x.owner.isData && start.Is("named co-term", "observe"):
		fail(start, "%s is a constructor, not an observer", x.name)
	case !x.owner.isData && start.Is("named term"):
		fail(start, "%s is an observer, not a constructor", x.name)
	}
}

func (p *program) describeArguments(x *xtor) string {
	parts := slices.Repeat([]string{"{a type}"}, len(x.quantifiers))
	for _, f := range x.fields[:p.arity(x)] {
		parts = append(parts, pick(f.side, "(a term)", "[a co-term]"))
	}
	if parts == nil {
		return "no arguments"
	}
	return strings.Join(parts, " ")
}

// send writes a message.
func (p *program) send(m message) *kit.Term {
	if m.subject == nil {
		return p.spell(m, pick(m.owner.side(), "term", "co-term"), m.name)
	}
	if m.owner.declaration == nil {
		return p.form(m.name, slices.Concat([]*kit.Term{m.subject}, m.types, m.args)...)
	}
	return p.withArguments(p.form("observe", m.subject, kit.Name{Kind: xtorKind, Text: m.name}.Term()), m)
}

func (p *program) spell(m message, sort, coreForm string) *kit.Term {
	if m.owner.declaration == nil {
		return p.form(coreForm, slices.Concat(m.types, m.args)...)
	}
	return p.withArguments(p.form("named "+sort, kit.Name{Kind: xtorKind, Text: m.name}.Term()), m)
}

func (p *program) withArguments(t *kit.Term, m message) *kit.Term {
	for _, part := range slices.Concat(m.types, m.args) {
		t = p.form(t.Form.Sort+" with "+part.Form.Sort, t, part)
	}
	return t
}

// match reads a λ, λ̃ or case, which must have exactly one clause for each xtor of one type.
func (p *program) match(t *kit.Term) match {
	var m match
	isData, parts := t.Is("case", "empty case"), t.Args
	if isData && !p.isDual {
		m.subject, parts = parts[0], parts[1:]
	}
	switch {
	case len(parts) == 0 && isData:
		m.owner = p.connectives["0"]
	case len(parts) == 0:
		m.owner = p.connectives["⊤"]
	case parts[0].Is("no clauses"):
		if m.owner = p.connectives[nameOf(parts[0]).Text]; m.owner == nil {
			fail(parts[0], "%s is neither a clause nor a declared type", p.Show(parts[0]))
		}
	default:
		for _, written := range leaves(parts[0], "clauses") {
			if !written.Is("clause") {
				fail(written, "%s needs a dot and a body", p.Show(written))
			}
			m.clauses = append(m.clauses, clause{p.message(written.Args[0]), written.Args[1]})
		}
		m.owner = m.clauses[0].owner
	}
	if m.owner.isData != isData {
		fail(t, "%s is %s", m.owner.name, pick(m.owner.side(), "data, so it is matched by case or λ̃", "codata, so it is matched by λ"))
	}
	m.checkCoverage(t)
	return m
}

func (m match) checkCoverage(at *kit.Term) {
	covered := make([]bool, len(m.owner.xtors))
	for _, c := range m.clauses {
		switch {
		case c.owner != m.owner:
			fail(at, "%s does not belong to %s", c.name, m.owner.name)
		case covered[c.index]:
			fail(at, "there are two clauses for %s", c.name)
		}
		covered[c.index] = true
	}
	if missing := slices.Index(covered, false); missing >= 0 {
		fail(at, "there is no clause for %s", m.owner.xtors[missing].name)
	}
}

func (m match) clauseFor(x *xtor) clause {
	return m.clauses[slices.IndexFunc(m.clauses, func(c clause) bool { return c.xtor == x })]
}

// matching writes a match.
func (p *program) matching(m match) *kit.Term {
	name := pick(m.owner.side(), "case", "object")
	var parts []*kit.Term
	if m.subject != nil {
		parts = append(parts, m.subject)
	}
	var list *kit.Term
	for _, c := range slices.Backward(m.clauses) {
		written := p.form("clause", p.spell(c.message, "pattern", "pattern "+c.name), c.body)
		if list != nil {
			written = p.form("clauses", written, list)
		}
		list = written
	}
	switch {
	case list != nil:
	case m.owner.declaration != nil:
		list = p.form("no clauses", kit.Name{Kind: kit.TypeVariable, Text: m.owner.name}.Term())
	default:
		return p.form("empty "+name, parts...)
	}
	return p.form(name, append(parts, list)...)
}

// primitive starts a message, or a pattern, of the core.
func (p *program) primitive(name string, args ...*kit.Term) message {
	return message{xtor: p.xtors[name], args: args}
}

// only is the match with one clause.
func (p *program) only(subject *kit.Term, pattern message, body *kit.Term) *kit.Term {
	return p.matching(match{pattern.owner, subject, []clause{{pattern, body}}})
}

// observe applies a core observer in F.
func (p *program) observe(subject *kit.Term, name string, args ...*kit.Term) *kit.Term {
	return p.send(message{xtor: p.xtors[name], subject: subject, args: args})
}

func isMessage(t *kit.Term) bool {
	return t.Form.Sort != "command" && !isVariable(t) && !isAbstraction(t) && !isFixedPoint(t) && !isMatch(t) && !t.Is("let")
}

// mapParts applies f to the terms, co-terms and commands directly inside t.
func mapParts(t *kit.Term, f func(*kit.Term) *kit.Term) *kit.Term {
	return t.Map(func(slot int, part *kit.Term) *kit.Term {
		switch {
		case part.IsName():
		case slot == 0 && isSpine(t), part.Form.Sort == "clause":
			return mapParts(part, f)
		case part.Form.Sort == "term", part.Form.Sort == "co-term", part.Form.Sort == "command":
			return f(part)
		}
		return part
	})
}

func mapAll(terms []*kit.Term, f func(*kit.Term) *kit.Term) []*kit.Term {
	mapped := make([]*kit.Term, len(terms))
	for i, t := range terms {
		mapped[i] = f(t)
	}
	return mapped
}

// instantiate substitutes a message's types and arguments, all at once, for the binders of a clause.
func (c clause) instantiate(m message) *kit.Term {
	binders, values, body := slices.Concat(c.types, c.args), slices.Concat(m.types, m.args), c.body
	supply, names := kit.NewSupply(slices.Concat(binders, values, []*kit.Term{body})...), make([]kit.Name, len(binders))
	for i, binder := range binders {
		names[i] = nameOf(binder)
		if slices.ContainsFunc(values[:i], func(v *kit.Term) bool { return v.HasFree(names[i]) }) {
			names[i] = supply.Fresh(names[i])
			body = body.Substitute(nameOf(binder), names[i].Term())
		}
	}
	for i, x := range names {
		body = body.Substitute(x, values[i])
	}
	return body
}
