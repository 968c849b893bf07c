package assembler

import (
	"context"
	"maps"
	"slices"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/assembler/internal/translate"
	"github.com/fjam-vm/fjam/bytecode"
)

// Scope is what a rule can mention without declaring it: the fields of its Data, and the host's Functions.
type Scope = translate.Scope

// Shape is what is known of a rule's data: its Fields, or as a list its Items. Nil allows any field.
type Shape = translate.Shape

// CompileRule compiles an expression whose free names are the fields of some data, as a main that takes the data.
// It also returns the fields that the rule mentions, sorted. The package vm/rule is the usual way to call it.
func CompileRule(ctx context.Context, name string, src []byte, scope Scope, options Options) (image *bytecode.Image, fields []string, err error) {
	rule := &translate.Rule{Scope: scope}
	image, err = metered(ctx, name, len(src), options, func(options Options) (*bytecode.Image, error) {
		options.meter.Spend(len(src))
		file, err := options.decode(name, src)
		if err != nil {
			return nil, err
		}
		tree, err := syntax.ParseExpression(file)
		if err == nil {
			err = rule.Adopt(tree)
		}
		if err != nil {
			return nil, err
		}
		options.rule = rule
		return compileTree(tree, options)
	})
	if err != nil {
		return nil, nil, err
	}
	return image, slices.Sorted(maps.Keys(rule.Read)), nil
}
