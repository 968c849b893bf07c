package assembler_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

func normalForm(t *testing.T, image *bytecode.Image) string {
	t.Helper()
	program, err := vm.Load(image)
	if err != nil {
		t.Fatal(err)
	}
	m, err := program.NewMachine(vm.Config{MaxSteps: 10_000_000})
	if err != nil {
		t.Fatal(err)
	}
	defer m.Close()
	form, err := m.Normalize(t.Context(), bytecode.TermExport)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(form)
}

// expansions take a Church numeral to a small one. Some differ in one variable, some hold others, and some are not closed.
var expansions = []string{
	`(\n f x. f (n f x))`,
	`(\m g y. g (m g y))`,
	`(\n f x. n f (f x))`,
	`(\n f x. n f x)`,
	`(\n f x. n (\g h. h (g f)) (\u. x) (\u. u))`,
	`(\n. (\n f x. f (n f x)) ((\n f x. n (\g h. h (g f)) (\u. x) (\u. u)) n))`,
	`(\n. n (\_ x y. y) (\x y. x) (\f x. f x) n)`,
	`(\n. n (\_ x y. x) (\x y. y) (\f x. f x) n)`,
	`(\n. let m = n in m)`,
	`(\n. same n)`,
}

// recursive ones would diverge by value.
var recursiveExpansions = []string{
	`((\f. (\x. x x) (\x. f (x x))) (\r n. n (\_ x y. y) (\x y. x) n (\f x. f x)))`,
	`(\n. (\x. x x) (\x m. m (\_ x y. y) (\x y. x) (\f x. f x) (x x (\f x. x))) n)`,
}

func TestRepeatedFunctionsAreCompiledOnce(t *testing.T) {
	const uses = 1500
	for seed, strategy := range []string{"need", "value", "name"} {
		r, choices := rand.New(rand.NewPCG(uint64(seed), 1)), expansions
		if strategy != "value" {
			choices = append(recursiveExpansions, choices...)
		}
		pick := func() string { return choices[r.IntN(len(choices))] }
		var text strings.Builder
		text.WriteString(`let same = \x. x in pair`)
		for range uses {
			fmt.Fprintf(&text, ` (%s (%s (\f x. f (f x))))`, pick(), pick())
		}
		plain := mustCompile(t, "t.lam", []byte(text.String()), assembler.Options{Strategy: strategy, Unoptimized: true})
		shared := mustCompile(t, "t.lam", []byte(text.String()), assembler.Options{Strategy: strategy})
		if got, want := normalForm(t, shared), normalForm(t, plain); got != want || len(want) < uses {
			t.Errorf("by %s: got %.300s, want %.300s", strategy, got, want)
		}
		if len(shared.Blocks) > len(plain.Blocks)/10 {
			t.Errorf("by %s: %d blocks are left of %d", strategy, len(shared.Blocks), len(plain.Blocks))
		}
	}
}

func TestBlocksAreMergedOnlyIfTheyAreAlikeAndInOnePlace(t *testing.T) {
	for text, want := range map[string]int{
		`f (\x. x (\y. y x)) (\x. x (\y. y x))`:       3,
		`f (\x. x (\y. y x)) (\x. x (\y. x y))`:       5,
		"f (\\x. x (\\y. y x))\n (\\x. x (\\y. y x))": 5,
	} {
		image := mustCompile(t, "t.lam", []byte(text), assembler.Options{})
		plain := mustCompile(t, "t.lam", []byte(text), assembler.Options{Unoptimized: true})
		if len(image.Blocks) != want || normalForm(t, image) != normalForm(t, plain) {
			t.Errorf("%s has %d blocks, and gives %s", text, len(image.Blocks), normalForm(t, image))
		}
	}
}

func TestARepeatedFunctionKeepsTheNameAndLineOfEachCopy(t *testing.T) {
	copies := func(local string) string {
		return strings.Repeat(` (\a b. (\`+local+`. a `+local+` `+local+`) (\c. c b b)) (\a b. b)`, 500)
	}
	text := "let one = f" + copies("inOne") + "; two = f" + copies("inTwo") + ";\n three = f" + copies("inThree") + " in f one two three"
	image := mustCompile(t, "t.lam", []byte(text), assembler.Options{})
	selectors := map[string]int32{}
	for _, block := range image.Blocks {
		if strings.HasPrefix(block.Name, "in") {
			t.Fatalf("shared code is called %s, which is a name in only some of its copies", block.Name)
		}
		if block.Arguments == 2 && len(block.Code) == 1 {
			selectors[block.Name] = image.Positions[block.Position-1].Line
		}
	}
	if got := fmt.Sprint(selectors); got != "map[one:1 three:2 two:1]" || len(image.Blocks) > 20 {
		t.Errorf("%d blocks, with selectors at %s", len(image.Blocks), got)
	}
}
