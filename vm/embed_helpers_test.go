package vm

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
)

func embedProgram(t testing.TB, source string, instruments ...Instrument) *Program {
	t.Helper()
	image, err := assembler.Compile("guest.fj", []byte(source), assembler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	program, err := Load(image, instruments...)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// embedCommon is in every guest, so that any test can spin, count, and see that its machine still works.
const embedCommon = `
def same x = x
def spin n = spin (n + 1)
def count n = if n == 0 then 0 else count (n - 1)
def from n = n :: lazy (from (n + 1))
def healthy n = sum (range 0 n)
`

// embedGuest is a machine whose methods fail the test.
type embedGuest struct {
	*Machine
	t *testing.T
}

func newEmbedGuest(t *testing.T, source string, config Config) embedGuest {
	t.Helper()
	m, err := embedProgram(t, source+embedCommon).NewMachine(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := m.Close(); err != nil {
			t.Error(err)
		}
	})
	return embedGuest{m, t}
}

func (g embedGuest) value(name string, arguments ...any) *Value {
	g.t.Helper()
	v, err := g.Call(g.t.Context(), name, arguments...)
	if err != nil {
		g.t.Fatalf("%s: %v", name, err)
	}
	return v
}

func (g embedGuest) shows(want, name string, arguments ...any) {
	g.t.Helper()
	v := g.value(name, arguments...)
	defer v.Release()
	if got, err := v.Show(g.t.Context()); err != nil || got != want {
		g.t.Errorf("%s gave %s, %v; want %s", name, got, err, want)
	}
}

// fails checks a call's error against an error or a part of its text, and that the machine works afterwards.
func (g embedGuest) fails(want any, name string, arguments ...any) error {
	g.t.Helper()
	_, err := g.Call(g.t.Context(), name, arguments...)
	embedWantError(g.t, err, want)
	g.works()
	return err
}

func (g embedGuest) works() {
	g.t.Helper()
	g.shows("10", "healthy", 5)
}

func (g embedGuest) steps() uint64 {
	g.t.Helper()
	stats, err := g.Stats()
	embedMust(g.t, err)
	return stats.Steps
}

func embedWantError(t *testing.T, err error, want any) {
	t.Helper()
	if target, ok := want.(error); ok && errors.Is(err, target) {
		return
	}
	if text, ok := want.(string); ok && err != nil && strings.Contains(err.Error(), text) {
		return
	}
	t.Errorf("got the error %.300v; want %v", err, want)
}

func embedMust(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// embedBothWays runs a test as it is, and again with a collection at every allocation.
func embedBothWays(t *testing.T, test func(*testing.T)) {
	t.Run("plain", test)
	t.Run("stressed", func(t *testing.T) {
		stressCollector = true
		defer func() { stressCollector = false }()
		test(t)
	})
}

// embedInvoke is a host function that calls back.
func embedInvoke(ctx context.Context, f, x *Value) (*Value, error) { return f.Call(ctx, x) }

func embedCancelled() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func embedWantInt(t *testing.T, v *Value, want int) {
	t.Helper()
	var got int
	if err := v.Decode(&got); err != nil || got != want {
		t.Errorf("got %d, %v; want %d", got, err, want)
	}
}
