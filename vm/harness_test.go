package vm

import (
	"context"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

var strategies = []string{"cbpv", "value", "name", "need"}

func compile(t testing.TB, name, source string, options assembler.Options) *bytecode.Image {
	t.Helper()
	options.Expression = true
	image, err := assembler.Compile(name, []byte(source), options)
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, source)
	}
	return image
}

func load(t testing.TB, image *bytecode.Image, instruments ...Instrument) *Program {
	t.Helper()
	program, err := Load(image, instruments...)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// outcome is what one run of main did.
type outcome struct {
	output string
	err    error
	stats  Stats
}

// message returns the error's text, or nothing.
func (o outcome) message() string {
	if o.err == nil {
		return ""
	}
	return o.err.Error()
}

// runMain runs a program once. With stress set it collects at every allocation, so its tests cannot be parallel.
func runMain(program *Program, config Config, stress bool, arguments ...any) (o outcome) {
	var output strings.Builder
	config.Stdout, stressCollector = &output, stress
	m, err := program.NewMachine(config)
	if stressCollector = false; err != nil {
		return outcome{err: err}
	}
	defer m.Close()
	o.err = m.Run(context.Background(), arguments...)
	o.stats, _ = m.Stats()
	o.output = output.String()
	return o
}

func runSource(t testing.TB, strategy, source string, config Config) outcome {
	t.Helper()
	return runMain(load(t, compile(t, "test.fj", source, assembler.Options{Strategy: strategy})), config, false)
}
