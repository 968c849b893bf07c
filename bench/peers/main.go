// Peers times fjam against OCaml, Lua, LuaJIT, GHC, CPython and Chez Scheme on the programs in bench/workloads.
//
//	go run ./bench/peers [-runs N] [-rows everyday,sort] [-baseline BINARY] [-markdown]
//
// It builds fjam and the peers that it finds, names those that it skips, and checks the answer of every run.
// Runs are interleaved, so that a slow spell of the machine falls on both sides of a ratio.
// It ends with a summary of the geometric means, and -rows summary measures just what that needs.
// It exits with 1 if a program fails or gives a wrong answer, and with 0 if a target is merely missed.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"
)

type settings struct {
	runs     int
	budget   time.Duration
	timeout  time.Duration
	rows     []string
	without  []string
	fjam     string
	baseline string
	small    bool
	wall     bool
	markdown bool
	list     bool
}

var errFailed = errors.New("some programs failed; the tables mark them")

func main() {
	launchIfAsked()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := compare(ctx, parseFlags(), os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "peers:", err)
		if errors.Is(err, errFailed) {
			os.Exit(1)
		}
		os.Exit(2)
	}
}

func parseFlags() (s settings) {
	commaList := func(list *[]string) func(string) error {
		return func(text string) error {
			*list = append(*list, strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })...)
			return nil
		}
	}
	flag.IntVar(&s.runs, "runs", 3, "run each program `N` times")
	flag.DurationVar(&s.budget, "budget", 4*time.Second, "stop repeating a peer's program or a compilation once it has used `TIME`; 0 never stops")
	flag.DurationVar(&s.timeout, "timeout", 2*time.Minute, "fail a run that takes longer than `TIME`")
	flag.Func("rows", "measure only these `TABLES`, rows or table/row pairs, separated by commas; "+summaryName+" stands for the tables that are summarised", commaList(&s.rows))
	flag.Func("without", "skip these `TOOLS`: "+strings.Join(toolNames, ", "), commaList(&s.without))
	flag.StringVar(&s.fjam, "fjam", "", "measure this `BINARY` instead of building one")
	flag.StringVar(&s.baseline, "baseline", "", "compare with this other fjam `BINARY` on compiling and on the Lisp interpreter")
	flag.BoolVar(&s.small, "small", false, "use small sizes, to try the harness itself")
	flag.BoolVar(&s.wall, "wall", false, "report wall-clock time instead of CPU time")
	flag.BoolVar(&s.markdown, "markdown", false, "print Markdown")
	flag.BoolVar(&s.list, "list", false, "list the rows and stop")
	flag.Parse()
	s.rows = append(s.rows, flag.Args()...)
	return s
}

func compare(ctx context.Context, s settings, out, log io.Writer) error {
	if s.runs < 1 || s.timeout <= 0 {
		return errors.New("-runs and -timeout must be above 0")
	}
	w, err := newWorkshop(ctx, s, log)
	if err != nil {
		return err
	}
	defer os.RemoveAll(w.scratch)
	tables, err := w.tables()
	if err == nil {
		tables, err = selectRows(tables, s.rows)
	}
	if err != nil {
		return err
	}
	if s.list {
		listRows(out, tables)
		return nil
	}
	if err := w.findTools(); err != nil {
		return err
	}
	jobs := jobsOf(tables)
	if err := w.measure(jobs); err != nil {
		return err
	}
	page := page{out, s.markdown}
	page.notes(w.method())
	for _, t := range tables {
		t.print(page, s)
	}
	printSummary(page, tables, s)
	for _, j := range jobs {
		if j.failure != nil {
			fmt.Fprintf(log, "%s: %v\n", j.name, j.failure)
			err = errFailed
		}
	}
	return err
}
