package negation_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/internal/testkit/laws/compiled"
)

var catalogue = calculi.All()

var (
	lambdaC, sequents = catalogue.Lookup("lambda-c"), catalogue.Lookup("mu-mu-tilde-t")
	lPol, ell, pairs  = catalogue.Lookup("l-pol"), catalogue.Lookup("lambda-ell"), catalogue.Lookup("lambda-pairs")
	all               = []*kit.Calculus{lambdaC, sequents, lPol, ell, pairs}

	cToSequents = laws.Translation(catalogue, "lambda-c", "mu-mu-tilde-t", "")
	ellToLPol   = laws.Translation(catalogue, "lambda-ell", "l-pol", "")
	cps         = laws.Translation(catalogue, "l-pol", "lambda-pairs", "")

	plain   kit.Settings
	withEta = kit.Settings{Options: []string{"eta"}}
	cached  = map[*kit.Calculus][]*kit.Term{}
)

func samples(t *testing.T, c *kit.Calculus) []*kit.Term {
	if cached[c] == nil {
		cached[c] = laws.SamplesUpTo(t, c, plain, laws.Count(64), 30)
		if c == ell {
			cached[c] = append(cached[c], controlSamples(t, laws.Count(40))...)
		}
		if c == lPol {
			for _, machine := range controlSamples(t, laws.Count(16)) {
				cached[c] = append(cached[c], laws.Translate(t, ellToLPol, machine))
			}
		}
	}
	return cached[c]
}

func forEachCalculus(t *testing.T, test func(*testing.T, *kit.Calculus)) {
	for _, c := range all {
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
	forEachCalculus(t, func(t *testing.T, c *kit.Calculus) {
		// D∀ has a type only through annotations, which reduction does not keep.
		rules := slices.DeleteFunc(c.System(plain).Rules(), func(rule string) bool { return rule == "d-forall" })
		laws.KeepsTypes(t, c, c.System(plain).Only(rules...), samples(t, c))
	})
}

// Proposition 13 without quantifiers, and its like for λC.
func TestTranslationsPreserveTypes(t *testing.T) {
	laws.PreservesTypes(t, cToSequents, "A", "A", samples(t, lambdaC))
	laws.PreservesTypes(t, ellToLPol, "A", "A", samples(t, ell))
}

// shown is how the VM prints a value.
func shown(v *kit.Term) string {
	switch {
	case v.Is("variable"):
		return v.Args[0].Name.Text
	case v.Is("pair"):
		return "(" + shown(v.Args[0]) + ", " + shown(v.Args[1]) + ")"
	case v.Is("captured"):
		return "Stack " + compiled.Function
	}
	return compiled.Function
}

// headEnding reduces a term until it has no head redex, and says what it ends on.
func headEnding(t *testing.T, c *kit.Calculus, term *kit.Term) string {
	system := c.System(plain)
	for inert := 0; inert < 1000; {
		step, ok := system.NextInHead(term)
		if ok {
			term = step.Result
			continue
		}
		head, rest := term, (*kit.Term)(nil)
		for head.Is("machine", "cut", "leave", "delimit", "apply", "let-pair") {
			if head.Is("cut") {
				rest = head.Args[1]
			}
			if head.Is("let-pair") {
				head = head.Args[2]
			} else {
				head = head.Args[0]
			}
		}
		// The VM has an inert stack for a term that asks for one more.
		name := kit.Name{Kind: kit.Covariable, Text: fmt.Sprint("inert", inert)}.Term()
		switch inert++; {
		case c == lPol && head.Is("mu"):
			term = c.Build("⟨μt̂p.c ‖ α⁻⟩", term, name)
		case c == ell && term.Args[0].Is("leave"), head.Is("ell") && rest.Is("push"):
			term = term.With(1, c.Build("α⁻, ∅", name))
		case head.Is("send", "d-arrow", "d-falsity", "d-forall") && rest.Is("push") && rest.Args[0].Is("variable"):
			return shown(rest.Args[0])
		case c == pairs && head.Is("pair"):
			// Its parts are suspended, so the VM shows no pair inside it.
			return shown(head.Map(func(_ int, part *kit.Term) *kit.Term {
				if part.Is("pair") {
					return c.Form("apply").New(part, part)
				}
				return part
			}))
		default:
			return shown(head)
		}
	}
	t.Fatalf("%s uses up too many stacks", laws.Text(c, term))
	return ""
}

func TestTheVMEndsWhereTheRulesEnd(t *testing.T) {
	forEachCalculus(t, func(t *testing.T, c *kit.Calculus) {
		compiled.Agrees(t, c, plain, samples(t, c), func(term *kit.Term) string { return headEnding(t, c, term) })
	})
}

func TestTheVMKeepsTheListOfStacks(t *testing.T) {
	g, system := generator{Rand: rand.New(rand.NewPCG(7, 8))}, lPol.System(plain)
	var commands []*kit.Term
	for len(commands) < laws.Count(64) {
		command := laws.Parse(t, lPol, g.delimited([]string{"p", "q", "r", "s"}, []string{"k"}, 4))
		rest, steps, pops := command, 0, 0
		for step, ok := system.NextInHead(rest); ok && steps < 100; step, ok = system.NextInHead(rest) {
			if rest, steps = step.Result, steps+1; step.Rule == "top" {
				pops++
			}
		}
		if pops > 1 && steps < 100 {
			commands = append(commands, command)
		}
	}
	compiled.Agrees(t, lPol, plain, commands, func(command *kit.Term) string { return headEnding(t, lPol, command) })

	// The stack that D⊥ saves is the one that ℓ runs its argument on.
	saved := laws.Parse(t, ell, "⟨D⊥⁺ ‖ [a⁺ · k⁻] · u⁺ · μ̃u⁺.⟨ℓf⁻.f⁻ ‖ μ̃s⁺.⟨D→⁺⁻ ‖ s⁺ · r⁺⟩⟩⟩{b⁺ · k⁻}")
	compiled.Prints(t, ell, plain, saved, "(a, Stack <function>)")
}
