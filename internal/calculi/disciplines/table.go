package disciplines

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

// A table is a persistent map from numbers, for compiled code. It is a trie on their digits, lowest
// first, in which a node holds its children and then its own entry. Nil is the empty table.
const (
	radix      = 8
	entryField = radix
)

var nodeTag = core.Constructor{Name: "(node)", Fields: radix + 1}

func (r *runtime) lowestDigit(n core.Atom) (digit, rest core.Atom) {
	digit = r.Bind(core.Do(bytecode.Remainder, r.Site, n, core.Int(radix)))
	rest = r.Bind(core.Do(bytecode.Divide, r.Site, n, core.Int(radix)))
	return digit, rest
}

// lookupBody gives a table's entry for a number, or Nil.
func (r *runtime) lookupBody(a atoms) core.Expr {
	table, n := a[0], a[1]
	return r.firstOf(func() core.Expr {
		return r.IfSame(n, core.Int(0), func() core.Expr { return core.Return(r.child(table, entryField)) }, func() core.Expr {
			digit, rest := r.lowestDigit(n)
			return r.Call(r.lookup, r.childAt(table, digit), rest)
		})
	}, alternative{table, core.Nil.Constructor, func(atoms) core.Expr { return core.Return(core.Nil) }})
}

// insertBody gives a table with the entry for a number replaced.
func (r *runtime) insertBody(a atoms) core.Expr {
	table, n, entry := a[0], a[1], a[2]
	blank := &core.Data{Constructor: nodeTag, Fields: slices.Repeat(atoms{core.Nil}, nodeTag.Fields)}
	return r.firstOf(func() core.Expr {
		return r.IfSame(n, core.Int(0), func() core.Expr { return r.withChild(table, core.Int(entryField), entry) }, func() core.Expr {
			digit, rest := r.lowestDigit(n)
			return r.withChild(table, digit, r.Bind(r.Call(r.insert, r.childAt(table, digit), rest, entry)))
		})
	}, alternative{table, core.Nil.Constructor, func(atoms) core.Expr { return r.Call(r.insert, blank, n, entry) }})
}
