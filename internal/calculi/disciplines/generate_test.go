package disciplines

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// resultType is strict and in the core, so a result prints alike before and after every translation.
const resultType = "(1 ⊕ 1) ⊗ (1 ⊕ 1)"

var top = kit.Name{Kind: kit.Covariable, Text: "out"}

// A recipe says what a random program may use.
type recipe struct {
	*language
	disciplines []discipline
	control     bool
}

// A generator builds closed, well-typed programs, with random declarations, that jump to top.
type generator struct {
	recipe
	k      *checker
	random *rand.Rand
	pool   []*typ
	scope  []binding
	names  int
}

type deadEnd struct{}

func oneOf[T any](random *rand.Rand, items ...T) T { return items[random.IntN(len(items))] }

type sourceText struct {
	*language
	text string
}

// parsed is kept because the same few types are written again and again.
var parsed = map[sourceText]*kit.Term{}

func (l *language) mustRead(text string) *program {
	source := sourceText{l, text}
	if parsed[source] == nil {
		t, err := l.Parse(text, 0)
		if err != nil {
			panic(fmt.Sprintf("%s: %v", text, err))
		}
		parsed[source] = t
	}
	return l.read(parsed[source])
}

func (r recipe) generate(random *rand.Rand, fuel int) (p *program) {
	defer func() {
		if failure := recover(); failure != nil && failure != (deadEnd{}) {
			panic(failure)
		}
	}()
	g := generator{recipe: r, random: random}
	declarations, types := g.declarations()
	g.k = r.mustRead(declarations + "()").newChecker(false)
	for _, text := range types {
		g.pool = append(g.pool, g.k.elaborate(r.mustRead("νx : " + text + ". x").body.Args[0].Args[1]))
	}
	g.scope = []binding{{top, g.pool[0]}}
	if r.isDual {
		return g.k.with(g.command(fuel))
	}
	return g.k.with(r.form("jump", g.expression(producer, g.pool[0], fuel), top.Term()))
}

func (g *generator) declarations() (text string, types []string) {
	types = []string{resultType, "1 ⊕ 1"}
	kinds := []discipline{byValue, byValue}
	add := func(s discipline, format string, args ...any) {
		types, kinds = append(types, fmt.Sprintf(format, args...)), append(kinds, s)
	}
	some := func() (string, discipline) {
		i := 1 + g.random.IntN(len(types)-1)
		return "(" + types[i] + ")", kinds[i]
	}
	for _, s := range g.disciplines {
		add(s, "%s⇑ (1 ⊕ 1)", s)
	}
	for i := range 3 {
		s, r := oneOf(g.random, g.disciplines...), oneOf(g.random, g.disciplines...)
		argument, argumentKind := some()
		side, name := side(g.random.IntN(2)), fmt.Sprintf("T%d X", i)
		text += fmt.Sprintf("%s T%d (X : %s) : %s where ", pick(side, "data", "codata"), i, argumentKind, s)
		for j := range 1 + g.random.IntN(2) {
			var fields [2][]string
			for range g.random.IntN(3) {
				t, _ := some()
				at := oneOf(g.random, producer, producer, consumer)
				if !g.isDual {
					at = producer
				}
				fields[at] = append(fields[at], oneOf(g.random, t, "X"))
			}
			output, quantifier := "X", ""
			if g.random.IntN(3) == 0 {
				output, quantifier = "Y", fmt.Sprintf("{Y : %s}", r)
				fields[producer] = append(fields[producer], "Y")
			}
			if side == consumer || g.isDual && quantifier != "" {
				fields[consumer] = append(fields[consumer], output)
			}
			fields[side.opposite()] = slices.Insert(fields[side.opposite()], pick(side, 0, len(fields[producer])), name)
			text += fmt.Sprintf("K%d%d %s : (%s ⊢ %s) ", i, j, quantifier, strings.Join(fields[0], ", "), strings.Join(fields[1], ", "))
		}
		text += "; "
		add(s, "T%d %s", i, argument)
	}
	a, s := some()
	b, r := some()
	if add(byName, "↑%s %s & ↑%s %s", s, a, r, b); g.isDual {
		add(s, "%s⇑ (⊖↑%s %s)", s, r, b)
		add(r, "%s⇓ (¬↓%s %s ⅋ ↑%s %s)", r, s, a, r, b)
		add(byName, "∀Z : %s. ¬↓%[1]s Z ⅋ ↑%[1]s Z", s)
	} else {
		add(r, "%s⇓ (↓%s %s → ↑%s %s)", r, s, a, r, b)
		add(byName, "∀Z : %s. ↓%[1]s Z → ↑%[1]s Z", s)
		add(byValue, "∃Z : +. Z ⊗ ↓- (Z → ↑%s %s)", r, b)
	}
	return text, types
}

// bind reuses a few names, so that programs are full of shadowing.
func (g *generator) bind(s side, t *typ) *kit.Term {
	x := kit.Name{Kind: pick(s, kit.Variable, kit.Covariable), Text: fmt.Sprint(pick(s, "y", "k"), g.names%7)}
	g.names++
	g.scope = append(slices.DeleteFunc(slices.Clone(g.scope), func(b binding) bool { return b.name == x }), binding{x, t})
	return g.binder(x, g.k.write(t), "")
}

