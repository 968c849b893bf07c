package kit

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/source"
)

// A token with no text is the end of the input.
type token struct {
	text   string
	offset int
	isName bool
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

// tokens splits text from offset on. Templates have some symbols of their own.
func (g *grammar) tokens(text string, offset int, isTemplate bool) ([]token, error) {
	var tokens []token
	for {
		end := offset
		if offset = SkipSpace(text, offset); offset == len(text) {
			return append(tokens, token{offset: end}), nil
		}
		if len(tokens) == maxTokens {
			exceed("the term has more than %d tokens", maxTokens)
		}
		rest := text[offset:]
		next := token{text: g.symbolAt(rest), offset: offset}
		if word := g.wordAt(rest); len(word) > len(next.text) {
			next.text, next.isName = word, !g.keywords[word]
		}
		if next.text == "" {
			r, size := utf8.DecodeRuneInString(rest)
			if !isTemplate {
				return nil, &Error{offset, source.Unexpected(r)}
			}
			next.text = rest[:size]
		}
		tokens = append(tokens, next)
		offset += len(next.text)
	}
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
	renamed := map[Name]*Term{}
	var visit func(int, *Term) *Term
	visit = func(_ int, t *Term) *Term {
		if !t.IsName() {
			return t.Map(visit)
		}
		text := t.Name.Text
		if c.Decompose != nil {
			text = c.Decompose(text)
		}
		if g.wordAt(text) == t.Name.Text && !g.keywords[text] {
			return t
		}
		if renamed[t.Name] == nil {
			renamed[t.Name] = supply.Fresh(Name{t.Name.Kind, g.wordAt("_" + text)[1:] + "_"}).Term()
		}
		return renamed[t.Name]
	}
	return visit(0, t)
}
