package lambda

import "github.com/fjam-vm/fjam/internal/slab"

// An arena makes the nodes of one term, and numbers its variables.
type arena struct {
	applications slab.Of[Application]
	lambdas      slab.Of[Lambda]
	variables    slab.Of[Variable]
	numbered     int32
}

func (a *arena) newVariable(name string) *Variable {
	a.numbered++
	return a.variables.New(Variable{Name: name, Index: a.numbered - 1})
}
