package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// table either compares tools, which are its columns, or shows how one tool's time grows with a size.
type table struct {
	name, title string
	quantity    quantity
	columns     []string
	ratios      []ratio
	unit        string // of the size, in a table of growth
	rows        []row
	summarised  bool
	partial     bool // some rows were left out, so the mean says nothing about its target
}

type row struct {
	name string
	size int
	jobs []*job // one for each column
}

// ratio divides one column by another. Its targets are upper bounds, or 0 for none.
type ratio struct {
	over, under string
	mean, each  float64
}

type quantity uint8

const (
	runningTime quantity = iota
	residentMemory
	fileSize
)

func (t *table) add(name string, jobFor func(column string) *job) {
	r := row{name: name}
	for _, column := range t.columns {
		r.jobs = append(r.jobs, jobFor(column))
	}
	t.rows = append(t.rows, r)
}

// selectRows keeps the rows that a name matches, or all if there are no names.
func selectRows(tables []*table, names []string) ([]*table, error) {
	if len(names) == 0 {
		return tables, nil
	}
	unused := slices.Clone(names)
	for _, t := range tables {
		before := len(t.rows)
		t.rows = slices.DeleteFunc(t.rows, func(r row) bool {
			matches := func(name string) bool {
				return name == t.name || name == r.name || name == t.name+"/"+r.name || name == summaryName && t.summarised
			}
			unused = slices.DeleteFunc(unused, matches)
			return !slices.ContainsFunc(names, matches)
		})
		t.partial = len(t.rows) < before
	}
	if len(unused) > 0 {
		return nil, fmt.Errorf("there is no table or row %q; -list shows them", unused[0])
	}
	return slices.DeleteFunc(tables, func(t *table) bool { return len(t.rows) == 0 }), nil
}

func listRows(out io.Writer, tables []*table) {
	for _, t := range tables {
		var names []string
		for _, r := range t.rows {
			names = append(names, r.name)
		}
		fmt.Fprintf(out, "%-8s %s: %s\n", t.name, t.title, strings.Join(names, ", "))
	}
}

// jobsOf lists each job once, row by row, so that the two sides of a ratio run close together.
func jobsOf(tables []*table) (jobs []*job) {
	for _, t := range tables {
		for _, r := range t.rows {
			for _, j := range r.jobs {
				if !slices.Contains(jobs, j) {
					jobs = append(jobs, j)
				}
			}
		}
	}
	return jobs
}
