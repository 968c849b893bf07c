package reference

import (
	"bufio"
	"fmt"
	"strings"
)

type row struct{ label, text string }

// rows lays out a state for the formats that people read.
func (d describer) rows(s state) []row {
	join := func(entries []string, separator string) string {
		if len(entries) == 0 {
			return d.environment(nil)
		}
		return strings.Join(entries, separator)
	}
	dot := d.pick(" · ", " . ", ` \cdot `)
	rows := []row{{s.Mode, s.Focus}}
	if s.Target != "" {
		rows = append(rows, row{"for", s.Target})
	}
	if e := s.Environment; e != nil && len(e.Entries) == 0 {
		rows = append(rows, row{"env", e.Name})
	} else if e != nil {
		rows = append(rows, row{"env", e.Name + " = " + join(e.Entries, d.pick(", ", ", ", `,\;\allowbreak `))})
	}
	if s.List != nil {
		rows[0].label = "term"
		rows = append(rows, row{"list", join(s.List, dot)}, row{"rest", s.Pending})
	}
	return append(rows, row{"stack", join(s.Stack, dot)})
}

type textRenderer struct {
	out *bufio.Writer
	describer
	started bool
}

func (r *textRenderer) open(string) {}
func (r *textRenderer) close()      {}

func (r *textRenderer) begin(t Trace) {
	if r.started {
		r.out.WriteByte('\n')
	}
	r.started = true
	fmt.Fprintln(r.out, t.title())
}

func (r *textRenderer) state(s state) {
	if s.isCode {
		line := fmt.Sprintf("%4d %-5s %-16s %-32s", s.Step, s.Mode, s.Block, s.Focus)
		if s.Shift != "" {
			line += " shift: " + s.Shift
		}
		fmt.Fprintln(r.out, strings.TrimRight(line, " "))
		return
	}
	lead := fmt.Sprintf("%4d %-9s", s.Step, s.Rule)
	for _, row := range r.rows(s) {
		fmt.Fprintf(r.out, "%s%-6s %s\n", lead, row.label, row.text)
		lead = strings.Repeat(" ", len(lead))
	}
}

func (r *textRenderer) end(result string, err error) {
	if err == nil {
		fmt.Fprintln(r.out, "ends on", result)
	}
}
