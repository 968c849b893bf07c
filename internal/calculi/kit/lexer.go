package kit

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/source"
)

// A token with no text is the end of the input.
type token struct {
	text    string
	offset  int
	isName  bool
	isStray bool // a character that is in no symbol; templates have some symbols of their own
}

func isNameRune(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) || strings.ContainsRune("_'′", r)
}

func isWord(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isNameRune(r) })
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// SkipSpace returns the offset of the first thing at or after offset that is not space or a comment.
func SkipSpace(text string, offset int) int {
	rest := text[offset:]
	for {
		rest = strings.TrimLeftFunc(rest, source.IsSpace)
		if !strings.HasPrefix(rest, "--") {
			return len(text) - len(rest)
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
}

// split cuts text into tokens, from offset on.
func split(text string, offset int, tokenAt func(string) (_ token, length int)) []token {
	var tokens []token
	for {
		end := offset
		if offset = SkipSpace(text, offset); offset == len(text) {
			return append(tokens, token{offset: end})
		}
		if len(tokens) == maxTokens {
			exceed("the term has more than %d tokens", maxTokens)
		}
		next, length := tokenAt(text[offset:])
		next.offset = offset
		tokens = append(tokens, next)
		offset += length
	}
}

func (g *grammar) tokenAt(text string) (_ token, length int) {
	symbol, word := g.symbolAt(text), g.wordAt(text)
	switch {
	case len(word) > len(symbol):
		return token{text: word, isName: !g.keywords[word]}, len(word)
	case symbol != "":
		return token{text: symbol}, len(symbol)
	}
	_, length = utf8.DecodeRuneInString(text)
	return token{text: text[:length], isStray: true}, length
}

func (g *grammar) symbolAt(text string) string {
	for _, symbol := range g.symbols {
		if strings.HasPrefix(text, symbol) {
			return symbol
		}
	}
	return ""
}

// wordAt stops at letters that are symbols, so that λx is two tokens.
func (g *grammar) wordAt(text string) string {
	for i, r := range text {
		if !isNameRune(r) || r >= utf8.RuneSelf && g.symbolAt(text[i:]) != "" {
			return text[:i]
		}
	}
	return text
}

// Respell renames the names in t that this calculus would not read back, such as its keywords.
func (c *Calculus) Respell(t *Term) *Term {
	g, supply := c.grammar(), NewSupply(t)
	renamed, misread := map[Name]*Term{}, map[Name]bool{}
	for _, x := range t.Free() {
		misread[x] = g.looksLikeSymbol(x.Text)
	}
	var visit func(int, *Term) *Term
	visit = func(_ int, t *Term) *Term {
		if !t.IsName() {
			return t.Map(visit)
		}
		text := t.Name.Text
		if c.Decompose != nil {
			text = c.Decompose(text)
		}
		if g.wordAt(text) == t.Name.Text && !g.keywords[text] && !misread[t.Name] {
			return t
		}
		if renamed[t.Name] == nil {
			renamed[t.Name] = supply.Fresh(Name{t.Name.Kind, g.wordAt("_" + text)[1:] + "_"}).Term()
		}
		return renamed[t.Name]
	}
	return visit(0, t)
}
