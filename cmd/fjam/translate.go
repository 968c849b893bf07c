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
			strategyFlag(), asciiFlag(),
		}, inputFlags()...),
		Action: func(c *cli.Context) error { return calculusExit(translate(c)) },
	})
}

func translate(c *cli.Context) error {
	if c.String("to") == "" {
		return fmt.Errorf("translate needs --to, with one of %s", strings.Join(calculus.Names(), ", "))
	}
	in, err := onlyInput(c)
	if err != nil {
		return err
	}
	term, err := readTerm(c, in)
	if err == nil {
		term, err = term.Translate(c.String("to"), calculus.TranslateOptions{Strategy: c.String("strategy")})
	}
	if err == nil {
		_, err = fmt.Print(term.File(spelling(c)))
	}
	return err
}
