package kit

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A grammar is a definition's notation, ready for the parser and the printer.
type grammar struct {
	sorts    []string
	isType   map[string]bool
	forms    map[string]*Form
	bySort   map[string][]*Form
	metas    map[string]*meta
	keywords map[string]bool
	symbols  []string // longest first

	synonyms   []synonym
	characters string // all that are in a symbol or a synonym
}

// A meta says what a metavariable stands for: a name, or a term of some sort.
type meta struct {
	space *Namespace
	sort  string
	has   func(*Term) bool
	form  *Form // marks the metavariable in templates
}

type role int

const (
	ordinary     role = iota
	metavariable      // in a template
	substitution      // t{p/x} in a template
	call              // f(t) in a translation's template
	unknown           // a type still to be inferred
)

// layout is what the toolkit works out from a form's notation.
type layout struct {
	role    role
	class   *meta // of a metavariable, or of an unknown that only part of its sort can solve
	level   Level
	pieces  []piece
	slots   []slot
	exports []int
	head    []int
}

type slot struct {
	*meta
	text   string
	level  Level
	binder bool
	scope  []int // the slots that bind names in this one
}

// A piece of a notation is a symbol, or a slot if the symbol is empty.
type piece struct {
	symbol string
	Spelling
	slot   int
	spaced bool // a space comes before it
}

func (c *Calculus) readGrammar() *grammar {
	g := &grammar{
		isType: map[string]bool{}, forms: map[string]*Form{}, bySort: map[string][]*Form{},
		metas: map[string]*meta{}, keywords: map[string]bool{}, symbols: []string{"(", ")"},
	}
	for i, space := range c.Namespaces {
		g.declare(space.Meta, &meta{space: &c.Namespaces[i]})
	}
	for _, sort := range c.Sorts {
		g.sorts = append(g.sorts, sort.Name)
		g.isType[sort.Name] = sort.Type
		g.declare(sort.Meta, &meta{sort: sort.Name})
	}
	for _, class := range c.Classes {
		g.declare(class.Meta, &meta{sort: class.Sort, has: class.Has})
	}
	// Calculi may share a table of forms, so each lays out its own copy.
	for _, form := range c.Forms {
		if g.forms[form.Name] != nil {
			panic("kit: " + c.Name + " has two forms named " + form.Name)
		}
		c.readNotation(g, &form)
		form.setLevels()
		form.readScopes()
		g.forms[form.Name] = &form
		g.bySort[form.Sort] = append(g.bySort[form.Sort], &form)
	}
	slices.SortFunc(g.symbols, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	g.symbols = slices.Compact(g.symbols)
	g.readSynonyms(c.Synonyms)
	return g
}

func (g *grammar) declare(letters string, m *meta) {
	m.form = &Form{Name: "metavariable", Sort: m.sort, layout: layout{role: metavariable, class: m}}
	for letter := range strings.FieldsSeq(letters) {
		if g.metas[letter] != nil {
			panic("kit: the metavariable " + letter + " is declared twice")
		}
		g.metas[letter] = m
	}
}

func (g *grammar) meta(word string) *meta {
	return g.metas[strings.TrimRightFunc(word, func(r rune) bool { return !unicode.IsLetter(r) })]
}

func (c *Calculus) readNotation(g *grammar, f *Form) {
	for i, chunk := range strings.Fields(f.Notation) {
		for spaced := i > 0; chunk != ""; spaced = false {
			text := c.firstPiece(g, chunk)
			chunk = chunk[len(text):]
			if m := g.meta(text); m != nil && isWord(text) {
				f.pieces = append(f.pieces, piece{slot: len(f.slots), spaced: spaced})
				f.slots = append(f.slots, slot{meta: m, text: text})
				continue
			}
			p := piece{symbol: text, Spelling: c.spelling(text), spaced: spaced}
			f.pieces = append(f.pieces, p)
			for _, written := range []string{text, p.ASCII, p.Also} {
				g.reserve(written, f.Contextual)
			}
		}
	}
}

func (g *grammar) reserve(written string, isContextual bool) {
	switch {
	case written == "", isWord(written) && isContextual:
	case isWord(written) && isASCII(written):
		g.keywords[written] = true
	default:
		g.symbols = append(g.symbols, written)
	}
}

// firstPiece splits a notation: into symbols that have a spelling, words, and single characters.
func (c *Calculus) firstPiece(g *grammar, chunk string) string {
	first, length := utf8.DecodeRuneInString(chunk)
	if isASCII(string(first)) && isNameRune(first) || g.metas[string(first)] != nil {
		length = len(chunk) - len(strings.TrimLeftFunc(chunk[length:], func(r rune) bool {
			return isNameRune(r) && (r < utf8.RuneSelf || !unicode.In(r, unicode.Letter, unicode.Mark))
		}))
	}
	return chunk[:max(length, c.symbolLength(chunk))]
}

// setLevels decides what each slot takes without parentheses: anything, if symbols enclose it.
func (f *Form) setLevels() {
	f.level = cmp.Or(f.Level, atomLevel)
	tighter := min(f.level+1, atomLevel)
	for i, p := range f.pieces {
		if p.symbol != "" {
			continue
		}
		first, last := i == 0, i == len(f.pieces)-1
		level := anyLevel
		switch {
		case f.Sort == Judgement || f.Sort == Hypotheses:
		case first && f.Groups == Left, last && (f.Groups == Right || f.level == Loose):
			level = f.level
		case first || last:
			level = tighter
		case f.pieces[i+1].symbol == "":
			level = atomLevel
		}
		f.slots[p.slot].level = level
	}
}

func (f *Form) readScopes() {
	for clause := range strings.SplitSeq(f.Binds, ",") {
		names, bodies, _ := strings.Cut(clause, " in ")
		names, exported := strings.CutSuffix(names, " out")
		for _, binder := range f.slotsNamed(names) {
			f.slots[binder].binder = true
			if exported {
				f.exports = append(f.exports, binder)
			}
			for _, body := range f.slotsNamed(bodies) {
				f.slots[body].scope = append(f.slots[body].scope, binder)
			}
		}
	}
	f.head = f.slotsNamed(f.Head)
}

func (f *Form) slotsNamed(letters string) []int {
	var found []int
	for letter := range strings.FieldsSeq(letters) {
		i := slices.IndexFunc(f.slots, func(s slot) bool { return s.text == letter })
		if i < 0 {
			panic("kit: the form " + f.Name + " has no slot " + letter)
		}
		found = append(found, i)
	}
	return found
}

// extendsLeft reports whether the form starts with a term of its own sort.
func (f *Form) extendsLeft() bool { return f.pieces[0].symbol == "" && f.slots[0].sort == f.Sort }

// opensRight reports whether the form, like a λ, starts with a symbol and has no end of its own.
func (f *Form) opensRight() bool { return f.level == Loose && f.pieces[0].symbol != "" }

// Binder reports whether a slot binds names.
func (f *Form) Binder(slot int) bool { return f.slots[slot].binder }
