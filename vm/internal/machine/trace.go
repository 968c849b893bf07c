package machine

import (
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Frame is one line of a guest trace.
type Frame struct {
	Position   int32 // 1 + an index into the program's positions, or 0
	Block      *code.Block
	Suspension bool // the position is where a suspension was made; the next frame forced it
	Count      int  // how often the frame recurred; with no Block, how many frames were left out, or 0 if they were not counted
}

// A trace keeps this many distinct frames from each end, and folds cycles up to this long.
const (
	innermostFrames = 24
	outermostFrames = 8
	longestCycle    = 6
)

// traceBuilder gathers a trace in constant space as frames are unwound, innermost first.
type traceBuilder struct {
	entries []traceEntry
	omitted int
	origin  *code.Site // the site that failed, if the first frame below would only repeat it
}

type traceEntry struct {
	at         uint32 // an index into the code
	position   int32
	suspension bool
	count      int
	block      *code.Block
}

// start begins a trace at the machine's current instruction.
func (t *traceBuilder) start(m *Machine) {
	t.entries, t.omitted, t.origin = t.entries[:0], 0, nil
	block := m.program.BlockAt(m.pc)
	if block == nil {
		return
	}
	site := m.program.SiteAt(m.pc)
	switch op, _ := code.Head(m.program.Code[m.pc]); {
	case site.At != uint32(m.pc):
		t.add(m, uint32(m.pc), block.Position, false, 1)
	case op.Awaits():
		t.origin = site
		fallthrough
	default:
		t.add(m, site.At, site.Position, false, 1)
	}
}

// pass records the frame below the top one, whose site is given.
func (t *traceBuilder) pass(m *Machine, site *code.Site) {
	switch address := m.returnAddress(m.fp); {
	case site == t.origin:
	case address >= code.StubsEnd:
		t.add(m, site.At, site.Position, false, 1)
	case isUpdate(address) && m.stack.Words[m.fp-2].Kind() == heap.Lazy:
		lazy := m.stack.Words[m.fp-2]
		state := m.heap.Words[lazy.Offset()]
		if state.Kind() != heap.Running {
			break
		}
		// A definition reads as a function, and needs no line if its own frame has just had one.
		block, definition := &m.program.Blocks[m.program.Code[int(state.Entry())+code.HeaderBlock]], m.heap.IsDefinition(lazy)
		if !definition || len(t.entries) == 0 || t.entries[len(t.entries)-1].block != block {
			t.add(m, block.Entry, block.Position, !definition, 1)
		}
	}
	t.origin = nil
}

func (t *traceBuilder) add(m *Machine, at uint32, position int32, suspension bool, count int) {
	if count == 0 {
		return
	}
	for i := len(t.entries) - 1; i >= max(len(t.entries)-longestCycle, 0); i-- {
		if e := &t.entries[i]; e.at == at && e.suspension == suspension {
			e.count += count
			return
		}
	}
	if len(t.entries) == innermostFrames+outermostFrames {
		t.omitted += t.entries[innermostFrames].count
		t.entries = slices.Delete(t.entries, innermostFrames, innermostFrames+1)
	}
	t.entries = append(t.entries, traceEntry{at, position, suspension, count, m.program.BlockAt(uint(at))})
}

func (t *traceBuilder) frames() []Frame {
	var frames []Frame
	for i, e := range t.entries {
		if i == innermostFrames && t.omitted > 0 {
			frames = append(frames, Frame{Count: t.omitted})
		}
		frames = append(frames, Frame{e.position, e.block, e.suspension, e.count})
	}
	return frames
}
