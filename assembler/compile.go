// Package assembler compiles fjam's input languages to images.
package assembler

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/assembler/internal/assembly"
	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/assembler/internal/translate"
	"github.com/fjam-vm/fjam/assembler/term"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/lambda"
	"github.com/fjam-vm/fjam/internal/source"
)

// Options adjusts a compilation. The zero value compiles a file as it asks to be compiled, with no imports.
type Options struct {
	// Strategy is "cbpv", "value", "name" or "need". It replaces the main file's own.
	Strategy string
	// Syntax is "fj", "lam", "blc", "blc8", "fjasm" or "term". By default the name's extension tells, or else it is "fj".
	Syntax string
	// IO is "bits" or "bytes", for a λ-term to be run on its input, or "none" for one to be normalised.
	// By default .blc takes bits, .blc8 bytes and .lam none.
	IO string
	// Expression lets .fj source be a bare expression, which becomes main.
	Expression bool
	// Unoptimized turns the optimiser off.
	Unoptimized bool
	// Imports holds the files that import can read, under paths relative to the name being compiled.
	Imports fs.FS
	// Budget bounds the work of compiling, in units that are the same on every machine; see docs/compiling.md.
	// Optimisation that would pass it is skipped, and other work is refused. 0 gives one in proportion to the source.
	Budget int64
	// Warnings, if it is not nil, is set to a list of what is legal in the source but surely a slip.
	Warnings *[]*Error
	// Names keeps what the source calls each value in Image.Variables, for traces. A .term file always does.
	Names bool

	meter *budget.Meter // of the compilation in progress
}

// Error is a fault in a source file. Its text gives the place, the message, and the line with a caret.
type Error = source.Error

// MaxSourceBytes is the size of the largest source file.
const MaxSourceBytes = source.MaxBytes

var syntaxes = []string{"fj", "lam", "blc", "blc8", "fjasm", "term"}

// SyntaxOf returns the syntax that Compile assumes for a file's name.
func SyntaxOf(name string) string {
	if extension := strings.ToLower(strings.TrimPrefix(path.Ext(name), ".")); slices.Contains(syntaxes, extension) {
		return extension
	}
	return "fj"
}

func oneOf(what, value string, choices ...string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	last := len(choices) - 1
	return fmt.Errorf("the %s must be %s or %s, not %q%s", what, strings.Join(choices[:last], ", "), choices[last],
		value, source.Suggest(value, slices.Values(choices)))
}

func (o Options) check() error {
	if o.Budget < 0 {
		return fmt.Errorf("the budget must not be negative, but is %d", o.Budget)
	}
	return cmp.Or(oneOf("strategy", o.Strategy, core.StrategyNames...), oneOf("syntax", o.Syntax, syntaxes...),
		oneOf("kind of input and output", o.IO, "bits", "bytes", "none"))
}

func (o Options) translation() translate.Options {
	return translate.Options{Strategy: core.StrategyNamed(o.Strategy), Imports: o.Imports, Optimize: !o.Unoptimized, Names: o.Names, Meter: o.meter}
}

// Compile turns source, assembly text or an encoded image into an image.
// Name is the file's slash-separated path, for messages and for imports.
// A λ-term becomes main if it has input and output, and else the export bytecode.TermExport.
func Compile(name string, src []byte, options Options) (*bytecode.Image, error) {
	return CompileContext(context.Background(), name, src, options)
}

// CompileContext is Compile, but returns an error that wraps ctx.Err() as soon as ctx is done.
// The work stops shortly afterwards, and until then may still read options.Imports.
func CompileContext(ctx context.Context, name string, src []byte, options Options) (*bytecode.Image, error) {
	compile := func() (*bytecode.Image, error) {
		return metered(ctx, name, len(src), options, func(options Options) (*bytecode.Image, error) {
			return compileSource(name, src, options)
		})
	}
	if ctx.Done() == nil {
		return compile()
	}
	// The caller may reuse both of these while the work is stopping.
	src = bytes.Clone(src)
	wanted := options.Warnings
	if wanted != nil {
		*wanted, options.Warnings = nil, new([]*Error)
	}
	image, err := untilDone(ctx, name, compile)
	if wanted != nil && ctx.Err() == nil {
		*wanted = *options.Warnings
	}
	return image, err
}

// decode reads text, whose parsing is charged to the compilation.
func (o Options) decode(name string, src []byte) (*source.File, error) {
	file, err := source.Decode(name, src)
	if err == nil {
		file.Meter, file.Warnings = o.meter, o.Warnings
	}
	return file, err
}

