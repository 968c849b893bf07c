package disciplines_test

import (
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

func fromSums(t *testing.T, text, target, strategy string) string {
	t.Helper()
	term, err := calculus.Parse("test.term", []byte("calculus sums\n"+text))
	if err == nil {
		term, err = term.Translate(target, calculus.TranslateOptions{Strategy: strategy})
	}
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return term.File(calculus.Unicode)
}

// Sections 2 and 3: the encoding of a typed term is typed, at the discipline of its strategy.
func TestEncodingsOfSumsAreTyped(t *testing.T) {
	for _, sample := range laws.Samples(t, sums.Sums(), kit.Settings{}, laws.Count(24)) {
		text := "(" + laws.Text(sums.Sums(), sample) + `, let id = \x. x in id id ())`
		for strategy, discipline := range map[string]string{"value": "+", "name": "-", "need": "⋆"} {
			term, _ := calculus.Parse("test.term", []byte(fromSums(t, text, "f", strategy)))
			if typing, err := term.Type(calculus.Unicode); err != nil || !strings.HasSuffix(typing, ": "+discipline) {
				t.Fatalf("%s\nby %s has %s, %v", text, strategy, typing, err)
			}
		}
	}
}

func TestEncodingsOfSumsKeepResults(t *testing.T) {
	const loop = `((\x. x x) (\x. x x))`
	for _, test := range []struct{ term, want, strategies string }{
		{`let swap = \p. (snd p, fst p) in fst (snd (swap (swap (a, b), ())))`, "b", "value name need"},
		{`case Inr (a, ()) of Inl X -> X | Inr X -> (\_. fst X) b end`, "a", "value name need"},
		{`case Inl a of Inl x -> x | Inr y -> b end`, "a", "value name need"},
		{`case Inl ` + loop + ` of Inl _ -> snd (` + loop + `, a) | Inr y -> y end`, "a", "name need"},
	} {
		for strategy := range strings.FieldsSeq(test.strategies) {
			for _, target := range []string{"f", "d"} {
				if got, _ := run(t, fromSums(t, test.term, target, strategy), false); got != test.want {
					t.Errorf("%s by %s in %s gives %s", test.term, strategy, target, got)
				}
			}
		}
	}
}

// Theorem 3: each pair of conversions composes to the identity, in both orders.
func TestTheorem3(t *testing.T) {
	for _, pair := range [][2]string{
		{"case x of {box- z. λ{enter+. z}}", "box- (x.enter+)"},
		{"val- (x.eval+)", "λ{eval+. case x of {val- z. z}}"},
		{"case x of {box+ z. z}", "box+ x"},
		{"case x of {val+ z. z}", "val+ x"},
		{"x.eval-", "λ{eval-. x}"},
		{"x.enter-", "λ{enter-. x}"},
	} {
		for i := range pair {
			text := "calculus f\nlet x = " + pair[i] + " in " + pair[1-i]
			if got, _ := normalize(t, text); got != "x" {
				t.Errorf("%s\ngives %s", text, got)
			}
		}
	}
}
