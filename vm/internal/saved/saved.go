// Package saved reads and writes the container of a saved run, as docs/saving.md describes it.
//
// A file has thousands of places at which it can be wrong, and nothing may be done with what was read there.
// So work on one stops by a panic, which Recover turns back into an error.
package saved

import (
	"crypto/sha256"
	"errors"
	"fmt"
)

const (
	magic   = "\x89FJR"
	version = 1
	// mostContents bounds what one part expands to, and mostStored its own size.
	mostContents = 256 << 10
	mostStored   = mostContents + 1<<10
)

// Hash identifies an image.
type Hash = [sha256.Size]byte

// ErrInvalid is wrapped by every error that rejects a file.
var ErrInvalid = errors.New("invalid saved run")

type stop struct{ error }

// Check stops the work if there is an error.
func Check(err error) {
	if err != nil {
		panic(stop{err})
	}
}

// Refuse stops the work because the file is not valid.
func Refuse(format string, arguments ...any) {
	Check(fmt.Errorf("%w: %s", ErrInvalid, fmt.Sprintf(format, arguments...)))
}

// Require refuses a file with the given fault unless a condition holds.
func Require(holds bool, fault string) {
	if !holds {
		Refuse("%s", fault)
	}
}

// Recover, when deferred, stores the error that stopped the work.
func Recover(err *error) {
	switch reason := recover().(type) {
	case nil:
	case stop:
		*err = reason.error
	default:
		panic(reason)
	}
}
