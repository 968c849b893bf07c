package vm

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
)

const countdownSource = "def f n = if n == 0 then 0 else f (n - 1)"

func TestAnIdleMachineKeepsLittle(t *testing.T) {
	const most = 100 << 10
	program := load(t, compile(t, "test.fj", "def f n = sum (map (\\x. x * 2) (range 0 n))", assembler.Options{}))
	for _, calls := range [][]int{{10}, {300}, {3000}, {100_000, 10}} {
		m, _ := program.NewMachine(Config{})
		for _, n := range calls {
			for range max(300_000/n, 3) {
				if _, err := m.Call(context.Background(), "f", n); err != nil {
					t.Fatal(err)
				}
			}
			if kept := 8 * cap(m.inner.Heap().Words); kept > most {
				t.Errorf("after calls of %v, at %d, the heap has %d bytes", calls, n, kept)
			}
		}
		m.Close()
	}
}

func TestSmallCallsDoNotKeepCollectingLiveData(t *testing.T) {
	program := load(t, compile(t, "test.fj", "def kept = range 0 200000 def f n = length (range 0 n) + head kept", assembler.Options{}))
	m, _ := program.NewMachine(Config{})
	defer m.Close()
	for range 5000 {
		if _, err := m.Call(context.Background(), "f", 100); err != nil {
			t.Fatal(err)
		}
	}
	if stats, _ := m.Stats(); stats.MajorCollections > 10 {
		t.Errorf("%d full collections", stats.MajorCollections)
	}
}

func TestAGoroutineKeepsNoStackForNativeCode(t *testing.T) {
	needNative(t)
	const goroutines = 200
	program := load(t, compile(t, "test.fj", countdownSource, assembler.Options{}))
	var before, after runtime.MemStats
	var ran sync.WaitGroup
	release := make(chan struct{})
	defer close(release)
	runtime.ReadMemStats(&before)
	for range goroutines {
		ran.Add(1)
		go func() {
			m, _ := program.NewMachine(Config{Engine: Native})
			if _, err := m.Call(context.Background(), "f", 1000); err != nil {
				t.Error(err)
			}
			ran.Done()
			<-release
		}()
	}
	ran.Wait()
	runtime.ReadMemStats(&after)
	if each := (int64(after.StackInuse) - int64(before.StackInuse)) / goroutines; each > 32<<10 {
		t.Errorf("each goroutine keeps %d bytes of stack", each)
	}
}

func TestClosingAProgram(t *testing.T) {
	program := load(t, compile(t, "test.fj", countdownSource, assembler.Options{}))
	call := func(m *Machine) {
		t.Helper()
		if _, err := m.Call(context.Background(), "f", 100_000); err != nil {
			t.Fatal(err)
		}
	}
	hot, _ := program.NewMachine(Config{})
	cold, _ := program.NewMachine(Config{})
	call(hot)
	compiled := program.native.Ready()
	if errors.Join(program.Close(), program.Close()) != nil || program.native.Ready() != compiled {
		t.Error("closing must succeed, and leave the code to the machine that is using it")
	}
	if _, err := program.NewMachine(Config{}); !errors.Is(err, ErrClosed) {
		t.Errorf("a new machine: %v", err)
	}
	call(hot)
	if hot.Close(); program.native.Ready() {
		t.Error("the code outlived its last machine")
	}
	call(cold)
}
