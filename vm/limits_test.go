package vm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fjam-vm/fjam/assembler"
)

func TestDeepAndLongRunsFit(t *testing.T) {
	for _, c := range []struct {
		name, strategy, source, want string
		memory                       int64
	}{
		{"deep recursion", "value", "def f n = if n == 0 then 0 else 1 + f (n - 1) def main = f 10000000", "10000000", 0},
		{"a chain of suspensions", "need", "def f n a = if n == 0 then a else f (n - 1) (length [a] + a) def main = f 1000000 0", "1000000", 0},
		{"a stream", "need", "length (range 0 10000000)", "10000000", 16 << 20},
		{"a stream with handlers", "need", "sum (map (\\n. try n / 1 catch _ -> 0 end) (range 0 1000001))", "500000500000", 1 << 20},
		{"a stream beside live data", "need", "range 0 50000 to kept. sum kept; length (range 0 2000000) + length kept", "2050000", 16 << 20},
		{"forces in tail position", "need", "def pick a _ = a def f k n = if n == 0 then 0 else k (f k (n - 1)) 0 def main = f pick 2000000", "0", 16 << 20},
		{"tail calls", "cbpv", "def a n = if n == 0 then 0 else b (n - 1) def b n = id a n def main = a 3000000", "0", 64 << 10},
		{"resuming in tail position", "cbpv", "def f n = if n == 0 then 0 else ((shift k. k ()); f (n - 1)) def main = reset (f 300000)", "0", 256 << 10},
		{"deep equality and printing", "value", "range 0 300000 to xs. if xs == xs then length (show xs) else 0", "2288890", 0},
	} {
		for _, engine := range engines() {
			if got := runSource(t, c.strategy, c.source, Config{MaxMemory: c.memory, Engine: engine}); got.output != c.want+"\n" {
				t.Errorf("%s, engine %d: got %q, %v; want %s", c.name, engine, got.output, got.err, c.want)
			}
		}
	}
}

func TestRunawaysMeetTheirLimit(t *testing.T) {
	for source, want := range map[string]error{
		"def f n = 1 + f n def main = f 0":                                                     ErrMemoryLimit,
		"def f xs = f (1 :: xs) def main = f []":                                               ErrMemoryLimit,
		`def f s = f (s ++ s) def main = f "a"`:                                                ErrMemoryLimit,
		"let rec xs = 1 :: lazy xs in xs":                                                      ErrMemoryLimit,
		"def f k = f (reset (id (shift j. j), k)) def main = f 0":                              ErrMemoryLimit,
		"def f n = f (n * n) def main = f 3":                                                   ErrIntegerLimit,
		"(\\x. x x) (\\x. x x)":                                                                ErrStepLimit,
		"let rec xs = 1 :: lazy xs in xs == xs":                                                ErrStepLimit,
		"let rec x = lazy x in x 1":                                                            ErrStepLimit,
		"let rec x = lazy x in x":                                                              ErrStepLimit,
		"(callcc k. k) to k. k k":                                                              ErrStepLimit,
		"def f n = try f n catch _ -> 0 end def main = f 0":                                    ErrMemoryLimit,
		"def f n = f n def main = try f 0 catch _ -> 0 end":                                    ErrStepLimit,
		"foldl (\\t _. (t, t)) 0 (range 0 100)":                                                ErrStepLimit,
		`replicate 9999 (foldl (\s _. s ++ s) "a" (range 0 20))`:                               ErrMemoryLimit,
		`join (foldl (\s _. s ++ s) "a" (range 0 20)) (split "" "abcdefghijklmnopqrstuvwxyz")`: ErrMemoryLimit,
	} {
		for _, engine := range engines() {
			const memory = 4 << 20
			if testing.Short() && engine != Interp {
				continue
			}
			got := runSource(t, "cbpv", source, Config{MaxSteps: 2_000_000, MaxMemory: memory, MaxIntegerBits: 1 << 16, Engine: engine})
			if !errors.Is(got.err, want) || max(got.stats.PeakHeap, got.stats.PeakStack) > memory {
				t.Errorf("%s, engine %d: got %v and %+v, want %v", source, engine, got.err, got.stats, want)
			}
		}
	}
}

