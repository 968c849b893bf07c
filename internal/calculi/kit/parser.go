package kit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/source"
)

// Parse reads text, from offset to its end, as a term of one of the calculus's top sorts.
func (c *Calculus) Parse(text string, offset int) (t *Term, err error) {
	defer Recover(&err)
	if c.Decompose != nil {
		text = c.Decompose(text)
	}
	g := c.grammar()
	respelt := g.respeltTokens(text, offset)
	if t, err = c.read(respelt); err == nil {
		return t, nil
	}
	if plain := split(text, offset, g.tokenAt); !slices.Equal(plain, respelt) {
		if t, failure := c.read(plain); failure == nil {
			return t, nil
		}
	}
	return nil, err
}

func (c *Calculus) read(tokens []token) (t *Term, err error) {
	defer Recover(&err)
	for _, next := range tokens {
		if next.isStray {
			r, _ := utf8.DecodeRuneInString(next.text)
			return nil, &Error{next.offset, source.Unexpected(r)}
		}
	}
	if t, err = (&parser{calculus: c, tokens: tokens}).whole(c.Top); err == nil && c.Validate != nil {
		err = c.Validate(t)
	}
	return t, err
}

func (c *Calculus) template(text string, functions []Function, sorts ...string) *Term {
	p := parser{calculus: c, tokens: split(text, 0, c.grammar().tokenAt), isTemplate: true, functions: functions}
	t, err := p.whole(sorts)
	if err != nil {
		panic(fmt.Sprintf("kit: %s: template %q: %v", c.Name, text, err))
	}
	return t
}

// The parser tries every form of the sort that it expects and keeps the longest reading.
// Remembering each attempt keeps that linear.
type parser struct {
	calculus   *Calculus
	grammar    *grammar
	isTemplate bool
	functions  []Function

	tokens   []token
	attempts map[attempt]reading
	depth    int
	supply   *Supply

	furthest int
	expected []string
}

type attempt struct {
	sort  *Form // its first form
	level int32
	at    int32
}

// A reading with no term is a failure.
type reading struct {
	term  *Term
	end   int
	level Level
}

func (p *parser) whole(sorts []string) (*Term, error) {
	p.grammar, p.attempts = p.calculus.grammar(), map[attempt]reading{}
	for _, sort := range sorts {
		if r := p.sort(sort, anyLevel, 0); r.term != nil {
			if r.end == len(p.tokens)-1 {
				return r.term, nil
			}
			p.expect(r.end, "the end of the term")
		}
	}
	return nil, p.failure()
}

func (p *parser) failure() error {
	at := p.tokens[p.furthest]
	found := "the end of the input"
	if at.text != "" {
		found = strconv.Quote(abridge(at.text, 40))
	}
	wanted := p.expected[len(p.expected)-1]
	if others := p.expected[:len(p.expected)-1]; len(others) > 0 {
		wanted = strings.Join(others, ", ") + " or " + wanted
	}
	message := "expected " + wanted + ", but found " + found
	if advice := p.calculus.Advice; advice != "" {
		message += "; " + advice
	}
	return &Error{at.offset, message}
}

func (p *parser) expect(at int, what string) {
	if at > p.furthest {
		p.furthest, p.expected = at, p.expected[:0]
	}
	if at == p.furthest && !slices.Contains(p.expected, what) {
		p.expected = append(p.expected, what)
	}
}

func (p *parser) sort(sort string, level Level, at int) reading {
	forms := p.grammar.bySort[sort]
	key := attempt{forms[0], int32(level), int32(at)}
	if r, ok := p.attempts[key]; ok {
		return r
	}
	p.attempts[key] = reading{} // cuts off left recursion through other sorts
	if p.depth++; p.depth > 3*MaxDepth {
		exceed("the term is nested more than %d deep", MaxDepth)
	}
	known := 0
	if at == p.furthest {
		known = len(p.expected)
	}
	best := p.start(sort, level, at)
	if best.term == nil && at == p.furthest {
		// The sort's name says more than a list of all that it can start with.
		p.expected = p.expected[:known]
		p.expect(at, article(sort))
	}
	for left := (reading{}); best.end > left.end; {
		left = best
		for _, f := range forms {
			if f.extendsLeft() && f.level >= level && left.level >= f.slots[0].level {
				best = longer(best, p.form(f, at, left))
			}
		}
	}
	p.depth--
	p.attempts[key] = best
	return best
}

