package calculus_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/calculus"
)

func parse(t *testing.T, name, text string) calculus.Term {
	t.Helper()
	term, err := calculus.Parse("test.term", []byte("calculus "+name+"\n"+text))
	if err != nil {
		t.Fatal(err)
	}
	return term
}

func TestNotations(t *testing.T) {
	for _, test := range []struct{ calculus, unicode, ascii string }{
		{"lambda-kappa", "⌊λx.⌈x⌉⌋ to f.f (inl a :: κy.y[l.l ε | r.r (ε @ ε)])", `{\x.[x]} to f.f (inl a :: kappa y.y[l.l [] | r.r ([] @ [])])`},
		{"lambda-bar", "(λx.x ε)[y ε/z] (y ε :: ε[y ε/w])", `(\x.x [])[y []/z] (y [] :: [][y []/w])`},
		{"lambda-q", "(λx.⌈x⌉) to f.⌈z⌉[z = f a][⌈b⌉/a]", `(\x.[x]) to f.[z][z = f a][[b]/a]`},
		{"cbpv", "F f ⌊⌈a⌉⌋ to x.(inr x)[l.⌈l⌉ | r.λy.F r]", `F f {[a]} to x.(inr x)[l.[l] | r.\y.F r]`},
	} {
		if got := parse(t, test.calculus, test.ascii).String(); got != test.unicode {
			t.Errorf("%s reads as %s", test.ascii, got)
		}
		if got := parse(t, test.calculus, test.unicode).Format(calculus.ASCII, 0); got != test.ascii {
			t.Errorf("%s prints as %s", test.unicode, got)
		}
	}
	if got := parse(t, "lambda-kappa", "[u []] to x.[x]").String(); got != "⌊u ε⌋ to x.⌈x⌉" {
		t.Errorf("square brackets for both shifts read as %s", got)
	}
}

func TestTypes(t *testing.T) {
	for _, test := range []struct{ calculus, term, want string }{
		{"lambda-kappa", "λx.f (x :: κy.⌈inl y⌉)", "f : ↓(a⁺ ⊃ ↑b⁺) ⊢ a⁺ ⊃ ↑(b⁺ ∨ c⁺)"},
		{"lambda-kappa", "x :: ε", "x : a⁺ ⊢ [a⁺ ⊃ b⁻] _ : b⁻"},
		{"lambda-bar", "λf.λx.f (x ε :: ε)", "⊢ (a ⊃ b) ⊃ a ⊃ b"},
		{"lambda-q", "⌈λx.⌈z⌉[z = f x]⌉", "f : a ⊃ b ⊢ a ⊃ b"},
		{"cbpv", "λs.s[x.F x | y.⌈y⌉]", "⊢ (↓↑a⁺ ∨ a⁺) ⊃ ↑a⁺"},
	} {
		if got, err := parse(t, test.calculus, test.term).Type(calculus.Unicode); got != test.want {
			t.Errorf("%s: got %s, %v; want %s", test.term, got, err, test.want)
		}
	}
}

func TestErrorsSayWhereAndWhy(t *testing.T) {
	for _, test := range []struct{ text, where, why string }{
		{"", "1:1", `starts with the line "calculus NAME"`},
		{"-- a note\ncalculus  kappa\nx", "2:11", `unknown calculus "kappa"`},
		{"calculus cbpv F x", "1:15", "the term starts on the next line"},
		{"calculus cbpv\n", "1:14", "expected a term"},
		{"calculus cbpv\nλx.F", "2:5", "expected a value, but found the end of the input"},
		{"calculus cbpv\nλto.F x", "2:2", `expected a variable, but found "to"`},
		{"calculus cbpv\nF x $", "2:5", "unexpected character '$'"},
		{"calculus lambda-bar\n(λx.x) ε", "2:6", `expected a list, but found ")"`},
		{"calculus cbpv\nλx.F x x", "2:8", "rule ax fails"},
		{"calculus lambda-kappa\n⌈a⌉ (b :: ε)", "2:6", "rule il fails"},
	} {
		term, err := calculus.Parse("test.term", []byte(test.text))
		if err == nil {
			_, err = term.Type(calculus.Unicode)
		}
		if err == nil || !strings.HasPrefix(err.Error(), "test.term:"+test.where+":") || !strings.Contains(err.Error(), test.why) {
			t.Errorf("%q: got %v, want %s at %s", test.text, err, test.why, test.where)
		}
	}
}

