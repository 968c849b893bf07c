package primitive

import (
	"strconv"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Failure is an error that the guest sees as Error with this message.
type Failure string

func (f Failure) Error() string { return string(f) }

// ForceAdvice ends the message of a failure that a suspension caused.
const ForceAdvice = "; force it first"

// Mismatch is the failure for a settled value of the wrong kind. It names only the kind, which optimisation cannot change.
func (e *Env) Mismatch(before string, w word) error { return advised(before+e.Describe(w), w) }

// advised returns a failure that says what to do if any of the culprits is a suspension.
func advised(message string, culprits ...word) error {
	for _, w := range culprits {
		if w.IsSuspension() {
			return Failure(message + ForceAdvice)
		}
	}
	return Failure(message)
}

// Constructor returns the constructor that built a Data word.
func (e *Env) Constructor(w word) *bytecode.Constructor { return &e.Constructors[w.Constructor()] }

// Describe names the kind of a settled value, for messages.
func (e *Env) Describe(w word) string {
	switch {
	case w.IsInteger():
		return "an integer"
	case w.IsFunction():
		return "a function"
	case w.IsList():
		return "a list"
	case w.IsSuspension():
		return "a suspension"
	case w.Kind() == heap.Float:
		return "a float"
	case w.Kind() == heap.String:
		return "a string"
	case w.Kind() == heap.Record:
		return "a record"
	case w.Kind() != heap.Data:
		return "a free variable"
	}
	switch c := e.Constructor(w); {
	case c.Fields == 0:
		return c.Name
	case c.Name == "()":
		return "a tuple of " + strconv.Itoa(c.Fields)
	default:
		return "a value built by " + c.Name
	}
}
