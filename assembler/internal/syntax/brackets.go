package syntax

import (
	"slices"
	"sort"

	"github.com/fjam-vm/fjam/internal/outline"
	"github.com/fjam-vm/fjam/internal/source"
)

// tokenTable has the tokens of a file that has been parsed, and how they nest. A case or a try and its end are brackets too.
type tokenTable struct {
	tokens []placedToken // between two that stand for the file's start and end
	index  map[source.Pos]int
}

type placedToken struct {
	outline.Span
	text   string
	kind   tokenKind
	inside int // the bracket that opens around it; a pair's own tokens are outside it
	depth  int
	closer int // if it opens a pair
}

func (t *tokenTable) read(file *File) {
	t.tokens, t.index = []placedToken{{}}, map[source.Pos]int{}
	fields := fieldNames(file)
	open := []int{0}
	for l := (lexer{file.Scan()}); ; {
		l.SkipBlank()
		start := len(file.Text) - len(l.Rest)
		next := l.next()
		if next.kind == endToken {
			break
		}
		at := len(t.tokens)
		token := placedToken{Span: outline.Span{Start: start, End: len(file.Text) - len(l.Rest)}, text: next.Text, kind: next.kind}
		if fields[next.Pos] {
			token.text, token.kind = "", variableToken
		}
		if token.closes() {
			t.tokens[open[len(open)-1]].closer = at
			open = open[:len(open)-1]
		}
		token.inside, token.depth = open[len(open)-1], len(open)
		if slices.Contains([]string{"(", "[", "{", "case", "try"}, token.text) {
			open = append(open, at)
		}
		t.tokens, t.index[next.Pos] = append(t.tokens, token), at
	}
	t.tokens = append(t.tokens, placedToken{Span: outline.Span{Start: len(file.Text), End: len(file.Text)}})
}

func (p placedToken) closes() bool {
	return p.text == ")" || p.text == "]" || p.text == "}" || p.text == "end"
}

// fieldNames finds the words that name fields, which may look like keywords.
func fieldNames(file *File) map[source.Pos]bool {
	fields := map[source.Pos]bool{}
	for todo := boundValues(file.Definitions); len(todo) > 0; {
		e := todo[len(todo)-1]
		todo = append(todo[:len(todo)-1], partsOf(e)...)
		switch e := e.(type) {
		case *Selection:
			fields[e.Pos] = true
		case *Record:
			for _, field := range e.Fields {
				fields[field.Pos] = true
			}
		}
	}
	return fields
}

// balance widens a run of tokens until it holds both of each pair of brackets.
func (t *tokenTable) balance(first, last int) (int, int) {
	for {
		last = max(last, t.tokens[last].closer)
		switch left, right := t.tokens[first], t.tokens[last]; {
		case left.inside == right.inside:
			return first, last
		case left.depth >= right.depth:
			first = left.inside
		default:
			last = right.inside
		}
	}
}

func (p placedToken) isWord() bool {
	return p.kind == variableToken || p.kind == constructorToken || p.kind == literalToken
}

func (t *tokenTable) isAtom(first, last int) bool {
	return first == last || t.tokens[first].kind == symbolToken && t.tokens[first].closer == last
}

// isTight reports whether a run of tokens is an argument without parentheses, or has a field selected from it.
func (t *tokenTable) isTight(first, last int) bool {
	before := t.tokens[first-1]
	_, isMarked := marks[before.text]
	return isMarked || before.isWord() || before.kind == symbolToken && before.closes() || t.tokens[last+1].text == "."
}

// afterIn returns the offset after the keyword that ends the right side of a let, given where that side ends.
func (t *tokenTable) afterIn(end int) int {
	at := sort.Search(len(t.tokens), func(i int) bool { return t.tokens[i].Start >= end })
	for t.tokens[at].text != "in" {
		at++
	}
	return t.tokens[at].End
}
