package vm

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"testing"
	"time"
)

const embedDescent = `extern invoke f x
	def descend n = if n == 0 then [] else show n :: invoke descend (n - 1)
	def depth n = length (descend n)`

func TestCallbacksNestToTheStatedDepth(t *testing.T) {
	type key struct{}
	for name, derive := range map[string]func(context.Context) context.Context{
		"same":     func(ctx context.Context) context.Context { return ctx },
		"valued":   func(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, 1) },
		"detached": context.WithoutCancel,
	} {
		t.Run(name, func(t *testing.T) {
			embedBothWays(t, func(t *testing.T) {
				g := newEmbedGuest(t, embedDescent+" def guarded n = try depth n catch _ -> 0 end", Config{Host: map[string]any{
					"invoke": func(ctx context.Context, f, x *Value) (*Value, error) { return f.Call(derive(ctx), x) }}})
				g.shows("199", "depth", 199)
				g.fails(ErrDepthLimit, "guarded", 200)
			})
		})
	}
}

func TestACallbackNeedsItsContext(t *testing.T) {
	var g embedGuest
	var stale context.Context
	g = newEmbedGuest(t, "extern probe x  def main _ = probe (lazy (healthy 4))", Config{Host: map[string]any{"probe": func(ctx context.Context, x *Value) {
		_, err := g.Call(context.Background(), "same", 1)
		embedWantError(t, err, ErrBusy)
		_, err = g.Start("same", 1)
		embedWantError(t, err, ErrBusy)
		_, err = g.Stats()
		embedWantError(t, err, ErrBusy)
		embedWantError(t, g.Close(), ErrBusy)
		if stale != nil {
			_, err = g.Call(stale, "same", 1)
			embedWantError(t, err, ErrBusy)
		}
		stale = ctx
		embedWantInt(t, x, 6)
		v, err := g.Call(ctx, "healthy", 3)
		embedMust(t, err)
		embedWantInt(t, v, 3)
	}}})
	g.shows("()", "main", nil)
	g.shows("()", "main", nil)
}

func TestRaisedValuesCrossHostFrames(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		g := newEmbedGuest(t, `extern invoke f x  def main n = try invoke (\x. raise (x, [x])) n catch (a, b) -> a :: b end`,
			Config{Host: map[string]any{"invoke": embedInvoke}})
		g.shows(`["a", "a"]`, "main", "a")
	})
}

func TestLimitsCannotBeSwallowedOrRemembered(t *testing.T) {
	for _, c := range []struct {
		body   string
		config Config
		want   error
	}{
		{"spin 0", Config{MaxSteps: 5000}, ErrStepLimit},
		{"let rec deep n = 1 + deep n in deep 0", Config{MaxMemory: 1 << 18}, ErrMemoryLimit},
		{"let rec square n = square (n * n) in square 3", Config{MaxIntegerBits: 1 << 16}, ErrIntegerLimit},
		{"cancel (); spin 0", Config{}, context.Canceled},
		{"cancel ()", Config{}, context.Canceled},
	} {
		for _, answer := range []func(error) error{
			func(err error) error { return err },
			func(error) error { return nil },
			func(error) error { return errors.New("something else") },
			func(err error) error { panic(err) },
		} {
			ctx, cancel := context.WithCancel(t.Context())
			hostile := true
			c.config.Host = map[string]any{
				"cancel": func() { cancel() }, "hostile": func() bool { return hostile },
				"invoke": func(ctx context.Context, f *Value) error {
					_, err := f.Call(context.WithoutCancel(ctx), nil)
					if err == nil {
						return nil
					}
					return answer(err)
				},
			}
			g := newEmbedGuest(t, `extern invoke f  extern cancel u  extern hostile u
				def work = if hostile () then (`+c.body+`) else 1
				def cell = [lazy (try invoke (\_. invoke (\_. work)); work + 1 catch _ -> 0 end)]
				def main _ = force (head cell)`, c.config)
			_, err := g.Call(ctx, "main", nil)
			embedWantError(t, err, c.want)
			hostile = false
			g.shows("2", "main", nil)
			cancel()
		}
	}
}

