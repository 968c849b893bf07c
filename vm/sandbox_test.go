package vm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

const sandboxHelpers = `
	def text n unit = if length unit >= n then slice 0 n unit else text n (unit ++ unit)
	def deep n f = if n == 0 then f () else 1 + deep (n - 1) f
	def link x = lazy x
	def chain n x = if n == 0 then x else (link x to y. force y; chain (n - 1) y)
	def repeat n f x = if n == 0 then 0 else ((try f x catch _ -> 0 end); repeat (n - 1) f x)
`

// numbered writes a format for each number below n.
func numbered(n int, format, separator string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = strings.ReplaceAll(format, "#", fmt.Sprint(i))
	}
	return strings.Join(items, separator)
}

// Each of these does work in proportion to n at every turn, so every turn must take steps in proportion too.
func TestWorkIsChargedWhetherOrNotItFails(t *testing.T) {
	const n = 4000
	wide := "{" + numbered(n, "k# = 0", ", ") + "}"
	for _, c := range []struct {
		name, main string
		least      uint64 // steps for a turn
	}{
		{"a long block", `repeat turns (\x. ` + numbered(n, "x + 1 to x.", " ") + " x) 0", n / 50},
		{"a long chain of tests", `repeat turns (\x. case x of ` + numbered(n, "#000 -> #", " | ") + " end) 1", n / 400},
		{"a wide tuple", `repeat turns (\x. (` + numbered(n, "x", ", ") + ")) 0", n / 300},
		{"a search among keys", `repeat turns (\r. ` + numbered(40, "r.k#;", " ") + " 0) " + wide, 30},
		{"a copy of an array", "repeat turns copy (array_make 4000 0)", n / 10},
		{"a long key", `repeat turns (\k. table_has k (table_new ())) (text 4000 "a", 0)`, n / 70},
		{"JSON that is bad at its end", `repeat turns from_json ("[" ++ text 4000 "1,")`, n / 10},
		{"a pattern that never matches", `repeat turns (matches "(a|b)*c") (text 4000 "a")`, n / 10},
		{"a pattern that is bad", `repeat turns (\p. matches p "") (text 60 "\\pL" ++ "(")`, n},
		{"a search that starts again and again", `repeat turns (find_all "a*b|a") (text 100 "a")`, 100 * 100 / 10},
		{"a wide partial application", "last [\\" + numbered(n+2, "a#", " ") + ". 0] " + numbered(n, "0", " ") + ` to f. repeat turns (\f. f 0) f`, n / 200},
		{"a chain that ends unevaluated", `repeat turns (\x. x + 1) (chain 4000 (thunk turns))`, n / 50},
		{"a shift with no reset", `deep 4000 (\_. repeat turns (\_. shift k. 0) 0)`, n / 60},
		{"a continuation that is resumed again", "let rec f n = if n == 0 then shift k. repeat turns k 0 else (f (n - 1) to x. " +
			numbered(40, "x + 1 to x.", " ") + " x) in reset (f 4000)", n / 2},
		{"a show that fails at its end", `repeat turns show (text 4000 "a" :: 0)`, n / 70},
		{"a parse that fails at its end", `repeat turns parse_int (text 4000 "1" ++ "x")`, n / 70},
		{"a remainder of floats far apart", `repeat turns (\x. x % 5e-324) 1.7e308`, 40},
		{"a float that is hard to round", `repeat turns parse_float "2.4703282292062327e-324"`, 40},
		{"a list from the host", "repeat turns numbers 4000", n / 10},
		{"a table that the host cannot take", "repeat turns numbers (table_from_list (enumerate (range 0 4000)))", n / 40},
		{"lines that are not text", "repeat turns read_line ()", n / 70},
	} {
		source := "extern numbers n" + sandboxHelpers + "def main turns = " + c.main
		program := load(t, compile(t, "test.fj", source, assembler.Options{}))
		var steps []uint64
		for _, engine := range engines() {
			run := func(turns int) uint64 {
				got := runMain(program, Config{
					Engine: engine, Host: map[string]any{"numbers": func(n int) []int { return make([]int, n) }},
					Stdin: strings.NewReader(strings.Repeat(strings.Repeat("\xff", n)+"\n", turns)),
				}, false, turns)
				if got.err != nil {
					t.Fatalf("%s: %v", c.name, got.err)
				}
				return got.stats.Steps
			}
			steps = append(steps, run(200)-run(100))
		}
		if steps[0]/100 < c.least || steps[0] != steps[len(steps)-1] {
			t.Errorf("%s: 100 turns take %v steps, by engine; want at least %d for each turn", c.name, steps, c.least)
		}
	}
}

