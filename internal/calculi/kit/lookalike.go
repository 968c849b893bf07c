package kit

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Text that is copied from a paper has characters that only look like a calculus's symbols. Many are
// letters, which a name may hold too. So a text is read with its look-alikes and synonyms as symbols
// if it can be, and else with them as names. One that binds such a name has only the second reading.

// lookAlikes gives what a character may stand for, best first.
var lookAlikes = map[rune]string{
	'∣': "|", '│': "|", '∥': "‖|", '‖': "|",
	'\u2329': "⟨", '\u3008': "⟨", '‹': "⟨", '\u232a': "⟩", '\u3009': "⟩", '›': "⟩",
	'⋅': "·", '∙': "·", '•': "·", '∶': ":", '○': "∘", '◦': "∘",
	'⊖': "⊝⁻", '⊝': "⊖⁻", '⁻': "⊝-", '₋': "-", '−': "-", '⁺': "+", '₊': "+",
	'★': "⋆", '☆': "⋆", '∗': "⋆*", '✕': "×", '⨯': "×", '⨂': "⊗", '⨁': "⊕",
	'⟶': "→", '⟂': "⊥", '∼': "~", '˜': "~", 'ˆ': "^", '⊲': "◁", '⊳': "▷", '⌀': "∅",
	'µ': "μ", 'ϵ': "ε", 'ϰ': "κ", '𝓁': "ℓ", '𝓐': "𝒜", '𝓒': "𝒞", '𝓔': "ℰ", '𝓣': "𝒯",
}

// Unicode's mathematical alphabets repeat these letters in each style.
var (
	latinLetters = []rune("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")
	greekLetters = []rune("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ")
)

// unstyled returns the plain form of a mathematical letter or digit.
func unstyled(r rune) rune {
	switch {
	case '𝐀' <= r && r <= '𝚣':
		return latinLetters[int(r-'𝐀')%len(latinLetters)]
	case '𝚨' <= r && r <= '𝟉':
		return greekLetters[int(r-'𝚨')%len(greekLetters)]
	case '𝟎' <= r && r <= '𝟿':
		return '0' + (r-'𝟎')%10
	case r == 'ℎ':
		return 'h'
	}
	return r
}

// fold returns the character that r stands for in this grammar.
func (g *grammar) fold(r rune) rune {
	if r < utf8.RuneSelf || strings.ContainsRune(g.characters, r) {
		return r
	}
	for _, like := range lookAlikes[r] {
		if strings.ContainsRune(g.characters, like) {
			return like
		}
	}
	if '₀' <= r && r <= '₉' {
		return '0' + r - '₀'
	}
	return unstyled(r)
}

// A synonym is another way to write a symbol or a keyword.
type synonym struct{ written, symbol string }

// A PDF's text may have an accent before its letter.
var sharedSynonyms = []synonym{{"\u0303μ", "μ̃"}, {"˜μ", "μ̃"}, {"≔", ":="}}

func (g *grammar) readSynonyms(own map[string]string) {
	for written, symbol := range own {
		g.synonyms = append(g.synonyms, synonym{written, symbol})
	}
	for _, s := range sharedSynonyms {
		if slices.Contains(g.symbols, s.symbol) {
			g.synonyms = append(g.synonyms, s)
		}
	}
	g.characters = strings.Join(g.symbols, "")
	for _, s := range g.synonyms {
		g.characters += s.written
	}
}

// respeltTokenAt is tokenAt with synonyms. One that is only the start of a name does not count.
func (g *grammar) respeltTokenAt(text string) (_ token, length int) {
	next, length := g.tokenAt(text)
	for _, s := range g.synonyms {
		if len(s.written) >= length && strings.HasPrefix(text, s.written) {
			next, length = token{text: s.symbol}, len(s.written)
		}
	}
	return next, length
}

// respeltTokens reads look-alikes and synonyms as the symbols that they stand for. Names stay as they are written.
func (g *grammar) respeltTokens(text string, offset int) []token {
	folded := text[:offset] + strings.Map(g.fold, text[offset:])
	tokens := split(folded, offset, g.respeltTokenAt)

	// Folding keeps the number of characters, but not that of bytes.
	inText, inFolded := offset, offset
	advanceTo := func(target int) int {
		for inFolded < target {
			_, written := utf8.DecodeRuneInString(text[inText:])
			_, read := utf8.DecodeRuneInString(folded[inFolded:])
			inText, inFolded = inText+written, inFolded+read
		}
		return inText
	}
	for i, t := range tokens {
		start := advanceTo(t.offset)
		tokens[i].offset = start
		if t.isName || t.isStray {
			tokens[i].text = text[start:advanceTo(t.offset+len(t.text))]
		}
	}
	return tokens
}

// looksLikeSymbol reports whether a name would be read as something else where nothing binds it.
func (g *grammar) looksLikeSymbol(name string) bool {
	first := g.respeltTokens(name, 0)[0]
	return !first.isName || first.text != name
}
