package lambda

import (
	"errors"

	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/source"
)

// The syntaxes.
const (
	Lam      = "lam"
	Textbook = "textbook"
	DeBruijn = "debruijn"
	Bits     = "blc"
	Packed   = "blc8"
)

// IsText reports whether a syntax has names and definitions.
func IsText(syntax string) bool { return syntax == Lam || syntax == Textbook || syntax == DeBruijn }

// IsSyntax reports whether [Load] takes a syntax.
func IsSyntax(syntax string) bool { return IsText(syntax) || syntax == Bits || syntax == Packed }

// Load reads a file's bytes in any syntax. The meter and the warnings may be nil.
func Load(name string, data []byte, options Options, meter *budget.Meter, warnings *[]*source.Error) (*Script, error) {
	if options.Syntax == Packed || options.Syntax == Bits && isPacked(name, data) {
		term, rest, err := parsePacked(name, data, meter)
		return &Script{Terms: []Term{term}, Unit: "bytes", Rest: rest}, err
	}
	file, err := source.Decode(name, data)
	if fault, ok := errors.AsType[*source.Error](err); ok && fault.Line > 0 {
		fault.Line += int(options.LinesBefore)
	}
	if err != nil {
		return nil, err
	}
	file.Meter, file.Warnings = meter, warnings
	if options.Syntax == Bits {
		term, rest, err := parseBits(file)
		return &Script{Terms: []Term{term}, Unit: "bits", Rest: rest}, err
	}
	return Read(file, options)
}
