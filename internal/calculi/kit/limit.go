package kit

import (
	"errors"
	"fmt"
)

// Limits keep every recursion over a term within Go's stack, and every term within memory.
const (
	MaxDepth = 20_000
	MaxSize  = 500_000 // forms and names, counted as if nothing were shared

	maxTokens     = 3 * MaxSize
	maxProofSize  = 20 * MaxSize
	maxTypingWork = 100_000_000
)

// A LimitError reports input that is too large, as opposed to wrong.
type LimitError struct{ Message string }

func (e *LimitError) Error() string { return e.Message }
func (e *LimitError) Unwrap() error { return ErrLimit }

// ErrLimit matches every *LimitError.
var ErrLimit = errors.New("limit exceeded")

// ErrStepLimit reports a reduction that is too long.
var ErrStepLimit = errors.New("step limit reached")

// An Error is a fault in a term, at a byte offset in its source or else at -1.
type Error struct {
	Offset  int
	Message string
}

func (e *Error) Error() string { return e.Message }

// ErrorAt reports a fault at t.
func ErrorAt(t *Term, message string) *Error {
	return &Error{Offset: t.position - 1, Message: message}
}

func exceed(format string, limit int) {
	panic(&LimitError{fmt.Sprintf(format, limit)})
}

// Recover, when deferred, stores a panic with a *LimitError or an *Error in err. Terms are built
// everywhere, and an error result at each of those places would bury the rules.
func Recover(err *error) {
	switch failure := recover().(type) {
	case nil:
	case *LimitError:
		*err = failure
	case *Error:
		*err = failure
	default:
		panic(failure)
	}
}
