package disciplines

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A checker applies Figures 3 and 7, of which Figures 17 and 20 are the core instances.
// What is not written is inferred.
type checker struct {
	*program
	unifier
	// collapsed makes all types of one kind equal, which is the discipline system of Appendix E.1.
	collapsed     bool
	inDeclaration bool

	scope   map[kit.Name]*typ
	hidden  []binding
	level   int
	free    []binding
	binders map[*kit.Term]*typ
	waiting []equation
	result  *typ       // of the body, unless that is a command
	current *judgement // nil unless a derivation is wanted

	supply  *kit.Supply
	letters int
}

type binding struct {
	name kit.Name
	typ  *typ
}

// An equation is one that the unifier put off.
type equation struct {
	at    *kit.Term
	sides [2]*typ
}

func (p *program) newChecker(collapsed bool) *checker {
	avoid := append(slices.Clip(p.declarations), kit.Name{Kind: kit.TypeVariable, Text: "X"}.Term())
	if p.body != nil {
		avoid = append(avoid, p.body)
	}
	return &checker{program: p, collapsed: collapsed, scope: map[kit.Name]*typ{}, binders: map[*kit.Term]*typ{}, supply: kit.NewSupply(avoid...)}
}

func (p *program) check(collapsed bool) *checker { return p.checkUnder(nil, collapsed) }

// checkUnder works on a copy of the body, in which no two binders are the same pointer.
func (p *program) checkUnder(top *judgement, collapsed bool) *checker {
	var unshare func(int, *kit.Term) *kit.Term
	unshare = func(_ int, t *kit.Term) *kit.Term {
		if t.IsName() {
			return t.Name.Term()
		}
		return t.Map(unshare)
	}
	k := p.with(unshare(0, p.body)).newChecker(collapsed)
	k.current = top
	if k.body.Form.Sort == "command" {
		k.command(k.body)
	} else {
		k.result = k.anyType()
		k.has(k.body, k.result)
	}
	k.finish()
	return k
}

func (l *language) infer(t *kit.Term) (typing kit.Typing, _ error) {
	k, size := l.read(t).check(false), 0
	judged := func(t *typ) *kit.Term {
		written := k.writeKinded(t)
		if size += written.Size(); size > kit.MaxSize {
			panic(&kit.LimitError{Message: "the typing is larger than a term may be"})
		}
		return written
	}
	for _, h := range k.free {
		typing.Hypotheses = append(typing.Hypotheses, kit.Hypothesis{Name: h.name, Type: judged(h.typ)})
	}
	if k.result != nil {
		typing.Types = []*kit.Term{judged(k.result)}
	}
	return typing, nil
}

// annotated checks disciplines, and writes one on each let, μ and μ̃. It returns p if none was missing.
func (p *program) annotated() *program {
	k := p.check(true)
	var annotate func(*kit.Term) *kit.Term
	annotate = func(t *kit.Term) *kit.Term {
		if (t.Is("let") || isAbstraction(t)) && annotationOf(t.Args[0], "kind") == nil {
			b := t.Args[0]
			t = t.With(0, p.binder(nameOf(b), annotationOf(b, "type"), k.binders[b].kind().settled()))
		}
		return mapParts(t, annotate)
	}
	if body := annotate(k.body); body != k.body {
		return p.with(body)
	}
	return p
}

func (k *checker) bind(x kit.Name, t *typ) {
	k.hidden, k.scope[x] = append(k.hidden, binding{x, k.scope[x]}), t
}

func (k *checker) unbind(keep int) {
	for _, b := range slices.Backward(k.hidden[keep:]) {
		k.scope[b.name] = b.typ
	}
	k.hidden = k.hidden[:keep]
}

func (k *checker) anyType() *typ { return unknown(&kind{isBase: true}, k.level) }

func (k *checker) lookup(at *kit.Term, x kit.Name) *typ {
	if x.Text == wildcard {
		fail(at, "_ binds nothing, so it cannot be used")
	}
	if k.scope[x] == nil {
		k.scope[x] = unknown(&kind{isBase: true}, 0)
		k.free = append(k.free, binding{x, k.scope[x]})
	}
	return k.scope[x]
}

func (k *checker) require(rule string, at *kit.Term, found, wanted *typ) {
	if !k.unifyKinds(found.kind(), wanted.kind()) {
		fail(at, "rule %s fails: %s has discipline %s, but %s is needed", rule, k.Show(at), k.showKind(found.kind()), k.showKind(wanted.kind()))
	}
	if !k.collapsed && !k.equate(at, found, wanted) {
		fail(at, "rule %s fails: %s has type %s, but %s is needed%s", rule, k.Show(at), k.Show(k.write(found)), k.Show(k.write(wanted)), k.escapeHint())
	}
}

func (k *checker) escapeHint() string {
	if k.level > 0 {
		return "; a type that a pattern binds cannot leave its clause"
	}
	return ""
}

func (k *checker) equate(at *kit.Term, a, b *typ) bool {
	ok := k.unify(a, b)
	for _, sides := range k.postponed {
		k.waiting = append(k.waiting, equation{at, sides})
	}
	k.postponed = nil
	return ok
}

// finish retries the equations that were put off. When none of them has a solved head, it guesses for the first.
func (k *checker) finish() {
	for len(k.waiting) > 0 {
		next := slices.IndexFunc(k.waiting, func(e equation) bool {
			return k.resolve(e.sides[0]) != e.sides[0] || k.resolve(e.sides[1]) != e.sides[1]
		})
		k.guessing, next = next < 0, max(next, 0)
		k.steps += len(k.waiting) / 16
		e := k.waiting[next]
		if k.waiting = slices.Delete(k.waiting, next, next+1); !k.equate(e.at, e.sides[0], e.sides[1]) {
			fail(e.at, "a rule for quantifiers fails: %s needs %s to be %s; an annotation may be missing",
				k.Show(e.at), k.Show(k.write(e.sides[0])), k.Show(k.write(e.sides[1])))
		}
	}
}

