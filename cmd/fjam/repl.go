package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

func init() {
	register(&cli.Command{
		Name: "repl", Usage: "evaluate line by line", ArgsUsage: "[FILE...]",
		Description: "Loads the files, then reads expressions and definitions. :help lists the commands.",
		Flags: slices.Concat([]cli.Flag{
			strategyFlag(),
			&cli.BoolFlag{Name: "O0", Usage: "turn the optimiser off", DisableDefaultText: true},
			&cli.BoolFlag{Name: "stats", Usage: "print steps, shifts and memory use after each evaluation", DisableDefaultText: true},
		}, limitFlags()),
		Action: startREPL,
	})
}

// replName stands for the file in messages, whose line numbers count all the lines read.
const replName = "<repl>"

type repl struct {
	flags   *cli.Context
	console *console
	limits  vm.Config

	session        assembler.Session
	options        assembler.Options
	strategyChosen bool                      // by the user, so a loaded file does not change it
	sources        map[string]map[int]string // by file and line, for :dis
	lastLoaded     string

	showStats bool
	lastStats *vm.Stats

	open    *draft   // the entry that the next line may continue
	pending []*draft // declarations that are yet to be checked, together, since they may need each other
}

func startREPL(c *cli.Context) error {
	r := &repl{
		flags: c, showStats: c.Bool("stats"), strategyChosen: c.IsSet("strategy"), sources: map[string]map[int]string{},
		options: assembler.Options{Strategy: cmp.Or(c.String("strategy"), "cbpv"), Unoptimized: c.Bool("O0"), Imports: localFiles{}},
	}
	var err error
	if r.limits, err = limits(c); err != nil {
		return err
	}
	if _, err := r.session.Compile(r.options); err != nil {
		return err
	}
	for _, name := range c.Args().Slice() {
		if err := r.load(name); err != nil {
			return err
		}
	}
	r.console = openConsole()
	if r.console.interactive {
		fmt.Fprintf(os.Stderr, "fjam %s. :help lists the commands, and Ctrl-D leaves.\n", buildVersion())
	}
	return r.loop()
}

func (r *repl) loop() error {
	for {
		prompt := r.options.Strategy + "> "
		if r.console.awaitsUser() && r.pause() {
			prompt = strings.Repeat(".", len(prompt)-1) + " "
		}
		line, err := r.console.readLine(prompt)
		if err == nil {
			err = r.take(line)
		}
		switch {
		case errors.Is(err, errInterrupted) && r.console.interactive:
			r.open, r.pending = nil, nil
		case errors.Is(err, errLongLine):
			r.complain(err)
		case err == io.EOF:
			r.commit()
			return nil
		case errors.Is(err, errInterrupted):
			return nil
		case err != nil:
			return err
		}
	}
}

// complain reports an error, if there is one, and the REPL goes on.
func (r *repl) complain(err error) {
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "interrupted")
	} else {
		report(os.Stderr, err)
	}
}

// evaluate runs the expression that a session ends in. The machine is a new one, so nothing that stops it can do harm.
func (r *repl) evaluate(session assembler.Session, showStats bool) error {
	image, err := session.Compile(r.options)
	if err != nil {
		return err
	}
	var instruments []vm.Instrument
	if showStats {
		instruments = append(instruments, vm.Counting)
	}
	program, err := vm.Load(image, instruments...)
	if err != nil {
		return err
	}
	ctx, cancel := deadline(r.flags)
	defer cancel()
	guest := r.console.lend(ctx)
	config := r.limits
	config.Stdin, config.Stdout = guest, guest
	m, err := program.NewMachine(config)
	if err != nil {
		guest.close()
		return err
	}
	defer m.Close()
	err = m.Run(guest.ctx)
	guest.close()
	stats, _ := m.Stats() // the machine is idle
	if r.lastStats = &stats; showStats {
		printStats(os.Stderr, stats)
	}
	return err
}

func (r *repl) remember(file string, firstLine int, text []byte) {
	if r.sources[file] == nil {
		r.sources[file] = map[int]string{}
	}
	for i, line := range assembler.Lines(text) {
		r.sources[file][firstLine+i] = line
	}
}