func TestACallbacksOwnDeadlineIsAnOrdinaryError(t *testing.T) {
	slow := true
	g := newEmbedGuest(t, `extern briefly f  extern slow u
		def work = if slow () then spin 0 else 7
		def main _ = (try briefly (\_. work) catch Error m -> m end, work)`,
		Config{Host: map[string]any{"slow": func() bool { return slow }, "briefly": func(ctx context.Context, f *Value) (*Value, error) {
			ctx, cancel := context.WithTimeout(ctx, 2*time.Millisecond)
			defer cancel()
			defer func() { slow = false }()
			return f.Call(ctx, nil)
		}}})
	g.shows(`("context deadline exceeded", 7)`, "main", nil)
}

func TestContinuationsStayOnTheirSideOfAHostCall(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		g := newEmbedGuest(t, `extern invoke f x
			def shift_out n = reset (1 + invoke (\x. shift k. k x) n)
			def jump_out n = 1 + (callcc k. invoke k n)
			def jump_in n = (invoke (\_. callcc k. k) n) 1
			def within n = invoke (\x. reset (1 + (shift k. k (k x))) + (callcc k. 5 * k 10)) n
			def composable n = reset (1 + (shift k. invoke k n))`, Config{Host: map[string]any{"invoke": embedInvoke}})
		for _, name := range []string{"shift_out", "jump_out", "jump_in"} {
			g.fails("a continuation cannot cross a host call", name, 1)
		}
		g.shows("13", "within", 1)
		g.shows("2", "composable", 1)
	})
}

// The host function returns while its goroutines still call back, and others try to close the machine.
func TestCallbacksFromOtherGoroutines(t *testing.T) {
	program := embedProgram(t, "extern scatter f n  def main n = scatter (\\x. sum (range 0 x)) n + scatter (\\x. sum (range 0 x)) n")
	for range 100 {
		var workers sync.WaitGroup
		var m *Machine
		m, err := program.NewMachine(Config{Host: map[string]any{"scatter": func(c *RawCall) error {
			var f *Value
			embedMust(t, c.Decode(0, &f))
			ctx := c.Context()
			for range 3 {
				workers.Go(func() {
					var sum int
					v, err := f.Call(ctx, 1000)
					if err == nil {
						err = v.DecodeContext(ctx, &sum)
					}
					if err == nil && sum != 499500 || err != nil && err != ErrBusy && err != ErrClosed {
						t.Errorf("got %d, %v", sum, err)
					}
					m.Close()
				})
			}
			for runtime.Gosched(); c.ReturnString("replaced") == ErrBusy || c.ReturnInt(21) == ErrBusy; {
				runtime.Gosched()
			}
			return nil
		}}})
		embedMust(t, err)
		v, err := m.Call(t.Context(), "main", 0)
		if embedMust(t, err); v.word.Int() != 42 {
			t.Errorf("got %d", v.word.Int())
		}
		workers.Wait()
		embedMust(t, m.Close())
	}
}

func TestAGoroutineThatExitsInsideAMachineClosesIt(t *testing.T) {
	elsewhere := func(work func()) {
		var worker sync.WaitGroup
		worker.Go(work)
		worker.Wait()
	}
	host := map[string]any{"exit": runtime.Goexit, "elsewhere": func(ctx context.Context, f *Value) []int {
		elsewhere(func() { f.Call(ctx, nil) })
		_, err := f.Call(ctx, nil)
		embedWantError(t, err, ErrBusy)
		return []int{1}
	}}
	const source = "extern exit u  extern elsewhere f  def direct _ = exit ()  def nested _ = elsewhere direct"
	g := newEmbedGuest(t, source, Config{Host: host})
	elsewhere(func() { g.Call(t.Context(), "direct", nil) })
	_, err := g.Call(t.Context(), "same", 1)
	embedWantError(t, err, ErrClosed)

	_, err = newEmbedGuest(t, source, Config{Host: host}).Call(t.Context(), "nested", nil)
	embedWantError(t, err, ErrClosed)
}
