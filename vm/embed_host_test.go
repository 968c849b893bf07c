package vm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/fjam-vm/fjam/assembler"
)

func TestHostFunctionsOfEveryShape(t *testing.T) {
	type key struct{}
	host := map[string]any{
		"nothing": func() {},
		"answer":  func() int { return 42 },
		"add":     func(a int8, b float64) (float64, error) { return float64(a) + b, nil },
		"user":    func(ctx context.Context, _ bool) string { return ctx.Value(key{}).(string) },
		"double":  func(n *big.Int) *big.Int { return n.Lsh(n, 64) },
		"bump":    func(l *embedLine) *embedLine { l.Count++; return l },
		"second":  func(_, b *Value) *Value { return b },
		"check":   func([]string) error { return nil },
		"unused":  "is never looked at",
	}
	const source = `
		extern nothing u  extern answer  extern add a b  extern user b  extern double n  extern bump l  extern second a b  extern check xs
		def main _ = (nothing (), answer, map (add (add 1 2 to x. floor x)) [add 0 (add 1 1)], user True, double 1,
			(bump {sku = "a", count = 1, price = 2}).count, force (second (lazy (spin 0)) 2), check ["a" ++ "b"])`
	embedBothWays(t, func(t *testing.T) {
		for _, strategy := range []string{"cbpv", "name", "need"} {
			g := newEmbedGuest(t, "strategy "+strategy+source, Config{MaxSteps: 1e5, Host: host})
			ctx := context.WithValue(t.Context(), key{}, "ada")
			v, err := g.Call(ctx, "main", nil)
			embedMust(t, err)
			if got, err := v.Show(ctx); got != `((), 42, [5.0], "ada", 18446744073709551616, 2, 2, ())` {
				t.Errorf("by %s: %s, %v", strategy, got, err)
			}
		}
	})
}

// Forcing the second argument calls the same function again, while the first is already converted.
func TestAHostFunctionCanBeReenteredFromItsArguments(t *testing.T) {
	g := newEmbedGuest(t, "extern sub a b  def main _ = sub 1 1; sub 100 (lazy (sub 10 (lazy (sub 2 1))))",
		Config{Host: map[string]any{"sub": func(a, b int) int { return a - b }}})
	g.shows("91", "main", nil)
}

func TestMismatchedHostFunctionsAreReportedEarly(t *testing.T) {
	program := embedProgram(t, "extern f a b  extern g a  def main _ = f 1 (g 2)")
	for want, f := range map[string]any{
		"extern f: the host supplies no such function": nil,
		"no such function":           Raw(nil),
		"not a function":             3,
		"declared with 2 parameters": func(int) int { return 0 },
		"chan int":                   func(int, []chan int) {},
		"func()":                     func(int, int) func() { return nil },
		"io.Reader":                  func(int, io.Reader) {},
		"context.Context":            func(_ int, _ int, _ context.Context) {},
		"...int) has 4":              func(int, int, int, ...int) {},
		"at most 8 values":           func(int, int) (a, b, c, d, e, f, g, h, i int) { return },
	} {
		_, err := program.NewMachine(Config{Host: map[string]any{"f": f}})
		embedWantError(t, err, want)
		embedWantError(t, err, "extern g")
	}
}

func TestHostErrorsReachTheGuestAndComeBack(t *testing.T) {
	cause := &fs.PathError{Op: "open", Path: "rates", Err: fs.ErrNotExist}
	host := map[string]any{
		"fail":     func(int) error { return cause },
		"explode":  func(int) { panic("boom") },
		"rethrow":  func(int) { panic(cause) },
		"typed":    func(int) error { return (*fs.PathError)(nil) },
		"garbled":  func(int) error { return errors.New("\xff") },
		"borrowed": func(int) error { return fmt.Errorf("elsewhere: %w", ErrStepLimit) },
		"garbage":  func(int) []string { return []string{"\xff"} },
		"invoke":   embedInvoke,
	}
	embedBothWays(t, func(t *testing.T) {
		g := newEmbedGuest(t, `
			extern fail n  extern explode n  extern rethrow n  extern typed n  extern garbled n  extern borrowed n  extern garbage n  extern invoke f x
			def caught f = try f 0 catch Error m -> m end
			def messages _ = map caught [fail, explode, garbled, borrowed, garbage, \_. fail "a"]
			def outer n = 1 + fail n
			def passed n = try outer n catch e -> healthy 50; raise e end
			def across n = invoke (\x. invoke outer x) n
			def remembered = fail 0
			def call name = case name of "explode" -> explode 0 | "rethrow" -> rethrow 0 | "typed" -> typed 0 end`, Config{Host: host})
		g.shows(`["open rates: file does not exist", "host function explode panicked: boom", "�", "elsewhere: step limit reached", `+
			`"the result of garbage: [0]: the string is not UTF-8", "fail, argument 1: cannot store a string in int"]`, "messages", nil)
		g.fails(cause, "passed", 0)
		g.fails(cause, "across", 0)
		g.fails(cause, "remembered")
		g.fails(cause, "remembered")
		g.fails(cause, "call", "rethrow")
		g.fails("explode panicked: boom", "call", "explode")
		g.fails("typed panicked", "call", "typed")

		failure, ok := errors.AsType[*Error](g.fails(fs.ErrNotExist, "outer", 0))
		if !ok || !strings.Contains(fmt.Sprint(failure.Trace), "in outer at guest.fj:5") {
			t.Fatalf("got %#v", failure)
		}
		if text, err := failure.Value.Show(t.Context()); text != `Error "open rates: file does not exist"` {
			t.Errorf("it raised %s, %v", text, err)
		}
	})
}

