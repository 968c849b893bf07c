package main

import (
	"embed"
	"fmt"
)

//go:embed programs
var programs embed.FS

// mix is the host function that the program "host" calls.
func mix(a, b int64) int64 { return (a + b) & 0xffff }

func mixMixed(a int, b int64) int64 { return mix(int64(a), b) }

func mixNarrow(a int32, b int64) int64 { return mix(int64(a), b) }

// setup is how a guest is to be connected to its host.
type setup struct {
	host    hostForm
	sharing bool // guests may share all that their engine lets goroutines share, not only code
}

type hostForm uint8

const (
	noHost        hostForm = iota
	nativeHost             // mix in the form that the engine calls fastest
	plainHost              // mixMixed as it is, where the engine can take that; else native
	reflectedHost          // the same with mixNarrow, for which fjam has no shortcut
)

// guest is an instance of a program, whose main takes and returns an integer.
type guest interface {
	call(n int64) (int64, error)
	close()
}

// engine compiles a program once, and returns a maker of guests.
type engine struct {
	name, extension string
	compile         func(name, source string, s setup) (func() (guest, error), error)
}

// The first engine is compared with the best of the rest.
var engines = []engine{
	{"fjam", ".fj", compileFjam},
	{"gopher-lua", ".lua", compileLua},
	{"goja", ".js", compileGoja},
	{"starlark-go", ".star", compileStarlark},
}

type workload struct {
	name, program    string
	argument, answer int64
	setup
	fresh      bool // each run makes a guest and closes it
	operations int  // in one run
}

var workloads = []workload{
	{name: "fib", program: "fib", argument: 24, answer: 46368, operations: 1},
	{name: "trees", program: "trees", argument: 13, answer: 118582, operations: 1},
	{name: "closures", program: "closures", argument: 200, answer: 79942, operations: 1},
	{name: "host call", program: "host", argument: 100_000, answer: 46416, setup: setup{host: nativeHost}, operations: 100_000},
	{name: "host call, plain Go function", program: "host", argument: 100_000, answer: 46416, setup: setup{host: plainHost}, operations: 100_000},
	{name: "host call, by reflection", program: "host", argument: 100_000, answer: 46416, setup: setup{host: reflectedHost}, operations: 100_000},
	{name: "call from Go", program: "rule", argument: 12, answer: 108, operations: 1},
	{name: "new machine and one call", program: "rule", argument: 12, answer: 108, fresh: true, operations: 1},
	{name: "the same, sharing globals", program: "rule", argument: 12, answer: 108, setup: setup{sharing: true}, fresh: true, operations: 1},
}

func languageTable() (t table) {
	for _, e := range engines {
		t.engines = append(t.engines, e.name)
	}
	for _, w := range workloads {
		t.rows = append(t.rows, row{w.name, w.operations, func(i int) (func() error, error) { return w.prepare(engines[i]) }})
	}
	return t
}

func (w workload) prepare(e engine) (func() error, error) {
	name := w.program + e.extension
	source, err := programs.ReadFile("programs/" + name)
	if err != nil {
		return nil, err
	}
	newGuest, err := e.compile(name, string(source), w.setup)
	if err != nil {
		return nil, err
	}
	run := func(g guest) error {
		answer, err := g.call(w.argument)
		if err == nil && answer != w.answer {
			return fmt.Errorf("%s gave %d, not %d", name, answer, w.answer)
		}
		return err
	}
	if !w.fresh {
		g, err := newGuest()
		return func() error { return run(g) }, err
	}
	return func() error {
		g, err := newGuest()
		if err != nil {
			return err
		}
		defer g.close()
		return run(g)
	}, nil
}
