package main

import (
	"cmp"
	"fmt"
	"strings"
)

// summaryName selects the tables that are summarised.
const summaryName = "summary"

// printSummary puts the geometric means of several tables in one grid, beside their targets.
func printSummary(p page, tables []*table, s settings) {
	grid := [][]string{{"table", "ratio", "geometric mean", "worst", "at most", "verdict"}}
	for _, t := range tables {
		if !t.summarised {
			continue
		}
		for _, r := range t.ratios {
			grid = append(grid, t.summary(r, s))
		}
	}
	if len(grid) > 1 {
		p.heading("Summary")
		p.grid(grid)
	}
}

func (t *table) summary(r ratio, s settings) []string {
	name := t.name
	if t.partial {
		name += " (some rows)"
	}
	rows, complete := t.quotients(r, s)
	if !complete {
		return []string{name, r.String(), absent, absent, r.targetText(), absent}
	}
	mean := geometricMean(rows)
	worstName, worst := t.worst(rows)
	verdict := "Met"
	if s.small || t.partial || r.mean == 0 && r.each == 0 {
		verdict = absent
	} else if r.mean > 0 && mean.Median > r.mean || r.each > 0 && worst > r.each {
		verdict = "MISSED"
	}
	return []string{name, r.String(), ratioText(mean), fmt.Sprintf("%.2f on %s", worst, worstName), r.targetText(), verdict}
}

func (r ratio) targetText() string {
	var targets []string
	if r.mean > 0 {
		targets = append(targets, fmt.Sprint("mean ", r.mean))
	}
	if r.each > 0 {
		targets = append(targets, fmt.Sprint("each ", r.each))
	}
	return cmp.Or(strings.Join(targets, ", "), absent)
}
