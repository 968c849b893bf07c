package syntax

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	variableToken
	constructorToken
	literalToken
	keywordToken
	symbolToken
)

type token struct {
	Name
	kind  tokenKind
	value core.Atom
}

// end returns the place just after a token.
func (t token) end() source.Pos {
	return source.Pos{Line: t.Line, Column: t.Column + int32(utf8.RuneCountInString(t.Text))}
}

var keywords = map[string]bool{
	"def": true, "data": true, "extern": true, "import": true, "strategy": true, "let": true, "rec": true, "and": true,
	"in": true, "if": true, "then": true, "else": true, "case": true, "of": true, "end": true, "to": true, "thunk": true,
	"lazy": true, "force": true, "return": true, "try": true, "catch": true, "reset": true, "shift": true, "shift0": true,
	"callcc": true,
}

var pairs = map[string]bool{"->": true, "::": true, "++": true, "==": true, "!=": true, "<=": true, ">=": true, "&&": true, "||": true, "|>": true}

// maxDigits keeps the conversion of a literal quick.
const maxDigits = 100_000

type lexer struct{ source.Scanner }

func (l *lexer) next() token {
	end := l.Pos
	l.SkipBlank()
	t := token{Name: Name{Pos: l.Pos}, kind: symbolToken}
	start := l.Rest
	switch r := l.Peek(); {
	case r < 0:
		t.kind, t.Pos = endToken, end
	case r == 'λ':
		l.Take(len("λ"))
		t.Text = `\`
		return t
	case isDigit(r):
		t.kind, t.value = literalToken, l.number()
	case r == '"':
		t.kind, t.value = literalToken, l.text()
	case r == '_' || unicode.IsLetter(r):
		if t.kind = variableToken; keywords[l.TakeName(source.IsNamePart)] {
			t.kind = keywordToken
		} else if unicode.IsUpper(r) || unicode.IsTitle(r) {
			t.kind = constructorToken
		}
	case len(l.Rest) > 1 && pairs[l.Rest[:2]]:
		l.Take(2)
	case strings.ContainsRune(`-+*/%<>=|.,;()[]{}\`, r):
		l.Take(1)
	case r == '\'':
		l.Fail(l.Pos, `a string goes in double quotes`)
	default:
		l.Fail(l.Pos, "%s", source.Unexpected(r))
	}
	t.Text = start[:len(start)-len(l.Rest)]
	return t
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// digitAfter steps over the first of the prefixes that a digit follows.
func (l *lexer) digitAfter(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if rest, ok := strings.CutPrefix(l.Rest, prefix); ok && rest != "" && isDigit(rune(rest[0])) {
			l.Take(len(prefix))
			return true
		}
	}
	return false
}

func (l *lexer) number() core.Atom {
	at, start, base, float := l.Pos, l.Rest, 10, false
	digits := func(r rune) bool {
		return isDigit(r) || r == '_' || base == 16 && strings.ContainsRune("abcdefABCDEF", r)
	}
	if strings.HasPrefix(l.Rest, "0x") {
		l.Take(2)
		start, base = l.Rest, 16
	}
	l.TakeWhile(digits)
	for _, prefixes := range [][]string{{"."}, {"e", "E", "e-", "E-", "e+", "E+"}} {
		if base == 10 && l.digitAfter(prefixes...) {
			float = true
			l.TakeWhile(digits)
		}
	}
	text := strings.ReplaceAll(start[:len(start)-len(l.Rest)], "_", "")
	switch {
	case text == "" || l.Peek() != 'λ' && source.IsNamePart(l.Peek()):
		l.Fail(at, "this is not a well-formed number")
	case len(text) > maxDigits:
		l.Fail(at, "a number can have at most %d digits", maxDigits)
	case float:
		f, err := strconv.ParseFloat(text, 64)
		if err != nil {
			l.Fail(at, "this number is too large for a float")
		}
		return core.Float(math.Float64bits(f))
	case base == 10:
		n, _ := source.Decimal(text)
		return core.Integer(n)
	}
	n, _ := new(big.Int).SetString(text, base)
	return core.Integer(n)
}

func (l *lexer) text() core.Atom {
	start := l.Pos
	l.Take(1)
	var text strings.Builder
	for {
		text.WriteString(l.TakeWhile(func(r rune) bool { return r != '"' && r != '\\' && r != '\n' }))
		switch l.Peek() {
		case '"':
			l.Take(1)
			return core.String(text.String())
		case '\\':
			text.WriteRune(l.escape())
		default:
			if strings.ContainsAny(text.String(), "“”") {
				l.Fail(start, `this string has no closing "; a curly quote does not end it`)
			}
			l.Fail(start, `this string has no closing " on its line`)
		}
	}
}

func (l *lexer) escape() rune {
	at := l.Pos
	l.Take(1)
	if i := strings.IndexRune(`ntr\"`, l.Peek()); i >= 0 {
		l.Take(1)
		return rune("\n\t\r\\\""[i])
	}
	if strings.HasPrefix(l.Rest, "u{") {
		l.Take(2)
		n, err := strconv.ParseUint(l.TakeWhile(source.IsNamePart), 16, 24)
		if err != nil || l.Peek() != '}' || !utf8.ValidRune(rune(n)) {
			l.Fail(at, `\u{...} needs the hexadecimal number of a Unicode scalar value`)
		}
		l.Take(1)
		return rune(n)
	}
	l.Fail(at, `unknown escape; there are \n, \t, \r, \\, \" and \u{...}`)
	return 0
}
