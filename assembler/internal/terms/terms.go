// Package terms lets the assembler compile .term files without package calculus exporting core terms.
package terms

import (
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

// Lower reads a .term file into core terms. Package calculus sets it.
var Lower func(file *source.File, strategy string) (*core.Program, error)
