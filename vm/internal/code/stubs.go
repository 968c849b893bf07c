package code

import "github.com/fjam-vm/fjam/bytecode"

// stubWords is the room that each stub takes at the start of the code.
const stubWords = 8

// Return addresses and resumption points with fixed places, as byte offsets into the code.
// A frame that returns to a stub is a frame like any other, so the collector needs no special case for it.
const (
	// HaltStub ends a run. Its frame is empty.
	HaltStub = 4 * (iota*stubWords + 3)
	// DeepenStub forces all of the value that is returned to it. Its frame is empty.
	DeepenStub
	// UpdateStub finishes the suspension in its frame.
	UpdateStub
	// FrozenUpdateStub replaces UpdateStub in a frame that a continuation has captured.
	FrozenUpdateStub
	// RetryUpdateStub finishes an update that had to wait for a collection.
	RetryUpdateStub
	// DelimiterStub is a run of resets; its frame holds how many.
	DelimiterStub
	// UnderflowStub stands for the frozen stack that its frame holds.
	UnderflowStub
	ResumeReturnStub
	ResumeForceStub
	ResumeApplyStub
	// FirstApplyStub applies what is returned to it to the one argument in its frame; the next stub has two, and so on.
	FirstApplyStub

	StubBytes = 4 * stubWords
	// StubsEnd is past every stub.
	StubsEnd = FirstApplyStub + bytecode.MaxArguments*StubBytes - 12
)

func (l *loader) stubs() {
	stub := func(slots int, body func()) {
		start := len(l.Code)
		l.Sites = append(l.Sites, Site{At: uint32(start), Dense: uint32(slots)})
		l.words(uint32(len(l.Sites)-1), offset(slots+1), offset(slots))
		l.Sites = append(l.Sites, Site{At: uint32(len(l.Code)), Dense: uint32(slots + 1)})
		body()
		l.Code = append(l.Code, make([]uint32, start+stubWords-len(l.Code))...)
	}
	update := func() {
		l.count(CountUpdate)
		l.emit(Update, 0)
	}
	stub(0, func() { l.emit(Slow, Detail(Halt)) })
	stub(0, func() { l.target(l.emit(Tail0, 0, 0), l.runtime+deepenBlock) })
	stub(1, update)
	stub(1, update)
	stub(1, func() { l.emit(Update, 0) })
	stub(1, func() { l.emit(Return, 0, offset(1)) })
	stub(1, func() { l.emit(Slow, Detail(Underflow)) })
	for _, op := range []Op{ResumeReturn, ResumeForce, ResumeApply} {
		stub(0, func() { l.emit(op, 0) })
	}
	for n := 1; n <= bytecode.MaxArguments; n++ {
		stub(n, func() { l.emit(ApplyRest, 0, uint32(n)) })
	}
}

// service lays out a block that hands its arguments to the outer loop.
func (l *loader) service(name string, s Service, arguments int, operands ...uint32) {
	l.header(&bytecode.Block{Name: name, Arguments: arguments})
	l.Sites = append(l.Sites, Site{At: uint32(len(l.Code)), Dense: uint32(arguments)})
	l.emit(Slow, Detail(s), operands...)
}
