package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

//go:embed guests.fj
var guestSource []byte

// bystander is another goroutine of the host's. It keeps asking to be woken, and to stop the world as Go's collector does,
// and returns the longest that it waited for either.
func bystander(stop <-chan struct{}) (longest time.Duration) {
	var memory runtime.MemStats
	for {
		start := time.Now()
		select {
		case <-stop:
			return longest
		case <-time.After(time.Millisecond):
		}
		woken := time.Now()
		runtime.ReadMemStats(&memory)
		longest = max(longest, woken.Sub(start)-time.Millisecond, time.Since(woken))
	}
}

// meetDeadline runs a guest, and returns how late it ended and how long a bystander had to wait.
func meetDeadline(m *vm.Machine, guest string, operand *vm.Value, allowed time.Duration) (late, waited time.Duration, err error) {
	stop, longest := make(chan struct{}), make(chan time.Duration)
	go func() { longest <- bystander(stop) }()
	deadline := time.Now().Add(allowed)
	ctx, cancel := context.WithDeadline(context.Background(), deadline)
	defer cancel()
	_, err = m.Call(ctx, guest, operand)
	late = time.Since(deadline)
	close(stop)
	if waited = <-longest; !errors.Is(err, context.DeadlineExceeded) {
		return 0, 0, fmt.Errorf("%s ended with %v", guest, err)
	}
	return late, waited, nil
}

func loadGuests() (*vm.Program, error) {
	image, err := assembler.Compile("guests.fj", guestSource, assembler.Options{})
	if err != nil {
		return nil, err
	}
	return vm.Load(image)
}

// tryGuest returns the worst of some deadlines, each taken as its best of three, since noise only ever adds time.
func tryGuest(program *vm.Program, guest string, engine vm.Engine, size int, deadlines []time.Duration) (late, waited time.Duration, err error) {
	m, err := program.NewMachine(vm.Config{
		Engine: engine, Stdin: &endlessLines{length: size}, Stdout: io.Discard,
		Host: map[string]any{"measure": func(text string) int { return len(text) }},
	})
	if err != nil {
		return 0, 0, err
	}
	defer m.Close()
	operand, err := m.Call(context.Background(), "s_"+strings.Split(guest, "_")[1], size)
	if err != nil {
		return 0, 0, err
	}
	for _, allowed := range deadlines {
		var lates, waits [3]time.Duration
		for i := range lates {
			if lates[i], waits[i], err = meetDeadline(m, guest, operand, allowed); err != nil {
				return 0, 0, err
			}
		}
		late, waited = max(late, slices.Min(lates[:])), max(waited, slices.Min(waits[:]))
	}
	return late, waited, nil
}

// reportDeadlines writes how late each guest ends, in its worse engine, on one processor that it shares with a bystander.
func reportDeadlines(out io.Writer, size int, deadlines []time.Duration, wanted func(string) bool) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	program, err := loadGuests()
	if err != nil {
		return err
	}
	row := func(name string, late, waited time.Duration) {
		fmt.Fprintf(out, "%-28s%9.1f%9.1f\n", name, late.Seconds()*1000, waited.Seconds()*1000)
	}
	fmt.Fprintf(out, "%-28s%9s%9s\n", "ms", "late", "waited")
	var latest, longest time.Duration
	for _, guest := range program.Exports() {
		if !strings.HasPrefix(guest, "g_") || !wanted(guest) {
			continue
		}
		var late, waited time.Duration
		for _, engine := range engines() {
			l, w, err := tryGuest(program, guest, engine, size, deadlines)
			if err != nil {
				return err
			}
			late, waited = max(late, l), max(waited, w)
		}
		row(guest[len("g_"):], late, waited)
		latest, longest = max(latest, late), max(longest, waited)
	}
	row("worst", latest, longest)
	return nil
}