func TestDeadlineStopsALoop(t *testing.T) {
	m, err := load(t, compile(t, "loop.fj", "def f n = f n def main = f 0", assembler.Options{})).NewMachine(Config{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Millisecond)
	defer cancel()
	if err := m.Run(ctx); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestStepLimitIsExact(t *testing.T) {
	const source = "sum (map (\\n. n * n) (range 0 50000))"
	steps := int64(runSource(t, "need", source, Config{}).stats.Steps)
	if got := runSource(t, "need", source, Config{MaxSteps: steps}); got.err != nil {
		t.Errorf("with exactly enough steps: %v", got.err)
	}
	if got := runSource(t, "need", source, Config{MaxSteps: steps - 1}); !errors.Is(got.err, ErrStepLimit) {
		t.Errorf("with one step too few: %v", got.err)
	}
}

// Lowering the limit a word at a time makes each allocation in turn the one that fails.
func TestEveryMemoryLimitGivesTheAnswerOrTheError(t *testing.T) {
	for _, c := range []struct{ strategy, source string }{
		{"value", "sort (map (\\n. n * 37 % 101) (range 0 101))"},
		{"need", "let rec fibs = 0 :: 1 :: zip_with (\\a b. a + b) fibs (tail fibs) in nth 150 fibs"},
		{"name", "map_to_list (map_from_list (zip (range 0 9) (split \"\" \"abcdefghi\")))"},
		{"cbpv", "join (show (pow 7 300)) (map (\\n. upper (show {n = n / 3.0})) (range 0 9))"},
		{"need", readFile(t, "../testdata/examples/threads.fj")},
		{"cbpv", "def f n = if n == 0 then callcc k. 1 / k 0 else try 1 + f (n - 1) catch _ -> 0 end def main = f 300"},
		{"need", "map (\\x. try x catch Error m -> m end) (map (\\n. 1 + 10 / (n % 2)) (range 0 40))"},
	} {
		program := load(t, compile(t, "test.fj", c.source, assembler.Options{Strategy: c.strategy}))
		want, answers, refusals := runMain(program, Config{}, false), 0, 0
		for limit := int64(48 << 10); limit > 0; limit -= max(8, (limit-16<<10)/64) {
			switch got := runMain(program, Config{MaxMemory: limit, Engine: engines()[(answers+refusals)%len(engines())]}, false); {
			case errors.Is(got.err, ErrMemoryLimit) && strings.HasPrefix(want.output, got.output):
				refusals++
			case got.err == nil && got.output == want.output:
				answers++
			default:
				t.Fatalf("%s\nwithin %d bytes: got %q, %v; want %q", c.source, limit, got.output, got.err, want.output)
			}
			if testing.Short() {
				limit -= 56
			}
		}
		if answers == 0 || refusals == 0 {
			t.Errorf("%s\n%d answers and %d refusals; the limits tried should give both", c.source, answers, refusals)
		}
	}
}

type endlessText struct{}

func (endlessText) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte("fjam"), len(p)/4+1)), nil
}

func TestLambdaProgramCopiesALongInputInLittleMemory(t *testing.T) {
	const length = 150_000
	copier := `let copy = \l. l (\h\t\_. \p. p h (copy t)) (\x\y.y) in copy`
	program := load(t, compile(t, "copy.lam", copier, assembler.Options{IO: "bytes"}))
	got := runMain(program, Config{MaxMemory: 1 << 20, Stdin: io.LimitReader(endlessText{}, length)}, false)
	if got.err != nil || got.output != strings.Repeat("fjam", length/4) {
		t.Errorf("got %d bytes, %v", len(got.output), got.err)
	}
}

// Allocation is exact, so it shows that capturing does not copy the stack that lies below or was frozen before.
func TestCapturesDoNotGrowWithTheStack(t *testing.T) {
	const helpers = `def deep n f = if n == 0 then f () else 1 + deep (n - 1) f
		def repeat n f = if n == 0 then 0 else (f (); repeat (n - 1) f)
		def drain step = case step of Some k -> drain (k ()) | _ -> 0 end
		def yields n = repeat n (\_. shift k. Some k) `
	for _, main := range []string{
		`deep depth (\_. repeat n (\_. callcc k. k ()))`,
		`deep depth (\_. drain (reset (yields n)))`,
		`drain (reset (deep depth (\_. yields n)))`,
	} {
		program := load(t, compile(t, "test.fj", helpers+"def main depth n = "+main, assembler.Options{}))
		cost := func(depth int) uint64 {
			few, many := runMain(program, Config{}, false, depth, 10), runMain(program, Config{}, false, depth, 1010)
			if few.err != nil || many.err != nil {
				t.Fatal(few.err, many.err)
			}
			return (many.stats.Allocated - few.stats.Allocated) / 1000
		}
		if shallow, deep := cost(10), cost(100_000); deep > 400 {
			t.Errorf("%s: a capture allocates %d bytes at depth 10, and %d at depth 100,000", main, shallow, deep)
		}
	}
}

func TestEnteringATryAllocatesNothing(t *testing.T) {
	source := "def f n = if n == 0 then () else f (try n - 1 catch Error _ -> n end) def main n = f n"
	if got := runMain(load(t, compile(t, "test.fj", source, assembler.Options{})), Config{}, false, 1000); got.err != nil || got.stats.Allocated != 0 {
		t.Errorf("allocated %d bytes, %v", got.stats.Allocated, got.err)
	}
}

func TestTraces(t *testing.T) {
	for source, want := range map[string][]string{
		"def f n =\n if n == 0 then 1 / n else 1 + f (n - 1)\ndef main = 1 + f 50": {
			"in f at t.fj:2:19", "in f at t.fj:2:32 (50 times)", "in main at t.fj:3:16"},
		"def use x =\n force x + 1\ndef main =\n 1 + use (lazy (print 1; 1 / 0))": {
			"in main at t.fj:4:28", "in a suspension made in main at t.fj:4:11", "in use at t.fj:2:2", "in main at t.fj:4:6"},
		"def f _ = 1 / 0\ndef main = try 1 + f 0 catch None -> 0 end": {"in f at t.fj:1:13", "in main at t.fj:2:20", "in main at t.fj:2:12"},
	} {
		failure, ok := errors.AsType[*Error](runMain(load(t, compile(t, "t.fj", source, assembler.Options{Unoptimized: true})), Config{}, false).err)
		if !ok {
			t.Fatalf("%s did not fail", source)
		}
		var got []string
		for _, frame := range failure.Trace {
			got = append(got, fmt.Sprint(frame))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\n got %q\nwant %q", source, got, want)
		}
	}
}
