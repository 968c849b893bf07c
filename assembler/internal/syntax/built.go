package syntax

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/source"
)

// Built is an expression that a host made rather than wrote. Nothing changes one, so they can share parts.
type Built struct {
	expr Expr
	size int // with shared parts counted each time, up to just past the limit
	err  error
}

// maxBuilt is the most nodes in a built expression.
const maxBuilt = 4_000_000

// Build makes an expression from those of its parts.
func Build(make func(parts []Expr) (Expr, error), parts ...Built) Built {
	built, exprs := Built{size: 1}, []Expr(nil)
	for _, part := range parts {
		if part.expr == nil {
			return Built{err: cmp.Or(part.err, errMissing)}
		}
		exprs, built.size = append(exprs, part.expr), min(built.size+part.size, maxBuilt+1)
	}
	if built.expr, built.err = make(exprs); built.err != nil {
		built.expr = nil
	}
	return built
}

// WithNames counts the n variables that an expression binds towards its size.
func WithNames(n int, b Built) Built {
	b.size = min(b.size+n, maxBuilt+1)
	return b
}

// SourceBytes returns about how long the expression would be as text.
func SourceBytes(b Built) int { return 4 * b.size }

var errMissing = errors.New("a part of the term is the zero Term")

// BuiltFile returns a file whose main is the expression.
func BuiltFile(name string, b Built) (*File, error) {
	if b.expr == nil {
		return nil, &source.Error{File: name, Message: cmp.Or(b.err, errMissing).Error()}
	}
	if b.size > maxBuilt {
		return nil, &source.Error{File: name, Message: fmt.Sprintf("the term has more than the limit of %d nodes", maxBuilt)}
	}
	return &File{File: &source.File{Name: name}, Definitions: []Binding{{Name{Text: "main"}, b.expr}}, MayRerun: true, Built: true}, nil
}

// OperatorNamed returns the Op of an Operator with the given symbol, or 0.
func OperatorNamed(symbol string) bytecode.Op { return operators[symbol].op }