func embedRawFormat(buffer []byte) Raw {
	return func(c *RawCall) error {
		n, err1 := c.Int(0)
		f, err2 := c.Float(1)
		b, err3 := c.Bool(2)
		text, err4 := c.AppendString(buffer, 3)
		switch err := errors.Join(err1, err2, err3, err4); {
		case err != nil:
			return err
		case n == 0:
			return c.ReturnFloat(2 * f)
		case n == 1:
			return c.ReturnBool(!b)
		case n == 2:
			return c.ReturnString("two")
		}
		return c.ReturnInt(n + int64(len(text)))
	}
}

func TestRawFunctions(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		var escaped *RawCall
		g := newEmbedGuest(t, `extern raw n f b s  extern swap pair  extern beyond n
			def main _ = map (\n. raw (lazy (same n)) (thunk 2) True (lazy ("a" ++ show n))) [0, 1, 2, pow 2 62]
			def call n = raw n 0 True ""
			def swapped _ = swap (lazy 1, 2)
			def overreach n = beyond n`, Config{Host: map[string]any{
			"raw": embedRawFormat(nil),
			"swap": func(c *RawCall) error {
				var pair [2]int
				escaped = c
				return errors.Join(c.Decode(0, &pair), c.Return([]int{pair[1], pair[0]}))
			},
			"beyond": func(c *RawCall) error { _, err := c.Int(1); return err },
		}})
		g.shows(`[4.0, False, "two", 4611686018427387924]`, "main", nil)
		g.fails("raw, argument 1: it must be an integer, not a string", "call", "1")
		g.fails("does not fit in int64", "call", uint64(1<<63))
		g.fails("only 1 parameters", "overreach", 0)
		g.shows("[2, 1]", "swapped", nil)
		embedMust(t, g.Close())
		_, err := escaped.Int(0)
		for _, err := range []error{err, escaped.ReturnInt(1), escaped.Decode(0, new(any))} {
			embedWantError(t, err, "the host call is over")
		}
	})
}

func TestRawFunctionsAllocateNothing(t *testing.T) {
	g := newEmbedGuest(t, `extern raw n f b s  def main n = if n == 0 then 0 else (raw (n % 4) 1.5 True "text"; main (n - 1))`,
		Config{Host: map[string]any{"raw": embedRawFormat(make([]byte, 0, 16))}})
	g.value("main", 500_000) // lets the heap reach its size
	if n := testing.AllocsPerRun(3, func() { g.value("main", 10_000) }); n > 10 {
		t.Errorf("10,000 calls allocated %v times", n)
	}
}

func TestGuestsReachOnlyWhatTheHostGives(t *testing.T) {
	const source = `extern log n  def main _ = print "a"; log 0; print "c"; read_line ()`
	var out strings.Builder
	host := map[string]any{"log": func(int) { out.WriteString("b\n") }}
	newEmbedGuest(t, source, Config{Host: host}).shows("None", "main", nil)
	out.Reset()
	newEmbedGuest(t, source, Config{Host: host, Stdout: &out, Stdin: strings.NewReader("in\n")}).shows(`Some "in"`, "main", nil)
	if out.String() != "a\nb\nc\n" {
		t.Errorf("the output is %q", out.String())
	}

	files := fstest.MapFS{"rules/lib.fj": {Data: []byte("def rate = 2")}}
	compile := func(path string, files fs.FS) error {
		_, err := assembler.Compile("rules/main.fj", []byte(`import "`+path+`" def main = rate`), assembler.Options{Imports: files})
		return err
	}
	embedMust(t, compile("lib.fj", files))
	embedWantError(t, compile("lib.fj", nil), "no files")
	embedWantError(t, compile("../../lib.fj", files), "cannot import")
}

type embedPanickyStream struct{}

func (embedPanickyStream) Read([]byte) (int, error)  { panic("unplugged") }
func (embedPanickyStream) Write([]byte) (int, error) { panic("unplugged") }

func TestBrokenStreamsEndTheCallAndNotTheMachine(t *testing.T) {
	const source = `extern need n
		def chatter n = print n; chatter (n + 1)
		def talk _ = try need (lazy (chatter 0)) catch Error m -> m end
		def last _ = print 1
		def listen _ = read_line ()`
	host := map[string]any{"need": func(int) {}}
	g := newEmbedGuest(t, source, Config{Host: host, Stdout: embedPanickyStream{}, Stdin: embedPanickyStream{}})
	g.fails("Stdout panicked: unplugged", "chatter", 0)
	g.fails("Stdout panicked: unplugged", "last", 0)
	g.fails("Stdout panicked: unplugged", "talk", nil)
	g.fails("Stdin panicked: unplugged", "listen", nil)
	newEmbedGuest(t, source, Config{Host: host, Stdin: iotest.ErrReader(io.ErrClosedPipe)}).fails(io.ErrClosedPipe, "listen", nil)

	m, err := embedProgram(t, "def main n = n", Tracing).NewMachine(Config{Trace: func(Transition) error { panic("lost") }})
	embedMust(t, err)
	defer m.Close()
	embedWantError(t, m.Run(t.Context(), 1), "Trace panicked: lost")
}
