package main

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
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

// watch is a context that times the machine's collections. The machine polls it as each one ends.
type watch struct {
	context.Context
	polled     time.Time
	collection time.Duration // the longest
}

func (w *watch) Err() error {
	if gap := time.Since(w.polled); gap > max(w.collection, time.Millisecond) && bytes.Contains(debug.Stack(), []byte("machine.(*Machine).Reserve(")) {
		w.collection = gap
	}
	w.polled = time.Now()
	return w.Context.Err()
}

// delays is how late a guest ended and how long a bystander waited, each less the longest collection; and that collection.
type delays struct{ late, waited, collection time.Duration }

func (d delays) worse(e delays) delays {
	return delays{max(d.late, e.late), max(d.waited, e.waited), max(d.collection, e.collection)}
}

func (d delays) better(e delays) delays {
	return delays{min(d.late, e.late), min(d.waited, e.waited), min(d.collection, e.collection)}
}

func meetDeadline(m *vm.Machine, guest string, operand *vm.Value, allowed time.Duration) (delays, error) {
	stop, longest := make(chan struct{}), make(chan time.Duration)
	go func() { longest <- bystander(stop) }()
	deadline := time.Now().Add(allowed)
	ctx, cancel := context.WithDeadline(context.Background(), deadline)
	defer cancel()
	w := &watch{Context: ctx, polled: time.Now()}
	_, err := m.Call(w, guest, operand)
	late := time.Since(deadline)
	close(stop)
	waited := <-longest
	if !errors.Is(err, context.DeadlineExceeded) {
		return delays{}, fmt.Errorf("%s ended with %v", guest, err)
	}
	return delays{max(late-w.collection, 0), max(waited-w.collection, 0), w.collection}, nil
}

func loadGuests() (*vm.Program, error) {
	image, err := assembler.Compile("guests.fj", guestSource, assembler.Options{})
	if err != nil {
		return nil, err
	}
	return vm.Load(image)
}

// tryGuest returns the worst of some deadlines, each taken as its best of some tries, since noise only ever adds time.
func tryGuest(program *vm.Program, guest string, engine vm.Engine, size, tries int, deadlines []time.Duration) (worst delays, err error) {
	m, err := program.NewMachine(vm.Config{
		Engine: engine, Stdin: &endlessLines{length: size}, Stdout: io.Discard,
		Host: map[string]any{"measure": func(text string) int { return len(text) }},
	})
	if err != nil {
		return worst, err
	}
	defer m.Close()
	operand, err := m.Call(context.Background(), "s_"+strings.Split(guest, "_")[1], size)
	if err != nil {
		return worst, err
	}
	for _, allowed := range deadlines {
		best := delays{time.Hour, time.Hour, time.Hour}
		for range tries {
			met, err := meetDeadline(m, guest, operand, allowed)
			if err != nil {
				return worst, err
			}
			best = best.better(met)
		}
		worst = worst.worse(best)
	}
	return worst, nil
}

// reportDeadlines writes how late each guest ends, in its worse engine, on one processor that it shares with a bystander.
func reportDeadlines(out io.Writer, size int, deadlines []time.Duration, wanted func(string) bool) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	program, err := loadGuests()
	if err != nil {
		return err
	}
	row := func(name string, d delays) {
		fmt.Fprintf(out, "%-28s%9.1f%9.1f%12.1f\n", name, d.late.Seconds()*1000, d.waited.Seconds()*1000, d.collection.Seconds()*1000)
	}
	fmt.Fprintf(out, "%-28s%9s%9s%12s\n", "ms", "late", "waited", "collection")
	var all delays
	for _, guest := range program.Exports() {
		if !strings.HasPrefix(guest, "g_") || !wanted(guest) {
			continue
		}
		var worst delays
		for _, engine := range engines() {
			met, err := tryGuest(program, guest, engine, size, 3, deadlines)
			if err != nil {
				return err
			}
			worst = worst.worse(met)
		}
		row(guest[len("g_"):], worst)
		all = all.worse(worst)
	}
	row("worst", all)
	return nil
}
