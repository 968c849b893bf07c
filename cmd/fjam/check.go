package main

import (
	"os"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/vm"
)

func init() {
	register(&cli.Command{
		Name: "check", Usage: "report errors without running; verify an image; print a calculus term's type", ArgsUsage: "FILE...",
		Flags: append(compileFlags(), asciiFlag()), Action: check,
	})
}

func check(c *cli.Context) error {
	in, others, err := firstInput(c)
	status := 0
	for {
		if err == nil {
			err = checkInput(c, in)
		}
		if status = max(status, report(os.Stderr, err)); len(others) == 0 {
			return exitStatus(status)
		}
		in, err = readInput(c, others[0])
		others = others[1:]
	}
}

func checkInput(c *cli.Context, in *input) error {
	if in.options.Syntax == "term" {
		return checkCalculus(c, in)
	}
	image, err := in.compile()
	if err == nil {
		_, err = vm.Load(image)
	}
	return err
}
