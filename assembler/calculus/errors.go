package calculus

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// The limits. Test with errors.Is.
var (
	// ErrLimit reports a term or a type that is too large.
	ErrLimit = kit.ErrLimit
	// ErrStepLimit reports a reduction or a trace that is too long.
	ErrStepLimit = kit.ErrStepLimit
)
