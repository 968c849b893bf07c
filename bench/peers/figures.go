package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fjam-vm/fjam/bench/internal/spread"
)

// series holds a figure for each round. It is empty for a job that was skipped or failed.
type series []float64

func (t *table) series(j *job, s settings) (values series) {
	for _, sample := range j.samples {
		value := [...]float64{runningTime: sample.CPU.Seconds(), residentMemory: float64(sample.Memory), fileSize: float64(sample.Size)}[t.quantity]
		if s.wall && t.quantity == runningTime {
			value = sample.Wall.Seconds()
		}
		values = append(values, value)
	}
	if j.failure != nil || slices.Contains(values, 0) { // the system did not measure it
		return nil
	}
	return values
}

// over divides two series in the rounds that both took part in.
func (a series) over(b series) (quotients series) {
	for i := range min(len(a), len(b)) {
		quotients = append(quotients, a[i]/b[i])
	}
	return quotients
}

// geometricMean takes the mean of the rows' medians, and for its range the means of their extremes.
func geometricMean(rows []series) spread.Spread {
	mean := spread.Spread{Median: 1, Min: 1, Max: 1}
	for _, row := range rows {
		s, root := spread.Of(row), 1/float64(len(rows))
		mean.Median *= math.Pow(s.Median, root)
		mean.Min *= math.Pow(s.Min, root)
		mean.Max *= math.Pow(s.Max, root)
	}
	return mean
}

const absent = "–"

func ratioText(s spread.Spread) string {
	if s.Min == s.Max {
		return fmt.Sprintf("%.2f", s.Median)
	}
	return fmt.Sprintf("%.2f (%.2f–%.2f)", s.Median, s.Min, s.Max)
}

func (a series) ratioText() string {
	if len(a) == 0 {
		return absent
	}
	return ratioText(spread.Of(a))
}

func (t *table) amountText(j *job, s settings) string {
	values := t.series(j, s)
	if j.failure != nil {
		return "FAILED"
	} else if len(values) == 0 {
		return absent
	}
	amount := spread.Of(values)
	text := fmt.Sprintf("%.3f s", amount.Median)
	switch t.quantity {
	case fileSize:
		return fmt.Sprintf("%.0f B", amount.Median)
	case residentMemory:
		text = fmt.Sprintf("%.1f MiB", amount.Median/(1<<20))
	}
	if len(values) > 1 {
		text += fmt.Sprintf(" ±%.0f%%", amount.Percent())
	}
	return text
}

func (t *table) print(p page, s settings) {
	p.heading(t.title)
	if t.unit != "" {
		p.grid(t.growth(s))
		return
	}
	amounts := [][]string{append([]string{t.name}, t.columns...)}
	for _, r := range t.rows {
		line := []string{r.name}
		for _, j := range r.jobs {
			line = append(line, t.amountText(j, s))
		}
		amounts = append(amounts, line)
	}
	p.grid(amounts)
	ratios, verdicts := t.compare(s)
	p.grid(ratios)
	p.notes(verdicts)
}

func (t *table) compare(s settings) (grid [][]string, verdicts []string) {
	grid = [][]string{{t.name}}
	for _, r := range t.rows {
		grid = append(grid, []string{r.name})
	}
	means := []string{"geometric mean"}
	for _, ratio := range t.ratios {
		rows, complete := t.quotients(ratio, s)
		for i := range rows {
			grid[i+1] = append(grid[i+1], rows[i].ratioText())
		}
		grid[0] = append(grid[0], ratio.String())
		if !complete {
			means = append(means, absent)
			continue
		}
		means = append(means, ratioText(geometricMean(rows)))
		if !s.small {
			verdicts = append(verdicts, t.verdicts(ratio, rows)...)
		}
	}
	if len(t.rows) > 1 {
		grid = append(grid, means)
	}
	return grid, verdicts
}

// quotients gives a ratio for each row, and whether all of them were measured.
func (t *table) quotients(ratio ratio, s settings) (rows []series, complete bool) {
	for _, r := range t.rows {
		column := func(name string) series { return t.series(r.jobs[slices.Index(t.columns, name)], s) }
		rows = append(rows, column(ratio.over).over(column(ratio.under)))
	}
	return rows, !slices.ContainsFunc(rows, func(row series) bool { return len(row) == 0 })
}

// worst finds the row whose ratio has the greatest median.
func (t *table) worst(rows []series) (name string, median float64) {
	for i, row := range rows {
		if figure := spread.Of(row).Median; figure > median {
			name, median = t.rows[i].name, figure
		}
	}
	return name, median
}

func (r ratio) String() string { return r.over + " / " + r.under }

func (t *table) verdicts(r ratio, rows []series) (lines []string) {
	judge := func(what string, figure, target float64) {
		verdict := "Met"
		if figure > target {
			verdict = "MISSED"
		}
		lines = append(lines, fmt.Sprintf("%s: %v is %.2f %s; the target is at most %v.", verdict, r, figure, what, target))
	}
	if r.mean > 0 && !t.partial {
		judge("as a geometric mean", geometricMean(rows).Median, r.mean)
	}
	if r.each > 0 {
		name, median := t.worst(rows)
		judge("at worst, on "+name, median, r.each)
	}
	return lines
}

// growth shows the time for each unit of size, which stays level if the work is linear.
func (t *table) growth(s settings) [][]string {
	grid := [][]string{{t.name, t.unit + "s", "time", "per " + t.unit, "against the first row"}}
	var first series
	for i, r := range t.rows {
		j := r.jobs[0]
		each := t.series(j, s)
		if len(each) == 0 {
			grid = append(grid, []string{r.name, absent, t.amountText(j, s), absent, absent})
			continue
		}
		size := cmp.Or(j.samples[0].Size, int64(r.size))
		for round := range each {
			each[round] /= float64(size)
		}
		if i == 0 {
			first = each
		}
		grid = append(grid, []string{
			r.name, fmt.Sprint(size), t.amountText(j, s), fmt.Sprintf("%.0f ns", spread.Of(each).Median*1e9), each.over(first).ratioText(),
		})
	}
	return grid
}
