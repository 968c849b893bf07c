package core

import "github.com/fjam-vm/fjam/internal/deep"

// Walk calls visit for the place of every expression in a block, parents first and in the order that they run.
// It looks inside an expression, as it was before the visit, only if visit returns true. Bound is the variable
// that a step gives the expression's result, or 0.
func Walk(block *Block, visit func(place *Expr, bound Var) bool) {
	w := walker{visit: visit}
	w.block(block)
}

type walker struct {
	visit func(*Expr, Var) bool
	stack deep.Stack
}

func (w *walker) block(b *Block) {
	w.steps(b.Steps)
	w.place(&b.Last, 0)
}

func (w *walker) steps(steps []Step) {
	for i := range steps {
		w.place(&steps[i].Value, steps[i].Var)
	}
}

func (w *walker) place(place *Expr, bound Var) {
	e := *place
	if _, isLeaf := e.(*Operation); w.visit(place, bound) && !isLeaf {
		deep.Method(&w.stack, (*walker).inside, w, e)
	}
}

func (w *walker) inside(e Expr) (_ struct{}) {
	switch e := e.(type) {
	case *Closure:
		w.block(e.Body)
	case *Rec:
		w.steps(e.Bindings)
	case *If:
		w.place(&e.Test, 0)
		w.block(e.Then)
		w.block(e.Else)
	case *Match:
		w.block(e.Then)
		w.block(e.Else)
	case *Join:
		w.block(e.Body)
		for _, label := range e.Labels {
			w.block(label.Body)
		}
	case *Nested:
		body := Expr(e.Body)
		w.place(&body, 0)
	case *Try:
		body := Expr(e.Body)
		w.place(&body, 0)
		w.block(e.Handler)
	}
	return
}

// Operands returns the atoms that an expression itself reads.
func Operands(e Expr) []Atom {
	switch e := e.(type) {
	case *Operation:
		return e.Args
	case *Jump:
		return e.Args
	case *Match:
		return []Atom{e.Subject}
	}
	return nil
}

// Globals returns the definitions that the exports can reach.
func (p *Program) Globals() []*Global {
	r := &reach{Program: p, seen: map[Atom]bool{}}
	w := walker{visit: r.visit}
	for _, export := range p.Exports {
		r.note(export.Global)
	}
	var globals []*Global
	for i := 0; i < len(r.found); i++ {
		switch a := r.found[i].(type) {
		case *Data:
			r.note(a.Fields...)
		case *Global:
			globals = append(globals, a)
			w.block(a.Value.Body)
		}
	}
	return globals
}

// reach collects the definitions, and the constants that may hold them.
type reach struct {
	*Program
	found []Atom
	seen  map[Atom]bool
}

func (r *reach) visit(place *Expr, _ Var) bool {
	r.note(Operands(*place)...)
	return true
}

func (r *reach) note(atoms ...Atom) {
	r.Meter.Spend(1 + len(atoms)/2)
	for _, a := range atoms {
		_, isGlobal := a.(*Global)
		if d, isData := a.(*Data); (isGlobal || isData && len(d.Fields) > 0) && !r.seen[a] {
			r.seen[a], r.found = true, append(r.found, a)
		}
	}
}

// Checkpoint returns a function that gives each definition back the closure that it has now.
func (p *Program) Checkpoint() (restore func()) {
	globals := p.Globals()
	saved := make([]*Closure, len(globals))
	for i, global := range globals {
		saved[i] = global.Value
	}
	return func() {
		for i, global := range globals {
			global.Value = saved[i]
		}
	}
}
