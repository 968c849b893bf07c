// Package deep lets recursive passes follow machine-written terms to any depth.
// Go ends the whole process when one goroutine's stack overflows, so deep recursion moves on to a new goroutine.
package deep

import (
	"cmp"
	"math/rand/v2"
	"runtime"
)

// stride is how many levels share a goroutine. A level may use several frames of a few hundred bytes.
// In a browser those are frames on JavaScript's own stack, which is small.
var stride = cmp.Or(map[string]int{"wasm": 32}[runtime.GOARCH], 1024)

// firstMove is the depth of the first new goroutine. It is random, or a source could start one for each of a node's many children.
var firstMove = stride + rand.IntN(stride)

// Stack counts the levels of one recursion.
type Stack struct{ depth int }

// Depth returns the number of calls in progress.
func (s *Stack) Depth() int { return s.depth }

// Call returns f(argument), run on a fresh goroutine if this one is deep enough. A panic passes through.
func Call[A, R any](s *Stack, f func(A) R, argument A) R {
	s.depth++
	var result R
	if s.depth >= firstMove && (s.depth-firstMove)%stride == 0 {
		result = elsewhere(f, argument)
	} else {
		result = f(argument)
	}
	s.depth--
	return result
}

func elsewhere[A, R any](f func(A) R, argument A) (result R) {
	panicked := make(chan any)
	go func() {
		defer func() { panicked <- recover() }()
		result = f(argument)
	}()
	if reason := <-panicked; reason != nil {
		panic(reason)
	}
	return result
}
