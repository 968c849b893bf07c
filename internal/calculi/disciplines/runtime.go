package disciplines

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/core"
)

// What compiled code with control is made of, besides messages. Renaming is lazy, so any of these
// may be inside a suspension.
var (
	// Code and its environment. An active closure takes whatever it meets, and a match takes a message.
	activeTag = core.Constructor{Name: "(active)", Fields: 2}
	matchTag  = core.Constructor{Name: "(match)", Fields: 2}
	hiddenTag = core.Constructor{Name: "(hidden)", Fields: 1}
	// The number of a shared binding.
	referenceTag = core.Constructor{Name: "(reference)", Fields: 1}
	// A reference, what it is bound to, and the next cell. That is active until the binding has a value.
	cellTag = core.Constructor{Name: "(cell)", Fields: 3}
	// The paper's μ̃x.H[⟨x ‖ E⟩] and its dual: a ticket, the cells of x and H from oldest to newest, and E.
	updateTag = core.Constructor{Name: "(update)", Fields: 3}
	// The next unused number, the cells from newest to oldest, and the tickets of updates not yet resumed.
	heapTag = core.Constructor{Name: "(heap)", Fields: 3}
	// Data that is being printed, the field that it waits for, and the frame outside.
	printingTag = core.Constructor{Name: "(printing)", Fields: 3}
)

// A runtime is the functions that carry out Figure 11 for compiled code.
type runtime struct {
	*lower.Compiler
	meet, meetFlipped, demand, resume, restore *core.Global
	without, rename, position                  *core.Global
	observer, observeFrom, deliver             *core.Global
}

type atoms = []core.Atom

func newRuntime(c *lower.Compiler) *runtime {
	r := &runtime{Compiler: c}
	functions := []struct {
		global **core.Global
		arity  int
		body   func(atoms) core.Expr
	}{
		{&r.meet, 3, r.meetBody},
		{&r.meetFlipped, 3, func(a atoms) core.Expr { return r.Call(r.meet, a[1], a[0], a[2]) }},
		{&r.demand, 6, r.demandBody}, {&r.resume, 4, r.resumeBody}, {&r.restore, 2, r.restoreBody},
		{&r.without, 2, r.withoutBody}, {&r.rename, 3, r.renameBody}, {&r.position, 3, r.positionBody},
		{&r.observer, 3, r.observerBody}, {&r.observeFrom, 4, r.observeFromBody}, {&r.deliver, 3, r.deliverBody},
	}
	for _, f := range functions {
		*f.global = &core.Global{}
	}
	for _, f := range functions {
		r.Define(*f.global, f.arity, f.body)
	}
	return r
}

func emptyHeap() core.Atom {
	return &core.Data{Constructor: heapTag, Fields: atoms{core.Int(0), core.Nil, core.Nil}}
}

func (r *runtime) make(tag core.Constructor, fields ...core.Atom) core.Atom {
	return r.Bind(core.Construct(tag, r.Site, fields...))
}

func (r *runtime) force(a core.Atom) core.Atom { return r.Bind(core.Do(bytecode.Force, r.Site, a)) }

func (r *runtime) child(a core.Atom, i core.Int) core.Atom {
	return r.Bind(core.Primitive(bytecode.Child, r.Site, a, i))
}

func (r *runtime) successor(n core.Atom) core.Atom {
	return r.Bind(core.Do(bytecode.Add, r.Site, n, core.Int(1)))
}

func (r *runtime) number(reference core.Atom) core.Atom { return r.child(r.force(reference), 0) }

// An alternative applies if its subject has its tag.
type alternative struct {
	subject core.Atom
	tag     core.Constructor
	then    func(fields atoms) core.Expr
}

func (r *runtime) firstOf(otherwise func() core.Expr, alternatives ...alternative) core.Expr {
	if len(alternatives) == 0 {
		return otherwise()
	}
	a := alternatives[0]
	return r.Case(a.subject, a.tag, func(fields []core.Var) core.Expr { return a.then(core.Atoms(fields)) },
		func() core.Expr { return r.firstOf(otherwise, alternatives[1:]...) })
}

