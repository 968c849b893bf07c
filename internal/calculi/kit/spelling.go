package kit

import (
	"strings"
	"sync"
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
	}
})

func (c *Calculus) spelling(symbol string) Spelling {
	if s, ok := c.Spellings[symbol]; ok {
		return s
	}
	if s, ok := spellings()[symbol]; ok {
		return s
	}
	if !isASCII(symbol) {
		panic("kit: " + c.Name + " has no ASCII spelling of " + symbol)
	}
	if isWord(symbol) {
		return Spelling{ASCII: symbol, LaTeX: `\mathsf{` + mathText(symbol) + `}`}
	}
	return Spelling{ASCII: symbol, LaTeX: mathText(symbol)}
}

var mathCommands = sync.OnceValue(func() map[rune]string {
	commands := map[rune]string{
		'_': `\_`, '{': `\{`, '}': `\}`, '#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`,
		'\\': `\backslash `, '^': `\wedge `, '~': `\sim `, '\'': `{}'`, '′': `{}'`,
	}
	names := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi
		pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
	for i, letter := range []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ") {
		commands[letter] = `\` + names[i] + " "
	}
	for digit := range rune(10) {
		commands['₀'+digit] = `{}_` + string('0'+digit)
	}
	return commands
})

// mathText escapes text for LaTeX's math mode.
func mathText(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch command, ok := mathCommands()[r]; {
		case ok:
			out.WriteString(command)
		case r > '~':
			out.WriteString(`\textit{` + string(r) + `}`)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
