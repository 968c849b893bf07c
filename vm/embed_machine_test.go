package vm

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

func TestAClosedMachineRefusesEverything(t *testing.T) {
	g := newEmbedGuest(t, "def main _ = 1", Config{})
	small, list := g.value("same", 1), g.value("from", 0)
	embedMust(t, g.Close())
	embedMust(t, g.Close())
	newEmbedGuest(t, "", Config{}).works() // may be built from what the closed one gave up
	failure := func(_ any, err error) error { return err }
	ctx := t.Context()
	for _, err := range []error{
		failure(g.Call(ctx, "same", 1)), g.Run(ctx), failure(g.Start("same", 1)), failure(g.Stats()),
		failure(g.Normalize(ctx, "same")), failure(g.NormalSize(ctx, "same")),
		small.Decode(new(int)), failure(list.Show(ctx)), failure(list.Call(ctx)), failure(embedCollect(ctx, list)),
	} {
		embedWantError(t, err, ErrClosed)
	}
	list.Release()
}

func TestBadConfigsAreRefused(t *testing.T) {
	program := embedProgram(t, embedCommon)
	for _, config := range []Config{{MaxSteps: -1}, {MaxMemory: -1}, {MaxIntegerBits: 64}} {
		_, err := program.NewMachine(config)
		embedWantError(t, err, "limits")
	}
	_, err := program.NewMachine(Config{MaxMemory: 100})
	embedWantError(t, err, ErrMemoryLimit)
}

func TestGoroutinesThatShareAMachineAreTurnedAway(t *testing.T) {
	g := newEmbedGuest(t, "", Config{})
	var workers sync.WaitGroup
	for range 4 {
		workers.Go(func() {
			for done := 0; done < 100; runtime.Gosched() {
				var sum int
				v, err := g.Call(t.Context(), "healthy", 500)
				if err == nil {
					err = v.Decode(&sum)
				}
				if err == nil && sum == 124750 {
					done++
				} else if err != ErrBusy {
					t.Errorf("got %d, %v", sum, err)
					return
				}
			}
		})
	}
	workers.Wait()
}

func TestCancellationInterruptsAnyGuestOnOneProcessor(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	tree := "def f0 x = x + 1\n"
	for i := 1; i <= 60; i++ {
		tree += strings.NewReplacer("N", strconv.Itoa(i), "M", strconv.Itoa(i-1)).Replace("def fN x = fM x + fM (x + 1)\n")
	}
	g := newEmbedGuest(t, tree+`extern invoke f x
		def shared n = foldl (\x _. (x, x)) n (range 0 60)
		def compares n = shared n == shared n
		def called_back n = invoke spin n
		def handles n = try spin n catch _ -> handles n end`, Config{Host: map[string]any{"invoke": embedInvoke}})
	for _, name := range []string{"spin", "f60", "compares", "called_back", "handles"} {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(2*time.Millisecond, cancel)
		_, err := g.Call(ctx, name, 0)
		embedWantError(t, err, context.Canceled)

		ctx, cancel = context.WithTimeout(t.Context(), 2*time.Millisecond)
		_, err = g.Call(ctx, name, 0)
		embedWantError(t, err, context.DeadlineExceeded)
		cancel()
		g.works()
	}
}

func TestACancellationBelongsToOneCall(t *testing.T) {
	g := newEmbedGuest(t, "", Config{})
	_, err := g.Call(embedCancelled(), "same", 1)
	embedWantError(t, err, context.Canceled)
	for range 200 {
		ctx, cancel := context.WithCancel(t.Context())
		list, err := g.Call(ctx, "from", 0)
		embedMust(t, err)
		go cancel()
		g.shows("0", "count", 40_000)
		embedMust(t, list.Decode(new(*Value)))
	}
}

func TestStepsAreDeterministic(t *testing.T) {
	const source = `extern echo x  def main n = length (show (echo (strategy need in sort (map (\x. {k = pow 7 x % 1000}.k) (range 0 n)))))`
	config := Config{Host: map[string]any{"echo": func(x []int) []int { return x }}}
	g := newEmbedGuest(t, source, config)
	g.value("main", 50)
	steps := int64(g.steps())
	embedBothWays(t, func(t *testing.T) {
		config.MaxSteps = steps
		exact := newEmbedGuest(t, source, config)
		exact.value("main", 50)
		exact.value("main", 50)
		config.MaxSteps--
		newEmbedGuest(t, source, config).fails(ErrStepLimit, "main", 50)
	})
}

// Raising the limit a little at a time makes each allocation on the way fail once.
func TestEveryMemoryLimitGivesTheAnswerOrSaysSo(t *testing.T) {
	program := embedProgram(t, `extern invoke f x  extern echo x
		def main x = map (\i. invoke (\y. try echo (i, y) catch Error m -> m end) x) (range 0 20)`)
	host := map[string]any{"invoke": embedInvoke, "echo": func(x any) any { return x }}
	limited, answered := 0, 0
	for limit := int64(1000); answered < 3; limit += 256 {
		m, err := program.NewMachine(Config{MaxMemory: limit, Host: host})
		var answer []struct {
			I int
			Y map[string][]string
		}
		if err == nil {
			var v *Value
			if v, err = m.Call(t.Context(), "main", map[string][]string{"key": {"a", "b"}}); err == nil {
				err = v.Decode(&answer)
			}
			embedMust(t, m.Close())
		}
		if err == nil && len(answer) == 20 && answer[19].I == 19 && answer[19].Y["key"][1] == "b" {
			answered++
			continue
		}
		limited++
		if embedWantError(t, err, ErrMemoryLimit); t.Failed() {
			t.Fatalf("at a limit of %d", limit)
		}
	}
	if limited == 0 {
		t.Error("no limit was low enough")
	}
}

