package calculus

import (
	"fmt"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

// The limits. Test with errors.Is.
var (
	// ErrLimit reports a term or a type that is too large.
	ErrLimit = kit.ErrLimit
	// ErrStepLimit reports a reduction or a trace that is too long.
	ErrStepLimit = kit.ErrStepLimit
)

type file source.File

// explain, when deferred, adds the file and the place in it to a fault that the toolkit found.
func (f *file) explain(err *error) {
	if f == nil {
		return
	}
	switch fault := (*err).(type) {
	case *kit.LimitError:
		*err = fmt.Errorf("%s: %w", f.Name, fault)
	case *kit.Error:
		if text := (*source.File)(f); fault.Offset >= 0 {
			*err = text.Errorf(text.PosAt(fault.Offset), "%s", fault.Message)
		} else {
			*err = &source.Error{File: f.Name, Message: fault.Message}
		}
	}
}