func article(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}

func longer(a, b reading) reading {
	if b.end > a.end {
		return b
	}
	return a
}

// start reads what does not begin with a term of the same sort.
func (p *parser) start(sort string, level Level, at int) (best reading) {
	if p.isTemplate {
		best = longer(p.metavariable(sort, at), p.call(sort, at))
	}
	if p.tokens[at].text == "(" {
		if r := p.sort(sort, anyLevel, at+1); r.term != nil && p.has(r.end, ")") {
			best = longer(best, reading{r.term, r.end + 1, atomLevel})
		}
	}
	for _, f := range p.grammar.bySort[sort] {
		if !f.extendsLeft() && (f.level >= level || f.opensRight()) {
			best = longer(best, p.form(f, at, reading{}))
		}
	}
	return best
}

func (p *parser) has(at int, symbol string) bool {
	if p.tokens[at].text == symbol {
		return true
	}
	if at >= p.furthest {
		p.expect(at, `"`+symbol+`"`)
	}
	return false
}

// form reads f at start. Its first slot has been read already if left holds a term.
func (p *parser) form(f *Form, start int, left reading) reading {
	at, pieces := start, f.pieces
	var args []*Term
	if left.term != nil {
		at, pieces, args = left.end, pieces[1:], append(args, left.term)
	}
	for _, piece := range pieces {
		if piece.symbol != "" {
			text := p.tokens[at].text
			if respelt := text != "" && (text == piece.ASCII || text == piece.Also); !respelt && !p.has(at, piece.symbol) {
				return reading{}
			}
			at++
			continue
		}
		r := p.slot(&f.slots[piece.slot], at)
		if r.term == nil {
			return reading{}
		}
		at, args = r.end, append(args, r.term)
	}
	if f.Expand != nil || f.Means != nil {
		t := p.expand(f, args)
		if t.position != 0 || t.IsName() || t.Form.role != ordinary {
			return reading{t, at, f.level}
		}
		return reading{p.placed(t.Form, t.Args, start), at, f.level}
	}
	return reading{p.placed(f, args, start), at, f.level}
}

func (p *parser) placed(f *Form, args []*Term, at int) *Term {
	t := node(f, args)
	t.position = p.tokens[at].offset + 1
	return t
}

func (p *parser) expand(f *Form, args []*Term) *Term {
	if f.Expand != nil {
		return f.Expand(p.calculus, args)
	}
	m := &Match{calculus: p.calculus, supply: p.freshNames()}
	for i, s := range f.slots {
		m.Set(s.text, args[i])
	}
	return f.Means(m)
}

// freshNames avoids the whole text, so that nested shorthands need not each search their parts.
func (p *parser) freshNames() *Supply {
	if p.supply == nil {
		p.supply = &Supply{taken: map[Name]bool{}, last: map[Name]int{}}
		for _, t := range p.tokens {
			for _, space := range p.calculus.Namespaces {
				p.supply.taken[Name{space.Kind, t.text}] = true
			}
		}
	}
	return p.supply
}

func (p *parser) slot(s *slot, at int) reading {
	if s.space == nil {
		return p.sort(s.sort, s.level, at)
	}
	next := p.tokens[at]
	accepted := next.isName
	if p.isTemplate {
		m := p.grammar.meta(next.text)
		accepted = accepted && m != nil && m.space == s.space
	} else if accepted && s.space.Accept != nil {
		accepted = s.space.Accept(next.text)
	}
	if !accepted {
		if at >= p.furthest {
			p.expect(at, article(string(s.space.Kind)))
		}
		return reading{}
	}
	name := Name{s.space.Kind, next.text}.Term()
	name.position = next.offset + 1
	return reading{name, at + 1, atomLevel}
}
