package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/fjam-vm/fjam/vm"
)

// rig is a machine that holds every kind of operand at one size.
type rig struct {
	*vm.Machine
	probes   []probe
	kinds    []string
	operands map[string]*vm.Value
}

// endlessLines is input whose lines have a given length. With pauses it reports an end after each, so that reading all of it ends.
type endlessLines struct {
	length, at int
	pauses     bool
}

func (l *endlessLines) Read(p []byte) (int, error) {
	for i := range p {
		if p[i], l.at = 'a', l.at+1; l.at > l.length {
			if p[i], l.at = '\n', 0; l.pauses {
				return i + 1, io.EOF
			}
		}
	}
	return len(p), nil
}

func newRig(size int, engine vm.Engine) (*rig, error) {
	w, err := newWorkshop(size)
	if err != nil {
		return nil, err
	}
	program, err := vm.Load(w.Image)
	if err != nil {
		return nil, err
	}
	r := &rig{probes: w.probes, operands: map[string]*vm.Value{}}
	r.Machine, err = program.NewMachine(vm.Config{
		Engine: engine, MaxMemory: 8 << 30, Stdin: &endlessLines{length: size, pauses: true}, Stdout: io.Discard,
		Host: map[string]any{"echo": func(value any) any { return value }},
	})
	if err != nil {
		return nil, err
	}
	for _, name := range program.Exports() {
		if kind, ok := strings.CutPrefix(name, "a_"); ok {
			r.kinds = append(r.kinds, kind)
			if r.operands[kind], err = r.Call(context.Background(), name, size); err != nil {
				return nil, fmt.Errorf("making %s: %w", name, err)
			}
		}
	}
	return r, nil
}

// trial is a probe with kinds for its operands.
type trial struct {
	probe
	kinds [3]string
}

func (t trial) String() string {
	return strings.TrimSuffix(fmt.Sprintf("%s (%s)", t.name, strings.Join(t.kinds[:t.operands], ", ")), " ()")
}

// trials returns every choice of kinds. The second of three operands is an index, a string or a value that is only stored,
// so it gets just a few.
func (r *rig) trials(p probe) []trial {
	trials := []trial{{p, [3]string{"integer", "integer", "integer"}}}
	for i := range p.operands {
		kinds := r.kinds
		if p.operands == 3 && i == 1 {
			kinds = []string{"zero", "big", "letter"}
		}
		var longer []trial
		for _, t := range trials {
			for _, t.kinds[i] = range kinds {
				longer = append(longer, t)
			}
		}
		trials = longer
	}
	return trials
}

func (r *rig) start(t trial) (*vm.Task, error) {
	return r.Start(t.name, r.operands[t.kinds[0]], r.operands[t.kinds[1]], r.operands[t.kinds[2]])
}
