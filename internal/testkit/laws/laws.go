// Package laws holds the seeded property tests that apply to any calculus.
package laws

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

const (
	minSteps = 3
	maxSteps = 20_000
)

var thorough = flag.Bool("thorough", false, "check the laws on twice the samples, and on every step however common its rule")

// Count is how many samples to take: an eighth of the usual number in a short run, and double in a thorough one.
func Count(usual int) int {
	if *thorough {
		return 2 * usual
	}
	if testing.Short() {
		return usual / 8
	}
	return usual
}

// Translation returns the one that joins two calculi directly, under a strategy if there is a choice.
func Translation(all *kit.Catalogue, from, to, strategy string) *kit.Translation {
	return Variant(all, from, to, "", strategy)
}

// Variant returns a translation that is used only when it is asked for by name.
func Variant(all *kit.Catalogue, from, to, variant, strategy string) *kit.Translation {
	route, _ := all.Route(from, to, variant, strategy)
	if len(route) != 1 {
		panic("laws: no single translation takes " + from + " to " + to)
	}
	return route[0]
}

// Samples returns well-typed terms, the same on every run, that each take several steps to
// normalise. Small ones come first, so the first to fail a test is easy to read.
func Samples(t *testing.T, c *kit.Calculus, s kit.Settings, count int) []*kit.Term {
	t.Helper()
	return SamplesUpTo(t, c, s, count, 45)
}

// SamplesUpTo is [Samples] with a rough limit on the number of forms.
func SamplesUpTo(t *testing.T, c *kit.Calculus, s kit.Settings, count, size int) []*kit.Term {
	t.Helper()
	random, system := rand.New(rand.NewPCG(1, 2)), c.System(s)
	var samples []*kit.Term
	for tries := 0; len(samples) < count; tries++ {
		term := c.Sample(random, 5+(size-5)*len(samples)/count)
		if term == nil || tries > 100*count {
			t.Fatalf("found only %d terms of %s that reduce", len(samples), c.Name)
		}
		steps := 0
		for range system.Steps(term) {
			if steps++; steps == minSteps {
				samples = append(samples, term)
				break
			}
		}
	}
	return samples
}

// Text prints a term in full.
func Text(c *kit.Calculus, term *kit.Term) string { return c.Format(term, kit.Unicode, 0) }

// Parse reads a term that the test knows to be well formed.
func Parse(t testing.TB, c *kit.Calculus, text string) *kit.Term {
	t.Helper()
	term, err := c.Parse(text, 0)
	if err != nil {
		t.Fatalf("%s: %s: %v", c.Name, text, err)
	}
	return term
}

// Infer types a term that must have a type.
func Infer(t *testing.T, c *kit.Calculus, term *kit.Term) kit.Typing {
	t.Helper()
	typing, err := c.Infer(term)
	if err != nil {
		t.Fatalf("%s: %v", Text(c, term), err)
	}
	return typing
}

// Translate applies a translation that must succeed.
func Translate(t *testing.T, tr *kit.Translation, term *kit.Term) *kit.Term {
	t.Helper()
	result, err := tr.Apply(term)
	if err != nil {
		t.Fatalf("%s: %v", Text(tr.Source, term), err)
	}
	return result
}

// Normal reduces a term that must have a normal form.
func Normal(t *testing.T, c *kit.Calculus, s kit.Settings, term *kit.Term) *kit.Term {
	t.Helper()
	result := normalForm(c.System(s), term)
	if result == nil {
		t.Fatalf("%s has no normal form within %d steps", Text(c, term), maxSteps)
	}
	return result
}

// ReadsWhatItPrints checks both notations.
func ReadsWhatItPrints(t *testing.T, c *kit.Calculus, terms []*kit.Term) {
	t.Helper()
	for _, term := range terms {
		for _, notation := range []kit.Notation{kit.Unicode, kit.ASCII} {
			text := c.Format(term, notation, 0)
			if again := Parse(t, c, text); !again.Equal(term) {
				t.Fatalf("%s reads back as %s", text, Text(c, again))
			}
		}
	}
}

// SubjectReduction checks that the reducts of each term, and the first steps towards its normal form,
// keep its most general typing, within a [Quota]. It fails too if some rule is never used.
func SubjectReduction(t *testing.T, c *kit.Calculus, s kit.Settings, terms []*kit.Term) {
	t.Helper()
	KeepsTypes(t, c, c.System(s), terms)
}

// KeepsTypes is [SubjectReduction] for some of a calculus's rules.
func KeepsTypes(t *testing.T, c *kit.Calculus, system *kit.System, terms []*kit.Term) {
	t.Helper()
	used, quota := map[string]bool{}, Quota{}
	for _, term := range terms {
		typing := Infer(t, c, term)
		check := func(before *kit.Term, step kit.Step) {
			used[step.Rule] = true
			if !quota.Admits(step) {
				return
			}
			if err := c.Check(step.Result, typing); err != nil {
				t.Fatalf("%s\n→ (%s) %s\nhas lost its type (-thorough finds the first step to do so): %v", Text(c, before), step.Rule, Text(c, step.Result), err)
			}
		}
		for step := range system.Reducts(term, kit.MaxDepth) {
			check(term, step)
		}
		steps := 0
		for step := range system.Steps(term) {
			check(term, step)
			if term, steps = step.Result, steps+1; steps == 60 {
				break
			}
		}
	}
	RequireUsed(t, system, used)
}

// RequireUsed fails if the samples missed a rule, unless the run is too short to reach them all.
func RequireUsed(t *testing.T, system *kit.System, used map[string]bool) {
	t.Helper()
	for _, rule := range system.Rules() {
		if !used[rule] && !testing.Short() {
			t.Errorf("no sample uses the rule %s", rule)
		}
	}
}

// PreservesTypes checks that each term's translation has the translated typing. The templates,
// such as "↓N", wrap the translated types of the hypotheses and of the term.
func PreservesTypes(t *testing.T, tr *kit.Translation, hypothesis, conclusion string, terms []*kit.Term) {
	t.Helper()
	source, target := tr.Source, tr.Target
	for _, term := range terms {
		typing := Infer(t, source, term)
		for i, h := range typing.Hypotheses {
			typing.Hypotheses[i].Type = target.Build(hypothesis, Translate(t, tr, h.Type))
		}
		for i, part := range typing.Types {
			typing.Types[i] = target.Build(conclusion, Translate(t, tr, part))
		}
		result := Translate(t, tr, term)
		if err := target.Check(result, typing); err != nil {
			t.Fatalf("%s\nbecomes %s\nwhich is ill typed: %v", Text(source, term), Text(target, result), err)
		}
	}
}
