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
var stride = cmp.Or(map[string]int{"wasm": 32}[runtime.GOARCH], 256)

// firstMove is the depth of the first new goroutine. It is random, or a source could start one for each of a node's many children.
var firstMove = stride + rand.IntN(stride)

// Stack counts the levels of one recursion.
type Stack struct{ depth int }

// Depth returns the number of calls in progress.
func (s *Stack) Depth() int { return s.depth }

// descend counts a level, and reports whether it needs a fresh goroutine.
func (s *Stack) descend() bool {
	s.depth++
	return s.depth >= firstMove && (s.depth-firstMove)%stride == 0
}

// Call returns f(argument), run on a fresh goroutine if this one is deep enough. A panic passes through.
func Call[A, R any](s *Stack, f func(A) R, argument A) (result R) {
	if s.descend() {
		result = elsewhere(func() R { return f(argument) })
	} else {
		result = f(argument)
	}
	s.depth--
	return result
}

// Method is Call for a method expression, which unlike a method value is not allocated at each call.
func Method[T, A, R any](s *Stack, f func(T, A) R, receiver T, argument A) (result R) {
	if s.descend() {
		result = elsewhere(func() R { return f(receiver, argument) })
	} else {
		result = f(receiver, argument)
	}
	s.depth--
	return result
}

func elsewhere[R any](f func() R) (result R) {
	panicked := make(chan any)
	go func() {
		defer func() { panicked <- recover() }()
		if runtime.GOARCH != "wasm" {
			growStack(-1)
		}
		result = f()
	}()
	if reason := <-panicked; reason != nil {
		panic(reason)
	}
	return result
}

// growStack has a large frame that a negative index leaves untouched. Growing a full stack means adjusting every frame.
//
//go:noinline
func growStack(index int) byte {
	if index < 0 {
		return 0
	}
	var room [120 << 10]byte
	room[index] = 1
	return room[index/2]
}
