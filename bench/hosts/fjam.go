package main

import (
	"context"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

func compileFjam(name, source string, s setup) (func() (guest, error), error) {
	image, err := assembler.Compile(name, []byte(source), assembler.Options{})
	if err != nil {
		return nil, err
	}
	program, err := vm.Load(image)
	config := vm.Config{MaxSteps: 1 << 40, MaxMemory: 64 << 20}
	switch s.host {
	case nativeHost:
		config.Host = map[string]any{"mix": vm.Raw(mixFjam)}
	case plainHost:
		config.Host = map[string]any{"mix": mixMixed}
	case reflectedHost:
		config.Host = map[string]any{"mix": mixNarrow}
	}
	return func() (guest, error) {
		m, err := program.NewMachine(config)
		return fjamGuest{m}, err
	}, err
}

func mixFjam(c *vm.RawCall) error {
	a, err := c.Int(0)
	if err != nil {
		return err
	}
	b, err := c.Int(1)
	if err != nil {
		return err
	}
	return c.ReturnInt(mix(a, b))
}

type fjamGuest struct{ machine *vm.Machine }

func (g fjamGuest) call(n int64) (answer int64, err error) {
	result, err := g.machine.Call(context.Background(), "main", n)
	if err == nil {
		err = result.Decode(&answer)
	}
	return answer, err
}

func (g fjamGuest) close() { g.machine.Close() }
