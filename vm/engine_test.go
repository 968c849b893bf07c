package vm

import (
	"context"
	"errors"
	"io"
	"runtime"
	"runtime/pprof"
	"sync"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm/internal/native"
)

func needNative(t *testing.T) {
	if !native.Supported {
		t.Skip("there is no native engine here")
	}
}

const fibonacci = "def fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) def main n = fib n"

func TestAutoCompilesOnlyWhatGetsHot(t *testing.T) {
	needNative(t)
	program := load(t, compile(t, "fib.fj", fibonacci, assembler.Options{}))
	compiled := func() bool { return program.native.Has(program.code.Exports["fib"].Entry()) }
	if got := runMain(program, Config{}, false, 15); got.output != "610\n" || compiled() {
		t.Errorf("a short run gave %q and compiled: %v", got.output, compiled())
	}
	if got := runMain(program, Config{Engine: Interp}, false, 25); got.output != "75025\n" || compiled() {
		t.Errorf("the interpreter gave %q and compiled: %v", got.output, compiled())
	}
	if got := runMain(program, Config{}, false, 25); got.output != "75025\n" || !compiled() {
		t.Errorf("a long run gave %q and compiled: %v", got.output, compiled())
	}
}

// These run long enough for collections, for deep stacks, and for the engines to hand over in the middle.
func TestEnginesAgreeOnLongRuns(t *testing.T) {
	sources := []string{
		// The interpreter makes the call with a big integer in a slot that native code knows only as a small one.
		"def f n x = if n == 0 then 0 else (x + 1 to y. f (n - 1) (x * 3) + y - x) def main _ = sum (map (\\i. f 60 i) (range 0 900))",
		"def f n x = if n == 0 then x else f (n - 1) (if x < 1000.5 then x * 1.5 + n % 3 else x / 7 - 1) def main _ = f 90000 1",
		"def f n a b c d e g h i j = if n == 0 then [a, b, c, d, e, g, h, i, j] else (f 0 j i h g e d c b a; f (n - 1) b c d e g h i j (a + n)) def main _ = f 50000 1 2 3 4 5 6 7 8 9",
		"def f n = if n == 0 then 1 / n else 1 + f (n - 1) def main _ = sum (map (\\n. try f n catch _ -> n end) (range 0 400)) + f 70000",
		// A function that wants more arguments meets waiting ones at every depth, also where a return has to poll.
		"def keep a b = if a < 0 then keep (a + 1) b else keep def deep n self = if n == 0 then keep else self (n - 1) self 1 def main _ = deep 20000 deep",
	}
	for _, name := range glob(t, "../testdata/census/*.fj") {
		sources = append(sources, readFile(t, name))
	}
	for _, source := range sources {
		for _, strategy := range []string{"cbpv", "need"} {
			program := load(t, compile(t, "test.fj", source, assembler.Options{Strategy: strategy}))
			want := runMain(program, Config{Engine: Interp, MaxSteps: 1_500_000}, false, 0)
			for _, engine := range append([]Engine{Auto}, engines()[1:]...) {
				got := runMain(program, Config{Engine: engine, MaxSteps: 1_500_000}, false, 0)
				if got.output != want.output || got.message() != want.message() || got.stats.Steps != want.stats.Steps {
					t.Errorf("%.70s by %s, engine %d:\n got %+v\nwant %+v", source, strategy, engine, got, want)
				}
			}
		}
	}
}

func TestNativeCodePausesAndIsCancelled(t *testing.T) {
	needNative(t)
	program := load(t, compile(t, "fib.fj", fibonacci, assembler.Options{}))
	var slices [Native + 1]int
	for _, engine := range engines() {
		m, _ := program.NewMachine(Config{Engine: engine})
		task, err := m.Start("fib", 22)
		for err = errors.Join(err, ErrPaused); errors.Is(err, ErrPaused); slices[engine]++ {
			_, err = task.Resume(context.Background(), 1000)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if slices[Native] != slices[Interp] || slices[Native] < 20 {
		t.Errorf("slices by engine: %v", slices)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	m, _ := program.NewMachine(Config{Engine: Native})
	ctx, cancel := context.WithCancel(context.Background())
	go cancel()
	if _, err := m.Call(ctx, "fib", 200); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNativeCodeSurvivesProfilingCollectionAndCompany(t *testing.T) {
	needNative(t)
	if pprof.StartCPUProfile(io.Discard) == nil {
		defer pprof.StopCPUProfile()
	}
	program := load(t, compile(t, "fib.fj", fibonacci, assembler.Options{}))
	machines := 10_000
	if testing.Short() {
		machines = 500
	}
	var group sync.WaitGroup
	for i := range machines {
		group.Go(func() {
			if i%500 == 0 {
				runtime.GC()
			}
			m, err := program.NewMachine(Config{Engine: []Engine{Native, Auto}[i%2]})
			if err != nil {
				t.Error(err)
				return
			}
			defer m.Close()
			var n int
			if result, err := m.Call(context.Background(), "fib", 21); err != nil || result.Decode(&n) != nil || n != 10946 {
				t.Errorf("got %d, %v", n, err)
			}
		})
	}
	group.Wait()
}

// Popping a wide frame must not make room for more predicted returns than there is.
func TestDeepRecursionAfterAWideFrame(t *testing.T) {
	for _, name := range glob(t, "../testdata/limits/crash-wide-then-deep.*") {
		program := load(t, compile(t, name, readFile(t, name), assembler.Options{}))
		want := runMain(program, Config{Engine: Interp}, false)
		for _, engine := range append(engines(), Auto) {
			if got := runMain(program, Config{Engine: engine}, false); got.err != nil || got.output != want.output {
				t.Errorf("%s, engine %d: got %q, %v; want %q", name, engine, got.output, got.err, want.output)
			}
		}
	}
}
