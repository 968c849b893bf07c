package disciplines

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// nestedForms lets a pattern stand for a binder, and in F lets one observer follow another.
func (l *language) nestedForms() []kit.Form {
	// A chain comes before the plain clause, which would read "Tail.Head. M" as an observation of Head.
	forms := []kit.Form{
		{Name: "chain", Sort: "clause", Notation: "p.R", Level: kit.Loose, Binds: "p in R"},
		{Name: "longer chain", Sort: "observer", Notation: "p.R", Level: kit.Loose, Binds: "p in R"},
		{Name: "end of chain", Sort: "observer", Notation: "p. M", Level: kit.Loose, Binds: "p in M"},
	}
	sorts := []string{"binder"}
	if l.isDual {
		forms, sorts = nil, append(sorts, "co-binder")
	}
	for _, sort := range sorts {
		forms = append(forms,
			kit.Form{Name: "closed nested " + sort, Sort: sort, Notation: "p", Binds: "p out"},
			kit.Form{Name: "nested " + sort, Sort: sort, Notation: "p", Level: kit.Apply - 1, Binds: "p out"})
	}
	return forms
}

func isNested(binder *kit.Term) bool {
	return binder.Is("nested binder", "closed nested binder", "nested co-binder", "closed nested co-binder")
}

func hasNesting(clause *kit.Term) bool {
	found := clause.Is("chain")
	clause.Args[0].Walk(func(part *kit.Term) { found = found || isNested(part) })
	return found
}

// An unnester expands nested patterns into matches of one level each. It never copies a body.
type unnester struct {
	*program
	supply *kit.Supply
}

// A row is what is left of a clause.
type row struct {
	pattern *kit.Term   // the one to split on next
	names   []kit.Name  // variables still to be looked at,
	parts   []*kit.Term // each against a nested pattern or an annotated binder
	body    *kit.Term   // a term, a command or the rest of a chain
}

// unnested returns p itself if it has no nested pattern.
func (p *program) unnested() *program {
	if body := (unnester{p, kit.NewSupply(p.body)}).expression(p.body); body != p.body {
		return p.with(body)
	}
	return p
}

func (u unnester) expression(t *kit.Term) *kit.Term {
	if (t.Is("let") || isAbstraction(t) || isFixedPoint(t)) && isNested(t.Args[0]) {
		fail(t.Args[0], "only a clause of a match takes a pattern")
	}
	if t.Is("case", "object") {
		t = u.expand(t)
	}
	return mapParts(t, u.expression)
}

func (u unnester) expand(t *kit.Term) *kit.Term {
	last := len(t.Args) - 1
	clauses := leaves(t.Args[last], "clauses")
	if !slices.ContainsFunc(clauses, hasNesting) {
		return t
	}
	var rows []row
	for _, c := range clauses {
		if c.Is("no clauses") {
			fail(c, "%s needs a dot and a body", u.Show(c))
		}
		requireDistinct(c.Args[:1])
		rows = append(rows, row{pattern: c.Args[0], body: c.Args[1]})
	}
	m := u.split(t, rows, t.Is("case"))
	if last > 0 {
		m.subject = t.Args[0]
	}
	return t.With(last, u.matching(m).Args[last])
}

// requireDistinct takes binders, or patterns.
func requireDistinct(binders []*kit.Term) {
	seen := map[kit.Name]bool{}
	for _, binder := range binders {
		for _, x := range binder.Declared() {
			if seen[x] && x.Text != wildcard {
				fail(binder, "%s is bound twice", x.Text)
			}
			seen[x] = true
		}
	}
}

// split gives a match with no subject, and one clause for each xtor that the rows start with.
func (u unnester) split(at *kit.Term, rows []row, isData bool) match {
	var m match
	groups := map[*xtor][]row{}
	for _, r := range rows {
		first := u.message(r.pattern)
		if first.owner.isData != isData {
			fail(r.pattern, "%s is %s", first.name, pick(first.owner.side(), "a constructor, not an observer", "an observer, not a constructor"))
		}
		if groups[first.xtor] == nil {
			m.clauses = append(m.clauses, clause{message: first})
		}
		groups[first.xtor] = append(groups[first.xtor], r)
	}
	m.owner = m.clauses[0].owner
	m.checkCoverage(rows[0].pattern)
	for i, c := range m.clauses {
		m.clauses[i] = u.merge(at, c.message, groups[c.xtor])
	}
	return m
}