func returning(a core.Atom) func() core.Expr { return func() core.Expr { return core.Return(a) } }

// share adds a binding to the heap.
func (r *runtime) share(active, heap core.Atom, rest func(reference, heap core.Atom) core.Expr) core.Expr {
	next := r.child(heap, 0)
	reference := r.make(referenceTag, next)
	return rest(reference, r.make(heapTag, r.successor(next), r.make(cellTag, reference, active, r.child(heap, 1)), r.child(heap, 2)))
}

// meetBody runs ⟨v ‖ e⟩. Checking disciplines has ruled out the pairs that would make the order matter.
func (r *runtime) meetBody(a atoms) core.Expr {
	v, e, heap := r.force(a[0]), r.force(a[1]), a[2]
	enter := func(other core.Atom) func(atoms) core.Expr {
		return func(closure atoms) core.Expr { return r.Call(closure[0], r.force(closure[1]), other, heap) }
	}
	demand := func(demander core.Atom, meet *core.Global) func(atoms) core.Expr {
		return func(n atoms) core.Expr {
			return r.Call(r.demand, n[0], r.child(heap, 1), core.Nil, demander, meet, heap)
		}
	}
	return r.firstOf(func() core.Expr { return r.Mismatch(v) },
		alternative{v, activeTag, enter(e)},
		alternative{e, activeTag, enter(v)},
		alternative{v, referenceTag, demand(e, r.meet)},
		alternative{e, referenceTag, demand(v, r.meetFlipped)},
		alternative{e, updateTag, func(atoms) core.Expr { return r.Call(r.resume, e, v, r.meet, heap) }},
		alternative{v, updateTag, func(atoms) core.Expr { return r.Call(r.resume, v, e, r.meetFlipped, heap) }},
		alternative{e, matchTag, enter(v)},
		alternative{v, matchTag, enter(e)})
}

// demandBody finds a binding. If it has no value yet, it and all newer ones move from the heap into an update.
func (r *runtime) demandBody(a atoms) core.Expr {
	n, cells, newer, demander, meet, heap := a[0], a[1], a[2], a[3], a[4], a[5]
	reference, older := r.child(cells, 0), r.child(cells, 2)
	return r.IfSame(n, r.number(reference), func() core.Expr {
		bound := r.force(r.child(cells, 1))
		return r.firstOf(func() core.Expr { return r.Call(meet, bound, demander, heap) }, alternative{bound, activeTag, func(closure atoms) core.Expr {
			ticket := r.child(heap, 0)
			update := r.make(updateTag, ticket, r.make(cellTag, reference, core.Nil, newer), demander)
			return r.Call(closure[0], r.force(closure[1]), update, r.make(heapTag, r.successor(ticket), older, r.make(core.Cons, ticket, r.child(heap, 2))))
		}})
	}, func() core.Expr {
		return r.Call(r.demand, n, older, r.make(cellTag, reference, r.child(cells, 1), newer), demander, meet, heap)
	})
}

// resumeBody gives an update its value. Every time but the first, its bindings are copies with new numbers.
func (r *runtime) resumeBody(a atoms) core.Expr {
	update, value, meet, heap := a[0], a[1], a[2], a[3]
	next, tickets := r.child(heap, 0), r.child(heap, 2)
	proceed := func(update, next, tickets core.Atom) core.Expr {
		cells := r.Bind(core.Primitive(bytecode.WithChild, r.Site, r.force(r.child(update, 1)), core.Int(1), value))
		restored := r.Bind(r.Call(r.restore, cells, r.child(heap, 1)))
		return r.Call(meet, value, r.child(update, 2), r.make(heapTag, next, restored, tickets))
	}
	remaining := r.Bind(r.Call(r.without, r.force(r.child(update, 0)), tickets))
	return r.firstOf(func() core.Expr {
		cells := r.child(update, 1)
		afterAll := r.Bind(r.Call(r.position, core.Int(-1), cells, next))
		return proceed(r.Bind(r.Call(r.rename, cells, next, update)), r.child(afterAll, 0), tickets)
	}, alternative{remaining, core.Some, func(rest atoms) core.Expr { return proceed(update, next, rest[0]) }})
}

