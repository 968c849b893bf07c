package machine

// The numbers in this file are those of docs/saving.md, so each list only grows at its end.

// savedValue says what follows, where a value or a part of one is written.
type savedValue int

const (
	savedInteger savedValue = iota
	savedSeen
	savedConstant
	savedData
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
	savedValues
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
	savedRead
	savedStops
)

// savedGoals has the goal of each kind of task, the first being none.
var savedGoals = []Goal{AsItIs, Forced, Deepened}
