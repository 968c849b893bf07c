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
	// Data that is being printed, the field that it waits for, and the frame outside.
	printingTag = core.Constructor{Name: "(printing)", Fields: 3}
)

// A runtime is the functions that carry out Figure 11 for compiled code.
type runtime struct {
	*lower.Compiler
	meet, meetFlipped                  *core.Global
	demand, resume, resumeCopy         *core.Global
	bindings, renumber, rebind, rename *core.Global
	lookup, insert                     *core.Global
	observer, observeFrom, deliver     *core.Global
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
		{&r.demand, 4, r.demandBody}, {&r.resume, 4, r.resumeBody}, {&r.resumeCopy, 4, r.resumeCopyBody},
		{&r.bindings, 4, r.bindingsBody}, {&r.renumber, 3, r.renumberBody}, {&r.rebind, 3, r.rebindBody}, {&r.rename, 2, r.renameBody},
		{&r.lookup, 2, r.lookupBody}, {&r.insert, 3, r.insertBody},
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

func (r *runtime) make(tag core.Constructor, fields ...core.Atom) core.Atom {
	return r.Bind(core.Construct(tag, r.Site, fields...))
}

func (r *runtime) force(a core.Atom) core.Atom { return r.Bind(core.Do(bytecode.Force, r.Site, a)) }

func (r *runtime) suspend(body func() core.Expr) core.Atom {
	return r.Bind(r.Closure(core.Shared, nil, body))
}

func (r *runtime) child(a core.Atom, i core.Int) core.Atom { return r.childAt(a, i) }

func (r *runtime) childAt(a, i core.Atom) core.Atom {
	return r.Bind(core.Primitive(bytecode.Child, r.Site, a, i))
}

func (r *runtime) withChild(a, i, child core.Atom) core.Expr {
	return core.Primitive(bytecode.WithChild, r.Site, a, i, child)
}

func (r *runtime) successor(n core.Atom) core.Atom {
	return r.Bind(core.Do(bytecode.Add, r.Site, n, core.Int(1)))
}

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

// meetBody runs ⟨v ‖ e⟩. Checking disciplines has ruled out the pairs that would make the order matter.
func (r *runtime) meetBody(a atoms) core.Expr {
	v, e, heap := r.force(a[0]), r.force(a[1]), a[2]
	enter := func(other core.Atom) func(atoms) core.Expr {
		return func(closure atoms) core.Expr { return r.Call(closure[0], r.force(closure[1]), other, heap) }
	}
	demand := func(demander core.Atom, meet *core.Global) func(atoms) core.Expr {
		return func(n atoms) core.Expr { return r.Call(r.demand, n[0], demander, meet, heap) }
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
		return r.Call(r.meet, r.childAt(data, i), r.make(matchTag, r.observer, r.make(printingTag, data, i, frame)), heap)
	})
}

func (r *runtime) deliverBody(a atoms) core.Expr {
	return r.firstOf(returning(a[1]), alternative{r.force(a[0]), printingTag, func(frame atoms) core.Expr {
		i := r.force(frame[1])
		data := r.Bind(r.withChild(r.force(frame[0]), i, a[1]))
		return r.Call(r.observeFrom, data, r.successor(i), frame[2], a[2])
	}})
}
