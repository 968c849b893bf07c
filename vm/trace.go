package vm

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/note"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/machine"
)

// trace spells out the machine's frames.
func trace(program *code.Program, frames []machine.Frame) (trace []Frame) {
	t := tracer{program: program, libraryCalls: map[int32]bool{}}
	for i, f := range slices.Backward(frames) {
		var lines []Frame
		switch {
		case f.Block == nil:
			lines = []Frame{{Count: f.Count}}
		case f.Position == 0 && !f.Block.Internal:
			lines = []Frame{{Function: f.Block.Label(), Suspension: f.Suspension, Count: f.Count, Reraised: f.Again}}
		default:
			caught := i+1 < len(frames) && frames[i+1].Again
			lines = t.expand(f, f.Suspension || caught)
		}
		trace = append(lines, trace...)
	}
	return trace
}

type tracer struct {
	program      *code.Program
	libraryCalls map[int32]bool // the positions of those that an outer frame has shown
}

// expand gives the lines that a frame stands for: inlined code has several, and the library's names the program's call.
// Brief leaves out the callers of the program's own code.
func (t *tracer) expand(f machine.Frame, brief bool) (lines []Frame) {
	calledLibrary := false
	for at, n := f.Position, 0; at != 0 && n < machine.LongestChain; at, n = t.program.Positions[at-1].Caller, n+1 {
		p := t.program.Positions[at-1]
		if note.Is(p.File) {
			calledLibrary = p.File == note.Needs
			continue
		}
		_, inLibrary := note.Text(t.program.Positions, at, note.Needs)
		if calledLibrary && !inLibrary {
			if t.libraryCalls[at] {
				break
			}
			t.libraryCalls[at], calledLibrary = true, false
		}
		lines = append(lines, Frame{p.Function, p.File, int(p.Line), int(p.Column), f.Suspension, f.Count, f.Again && n == 0})
		if brief && !inLibrary {
			break
		}
	}
	return lines
}