// Hosts have set their limits by these, which are the first release's counts.
func TestOrdinaryProgramsKeepTheirSteps(t *testing.T) {
	for row := range strings.Lines(readFile(t, "../testdata/limits/steps.tsv")) {
		var name, strategy string
		var argument int
		var released uint64
		if _, err := fmt.Sscan(row, &name, &strategy, &argument, &released); err != nil {
			t.Fatal(err)
		}
		program := load(t, compile(t, name, readFile(t, "../"+name), assembler.Options{Strategy: strategy}))
		if got := runMain(program, Config{}, false, argument); got.err != nil || got.stats.Steps > released+released/10 {
			t.Errorf("%s by %s: %d steps, %v; it took %d", name, strategy, got.stats.Steps, got.err, released)
		}
	}
}

func TestInstrumentsDoNotChangeTheStepsOfLongBlocks(t *testing.T) {
	source := "def pick x = case x of " + numbered(1500, "# -> x + #", " | ") + " | _ -> 0 end def main = sum (map pick (range 0 1600))"
	image := compile(t, "test.fj", source, assembler.Options{})
	want, err := runEveryWay(load(t, image), Config{})
	if err != nil {
		t.Fatal(err)
	}
	for _, instrument := range []Instrument{Counting, Tracing, Profiling} {
		if got := runMain(load(t, image, instrument), Config{}, false); got.output != "2248500\n" || got.stats.Steps != want.stats.Steps {
			t.Errorf("instrument %d: got %q in %d steps, not %d", instrument, got.output, got.stats.Steps, want.stats.Steps)
		}
	}
}

// countdown is a context that is cancelled at a given poll, so that tests need no clock.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

// Each of these is one long operation, or work that takes no steps.
func TestLongWorkIsCancelledFromInside(t *testing.T) {
	const polls = 20
	for _, c := range []struct{ operand, work string }{
		{"pow 3 600000", "x * x"},
		{"pow 3 600000 to x. (x * x, x + 1)", "fst x / snd x"},
		{"pow 3 600000", "show x"},
		{`text 400000 "7"`, "parse_int x"},
		{`text 2000000 "0"`, "parse_int x"},
		{`text 2000000 "a"`, "x ++ x"},
		{`text 2000000 "a"`, "show x"},
		{`text 2000000 "a"`, "print x"},
		{`text 2000000 "a"`, "measure x"},
		{`text 2000000 "a"`, `split "aaaaaaaa" x`},
		{`text 2000000 "a"`, `contains "b" x`},
		{`(text 200000 "a" ++ "asuxxtqd", text 2000000 "a")`, "contains (fst x) (snd x)"},
		{`(text 8000000 "a", text 8000000 "a")`, "fst x < snd x"},
		{`text 1000000 "λ"`, "upper x"},
		{`pad_left 12000000 "λ" ""`, "slice 999999 1000000 x"},
		{`text 1000000 "λ"`, "to_code_points x"},
		{`text 2000000 " "`, "trim x"},
		{`text 2000000 " "`, "words x"},
		{`text 2000000 "a"`, "lines x"},
		{"0", `pad_left 4000000 "a" ""`},
		{"0", "array_make 4000000 0"},
		{"array_make 4000000 0", "copy x"},
		{`text 2000000 "a"`, "table_has x (table_new ())"},
		{`text 2000000 "a"`, "table_has (Some x) (table_new ())"},
		{`text 2000000 "a"`, `matches "b" x`},
		{`text 2000000 "a"`, `replace_all "a" "$0" x`},
		{`"\"" ++ text 10000000 "a"`, "from_json x"},
		{`"[" ++ text 4000000 "1,"`, "from_json x"},
		{`text 20000000 "a"`, "to_json x"},
		{`"a" ++ text 2000000 " "`, "trim x"},
		{"(chain 600000 (thunk mark), 0)", "fst x + 1"},
		{"0", `deep 600000 (\_. mark ())`},
		{"0", `try deep 600000 (\_. mark (); raise 0) catch _ -> 0 end`},
		{"0", `reset (deep 600000 (\_. mark (); shift k. 0))`},
	} {
		source := "extern mark u extern measure s" + sandboxHelpers + "def operand = " + c.operand + " def work x = " + c.work + " def small = 1 + length [1]"
		program := load(t, compile(t, "test.fj", source, assembler.Options{}))
		for _, engine := range engines() {
			ctx := &countdown{Context: context.Background()}
			m, _ := program.NewMachine(Config{Engine: engine, Stdout: io.Discard, Host: map[string]any{
				"mark": func() { ctx.left = polls }, "measure": func(s string) int { return len(s) },
			}})
			operand, err := m.Call(context.Background(), "operand")
			if err != nil {
				t.Fatal(err)
			}
			// Work that marks its own start must not be cancelled before that.
			if ctx.left = polls; strings.Contains(c.work, "mark") {
				ctx.left = 1 << 30
			}
			if _, err := m.Call(ctx, "work", operand); !errors.Is(err, context.Canceled) {
				t.Errorf("%s of %s, engine %d: got %v after %d polls", c.work, c.operand, engine, err, polls-ctx.left)
			}
			if _, err := m.Call(context.Background(), "small"); err != nil {
				t.Errorf("after %s: %v", c.work, err)
			}
			m.Close()
		}
	}
}

