// Package lower holds what calculi share in compiling to core terms: scopes, inert free variables,
// and the main that prints what a term ends on.
package lower

import (
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/core"
)

// A Backend compiles a calculus, either by itself or by way of another.
type Backend struct {
	Calculus string
	// Via names a calculus to translate into and compile instead.
	Via string
	// Strategy gives blocks their mode, for a calculus that has no choice of strategy.
	Strategy string
	Compile  func(*Compiler, *kit.Term) core.Expr
}
