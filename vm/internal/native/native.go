// Package native translates a program's hot blocks to x86-64 code.
//
// Native code uses the interpreter's values, frames and heap. It handles the common case of each instruction,
// and for anything else writes its registers into the frame and lets the interpreter go on from that instruction.
// Return addresses on the machine's stack stay the interpreter's. Calls also push real ones on the processor's
// stack, but only so that returns are predicted: those can be thrown away at any time, and are at every exit.
package native

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/fjam-vm/fjam/vm/internal/code"
)

const (
	pageBytes = 4096
	// maxCodeBytes caps one program's native code. Whatever gets hot after that stays interpreted.
	maxCodeBytes = 32 << 20
	// largestProgram and largestBlock are in words of the interpreter's code.
	largestProgram = 1 << 24
	largestBlock   = 1 << 15
	// batchWords is how much is compiled along with a hot block, from what it calls and builds.
	batchWords = 1 << 12
	// hotSamples is how often a block must be found running. Code that runs once is never compiled.
	hotSamples = 3
)

func wholePages(n int) int { return (n + pageBytes - 1) &^ (pageBytes - 1) }

// Code is the native code of one program, which grows as blocks get hot. Machines share it.
type Code struct {
	program *code.Program
	ready   atomic.Bool // the arena and the routines exist

	mutex    sync.Mutex
	arena    *arena
	routines routines
	free     int // the first unused page of the arena
	end      int
	heat     map[uint]int
	err      error // why nothing more can be compiled
}

// New returns a program's native code, with nothing compiled and nothing mapped.
func New(program *code.Program) *Code { return &Code{program: program} }

// Prepare makes sure that native code can run here.
func (c *Code) Prepare() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.prepare(); c.ready.Load() {
		return nil
	}
	return fmt.Errorf("the native engine is not available: %w", c.err)
}

func (c *Code) prepare() {
	if c.ready.Load() || c.err != nil {
		return
	}
	if len(c.program.Code) > largestProgram {
		c.err = errors.New("the program is too large")
		return
	}
	c.free = wholePages(8 * len(c.program.Code))
	c.end = c.free + maxCodeBytes
	if c.arena, c.err = newArena(c.free, maxCodeBytes); c.err == nil {
		b := c.newBatch()
		b.writeRoutines()
		c.install(b)
	}
	c.ready.Store(c.err == nil)
}

// Has reports whether the block with an entry has been compiled.
func (c *Code) Has(entry uint) bool {
	return c.ready.Load() && atomic.LoadUint64(&c.arena.table[entry]) != 0
}

// Found notes that a block was found running in the interpreter, and compiles it if it is hot or now is set.
// It reports whether the block is compiled.
func (c *Code) Found(entry uint, now bool) bool {
	if !compilable(c.program, int(entry)) {
		return false
	}
	// A machine that finds another one compiling has better things to do than wait.
	if now {
		c.mutex.Lock()
	} else if !c.mutex.TryLock() {
		return false
	}
	defer c.mutex.Unlock()
	if c.err != nil || c.Has(entry) {
		return c.Has(entry)
	}
	if c.heat == nil {
		c.heat = map[uint]int{}
	}
	if c.heat[entry]++; c.heat[entry] < hotSamples && !now {
		return false
	}
	if c.prepare(); c.err == nil {
		b := c.newBatch()
		b.writeBlocks(int(entry))
		c.install(b)
	}
	return c.Has(entry)
}

func (c *Code) install(b *batch) {
	text := b.Finish()
	if c.free+wholePages(len(text)) > c.end {
		c.err = errors.New("its code is full")
	} else {
		c.err = c.arena.install(c.free, text)
	}
	if c.err != nil {
		return
	}
	c.free += wholePages(len(text))
	// Other machines may be running, so nothing is announced before what it depends on.
	for _, group := range [][]tableEntry{b.constants, b.addresses, b.arities} {
		for _, e := range group {
			atomic.StoreUint64(&c.arena.table[e.index], e.value)
		}
	}
}

// Run runs from the entry of a compiled block, whose step has been counted, until the fuel runs out or the interpreter is needed.
func (c *Code) Run(s *State) {
	s.Fuel++
	enter(uintptr(c.arena.base)+uintptr(c.routines[gate]), s)
	runtime.KeepAlive(c)
}
