package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

// reportPrograms makes many programs hot, and writes how many mappings the process is left with.
// Go's collector seldom runs meanwhile, as in a host whose own heap is large.
func reportPrograms(out io.Writer, count int, keep bool) error {
	image, err := assembler.Compile("hot.fj", []byte("def f n = if n == 0 then 0 else f (n - 1)"), assembler.Options{})
	if err != nil {
		return err
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(4 << 30))
	var kept []*vm.Program
	for range count {
		program, err := vm.Load(image)
		if err != nil {
			return err
		}
		m, err := program.NewMachine(vm.Config{})
		if err != nil {
			return err
		}
		if _, err := m.Call(context.Background(), "f", 60_000); err != nil {
			return err
		}
		if m.Close(); keep {
			kept = append(kept, program)
		}
	}
	maps, _ := os.ReadFile("/proc/self/maps") // other systems map nothing
	_, err = fmt.Fprintf(out, "%d hot programs, %d of them kept: %d mappings\n", count, len(kept), strings.Count(string(maps), "\n"))
	runtime.KeepAlive(kept)
	return err
}
