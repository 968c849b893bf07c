package machine

// Writing a machine as docs/saving.md describes: its counters, definitions and stack. The values are in save_values.go.

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
	"github.com/fjam-vm/fjam/vm/internal/saved"
)

type saver struct {
	primitive.Saver
	m      *Machine
	origin *code.Origin
	index  *code.Index

	numbers []int32 // by offset: an object's number, from 1, once it has been written
	written uint32
	queue   wordQueue // the objects whose bodies are still to be written
	calls   map[*code.Site]callShape
}

// callShape is what the frames of one call have in common.
type callShape struct {
	place code.Place
	slots []int // the live ones, in the order of their registers
}

// Save writes a machine that is idle, or whose task has stopped. The image is a .fjb file, or nil. It collects.
func (m *Machine) Save(ctx context.Context, out io.Writer, image []byte) (err error) {
	defer m.SwapContext(m.SwapContext(ctx))
	defer saved.Recover(&err)
	saved.Check(m.CheckDeadline())
	saved.Check(m.compact())
	origin := m.program.Origin
	s := &saver{
		Saver: primitive.Saver{Env: &m.Values, Writer: saved.NewWriter(out, origin.Hash(), image, m.Poll)},
		m:     m, origin: origin, index: origin.Index(), calls: map[*code.Site]callShape{},
	}
	if m.heap.Lend(s.machine) != nil {
		return primitive.ErrMemoryLimit
	}
	return nil
}

func (m *Machine) compact() error {
	m.roots.sweep()
	if m.heap.Compact((*rootSet)(m), m.room()-len(m.stack.Words)) != nil {
		return primitive.ErrMemoryLimit
	}
	return nil
}

func (s *saver) machine(numbers []int32, queue []word) {
	s.numbers, s.queue.ring = numbers, queue
	s.counters()
	s.constants()
	if s.Number(slices.Index(savedGoals, s.m.task.goal)); s.m.task.goal != AsItIs {
		s.Flag(s.m.jumps != s.m.task.jumps)
		s.frames(s.m.stack.Words[1:s.m.fp], s.root)
		s.stop()
	}
	s.Patterns()
	s.ReadAhead()
	s.Finish()
}

func (s *saver) counters() {
	m := s.m
	s.Wide(m.steps.earlier)
	s.Wide(uint64(m.stepsUsed()))
	s.Wide(uint64(max(m.creditNow(), 0)))
	s.Wide(uint64(m.nested))
	s.Flag(m.poisoned)
	s.Flag(m.orphans)
	s.Serial()
}

// constants writes what running has changed in them.
func (s *saver) constants() {
	for i, w := range s.origin.Constants {
		if s.IsCounted(w) {
			s.Number(1 + i)
			s.Counted(w)
		}
	}
	s.Number(0)
	for _, w := range s.origin.Constants {
		if w.Kind() == heap.Lazy {
			s.Number(int(stateOf(s.Heap.Words[w.Offset()])))
			s.lazyBody(w, s.root)
		}
	}
}

// frames writes some from the top down.
func (s *saver) frames(words []word, value func(word)) {
	for top := len(words); top > 0; {
		address := uint32(words[top-1])
		site, size := s.m.frameAt(address)
		if frame := words[top-size : top-1]; address >= code.StubsEnd {
			s.call(site, frame, value)
		} else {
			s.ownFrame(address, frame, value)
		}
		top -= size
	}
	s.Number(int(savedBottom))
}

var errNormalizing = errors.New("it holds part of a normalisation")

func (s *saver) call(site *code.Site, frame []word, value func(word)) {
	shape := s.shapeOf(site)
	if shape.place.Block < s.origin.Blocks {
		s.Number(int(savedCall))
		s.place(shape.place)
	} else if number := slices.Index(s.index.Frames, shape.place); number >= 0 {
		s.Number(int(savedRuntimeCall))
		s.Number(number)
	} else {
		saved.Check(errNormalizing)
	}
	for _, slot := range shape.slots {
		value(frame[slot])
	}
}

// mostShapes bounds those that are kept, whose slots the memory limit does not count.
const mostShapes = 256

func (s *saver) shapeOf(site *code.Site) callShape {
	shape, known := s.calls[site]
	if !known {
		if len(s.calls) == mostShapes {
			clear(s.calls)
		}
		shape.place = s.m.program.PlaceOf(site)
		shape.slots = s.m.program.LiveSlots(shape.place.Block, site)
		s.calls[site] = shape
	}
	return shape
}

func (s *saver) place(p code.Place) {
	s.Number(p.Block)
	s.Number(p.Instruction)
}

func (s *saver) ownFrame(address uint32, frame []word, value func(word)) {
	switch address {
	case code.DeepenStub:
		s.Number(int(savedDeepen))
	case code.UpdateStub:
		s.Number(int(savedUpdate))
		value(frame[0])
	case code.FrozenUpdateStub:
		s.Number(int(savedCapturedUpdate))
		value(frame[0])
	case code.DelimiterStub:
		s.Number(int(savedResets))
		s.Wide(uint64(frame[0].Int()))
	case code.UnderflowStub:
		s.Number(int(savedRest))
		s.pieces(frame[0])
		s.bodies()
	default:
		s.Number(int(savedArguments))
		s.list(frame, value)
	}
}

func (s *saver) list(words []word, value func(word)) {
	s.Number(len(words))
	for _, w := range words {
		value(w)
	}
}

// stop writes the top frame, and what is about to happen to it.
func (s *saver) stop() {
	m, frame := s.m, s.m.stack.Words[s.m.fp:]
	switch {
	case m.pc == code.ResumeReturnStub/4:
		s.Number(int(savedReturn))
		s.root(m.value)
	case m.pc == code.ResumeForceStub/4:
		s.Number(int(savedForce))
		s.root(m.value)
	case m.pc == code.ResumeApplyStub/4:
		s.Number(int(savedApply))
		s.root(m.value)
		s.list(frame[:m.dense], s.root)
	case m.dense < 0:
		shape := s.shapeOf(m.program.SiteAt(m.pc))
		if m.program.IsCharge(m.pc) {
			s.Number(int(savedCharge))
		} else {
			s.Number(int(savedPrimitive))
		}
		s.place(shape.place)
		for _, slot := range shape.slots {
			s.root(frame[slot])
		}
	default:
		block := m.program.BlockEntered(m.pc)
		s.entry(block)
		for register := range m.dense {
			s.root(frame[m.program.Slot(block, register)])
		}
	}
}

func (s *saver) entry(block int) {
	stop, number := savedEnter, block
	switch {
	case s.m.task.waiting:
		stop, number = savedWait, block-s.origin.FirstExtern
	case block >= s.origin.FirstExtern:
		stop, number = savedCallHost, block-s.origin.FirstExtern
	case block >= s.origin.Blocks:
		stop, number = savedEnterRuntime, slices.Index(s.index.Routines, block)
	}
	if number < 0 {
		saved.Check(errNormalizing)
	}
	s.Number(int(stop))
	s.Number(number)
}
