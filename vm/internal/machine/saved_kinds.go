package machine

// The numbers in this file are those of docs/saving.md, so each list only grows at its end.

// A value starts with a number. Small integers and data are most of most heaps, and need no other.
// An even one is twice a signed integer. Otherwise its lowest two bits say what the rest is.
const (
	savedData    = 1 // a constructor
	savedOther   = 3 // a savedValue
	savedTagBits = 2
	savedTagMask = 1<<savedTagBits - 1
)

// savedValue is a kind of value, or of a part of one.
type savedValue uint64

const (
	savedSeen savedValue = iota
	savedConstant
	savedFunction
	savedThunk
	savedPartial
	savedRecord
	savedFloat
	savedBig
	savedText
	savedView
	savedLazy
	savedCell
	savedArray
	savedTable
	savedContinuation
	savedStuck
	// The rest are only ever parts.
	savedKeys
	savedTextWithRoom
	savedPiece
	savedNoPiece
)

// savedState is that of a shared suspension.
type savedState int

const (
	savedPending savedState = iota
	savedRunning
	savedFinished
	savedFailed
	savedInterrupted
	savedStates
)

// savedFrame is a kind of frame.
type savedFrame int

const (
	savedBottom savedFrame = iota
	savedCall
	savedRuntimeCall
	savedArguments
	savedUpdate
	savedCapturedUpdate
	savedResets
	savedRest
	savedDeepen
	savedFrames
)

// savedStop is what a task is about to do.
type savedStop int

const (
	savedReturn savedStop = iota
	savedForce
	savedApply
	savedEnter
	savedEnterRuntime
	savedCallHost
	savedWait
	savedPrimitive
	savedCharge
	savedStops
)

// savedGoals has the goal of each kind of task, the first being none.
var savedGoals = []Goal{AsItIs, Forced, Deepened}
