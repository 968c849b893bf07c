package assembler_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/internal/outline"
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
	for _, e := range file.Expressions {
		if at := slices.IndexFunc(e.Passes, func(p *outline.Expression) bool { return file.Source(p.Span) == text }); at >= 0 {
			return e.Passes[at]
		}
	}
	t.Fatalf("%s does not pass %s", file.Text, text)
	return nil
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

func TestOutlineFollowsDeepSource(t *testing.T) {
	const depth = 20_000
	inner := strings.Repeat("f (", depth) + "x" + strings.Repeat(")", depth)
	passed(t, outlined(t, "g ("+inner+")"), inner)
}
