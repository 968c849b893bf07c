package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/lambda"
	"github.com/fjam-vm/fjam/vm"
)

func init() {
	register(&cli.Command{
		Name: "normalize", Aliases: []string{"normalise"}, Usage: "print a term's normal form, or the steps to it", ArgsUsage: "FILE",
		Description: "Text from -e or standard input is read as .lam unless --syntax says otherwise. A λ-term is normalised on the VM,\n" +
			"unless --order, --steps or --output steps asks for one β-reduction at a time.",
		Flags: slices.Concat([]cli.Flag{
			switchFlag("lines", "read one term from each line"),
			&cli.StringFlag{Name: "output", Value: "lam", Usage: "print `FORM`: lam, debruijn, blc, size to count variables, λs and applications, or steps to count β-reductions"},
			&cli.StringFlag{Name: "order", Usage: "reduce a λ-term in `ORDER`: normal, applicative, name, value or head"},
			&cli.BoolFlag{Name: "names", Usage: "keep the names of a λ-term's binders; --names=false numbers them", DefaultText: "at a terminal, and with --steps"},
			&cli.StringFlag{Name: "show", Usage: "print the λ-terms in `LIST` by name: numerals, booleans, definitions or all"},
			strategyFlag(),
		}, calculusNormalizeFlags(), inputFlags(), machineFlags()),
		Action: normalize,
	})
}

var notations = map[string]vm.Notation{"lam": vm.Named, "debruijn": vm.DeBruijn, "blc": vm.Binary}

func normalize(c *cli.Context) error {
	output := c.String("output")
	if _, ok := notations[output]; !ok && output != "size" && output != "steps" {
		return fmt.Errorf("--output must be lam, debruijn, blc, size or steps, not %q", output)
	}
	if err := checkFormat(c, "steps"); err != nil {
		return err
	}
	in, err := onlyInput(c)
	if err != nil {
		return err
	}
	guessTermSyntax(c, in)
	if c.IsSet("order") && in.options.Syntax == "term" {
		if err := in.respellAsLambda(c.String("order") == "value"); err != nil {
			return calculusExit(err)
		}
	}
	if in.options.Syntax == "term" {
		return normalizeCalculus(c, in)
	}
	if err := checkLambdaFlags(c, in); err != nil {
		return err
	}
	p, err := newPresenter(c, in, output)
	if err != nil {
		return err
	}
	if c.IsSet("order") || c.Bool("steps") || output == "steps" {
		return reduceInOrder(c, p)
	}
	images, err := compileTerms(in, c.Bool("lines"))
	ctx, cancel := deadline(c)
	defer cancel()
	for i := 0; err == nil && i < len(images); i++ {
		err = printNormalForm(ctx, p, images[i], i)
	}
	return err
}

// firstGiven returns the first of some flags that the user gave and did not turn off, or "".
func firstGiven(c *cli.Context, flags ...string) string {
	for _, flag := range flags {
		if c.IsSet(flag) && c.Value(flag) != false {
			return flag
		}
	}
	return ""
}

// checkLambdaFlags refuses the flags of normalize that do not suit a file that is no .term, or each other.
func checkLambdaFlags(c *cli.Context, in *input) error {
	output := c.String("output")
	if flag := firstGiven(c, "all", "graph"); flag != "" {
		return fmt.Errorf("--%s applies only to a .term file, and %s is not one; fjam translate makes one from a .lam file", flag, in.name)
	}
	if c.Bool("lines") && !lambda.IsText(in.options.Syntax) {
		return fmt.Errorf("--lines reads .lam text, and %s is not that", in.name)
	}
	flag := firstGiven(c, "order", "steps", "names", "show")
	if output == "steps" {
		flag = "output steps"
	}
	if flag != "" && !lambda.IsSyntax(in.options.Syntax) {
		return fmt.Errorf("--%s needs the source of a λ-term, and %s is not that", flag, in.name)
	}
	if flag := firstGiven(c, "steps", "show"); flag != "" && output != "lam" && output != "debruijn" {
		return fmt.Errorf("--%s does not go with --output %s", flag, output)
	}
	if c.Bool("names") && output != "lam" {
		return errors.New("--names does not go with --output " + output)
	}
	return nil
}

func compileTerms(in *input, lines bool) ([]*bytecode.Image, error) {
	if lines {
		return in.compileLines()
	}
	in.options.IO = "none"
	image, err := in.compile()
	return []*bytecode.Image{image}, err
}

// printNormalForm runs the image of the input's nth term.
func printNormalForm(ctx context.Context, p *presenter, image *bytecode.Image, n int) error {
	name := bytecode.TermExport
	if !exports(image, name) {
		name = "main"
	}
	return withMachine(ctx, p.c, image, func(m *vm.Machine) error {
		if p.output == "size" {
			size, err := m.NormalSize(ctx, name)
			if err == nil {
				_, err = fmt.Println(size)
			}
			return err
		}
		form, err := m.Normalize(ctx, name)
		if err != nil {
			return err
		}
		if done, err := p.printWithNames(ctx, n, form.Size()); done {
			return err
		}
		if err = form.Write(os.Stdout, p.style.Notation); err == nil {
			_, err = fmt.Println()
		}
		return err
	})
}