func embedLiveBytes() int64 {
	runtime.GC()
	runtime.GC() // empties pools
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestTenThousandMachines(t *testing.T) {
	const machines = 10_000
	program := embedProgram(t, "extern twice n  def main n = map (\\i. twice (n + i)) (range 0 20)")
	config := Config{MaxSteps: 10_000, MaxMemory: 1 << 20, Host: map[string]any{"twice": func(n int) int { return 2 * n }}}
	all, results := make([]*Machine, machines), make([]*Value, machines)
	everyMachine := func(work func(int) error) {
		const goroutines = 100
		var workers sync.WaitGroup
		for first := range goroutines {
			workers.Go(func() {
				for i := first; i < machines; i += goroutines {
					if err := work(i); err != nil {
						t.Errorf("machine %d: %v", i, err)
						return
					}
				}
			})
		}
		if workers.Wait(); t.Failed() {
			t.FailNow()
		}
	}
	before := embedLiveBytes()
	everyMachine(func(i int) (err error) {
		if all[i], err = program.NewMachine(config); err == nil {
			results[i], err = all[i].Call(t.Context(), "main", i)
		}
		return err
	})
	each := (embedLiveBytes() - before) / machines
	everyMachine(func(i int) error {
		var list [20]int
		err := results[i].Decode(&list)
		if list[19] != 2*(i+19) {
			t.Errorf("machine %d gave %v", i, list)
		}
		if err != nil {
			return err
		}
		return all[i].Close()
	})
	closed := (embedLiveBytes() - before) / machines
	clear(all)
	clear(results)
	left := embedLiveBytes() - before
	// Go frees an object that has a cleanup only in the collection after the cleanup has run.
	for try := 0; left > 1<<18 && try < 20; try++ {
		left = embedLiveBytes() - before
	}
	t.Logf("bytes: %d for each idle machine, %d for each closed one, %d in all at the end", each, closed, left)
	if each > 16<<10 || closed > 512 || left > 1<<18 {
		t.Error("the machines hold too much")
	}
	runtime.KeepAlive(all)
	runtime.KeepAlive(results)
}

// embedResident returns a figure of the process's memory that Linux keeps, in bytes.
func embedResident(t *testing.T, figure string) int64 {
	status, err := os.ReadFile("/proc/self/status")
	_, rest, found := strings.Cut(string(status), figure+":")
	if err != nil || !found {
		t.Skip("the system does not tell the process's memory")
	}
	kilobytes, err := strconv.ParseInt(strings.Fields(rest)[0], 10, 64)
	embedMust(t, err)
	return kilobytes << 10
}

func TestTheProcessStaysNearMaxMemory(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere old copies of a heap wait for Go's collector")
	}
	if info, _ := debug.ReadBuildInfo(); strings.Contains(info.String(), "-race=true") {
		t.Skip("the race detector has memory of its own")
	}
	const limit = 32 << 20
	for name, body := range map[string]string{
		"heap":          `let rec grow xs = grow (n :: xs) in grow []`,
		"stack":         `let rec deep n = 1 + deep n in deep n`,
		"both":          `let rec deep xs = length xs + deep [n] + length xs in deep []`,
		"strings":       `let rec grow s = grow (s ++ s) in grow "x"`,
		"integers":      `let rec grow x xs = grow x (x + 1 :: xs) in grow (pow 2 4000000) []`,
		"show":          `show (replicate 1000 (join "" (replicate 100000 "0123456789")))`,
		"arrays":        `array_make 0 0 to a. let rec grow _ = array_push n a; grow () in grow ()`,
		"tables":        `table_new () to t. let rec grow i = table_set (i, n) i t; grow (i + 1) in grow 0`,
		"appending":     `let rec grow s = grow (s ++ "0123456789abcdef") in grow ""`,
		"JSON":          `from_json ("[" ++ pad_left 4000000 "{\"a\":[1.5]}," "" ++ "0]") to x. to_json (replicate 100 x)`,
		"continuations": `let rec deep n = (callcc k. [k]) :: deep n in deep n`,
	} {
		g := newEmbedGuest(t, "def main n = "+body, Config{MaxMemory: limit})
		// On a busy machine Go's collector falls behind a guest that has a processor of its own.
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
		debug.FreeOSMemory()
		if os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) != nil {
			t.Skip("the system cannot reset the process's peak memory")
		}
		before := embedResident(t, "VmRSS")
		_, err := g.Call(t.Context(), "main", 0)
		embedWantError(t, err, ErrMemoryLimit)
		peak := embedResident(t, "VmHWM") - before
		debug.FreeOSMemory()
		idle := embedResident(t, "VmRSS") - before
		t.Logf("%s: %.2f of the limit at the peak, %.2f when idle", name, float64(peak)/limit, float64(idle)/limit)
		// The margin is for garbage that Go's own collector has yet to free.
		if peak > limit*3/2 || idle > limit/4 {
			t.Errorf("%s held too much", name)
		}
		g.works()
	}
}
