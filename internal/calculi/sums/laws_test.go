package sums_test

import (
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/canonical"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

var plain kit.Settings

var catalogue = calculi.All()

func samples(t *testing.T, c *kit.Calculus) []*kit.Term {
	if testing.Short() {
		return laws.Samples(t, c, plain, 8)
	}
	return laws.Samples(t, c, plain, 40)
}

func parsed(t *testing.T, c *kit.Calculus, texts ...string) (terms []*kit.Term) {
	for _, text := range texts {
		terms = append(terms, laws.Parse(t, c, text))
	}
	return terms
}

// sumsSamples adds a redex for each rule, so that no rule depends on luck.
func sumsSamples(t *testing.T) []*kit.Term {
	const choice = "(case s of Inl x -> x | Inr y -> z end)"
	return append(samples(t, sums.Sums()), parsed(t, sums.Sums(),
		"(fst (a, b), snd (a, b))", choice+" x", "fst "+choice, "snd "+choice, "case "+choice+" of Inl z -> x | Inr w -> y w end",
		"case Inl a of Inl x -> case Inr x of Inl y -> y | Inr z -> a end | Inr y -> y end")...)
}

// lintSamples has terms with no marks, translations, and what neither has: ⊗, Definition 2 and expansions.
func lintSamples(t *testing.T) []*kit.Term {
	terms := samples(t, sums.Lint())
	for _, term := range sumsSamples(t) {
		terms = append(terms, sums.Polarise(term, laws.Infer(t, sums.Sums(), term)))
	}
	const call = "μ⁺⋆.⟨f⊝ ‖ x⊝ · ⋆⟩"
	return append(terms, parsed(t, sums.Lint(),
		"μ⁺⋆.⟨(y⁺, x⊝) ‖ μ̃(x⁺, y⊝).⟨(y⊝, x⁺) ‖ ⋆⟩⟩", "(ι1("+call+"), ι2("+call+"))",
		"μ⊝⋆.⟨g⊝ ‖ ("+call+") · π1 · π2 · x⊝ · μ̃y⊝.⟨y⊝ ‖ ⋆⟩⟩", "μ⋆.⟨g ‖ π2 · μ̃y.⟨g ‖ π1 · μ̃z.⟨ι1(y) ‖ ⋆⟩⟩⟩",
		"μ(x⁺ · ⋆).⟨f⊝ ‖ x⁺ · ⋆⟩", "μ<⋆.⟨p⊝ ‖ π1 · ⋆⟩; ⋆.⟨p⊝ ‖ π2 · ⋆⟩>",
		"μ⁺⋆.⟨p⁺ ‖ μ̃(x⁺, y⊝).⟨(x⁺, y⊝) ‖ ⋆⟩⟩", "μ⁺⋆.⟨s⁺ ‖ μ̃[x⁺.⟨ι1(x⁺) ‖ ⋆⟩ | y⊝.⟨ι2(y⊝) ‖ ⋆⟩]⟩")...)
}

func TestReadsWhatItPrints(t *testing.T) {
	laws.ReadsWhatItPrints(t, sums.Sums(), sumsSamples(t))
	laws.ReadsWhatItPrints(t, sums.Lint(), lintSamples(t))
}

func TestSubjectReduction(t *testing.T) {
	laws.SubjectReduction(t, sums.Sums(), plain, sumsSamples(t))
	terms := lintSamples(t)
	small := terms[:0]
	for _, term := range terms {
		if term.Size() < 100 {
			small = append(small, term)
		}
	}
	laws.SubjectReduction(t, sums.Lint(), kit.Settings{Options: []string{"focused", "eta"}}, small)
}

func equal(t *testing.T, a, b *kit.Term, typing kit.Typing) bool {
	budget := &canonical.Budget{Context: t.Context(), MaxSteps: 1 << 30, MaxMemory: 1 << 40}
	return canonical.Compare(sums.ByName(a), sums.ByName(b), typing, budget).Equal()
}

// polarType gives a type of Sums the polarities that Polarise chooses.
func polarType(a *kit.Term) *kit.Term {
	if a.Is("atom") {
		return sums.Lint().Form("atom-").New(a.Args[0])
	}
	return sums.Lint().Form(a.Form.Name).New(polarType(a.Args[0]), polarType(a.Args[1]))
}

func TestProposition1(t *testing.T) {
	for _, term := range sumsSamples(t) {
		typing := laws.Infer(t, sums.Sums(), term)
		polar := kit.Typing{Types: []*kit.Term{polarType(typing.Types[0])}}
		for _, h := range typing.Hypotheses {
			polar.Hypotheses = append(polar.Hypotheses, kit.Hypothesis{Name: h.Name, Type: polarType(h.Type)})
		}
		translated := sums.Polarise(term, typing)
		if err := sums.Lint().Check(translated, polar); err != nil {
			t.Fatalf("S loses the type of %s: %v", laws.Text(sums.Sums(), term), err)
		}
		for _, options := range [][]string{nil, {"focused"}, {"eta"}} {
			converted := laws.Normal(t, sums.Lint(), kit.Settings{Options: options}, translated)
			for _, u := range []*kit.Term{translated, converted} {
				natural := sums.Natural(u)
				if err := sums.Sums().Check(natural, typing); err != nil {
					t.Fatalf("N loses the type of %s: %v", laws.Text(sums.Lint(), u), err)
				}
				if !sums.Convertible(u, sums.Polarise(natural, typing), func(int) {}) {
					t.Fatalf("part 1 fails for %s", laws.Text(sums.Lint(), u))
				}
				if !equal(t, term, natural, typing) {
					t.Fatalf("part 2 or 3 fails for %s and %s", laws.Text(sums.Sums(), term), laws.Text(sums.Lint(), u))
				}
			}
		}
	}
}

// The grammar of Figure 7b.
func isFocused(c *kit.Term) bool {
	t, e := c.Args[0], c.Args[1]
	switch {
	case t.Is("lambda", "pair") && e.Is("star"), t.Is("variable+") && e.Is("case", "split"):
		return everyCommandIsFocused(t) && everyCommandIsFocused(e)
	case t.Is("variable-"):
		return !e.Is("mu-tilde") && isConstructorPhase(e)
	}
	return e.Is("star") && !t.Is("mu-") && isConstructorPhase(t)
}

func everyCommandIsFocused(t *kit.Term) bool {
	for _, part := range t.Args {
		if part.Is("cut") && !isFocused(part) {
			return false
		}
	}
	return true
}

func isConstructorPhase(t *kit.Term) bool {
	if t.Is("mu-") || t.Is("mu-tilde") && t.Args[0].Is("binder+") {
		return everyCommandIsFocused(t)
	}
	if t.Is("inl", "inr", "tuple", "push", "fst", "snd") {
		return isConstructorPhase(t.Args[0]) && isConstructorPhase(t.Args[len(t.Args)-1])
	}
	return t.Is("variable+", "star")
}

func TestLemma6(t *testing.T) {
	expanded := 0
	for _, term := range sumsSamples(t) {
		command := sums.Lint().Build("⟨t ‖ ⋆⟩", sums.Polarise(term, laws.Infer(t, sums.Sums(), term)))
		if focused := laws.Normal(t, sums.Lint(), kit.Settings{Options: []string{"focused"}}, command); !isFocused(focused) {
			t.Fatalf("%s is not a focused form", laws.Text(sums.Lint(), focused))
		}
		if !isFocused(laws.Normal(t, sums.Lint(), plain, command)) {
			expanded++
		}
	}
	if expanded == 0 {
		t.Error("no sample needs an expansion")
	}
}

func TestTheForerunnerFindsTheNormalFormsOfSums(t *testing.T) {
	for _, term := range sumsSamples(t) {
		got := sums.Natural(laws.Normal(t, sums.Lint(), plain, sums.ByName(term)))
		if want := laws.Normal(t, sums.Sums(), plain, term); !got.Equal(want) {
			t.Fatalf("%s gives %s, not %s", laws.Text(sums.Sums(), term), laws.Text(sums.Sums(), got), laws.Text(sums.Sums(), want))
		}
	}
}

func TestLambdaTermsKeepTheirNormalForms(t *testing.T) {
	toSums, _ := catalogue.Route("lambda", "sums", "")
	toLint, _ := catalogue.Route("lambda", "l-int", "")
	for _, term := range samples(t, pure.Lambda) {
		got := sums.Natural(laws.Normal(t, sums.Lint(), plain, laws.Translate(t, toLint[0], term)))
		if want := laws.Translate(t, toSums[0], laws.Normal(t, pure.Lambda, plain, term)); !got.Equal(want) {
			t.Fatalf("%s gives %s", laws.Text(pure.Lambda, term), laws.Text(sums.Sums(), got))
		}
	}
}
