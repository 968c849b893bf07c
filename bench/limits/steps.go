package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/fjam-vm/fjam/vm"
)

// warmSteps uses up the effort that a call starts with, and has native code compiled.
const warmSteps = 600

// A slice is what is timed. A pause waits for a primitive, so a long one is cut short by the clock.
type slice struct {
	steps   int64
	longest time.Duration
}

var screening, timing = slice{200, 5 * time.Millisecond}, slice{5000, time.Second}

// timeStep returns the nanoseconds for a step of a trial over a slice, or 0 if it ended or the whole heap was collected.
func (r *rig) timeStep(t trial, size int, s slice) (float64, error) {
	task, err := r.start(t)
	if err != nil {
		return 0, err
	}
	defer task.Cancel()
	warm := slice{warmSteps, s.longest}
	if t.deep {
		warm = slice{warmSteps + int64(size/8), timing.longest}
	}
	figure, paused := r.timeSlice(task, warm)
	if paused {
		figure, _ = r.timeSlice(task, s)
	}
	return figure, nil
}

func (r *rig) timeSlice(task *vm.Task, s slice) (figure float64, paused bool) {
	ctx, cancel := context.WithTimeout(context.Background(), s.longest)
	defer cancel()
	before, _ := r.Stats()
	start := time.Now()
	_, err := task.Resume(ctx, s.steps)
	elapsed := time.Since(start)
	after, _ := r.Stats()
	if paused = errors.Is(err, vm.ErrPaused); !paused && !errors.Is(err, context.DeadlineExceeded) || after.MajorCollections != before.MajorCollections {
		return 0, paused
	}
	return float64(elapsed) / float64(max(after.Steps-before.Steps, 1)), paused
}

type finding struct {
	trial
	figure float64
}

// dearest returns a probe's slowest trial. One short slice screens them all, and noise only ever adds time,
// so the slowest are timed again for longer, for their least of several.
func (r *rig) dearest(p probe, size int) (worst finding, err error) {
	var screened []finding
	for _, t := range r.trials(p) {
		figure, err := r.timeStep(t, size, screening)
		if err != nil {
			return worst, err
		}
		screened = append(screened, finding{t, figure})
	}
	slices.SortFunc(screened, func(x, y finding) int { return cmp.Compare(y.figure, x.figure) })
	for i, f := range screened {
		if i > 2 && f.figure <= worst.figure {
			break
		}
		least := 0.0
		for round := 0; round < 5 && (least == 0 || least > worst.figure); round++ {
			figure, err := r.timeStep(f.trial, size, timing)
			if err != nil {
				return worst, err
			}
			if figure != 0 && (least == 0 || figure < least) {
				least = figure
			}
		}
		if least > worst.figure {
			worst = finding{f.trial, least}
		}
	}
	return worst, nil
}

// reportSteps writes, for each probe and size, the worst time for a step in any engine and on any operands.
func reportSteps(out io.Writer, sizes []int, wanted func(string) bool) error {
	rows, all := map[string][]finding{}, make([]finding, len(sizes))
	for column, size := range sizes {
		for _, engine := range engines() {
			r, err := newRig(size, engine)
			if err != nil {
				return err
			}
			for _, p := range r.probes {
				if !wanted(p.name) {
					continue
				}
				worst, err := r.dearest(p, size)
				if err != nil {
					return err
				}
				if rows[p.name] == nil {
					rows[p.name] = make([]finding, len(sizes))
				}
				rows[p.name][column], all[column] = worse(rows[p.name][column], worst), worse(all[column], worst)
			}
			r.Close()
		}
	}
	fmt.Fprintf(out, "%-36s", "ns for a step, by bytes of operand")
	for _, size := range sizes {
		fmt.Fprintf(out, "%9d", size)
	}
	row := func(name string, findings []finding) {
		fmt.Fprintf(out, "\n%-36s", name)
		var worst finding
		for _, f := range findings {
			fmt.Fprintf(out, "%9.0f", f.figure)
			worst = worse(worst, f)
		}
		fmt.Fprint(out, "  ", worst.trial)
	}
	for _, name := range slices.Sorted(maps.Keys(rows)) {
		row(name, rows[name])
	}
	row("worst", all)
	_, err := fmt.Fprintln(out)
	return err
}

func worse(x, y finding) finding {
	if y.figure > x.figure {
		return y
	}
	return x
}
