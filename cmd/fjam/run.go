package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

func init() {
	register(&cli.Command{
		Name: "run", Usage: "run source, assembly or an image", ArgsUsage: "FILE [ARG...]",
		Description: "Applies main to the arguments and prints the result. A λ-term without --io prints its normal form.",
		Flags:       slices.Concat(compileFlags(), machineFlags()),
		Action:      run,
	})
}

func exports(image *bytecode.Image, name string) bool {
	return slices.ContainsFunc(image.Exports, func(e bytecode.Export) bool { return e.Name == name })
}

func run(c *cli.Context) error {
	in, arguments, err := firstInput(c)
	if err != nil {
		return err
	}
	image, err := in.compile()
	if err != nil {
		return err
	}
	ctx, cancel := deadline(c)
	defer cancel()
	switch isTerm := exports(image, bytecode.TermExport); {
	case isTerm && len(arguments) > 0:
		return fmt.Errorf("%s is a λ-term, which takes no arguments; give it input with --io", in.name)
	case exports(image, "main"):
		return withMachine(ctx, c, image, func(m *vm.Machine) error { return runMain(ctx, m, image, arguments) })
	case isTerm:
		return printNormalForm(ctx, c, image, "lam")
	}
	return fmt.Errorf("%s does not define main", in.name)
}
