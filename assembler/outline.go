package assembler

import (
	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/assembler/internal/translate"
	"github.com/fjam-vm/fjam/internal/outline"
	"github.com/fjam-vm/fjam/internal/source"
)

// Outline finds where the expressions of .fj source lie. With nil source, it takes the part of the prelude that
// positions know by that name. It serves package bench, and its result is no part of the stable API.
func Outline(name string, src []byte, options Options) (*outline.File, error) {
	if src == nil {
		src = translate.LibraryText(name)
	}
	file, err := source.Decode(name, src)
	if err != nil {
		return nil, err
	}
	parse := syntax.Parse
	if options.Expression {
		parse = syntax.ParseExpression
	}
	tree, err := parse(file)
	if err != nil {
		return nil, err
	}
	return syntax.Outline(tree), nil
}
