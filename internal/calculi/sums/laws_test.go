package sums_test

import (
	"math/rand/v2"
	"slices"
	"strings"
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

func sumsSamples(t *testing.T) []*kit.Term { return append(samples(t, sums.Sums()), sumsRedexes(t)...) }

// sumsRedexes has one for each rule, so that no rule depends on luck.
func sumsRedexes(t *testing.T) []*kit.Term {
	const choice = "(case s of Inl x -> x | Inr y -> z end)"
	return parsed(t, sums.Sums(),
		"(fst (a, b), snd (a, b))", choice+" x", "fst "+choice, "snd "+choice, "case "+choice+" of Inl z -> x | Inr w -> y w end",
		"let f = \\x. x in (f a, f ())", "let k = (\\x. x) (\\y z. y) in k k () a", "(\\(x : a + ()). x) (Inr () : a + ())",
		"case Inl a of Inl x -> case Inr x of Inl y -> y | Inr z -> a end | Inr y -> y end")
}

// lintSamples has terms with no marks, translations, and what neither has: ⊗, Definition 2 and expansions.
func lintSamples(t *testing.T) []*kit.Term {
	terms := samples(t, sums.Lint())
	for _, term := range slices.Concat(laws.SamplesUpTo(t, sums.Sums(), plain, laws.Count(24), 14), sumsRedexes(t)) {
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
	// The two options exclude some of each other's rules.
	for _, options := range [][]string{{"focused"}, {"eta"}} {
		laws.SubjectReduction(t, sums.Lint(), kit.Settings{Options: options}, lintSamples(t))
	}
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
	var parts []*kit.Term
	for _, part := range a.Args {
		parts = append(parts, polarType(part))
	}
	return sums.Lint().Form(a.Form.Name).New(parts...)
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
				if !sums.Convertible(u, sums.Polarise(natural, typing), typing, func(int) {}) {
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
	case t.Is("lambda", "pair", "unit") && e.Is("star"), t.Is("variable+") && e.Is("case", "split"):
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

func TestRules(t *testing.T) {
	laws.Rules(t, sums.Sums())
	laws.Rules(t, sums.Lint())
}

// withSomeMarks erases the marks of some names, everywhere, and of some μs.
func withSomeMarks(random *rand.Rand, term *kit.Term) *kit.Term {
	erased := map[kit.Name]bool{}
	term.Walk(func(part *kit.Term) { erased[part.Name] = random.IntN(2) == 0 })
	var visit func(int, *kit.Term) *kit.Term
	visit = func(_ int, t *kit.Term) *kit.Term {
		t = t.Map(visit)
		if t.Is("mu+", "mu-") && random.IntN(2) == 0 || t.Is("variable+", "variable-", "binder+", "binder-") && erased[t.Args[0].Name] {
			return sums.Lint().Form(strings.TrimRight(t.Form.Name, "+-")).New(t.Args...)
		}
		return t
	}
	return visit(0, term)
}

// Figure 7a, and that reduction ends under all options, whichever marks a typed term has.
func TestNormalFormsAreValid(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, source := range sumsSamples(t) {
		typing := laws.Infer(t, sums.Sums(), source)
		term := withSomeMarks(random, sums.Polarise(source, typing))
		for _, options := range [][]string{nil, {"focused"}, {"eta"}, {"focused", "eta"}} {
			normal := laws.Normal(t, sums.Lint(), kit.Settings{Options: options}, term)
			normal.Walk(func(c *kit.Term) {
				if c.Is("cut") && !c.Args[1].Is("star") && (!strings.HasPrefix(c.Args[0].Form.Name, "variable") || c.Args[1].Is("mu-tilde")) {
					t.Fatalf("%s\nsticks at %s", laws.Text(sums.Lint(), term), laws.Text(sums.Lint(), c))
				}
			})
			if !equal(t, source, sums.Natural(normal), typing) {
				t.Fatalf("%s\nis not equal to %s", laws.Text(sums.Lint(), term), laws.Text(sums.Lint(), normal))
			}
		}
	}
}

// Substitution is the reference for a polymorphic let: it has the typings that its copies have.
func TestLetHasTheTypeOfItsExpansion(t *testing.T) {
	c, random := sums.Sums(), rand.New(rand.NewPCG(9, 10))
	typed, polymorphic := laws.NewTally(t, 50), laws.NewTally(t, 10)
	for range laws.Count(800) {
		term := c.Build("let x = t in (u, v)", variable(random), randomLets(random, 3), randomLets(random, 2), randomLets(random, 2))
		want, wantErr := c.Infer(expandLets(term))
		got, err := c.Infer(term)
		if (err == nil) != (wantErr == nil) {
			t.Fatalf("%s gives %v, and its expansion %v", laws.Text(c, term), err, wantErr)
		}
		if !typed.Counts(err == nil) {
			continue // both were refused, which is checked too
		}
		if c.Check(term, want) != nil || c.Check(expandLets(term), got) != nil {
			t.Fatalf("%s has another type than its expansion", laws.Text(c, term))
		}
		polymorphic.Counts(c.Check(sums.Plain(term), got) != nil)
		if err := c.Check(sums.SimplyTyped(term, got), got); err != nil {
			t.Fatalf("%s is not made simply typed: %v", laws.Text(c, term), err)
		}
	}
}

// expandLets keeps each bound term beside the body, so that it is typed even if unused.
func expandLets(t *kit.Term) *kit.Term {
	t = t.Map(func(_ int, part *kit.Term) *kit.Term { return expandLets(part) })
	if t.Is("let") {
		return sums.Sums().Build("snd (t, u)", t.Args[1], t.Args[2].Substitute(t.Args[0].Name, t.Args[1]))
	}
	return t
}

// variable has few names, so that they are often bound.
func variable(random *rand.Rand) *kit.Term {
	return kit.Name{Kind: kit.Variable, Text: string("ffg"[random.IntN(3)])}.Term()
}

// randomLets may be ill typed.
func randomLets(random *rand.Rand, depth int) *kit.Term {
	c, x := sums.Sums(), variable(random)
	if depth == 0 {
		return c.Form("variable").New(x)
	}
	part := func() *kit.Term { return randomLets(random, max(depth-1-random.IntN(2), 0)) }
	switch random.IntN(8) {
	case 0, 1, 2:
		return c.Form("let").New(x, part(), part())
	case 3, 4:
		return c.Form("lambda").New(x, part())
	case 5:
		return c.Form("apply").New(part(), part())
	case 6:
		return c.Form("inl").New(part())
	}
	return c.Form("pair").New(part(), part())
}

func TestThePapersSpellings(t *testing.T) {
	for c, spellings := range map[*kit.Calculus]map[string]string{
		sums.Sums(): {
			"λp. <π1(p); π₂(p)>":             `\p. (fst p, snd p)`,
			"𝜆𝑥.𝛿(𝑥, 𝑦.𝜄2(𝑦), 𝑦.𝜄1(𝑦))":      `\x. case x of Inl y -> Inr y | Inr y -> Inl y end`,
			"f ι1(x) π2(π1 p) ι2(a, b) (π1)": `f (Inl x) (snd (fst p)) (Inr (a, b)) fst`,
			"λπ1 δ. δ π1 (x)":                `\a b. b a x`,
			`\x : a. \y (z : b) w. x`:        `\(x : a). \y. \(z : b). \w. x`,
			`let x : () = () in forall`:      `let x = (() : ()) in forall`,
		},
		sums.Lint(): {
			"𝜇(𝑥⊖⋅⋆).〈𝑥⊝ ∥ 𝜋1⋅ ̃𝜇[𝑦+.⟨𝜄1(𝑦+) ‖ ⋆⟩∣𝑧+.⟨𝑧+ ‖ ⋆⟩]〉": "mu(x- :: *).<x- || fst :: mu~[y+.<inl(y+) || *> | z+.<z+ || *>]>",
		},
	} {
		for written, meant := range spellings {
			if got := laws.Parse(t, c, written); !got.Equal(laws.Parse(t, c, meant)) {
				t.Errorf("%s reads as %s", written, laws.Text(c, got))
			}
		}
	}
}
