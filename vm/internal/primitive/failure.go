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

// longestCulprit is how much of a value a message quotes.
const longestCulprit = 200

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
	case isRecord(w):
		return "a record"
	case w.Kind() == heap.Array:
		return "an array"
	case w.Kind() == heap.Opaque:
		return "an opaque value"
	case w.IsMutable() || w.Kind() == heap.Time:
		return "a " + e.kindName(w)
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

// kindName is what the guest's kind gives for a settled value.
func (e *Env) kindName(w word) string {
	switch {
	case w.IsInteger():
		return "integer"
	case w.IsFunction():
		return "function"
	case w.IsSuspension():
		return "suspension"
	case w.IsList():
		return "list"
	case w == heap.True || w == heap.False:
		return "boolean"
	case w.Kind() == heap.Data && e.Constructor(w).Name == "()":
		return "tuple"
	}
	return kindsByTag[w.Kind()]
}

var kindsByTag = [...]string{
	heap.Float: "float", heap.String: "string", heap.Record: "record", heap.Data: "data", heap.Stuck: "data",
	heap.Cell: "cell", heap.Array: "array", heap.Table: "table", heap.View: "record", heap.Opaque: "opaque", heap.Time: "time",
}
