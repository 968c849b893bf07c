//go:build !linux || !amd64

package native

import (
	"errors"
)

// Supported says whether this system has a native tier. Testing it keeps the translator out of a binary that cannot use it.
const Supported = false

var errUnsupported = errors.New("it needs Linux on amd64")

// With no arena there is no code, so only newArena is ever called.
type arena struct {
	table []uint64
	base  uint64
}

func newArena(int, int) (*arena, error) { return nil, errUnsupported }

func (*arena) install(int, []byte) error { return errUnsupported }

func (*arena) free() {}

func enter(uintptr, *State) { panic(errUnsupported) }

// Address returns where a run of words starts.
func Address[T any]([]T) uint64 { panic(errUnsupported) }
