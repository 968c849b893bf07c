package machine

import (
	"math"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// arguments reads a primitive's arguments from the frame each time, so that they are right after a collection.
type arguments struct {
	m     *Machine
	first uint // the word of the instruction that names the first
}

func (a arguments) at(i uint) word { return a.m.operand(a.first + i) }

// text returns a view of a string argument, which lasts until the next collection.
func (a arguments) text(i uint) string { return a.m.heap.Text(a.at(i)) }

// signature says what kinds a primitive takes: s for a string, i an integer, n a number, r a record and _ anything.
type signature struct {
	kinds string
	user  string // what the user called
}

var signatures = [...]signature{
	bytecode.WriteByte: {"i", "write_byte"}, bytecode.ToFloat: {"n", "float"}, bytecode.Floor: {"n", "floor"},
	bytecode.Sqrt: {"n", "sqrt"}, bytecode.Length: {"s", "length, unless it has a list,"}, bytecode.Slice: {"iis", "slice"},
	bytecode.Split: {"ss", "split"}, bytecode.Join: {"s_", "join"}, bytecode.IndexOf: {"ss", "a search"},
	bytecode.ToCodePoints: {"s", "to_code_points"}, bytecode.ParseInt: {"s", "parse_int"},
	bytecode.ParseFloat: {"s", "parse_float"}, bytecode.Upper: {"s", "upper"}, bytecode.Lower: {"s", "lower"},
	bytecode.Trim: {"s", "trim"}, bytecode.Keys: {"r", "keys"}, bytecode.Lookup: {"sr", "lookup"},
	bytecode.NoMatch: {},
}

// check holds the arguments to a signature, and charges for the strings among them that will be read through.
func (a arguments) check(p bytecode.Primitive) error {
	s := &signatures[p]
	for i, kind := range []byte(s.kinds) {
		w, want := a.at(uint(i)), ""
		switch {
		case kind == 's' && w.Kind() != heap.String:
			want = "a string"
		case kind == 's' && !(w.IsASCII() && (p == bytecode.Length || p == bytecode.Slice)):
			if err := a.m.ChargeBytes(len(a.m.heap.Bytes(w))); err != nil {
				return err
			}
		case kind == 'i' && !IsInteger(w):
			want = "an integer"
		case kind == 'n' && !IsNumber(w):
			want = "a number"
		case kind == 'r' && w.Kind() != heap.Record:
			want = "a record"
		}
		if want != "" {
			return a.m.mismatch(w, s.user+" needs "+want+", not %s")
		}
	}
	return nil
}

// prepare charges for building n words, and makes room for them. It may collect.
func (m *Machine) prepare(n uint) error {
	if err := m.Charge(int64(n / (bytesPerStep / 8))); err != nil {
		return err
	}
	return m.Reserve(n)
}

func (m *Machine) primitive(p bytecode.Primitive, first uint) error {
	a := arguments{m, first}
	if err := a.check(p); err != nil {
		return err
	}
	result, err := m.compute(p, a)
	return m.finish(first+uint(p.Info().Arity), result, err)
}

func small(n int, err error) (word, error) { return heap.Int(int64(n)), err }

func (m *Machine) compute(p bytecode.Primitive, a arguments) (word, error) {
	switch p {
	case bytecode.Show:
		return m.show(a)
	case bytecode.Write, bytecode.Print:
		return code.Unit, m.write(a, p == bytecode.Print)
	case bytecode.ReadLine:
		return m.readLine()
	case bytecode.ReadByte:
		return small(m.readByte())
	case bytecode.WriteByte:
		return code.Unit, m.writeByte(a.at(0))
	case bytecode.ToFloat:
		return m.NewFloat(m.Float(a.at(0)))
	case bytecode.Floor:
		return m.floor(a.at(0))
	case bytecode.Sqrt:
		return m.NewFloat(math.Sqrt(m.Float(a.at(0))))
	case bytecode.Keys:
		if err := m.prepare(2 * a.at(0).ID()); err != nil {
			return 0, err
		}
		list := m.newList()
		for _, key := range m.Keys(a.at(0)) {
			list.add(key)
		}
		return list.first, nil
	case bytecode.Lookup:
		i, err := m.findField(a.at(1), a.at(0))
		if err != nil || i < 0 {
			return code.None, err
		}
		return m.some(m.Fields(a.at(1))[i], nil)
	case bytecode.Replace:
		i, err := m.requireField(a.at(0), a.at(1))
		if err != nil {
			return 0, err
		}
		return m.withField(a, i)
	case bytecode.Width:
		if a.at(0).IsSuspension() {
			return heap.Int(-1), nil
		}
		return small(len(m.Fields(a.at(0))), nil)
	case bytecode.Child, bytecode.WithChild:
		i, err := m.childIndex(a.at(0), a.at(1))
		if err != nil {
			return 0, err
		}
		if p == bytecode.WithChild {
			return m.withField(a, i)
		}
		return m.Fields(a.at(0))[i], nil
	case bytecode.Partner:
		return m.partner(a.at(0), a.at(1), a.at(2))
	case bytecode.Align:
		return small(m.align(a.at(0), a.at(1)))
	case bytecode.Order:
		return small(m.order(a.at(0), a.at(1)))
	case bytecode.Sorted:
		return m.sorted(a)
	case bytecode.NoMatch:
		return 0, Failure("no clause matches " + m.Describe(a.at(0)))
	}
	return m.computeString(p, a)
}
