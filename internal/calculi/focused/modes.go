package focused

import (
	"cmp"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
)

// evidence says which fragments of λκ some forms belong to, of those that belong to only one.
type evidence uint8

const (
	byName  evidence = 1 << iota // the image of λ̄ (Definition 3.1) has such forms, and that of λq has none
	byValue                      // the other way round (Definition 3.5); sums count here, since they are taken apart unforced
)

func (e evidence) mode() bytecode.Mode {
	switch e {
	case byName:
		return bytecode.TJAM
	case byValue:
		return bytecode.QJAM
	}
	return bytecode.PVAM
}

// A region is the body of the term, a function or a thunk, without the functions and thunks inside it.
type region struct {
	evidence
	outer    *region
	closures []*core.Closure
}

// inference gathers evidence as a term is compiled.
type inference struct {
	regions []*region // each before those inside it
	current *region
	whole   evidence
}

func (in *inference) enter() {
	in.current = &region{outer: in.current}
	in.regions = append(in.regions, in.current)
}

func (in *inference) leave() { in.current = in.current.outer }

func (in *inference) note(e evidence) {
	in.current.evidence |= e
	in.whole |= e
}

// include has a closure take the current region's mode.
func (in *inference) include(c *core.Closure) *core.Closure {
	in.current.closures = append(in.current.closures, c)
	return c
}

// infer gives each closure its mode, and returns that of the term's own block.
// A region that fits both fragments goes with the one around it, or else with the whole term.
func (in *inference) infer() bytecode.Mode {
	for _, r := range in.regions {
		switch {
		case r.evidence != 0:
		case r.outer != nil:
			r.evidence = r.outer.evidence
		default:
			r.evidence = cmp.Or(in.whole, byName)
		}
		for _, c := range r.closures {
			c.Mode = r.mode()
		}
	}
	return in.regions[0].mode()
}
