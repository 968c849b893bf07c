package machine

// Reading what save.go wrote. Nothing in it is trusted: whatever the loop, native code or the collector
// assumes of a machine is either checked against the program, or worked out from it.

import (
	"context"
	"math"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
	"github.com/fjam-vm/fjam/vm/internal/saved"
)

type restorer struct {
	primitive.Restorer
	m      *Machine
	origin *code.Origin
	index  *code.Index

	objects heap.Region // by number
	count   int         // of objects
	filled  int         // the objects below this number have their bodies
	height  int         // the words of the stack that are in use
	calls   map[code.Place]callRules
}

// Restore fills a new machine from a file that is for its program. If it fails, the machine can only be closed.
func (m *Machine) Restore(ctx context.Context, in *saved.Reader, maxSteps int64) (err error) {
	origin := m.program.Origin
	r := &restorer{Restorer: primitive.Restorer{Env: &m.Values, Reader: in}, m: m, origin: origin, index: origin.Index()}
	r.Reserve = r.reserve
	defer r.objects.Release()
	defer saved.Recover(&err)
	// Checking keys can take more than linear time, since they share their parts. So it draws on the meter,
	// with more than enough for any that do not, and the true steps are set last.
	if maxSteps > 0 {
		maxSteps += min(m.config.MaxMemory/4, math.MaxInt64-maxSteps)
	}
	saved.Check(m.Begin(ctx, maxSteps))
	steps := r.counters()
	r.constants()
	if goal := savedGoals[r.Below(len(savedGoals), "the kind of task")]; goal != AsItIs {
		m.task, m.depth = task{goal: goal}, 1
		if r.Flag() {
			m.jumps++
		}
		r.stack()
	}
	r.objects.Release()
	m.heap.Adopt()
	if m.free() < 0 {
		saved.Check(m.squeeze(0))
	}
	r.IndexTables()
	r.Patterns()
	r.ReadAhead()
	r.Finish()
	m.adoptSteps(steps)
	return nil
}

func (r *restorer) counters() (steps stepCounter) {
	steps.earlier = uint64(r.Count())
	steps.granted = r.Count()
	steps.credit, steps.creditAt = min(primitive.Effort(r.Count()), mostCredit), steps.granted
	r.m.nested = r.Count()
	r.m.poisoned = r.Flag()
	r.m.orphans = r.Flag()
	r.Serial()
	return steps
}

func (r *restorer) constants() {
	for previous := 0; ; {
		number := r.Below(len(r.origin.Constants)+1, "a constant")
		if number == 0 {
			break
		}
		saved.Require(number > previous, "its constants are out of order")
		r.Counted(r.origin.Constants[number-1])
		previous = number
	}
	for _, w := range r.origin.Constants {
		if w.Kind() == heap.Lazy {
			first := r.state(r.stateKind(), r.Heap.Words[w.Offset()])
			r.Heap.Words[w.Offset()] = first
			r.lazyBody(w)
			r.bodies()
		}
	}
}

// reserve makes room in the heap, without collecting.
func (r *restorer) reserve(words uint) {
	h := r.Heap
	if h.Fits(words) {
		return
	}
	if words > uint(heap.MaxWords)/2 {
		saved.Check(primitive.ErrMemoryLimit)
	}
	r.grow(&h.Region, int(h.Next+words)+heap.Slack)
	h.Limit = uint(len(h.Words) - heap.Slack)
}

// grow gives a length to the heap, the stack or the list of objects, which share the memory limit.
// That list fits in the half which the heap must keep for the collector.
func (r *restorer) grow(region *heap.Region, n int) {
	if n <= len(region.Words) {
		return
	}
	h, stack, room := r.Heap, &r.m.stack, r.m.room()
	free := func() int {
		return room - n + len(region.Words) - len(h.Words) - len(stack.Words) - len(r.objects.Words)
	}
	if free() < 0 {
		// A region that cannot shrink is still sound.
		_ = h.Resize(int(h.Next) + heap.Slack)
		_ = stack.Resize(min(len(stack.Words), r.height+r.m.program.Margin))
		_ = r.objects.Resize(r.count)
		h.Limit = h.Next
	}
	tooLarge := free() < 0 || region == &h.Region && n > room/2
	if tooLarge || region.Resize(n+min(n+firstStack, free()/4)) != nil {
		saved.Check(primitive.ErrMemoryLimit)
	}
}
