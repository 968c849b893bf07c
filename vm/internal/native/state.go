package native

import (
	"github.com/fjam-vm/fjam/vm/internal/native/x86"
)

// State passes a machine's state to native code and back. The constants below follow its layout.
type State struct {
	Heap    uint64 // the address of the heap's first word
	Frame   uint64 // the address of the top frame
	Ceiling uint64 // the highest address at which a frame may start
	Next    uint64
	Limit   uint64
	Young   uint64
	Fuel    int64
	// PC is where to start, at a block's entry or the stub that returns Value; and afterwards, where the interpreter must go on.
	PC uint64
	// Entering is 1 if native code stopped as it entered the block at PC, with the step counted.
	Entering uint64
	// If PC is one of the stubs that resume, these are the value in hand, the number of arguments,
	// and the instruction that was applying or forcing.
	Value, Arguments, Origin uint64

	_ uint64 // for the gate
	// predictionsEnd is the lowest stack pointer with which a block may be entered.
	predictionsEnd uint64

	// Spines is the address of the batch in which a normal form is noted, two words an entry.
	Spines, SpineRoom uint64
	// Floor is the address under which a frame must leave its return to the interpreter, which polls.
	Floor uint64

	predictionsStart uint64
	predictions      *[predictedReturns]uint64
}

const (
	// predictedReturns is the size of the processor's stack while native code runs. When it is full it is emptied.
	predictedReturns = 1024
	// pushesPerEntry is the longest chain of calls from one block's entry to the next. It is that of an application
	// whose function is a suspension: to the code for a mismatch, to force, and to the suspension's block.
	pushesPerEntry = 3
)

// The machine registers. The first slots of a frame live in slotRegisters, and are written out only for a call or an exit.
// RAX, RCX and RDX are scratch, and RAX carries a result.
const (
	frame    = x86.RBP
	state    = x86.R12
	fuel     = x86.R13
	next     = x86.R14
	heapBase = x86.R15
)

var slotRegisters = [...]x86.Register{x86.RBX, x86.RSI, x86.RDI, x86.R8, x86.R9, x86.R10, x86.R11}

var (
	rax, rcx, rdx = x86.In(x86.RAX), x86.In(x86.RCX), x86.In(x86.RDX)

	stateHeap, stateFrame, stateCeiling     = x86.At(state, 0), x86.At(state, 8), x86.At(state, 16)
	stateNext, stateLimit, stateYoung       = x86.At(state, 24), x86.At(state, 32), x86.At(state, 40)
	stateFuel, statePC, stateEntering       = x86.At(state, 48), x86.At(state, 56), x86.At(state, 64)
	stateValue, stateArguments, stateOrigin = x86.At(state, 72), x86.At(state, 80), x86.At(state, 88)
	// goStack is the stack pointer to go back to.
	goStack, predictionsEnd      = x86.At(state, 96), x86.At(state, 104)
	stateFloor, predictionsStart = x86.At(state, 128), x86.At(state, 136)
	stateSpines, stateSpineRoom  = x86.At(state, 112), x86.At(state, 120)
)

// The table has a 64-bit entry for each word of the interpreter's code. At an operand it holds that operand,
// if it is too large to trust in executable memory. These are the other entries, and each is 0 until it is compiled.
const (
	directEntry  = 0  // at a block's entry: its code, with arguments and captures in place
	closureEntry = -1 // its code, with RCX the index in the heap of the first capture
	arityEntry   = -2
	returnEntry  = -1 // at a return address: the code that takes RAX, with the callee's frame still on top
)