func TestNormalizingSkipsWhatIsThrownAway(t *testing.T) {
	const discardsOmega = "(λx.λy.y) ((λx.x x) (λx.x x)) ((λf.f z) (λa.λb.a) ((λx.x x) (λx.x x)))"
	for to, want := range map[string]string{"lambda-kappa": "z ε", "lambda-bar": "z ε", "cbpv": "F z"} {
		term, err := parse(t, "lambda", discardsOmega).Translate(to, calculus.TranslateOptions{Strategy: "name"})
		if err == nil {
			term, err = term.Normalize(t.Context(), 1000, nil)
		}
		if err != nil || term.String() != want {
			t.Errorf("%s: got %v", to, err)
		}
	}
	byValue, _ := parse(t, "lambda", discardsOmega).Translate("lambda-kappa", calculus.TranslateOptions{Strategy: "value"})
	if _, err := byValue.Normalize(t.Context(), 1000, nil); !errors.Is(err, calculus.ErrStepLimit) {
		t.Errorf("by value: got %v", err)
	}
}

func TestTranslationAvoidsKeywords(t *testing.T) {
	term, err := parse(t, "lambda", "λto.λκ.to κ to_ inl").Translate("lambda-kappa", calculus.TranslateOptions{})
	if err != nil {
		t.Fatal(err)
	}
	const want = "λto_1.λ_.to_1 (⌊_ ε⌋ :: ⌊to_ ε⌋ :: ⌊inl_ ε⌋ :: ε)"
	if got := parse(t, "lambda-kappa", term.String()).String(); got != want {
		t.Errorf("got %s", got)
	}
}

func TestLargeTermsReachALimit(t *testing.T) {
	for name, text := range map[string]string{
		"parentheses": strings.Repeat("(", 70_000),
		"binders":     strings.Repeat("λx.", 25_000) + "F x",
		"spine":       "F x" + strings.Repeat(" x", 25_000),
	} {
		if _, err := calculus.Parse(name, []byte("calculus cbpv\n"+text)); !errors.Is(err, calculus.ErrLimit) {
			t.Errorf("%s: got %.200v", name, err)
		}
	}
	var doubling strings.Builder
	for i := range 40 {
		fmt.Fprintf(&doubling, "⌈⌊λf.F f x%d x%d⌋⌉ to x%d.", i, i, i+1)
	}
	term := parse(t, "cbpv", doubling.String()+"⌈x40⌉")
	if _, err := term.Type(calculus.Unicode); !errors.Is(err, calculus.ErrLimit) {
		t.Errorf("an exponential type: got %v", err)
	}
	if _, err := term.Normalize(t.Context(), 0, nil); !errors.Is(err, calculus.ErrLimit) {
		t.Errorf("an exponential normal form: got %v", err)
	}
}

func TestADeepeningTermReachesALimit(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes 20,000 steps")
	}
	// If each step cost as much as the term is deep, the limit would be a minute away.
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	for _, name := range []string{"lambda", "lambda-c"} {
		if _, err := parse(t, name, "(λx.x x x) (λx.x x x)").Normalize(ctx, 0, nil); !errors.Is(err, calculus.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestDeepRedexesTakeTheUsualSteps(t *testing.T) {
	const depth = 600
	term := parse(t, "lambda", "(λx.x)"+strings.Repeat(" (λx.x)", depth)+" a")
	left := depth + 1
	normal, err := term.Normalize(t.Context(), 0, func(_ string, result calculus.Term) error {
		if left--; strings.Count(result.String(), "λ") != left {
			return fmt.Errorf("with %d steps left the term is %.80s", left, result)
		}
		return nil
	})
	if err != nil || normal.String() != "a" {
		t.Errorf("got %v", err)
	}
}

func FuzzTerm(f *testing.F) {
	for _, name := range calculus.Names() {
		for seed := range uint64(2) {
			if term, err := calculus.Sample(name, seed, 12); err == nil {
				f.Add([]byte(term.File(calculus.ASCII)))
			}
		}
	}
	f.Add([]byte("calculus lambda-ell\nlet {m}y+ be (x+ : exists n.P+(n)) in (pack m.(T_ ell f-.f-{m} y+, j_[k+]) : bot)"))
	f.Add([]byte("calculus l-pol eta\n<(/\\n.x- : forall n.bot) || {z}mu~y-.<[a+ :: tp] || /\\m.k+>>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		term, err := calculus.Parse("fuzz.term", data)
		if err != nil {
			return
		}
		_, _ = term.Type(calculus.Unicode)
		_, _ = term.Explore(t.Context(), "", 20)
		_, _ = assembler.Compile("fuzz.term", data, assembler.Options{})
		terms := []calculus.Term{term}
		if normal, err := term.Normalize(t.Context(), 50, nil); err == nil {
			terms = append(terms, normal)
		}
		for _, name := range calculus.Names() {
			if translated, err := term.Translate(name, calculus.TranslateOptions{}); err == nil {
				terms = append(terms, translated)
			}
		}
		for _, term := range terms {
			for _, notation := range []calculus.Notation{calculus.Unicode, calculus.ASCII} {
				text := term.File(notation)
				if again, err := calculus.Parse("again.term", []byte(text)); err != nil || again.File(notation) != text {
					t.Fatalf("%s does not read back: %v", text, err)
				}
			}
		}
	})
}
