package assembler

import (
	"github.com/fjam-vm/fjam/assembler/internal/source"
	"github.com/fjam-vm/fjam/bytecode"
)

// compileCalculus compiles a .term file.
func compileCalculus(file *source.File, _ Options) (*bytecode.Image, error) {
	return nil, &Error{File: file.Name, Message: "no calculus is built in"}
}
