package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

func init() {
	register(&cli.Command{
		Name: "translate", Usage: "apply a translation from the papers to a .lam or .term file", ArgsUsage: "FILE",
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "to", Usage: "translate into `CALCULUS`: " + strings.Join(calculus.Names(), ", ")},
			&cli.BoolFlag{Name: "encode", Usage: "rewrite declared types into the core connectives", DisableDefaultText: true},
			strategyFlag(), asciiFlag(),
		}, inputFlags()...),
		Action: func(c *cli.Context) error { return calculusExit(translate(c)) },
	})
}

func translate(c *cli.Context) error {
	if c.String("to") == "" && !c.Bool("encode") {
		return fmt.Errorf("translate needs --to, with one of %s", strings.Join(calculus.Names(), ", "))
	}
	in, err := onlyInput(c)
	if err != nil {
		return err
	}
	term, err := readTerm(c, in)
	options := calculus.TranslateOptions{Strategy: c.String("strategy")}
	if err == nil && c.IsSet("to") {
		term, err = term.Translate(c.String("to"), options)
	}
	if options.Variant = "encode"; err == nil && c.Bool("encode") {
		term, err = term.Translate(term.Calculus(), options)
	}
	if err == nil {
		_, err = fmt.Print(term.File(spelling(c)))
	}
	return err
}
