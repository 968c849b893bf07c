package calculus

import (
	"fmt"

	"github.com/fjam-vm/fjam/assembler/calculus/internal/kit"
)

// ErrLimit matches the errors that report a term too large, or a reduction too long.
var ErrLimit = kit.ErrLimit

type file struct{ name, text string }

func decode(name string, data []byte) (*file, error) { return &file{name, string(data)}, nil }

// explain, when deferred, adds the place in the file to an error.
func (f *file) explain(err *error) {
	if f != nil && *err != nil {
		*err = fmt.Errorf("%s: %w", f.name, *err)
	}
}
