package core

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/slab"
)

// Builder collects the steps of the block that is being built.
type Builder struct {
	*Program
	steps []Step // of all the open blocks, innermost last

	// What one pass builds is dropped together, by the next.
	blocks     slab.Of[Block]
	Closures   slab.Of[Closure]
	Operations slab.Of[Operation]
	AtomLists  slab.Of[Atom]
	VarLists   slab.Of[Var]
	stepLists  slab.Of[Step]
}

// Operation is Do with a copy of the operands.
func (b *Builder) Operation(op bytecode.Op, site *Site, args ...Atom) *Operation {
	return b.Operations.New(Operation{Op: op, Args: b.AtomLists.Clone(args), Site: site})
}

// Add appends a step to the current block.
func (b *Builder) Add(steps ...Step) { b.steps = append(b.steps, steps...) }

// Bind runs e in the current block and returns an atom for its result.
func (b *Builder) Bind(e Expr) Atom {
	if a, ok := Returned(e); ok {
		return a
	}
	v := b.NewVar()
	b.Add(Step{v, e})
	return v
}

// Open starts an inner block.
func (b *Builder) Open() (start int) { return len(b.steps) }

// Close ends the block that Open started.
func (b *Builder) Close(start int, last Expr) *Block {
	b.Meter.Spend(budget.Expression / 2)
	block := b.blocks.New(Block{Steps: b.stepLists.Clone(b.steps[start:]), Last: last})
	b.steps = b.steps[:start]
	return block
}

// Block builds an inner block.
func (b *Builder) Block(build func() Expr) *Block {
	start := b.Open()
	return b.Close(start, build())
}

// Table keeps a T for each variable. Pointers into it stay valid.
type Table[T any] struct{ pages []*[pageSize]T }

const pageSize = 32

// At returns v's entry, which starts as the zero value.
func (t *Table[T]) At(v Var) *T {
	page := uint(v) / pageSize
	if page >= uint(len(t.pages)) || t.pages[page] == nil {
		t.addPage(page)
	}
	return &t.pages[page][uint(v)%pageSize]
}

func (t *Table[T]) addPage(page uint) {
	for page >= uint(len(t.pages)) {
		t.pages = slab.Push(t.pages, nil)
	}
	t.pages[page] = new([pageSize]T)
}

// Get returns v's entry without making room for it.
func (t *Table[T]) Get(v Var) (entry T) {
	if page := uint(v) / pageSize; page < uint(len(t.pages)) && t.pages[page] != nil {
		return t.pages[page][uint(v)%pageSize]
	}
	return entry
}
