package assembler

import (
	_ "github.com/fjam-vm/fjam/assembler/calculus" // sets terms.Lower
	"github.com/fjam-vm/fjam/assembler/internal/terms"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/source"
)

// compileCalculus compiles a .term file.
func compileCalculus(file *source.File, options Options) (*bytecode.Image, error) {
	program, err := terms.Lower(file, options.Strategy)
	if err != nil {
		return nil, err
	}
	return finish(file.Name, program, options)
}
