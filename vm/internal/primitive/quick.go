package primitive

// The engines do the commonest cases of some primitives in line, where nothing can be charged. So those cases are
// paid for in advance, by the weight of their instruction. Each engine may cover any part of what an entry calls Quick.

import (
	"math"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

const (
	// QuickSlice is the longest slice that is quick, in bytes.
	QuickSlice = 8
	// QuickText is how long the shorter of two strings may be for their comparison to be quick.
	QuickText = 16
	// QuickNumerals bounds the integers that are quick to show.
	QuickNumerals = 1<<31 - 1
)

// prepaid is the meter of a quick case.
type prepaid struct{ Meter }

func (*prepaid) Charge(int64) error { return nil }
func (*prepaid) Spend(Effort) error { return nil }

func (e *Env) runPrepaid(entry *Entry) (word, error) {
	e.prepaid.Meter, e.Meter = e.Meter, &e.prepaid
	result, err := entry.Run(e)
	e.Meter = e.prepaid.Meter
	return result, err
}

func always(*Env) bool { return true }

func isMachineNumber(w word) bool { return w.IsInt() || w.Kind() == heap.Float }

func onMachineNumber(e *Env) bool { return isMachineNumber(e.Args[0]) }
func onSmallIntegers(e *Env) bool { return e.Args[0].IsInt() && e.Args[1].IsInt() }
func onData(e *Env) bool          { return e.Args[0].Kind() == heap.Data }

func floorIsSmall(e *Env) bool {
	return onMachineNumber(e) && math.Abs(e.Float(e.Args[0])) <= -heap.MinSmall
}

func shiftIsSmall(e *Env) bool {
	count, n := uint64(e.Args[0].Int()), int64(e.Args[1])
	return onSmallIntegers(e) && n<<count>>count == n
}

func ordersQuickly(e *Env) bool {
	a, b := e.Args[0], e.Args[1]
	if a.Kind() == heap.String && b.Kind() == heap.String {
		return min(len(e.text(0)), len(e.text(1))) <= QuickText
	}
	return isMachineNumber(a) && isMachineNumber(b) || a.Kind() == heap.Data && a.Tag() == b.Tag()
}

func slicesQuickly(e *Env) bool {
	return onSmallIntegers(e) && e.Args[2].IsASCII() &&
		min(e.Args[1].Int(), int64(len(e.text(2))))-max(e.Args[0].Int(), 0) <= QuickSlice
}

func hasOwnLength(e *Env) bool { return e.Args[0].IsMutable() || e.Args[0].IsASCII() }

func pushFits(e *Env) bool { return e.lengthOf(e.Args[1]) < len(e.slotsOf(e.Args[1])) }

func onShortKey(e *Env) bool {
	return e.Args[0].IsInt() || e.Args[0].Kind() == heap.String && len(e.text(0)) <= heap.ShortBytes
}

func setsQuickly(e *Env) bool {
	const table = 2
	if hasRoom := len(e.entriesOf(e.Args[table])) < len(e.slotsOf(e.Args[table])); hasRoom {
		return onShortKey(e)
	}
	entry, _ := e.findShortKey(table)
	return entry >= 0
}

func joinsQuickly(e *Env) bool {
	front, back := e.Args[0], e.Args[1]
	if front.Kind() == heap.String && back.Kind() == heap.String {
		return len(e.text(0))+len(e.text(1)) <= heap.ShortBytes
	}
	return front.IsList() && back.IsList()
}

func showsQuickly(e *Env) bool {
	n := e.Args[0]
	return n.IsInt() && -QuickNumerals < n.Int() && n.Int() < QuickNumerals
}

func replacesQuickly(e *Env) bool { return e.indexOfWord(e.Args[0], e.Args[1]) >= 0 }

func isNoRecord(e *Env) bool { return e.Args[0].IsInt() || onData(e) }
