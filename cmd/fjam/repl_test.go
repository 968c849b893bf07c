package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestREPLReadsInputAsPeopleSaveIt(t *testing.T) {
	const clean = "def f x =\n  x + 1\n:strategy need\nf (const 1 (1 / 0))"
	for name, input := range map[string]string{
		"no last line end": clean,
		"CRLF and a mark":  "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n") + "\r\n",
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"no-break spaces":  strings.ReplaceAll(clean, " ", "\u00a0"),
		"UTF-16":           "\xff\xfe" + strings.Join(strings.Split(clean, ""), "\x00") + "\x00",
	} {
		command := exec.Command("fjam", "repl")
		command.Stdin, command.Env = strings.NewReader(input), append(command.Environ(), "GORACE=atexit_sleep_ms=0")
		if output, err := command.CombinedOutput(); err != nil || string(output) != "2\n" {
			t.Errorf("%s: got %q, %v", name, output, err)
		}
	}
}

func TestREPLTakesAVeryLongEntry(t *testing.T) {
	command := exec.Command("fjam", "repl")
	command.Stdin = strings.NewReader("length [\n" + strings.Repeat("1_000_000,\n", 3000) + "]\n7\n")
	if output, err := command.CombinedOutput(); err != nil || string(output) != "3000\n7\n" {
		t.Errorf("got %.200q, %v", output, err)
	}
}
