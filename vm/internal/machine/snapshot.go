package machine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Snapshot is a copy of the top of a machine's state, from just before an instruction.
// It has at most 32 items of each list, and so stays small however much the machine holds.
type Snapshot struct {
	Registers Outlines // those that will be read again
	Operands  Outlines // those that were asked for
	Stack     []StackFrame
	Deeper    bool // the stack has more frames
}

// Outline is the top of a value.
type Outline struct {
	// Kind is "atom", "data", "record", "function", "thunk", "lazy", "running" or "applied".
	Kind string
	// Text spells an atom or a constructor.
	Text string
	// Block is the code of a function or a suspension.
	Block int
	// Parts are the fields, the captures, or a function and then the arguments that it has so far.
	Parts Outlines
	// Key is the value's field name in a record, and Register its place in a frame or a closure.
	Key      string
	Register int
}

// Outlines is the start of a list of values.
type Outlines struct {
	Values  []Outline
	Omitted int
}

// StackFrame is something that waits for a result.
type StackFrame struct {
	// Kind is "binder", "arguments", "update", "reset", or the name of the machine's own work, such as "show".
	Kind string
	// Block and Instruction place the instruction that a binder waits for.
	Block, Instruction int
	// Values are a binder's registers, the arguments in order, or the suspension to update.
	Values Outlines
}

const (
	snapshotItems = 32
	outlineParts  = 6
	outlineDepth  = 2
	outlineText   = 40
	// widestSaved is the largest waiting frame whose registers are looked at.
	widestSaved = 1024
)

// Snapshot reports false unless the machine is calling Config.Trace. It neither runs nor charges the guest.
func (m *Machine) Snapshot(operands []bytecode.Operand) (s Snapshot, ok bool) {
	if op, detail := code.Head(m.program.Code[m.pc]); op != code.Slow || code.Service(detail) != code.Trace {
		return s, false
	}
	site, top := m.program.SiteAt(m.pc), m.stack.Words[m.fp:]
	s.Registers = m.registers(site, top, snapshotItems, outlineDepth)
	s.Operands = m.operands(site, top, operands)
	if instruction := int32(m.program.Code[m.pc+2]); instruction != site.Instruction {
		// The bind before this instruction has been seen, but the two push their frame together.
		s.Stack = append(s.Stack, m.binder(m.awaitingSite(), top))
	}
	m.addFrames(&s, m.stack.Words[:m.fp])
	return s, true
}

// awaitingSite finds the site of the next call.
func (m *Machine) awaitingSite() *code.Site {
	for at := int(m.pc); ; at += m.program.Size(at) {
		if op, _ := code.Head(m.program.Code[at]); op.Awaits() {
			return m.program.SiteAt(uint(at))
		}
	}
}

// header returns the index of the block at an entry, and enough of that block to tell its slots from its registers.
func (m *Machine) header(entry uint) (int, bytecode.Block) {
	words := m.program.Code
	return int(words[int(entry)+code.HeaderBlock]), bytecode.Block{Arguments: int(words[int(entry)+code.HeaderArguments])}
}

func (m *Machine) headerAt(site *code.Site) (int, bytecode.Block) {
	return m.header(uint(m.program.BlockAt(uint(site.At)).Entry))
}

func (m *Machine) registers(site *code.Site, frame []word, most, depth int) (list Outlines) {
	_, block := m.headerAt(site)
	site.Live.Each(func(slot int) {
		if len(list.Values) == most {
			list.Omitted++
			return
		}
		value := m.outline(frame[slot], depth)
		value.Register = block.Slot(slot)
		list.Values = append(list.Values, value)
	})
	slices.SortFunc(list.Values, func(a, b Outline) int { return a.Register - b.Register })
	return list
}

// operands stops at one that has no value here, as a register that is not live may hold anything.
func (m *Machine) operands(site *code.Site, frame []word, operands []bytecode.Operand) Outlines {
	_, block := m.headerAt(site)
	var words []word
	for _, o := range operands[:min(len(operands), snapshotItems)] {
		before := len(words)
		if n, ok := o.Small(); ok {
			words = append(words, heap.Int(n))
		} else if i, ok := o.Constant(); ok && 0 <= i && i < len(m.program.Values) {
			words = append(words, m.program.Values[i])
		} else if r, ok := o.Register(); ok && site.Live.Has(block.Slot(r)) {
			words = append(words, frame[block.Slot(r)])
		}
		if len(words) == before {
			break
		}
	}
	list := m.outlines(words, snapshotItems, outlineDepth)
	list.Omitted = len(operands) - len(words)
	return list
}

// addFrames walks down some frames, and the frozen ones that they stand on.
func (m *Machine) addFrames(s *Snapshot, frames []word) {
	for top := len(frames); top > 0 && !s.Deeper; {
		address := uint32(frames[top-1])
		site := &m.program.Sites[m.program.Code[int(address/4)+code.TrailerSite]]
		top -= int(m.program.Code[int(address/4)+code.TrailerPop] / 8)
		frame := frames[top:]
		switch {
		case address == code.HaltStub || address == code.DeepenStub:
		case len(s.Stack) == snapshotItems:
			s.Deeper = true
		case address >= code.StubsEnd:
			s.Stack = append(s.Stack, m.binder(site, frame))
		case address >= code.FirstApplyStub:
			s.Stack = append(s.Stack, StackFrame{Kind: "arguments", Values: m.arguments(frame[:site.Dense], snapshotItems, outlineDepth)})
		case isUpdate(address):
			s.Stack = append(s.Stack, StackFrame{Kind: "update", Values: m.outlines(frame[:1], 1, 0)})
		case address == code.DelimiterStub:
			s.Stack = append(s.Stack, StackFrame{Kind: "reset"})
		case address == code.UnderflowStub:
			for piece := frame[0]; piece != noPiece && !s.Deeper; piece = m.heap.Contents(piece)[0] {
				m.addFrames(s, m.heap.Contents(piece)[1:])
			}
		}
	}
}