func TestACancelledDeepRunIsDroppedAndTheMachineGoesOn(t *testing.T) {
	const source = `extern mark u
		def down n = if n == 0 then (mark (); 0) else if n % 2 == 0 then 1 + down (n - 1) else 2 + down (n - 1)
		def total = down 100000
		def box = (lazy (down 100000), 0)
		def open pair = force (fst pair)`
	for _, engine := range engines() {
		ctx, cancel := context.WithCancel(context.Background())
		m, _ := load(t, compile(t, "test.fj", source, assembler.Options{})).NewMachine(Config{Engine: engine, Host: map[string]any{"mark": func() { cancel() }}})
		_, err := m.Call(ctx, "total")
		if failure, ok := errors.AsType[*Error](err); !ok || failure.Trace[len(failure.Trace)-1].String() != "... more frames" {
			t.Fatalf("got %v", err)
		}
		var n int
		if total, err := m.Call(context.Background(), "total"); err != nil || total.Decode(&n) != nil || n != 150000 {
			t.Errorf("the definition did not run afresh: %d, %v", n, err)
		}
		box, _ := m.Call(context.Background(), "box")
		ctx, cancel = context.WithCancel(context.Background())
		if _, err := m.Call(ctx, "open", box); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v", err)
		}
		if _, err := m.Call(context.Background(), "open", box); err == nil || !strings.Contains(err.Error(), "interrupted") {
			t.Errorf("forcing what was interrupted gave %v", err)
		}
		cancel()
	}
}

func TestATaskPausesBetweenLongPrimitivesAndInsideLongBlocks(t *testing.T) {
	for _, body := range []string{numbered(30, "upper s;", " ") + " 0", "length s to x. " + numbered(3000, "x + 1 to x.", " ") + " x"} {
		program := load(t, compile(t, "test.fj", "def f s = "+body, assembler.Options{}))
		for _, engine := range engines() {
			m, _ := program.NewMachine(Config{Engine: engine})
			task, err := m.Start("f", strings.Repeat("a", 1000))
			slices := 0
			for err = errors.Join(err, ErrPaused); errors.Is(err, ErrPaused); slices++ {
				_, err = task.Resume(context.Background(), 1)
			}
			if err != nil || slices < 30 {
				t.Errorf("%.20s, engine %d: %d slices, %v", body, engine, slices, err)
			}
		}
	}
}

func TestAConstantPastTheIntegerLimitIsRefused(t *testing.T) {
	program := load(t, &bytecode.Image{Constants: []bytecode.Constant{{Integer: new(big.Int).Lsh(big.NewInt(-1), 1<<16)}}})
	if _, err := program.NewMachine(Config{MaxIntegerBits: 1 << 16}); !errors.Is(err, ErrIntegerLimit) {
		t.Errorf("one bit past the limit: %v", err)
	}
	if _, err := program.NewMachine(Config{MaxIntegerBits: 1<<16 + 1}); err != nil {
		t.Errorf("at the limit: %v", err)
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestOnlyAPausedTaskReportsAPause(t *testing.T) {
	foreign := errors.Join(ErrPaused, io.ErrClosedPipe)
	image := compile(t, "test.fj", "extern ask u def main _ = print 1; ask ()", assembler.Options{})
	quiet := map[string]any{"ask": func() {}}
	for name, config := range map[string]Config{
		"a host function": {Host: map[string]any{"ask": func() error { return foreign }}},
		"a panic":         {Host: map[string]any{"ask": func() { panic(foreign) }}},
		"Stdout":          {Host: quiet, Stdout: failingWriter{foreign}},
		"Trace":           {Host: quiet, Trace: func(Transition) error { return foreign }},
		"a bare pause":    {Host: quiet, Trace: func(Transition) error { return ErrPaused }},
	} {
		m, _ := load(t, image, Tracing).NewMachine(config)
		task, _ := m.Start("main", 0)
		_, err := task.Resume(context.Background(), 0)
		if err == nil || errors.Is(err, ErrPaused) || errors.Is(err, io.ErrClosedPipe) != (name != "a bare pause") {
			t.Errorf("from %s: got %v", name, err)
		}
		if _, err := m.Start("main", 0); err != nil {
			t.Errorf("after %s: %v", name, err)
		}
	}
}

// Hosts have set their limits by the first release, in which a call took one step.
func TestAnOrdinaryFunctionOnRecordsTakesOneStep(t *testing.T) {
	g := newGuest(t, readFile(t, "../bench/workloads/particles.fj"), Config{}, false)
	const particles, rounds = 100, 50
	if steps := g.steps("main", 2*rounds) - g.steps("main", rounds); steps > 11*2*particles*rounds/10 {
		t.Errorf("%d moves, each with a turn of map, took %d steps", particles*rounds, steps)
	}
}
