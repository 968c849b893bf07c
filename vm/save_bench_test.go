package vm

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Each of these keeps about so many bytes.
const heapShapes = `
data Tree = Leaf | Node left key right
def kept = cell ()
def keep x = cell_set x kept
def tree from n = if n == 0 then Leaf else Node (tree from (n / 2)) (from + n / 2) (tree (from + n / 2 + 1) ((n - 1) / 2))
def fill t n = if n == 0 then t else (table_set (n * 7919) n t; fill t (n - 1))

def list bytes = keep (range 0 (bytes / 16))
def nodes bytes = keep (tree 0 (bytes / 24))
def records bytes = keep (map (\n. {id = n, name = "customer " ++ show (n * 7919), total = n / 7.0, next = lazy (n + 1)}) (range 0 (bytes / 104)))
def entries bytes = keep (fill (table_new ()) (bytes / 60))
`

func machineHolding(b *testing.B, shape string, size int) (m *Machine, liveBytes int) {
	m, err := embedProgram(b, heapShapes).NewMachine(Config{})
	if err == nil {
		_, err = m.Call(b.Context(), shape, size)
	}
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { m.Close() })
	savedBytes(b, m) // which leaves only what is live
	_, end := m.inner.Heap().Survivors()
	return m, 8 * int(end)
}

// BenchmarkLargeHeaps gives its rates in bytes of live heap.
func BenchmarkLargeHeaps(b *testing.B) {
	for _, shape := range []string{"list", "nodes", "records", "entries"} {
		for _, megabytes := range []int{4, 64} {
			b.Run(fmt.Sprintf("%s/%dMB", shape, megabytes), func(b *testing.B) {
				m, live := machineHolding(b, shape, megabytes<<20)
				file := savedBytes(b, m)
				b.Run("save", func(b *testing.B) {
					b.SetBytes(int64(live))
					for out := new(bytes.Buffer); b.Loop(); out.Reset() {
						if err := m.SaveWithoutImage(b.Context(), out); err != nil {
							b.Fatal(err)
						}
					}
					b.ReportMetric(float64(len(file))/float64(live), "file/heap")
				})
				b.Run("restore", func(b *testing.B) {
					b.SetBytes(int64(live))
					for b.Loop() {
						restored, err := restoreBytes(m.origin, file, Config{})
						if err != nil {
							b.Fatal(err)
						}
						restored.Close()
					}
				})
			})
		}
	}
}

// BenchmarkFork takes turns with copying as many bytes into memory that is already there.
func BenchmarkFork(b *testing.B) {
	m, live := machineHolding(b, "nodes", 1<<20)
	from, to := m.inner.Heap().Words[:live/8], make([]heap.Word, live/8)
	var forking, copying time.Duration
	for b.Loop() {
		start := time.Now()
		fork, err := m.Fork(Config{})
		if err != nil {
			b.Fatal(err)
		}
		fork.Close()
		forked := time.Now()
		copy(to, from)
		forking, copying = forking+forked.Sub(start), copying+time.Since(forked)
	}
	b.ReportMetric(float64(forking.Nanoseconds())/float64(b.N), "ns/op")
	b.ReportMetric(float64(forking)/float64(copying), "fork/copy")
}