func compileSource(name string, src []byte, options Options) (*bytecode.Image, error) {
	options.meter.Spend(len(src))
	if bytes.HasPrefix(src, []byte(bytecode.Magic)) || strings.EqualFold(path.Ext(name), ".fjb") {
		return decodeImage(name, src, options)
	}
	options.Syntax = cmp.Or(options.Syntax, SyntaxOf(name))
	if options.Syntax == "blc8" {
		parsed, rest, err := lambda.ParsePacked(name, src, options.meter)
		if err != nil {
			return nil, err
		}
		return compileLambda(name, parsed, cmp.Or(options.IO, "bytes"), rest, options)
	}
	file, err := options.decode(name, src)
	if err != nil {
		return nil, err
	}
	switch options.Syntax {
	case "blc":
		parsed, rest, err := lambda.ParseBits(file)
		if err != nil {
			return nil, err
		}
		return compileLambda(name, parsed, cmp.Or(options.IO, "bits"), rest, options)
	case "lam":
		unit := cmp.Or(options.IO, "none")
		parsed, err := lambda.Parse(file, unit != "none")
		if err != nil {
			return nil, err
		}
		return compileLambda(name, parsed, unit, nil, options)
	}
	if cmp.Or(options.IO, "none") != "none" {
		return nil, &Error{File: name, Message: "only a λ-term can be run on bits or bytes"}
	}
	switch options.Syntax {
	case "term":
		return compileCalculus(file, options)
	case "fjasm":
		if options.Strategy != "" {
			return nil, &Error{File: name, Message: fixedStrategy}
		}
		return assembly.Parse(file)
	}
	return compileProgram(file, options)
}

const fixedStrategy = "this is compiled code, whose strategy, input and output were settled when it was built"

func decodeImage(name string, data []byte, options Options) (*bytecode.Image, error) {
	if options.Strategy != "" || cmp.Or(options.IO, "none") != "none" {
		return nil, &Error{File: name, Message: fixedStrategy}
	}
	image, err := bytecode.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return image, nil
}

// CompileLines compiles each line of .lam source that holds a term, to be normalised. The lines share one budget.
func CompileLines(name string, src []byte, options Options) ([]*bytecode.Image, error) {
	return metered(context.Background(), name, len(src), options, func(options Options) ([]*bytecode.Image, error) {
		return compileLines(name, src, options)
	})
}

func compileLines(name string, src []byte, options Options) ([]*bytecode.Image, error) {
	file, err := options.decode(name, src)
	if err != nil {
		return nil, err
	}
	terms, err := lambda.ParseLines(file)
	images := make([]*bytecode.Image, len(terms))
	for i := 0; err == nil && i < len(terms); i++ {
		images[i], err = compileLambda(name, terms[i], "none", nil, options)
	}
	if err != nil {
		return nil, err
	}
	return images, nil
}

func compileProgram(file *source.File, options Options) (*bytecode.Image, error) {
	parse := syntax.Parse
	if options.Expression {
		parse = syntax.ParseExpression
	}
	tree, err := parse(file)
	if err != nil {
		return nil, err
	}
	return compileTree(tree, options)
}

func compileTree(tree *syntax.File, options Options) (*bytecode.Image, error) {
	program, err := translate.File(tree, options.translation())
	if err != nil {
		return nil, err
	}
	return finish(tree.Name, program, options)
}

func compileLambda(name string, parsed lambda.Term, unit string, prefix []byte, options Options) (*bytecode.Image, error) {
	var streams *translate.Streams
	if unit != "none" {
		streams = &translate.Streams{Unit: unit, Prefix: prefix}
	}
	program, err := translate.Lambda(name, parsed, streams, options.translation())
	if err != nil {
		return nil, err
	}
	options.Unoptimized = options.Unoptimized || program.Size() > largestOptimizedTerm
	return finish(name, program, options)
}

// largestOptimizedTerm is in variables. A λ-term past it is data more than code, and optimising it would cost more than it saves.
const largestOptimizedTerm = 100_000

// CompileTerm compiles a core term as main. It runs by push-value unless the options give another strategy.
func CompileTerm(name string, t term.Term, options Options) (*bytecode.Image, error) {
	return metered(context.Background(), name, syntax.SourceBytes(t), options, func(options Options) (*bytecode.Image, error) {
		tree, err := syntax.BuiltFile(name, t)
		if err != nil {
			return nil, err
		}
		return compileTree(tree, options)
	})
}

// Lines splits source into the lines that positions count, whatever its encoding. It returns nil if that is not text.
func Lines(src []byte) []string {
	file, err := source.Decode("", src)
	if err != nil {
		return nil
	}
	return strings.Split(file.Text, "\n")
}
