package negation_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

// reachesInHead reports whether one or more head steps take a to b.
func reachesInHead(s *kit.System, a, b *kit.Term) bool {
	for range 8 {
		step, ok := s.NextInHead(a)
		if !ok || step.Result.Equal(b) {
			return ok
		}
		a = step.Result
	}
	return false
}

func TestMachinesAreSimulated(t *testing.T) {
	forall := laws.Parse(t, ell, "⟨D∀ ‖ [v⁺ · p⁻] · k⁺⟩{}")
	for proposition, tr := range map[string]*kit.Translation{"1": cToSequents, "12": ellToLPol} {
		t.Run("Proposition "+proposition, func(t *testing.T) {
			source, target := tr.Source, tr.Target
			from, to, used, machines := source.System(plain), target.System(plain), map[string]bool{}, samples(t, source)
			if source == ell {
				machines = append(slices.Clone(machines), forall)
			}
			quota := laws.Quota{}
			for _, machine := range machines {
				for step := range from.Steps(machine) {
					if quota.Admits(step) {
						before, after := laws.Translate(t, tr, machine), laws.Translate(t, tr, step.Result)
						if !reachesInHead(to, before, after) {
							t.Fatalf("after %s, %s\ndoes not reach %s", step.Rule, laws.Text(target, before), laws.Text(target, after))
						}
					}
					machine, used[step.Rule] = step.Result, true
				}
			}
			laws.RequireUsed(t, from, used)
		})
	}
}

// Theorem 23(1). The ζ rules take no step at all, as the proof of Lemma 22 itself finds.
func TestCPSSimulatesReduction(t *testing.T) {
	target := pairs.System(plain).Only("beta", "let", "split")
	// Each step of a term is translated whole, so the largest would take too long.
	small := laws.NewTally(t, 90)
	terms := slices.DeleteFunc(slices.Clone(samples(t, lPol)), func(c *kit.Term) bool { return !small.Counts(c.Size() <= 500) })
	laws.Reductions(t, lPol.System(plain), terms, func(before *kit.Term, step kit.Step) {
		a, b := laws.Translate(t, cps, before), laws.Translate(t, cps, step.Result)
		if a.Equal(b) != strings.HasPrefix(step.Rule, "zeta") || !laws.Reaches(target, a, b, 3) {
			t.Fatalf("%s\n→ (%s) %s\nbecomes %s\nand %s", laws.Text(lPol, before), step.Rule, laws.Text(lPol, step.Result), laws.Text(pairs, a), laws.Text(pairs, b))
		}
	})
}

// expansions are those of Figure 3c, with the rule that undoes each.
var expansions = []struct{ rule, left, right string }{
	{"eta-mu-tilde", "e", "μ̃x ε.⟨x ε ‖ e⟩"},
	{"eta-mu", "t", "μα ε.⟨t ‖ α ε⟩"},
	{"eta", "n", "λx ε1.μα ε2.⟨n ‖ x ε1 · α ε2⟩"},
	{"eta-split", "e", "μ̃(x ε1, y ε2).⟨(x ε1, y ε2) ‖ e⟩"},
	{"eta-inspect", "e", "μ̃[α ε1].⟨[α ε1] ‖ e⟩"},
	{"eta-top", "c", "⟨μt̂p.c ‖ t̂p⟩"},
}

// expansionsOf lists the ways to expand a part at its root, with any signs.
func expansionsOf(t *testing.T, random *rand.Rand, part *kit.Term) (steps []kit.Step) {
	for _, expansion := range expansions {
		m := lPol.Match(expansion.left, part)
		if m == nil {
			continue
		}
		for _, sign := range []string{"ε", "ε1", "ε2"} {
			m.Set(sign, lPol.Build([]string{"⁺", "⁻"}[random.IntN(2)]))
		}
		expanded := m.Build(expansion.right)
		if step, ok := lPol.System(withEta).Only(expansion.rule).NextInHead(expanded); !ok || !step.Result.Equal(part) {
			t.Fatalf("%s does not undo %s", expansion.rule, laws.Text(lPol, expanded))
		}
		steps = append(steps, kit.Step{Rule: expansion.rule, Result: expanded})
	}
	return steps
}

// expand applies a random expansion somewhere in a command. It tries until the signs agree.
func expand(t *testing.T, random *rand.Rand, command *kit.Term) kit.Step {
	for range 1000 {
		rule, target := "", random.IntN(command.Size())
		var visit func(int, *kit.Term) *kit.Term
		visit = func(_ int, part *kit.Term) *kit.Term {
			if target--; target != -1 {
				return part.Map(visit)
			}
			steps := expansionsOf(t, random, part)
			if len(steps) == 0 {
				return part
			}
			step := steps[random.IntN(len(steps))]
			rule = step.Rule
			return step.Result
		}
		if expanded := visit(0, command); rule != "" && lPol.Validate(expanded) == nil {
			if _, err := lPol.Infer(expanded); err == nil {
				return kit.Step{Rule: rule, Result: expanded}
			}
		}
	}
	t.Fatalf("found no expansion of %s", laws.Text(lPol, command))
	return kit.Step{}
}

// Theorem 23(2). With the first part, it is enough that an expansion keeps the normal form of the translation.
func TestCPSPreservesExpansion(t *testing.T) {
	random, used := rand.New(rand.NewPCG(5, 6)), map[string]bool{}
	for _, command := range samples(t, lPol) {
		for range 4 {
			step := expand(t, random, command)
			used[step.Rule] = true
			if a, b := laws.Translate(t, cps, command), laws.Translate(t, cps, step.Result); !laws.Joins(a, b, pairs.System(withEta)) {
				t.Fatalf("%s\nexpands to %s\nbut %s\ndiffers from %s", laws.Text(lPol, command), laws.Text(lPol, step.Result), laws.Text(pairs, a), laws.Text(pairs, b))
			}
		}
	}
	if len(used) < len(expansions) && !testing.Short() {
		t.Errorf("only %v were tried", used)
	}
}

// Proposition 2, one step away from each sample.
func TestLPolIsConfluent(t *testing.T) {
	system := lPol.System(plain)
	for _, term := range samples(t, lPol) {
		want := laws.Normal(t, lPol, plain, term)
		for step := range system.Reducts(term, 6) {
			if got := laws.Normal(t, lPol, plain, step.Result); !got.Equal(want) {
				t.Fatalf("%s has the normal forms %s and %s", laws.Text(lPol, term), laws.Text(lPol, got), laws.Text(lPol, want))
			}
		}
	}
}
