package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/lambda"
	"github.com/fjam-vm/fjam/vm"
)

func init() {
	register(&cli.Command{
		Name: "equal", Usage: "decide whether two terms are βη-equal: exit 0 if so, 1 if not", ArgsUsage: "A B",
		Description: "Two λ-terms are normalised on the VM and compared up to η. Terms of the calculi sums and l-int are\n" +
			"compared with strong sums, at the most general type that they share, in at most 5000000 steps by default.",
		Flags: slices.Concat([]cli.Flag{
			&cli.BoolFlag{Name: "explain", Usage: "print both canonical forms and where they part", DisableDefaultText: true},
			&cli.BoolFlag{Name: "polarised", Aliases: []string{"polarized"}, Usage: "let the order of evaluation count, as L_int does", DisableDefaultText: true},
			asciiFlag(), strategyFlag(),
			&cli.GenericFlag{Name: "e", Value: &texts{}, Usage: "use `TEXT` in place of a file, for one term or for both"},
		}, readingFlags(), machineFlags()),
		Action: func(c *cli.Context) error { return calculusExit(equal(c)) },
	})
}

// texts holds each use of a flag. The library's own lists would split them at commas.
type texts []string

func (t *texts) String() string { return "" }

func (t *texts) Set(text string) error {
	*t = append(*t, text)
	return nil
}

// twoInputs reads the texts of -e and then the files.
func twoInputs(c *cli.Context) (inputs [2]*input, err error) {
	given, files := *c.Generic("e").(*texts), c.Args().Slice()
	if count := len(given) + len(files); count != 2 {
		return inputs, fmt.Errorf("equal takes two terms, as files or with -e, but was given %d", count)
	}
	if slices.Equal(files, []string{"-", "-"}) {
		return inputs, errors.New("only one of the terms can come from standard input")
	}
	names := []string{"-e"}
	if len(given) == 2 {
		names = []string{"first -e", "second -e"}
	}
	for i, text := range given {
		inputs[i] = textInput(c, names[i], text)
	}
	for i := 0; err == nil && i < len(files); i++ {
		inputs[len(given)+i], err = readInput(c, files[i])
	}
	return inputs, err
}

func equal(c *cli.Context) error {
	inputs, err := twoInputs(c)
	if err != nil {
		return err
	}
	compare := equalLambdaTerms
	for _, in := range inputs {
		guessTermSyntax(c, in)
		if !lambda.IsSyntax(in.options.Syntax) || c.Bool("polarised") {
			compare = equalTypedTerms
		}
	}
	ctx, cancel := deadline(c)
	defer cancel()
	same, err := compare(ctx, c, inputs)
	if err == nil && !same {
		return exitStatus(exitFailure)
	}
	return err
}

func printVerdict(same bool) error {
	verdict := "not equal"
	if same {
		verdict = "equal"
	}
	_, err := fmt.Println(verdict)
	return err
}

func equalTypedTerms(ctx context.Context, c *cli.Context, inputs [2]*input) (bool, error) {
	config, err := limits(c)
	var terms [2]calculus.Term
	for i := 0; err == nil && i < len(terms); i++ {
		terms[i], err = readTerm(c, inputs[i])
	}
	if err != nil {
		return false, err
	}
	result, err := calculus.Compare(ctx, terms[0], terms[1], calculus.CompareOptions{
		Explain: c.Bool("explain"), Polarised: c.Bool("polarised"), MaxSteps: config.MaxSteps, MaxMemory: config.MaxMemory,
	})
	if err != nil {
		return false, err
	}
	if err = printVerdict(result.Equal); c.Bool("explain") {
		printExplanation(result, inputs, spelling(c))
	}
	printStepCount(c, result.Steps)
	return result.Equal, err
}

func printExplanation(result calculus.Comparison, inputs [2]*input, notation calculus.Notation) {
	for i, form := range result.Forms {
		fmt.Printf("%s: %s\n", inputs[i].name, form.Format(notation, 0))
	}
	if result.Forms == nil {
		fmt.Println("the canonical forms are too large to print")
	}
	if d := result.Difference; d != nil {
		fmt.Println("they part at", d.Observation.Format(notation, 0))
		for _, given := range d.Given {
			fmt.Printf("  when %s is %s\n", given[0].Format(notation, 0), given[1].Format(notation, 0))
		}
		for i, part := range d.Results {
			fmt.Printf("  %s gives %s\n", inputs[i].name, part.Format(notation, 0))
		}
	}
}

func equalLambdaTerms(ctx context.Context, c *cli.Context, inputs [2]*input) (bool, error) {
	var images [2]*bytecode.Image
	var err error
	for i := 0; err == nil && i < len(images); i++ {
		inputs[i].options.IO = "none"
		images[i], err = inputs[i].compile()
	}
	var forms [2]*vm.NormalForm
	for i := 0; err == nil && i < len(forms); i++ {
		err = withMachine(ctx, c, images[i], func(m *vm.Machine) (err error) {
			forms[i], err = m.Normalize(ctx, bytecode.TermExport)
			return err
		})
	}
	if err != nil {
		return false, err
	}
	same, parting, err := calculus.CompareNormalForms(streamed(ctx, forms[0]), streamed(ctx, forms[1]))
	if err == nil {
		err = printVerdict(same)
	}
	if err != nil || !c.Bool("explain") {
		return same, err
	}
	for i, form := range forms {
		fmt.Printf("%s: ", inputs[i].name)
		err = errors.Join(err, form.Write(os.Stdout, vm.Named))
		fmt.Println()
	}
	if !same {
		fmt.Printf("they part at the variable at byte %d of the first form and byte %d of the second\n", parting[0]+1, parting[1]+1)
	}
	return same, err
}

// streamed writes a form out as it is read, since its text may be many times its size.
func streamed(ctx context.Context, form *vm.NormalForm) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() { writer.CloseWithError(form.Write(writer, vm.Named)) }()
	return reader
}
