package reference

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

// A latexRenderer writes a whole document that needs no packages. States are paragraphs, not table
// rows, so that long terms break across lines and long traces across pages.
type latexRenderer struct{ out *bufio.Writer }

const latexPreamble = `\documentclass{article}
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

// latexSymbols are the characters of this package's messages that pdfLaTeX would refuse.
var latexSymbols = map[rune]string{
	'λ': `\lambda`, 'κ': `\kappa`, 'ε': `\varepsilon`, '…': `\ldots`,
	'⌈': `\lceil`, '⌉': `\rceil`, '⌊': `\lfloor`, '⌋': `\rfloor`,
}

// latexText sets text in the typewriter font, which has every ASCII character at its own code.
func latexText(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case latexSymbols[r] != "":
			out.WriteString("$" + latexSymbols[r] + "$")
		case strings.ContainsRune(`\{}$&#^_%~`, r):
			fmt.Fprintf(&out, `\symbol{%d}`, r)
		case unicode.IsControl(r):
			out.WriteByte(' ')
		default:
			out.WriteRune(r)
		}
	}
	return `\texttt{` + guardUnicode(out.String()) + `}`
}

func guardUnicode(latex string) string {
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

func (r latexRenderer) open(title string) {
	fmt.Fprintf(r.out, "%s\\section*{%s}\n", latexPreamble, latexText(title))
}

func (r latexRenderer) begin(t Trace) {
	fmt.Fprintf(r.out, "\\subsection*{%s}\n", latexText(t.title()))
}

func (r latexRenderer) state(s state) {
	if s.isCode {
		text := s.Mode + " " + s.Block + ": " + s.Focus
		if s.Shift != "" {
			text += " (shift: " + s.Shift + ")"
		}
		fmt.Fprintf(r.out, "\\traceRow{%d}{%s}\n", s.Step, latexText(text))
		return
	}
	fmt.Fprintf(r.out, "\\traceStep{%d}{%s}\n", s.Step, s.Rule)
	for _, row := range (describer{notation: calculus.LaTeX}).rows(s) {
		fmt.Fprintf(r.out, "\\traceRow{%s}{$%s$}\n", row.label, guardUnicode(row.text))
	}
}

func (r latexRenderer) end(result string, err error) {
	if err != nil {
		fmt.Fprintf(r.out, "\\par\\medskip Stopped: %s\n", latexText(err.Error()))
	} else {
		fmt.Fprintf(r.out, "\\par\\medskip Ends on %s\n", latexText(result))
	}
}

func (r latexRenderer) close() { r.out.WriteString("\\end{document}\n") }