func (m *Machine) binder(site *code.Site, frame []word) StackFrame {
	if block := m.program.BlockAt(uint(site.At)); block.Internal {
		return StackFrame{Kind: block.Name}
	}
	binder := StackFrame{Kind: "binder", Instruction: int(site.Instruction), Values: Outlines{Omitted: 1}}
	binder.Block, _ = m.headerAt(site)
	if site.Live.Bound() <= widestSaved {
		binder.Values = m.registers(site, frame, outlineParts, outlineDepth-1)
	}
	return binder
}

// outlines shows values with so many levels of their parts.
func (m *Machine) outlines(words []word, most, depth int) Outlines {
	if depth < 0 {
		most = 0
	}
	list := Outlines{Omitted: max(len(words)-most, 0)}
	for _, w := range words[:min(len(words), most)] {
		list.Values = append(list.Values, m.outline(w, depth))
	}
	return list
}

// arguments is outlines for a list that is kept last first.
func (m *Machine) arguments(words []word, most, depth int) Outlines {
	first := slices.Clone(words[max(len(words)-most, 0):])
	slices.Reverse(first)
	list := m.outlines(first, most, depth)
	list.Omitted += len(words) - len(first)
	return list
}

func (m *Machine) outline(w word, depth int) Outline {
	h := &m.heap
	switch w.Kind() {
	case heap.Data:
		return Outline{Kind: "data", Text: m.Values.Constructor(w).Name, Parts: m.outlines(h.Contents(w), outlineParts, depth-1)}
	case heap.Record:
		fields := m.outlines(h.FieldsOf(w), outlineParts, depth-1)
		for i := range fields.Values {
			fields.Values[i].Key = m.clipped(h.KeysOf(w)[i])
		}
		return Outline{Kind: "record", Parts: fields}
	case heap.Function:
		return m.closure("function", w, h.Contents(w), depth)
	case heap.Thunk:
		return m.closure("thunk", w, h.Contents(w), depth)
	case heap.Lazy:
		return m.shared(w, depth)
	}
	if (w.Kind() == heap.Partial || w.Kind() == heap.Stuck) && w.ID() > 1 && depth >= 0 {
		parts := m.arguments(h.Contents(w)[1:], outlineParts, depth-1)
		parts.Values = slices.Insert(parts.Values, 0, m.outline(h.Contents(w)[0], depth-1))
		return Outline{Kind: "applied", Parts: parts}
	}
	return Outline{Kind: "atom", Text: m.spelling(w)}
}

func (m *Machine) closure(kind string, tag word, captures []word, depth int) Outline {
	index, block := m.header(tag.Entry())
	parts := m.outlines(captures, outlineParts, depth-1)
	for i := range parts.Values {
		parts.Values[i].Register = block.Arguments + i
	}
	return Outline{Kind: kind, Block: index, Parts: parts}
}

// shared shows a finished suspension as its value, which the collector may put in its place at any time.
func (m *Machine) shared(lazy word, depth int) Outline {
	for range snapshotItems {
		switch state := m.heap.Words[lazy.Offset()]; {
		case state.Kind() == heap.Pending:
			return m.closure("lazy", state, m.heap.Words[lazy.Offset()+1:][:m.heap.Captures(state)], depth)
		case state.Kind() == heap.Running:
			return m.closure("running", state, nil, depth)
		case state.Kind() == heap.Alias || state.Kind() == heap.Lazy:
			lazy = state.As(heap.Lazy)
		case state.IsState():
			return Outline{Kind: "atom", Text: "<a failed suspension>"}
		default:
			return m.outline(state, depth)
		}
	}
	return Outline{Kind: "atom", Text: "<a suspension>"}
}

func (m *Machine) spelling(w word) string {
	switch {
	case w.IsInt():
		return strconv.FormatInt(w.Int(), 10)
	case w.Kind() == heap.Float:
		text := strconv.FormatFloat(m.heap.Float(w), 'g', -1, 64)
		if !strings.ContainsAny(text, ".eIN") {
			text += ".0"
		}
		return text
	case w.Kind() == heap.String:
		return strconv.Quote(m.clipped(w))
	case w.Kind() == heap.Continuation:
		return "<a continuation>"
	case w.Kind() == heap.Stuck && w.ID() == 1 && m.heap.Contents(w)[0].Int() < 0:
		return m.program.FreeNames[-1-m.heap.Contents(w)[0].Int()]
	}
	return "<" + m.Values.Describe(w) + ">"
}

// clipped copies the start of a string.
func (m *Machine) clipped(w word) string {
	text := m.heap.Bytes(w)
	if len(text) > outlineText {
		return strings.ToValidUTF8(string(text[:outlineText]), "") + "..."
	}
	return string(text)
}
