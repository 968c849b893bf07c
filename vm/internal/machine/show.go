package machine

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// errTooLong reports that a text would not fit in the room allowed for it.
var errTooLong = errors.New("the text is too long")

// printer writes a deepened value. It keeps its own stack, since values can be deep.
type printer struct {
	m     *Machine
	text  []byte
	todo  []printTask
	room  int // for the text and the stack
	steps int64
	// A rough printer takes what it finds, suspensions and improper lists too, and costs no steps.
	rough bool
}

// printTask is a value whose fields from the given one on are still to be written.
type printTask struct {
	value word
	field int32
	close byte
}

func (p *printer) print(root word) error {
	if err := p.value(root, false); err != nil {
		return err
	}
	for n := 1; len(p.todo) > 0; n++ {
		if len(p.text)+16*len(p.todo) > p.room {
			return errTooLong
		}
		if n%pollSteps == 0 && !p.rough {
			if err := p.m.Poll(); err != nil {
				return err
			}
		}
		if err := p.step(&p.todo[len(p.todo)-1]); err != nil {
			return err
		}
	}
	return nil
}

// step writes the next field of the innermost unfinished value, or its end.
func (p *printer) step(task *printTask) error {
	w, i := task.value, int(task.field)
	task.field++
	fields := p.m.Fields(w)
	if task.close == ']' && i > 0 {
		rest := p.m.heap.Settle(fields[1])
		switch {
		case rest.Tag() == code.Cons:
			task.value = rest
			p.add(", ")
			return p.value(p.m.Fields(rest)[0], false)
		case rest != code.Nil && !p.rough:
			return p.m.mismatch(rest, "cannot show a list that ends in %s instead of []")
		case rest != code.Nil:
			p.add(", …")
		}
		fields = nil
	}
	if i >= len(fields) {
		if task.close != 0 {
			p.text = append(p.text, task.close)
		}
		p.todo = p.todo[:len(p.todo)-1]
		return nil
	}
	named := w.Kind() == heap.Data && task.close != ']' && p.m.Constructor(w).Name != "()"
	if named {
		p.add(" ")
	} else if i > 0 {
		p.add(", ")
	}
	if w.Kind() == heap.Record {
		if err := p.bounded(p.m.heap.Text(p.m.Keys(w)[i])); err != nil {
			return err
		}
		p.add(" = ")
	}
	return p.value(fields[i], named)
}

func (p *printer) add(text string) { p.text = append(p.text, text...) }

// bounded adds text that may be long.
func (p *printer) bounded(text string) error {
	fits := min(len(text), max(p.room-len(p.text), 0))
	if p.add(text[:fits]); fits < len(text) {
		return errTooLong
	}
	return nil
}

// value starts on w, which is a constructor's field if nested is set.
func (p *printer) value(w word, nested bool) error {
	open := func(text string, close byte) {
		p.add(text)
		p.todo = append(p.todo, printTask{value: w, close: close})
	}
	switch w = p.m.heap.Settle(w); {
	case IsNumber(w):
		return p.number(w, nested)
	case IsFunction(w):
		p.add("<function>")
	case w.IsSuspension():
		p.add("<suspension>")
	case w.Kind() == heap.String:
		return p.quoted(p.m.heap.Text(w))
	case w.Kind() == heap.Record:
		open("{", '}')
	case w.Kind() == heap.Stuck:
		for w.ID() > 1 {
			w = p.m.heap.Words[w.Offset()]
			p.steps++
		}
		if number := p.m.heap.Words[w.Offset()].Int(); number < 0 {
			return p.bounded(p.m.program.FreeNames[-1-number])
		}
		p.add("<variable>")
	case w.Tag() == code.Cons:
		open("[", ']')
	default:
		switch c := p.m.Constructor(w); {
		case c.Fields == 0:
			return p.bounded(c.Name)
		case c.Name == "()":
			open("(", ')')
		case nested:
			open("(", ')')
			return p.bounded(c.Name)
		default:
			open("", 0)
			return p.bounded(c.Name)
		}
	}
	return nil
}

func (p *printer) number(w word, nested bool) error {
	nested = nested && p.m.Float(w) < 0
	if nested {
		p.add("(")
	}
	switch {
	case w.IsInt():
		p.text = strconv.AppendInt(p.text, w.Int(), 10)
	case w.Kind() == heap.Float:
		p.add(formatFloat(p.m.heap.Float(w)))
	default:
		n := p.m.integer(w, &p.m.x)
		if len(p.text)+n.BitLen()/3+scratchFactor*n.BitLen()/8 > p.room {
			return errTooLong
		}
		p.steps += 4 * productCost(n.BitLen(), n.BitLen())
		if !p.rough {
			if p.m.stepsUsed()+p.steps > p.m.steps.limit {
				return p.m.Charge(p.steps)
			}
			if err := p.m.Poll(); err != nil {
				return err
			}
		}
		p.text = n.Append(p.text, 10)
	}
	if nested {
		p.add(")")
	}
	return nil
}

// formatFloat gives the shortest digits that read back, with an exponent only for the very large and the very small.
func formatFloat(f float64) string {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return "nan"
	case math.IsInf(f, 1):
		return "inf"
	case math.IsInf(f, -1):
		return "-inf"
	case size >= 1e16 || size != 0 && size < 1e-4:
		return strconv.FormatFloat(f, 'e', -1, 64)
	case f == math.Trunc(f):
		return strconv.FormatFloat(f, 'f', 1, 64)
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

func (p *printer) quoted(text string) error {
	const plain, escaped = "\\\"\n\t\r", `\"ntr`
	p.add(`"`)
	for {
		at := strings.IndexAny(text, plain)
		if at < 0 {
			at = len(text)
		}
		if err := p.bounded(text[:at]); err != nil {
			return err
		}
		if at == len(text) {
			p.add(`"`)
			return nil
		}
		if p.text = append(p.text, '\\', escaped[strings.IndexByte(plain, text[at])]); len(p.text) > p.room {
			return errTooLong
		}
		text = text[at+1:]
	}
}

// Render returns the text of the deepened value that get returns. It may collect.
func (m *Machine) Render(get func() word) ([]byte, error) {
	for squeezed := false; ; squeezed = true {
		// A slice briefly holds up to three times its length as it grows.
		p := printer{m: m, room: int(min(int64(m.free())*8/3, heap.MaxBytes))}
		err := p.print(get())
		if err == nil {
			return p.text, m.Charge(p.steps + int64(len(p.text)/bytesPerStep))
		}
		if err != errTooLong {
			return nil, err
		}
		if squeezed || m.squeeze(0) != nil {
			return nil, ErrMemoryLimit
		}
	}
}

// Sketch returns at most about n bytes that describe any value, without running the guest.
func (m *Machine) Sketch(w word, n int) string {
	p := printer{m: m, room: n, rough: true}
	if p.print(w) != nil {
		p.add("…")
	}
	return strings.ToValidUTF8(string(p.text), "")
}

func (m *Machine) show(a arguments) (word, error) {
	text, err := m.Render(func() word { return a.at(0) })
	if err != nil {
		return 0, err
	}
	return m.adopt(text)
}

// adopt copies text into the heap, counting the original against the limit meanwhile.
func (m *Machine) adopt(text []byte) (word, error) {
	if err := m.Borrow(cap(text)); err != nil {
		return 0, err
	}
	defer m.returnScratch(cap(text))
	if err := m.prepareString(int64(len(text))); err != nil {
		return 0, err
	}
	w, bytes := m.heap.NewString(len(text), utf8.RuneCount(text) == len(text))
	copy(bytes, text)
	return w, nil
}
