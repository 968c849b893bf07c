package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

const (
	exitFailure = 1
	exitUsage   = 2
	exitLimit   = 3
)

// exitStatus ends the process with nothing more to say.
type exitStatus int

func (s exitStatus) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// limitAdvice names the flag behind each limit.
var limitAdvice = []struct {
	limit   error
	message string
}{
	{vm.ErrStepLimit, "step limit reached; raise it with --max-steps"},
	{vm.ErrMemoryLimit, "memory limit reached; raise it with --max-memory"},
	{vm.ErrIntegerLimit, "integer size limit reached; raise it with --max-integer-bits"},
	{context.DeadlineExceeded, "time limit reached; raise it with --timeout"},
}

// report prints an error and returns the exit status for it. Anything but a limit or a guest's failure is bad input.
func report(w io.Writer, err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	status, message := exitUsage, "fjam: "+err.Error()
	failure, failed := errors.AsType[*vm.Error](err)
	if _, ok := errors.AsType[*assembler.Error](err); ok {
		message = err.Error()
	} else if failed {
		status, message = exitFailure, "error: "+err.Error()
	}
	for _, advice := range limitAdvice {
		if errors.Is(err, advice.limit) {
			status, message = exitLimit, "fjam: "+advice.message
		}
	}
	fmt.Fprintln(w, message)
	if failed {
		printTrace(w, failure.Trace)
	}
	return status
}

func printTrace(w io.Writer, trace []vm.Frame) {
	for i, frame := range trace {
		if i > 0 && trace[i-1].Suspension && !frame.Suspension && frame.Function != "" {
			fmt.Fprintln(w, "  forced", frame)
		} else {
			fmt.Fprintln(w, " ", frame)
		}
	}
}
