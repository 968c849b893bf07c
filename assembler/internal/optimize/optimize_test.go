package optimize_test

import (
	"testing"

	"github.com/fjam-vm/fjam/assembler/internal/optimize"
	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/assembler/internal/translate"
	"github.com/fjam-vm/fjam/internal/source"
	"github.com/fjam-vm/fjam/internal/testkit/passes"
)

// Each golden file is named after the file whose rewrites it shows.
func TestRewrites(t *testing.T) {
	passes.Golden(t, "testdata/*.golden", func(t *testing.T, text string) string {
		tree, err := syntax.Parse(&source.File{Name: "t.fj", Text: text})
		if err != nil {
			t.Fatal(err)
		}
		program, err := translate.File(tree, translate.Options{Optimize: true})
		if err != nil {
			t.Fatal(err)
		}
		before := passes.Print(program)
		optimize.Program(program)
		return passes.View("before", before) + passes.View("after", passes.Print(program))
	})
}