func (g *generator) restore(scope []binding) { g.scope = scope }

// recent favours the innermost bindings.
func (g *generator) recent() binding {
	return g.scope[max(g.random.IntN(len(g.scope)), g.random.IntN(len(g.scope)))]
}

func (g *generator) command(fuel int) *kit.Term {
	b, t := g.recent(), oneOf(g.random, g.pool...)
	switch {
	case fuel < -6:
		b = g.scope[0]
	case fuel > 0 && (g.random.IntN(2) == 0 || b.name == top):
		return g.cut(g.expression(producer, t, fuel/2), g.expression(consumer, t, fuel-1-fuel/2))
	}
	return g.cut(g.use(b.name), g.expression(sideOfName(b.name).opposite(), b.typ, fuel-1))
}

func (g *generator) expression(s side, t *typ, fuel int) *kit.Term {
	defer g.restore(g.scope)
	owner := t.head.connective
	for _, b := range slices.Backward(g.scope) {
		if sideOfName(b.name) == s && (fuel <= 0 && g.random.IntN(4) > 0 || owner == nil) && g.k.unify(b.typ, t) {
			return g.use(b.name)
		}
	}
	switch choice := g.random.IntN(12); {
	case fuel < -40, g.k.steps > 20_000, owner == nil && !g.isDual:
		panic(deadEnd{})
	case g.isDual && (owner == nil || fuel > 0 && choice < 7):
		return g.abstraction(g.bind(s.opposite(), t), g.command(fuel-1))
	case fuel > 0 && choice == 11 && t.kind().settled() == pick(s, byName, byValue):
		return g.form(pick(s, "nu", "nu-tilde"), g.bind(s, t), g.expression(s, t, fuel-1))
	case fuel > 0 && choice < 3 && g.control && !g.isDual:
		binder := g.bind(consumer, t)
		k := oneOf(g.random, slices.DeleteFunc(slices.Clone(g.scope), func(b binding) bool { return sideOfName(b.name) == producer })...)
		return g.form("mu", binder, g.form("jump", g.expression(producer, k.typ, fuel-1), k.name.Term()))
	case fuel > 1 && choice < 9 && !g.isDual:
		return g.elimination(t, fuel)
	case owner.side() == s:
		m, _ := g.message(t, fuel)
		return g.k.send(m)
	}
	return g.k.matching(g.match(t, nil, fuel))
}

func (g *generator) elimination(wanted *typ, fuel int) *kit.Term {
	var subject *kit.Term
	b := g.recent()
	t := b.typ
	if sideOfName(b.name) == producer && t.head.connective != nil && g.random.IntN(4) > 0 {
		subject = g.use(b.name)
	} else {
		t = oneOf(g.random, g.pool...)
		subject, fuel = g.expression(producer, t, fuel/2), fuel/2
	}
	switch {
	case !isVariable(subject) && g.random.IntN(3) > 0:
	case t.head.connective.isData:
		m := g.match(t, wanted, fuel)
		m.subject = subject
		return g.k.matching(m)
	default:
		m, types := g.message(t, fuel/2)
		m.subject = subject
		subject, t = g.k.send(m), types[len(m.args)]
	}
	return g.form("let", g.bind(producer, t), subject, g.expression(producer, wanted, fuel-1))
}

func (g *generator) message(t *typ, fuel int) (message, []*typ) {
	m := message{xtor: oneOf(g.random, t.head.connective.xtors...)}
	var quantified []*typ
	for i := range m.quantifiers {
		s := quantifierKind(m.xtor, t, i).settled()
		witness := g.pool[2+slices.Index(g.disciplines, s)]
		quantified, m.types = append(quantified, witness), append(m.types, g.k.write(witness))
	}
	types := g.k.fieldTypes(m.xtor, t, quantified)
	for i := range g.arity(m.xtor) {
		m.args = append(m.args, g.expression(m.fields[i].side, types[i], (fuel-1)/g.arity(m.xtor)-1))
	}
	return m, types
}

func (g *generator) match(t, wanted *typ, fuel int) match {
	m, scope := match{owner: t.head.connective}, g.scope
	for _, x := range m.owner.xtors {
		c := clause{message: message{xtor: x}}
		var quantified []*typ
		for i := range x.quantifiers {
			g.names++
			variable := &head{name: fmt.Sprint("V", g.names), kind: quantifierKind(x, t, i)}
			quantified, c.types = append(quantified, &typ{head: variable}), append(c.types, g.typeBinder(&g.k.meter, variable))
		}
		types := g.k.fieldTypes(x, t, quantified)
		for i := range g.arity(x) {
			c.args = append(c.args, g.bind(x.fields[i].side, types[i]))
		}
		switch share := fuel*2/(1+len(m.owner.xtors)) - 1; {
		case g.isDual:
			c.body = g.command(share)
		case m.owner.isData:
			c.body = g.expression(producer, wanted, share)
		default:
			c.body = g.expression(producer, types[len(c.args)], share)
		}
		m.clauses, g.scope = append(m.clauses, c), scope
	}
	return m
}
