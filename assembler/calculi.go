package assembler

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/source"
)

// compileCalculus compiles a .term file.
func compileCalculus(file *source.File, options Options) (*bytecode.Image, error) {
	term, err := calculi.Parse(file.Name, []byte(file.Text))
	if err != nil {
		return nil, err
	}
	program, err := term.Lower(options.Strategy, options.Unoptimized)
	if err != nil {
		return nil, err
	}
	return finish(file.Name, program, options)
}
