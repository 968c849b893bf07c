package code

// Short stacks are frozen and thawed for the step that leads to it and no more, so that native code can do it too.
const (
	// QuickFrames is the most words of frames that are.
	QuickFrames = 32
	// QuickAhead is the most that the sites of such frames may have Ahead, when they are thawed.
	QuickAhead = 400
)

// A continuation holds its first piece, then these flags with the run that it was captured in above them.
const (
	ForcesArgument = 1 << iota
	ReplacesStack
	ReachesHost // it was captured down to the start of a callback
	FlagBits    = iota
)