// restoreBody puts the cells of an update back on those of the heap.
func (r *runtime) restoreBody(a atoms) core.Expr {
	return r.firstOf(returning(a[1]), alternative{r.force(a[0]), cellTag, func(cell atoms) core.Expr {
		return r.Call(r.restore, cell[2], r.make(cellTag, cell[0], cell[1], a[1]))
	}})
}

// withoutBody gives Some list that lacks a ticket, or None if it was not there.
func (r *runtime) withoutBody(a atoms) core.Expr {
	return r.firstOf(returning(core.None), alternative{a[1], core.Cons, func(list atoms) core.Expr {
		return r.IfSame(a[0], list[0], func() core.Expr { return core.Construct(core.Some, r.Site, list[1]) }, func() core.Expr {
			return r.firstOf(returning(core.None), alternative{r.Bind(r.Call(r.without, a[0], list[1])), core.Some, func(rest atoms) core.Expr {
				return core.Construct(core.Some, r.Site, r.make(core.Cons, list[0], rest[0]))
			}})
		})
	}})
}

// positionBody counts cells from a base. It gives a reference to the count at the cell of a number,
// or else Some count after the last.
func (r *runtime) positionBody(a atoms) core.Expr {
	n, count := a[0], a[2]
	return r.firstOf(func() core.Expr { return core.Construct(core.Some, r.Site, count) }, alternative{r.force(a[1]), cellTag, func(cell atoms) core.Expr {
		return r.IfSame(n, r.number(cell[0]),
			func() core.Expr { return core.Construct(referenceTag, r.Site, count) },
			func() core.Expr { return r.Call(r.position, n, cell[2], r.successor(count)) })
	}})
}

// renameBody renumbers the references to some cells from a base. It copies only what is looked at.
func (r *runtime) renameBody(a atoms) core.Expr {
	cells, base, object := a[0], a[1], r.force(a[2])
	return r.firstOf(func() core.Expr {
		return r.MapFields(object, func(field core.Atom) core.Expr {
			return r.Closure(core.Shared, nil, func() core.Expr { return r.Call(r.rename, cells, base, field) })
		})
	}, alternative{object, referenceTag, func(n atoms) core.Expr {
		found := r.Bind(r.Call(r.position, n[0], cells, base))
		return r.firstOf(returning(found), alternative{found, core.Some, func(atoms) core.Expr { return core.Return(object) }})
	}})
}

// observerBody is the code of a free co-variable, and of each field that printing its value waits for.
func (r *runtime) observerBody(a atoms) core.Expr {
	frame, value, heap := a[0], a[1], a[2]
	opaque := func(atoms) core.Expr { return r.Call(r.deliver, frame, r.observer, heap) }
	return r.firstOf(func() core.Expr { return r.Call(r.observeFrom, value, core.Int(0), frame, heap) },
		alternative{value, matchTag, opaque},
		alternative{value, hiddenTag, opaque},
		alternative{value, lower.Inert, func(atoms) core.Expr { return r.Call(r.deliver, frame, value, heap) }})
}

func (r *runtime) observeFromBody(a atoms) core.Expr {
	data, i, frame, heap := a[0], a[1], a[2], a[3]
	return r.IfSame(i, r.Bind(core.Primitive(bytecode.Width, r.Site, data)), func() core.Expr { return r.Call(r.deliver, frame, data, heap) }, func() core.Expr {
		field := r.Bind(core.Primitive(bytecode.Child, r.Site, data, i))
		return r.Call(r.meet, field, r.make(matchTag, r.observer, r.make(printingTag, data, i, frame)), heap)
	})
}

func (r *runtime) deliverBody(a atoms) core.Expr {
	return r.firstOf(returning(a[1]), alternative{r.force(a[0]), printingTag, func(frame atoms) core.Expr {
		i := r.force(frame[1])
		data := r.Bind(core.Primitive(bytecode.WithChild, r.Site, r.force(frame[0]), i, a[1]))
		return r.Call(r.observeFrom, data, r.successor(i), frame[2], a[2])
	}})
}
