//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestEveryResumptionGetsFurther(t *testing.T) {
	// A single primitive here takes more steps than the budget, and another reads more than one stretch can.
	const source = `def spin n = if n == 0 then () else spin (n - 1)
		def main n = print (length (pad_left 5000 "x" "")); spin n; print (length (read_all ())); 7`
	for limit, turns := range map[string]string{"--max-steps=1": "10", "--timeout=1ns": "100000"} {
		folder := t.TempDir()
		file, inputName := filepath.Join(folder, "run.fjr"), filepath.Join(folder, "input")
		if err := os.WriteFile(inputName, []byte(strings.Repeat("é\r\n", 4000)), 0o666); err != nil {
			t.Fatal(err)
		}
		input, err := os.Open(inputName)
		if err != nil {
			t.Fatal(err)
		}
		defer input.Close()
		var output strings.Builder
		stretches, status := 0, exitLimit
		for arguments := []string{"run", "-e", source, turns}; status == exitLimit && stretches < 50; stretches++ {
			command := exec.Command("fjam", append(arguments, "--save", file, limit)...)
			command.Stdin, command.Stdout = input, &output
			_ = command.Run() // its status is checked
			status, arguments = command.ProcessState.ExitCode(), []string{"resume", file}
		}
		if status != 0 || output.String() != "5000\n8000\n7\n" || stretches < 4 {
			t.Errorf("%s: %q and status %d after %d stretches", limit, output.String(), status, stretches)
		}
	}
}

func TestAnInterruptSavesARunThatIsBusyOrReading(t *testing.T) {
	for signal, source := range map[syscall.Signal]string{
		syscall.SIGINT:  `def main = read_line (); print "ready"; print (read_line ())`,
		syscall.SIGTERM: `def spin n = spin n  def main = print "ready"; spin 0`,
	} {
		file := filepath.Join(t.TempDir(), "run.fjr")
		command := exec.Command("fjam", "run", "-e", source, "--save", file)
		var messages strings.Builder
		command.Stderr = &messages
		input, _ := command.StdinPipe()
		output, _ := command.StdoutPipe()
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(input, "first\nhalf a ") // what follows shows whether these worked
		_, _ = bufio.NewReader(output).ReadString('\n')
		_ = command.Process.Signal(signal)
		if err := command.Wait(); command.ProcessState.ExitCode() != exitLimit || !strings.Contains(messages.String(), "interrupted; the run is saved") {
			t.Fatalf("%v: %v, %s", signal, err, &messages)
		}
		command = exec.Command("fjam", "resume", file, "--max-steps", "1000")
		command.Stdin = strings.NewReader("line\n")
		want := map[syscall.Signal]string{syscall.SIGINT: `Some "half a line"`, syscall.SIGTERM: "fjam: step limit reached"}[signal]
		if got, _ := command.CombinedOutput(); !strings.HasPrefix(string(got), want) {
			t.Errorf("after %v: got %q; want %q", signal, got, want)
		}
	}
}
