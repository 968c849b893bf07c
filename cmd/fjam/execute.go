package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

// machineFlags are for the commands that use withMachine.
func machineFlags() []cli.Flag {
	return append(limitFlags(),
		&cli.BoolFlag{Name: "stats", Usage: "print steps, shifts and memory use to standard error", DisableDefaultText: true},
		&cli.StringFlag{Name: "profile", Usage: "write the program's time, steps and allocation to `FILE`, for go tool pprof"},
		&cli.StringFlag{Name: "cpu-profile", Usage: "write a profile of fjam itself to `FILE`"},
		jsonFlag("print reports as JSON"))
}

// withMachine loads an image and hands over a machine that is set up as the flags ask.
func withMachine(ctx context.Context, c *cli.Context, image *bytecode.Image, use func(*vm.Machine) error) error {
	config, err := limits(c)
	if err != nil {
		return err
	}
	config.Stdin, config.Stdout = interruptibleInput{ctx}, os.Stdout
	var instruments []vm.Instrument
	if c.Bool("stats") {
		instruments = append(instruments, vm.Counting)
	}
	profiling := c.IsSet("profile") || c.Command.Name == "profile"
	if profiling {
		instruments = append(instruments, vm.Profiling)
	}
	program, err := vm.Load(image, instruments...)
	if err != nil {
		return err
	}
	m, err := program.NewMachine(config)
	if err != nil {
		return err
	}
	defer m.Close()
	err = use(m)
	if stats, _ := m.Stats(); c.Bool("stats") && c.Bool("json") {
		_ = json.NewEncoder(os.Stderr).Encode(stats) // there is nowhere left to report a failure
	} else if c.Bool("stats") {
		printStats(os.Stderr, stats)
	}
	if profiling {
		err = errors.Join(err, deliverProfile(c, m))
	}
	return err
}

func printStats(w io.Writer, s vm.Stats) {
	fmt.Fprintf(w, "steps        %d (TJAM %d, QJAM %d, PVAM %d, primitives %d)\n",
		s.Steps, s.TJAMSteps, s.QJAMSteps, s.PVAMSteps, s.Steps-min(s.Steps, s.TJAMSteps+s.QJAMSteps+s.PVAMSteps))
	fmt.Fprintf(w, "shifts       thunk %d, force %d, return %d, bind %d\n", s.Thunks, s.Forces, s.Returns, s.Binds)
	fmt.Fprintf(w, "entered      functions %d, suspensions %d (updated %d)\n", s.Calls, s.Runs, s.Updates)
	fmt.Fprintf(w, "allocated    %s\n", bytesText(s.Allocated))
	fmt.Fprintf(w, "peak heap    %s\n", bytesText(s.PeakHeap))
	fmt.Fprintf(w, "peak stack   %s\n", bytesText(s.PeakStack))
	fmt.Fprintf(w, "collections  minor %d, major %d\n", s.MinorCollections, s.MajorCollections)
}

func bytesText(n uint64) string {
	size, unit := float64(n), 0
	for ; size >= 1024; unit++ {
		size /= 1024
	}
	if unit == 0 {
		return fmt.Sprintf("%d B", n)
	}
	return fmt.Sprintf("%.1f %ciB", size, " KMGTPE"[unit])
}
