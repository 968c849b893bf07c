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
	var globals []*Global
	var todo []Atom
	seen := map[Atom]bool{}
	note := func(atoms ...Atom) {
		p.Meter.Spend(1 + len(atoms)/2)
		for _, a := range atoms {
			switch a.(type) {
			case *Global, *Data:
				if !seen[a] {
					seen[a], todo = true, append(todo, a)
				}
			}
		}
	}
	for _, export := range p.Exports {
		note(export.Global)
	}
	for i := 0; i < len(todo); i++ {
		switch a := todo[i].(type) {
		case *Data:
			note(a.Fields...)
		case *Global:
			globals = append(globals, a)
			Walk(a.Value.Body, func(place *Expr, _ Var) bool {
				note(Operands(*place)...)
				return true
			})
		}
	}
	return globals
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
