package main

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

func TestEveryInstructionHasAProbe(t *testing.T) {
	w, err := newWorkshop(16)
	if err != nil {
		t.Fatal(err)
	}
	// Each probe runs these three for itself.
	probed := map[string]bool{"return": true, "bind": true, "catch": true}
	for _, p := range w.probes {
		probed[strings.Fields(p.name)[0]] = true
	}
	for op := bytecode.Op(0); op.Info() != nil; op++ {
		if !probed[op.String()] {
			t.Errorf("%s has no probe", op)
		}
	}
}

// The probes are also the widest test of instructions on operands that they do not expect.
func TestProbesTakeTheSameStepsInEveryEngine(t *testing.T) {
	steps, paused := map[string]uint64{}, 0
	for _, engine := range engines() {
		r, err := newRig(600, engine)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range r.probes {
			trials := r.trials(p)
			for i := 0; i < len(trials); i += 1 + len(trials)/70 {
				before, _ := r.Stats()
				task, err := r.start(trials[i])
				if err != nil {
					t.Fatal(err)
				}
				if _, err := task.Resume(context.Background(), 200); errors.Is(err, vm.ErrPaused) {
					paused++
				}
				after, _ := r.Stats()
				task.Cancel()
				name, taken := trials[i].String(), after.Steps-before.Steps
				if earlier, ok := steps[name]; ok && earlier != taken {
					t.Errorf("%s takes %d steps, and %d in the interpreter", name, taken, earlier)
				}
				steps[name] = taken
			}
		}
		r.Close()
	}
	if paused < len(engines())*len(steps)*9/10 {
		t.Errorf("only %d runs of %d trials were still going", paused, len(steps))
	}
}

func TestEveryGuestRunsUntilItsDeadline(t *testing.T) {
	program, err := loadGuests()
	if err != nil {
		t.Fatal(err)
	}
	for _, guest := range program.Exports() {
		if strings.HasPrefix(guest, "g_") && (!testing.Short() || !strings.HasPrefix(guest, "g_big")) {
			if _, err := tryGuest(program, guest, vm.Auto, 1<<20, 1, []time.Duration{time.Millisecond}); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestReportsAreWritten(t *testing.T) {
	var text strings.Builder
	if err := reportSteps(&text, []int{16}, func(name string) bool { return name == "move" }); err != nil || !strings.Contains(text.String(), "move (") {
		t.Errorf("got %q, %v", text.String(), err)
	}
	if err := reportPrograms(io.Discard, 3, true); err != nil {
		t.Error(err)
	}
}
