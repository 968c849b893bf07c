package bench

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/fjam-vm/fjam/vm"
)

// Report is what Compare found.
type Report struct {
	studies []*study
	timeout time.Duration
}

// Write prints the report as "table", "json", "csv", "go" (for benchstat) or "html".
func (r *Report) Write(w io.Writer, format string) error {
	buffer := bufio.NewWriter(w) // which keeps the first error
	switch format {
	case "table":
		r.writeTable(buffer)
	case "json":
		r.writeJSON(buffer)
	case "csv":
		r.writeCSV(buffer)
	case "go":
		r.writeGo(buffer)
	case "html":
		r.writeHTML(buffer)
	default:
		return fmt.Errorf("the format must be table, json, csv, go or html, not %q", format)
	}
	return buffer.Flush()
}

// study is all that was found about one program.
type study struct {
	Name        string        `json:"name"`
	About       string        `json:"about,omitempty"`
	Note        string        `json:"note,omitempty"`
	Comparisons []*comparison `json:"comparisons"`
	Growth      []growth      `json:"growth,omitempty"`
}

func (s *study) isSweep() bool { return len(s.Comparisons) > 1 }

// comparison has a row for each strategy, on one list of arguments.
type comparison struct {
	Arguments []string `json:"arguments"`
	Swept     string   `json:"swept,omitempty"`
	// Agree says whether the rows that finished printed the same. It is nil unless two did finish.
	Agree *bool  `json:"outputs_agree"`
	Rows  []*row `json:"rows"`
}

type row struct {
	Strategy string    `json:"strategy"`
	Outcome  outcome   `json:"outcome"`
	Detail   string    `json:"detail,omitempty"`
	Output   output    `json:"output"`
	Time     *timing   `json:"time,omitempty"`
	Counts   *vm.Stats `json:"counts,omitempty"`
	// CountsCut is how the counted run ended, if not as the timed one did.
	CountsCut outcome `json:"counts_cut_short,omitempty"`
	samples   []sample
}

type timing struct {
	Median  float64   `json:"median_ns"`
	Min     float64   `json:"min_ns"`
	Max     float64   `json:"max_ns"`
	Samples []float64 `json:"samples_ns"`
	percent float64
}

type outcome string

const (
	finished     outcome = "ok"
	failed       outcome = "failed"
	stepLimit    outcome = "step limit"
	memoryLimit  outcome = "memory limit"
	integerLimit outcome = "integer limit"
	timeLimit    outcome = "time limit"
	unsupported  outcome = "unsupported"
	skipped      outcome = "skipped"
)

// flag names what raises a limit, and is empty for any other outcome.
func (o outcome) flag() string {
	return map[outcome]string{stepLimit: "--max-steps", memoryLimit: "--max-memory", integerLimit: "--max-integer-bits", timeLimit: "--timeout"}[o]
}

func (o outcome) isLimit() bool { return o.flag() != "" }

func (c *comparison) title(s *study) string {
	return oneLine(strings.Join(append([]string{s.Name}, c.Arguments...), " "), 100)
}

func (c *comparison) finishers() []*row {
	return slices.DeleteFunc(slices.Clone(c.Rows), func(r *row) bool { return r.Outcome != finished })
}

func (c *comparison) groupOutputs() {
	rows, distinct := c.finishers(), c.distinctOutputs()
	for _, r := range rows {
		at := slices.IndexFunc(distinct, r.printedSameAs)
		r.Output.Group = string(rune('A' + at))
	}
	if len(rows) > 1 {
		c.Agree = new(len(distinct) == 1)
	}
}

// distinctOutputs returns the first finished row to print each output.
func (c *comparison) distinctOutputs() (distinct []*row) {
	for _, r := range c.finishers() {
		if !slices.ContainsFunc(distinct, r.printedSameAs) {
			distinct = append(distinct, r)
		}
	}
	return distinct
}

func (r *row) printedSameAs(other *row) bool {
	return r.Output.Bytes == other.Output.Bytes && r.Output.digest == other.Output.digest
}

// remarks says in words what the cells cannot.
func (c *comparison) remarks(timeout time.Duration) (lines []string) {
	switch rows := c.finishers(); {
	case len(rows) == 0:
		lines = append(lines, "No strategy finished.")
	case c.Agree == nil:
		lines = append(lines, fmt.Sprint("Output: ", rows[0].Output))
	case *c.Agree && len(rows) < len(c.Rows):
		lines = append(lines, fmt.Sprintf("The outputs of the %d that finished agree: %v", len(rows), rows[0].Output))
	case *c.Agree:
		lines = append(lines, fmt.Sprint("The outputs agree: ", rows[0].Output))
	default:
		lines = append(lines, "The outputs differ.")
		for _, r := range c.distinctOutputs() {
			lines = append(lines, fmt.Sprintf("%s, %d bytes: %v", r.Output.Group, r.Output.Bytes, r.Output))
		}
	}
	if slices.ContainsFunc(c.Rows, func(r *row) bool { return r.Output.Start == "<function>\n" }) {
		lines = append(lines, "The result is a function, so main may need more arguments.")
	}
	lines = append(lines, c.winner()...)
	for _, r := range c.Rows {
		if remark := r.remark(timeout); remark != "" {
			lines = append(lines, r.Strategy+": "+remark)
		}
	}
	return lines
}

func (c *comparison) winner() []string {
	rows := c.finishers()
	if len(rows) < 2 {
		return nil
	}
	slices.SortFunc(rows, func(a, b *row) int { return cmp.Compare(a.Time.Median, b.Time.Median) })
	best, next := rows[0], rows[1]
	doubt := ""
	if best.Time.Max >= next.Time.Min {
		doubt = ", but their ranges overlap"
	}
	return []string{fmt.Sprintf("Fastest: %s. Next is %s, at %.1f times that%s.", best.Strategy, next.Strategy, next.Time.Median/max(best.Time.Median, 1), doubt)}
}

func (r *row) remark(timeout time.Duration) string {
	switch {
	case r.Outcome == timeLimit:
		return fmt.Sprintf("time limit of %v reached; raise it with --timeout", timeout)
	case r.Outcome.isLimit():
		return fmt.Sprintf("%s reached; raise it with %s", r.Outcome, r.Outcome.flag())
	case r.Detail != "":
		return oneLine(r.Detail, 200)
	case r.CountsCut.isLimit():
		return fmt.Sprintf("the counts stop where unoptimised code met the %s; raise it with %s", r.CountsCut, r.CountsCut.flag())
	case r.CountsCut != "":
		return "the counts stop where unoptimised code failed; fjam run -O0 shows why"
	}
	return ""
}
