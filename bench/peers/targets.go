package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// tables lays out all that is measured, with the target for each ratio.
func (w *workshop) tables() ([]*table, error) {
	all, err := w.workloads()
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(all, func(load workload) bool { return load.name == "fib" })
	if at < 0 {
		return nil, errors.New("answers.tsv has no line for fib")
	}
	groups, err := w.groupTables(all)
	if err != nil {
		return nil, err
	}
	return slices.Concat(groups, w.spaceTables(all), w.fibTables(all[at]), w.termAndControlTables(), w.baselineTables(), w.growthTables()), nil
}

// groupTables has a table for each group in answers.tsv.
func (w *workshop) groupTables(all []workload) ([]*table, error) {
	groups := []*table{{
		name: "strict", title: "Strict workloads", columns: []string{interp, native, ocamlrun, ocamlopt, lua, luajitNoJIT, luajit},
		ratios: []ratio{
			{over: interp, under: ocamlrun, mean: 1, each: 1.3}, {over: interp, under: lua, each: 1}, {over: interp, under: luajitNoJIT},
			{over: native, under: ocamlopt, mean: 0.9}, {over: native, under: luajit},
		},
	}, {
		name: "lazy", title: "Lazy workloads", columns: []string{interp, native, ghc},
		ratios: []ratio{{over: interp, under: ghc, mean: 3}, {over: native, under: ghc, mean: 0.8}},
	}, {
		name: "everyday", title: "Everyday programs", columns: []string{interp, native, ocamlrun, ocamlopt, lua},
		ratios: []ratio{
			{over: interp, under: ocamlrun, mean: 0.7}, {over: interp, under: lua},
			{over: native, under: ocamlopt, mean: 1.5, each: 4}, {over: native, under: lua},
		},
	}, {
		name: "arrays", title: "Arrays and tables", columns: []string{interp, native, lua, luajit},
		ratios: []ratio{{over: interp, under: lua, mean: 1}, {over: native, under: luajit, mean: 1.5}},
	}, {
		name: "integers", title: "Big integers", columns: []string{interp, native, python},
		ratios: []ratio{{over: interp, under: python}, {over: native, under: python, mean: 1}},
	}, {
		name: "control", title: "Control operators", columns: []string{interp, native, chez},
		ratios: []ratio{{over: interp, under: chez}, {over: native, under: chez, mean: 0.6}},
	}, {
		name: "text", title: "Building a long text", columns: []string{interp, native, lua},
		ratios: []ratio{{over: interp, under: lua}, {over: native, under: lua}},
	}}
	for _, load := range all {
		at := slices.IndexFunc(groups, func(t *table) bool { return t.name == load.group })
		if at < 0 {
			return nil, fmt.Errorf("answers.tsv puts %s in %q, which is not a group", load.name, load.group)
		}
		groups[at].summarised = true
		groups[at].add(load.name, func(tool string) *job { return w.program(tool, load.name, load.answer, load.size) })
	}
	return groups, nil
}

func (w *workshop) spaceTables(all []workload) []*table {
	memory := &table{
		name: "memory", title: "Peak resident memory", quantity: residentMemory, columns: []string{interp, native, ocamlrun, ocamlopt},
		ratios: []ratio{{over: interp, under: ocamlrun, each: 2}, {over: native, under: ocamlopt}},
	}
	size := &table{
		name: "size", title: "Stripped images", quantity: fileSize, columns: []string{compiler, luac},
		ratios: []ratio{{over: compiler, under: luac, each: 1}},
	}
	for _, load := range all {
		if load.group != "strict" {
			continue
		}
		size.rows = append(size.rows, row{name: load.name, jobs: []*job{w.stripped(compiler, load), w.stripped(luac, load)}})
		if load.name == "trees" || load.name == "redblack" {
			memory.add(load.name, func(tool string) *job { return w.program(tool, load.name, load.answer, load.size) })
		}
	}
	return []*table{memory, size}
}

