package machine

import (
	"encoding/binary"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// The tokens of a normal form, which come in prefix order. A variable's token is FirstVariable plus
// twice the depth of its binder, or plus one more than twice its index in the program's free names.
const (
	LambdaToken = iota
	ApplicationToken
	FirstVariable
)

// Normalize takes a λ-term off the pinned stack and returns the size of its normal form and,
// if keep is set, its tokens as varints.
func (m *Machine) Normalize(keep bool) (size int64, tokens []byte, err error) {
	r := reader{m: m, keep: keep}
	base := len(m.roots.pinned) - 1
	defer func() {
		m.Unpin(base)
		m.returnScratch(r.borrowed)
	}()
	// The terms that remain to be read back are pinned, each followed by the number of binders around it.
	for m.Pin(heap.Int(0)); len(m.roots.pinned) > base && err == nil; {
		err = r.next(int(m.PopPinned().Int()))
	}
	return r.size, r.tokens, err
}

type reader struct {
	m        *Machine
	keep     bool
	size     int64
	tokens   []byte
	borrowed int
}

// next reads back the head of the last pinned term, and pins its arguments in its place.
func (r *reader) next(depth int) (err error) {
	m := r.m
	w := m.heap.Settle(m.PopPinned())
	for w.Kind() != heap.Stuck {
		missing := 0
		switch w.Kind() {
		case heap.Lazy, heap.Thunk:
		case heap.Function:
			missing = m.arity(w)
		case heap.Partial:
			missing = m.arity(m.heap.Words[w.Offset()]) - int(w.ID()-1)
		default:
			return m.mismatch(w, "only λ-terms have normal forms, and this one holds %s")
		}
		m.Pin(w)
		if err := r.bind(depth, missing); err != nil {
			return err
		}
		depth += missing
		if w, err = m.Run(missing, Forced); err != nil {
			return err
		}
		if w = m.heap.Settle(w); w.IsSuspension() {
			if err := m.Charge(1); err != nil {
				return err
			}
		}
	}
	arguments := 0
	for head := w; head.ID() > 1; head = m.heap.Words[head.Offset()] {
		arguments += int(head.ID() - 1)
	}
	m.Pin(w)
	if err := r.makeRoom(arguments+1, 2*arguments+2); err != nil {
		return err
	}
	for w = m.PopPinned(); w.ID() > 1; w = m.heap.Words[w.Offset()] {
		for _, argument := range m.heap.Contents(w)[1:] {
			m.Pin(argument)
			m.Pin(heap.Int(int64(depth)))
			r.emit(ApplicationToken)
		}
	}
	if number := m.heap.Words[w.Offset()].Int(); number < 0 {
		r.emit(FirstVariable + 2*(-1-number) + 1)
	} else {
		r.emit(FirstVariable + 2*number)
	}
	return nil
}

func (m *Machine) arity(function word) int {
	return int(m.program.Code[int(function.Entry())+code.HeaderArguments])
}

// bind pins n fresh variables.
func (r *reader) bind(depth, n int) error {
	if n == 0 {
		return nil
	}
	if err := r.makeRoom(n, n); err != nil {
		return err
	}
	if err := r.m.Reserve(uint(n)); err != nil {
		return err
	}
	for i := range n {
		r.m.Pin(r.m.heap.Build(heap.Make(heap.Stuck, 1, 0), heap.Int(int64(depth+i))))
		r.emit(LambdaToken)
	}
	return nil
}

// makeRoom charges for nodes, since a shared value can stand for exponentially many, and makes room for them and for pins.
func (r *reader) makeRoom(nodes, pins int) error {
	if need := len(r.tokens) + nodes + binary.MaxVarintLen64; r.keep && need > cap(r.tokens) {
		if err := r.m.Borrow(2 * need); err != nil {
			return err
		}
		r.tokens = append(make([]byte, 0, 2*need), r.tokens...)
		r.m.scratch -= r.borrowed
		r.borrowed = 2 * need
	}
	if err := r.m.ReservePins(pins); err != nil {
		return err
	}
	return r.m.Charge(int64(nodes))
}

func (r *reader) emit(token int64) {
	r.size++
	if r.keep {
		r.tokens = binary.AppendUvarint(r.tokens, uint64(token))
	}
}
