package vm

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/bytecode"
)

func savedBytes(t testing.TB, m *Machine) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := m.SaveWithoutImage(context.Background(), &file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func restoreBytes(p *Program, file []byte, config Config) (*Machine, error) {
	return p.Restore(context.Background(), bytes.NewReader(file), config)
}

// restored returns what comes of saving the guest, which it leaves as it is.
func (g embedGuest) restored(config Config) embedGuest {
	g.t.Helper()
	m, err := restoreBytes(g.origin, savedBytes(g.t, g.Machine), config)
	embedMust(g.t, err)
	return embedGuest{m, g.t}
}

func (g embedGuest) forked(config Config) embedGuest {
	g.t.Helper()
	m, err := g.Fork(config)
	embedMust(g.t, err)
	return embedGuest{m, g.t}
}

// bothCopies runs a test with saving and restoring as its way to copy a guest, and then with forking.
func bothCopies(t *testing.T, test func(*testing.T, func(embedGuest, Config) embedGuest)) {
	t.Run("restored", func(t *testing.T) { test(t, embedGuest.restored) })
	t.Run("forked", func(t *testing.T) { test(t, embedGuest.forked) })
}

// relay runs main in slices, and goes on in a new machine after each: in another engine, and with or without instruments.
type relay struct {
	image  *bytecode.Image
	input  string
	slice  func(pauses int) int64
	config Config
	// saw, if it is set, is given each file.
	saw func(file []byte)
}

// check compares the relay with an unbroken run, and returns how often it paused.
func (r relay) check(t testing.TB) (pauses int, err error) {
	loaded := []*Program{load(t, r.image), nil}
	r.config.Stdin = strings.NewReader(r.input)
	want := runMain(loaded[0], r.config, false)

	var output strings.Builder
	r.config.Stdin, r.config.Stdout = strings.NewReader(r.input), &output
	m, err := loaded[0].NewMachine(r.config)
	if err != nil {
		return 0, err
	}
	_, err = m.StartMain()
	for err == nil || err == ErrPaused {
		r.config.Engine = engines()[pauses%len(engines())]
		file, program := savedBytes(t, m), loaded[0]
		if r.saw != nil {
			r.saw(file)
		}
		if pauses%7 == 6 {
			if loaded[1] == nil {
				loaded[1] = load(t, r.image, []Instrument{Counting, Tracing, Profiling}[len(file)%3])
			}
			program = loaded[1]
		}
		m.Close()
		if m, err = restoreBytes(program, file, r.config); err != nil {
			return pauses, fmt.Errorf("restoring pause %d: %w", pauses, err)
		}
		if pauses%5 == 4 {
			original := m
			if m, err = original.Fork(r.config); err != nil {
				return pauses, fmt.Errorf("forking pause %d: %w", pauses, err)
			}
			original.Close()
		}
		pauses++
		if _, err = m.Task().Resume(context.Background(), r.slice(pauses)); err == nil {
			break
		}
	}
	defer m.Close()
	got := outcome{output: output.String(), err: err}
	got.stats, _ = m.Stats()
	if got.output != want.output || got.message() != want.message() || got.stats.Steps != want.stats.Steps {
		return pauses, fmt.Errorf("after %d pauses: %.300q, %v in %d steps; unbroken, %.300q, %v in %d",
			pauses, got.output, got.err, got.stats.Steps, want.output, want.err, want.stats.Steps)
	}
	return pauses, nil
}

// everyStepAtFirst pauses as often as can be, and then ever less, so that long runs end.
func everyStepAtFirst(pauses int) int64 { return 1 << min(pauses/40, 30) }
