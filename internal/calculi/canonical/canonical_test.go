package canonical_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/canonical"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

// sequent reads "x : A, y : B ⊢ C".
func sequent(t *testing.T, text string) (typing kit.Typing) {
	parseType := func(text string) *kit.Term { return laws.Parse(t, sums.Sums(), "(x : "+text+")").Args[1] }
	hypotheses, goal, _ := strings.Cut(text, " ⊢ ")
	for h := range strings.SplitSeq(hypotheses, ", ") {
		name, ofType, _ := strings.Cut(h, " : ")
		typing.Hypotheses = append(typing.Hypotheses, kit.Hypothesis{Name: kit.Name{Kind: kit.Variable, Text: name}, Type: parseType(ofType)})
	}
	typing.Types = []*kit.Term{parseType(goal)}
	return typing
}

var sequents = []string{
	"s : a + a, t : a + a ⊢ a",
	"s : a + b, x : a ⊢ a + b",
	"f : a → a + a, x : a ⊢ a → a",
	"f : a + a → a + b, s : a + a ⊢ a + b",
	"h : (a → a) → a, s : a + a, g : a → a + b ⊢ a",
	"h : (a + b → a) → a + a, x : a ⊢ a",
	"p : (a + b) × a, k : a × a → b ⊢ b × a",
	"s : (a → a) + a, x : a ⊢ (a → a) + a",
	"f : () + () → () + (), g : a → (), x : a ⊢ (() + ()) × ()",
}

// compare also holds the shortcuts against the canonical forms.
func compare(t *testing.T, a, b *kit.Term, typing kit.Typing) *canonical.Comparison {
	budget := &canonical.Budget{Context: t.Context(), MaxSteps: 1 << 30, MaxMemory: 1 << 40}
	left, right := sums.Polarise(a, typing), sums.Polarise(b, typing)
	forms := canonical.Compare(left, right, typing, budget)
	if same, different := canonical.Shortcuts(left, right, typing, budget); same && !forms.Equal() || different && forms.Equal() {
		t.Fatalf("a shortcut is wrong about\n%s\nand\n%s", text(a), text(b))
	}
	return forms
}

func scaled(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

func text(term *kit.Term) string { return laws.Text(sums.Sums(), term) }

// Proposition 3: terms that are equal with sums have translations that are equal under depolarisation.
func TestATermEqualsItsRewrites(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	changed := laws.NewTally(t, 95)
	check := func(term *kit.Term, typing kit.Typing) {
		rewritten, supply := term, kit.NewSupply(term)
		for range 4 {
			for law, tries := random.IntN(11), 0; tries < 8; tries++ {
				if next := rewrite(random, law, rewritten, supply); sums.Sums().Check(next, typing) == nil {
					rewritten = next
					break
				}
			}
		}
		changed.Counts(!rewritten.Equal(term))
		if !compare(t, term, rewritten, typing).Equal() {
			t.Fatalf("%s\nis called different from its rewrite\n%s", text(term), text(rewritten))
		}
	}
	for _, term := range laws.Samples(t, sums.Sums(), kit.Settings{}, scaled(100)) {
		check(sums.Plain(term), laws.Infer(t, sums.Sums(), term))
	}
	for _, s := range sequents {
		for range scaled(30) {
			typing := sequent(t, s)
			check(randomTerm(random, typing, 16), typing)
		}
	}
}

// classes sorts terms by canonical form, and fails unless finite models sort them alike.
type classes struct {
	typing    kit.Typing
	byMeaning map[uint64]*kit.Term
	terms     int
}

func (c *classes) add(t *testing.T, term *kit.Term) {
	c.terms++
	seen := meaning(term, c.typing, 150)
	if known := c.byMeaning[seen]; known != nil {
		if !compare(t, term, known, c.typing).Equal() && meaning(term, c.typing, 20_000) == meaning(known, c.typing, 20_000) {
			t.Fatalf("%s\nis called different from\n%s\nbut no model tells them apart", text(term), text(known))
		}
		return
	}
	for _, other := range c.byMeaning {
		if compare(t, term, other, c.typing).Equal() {
			t.Fatalf("%s\nis called equal to\n%s\nbut a model tells them apart", text(term), text(other))
		}
	}
	c.byMeaning[seen] = term
}

func TestFiniteModelsAgreeOnAllSmallTerms(t *testing.T) {
	for _, s := range sequents {
		c := classes{typing: sequent(t, s), byMeaning: map[uint64]*kit.Term{}}
		for fuel := 3; c.terms < scaled(60); fuel++ {
			for term := range everyTerm(c.typing, fuel) {
				c.add(t, term)
			}
		}
		if t.Logf("%s: %d terms in %d classes", s, c.terms, len(c.byMeaning)); len(c.byMeaning) < 2 || len(c.byMeaning) == c.terms {
			t.Errorf("%s needs both equal and different terms", s)
		}
	}
}

func TestCanonicalFormsMeanWhatTheirTermsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, s := range sequents {
		typing := sequent(t, s)
		for range scaled(25) {
			term := randomTerm(random, typing, 24)
			normal := sums.Natural(compare(t, term, term, typing).Explain().Forms[0])
			if err := sums.Sums().Check(normal, typing); err != nil {
				t.Fatalf("%s\nhas the ill-typed form\n%s\n%v", text(term), text(normal), err)
			}
			if meaning(term, typing, 30) != meaning(normal, typing, 30) || !compare(t, term, normal, typing).Equal() {
				t.Fatalf("%s\ndiffers from its form\n%s", text(term), text(normal))
			}
		}
	}
}

// The argument of h holds two guards of one level, which it meets in one order outside the λ of k and
// in the other inside. Unless they are sorted by their structure, the inner call is not seen to be the outer.
func TestGuardsUnderLambdaHaveOneOrder(t *testing.T) {
	choice := func(subject, left, right string) string {
		return "(case " + subject + " of Inl _ -> " + left + " | Inr _ -> " + right + " end)"
	}
	fFirst := `h (\y. ` + choice("f y", choice("g y", "p", "q"), choice("g y", "r", "s")) + ")"
	gFirst := `h (\y. ` + choice("g y", choice("f y", "p", "r"), choice("f y", "q", "s")) + ")"
	a := laws.Parse(t, sums.Sums(), choice(fFirst, `k (\z. `+choice(gFirst, "z", "v")+")", "w"))
	typing := laws.Infer(t, sums.Sums(), a)
	for inner, want := range map[string]bool{"z": true, "v": false} {
		b := laws.Parse(t, sums.Sums(), choice(fFirst, `k (\z. `+inner+")", "w"))
		if compare(t, a, b, typing).Equal() != want {
			t.Errorf("%s against %s is not %v", text(a), text(b), want)
		}
	}
}
