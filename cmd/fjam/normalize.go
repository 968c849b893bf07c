package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

func init() {
	register(&cli.Command{
		Name: "normalize", Aliases: []string{"normalise"}, Usage: "print a term's full normal form", ArgsUsage: "FILE",
		Description: "Text from -e or standard input is read as .lam unless --syntax says otherwise.",
		Flags: slices.Concat([]cli.Flag{
			&cli.BoolFlag{Name: "lines", Usage: "read one term from each line", DisableDefaultText: true},
			&cli.StringFlag{Name: "output", Value: "lam", Usage: "print `FORM`: lam, debruijn, blc, or size to count variables, λs and applications"},
			strategyFlag(),
		}, calculusNormalizeFlags(), inputFlags(), machineFlags()),
		Action: normalize,
	})
}

var notations = map[string]vm.Notation{"lam": vm.Named, "debruijn": vm.DeBruijn, "blc": vm.Binary}

func normalize(c *cli.Context) error {
	output := c.String("output")
	if _, ok := notations[output]; !ok && output != "size" {
		return fmt.Errorf("--output must be lam, debruijn, blc or size, not %q", output)
	}
	if err := checkFormat(c, "steps"); err != nil {
		return err
	}
	in, err := onlyInput(c)
	if err == nil {
		err = checkCalculusFlags(c, in)
	}
	if err != nil {
		return err
	}
	if in.options.Syntax == "term" {
		return normalizeCalculus(c, in)
	}
	if in.options.Syntax == "fj" && !c.IsSet("syntax") && !strings.HasSuffix(strings.ToLower(in.name), ".fj") {
		in.options.Syntax = "lam"
	}
	images, err := compileTerms(in, c.Bool("lines"))
	ctx, cancel := deadline(c)
	defer cancel()
	for i := 0; err == nil && i < len(images); i++ {
		err = printNormalForm(ctx, c, images[i], output)
	}
	return err
}

func compileTerms(in *input, lines bool) ([]*bytecode.Image, error) {
	if lines && in.options.Syntax != "lam" {
		return nil, fmt.Errorf("--lines reads .lam text, and %s is not that", in.name)
	}
	if lines {
		return assembler.CompileLines(in.name, in.data, in.options)
	}
	in.options.IO = "none"
	image, err := in.compile()
	return []*bytecode.Image{image}, err
}

func printNormalForm(ctx context.Context, c *cli.Context, image *bytecode.Image, output string) error {
	name := bytecode.TermExport
	if !exports(image, name) {
		name = "main"
	}
	return withMachine(ctx, c, image, func(m *vm.Machine) error {
		if output == "size" {
			size, err := m.NormalSize(ctx, name)
			if err == nil {
				_, err = fmt.Println(size)
			}
			return err
		}
		form, err := m.Normalize(ctx, name)
		if err == nil {
			err = form.Write(os.Stdout, notations[output])
		}
		if err == nil {
			_, err = fmt.Println()
		}
		return err
	})
}
