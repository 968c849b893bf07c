package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/vm"
)

func init() {
	register(&cli.Command{
		Name: "resume", Usage: "go on with a run that --save wrote", ArgsUsage: "FILE",
		Description: "The limits are for this stretch of the run alone. --save may name the same file.",
		Flags:       slices.Concat(machineFlags(), saveFlags()),
		Action:      func(c *cli.Context) error { return withUnitAdvice(resume(c)) },
	})
}

func resume(c *cli.Context) error {
	if c.NArg() != 1 {
		return errors.New("resume takes one file, which holds the program and its arguments; try fjam resume --help")
	}
	name := c.Args().First()
	pausedTask := func(m *vm.Machine) (*vm.Task, error) {
		if m.Task() == nil {
			return nil, fmt.Errorf("%s holds an idle machine, and no run to go on with", name)
		}
		return m.Task(), nil
	}
	if c.IsSet("save") {
		return runSaving(c, restoring(c.Context, name), nil, pausedTask)
	}
	config, err := limits(c)
	if err != nil {
		return err
	}
	ctx, cancel := deadline(c)
	defer cancel()
	budget := config.MaxSteps // as a limit, it would count the steps before the save too
	config.MaxSteps, config.Stdin = 0, interruptibleInput{ctx}
	return withMachineFrom(c, restoring(ctx, name), config, func(m *vm.Machine) error {
		task, err := pausedTask(m)
		if err != nil {
			return err
		}
		result, err := task.Resume(ctx, budget)
		if errors.Is(err, vm.ErrPaused) {
			return vm.ErrStepLimit
		}
		return printResult(ctx, result, err)
	})
}

// restoring reads a saved run from a file, or from standard input if the name is -.
func restoring(ctx context.Context, name string) machineSource {
	return func(config vm.Config, instruments ...vm.Instrument) (m *vm.Machine, err error) {
		file := os.Stdin
		if name != "-" {
			if file, err = os.Open(name); err != nil {
				return nil, fmt.Errorf("cannot read %s: %w", name, errors.Unwrap(err))
			}
			defer file.Close()
		}
		if m, err = vm.Restore(ctx, file, config, instruments...); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return m, nil
	}
}

// printResult takes how a task ended. One that a host started, and not fjam run, has yet to print its result.
func printResult(ctx context.Context, result *vm.Value, err error) error {
	if err != nil || result == nil {
		return err
	}
	text, err := result.Show(ctx)
	if err == nil {
		_, err = fmt.Println(text)
	}
	return err
}
