package vm

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

func normalForm(t testing.TB, source string, options assembler.Options, stress bool) (form *NormalForm) {
	t.Helper()
	program := load(t, compile(t, "test.lam", source, options))
	for _, engine := range engines() {
		stressCollector = stress
		m, err := program.NewMachine(Config{MaxSteps: 50_000_000, Engine: engine})
		if stressCollector = false; err != nil {
			t.Fatal(err)
		}
		defer m.Close()
		before := form
		if form, err = m.Normalize(context.Background(), bytecode.TermExport); err != nil || before != nil && before.String() != form.String() {
			t.Fatalf("%.500s, %+v, engine %d: %v, or another result than the interpreter's", source, options, engine, err)
		}
	}
	return form
}

func written(t *testing.T, form *NormalForm, notation Notation) string {
	var text strings.Builder
	if err := form.Write(&text, notation); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestNormalForms(t *testing.T) {
	const y = `(\f.(\x.f (x x)) (\x.f (x x)))`
	for source, want := range map[string]string{
		`(\x y. x y) x0`:                                                       `\x_0.x0 x_0`,
		`(\a\b.a b x0) x_0`:                                                    `\x__0.x_0 x__0 x0`,
		`(\x\y.y) ((\x.x x) (\x.x x))`:                                         `\x0.x0`,
		`λf f (λx x) \y. f y`:                                                  `\x0.x0 (\x1.x1) (\x1.x0 x1)`,
		`let 2 = \s\z.s (s z); in 2 2`:                                         `\x0.\x1.x0 (x0 (x0 (x0 x1)))`,
		`let ones = \p.p 1 ones in ones (\h\t.t (\h\t.h))`:                     `1`,
		y + ` (\r\n.n z (\p.s (r p))) (\a\b.b (\a\b.b (\a\b.a)))`:              `s (s z)`,
		`(\w.w w) (\w\n.n z (\p.s (w w p))) (\a\b.b (\a\b.a))`:                 `s z`,
		`(\w.w w) (\w\n.n (w (\x.x)) (\p.w w p)) (\a\b.b (\a\b.a)) (\a\b.b q)`: `q`,
	} {
		for variant := range 4 {
			options := assembler.Options{Strategy: []string{"need", "name"}[variant/2], Unoptimized: variant%2 == 1}
			if got := normalForm(t, source, options, true).String(); got != want {
				t.Errorf("%s, %+v: got %s, want %s", source, options, got, want)
			}
		}
	}
	two := normalForm(t, `\s\z.s (s z)`, assembler.Options{}, false)
	if got := fmt.Sprint(written(t, two, DeBruijn), "; ", written(t, two, Binary), "; ", two.Size()); got != `\ \ 2 (2 1); 0000011100111010; 7` {
		t.Error(got)
	}
}

// nameless is a term with de Bruijn indices: an index from 1, a λ with a body, or an application.
type nameless struct {
	index          int
	body, argument *nameless
}

func randomTerm(r *rand.Rand, size, depth int) *nameless {
	switch {
	case depth == 0 || size > 1 && r.IntN(5) < 2:
		return &nameless{body: randomTerm(r, size-1, depth+1)}
	case size <= 1:
		return &nameless{index: 1 + r.IntN(depth)}
	}
	left := r.IntN(size)
	return &nameless{body: randomTerm(r, left, depth), argument: randomTerm(r, size-left-1, depth)}
}

func (n *nameless) bits() string {
	switch {
	case n.index > 0:
		return strings.Repeat("1", n.index) + "0"
	case n.argument == nil:
		return "00" + n.body.bits()
	}
	return "01" + n.body.bits() + n.argument.bits()
}

// rewriter normalises by substitution, in normal order, until its fuel runs out.
type rewriter struct{ fuel, reductions int }

func (w *rewriter) replace(n *nameless, depth int, with func(index, depth int) *nameless) *nameless {
	switch w.fuel--; {
	case w.fuel < 0 || n.index > 0 && n.index <= depth:
		return n
	case n.index > 0:
		return with(n.index, depth)
	case n.argument == nil:
		return &nameless{body: w.replace(n.body, depth+1, with)}
	}
	return &nameless{body: w.replace(n.body, depth, with), argument: w.replace(n.argument, depth, with)}
}

func (w *rewriter) reduce(n *nameless, fully bool) *nameless {
	switch w.fuel--; {
	case w.fuel < 0 || n.index > 0 || n.argument == nil && !fully:
		return n
	case n.argument == nil:
		return &nameless{body: w.reduce(n.body, true)}
	}
	head := w.reduce(n.body, false)
	if head.index == 0 && head.argument == nil {
		w.reductions++
		return w.reduce(w.replace(head.body, 0, func(index, depth int) *nameless {
			if index > depth+1 {
				return &nameless{index: index - 1}
			}
			return w.replace(n.argument, 0, func(index, _ int) *nameless { return &nameless{index: index + depth} })
		}), fully)
	}
	if !fully {
		return &nameless{body: head, argument: n.argument}
	}
	return &nameless{body: w.reduce(head, true), argument: w.reduce(n.argument, true)}
}

func TestRandomTermsAgreeWithSubstitution(t *testing.T) {
	r, reduced := rand.New(rand.NewPCG(uint64(*firstSeed), 2)), 0
	for i := range trials() {
		term := randomTerm(r, 5+i%60, 0)
		// Every tenth is under so many binders, all in use, that its closures must share an environment.
		if i%10 == 0 {
			term = randomTerm(r, 400, 60)
			for range 60 {
				term = &nameless{body: term}
			}
		}
		w := rewriter{fuel: 50_000}
		want := w.reduce(term, true)
		if w.fuel < 0 {
			continue
		}
		reduced += min(w.reductions, 1)
		for _, options := range []assembler.Options{{Strategy: "need"}, {Strategy: "name"}, {Strategy: "need", Unoptimized: true}} {
			options.Syntax, options.IO = "blc", "none"
			if got := written(t, normalForm(t, term.bits(), options, i%3 == 0), Binary); got != want.bits() {
				t.Fatalf("%s, %+v:\n got %s\nwant %s", term.bits(), options, got, want.bits())
			}
		}
	}
	if reduced < trials()/2 {
		t.Errorf("only %d terms reduced", reduced)
	}
}

// The size of an image is exact, so it shows that closures do not copy quadratically.
func TestMachineWrittenTermsCompileToNearLinearCode(t *testing.T) {
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	n := 2000
	if testing.Short() {
		n = 200
	}
	for source, size := range map[string]int{
		`\f\x.` + strings.Repeat("f (", 10*n) + "x" + strings.Repeat(")", 10*n):          20*n + 3,
		`\f\x.f` + strings.Repeat(" x", 10*n):                                            20*n + 3,
		repeat(n, `\x%d.`) + repeat(n, "x%d (") + "z" + strings.Repeat(")", n):           3*n + 1,
		repeat(n, `\x%d.x%[1]d (`) + repeat(n, "x%d ") + strings.Repeat(")", n):          5*n - 1,
		"let " + repeat(n, "x%d = f x%[1]d_;") + ` in \k. k` + repeat(n, ` (\y. y x%d)`): 7*n + 2,
	} {
		operands := 0
		for _, block := range compile(t, "test.lam", source, assembler.Options{}).Blocks {
			for _, in := range block.Code {
				operands += len(in.Operands)
			}
		}
		if got := normalForm(t, source, assembler.Options{}, false).Size(); got != int64(size) || operands > 60*size {
			t.Errorf("%.40s...: got size %d from %d operands, want size %d", source, got, operands, size)
		}
	}
}

func TestLambdaProgramsReadAndWrite(t *testing.T) {
	for _, c := range []struct{ name, source, io, input, want string }{
		{"sort.blc8", readFile(t, "../testdata/lambda/sort.blc8"), "", "push value", " aehlpsuuv"},
		{"reverse.lam", readFile(t, "../testdata/lambda/reverse.lam"), "bits", "0011a", "11100"},
		{"id.blc", "0010 11\n0\n", "", "01", "11001"},
		{"id.blc8", "\x20\xffa", "", "b", "\xffab"},
	} {
		got := runMain(load(t, compile(t, c.name, c.source, assembler.Options{IO: c.io})), Config{Stdin: strings.NewReader(c.input)}, true)
		if got.err != nil || got.output != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, got.output, got.err, c.want)
		}
	}
}
