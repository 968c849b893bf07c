// Package latex writes the parts that traces, reductions and derivations share. A document needs no packages.
package latex

import (
	"fmt"
	"strings"
	"sync"
	"unicode"
)

// Steps are paragraphs, not table rows, so that long terms break across lines and long runs across pages.
const preamble = `\documentclass{article}
\setlength{\parindent}{0pt}
\addtolength{\textwidth}{4cm}\addtolength{\hoffset}{-2cm}
\newcommand{\traceStep}[2]{\par\medskip\textbf{#1\quad #2}\par\nopagebreak}
\newcommand{\traceRow}[2]{\par\hangindent5em\hspace*{1em}\makebox[4em][l]{#1}#2\par}
% Where an engine cannot set a character, show its code point.
\makeatletter
\ifx\Umathchar\undefined
  \DeclareRobustCommand{\traceChar}[2]{\@ifundefined{u8:\detokenize{#2}}{[U+#1]}{#2}}
\else
  \DeclareRobustCommand{\traceChar}[2]{\iffontchar\font"#1\relax#2\else[U+#1]\fi}
\fi
\makeatother
\begin{document}
\raggedright
`

// TermWidth is how many characters of a term a document shows, since TeX's memory is small.
const TermWidth = 2000

// End closes a document.
const End = "\\end{document}\n"

// Begin opens a document.
func Begin(title string) string { return preamble + `\section*{` + Text(title) + "}\n" }

// Step heads a numbered step. The rule is LaTeX.
func Step(number int64, rule string) string {
	return fmt.Sprintf("\\traceStep{%d}{%s}\n", number, rule)
}

// Row sets a formula beside a short label.
func Row(label, formula string) string {
	return fmt.Sprintf("\\traceRow{%s}{$%s$}\n", label, Guard(formula))
}

// Stopped says why a run is cut short.
func Stopped(err error) string { return `\par\medskip Stopped: ` + Text(err.Error()) + "\n" }

// commands set characters in math mode.
var commands = sync.OnceValue(func() map[rune]string {
	table := map[rune]string{'′': `{}'`, 'ς': `\varsigma `, '⁺': `{}^{+}`, '⁻': `{}^{-}`, '¹': `{}^{1}`}
	names := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi
		pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega
		ldots lceil rceil lfloor rfloor langle rangle to supset times otimes oplus sim neg bot top
		forall exists vdash star ell uparrow downarrow Uparrow Downarrow ominus wp`)
	for i, r := range []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ…⌈⌉⌊⌋⟨⟩→⊃×⊗⊕∼¬⊥⊤∀∃⊢⋆ℓ↑↓⇑⇓⊖⅋") {
		table[r] = `\` + names[i] + " "
	}
	for digit := range rune(10) {
		table['₀'+digit] = `{}_` + string('0'+digit)
	}
	return table
})

var mathEscapes = map[rune]string{
	'_': `\_`, '{': `\{`, '}': `\}`, '#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`,
	'\\': `\backslash `, '^': `\wedge `, '~': `\sim `, '\'': `{}'`,
}

// Math escapes text for math mode. The result needs [Guard] before it goes into a document.
func Math(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case mathEscapes[r] != "":
			out.WriteString(mathEscapes[r])
		case commands()[r] != "":
			out.WriteString(commands()[r])
		case r > '~':
			out.WriteString(`\textit{` + string(r) + `}`)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

var accents = map[rune]string{'\u0302': `\hat`, '\u0303': `\tilde`}

// Text sets text in the typewriter font, which has every ASCII character at its own code.
func Text(text string) string {
	var out strings.Builder
	runes := []rune(text)
	for i := 0; i < len(runes); i++ {
		r := runes[i]
		switch command := strings.TrimSpace(commands()[r]); {
		case unicode.IsLetter(r) && i+1 < len(runes) && accents[runes[i+1]] != "":
			out.WriteString("$" + accents[runes[i+1]] + "{" + Math(string(r)) + "}$")
			i++
		case command != "":
			out.WriteString("$" + command + "$")
		case strings.ContainsRune(`\{}$&#^_%~`, r):
			fmt.Fprintf(&out, `\symbol{%d}`, r)
		case unicode.IsControl(r):
			out.WriteByte(' ')
		default:
			out.WriteRune(r)
		}
	}
	return `\texttt{` + Guard(out.String()) + `}`
}

// Guard makes the characters that an engine cannot set appear as their code points.
func Guard(latex string) string {
	var out strings.Builder
	for _, r := range latex {
		if r > unicode.MaxASCII {
			fmt.Fprintf(&out, `\traceChar{%04X}{%c}`, r, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
