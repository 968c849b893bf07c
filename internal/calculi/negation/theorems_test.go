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
				machines = append(slices.Clone(machines[:len(machines)-laws.Count(24)]), forall)
			}
			for _, machine := range machines {
				before := laws.Translate(t, tr, machine)
				for step := range from.Steps(machine) {
					after := laws.Translate(t, tr, step.Result)
					if !reachesInHead(to, before, after) {
						t.Fatalf("after %s, %s\ndoes not reach %s", step.Rule, laws.Text(target, before), laws.Text(target, after))
					}
					before, used[step.Rule] = after, true
				}
			}
			laws.RequireUsed(t, from, used)
		})
	}
}

// Theorem 23(1). The ζ rules take no step at all, as the proof of Lemma 22 itself finds.
func TestCPSSimulatesReduction(t *testing.T) {
	target := pairs.System(plain).Only("beta", "let", "split")
	terms := slices.DeleteFunc(slices.Clone(samples(t, lPol)), func(c *kit.Term) bool { return c.Size() > 150 })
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

// expand applies a random expansion somewhere in a command. It returns nil unless the result has a type.
func expand(t *testing.T, random *rand.Rand, command *kit.Term) (rule string, _ *kit.Term) {
	expansion, target := expansions[random.IntN(len(expansions))], random.IntN(command.Size())
	var visit func(int, *kit.Term) *kit.Term
	visit = func(_ int, part *kit.Term) *kit.Term {
		if target--; target != -1 {
			return part.Map(visit)
		}
		m := lPol.Match(expansion.left, part)
		if m == nil {
			return part
		}
		for _, sign := range []string{"ε", "ε1", "ε2"} {
			m.Set(sign, lPol.Build([]string{"⁺", "⁻"}[random.IntN(2)]))
		}
		expanded := m.Build(expansion.right)
		if step, ok := lPol.System(withEta).Only(expansion.rule).NextInHead(expanded); !ok || !step.Result.Equal(part) {
			t.Fatalf("%s does not undo %s", expansion.rule, laws.Text(lPol, expanded))
		}
		return expanded
	}
	expanded := visit(0, command)
	if _, err := lPol.Infer(expanded); err != nil || expanded == command {
		return "", nil
	}
	return expansion.rule, expanded
}

// Theorem 23(2). With the first part, it is enough that an expansion keeps the normal form of the translation.
func TestCPSPreservesExpansion(t *testing.T) {
	random, used := rand.New(rand.NewPCG(5, 6)), map[string]bool{}
	for _, command := range samples(t, lPol)[:laws.Count(96)] {
		for range 30 {
			rule, expanded := expand(t, random, command)
			if expanded == nil {
				continue
			}
			used[rule] = true
			if a, b := laws.Translate(t, cps, command), laws.Translate(t, cps, expanded); !laws.Joins(a, b, pairs.System(withEta)) {
				t.Fatalf("%s\nexpands to %s\nbut %s\ndiffers from %s", laws.Text(lPol, command), laws.Text(lPol, expanded), laws.Text(pairs, a), laws.Text(pairs, b))
			}
		}
	}
	if len(used) < len(expansions) && !testing.Short() {
		t.Errorf("only %v were tried", used)
	}
}

func TestCounterexamples(t *testing.T) {
	t.Run("Figure 4i lets D∀ take a variable, and its definition does not", func(t *testing.T) {
		solved := laws.Translate(t, ellToLPol, laws.Parse(t, ell, "⟨D∀ ‖ x⁺ · k⁺⟩"))
		if got := laws.Normal(t, lPol, plain, solved); !got.Equal(laws.Parse(t, lPol, "⟨x⁺ ‖ μ̃[a⁻].⟨[a⁻] ‖ k⁺⟩⟩")) {
			t.Errorf("got %s", laws.Text(lPol, got))
		}
	})
	t.Run("ℓ cannot have its type at a positive formula", func(t *testing.T) {
		machine := laws.Normal(t, ell, plain, laws.Parse(t, ell, "⟨(ℓ λx⁺.y⁻)⁺ ‖ k⁺⟩{k1⁻}"))
		if got := laws.Text(ell, machine); got != "⟨λx⁺.y⁻ ‖ j_[k⁺] · k1⁻⟩{∅}" {
			t.Errorf("got %s", got)
		}
	})
}