func (w *workshop) fibTables(fib workload) []*table {
	need := &table{
		name: "need", title: "By need against by value", columns: []string{"interp need", "interp value", "native need", "native value"},
		ratios: []ratio{{over: "interp need", under: "interp value", each: 1.5}, {over: "native need", under: "native value"}},
	}
	need.add(fib.name, func(column string) *job {
		engine, strategy, _ := strings.Cut(column, " ")
		return w.program(engine, fib.name, fib.answer, fib.size, "--strategy", strategy)
	})
	count, yardstick := w.scaled(100_000), "ocamlrun fib "+fib.size
	sort := &table{
		name: "sort", title: fmt.Sprintf("Sorting %d random bytes in binary lambda calculus", count), columns: []string{interp, native, yardstick},
		ratios: []ratio{{over: interp, under: yardstick, each: 4}, {over: native, under: interp, each: 0.5}},
	}
	sort.rows = []row{{name: "sort.blc8", jobs: []*job{
		w.sortBytes(interp, count), w.sortBytes(native, count), w.program(ocamlrun, fib.name, fib.answer, fib.size),
	}}}
	return []*table{need, sort}
}

func (w *workshop) termAndControlTables() []*table {
	normal := &table{
		name: "normal", title: "Normal forms", columns: []string{interp, native, ghc},
		ratios: []ratio{{over: interp, under: ghc, each: 8}, {over: native, under: ghc}, {over: native, under: interp, each: 0.5}},
	}
	normal.add("numeral", func(tool string) *job { return w.normalForm(tool, "numeral", "10000003") })
	normal.add("tree", func(tool string) *job { return w.normalForm(tool, "tree", "4194303") })

	shallow, deep := 10, w.scaled(100_000)
	yields := &table{
		name: "yields", columns: []string{interp, native, lua},
		title:  fmt.Sprintf("%d generator yields, with frames below the reset or inside the generator", w.scaled(1_000_000)),
		ratios: []ratio{{over: interp, under: lua, each: 2}, {over: native, under: lua, each: 2}},
	}
	depth := &table{
		name: "depth", title: fmt.Sprintf("The same yields at depth %d against depth %d, which should cost the same", deep, shallow),
		columns: []string{"interp deep", "interp shallow", "native deep", "native shallow"},
		ratios:  []ratio{{over: "interp deep", under: "interp shallow"}, {over: "native deep", under: "native shallow"}},
	}
	for _, place := range []string{"below", "inside"} {
		generator := func(tool string, frames int) *job {
			if place == "below" {
				return w.generator(tool, frames, 0)
			}
			return w.generator(tool, 0, frames)
		}
		for _, frames := range []int{shallow, deep} {
			yields.add(fmt.Sprintf("%s-%d", place, frames), func(tool string) *job { return generator(tool, frames) })
		}
		depth.rows = append(depth.rows, row{name: place, jobs: []*job{
			generator(interp, deep), generator(interp, shallow), generator(native, deep), generator(native, shallow),
		}})
	}
	return []*table{normal, yields, depth}
}

// The sizes of the largest terms that are compiled.
const (
	greatestDepth = 1_000_000
	mostBinders   = 20_000
)

func (w *workshop) baselineTables() []*table {
	lisp := &table{
		name: "lisp", title: "A Lisp interpreter in binary lambda calculus, from source", summarised: true, columns: []string{interp, native, baseline},
		ratios: []ratio{{over: interp, under: baseline}, {over: native, under: baseline, mean: 0.4}},
	}
	lisp.add("lisp.blc8", w.lisp)
	compiling := func(name, title string, q quantity) *table {
		t := &table{
			name: name, title: title, quantity: q, summarised: true, columns: []string{compiler, baseline},
			ratios: []ratio{{over: compiler, under: baseline}},
		}
		t.add("deepest", func(tool string) *job { return w.deepTerm(tool, w.scaled(greatestDepth)) })
		t.add("widest", func(tool string) *job { return w.wideTerm(tool, w.scaled(mostBinders)) })
		return t
	}
	return []*table{
		lisp,
		compiling("compile", "Compiling large λ-terms", runningTime),
		compiling("peak", "Peak resident memory in compiling them", residentMemory),
	}
}

func (w *workshop) growthTables() []*table {
	growth := func(name, title, unit string, largest int, measure func(size int) *job) *table {
		t := &table{name: name, title: title, unit: unit}
		for _, size := range []int{w.scaled(largest / 16), w.scaled(largest / 4), w.scaled(largest)} {
			t.rows = append(t.rows, row{name: strconv.Itoa(size), size: size, jobs: []*job{measure(size)}})
		}
		return t
	}
	return []*table{
		growth("load", "Loading an image, by its definitions", "byte", 64_000, w.loading),
		growth("deep", "Compiling a λ-term, by its depth", "application", greatestDepth, func(depth int) *job { return w.deepTerm(compiler, depth) }),
		growth("binders", "Compiling a λ-term, by its binders in use", "binder", mostBinders, func(binders int) *job { return w.wideTerm(compiler, binders) }),
	}
}
