package kit

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/latex"
)

// A Spelling gives the other ways to write a symbol. Every spelling but LaTeX can be read.
type Spelling struct {
	ASCII string
	LaTeX string
	Also  string // read but never printed
}

var spellings = sync.OnceValue(func() map[string]Spelling {
	return map[string]Spelling{
		"λ":  {ASCII: `\`, LaTeX: `\lambda `},
		"Λ":  {ASCII: `/\`, LaTeX: `\Lambda `},
		"κ":  {ASCII: "kappa", LaTeX: `\kappa `},
		"μ":  {ASCII: "mu", LaTeX: `\mu `, Also: "µ"},
		"μ̃": {ASCII: "mu~", LaTeX: `\tilde\mu `, Also: "µ̃"},
		"ε":  {ASCII: "[]", LaTeX: `\varepsilon `, Also: "ϵ"},
		"⌈":  {ASCII: "[", LaTeX: `\lceil `},
		"⌉":  {ASCII: "]", LaTeX: `\rceil `},
		"⌊":  {ASCII: "{", LaTeX: `\lfloor `, Also: "["},
		"⌋":  {ASCII: "}", LaTeX: `\rfloor `, Also: "]"},
		"⟨":  {ASCII: "<", LaTeX: `\langle `},
		"⟩":  {ASCII: ">", LaTeX: `\rangle `},
		"‖":  {ASCII: "||", LaTeX: `\parallel `},
		"|":  {ASCII: "|", LaTeX: `\mid `},
		"::": {ASCII: "::", LaTeX: `\mathbin{::}`, Also: "∷"},
		"·":  {ASCII: "::", LaTeX: `\cdot `},
		"⊃":  {ASCII: "->", LaTeX: `\supset `},
		"→":  {ASCII: "->", LaTeX: `\to `},
		"∨":  {ASCII: `\/`, LaTeX: `\vee `},
		"↑":  {ASCII: "^", LaTeX: `{\uparrow}`},
		"↓":  {ASCII: "!", LaTeX: `{\downarrow}`},
		"⁺":  {ASCII: "+", LaTeX: `^{+}`},
		"⁻":  {ASCII: "-", LaTeX: `^{-}`},
		"∀":  {ASCII: "forall", LaTeX: `\forall `},
		"∃":  {ASCII: "exists", LaTeX: `\exists `},
		"⊢":  {ASCII: "|-", LaTeX: `\vdash `},
		"⊨":  {ASCII: "|=", LaTeX: `\models `},
		"⇐":  {ASCII: "<=", LaTeX: `\Leftarrow `},
		"⇒":  {ASCII: "=>", LaTeX: `\Rightarrow `},
	}
})

func (c *Calculus) listedSpelling(symbol string) (Spelling, bool) {
	if s, ok := c.Spellings[symbol]; ok {
		return s, true
	}
	s, ok := spellings()[symbol]
	return s, ok
}

func (c *Calculus) spelling(symbol string) Spelling {
	if s, ok := c.listedSpelling(symbol); ok {
		return s
	}
	if !isASCII(symbol) {
		panic("kit: " + c.Name + " has no ASCII spelling of " + symbol)
	}
	if isWord(symbol) {
		return Spelling{ASCII: symbol, LaTeX: `\mathsf{` + latex.Math(symbol) + `}`}
	}
	return Spelling{ASCII: symbol, LaTeX: latex.Math(symbol)}
}

// spell writes the symbols in a rule's name or a sequent in some notation.
func (c *Calculus) spell(text string, notation Notation) string {
	if notation == Unicode {
		return text
	}
	var out strings.Builder
	for text != "" {
		_, length := utf8.DecodeRuneInString(text)
		symbol := text[:max(length, c.symbolLength(text))]
		text = text[len(symbol):]
		switch s, ok := c.listedSpelling(symbol); {
		case !ok:
			out.WriteString(symbol)
		case notation == ASCII:
			out.WriteString(s.ASCII)
		default:
			out.WriteString(s.LaTeX)
		}
	}
	return out.String()
}

// symbolLength measures the longest symbol with a listed spelling that starts text.
func (c *Calculus) symbolLength(text string) (length int) {
	for _, table := range []map[string]Spelling{spellings(), c.Spellings} {
		for symbol := range table {
			if strings.HasPrefix(text, symbol) {
				length = max(length, len(symbol))
			}
		}
	}
	return length
}
