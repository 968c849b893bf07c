package focused_test

import (
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

var catalogue = calculi.All()

var (
	kappa, bar, q, cbpv = catalogue.Lookup("lambda-kappa"), catalogue.Lookup("lambda-bar"), catalogue.Lookup("lambda-q"), catalogue.Lookup("cbpv")

	barToKappa          = laws.Translation(catalogue, "lambda-bar", "lambda-kappa", "")
	qToKappa            = laws.Translation(catalogue, "lambda-q", "lambda-kappa", "")
	encode              = laws.Variant(catalogue, "cbpv", "cbpv", "encode", "")
	cbpvToKappa         = laws.Translation(catalogue, "cbpv", "lambda-kappa", "")
	kappaToCBPV         = laws.Translation(catalogue, "lambda-kappa", "cbpv", "")
	lambdaToBar         = laws.Translation(catalogue, "lambda", "lambda-bar", "")
	lambdaToQ           = laws.Translation(catalogue, "lambda", "lambda-q", "")
	lambdaToCBPVByName  = laws.Translation(catalogue, "lambda", "cbpv", "name")
	lambdaToCBPVByValue = laws.Translation(catalogue, "lambda", "cbpv", "value")

	plain  kit.Settings
	cached = map[*kit.Calculus][]*kit.Term{}
)

func samples(t *testing.T, c *kit.Calculus) []*kit.Term {
	if cached[c] == nil {
		cached[c] = laws.Samples(t, c, plain, laws.Count(200))
	}
	return cached[c]
}

func forEachCalculus(t *testing.T, test func(*testing.T, *kit.Calculus)) {
	for _, c := range []*kit.Calculus{kappa, bar, q, cbpv} {
		t.Run(c.Name, func(t *testing.T) { test(t, c) })
	}
}

func TestRules(t *testing.T) {
	forEachCalculus(t, func(t *testing.T, c *kit.Calculus) { laws.Rules(t, c) })
}

func TestReadsWhatItPrints(t *testing.T) {
	forEachCalculus(t, func(t *testing.T, c *kit.Calculus) { laws.ReadsWhatItPrints(t, c, samples(t, c)) })
}

func TestSubjectReduction(t *testing.T) {
	forEachCalculus(t, func(t *testing.T, c *kit.Calculus) { laws.SubjectReduction(t, c, plain, samples(t, c)) })
}

// Corollary 2.5.
func TestNormalFormsAreCutFree(t *testing.T) {
	for _, c := range []*kit.Calculus{kappa, bar, q} {
		for _, term := range samples(t, c) {
			normal := laws.Normal(t, c, plain, term)
			normal.Walk(func(part *kit.Term) {
				if part.Is("cut", "append", "bind", "bind-list", "bind-value", "subst", "subst-list") {
					t.Fatalf("%s normalises to %s, which has a cut", laws.Text(c, term), laws.Text(c, normal))
				}
			})
		}
	}
}

func TestTranslationsPreserveTypes(t *testing.T) {
	for _, test := range []struct {
		name                   string
		translation            *kit.Translation
		hypothesis, conclusion string
	}{
		{"Theorem 3.2", barToKappa, "↓N", "N"},
		{"Theorem 3.6", qToKappa, "P", "↑P"},
		{"the ↑↓ encoding", encode, "P", "N"},
		{"Theorem 5.1", cbpvToKappa, "P", "N"},
		{"Theorem 5.4", kappaToCBPV, "P", "N"},
		{"λ to λ̄", lambdaToBar, "A", "A"},
		{"λ to λq", lambdaToQ, "A", "A"},
		{"λ to CBPV by name", lambdaToCBPVByName, "↓N", "N"},
		{"λ to CBPV by value", lambdaToCBPVByValue, "P", "↑P"},
	} {
		t.Run(test.name, func(t *testing.T) {
			terms := samples(t, test.translation.Source)
			laws.PreservesTypes(t, test.translation, test.hypothesis, test.conclusion, terms)
		})
	}
}

func TestFragmentsAreSimulated(t *testing.T) {
	t.Run("Theorem 3.3", func(t *testing.T) { laws.Simulates(t, barToKappa, plain, 2, samples(t, bar)) })
	t.Run("Theorem 3.7", func(t *testing.T) { laws.Simulates(t, qToKappa, plain, 4, samples(t, q)) })
}

// The reductions of CBPV are not the paper's, so they answer to those of λκ.
func TestCBPVAndKappaHaveTheSameNormalForms(t *testing.T) {
	for _, term := range samples(t, cbpv) {
		direct := laws.Translate(t, cbpvToKappa, laws.Normal(t, cbpv, plain, term))
		if translated := laws.Normal(t, kappa, plain, laws.Translate(t, cbpvToKappa, term)); !translated.Equal(direct) {
			t.Fatalf("%s gives %s in CBPV but %s in λκ", laws.Text(cbpv, term), laws.Text(kappa, direct), laws.Text(kappa, translated))
		}
	}
	for _, term := range samples(t, kappa) {
		direct := laws.Translate(t, kappaToCBPV, laws.Normal(t, kappa, plain, term))
		if translated := laws.Normal(t, cbpv, plain, laws.Translate(t, kappaToCBPV, term)); !translated.Equal(direct) {
			t.Fatalf("%s gives %s in λκ but %s in CBPV", laws.Text(kappa, term), laws.Text(cbpv, direct), laws.Text(cbpv, translated))
		}
	}
}

func TestBarFindsTheNormalFormsOfLambda(t *testing.T) {
	for _, term := range samples(t, pure.Lambda) {
		want := laws.Translate(t, lambdaToBar, laws.Normal(t, pure.Lambda, plain, term))
		if got := laws.Normal(t, bar, plain, laws.Translate(t, lambdaToBar, term)); !got.Equal(want) {
			t.Fatalf("%s gives %s, not %s", laws.Text(pure.Lambda, term), laws.Text(bar, got), laws.Text(bar, want))
		}
	}
}
