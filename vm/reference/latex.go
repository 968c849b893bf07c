package reference

import (
	"bufio"
	"fmt"

	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/internal/latex"
)

// A latexRenderer writes a whole document.
type latexRenderer struct{ out *bufio.Writer }

func (r latexRenderer) open(title string) { r.out.WriteString(latex.Begin(title)) }

func (r latexRenderer) begin(t Trace) {
	fmt.Fprintf(r.out, "\\subsection*{%s}\n", latex.Text(t.title()))
}

func (r latexRenderer) state(s state) {
	if s.isCode {
		text := s.Mode + " " + s.Block + ": " + s.Focus
		if s.Shift != "" {
			text += " (shift: " + s.Shift + ")"
		}
		fmt.Fprintf(r.out, "\\traceRow{%d}{%s}\n", s.Step, latex.Text(text))
		return
	}
	r.out.WriteString(latex.Step(s.Step, s.Rule))
	for _, row := range (describer{notation: calculus.LaTeX}).rows(s) {
		r.out.WriteString(latex.Row(row.label, row.text))
	}
}

func (r latexRenderer) end(result string, err error) {
	if err != nil {
		r.out.WriteString(latex.Stopped(err))
	} else {
		fmt.Fprintf(r.out, "\\par\\medskip Ends on %s\n", latex.Text(result))
	}
}

func (r latexRenderer) close() { r.out.WriteString(latex.End) }
