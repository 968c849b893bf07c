package machine

// Time, steps and allocation are sampled separately, each when enough of it has gone by, so that each lands on
// the instruction that spent it. The periods start at one, which makes short runs exact, and lengthen as a run goes on.

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"time"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
)

// The things that a profile measures: nanoseconds, steps and bytes.
const (
	Time = iota
	Steps
	Bytes
	Measures
)

const (
	deepestSample = 64
	mostStacks    = 1 << 15
	longestPeriod = 1 << 13
	// samplesPerDoubling sets how fast the periods lengthen.
	samplesPerDoubling = 4000
	// slowInstruction is long enough that what took it must have been the last instruction.
	slowInstruction = 100 * time.Microsecond
)

// sampleTriggers tells the loop when to stop for the profiler.
type sampleTriggers struct {
	ticks int64
	fuel  int64
	next  uint
	last  uint // the tick before the last instruction that ran
}

// Place is one frame of a sample.
type Place struct {
	Block    *code.Block
	Position int32
}

// Sample is what was spent under one stack, which is listed innermost first.
type Sample struct {
	Stack  []Place
	Mode   bytecode.Mode
	Values [Measures]int64
}

type profiler struct {
	samples  []Sample
	byStack  map[string]int
	key      []byte
	jitter   *rand.Rand // keeps a period from falling into step with a loop
	clock    time.Time
	ticks    int64
	recorded [Measures]int64 // of steps and bytes, the totals at their last samples
	due      [Measures]int64
}

func newProfiler() *profiler {
	return &profiler{byStack: map[string]int{}, jitter: rand.New(rand.NewPCG(1, 2))}
}

func (p *profiler) period(total, longest int64) int64 {
	return p.jitter.Int64N(1 + min(total/samplesPerDoubling, longest))
}

// Samples returns the profile so far, or false if the program was not loaded for one.
func (m *Machine) Samples() ([]Sample, bool) {
	if m.profile == nil {
		return nil, false
	}
	return m.profile.samples, true
}

func (m *Machine) tick() {
	m.sample(false)
	m.due.last = m.pc
	m.pc += 2
}

// sample records whatever is due, or everything at the end of a run.
func (m *Machine) sample(final bool) {
	p, now := m.profile, time.Now()
	if m.due.last == 0 {
		m.due.last = m.pc
	}
	if elapsed := now.Sub(p.clock); m.due.ticks < 0 || elapsed > slowInstruction || final {
		m.record(m.due.last, Time, int64(elapsed))
		m.due.ticks = p.period(p.ticks, longestPeriod)
		p.ticks += m.due.ticks + 1
		p.clock = time.Now()
	}
	totals := [Measures]int64{Steps: int64(m.steps.earlier) + m.stepsUsed(), Bytes: 8 * int64(m.heap.Allocated())}
	for _, measure := range [...]int{Steps, Bytes} {
		if total := totals[measure]; total > p.due[measure] || final {
			at := m.due.last
			if measure == Steps && !final && m.program.Code[m.pc]>>16 == code.FirstTick {
				at = m.pc // the step was this block's own entry
			}
			m.record(at, measure, total-p.recorded[measure])
			p.recorded[measure], p.due[measure] = total, total+p.period(total, longestPeriod<<(4*(measure-Steps)))
		}
	}
	m.due.fuel = m.fuel - (p.due[Steps] - totals[Steps])
	m.due.next = m.heap.Next + uint(p.due[Bytes]-totals[Bytes])/8
	if final {
		m.due.fuel = math.MaxInt64
	}
}

// record adds to the sample for the current stack, with the instruction after a tick on top.
func (m *Machine) record(tick uint, measure int, amount int64) {
	p, block := m.profile, m.program.BlockAt(tick)
	if amount == 0 || block == nil || block.Internal {
		return
	}
	var frames [deepestSample]*code.Site
	depth := 0
	p.key = binary.AppendUvarint(p.key[:0], uint64(tick))
	leaf := len(p.key)
	for fp, looked := m.fp, 0; fp > 0 && depth < len(frames) && looked < 4*len(frames); looked++ {
		// Just after a call, the frame below is the very instruction that is being charged.
		site, next := m.below(fp)
		if site.At >= code.StubsEnd/4 && (looked > 0 || tick == m.pc || site.Position != int32(m.program.Code[tick+1])) {
			frames[depth], p.key = site, binary.AppendUvarint(p.key, uint64(site.At))
			depth++
		}
		fp = next
	}
	index, known := p.byStack[string(p.key)]
	if cost := 128 + 24*depth; !known && len(p.samples) < mostStacks && cost < m.free() {
		m.scratch += cost
	} else if !known {
		// Out of room, the profile keeps only the innermost place, of which the code has a fixed number.
		p.key, depth = p.key[:leaf], 0
		index, known = p.byStack[string(p.key)]
	}
	if !known {
		sample := Sample{Stack: []Place{{block, int32(m.program.Code[tick+1])}}, Mode: block.Mode}
		for _, site := range frames[:depth] {
			if caller := m.program.BlockAt(uint(site.At)); !caller.Internal {
				sample.Stack = append(sample.Stack, Place{caller, site.Position})
			}
		}
		index, p.samples = len(p.samples), append(p.samples, sample)
		p.byStack[string(p.key)] = index
	}
	p.samples[index].Values[measure] += amount
}
