package assembler_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/outline"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/internal/testkit/oracle"
)

func outlined(t *testing.T, text string) *outline.File {
	t.Helper()
	file, err := assembler.Outline("-e", []byte(text), assembler.Options{Expression: true})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return file
}

// passed finds the expression with the given text among those that something passes.
func passed(t *testing.T, file *outline.File, text string) *outline.Expression {
	t.Helper()
	found := file.Passed(text)
	if len(found) == 0 {
		t.Fatalf("%s does not pass %s", file.Text, text)
	}
	return found[0]
}

func TestOutlineFindsTheExtentOfEveryForm(t *testing.T) {
	for _, form := range []string{
		"x", "-1", "- (2.5)", "-x", `"a)"`, "()", "[]", "{}", "(a, (b))", "[a, [b, c]]", "(a) + (b)", "(a + b) * (c - -1)", "(f a) (b)",
		"a :: (b :: c)", "a && (b || c)", `λx y. (\z. z)`, "let x = (a) in (b)", "let (a, b) = c in d", "let rec f x = a and g = b in c",
		"if a then b else (c)", "case a of | B -> (c) | d if e -> [] end", "try a catch _ -> case b of _ -> c end end", "a; (b)", "(a) to x. b",
		"{a = 1, end = 2, case = 3}", "{(r) | a = 1}", "(r).a.end", "force (f) x", "lazy (a b)", "strategy need in (a)", "shift k. k (1)", "a -- )\n + b",
	} {
		passed(t, outlined(t, "g (1) ( "+form+" ) [2]"), form)
	}
}

func TestMarksGetTheParenthesesThatTheyNeed(t *testing.T) {
	for _, c := range [][3]string{
		{"f (g x)", "g x", "f (lazy (g x))"},
		{"f x y", "x", "f (lazy x) y"},
		{"f (a) r.b", "r.b", "f (a) (lazy (r.b))"},
		{"f [g x]", "[g x]", "f (lazy [g x])"},
		{"a :: g x", "g x", "a :: lazy (g x)"},
		{"{a = x + 1}", "x + 1", "{a = lazy (x + 1)}"},
		{"f (thunk (g x))", "thunk (g x)", "f (lazy (g x))"},
	} {
		file := outlined(t, c[0])
		if got := file.Marked(passed(t, file, c[1]), "lazy"); got != c[2] {
			t.Errorf("got %s, want %s", got, c[2])
		}
	}
}

func TestHoistingKeepsNamesAndLines(t *testing.T) {
	for text, want := range map[string]string{
		"1 + f now (lazy (g x)) 2":     "1 + ((g x) to now2. f now now2 2)",
		"a :: lazy (g x)":              "((g x) to now. a :: now)",
		"let y =\nlazy (g x) in y + 1": "((g x) to y.\n y + 1)",
	} {
		file := outlined(t, text)
		if got := file.Hoisted(passed(t, file, "lazy (g x)")); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// By need a mark means nothing, so one that changes the code has been put around the wrong text.
func TestAnyArgumentCanBeMarked(t *testing.T) {
	compiled := func(text string) *bytecode.Image {
		image, err := assembler.Compile("-e", []byte(text), assembler.Options{Strategy: "need", Unoptimized: true})
		if err != nil {
			t.Fatal(err)
		}
		image.Strip()
		return image
	}
	for _, raised := range []string{"e", "e.reason"} {
		if !reflect.DeepEqual(compiled("def f e = raise (lazy ("+raised+"))"), compiled("def f e = raise "+raised)) {
			t.Errorf("a mark changes the raise of %s", raised)
		}
	}
	tally := laws.NewTally(t, 20)
	for seed := range uint64(100) {
		file := outlined(t, oracle.Generate(seed).String())
		if !tally.Counts(len(file.Arguments) > 0 && !strings.Contains(file.Text, "strategy")) {
			continue
		}
		want := compiled(file.Text)
		for at := 0; at < len(file.Arguments); at += 1 + len(file.Arguments)/4 {
			if marked := file.Marked(file.Arguments[at], "lazy"); !reflect.DeepEqual(compiled(marked), want) {
				t.Fatalf("seed %d: marking %s gives\n%s", seed, file.Source(file.Arguments[at].Span), marked)
			}
		}
	}
}

func TestOutlineFollowsDeepSource(t *testing.T) {
	const depth = 20_000
	inner := strings.Repeat("f (", depth) + "x" + strings.Repeat(")", depth)
	passed(t, outlined(t, "g ("+inner+")"), inner)
}
