package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

// page prints plain text or Markdown.
type page struct {
	io.Writer
	markdown bool
}

func (p page) heading(title string) {
	if p.markdown {
		fmt.Fprintf(p, "### %s\n\n", title)
	} else {
		fmt.Fprintf(p, "== %s ==\n\n", title)
	}
}

func (p page) notes(lines []string) {
	for _, line := range lines {
		if p.markdown {
			line = "- " + line
		}
		fmt.Fprintln(p, line)
	}
	if len(lines) > 0 {
		fmt.Fprintln(p)
	}
}

// grid prints lines of cells, of which the first is the header.
func (p page) grid(lines [][]string) {
	aligned := tabwriter.NewWriter(p, 0, 0, 3, ' ', 0)
	for i, cells := range lines {
		if !p.markdown {
			fmt.Fprintln(aligned, strings.Join(cells, "\t"))
			continue
		}
		if fmt.Fprintf(p, "| %s |\n", strings.Join(cells, " | ")); i == 0 {
			fmt.Fprintf(p, "|---|%s\n", strings.Repeat("--:|", len(cells)-1))
		}
	}
	aligned.Flush()
	fmt.Fprintln(p)
}
