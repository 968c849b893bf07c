package disciplines

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A program is a term, co-term or command under some declarations.
type program struct {
	*language
	signature
	declarations []*kit.Term
	body         *kit.Term
}

// A signature is the paper's global environment.
type signature struct {
	connectives map[string]*connective
	xtors       map[string]*xtor
}

// A connective is a data or codata type.
type connective struct {
	name         string
	isData       bool
	discipline   discipline
	parameters   []*head
	xtors        []*xtor
	isQuantifier bool      // the core ∀ or ∃
	declaration  *kit.Term // nil in the core
}

// side is where the connective's constructors or observers stand.
func (c *connective) side() side {
	if c.isData {
		return producer
	}
	return consumer
}

// An xtor is a constructor or an observer.
type xtor struct {
	name        string
	owner       *connective
	index       int
	quantifiers []*head
	// fields are in order of evaluation: those of the other side, then those of the xtor's own.
	// In F, the last of an observer is its result.
	fields []field
}

type field struct {
	side       side
	discipline discipline
	typ        *typ
	written    *kit.Term // nil in the core
}

func fail(at *kit.Term, format string, args ...any) {
	panic(kit.ErrorAt(at, fmt.Sprintf(format, args...)))
}

// read takes a program apart, checks its declarations and expands its nested patterns.
func (l *language) read(t *kit.Term) *program { return l.readAsWritten(t).unnested() }

func (l *language) readAsWritten(t *kit.Term) *program {
	p := &program{language: l, signature: signature{maps.Clone(l.core.connectives), maps.Clone(l.core.xtors)}}
	if t.IsName() || t.Form.Sort != "program" {
		fail(t, "%s is only a part of a program", l.Show(t))
	}
	for ; t.Is("declared"); t = t.Args[1] {
		p.declare(t.Args[0])
	}
	p.body = t.Args[0]
	return p
}

func (p *program) term() *kit.Term {
	t := p.form(p.body.Form.Sort+" program", p.body)
	for _, declaration := range slices.Backward(p.declarations) {
		t = p.form("declared", declaration, t)
	}
	return t
}

func (p *program) with(body *kit.Term) *program {
	return &program{p.language, p.signature, p.declarations, body}
}

// leaves flattens the forms that only make lists.
func leaves(t *kit.Term, lists ...string) (found []*kit.Term) {
	var visit func(*kit.Term)
	visit = func(t *kit.Term) {
		if !t.Is(lists...) {
			found = append(found, t)
			return
		}
		for _, part := range t.Args {
			visit(part)
		}
	}
	visit(t)
	return found
}

func (p *program) declare(d *kit.Term) {
	header := leaves(d.Args[0], "parameter")
	owner := &connective{name: nameOf(header[0]).Text, isData: d.Is("data", "empty data"), discipline: discipline(d.Args[1].Form.Name), declaration: d}
	switch {
	case p.connectives[owner.name] != nil:
		fail(d, "the type %s is declared twice", owner.name)
	case owner.name == wildcard:
		fail(d, "a declared type needs a name")
	case d.Args[1].Is("function kind"):
		fail(d.Args[1], "a declared type needs a discipline here; write its parameters after its name")
	}
	p.connectives[owner.name], p.declarations = owner, append(p.declarations, d)
	k := p.newChecker(false)
	k.inDeclaration = true
	owner.parameters = k.declareAll(header[1:])
	if len(d.Args) > 2 {
		for _, sequent := range leaves(d.Args[2], "signatures") {
			outer := len(k.hidden)
			p.declareXtor(k, owner, sequent)
			k.unbind(outer)
		}
	}
}

func (p *program) declareXtor(k *checker, owner *connective, sequent *kit.Term) {
	header := leaves(sequent.Args[0], "quantifier")
	x := &xtor{name: nameOf(header[0]).Text, owner: owner, index: len(owner.xtors), quantifiers: k.declareAll(header[1:])}
	if p.xtors[x.name] != nil {
		fail(sequent, "%s is declared twice", x.name)
	}
	var sides [2][]field
	for i, list := range sequent.Args[1:] {
		s := side(i)
		if sequent.Is("right sequent") {
			s = consumer
		}
		for _, entry := range leaves(list, "fields", "barred fields", "leading bar") {
			sides[s] = append(sides[s], k.field(entry, s))
		}
	}
	// The declared type stands next to the turnstile.
	other := sides[owner.side().opposite()]
	at := pick(owner.side(), 0, len(other)-1)
	if len(other) == 0 || !isGeneric(other[at].typ, owner) {
		fail(sequent, "%s needs %s just %s ⊢", x.name, p.Show(k.write(k.generic(owner))), pick(owner.side(), "after", "before"))
	}
	x.fields = append(slices.Delete(other, at, at+1), sides[owner.side()]...)
	if !p.isDual && !x.isFunctional() {
		fail(sequent, "in f, %s must have exactly one type after ⊢; d has no such limit", x.name)
	}
	owner.xtors, p.xtors[x.name] = append(owner.xtors, x), x
}

// isFunctional is Definition 22.
func (x *xtor) isFunctional() bool {
	outputs := 0
	for _, f := range x.fields {
		if f.side == consumer {
			outputs++
		}
	}
	return outputs == pick(x.owner.side(), 0, 1)
}

func isGeneric(t *typ, owner *connective) bool {
	return t.head != nil && t.head.connective == owner && slices.EqualFunc(t.args, owner.parameters, func(arg *typ, parameter *head) bool {
		return arg.head == parameter && len(arg.args) == 0
	})
}
