package translate_test

import (
	"testing"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/assembler/internal/translate"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/lambda"
	"github.com/fjam-vm/fjam/internal/source"
	"github.com/fjam-vm/fjam/internal/testkit/passes"
)

func showFile(t *testing.T, text string, options translate.Options) string {
	tree, err := syntax.Parse(&source.File{Name: "t.fj", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	program, err := translate.File(tree, options)
	if err != nil {
		t.Fatal(err)
	}
	return passes.Print(program)
}

func showTerm(t *testing.T, text string, options translate.Options) string {
	term, err := lambda.Parse(&source.File{Name: "t.lam", Text: text}, false)
	if err != nil {
		t.Fatal(err)
	}
	program, err := translate.Lambda("t.lam", term, nil, options)
	if err != nil {
		t.Fatal(err)
	}
	return passes.Print(program)
}

func TestStrategies(t *testing.T) {
	passes.Golden(t, "testdata/strategies.golden", func(t *testing.T, text string) (views string) {
		for _, name := range core.StrategyNames {
			views += passes.View(name, showFile(t, text, translate.Options{Strategy: core.StrategyNamed(name)}))
		}
		return views
	})
}

func TestForms(t *testing.T) {
	passes.Golden(t, "testdata/forms.golden", func(t *testing.T, text string) string {
		return passes.View("core", showFile(t, text, translate.Options{}))
	})
}

func TestPatterns(t *testing.T) {
	passes.Golden(t, "testdata/patterns.golden", func(t *testing.T, text string) string {
		return passes.View("clause by clause", showFile(t, text, translate.Options{})) +
			passes.View("as a tree", showFile(t, text, translate.Options{Optimize: true}))
	})
}

func TestLambdaTerms(t *testing.T) {
	passes.Golden(t, "testdata/lambda.golden", func(t *testing.T, text string) string {
		return passes.View("by need", showTerm(t, text, translate.Options{})) +
			passes.View("by need, optimising", showTerm(t, text, translate.Options{Optimize: true})) +
			passes.View("by value, optimising", showTerm(t, text, translate.Options{Optimize: true, Strategy: core.Value}))
	})
}
