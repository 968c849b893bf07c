package assembler_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"sort"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/term"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/testkit/oracle"
	"github.com/fjam-vm/fjam/vm"
)

func isOverBudget(err error) bool {
	fault, ok := errors.AsType[*assembler.Error](err)
	return ok && strings.Contains(fault.Message, "more than the budget")
}

// leastBudget finds a budget with which a compilation just succeeds.
func leastBudget(compile func(assembler.Options) error, options assembler.Options) int64 {
	return int64(1 + sort.Search(1<<18, func(n int) bool {
		options.Budget = int64(1 + n)
		return compile(options) == nil
	}))
}

func compiling(name, source string) func(assembler.Options) error {
	return func(options assembler.Options) error {
		_, err := assembler.Compile(name, []byte(source), options)
		return err
	}
}

func TestEveryWayInHasTheSameBudgetEachTime(t *testing.T) {
	session, err := assembler.Session{}.Add("t", 1, []byte("sort [2, 1]"))
	if err != nil {
		t.Fatal(err)
	}
	for name, compile := range map[string]func(assembler.Options) error{
		"fj":    compiling("t.fj", "def main = sort [2, 1]"),
		"lam":   compiling("t.lam", `\f\x. f (f x)`),
		"blc":   compiling("t.blc", "0010"),
		"blc8":  compiling("t.blc8", " "),
		"fjasm": compiling("t.fjasm", "block f PVAM\nreturn 1"),
		"term":  compiling("t.term", "calculus lambda\nλx.x"),
		"lines": func(options assembler.Options) error {
			_, err := assembler.CompileLines("t.lam", []byte("a\nb"), options)
			return err
		},
		"built": func(options assembler.Options) error {
			_, err := assembler.CompileTerm("t", term.Var("sort"), options)
			return err
		},
		"session": func(options assembler.Options) error {
			_, err := session.Compile(options)
			return err
		},
	} {
		least := leastBudget(compile, assembler.Options{})
		for range 3 {
			if err := compile(assembler.Options{Budget: least}); err != nil {
				t.Errorf("%s with %d: %v", name, least, err)
			}
			if err := compile(assembler.Options{Budget: least - 1}); !isOverBudget(err) {
				t.Errorf("%s with %d: %v", name, least-1, err)
			}
		}
		if err := compile(assembler.Options{Budget: -1}); !strings.Contains(fmt.Sprint(err), "negative") {
			t.Errorf("%s with -1: %v", name, err)
		}
	}
}

func TestLinesShareOneBudget(t *testing.T) {
	lines := func(n int) func(assembler.Options) error {
		return func(options assembler.Options) error {
			_, err := assembler.CompileLines("t.lam", bytes.Repeat([]byte("a b\n"), n), options)
			return err
		}
	}
	if err := lines(10)(assembler.Options{Budget: 5 * leastBudget(lines(1), assembler.Options{})}); !isOverBudget(err) {
		t.Error(err)
	}
}

func TestTheDefaultBudgetGrowsWithTheSourceAndItsImports(t *testing.T) {
	s := shapes["long, then the same"]
	dear, padding := string(s.source(200)), "\n--"+strings.Repeat("x", 256<<10)
	options := assembler.Options{Strategy: "name", Unoptimized: true, Imports: fstest.MapFS{"padding.fj": {Data: []byte(padding)}}}
	dear += strings.Replace(dear, "def f", " def g", 1) + strings.Replace(dear, "def f", " def h", 1)
	for source, fits := range map[string]bool{dear: false, dear + padding: true, dear + ` import "padding.fj"`: true} {
		if err := compiling("t.fj", source)(options); (err == nil) != fits {
			t.Errorf("%d bytes: %.200v", len(source), err)
		}
	}
}

func outcome(t *testing.T, image *bytecode.Image) string {
	program, err := vm.Load(image)
	if err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	m, err := program.NewMachine(vm.Config{Stdout: &output, MaxSteps: 1_000_000})
	if err != nil {
		t.Fatal(err)
	}
	defer m.Close()
	_, err = m.Call(t.Context(), "main")
	return fmt.Sprint(output.String(), err != nil)
}

