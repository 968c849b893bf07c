package code

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

func (l *loader) isKey(o bytecode.Operand) bool {
	i, isConstant := o.Constant()
	return isConstant && l.image.Constants[i].Kind == bytecode.StringConstant
}

// key adds a constant key and its guess to the last instruction.
func (l *loader) key(o bytecode.Operand) {
	l.links = append(l.links, link{int32(len(l.Code)), int32(o), linkKey})
	l.words(0, 0, 0)
}

func (l *loader) selection(d uint32, record, key bytecode.Operand) {
	if !l.isKey(key) {
		l.checked(Select, 0, d, l.source(record), l.source(key))
		return
	}
	l.checked(Field, 0, d, l.source(record))
	l.key(key)
}

// replacement is a Replace primitive with a constant key.
type replacement struct{ target, record, key, value bytecode.Operand }

func (l *loader) replacementAt(at int) (replacement, bool) {
	in := &l.b.Code[at]
	o := in.Operands
	if in.Op != bytecode.Compute || bytecode.Primitive(o[1]) != bytecode.Replace || !l.isKey(o[3]) || o[0] == bytecode.Discard {
		return replacement{}, false
	}
	return replacement{o[0], o[2], o[3], o[4]}, true
}

// change short-cuts the chain of replacements that starts here, if there is one, so that an update makes a single copy.
func (l *loader) change() {
	first, ok := l.replacementAt(l.at)
	if !ok || l.at < l.changed || l.Options != (Options{}) {
		return
	}
	chain := []replacement{first}
	for l.changed = l.at + 1; l.entered[l.changed] == 0 && l.charges[l.changed] == 0; l.changed++ {
		next, ok := l.replacementAt(l.changed)
		if !ok || next.record != first.target || next.target != first.target || next.value == first.target {
			break
		}
		chain = append(chain, next)
	}
	values := make([]uint32, len(chain))
	for i, r := range chain {
		values[i] = l.source(r.value)
	}
	l.label(l.checked(Change, 0, l.targetSlot(first.target), l.source(first.record)), l.changed)
	l.words(uint32(len(chain)))
	for i, r := range chain {
		l.key(r.key)
		l.words(values[i])
	}
}

func (l *loader) noteShape(vector heap.Word, keys []heap.Word) {
	if l.Shapes == nil {
		l.Shapes = map[heap.Word]heap.Word{}
	}
	for _, key := range keys {
		if l.Shapes[key] == 0 && len(keys) <= heap.ScannedKeys {
			l.Shapes[key] = vector
		}
	}
}

// IndexIn returns the place of a key in a narrow constant vector of them, and else -1.
func (p *Program) IndexIn(shape, key heap.Word) int {
	if shape.ID() > heap.ScannedKeys {
		return -1
	}
	return slices.Index(p.Constants[shape.Offset():][:shape.ID()], key)
}