// annotate requires that a binder's annotations fit a type.
func (k *checker) annotate(rule string, binder *kit.Term, t *typ) {
	if written := annotationOf(binder, "kind"); written != nil && !k.unifyKinds(t.kind(), readKind(written)) {
		fail(binder, "rule %s fails: %s needs discipline %s", rule, k.Show(binder), k.showKind(t.kind()))
	}
	if written := annotationOf(binder, "type"); written != nil {
		declared := k.elaborate(written)
		k.requireKind(written, declared, &kind{isBase: true})
		k.require(rule, binder, declared, t)
	}
	k.binders[binder] = t
}

func (k *checker) command(c *kit.Term) {
	defer k.premise(c, nil)()
	if c.Is("jump") {
		k.has(c.Args[0], k.lookup(c, c.Args[1].Name))
		return
	}
	t := k.anyType()
	k.has(c.Args[0], t)
	k.has(c.Args[1], t)
}

// has serves terms and co-terms.
func (k *checker) has(t *kit.Term, wanted *typ) {
	defer k.premise(t, wanted)()
	defer k.unbind(len(k.hidden))
	switch {
	case isVariable(t):
		k.require("var", t, k.lookup(t, nameOf(t)), wanted)
	case t.Is("let"):
		bound := k.anyType()
		k.annotate("let", t.Args[0], bound)
		k.has(t.Args[1], bound)
		k.bind(nameOf(t.Args[0]), bound)
		k.has(t.Args[2], wanted)
	case isAbstraction(t):
		k.annotate(pick(sideOf(t), "μ", "μ̃"), t.Args[0], wanted)
		k.bind(nameOf(t.Args[0]), wanted)
		k.command(t.Args[1])
	case isFixedPoint(t):
		rule := pick(sideOf(t), "ν", "ν̃")
		k.require(rule, t, unknown(&kind{discipline: pick(sideOf(t), byName, byValue)}, k.level), wanted)
		k.annotate(rule, t.Args[0], wanted)
		k.bind(nameOf(t.Args[0]), wanted)
		k.has(t.Args[1], wanted)
	case isMatch(t):
		k.matchHas(t, wanted)
	default:
		k.messageHas(t, wanted)
	}
}

// ruleName is as in the paper: I and E in F, R and L in D.
func (k *checker) ruleName(owner *connective, s side) string {
	if k.isDual {
		return owner.name + pick(s, "-R", "-L")
	}
	return owner.name + pick(s, "-I", "-E")
}

// instance applies a connective to unknowns.
func (k *checker) instance(owner *connective) *typ {
	t := constant(owner)
	for range owner.parameters {
		t.args = append(t.args, unknown(t.kind().from, k.level))
	}
	return t
}

func quantifierKind(x *xtor, instance *typ, i int) *kind {
	if x.owner.isQuantifier {
		return instance.head.kind.from.from
	}
	return x.quantifiers[i].kind
}

func (u *unifier) fieldTypes(x *xtor, instance *typ, quantified []*typ) []*typ {
	if x.owner.isQuantifier {
		return []*typ{u.apply(instance.args[0], quantified[0])}
	}
	values := map[*head]*typ{}
	for i, parameter := range x.owner.parameters {
		values[parameter] = instance.args[i]
	}
	for i, quantifier := range x.quantifiers {
		values[quantifier] = quantified[i]
	}
	types := make([]*typ, len(x.fields))
	for i, f := range x.fields {
		types[i] = u.substitute(f.typ, values)
	}
	return types
}

func (k *checker) messageHas(t *kit.Term, wanted *typ) {
	m := k.message(t)
	rule, instance := k.ruleName(m.owner, m.owner.side()), k.instance(m.owner)
	if m.subject == nil {
		k.require(rule, t, instance, wanted)
	} else {
		k.has(m.subject, instance)
	}
	var quantified []*typ
	for i, written := range m.types {
		quantified = append(quantified, k.elaborate(written))
		k.requireKind(written, quantified[i], quantifierKind(m.xtor, instance, i))
	}
	types := k.fieldTypes(m.xtor, instance, quantified)
	if m.subject != nil {
		k.require(rule, t, types[len(m.args)], wanted)
	}
	for i, arg := range m.args {
		k.has(arg, types[i])
	}
}

func (k *checker) matchHas(t *kit.Term, wanted *typ) {
	m := k.match(t)
	rule, instance := k.ruleName(m.owner, m.owner.side().opposite()), k.instance(m.owner)
	if m.subject == nil {
		k.require(rule, t, instance, wanted)
	} else {
		k.has(m.subject, instance)
	}
	for _, c := range m.clauses {
		outer, level := len(k.hidden), k.level
		types := k.bindPattern(rule, c.message, instance)
		switch {
		case k.isDual:
			k.command(c.body)
		case m.owner.isData:
			k.has(c.body, wanted)
		default:
			k.has(c.body, types[len(c.args)])
		}
		k.unbind(outer)
		k.level = level
	}
}

func (k *checker) bindPattern(rule string, pattern message, instance *typ) []*typ {
	requireDistinct(slices.Concat(pattern.types, pattern.args))
	var quantified []*typ
	for i, binder := range pattern.types {
		k.level++
		quantified = append(quantified, &typ{head: k.bindType(binder, quantifierKind(pattern.xtor, instance, i), k.level)})
	}
	types := k.fieldTypes(pattern.xtor, instance, quantified)
	for i, binder := range pattern.args {
		k.annotate(rule, binder, types[i])
		k.bind(nameOf(binder), types[i])
	}
	return types
}