// Budgets that rise in small steps stop the optimiser all through its work.
func TestOptimisationThatWouldPassTheBudgetIsSkipped(t *testing.T) {
	var programs, skipped int
	for seed := range uint64(10) {
		program, strategy := oracle.Generate(seed), oracle.Strategies[seed%4]
		if want := program.Run(strategy); want.Unsettled || want.MetSuspension {
			continue
		}
		programs++
		source := program.String() + "\ndef other = (sort, map_insert)" // cheap to read and dear to optimise
		least := leastBudget(compiling("t.fj", source), assembler.Options{Strategy: strategy, Unoptimized: true})
		best := mustCompile(t, "t.fj", []byte(source), assembler.Options{Strategy: strategy})
		want := outcome(t, best)
		for budget := 2 * least; ; budget += 1 + budget/8 {
			image := mustCompile(t, "t.fj", []byte(source), assembler.Options{Strategy: strategy, Budget: budget})
			if bytes.Equal(encoded(t, image), encoded(t, best)) {
				break
			}
			skipped++
			if got := outcome(t, image); got != want {
				t.Fatalf("seed %d with %d: got %s, want %s", seed, budget, got, want)
			}
		}
	}
	if programs < 5 || skipped < 4*programs {
		t.Errorf("only %d budgets skipped anything in %d programs", skipped, programs)
	}
}

func TestAWideCaseForcesOnceWhereForcingAgainWouldShow(t *testing.T) {
	clauses := string(shape{"t.fj", "case (p«,1») of (1«,1») if False -> 0 «| (2«,1») -> 0» | (1«,1») -> 1 end"}.source(16))
	const once = "(print 1; 1)"
	for _, source := range []string{
		"strategy name def main = let p = " + once + " in " + clauses,
		"strategy need def f p = " + clauses + " def main = strategy name in f " + once,
		"def main = let p = thunk " + once + " in strategy need in " + clauses,
		`import "thunk.fj" def main = let p = t () in strategy need in ` + clauses,
		"strategy need def main = let p = " + once + " in " + clauses,
	} {
		files := fstest.MapFS{"thunk.fj": {Data: []byte("def t _ = thunk " + once)}}
		if got := outcome(t, mustCompile(t, "t.fj", []byte(source), assembler.Options{Imports: files})); got != "1\nfalse" {
			t.Errorf("%.70s: got %q", source, got)
		}
	}
}

// countdown is a context that ends at a given look. Having no channel, it can only be noticed by the passes themselves.
type countdown struct {
	context.Context
	looksLeft int
}

func (c *countdown) Err() error {
	c.looksLeft--
	if c.looksLeft < 0 {
		return context.Canceled
	}
	return nil
}

// watcher is a context that notes the most allocations between two looks.
type watcher struct {
	context.Context
	looks             int
	mallocs, mostSeen uint64
}

func (w *watcher) Err() error {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if w.mallocs != 0 {
		w.mostSeen = max(w.mostSeen, stats.Mallocs-w.mallocs)
	}
	w.mallocs = stats.Mallocs
	w.looks++
	return nil
}

func TestEveryPassLooksAtTheContext(t *testing.T) {
	for _, name := range []string{"list of sums", "guarded clauses", "numeral", "packed spine", "blocks"} {
		s := shapes[name]
		source, options := s.sized(10<<10), assembler.Options{Strategy: s.strategies()[len(s.strategies())-1]}
		whole := &watcher{Context: context.Background()}
		if _, err := assembler.CompileContext(whole, s.file, source, options); err != nil || whole.mostSeen > 5000 {
			t.Errorf("%s: %v, with %d allocations between two looks", name, err, whole.mostSeen)
		}
		for _, percent := range []int{0, 30, 60, 90} {
			ctx := &countdown{Context: context.Background(), looksLeft: whole.looks * percent / 100}
			if _, err := assembler.CompileContext(ctx, s.file, source, options); !errors.Is(err, context.Canceled) || ctx.looksLeft < -5 {
				t.Errorf("%s at %d%%: %v, %d looks later", name, percent, err, -ctx.looksLeft)
			}
		}
	}
}

// openFunc is a file system that has no files, and calls itself when asked for one.
type openFunc func()

func (f openFunc) Open(string) (fs.File, error) {
	f()
	return nil, fs.ErrNotExist
}

func TestCancellingDoesNotWaitForWorkThatCannotLook(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stalls := openFunc(func() {
		cancel()
		<-t.Context().Done()
	})
	if _, err := assembler.CompileContext(ctx, "t.fj", []byte(`import "a.fj"`), assembler.Options{Imports: stalls}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestAPanicInTheHostsFilesReachesTheCaller(t *testing.T) {
	defer func() {
		if reason := recover(); reason != "broken" {
			t.Error(reason)
		}
	}()
	_, err := assembler.CompileContext(t.Context(), "t.fj", []byte(`import "a.fj"`), assembler.Options{Imports: openFunc(func() { panic("broken") })})
	t.Error(err)
}
