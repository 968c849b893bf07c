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

// timeStep returns the nanoseconds for a step of a trial over a slice, or 0 if it ended or the whole heap was collected.
func (r *rig) timeStep(t trial, size int, slice int64) (float64, error) {
	task, err := r.start(t)
	if err != nil {
		return 0, err
	}
	defer task.Cancel()
	warm := int64(warmSteps)
	if t.deep {
		warm += int64(size / 8)
	}
	if _, err := task.Resume(context.Background(), warm); !errors.Is(err, vm.ErrPaused) {
		return 0, nil
	}
	before, _ := r.Stats()
	start := time.Now()
	_, err = task.Resume(context.Background(), slice)
	elapsed := time.Since(start)
	after, _ := r.Stats()
	if !errors.Is(err, vm.ErrPaused) || after.MajorCollections != before.MajorCollections {
		return 0, nil
	}
	return float64(elapsed) / float64(after.Steps-before.Steps), nil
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
		figure, err := r.timeStep(t, size, 200)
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
			figure, err := r.timeStep(f.trial, size, 5000)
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