// merge gives the one clause for some rows that start with the same xtor.
func (u unnester) merge(at *kit.Term, pattern message, rows []row) clause {
	if len(rows) > 1 || len(rows[0].parts) > 0 { // the annotations in those may mention an outer type
		for i, binder := range pattern.types {
			pattern.types[i] = binder.With(0, u.supply.Fresh(kit.Name{Kind: kit.TypeVariable, Text: "Y"}).Term())
		}
	}
	for i, binder := range pattern.args {
		if len(rows) > 1 || isNested(binder) {
			pattern.args[i] = u.bare(fresh(u.supply, sideOf(binder)))
		}
	}
	for i, r := range rows {
		rows[i] = r.under(pattern, u.message(r.pattern))
	}
	return clause{pattern, u.rest(at, rows)}
}

// under restates a row in the names that a shared pattern gives to the parts of its own.
func (r row) under(shared, own message) row {
	var names []kit.Name
	var parts []*kit.Term
	for i, binder := range own.args {
		if binder == shared.args[i] {
			continue
		}
		if !isNested(binder) {
			r.body = renamed(r.body, binder, shared.args[i])
		}
		if isNested(binder) || len(binder.Args) > 1 {
			names, parts = append(names, nameOf(shared.args[i])), append(parts, binder)
		}
	}
	for i, binder := range own.types {
		written, taken := annotationOf(binder, "kind"), annotationOf(shared.types[i], "kind")
		if written != nil && (taken == nil || !taken.Equal(written)) {
			fail(binder, "write the kind of %s on the first clause for %s too, and alike", nameOf(binder).Text, own.name)
		}
		rename := func(t *kit.Term) *kit.Term { return renamed(t, binder, shared.types[i]) }
		r.body, parts = rename(r.body), mapAll(parts, rename)
	}
	r.names, r.parts = append(names, r.names...), append(parts, r.parts...)
	return r
}

func renamed(t, from, to *kit.Term) *kit.Term {
	if from == to || nameOf(from).Text == wildcard {
		return t
	}
	return t.Substitute(nameOf(from), to.Args[0])
}

// rest splits on the leftmost part at which every row has a pattern, or else on the next observer.
func (u unnester) rest(at *kit.Term, rows []row) *kit.Term {
	for _, x := range rows[0].names {
		if !slices.ContainsFunc(rows, func(r row) bool { return !r.inspects(x) }) {
			for i, r := range rows {
				rows[i] = r.taking(x)
			}
			place := func(_ int, part *kit.Term) *kit.Term { return part.PlacedAt(rows[0].pattern) }
			return u.open(x, u.split(at, rows, sideOfName(x) == producer)).Map(place)
		}
	}
	if !slices.ContainsFunc(rows, func(r row) bool { return r.body.Form.Sort != "observer" }) {
		for i, r := range rows {
			requireDistinct(r.body.Args[:1])
			rows[i].pattern, rows[i].body = r.body.Args[0], r.body.Args[1]
		}
		return u.matching(u.split(at, rows, false))
	}
	if len(rows) > 1 {
		fail(at, "the clauses cannot be told apart one level at a time: no part has a pattern in all %d that start alike", len(rows))
	}
	return u.withAnnotations(rows[0])
}

func (r row) inspects(x kit.Name) bool {
	i := slices.Index(r.names, x)
	return i >= 0 && isNested(r.parts[i])
}

func (r row) taking(x kit.Name) row {
	i := slices.Index(r.names, x)
	r.pattern = r.parts[i].Args[0]
	r.names, r.parts = slices.Delete(r.names, i, i+1), slices.Delete(r.parts, i, i+1)
	return r
}

// withAnnotations keeps what a row says of the variables that it shares with others.
func (u unnester) withAnnotations(r row) *kit.Term {
	body := r.body
	for i, x := range r.names {
		unused := r.parts[i].With(0, kit.Name{Kind: x.Kind, Text: wildcard}.Term())
		variable := u.use(x).PlacedAt(unused)
		if u.isDual {
			body = u.cut(variable, u.abstraction(unused, body))
		} else {
			body = u.form("let", unused, variable, body)
		}
	}
	return body
}
