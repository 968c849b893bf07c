package disciplines

import "github.com/fjam-vm/fjam/internal/core"

// The paper's H is a chain of cells in a table, each naming the one outside it. Demanding a cell
// cuts it and all newer ones off the chain, and resuming joins them on again. Both touch that cell
// alone. Only an update that is resumed a second time has to copy its cells.
var (
	// The next unused number, the number of the newest cell, and the table of cells.
	heapTag = core.Constructor{Name: "(heap)", Fields: 3}
	// What is bound, which is active until it has a value, and the number of the next older cell.
	cellTag = core.Constructor{Name: "(cell)", Fields: 2}
	// The number of a cell.
	referenceTag = core.Constructor{Name: "(reference)", Fields: 1}
	// The paper's μ̃x.H[⟨x ‖ E⟩] and its dual: a span or None, a suspended list of bindings, and E.
	updateTag = core.Constructor{Name: "(update)", Fields: 3}
	// The numbers of x and of the newest cell of H.
	spanTag = core.Constructor{Name: "(span)", Fields: 2}
	// The bindings of x and H as they were when x was demanded: a reference, what it is bound to, and the newer ones.
	bindingTag = core.Constructor{Name: "(binding)", Fields: 3}
)

const (
	nextField = iota
	newestField
	cellsField
)

func emptyHeap() core.Atom {
	const noCell = core.Int(-1)
	return &core.Data{Constructor: heapTag, Fields: atoms{core.Int(0), noCell, core.Nil}}
}

func (r *runtime) cell(heap, n core.Atom) (bound, older core.Atom) {
	cell := r.Bind(r.Call(r.lookup, r.child(heap, cellsField), n))
	return r.child(cell, 0), r.child(cell, 1)
}

// withCell gives the table of a heap with a cell that follows its newest.
func (r *runtime) withCell(heap, n, bound core.Atom) core.Atom {
	cell := r.make(cellTag, bound, r.child(heap, newestField))
	return r.Bind(r.Call(r.insert, r.child(heap, cellsField), n, cell))
}

// share adds a binding to the heap.
func (r *runtime) share(bound, heap core.Atom) (reference, extended core.Atom) {
	n := r.child(heap, nextField)
	return r.make(referenceTag, n), r.make(heapTag, r.successor(n), n, r.withCell(heap, n, bound))
}

// demandBody passes on the value of a cell. If there is none yet, it runs the cell against an update.
func (r *runtime) demandBody(a atoms) core.Expr {
	n, demander, meet, heap := a[0], a[1], a[2], a[3]
	bound, older := r.cell(heap, n)
	bound = r.force(bound)
	pass := func() core.Expr { return r.Call(meet, bound, demander, heap) }
	return r.firstOf(pass, alternative{bound, activeTag, func(closure atoms) core.Expr {
		newest := r.child(heap, newestField)
		bindings := r.suspend(func() core.Expr { return r.Call(r.bindings, heap, n, newest, core.Nil) })
		update := r.make(updateTag, r.make(spanTag, n, newest), bindings, demander)
		outer := r.Bind(r.withChild(heap, core.Int(newestField), older))
		return r.Call(closure[0], r.force(closure[1]), update, outer)
	}})
}

// bindingsBody puts the cells from the oldest to the nth in front of a list.
func (r *runtime) bindingsBody(a atoms) core.Expr {
	heap, oldest, n, newer := a[0], a[1], a[2], a[3]
	bound, older := r.cell(heap, n)
	list := r.make(bindingTag, r.make(referenceTag, n), bound, newer)
	return r.IfSame(n, oldest, returning(list), func() core.Expr { return r.Call(r.bindings, heap, oldest, older, list) })
}

// resumeBody gives an update its value. The first time, that goes into the cell that was demanded.
func (r *runtime) resumeBody(a atoms) core.Expr {
	update, value, meet, heap := a[0], a[1], a[2], a[3]
	again := func() core.Expr { return r.Call(r.resumeCopy, update, value, meet, heap) }
	return r.firstOf(again, alternative{r.child(update, 0), spanTag, func(span atoms) core.Expr {
		n, newest := span[0], span[1]
		bound, _ := r.cell(heap, n)
		return r.firstOf(again, alternative{r.force(bound), activeTag, func(atoms) core.Expr {
			joined := r.make(heapTag, r.child(heap, nextField), newest, r.withCell(heap, n, value))
			return r.Call(meet, value, r.child(update, 2), joined)
		}})
	}})
}

// resumeCopyBody binds the value and the rest of an update's bindings afresh.
func (r *runtime) resumeCopyBody(a atoms) core.Expr {
	update, value, meet, heap := a[0], a[1], a[2], a[3]
	bindings := r.force(r.child(update, 1))
	renaming := r.Bind(r.Call(r.renumber, bindings, r.child(heap, nextField), core.Nil))
	_, heap = r.share(value, heap)
	heap = r.Bind(r.Call(r.rebind, r.child(bindings, 2), renaming, heap))
	return r.Call(meet, value, r.renamed(renaming, r.child(update, 2)), heap)
}

// renumberBody adds new references for some bindings to a table, counting up from a number.
func (r *runtime) renumberBody(a atoms) core.Expr {
	bindings, next, renaming := a[0], a[1], a[2]
	return r.firstOf(returning(renaming), alternative{r.force(bindings), bindingTag, func(binding atoms) core.Expr {
		old := r.child(r.force(binding[0]), 0)
		extended := r.Bind(r.Call(r.insert, renaming, old, r.make(referenceTag, next)))
		return r.Call(r.renumber, binding[2], r.successor(next), extended)
	}})
}

// rebindBody shares a renamed copy of each binding.
func (r *runtime) rebindBody(a atoms) core.Expr {
	bindings, renaming, heap := a[0], a[1], a[2]
	return r.firstOf(returning(heap), alternative{r.force(bindings), bindingTag, func(binding atoms) core.Expr {
		_, extended := r.share(r.renamed(renaming, binding[1]), heap)
		return r.Call(r.rebind, binding[2], renaming, extended)
	}})
}

// renamed is lazy, so that only what is looked at gets copied.
func (r *runtime) renamed(renaming, object core.Atom) core.Atom {
	return r.suspend(func() core.Expr { return r.Call(r.rename, renaming, object) })
}

// renameBody replaces the references that a table has entries for.
func (r *runtime) renameBody(a atoms) core.Expr {
	renaming, object := a[0], r.force(a[1])
	inFields := func() core.Expr {
		return r.MapFields(object, func(field core.Atom) core.Expr { return core.Return(r.renamed(renaming, field)) })
	}
	reference := func(n atoms) core.Expr {
		found := r.Bind(r.Call(r.lookup, renaming, n[0]))
		return r.firstOf(returning(object), alternative{found, referenceTag, func(atoms) core.Expr { return core.Return(found) }})
	}
	// The cells in the heap are not renamed, so the copy of an update may not claim them.
	update := func(fields atoms) core.Expr {
		return core.Construct(updateTag, r.Site, core.None, r.renamed(renaming, fields[1]), r.renamed(renaming, fields[2]))
	}
	return r.firstOf(inFields, alternative{object, referenceTag, reference}, alternative{object, updateTag, update})
}
