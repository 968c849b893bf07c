package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// sample is what one run of a program used.
type sample struct {
	CPU, Wall time.Duration
	Memory    int64 // the peak resident size in bytes, or 0 where the system does not tell
	Size      int64 // of the file that the program made
}

const launchWord = "launch-and-measure"

// launchIfAsked turns this process into a launcher, which runs one program and writes its sample to a file.
// On Linux a child's peak memory starts from its parent's, so the parent has to be a fresh, small process.
func launchIfAsked() {
	if len(os.Args) < 5 || os.Args[1] != launchWord {
		return
	}
	if err := launch(os.Args[2], os.Args[3], os.Args[4:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func launch(sampleFile, timeout string, arguments []string) error {
	limit, err := time.ParseDuration(timeout)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	command := exec.CommandContext(ctx, arguments[0], arguments[1:]...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	start := time.Now()
	if err := command.Run(); ctx.Err() != nil {
		return fmt.Errorf("it ran for more than %v; raise that with -timeout", limit)
	} else if err != nil {
		return err
	}
	state := command.ProcessState
	data, err := json.Marshal(sample{Wall: time.Since(start), CPU: state.UserTime() + state.SystemTime(), Memory: peakMemory(state)})
	if err != nil {
		return err
	}
	return os.WriteFile(sampleFile, data, 0o644)
}
