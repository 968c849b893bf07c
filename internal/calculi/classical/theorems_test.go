package classical_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

var (
	muToSequents   = laws.Translation(catalogue, "lambda-mu", "mu-mu-tilde", "")
	sequentsToNets = laws.Translation(catalogue, "mu-mu-tilde", "x", "")
	netsToSequents = laws.Translation(catalogue, "x", "mu-mu-tilde", "")
)

func curienHerbelin(strategy string) *kit.Translation {
	return laws.Variant(catalogue, "lambda-mu", "mu-mu-tilde", "curien-herbelin", strategy)
}

// Theorem 5.6 and Lemma 7.2, and their like for the other translations.
func TestTranslationsPreserveTypes(t *testing.T) {
	for _, tr := range []*kit.Translation{muToSequents, curienHerbelin("name"), curienHerbelin("value"), sequentsToNets, netsToSequents} {
		laws.PreservesTypes(t, tr, "A", "A", samples(t, tr.Source))
	}
	// Definition 3.8 gives a term's type to a new plug.
	for _, c := range []*kit.Calculus{lambdaMu, lambdaX} {
		tr := laws.Translation(catalogue, c.Name, "x", "")
		for _, term := range samples(t, c) {
			typing, net := laws.Infer(t, c, term), laws.Translate(t, tr, term)
			for _, plug := range net.Free() {
				if !term.HasFree(plug) {
					typing.Hypotheses = append(typing.Hypotheses, kit.Hypothesis{Name: plug, Type: typing.Types[0]})
				}
			}
			for i, h := range typing.Hypotheses {
				typing.Hypotheses[i].Type = laws.Translate(t, tr, h.Type)
			}
			if err := nets.Check(net, kit.Typing{Hypotheses: typing.Hypotheses}); err != nil {
				t.Fatalf("%s becomes %s: %v", laws.Text(c, term), laws.Text(nets, net), err)
			}
		}
	}
}

// joiners are the target's systems that may join two terms: the strategy, free to reduce anywhere,
// or for the unrestricted reduction either one.
func joiners(c *kit.Calculus, strategy, options string) []*kit.System {
	if strategy == kit.Unrestricted {
		return slices.Concat(joiners(c, "name", options), joiners(c, "value", options))
	}
	return []*kit.System{c.System(under(strategy + " strong " + options))}
}

func preservesJoinability(t *testing.T, tr *kit.Translation, from *kit.System, to []*kit.System, terms []*kit.Term) {
	t.Helper()
	source, target := tr.Source, tr.Target
	laws.Reductions(t, from, terms, func(before *kit.Term, step kit.Step) {
		a, b := laws.Translate(t, tr, before), laws.Translate(t, tr, step.Result)
		if !laws.Joins(a, b, to...) {
			t.Fatalf("%s\n→ (%s) %s\nbut %s\nand %s\ndo not join",
				laws.Text(source, before), step.Rule, laws.Text(source, step.Result), laws.Text(target, a), laws.Text(target, b))
		}
	})
}

func TestLambdaMuEmbedsInSequents(t *testing.T) {
	t.Run("Theorem 5.15 for one step", func(t *testing.T) {
		to := joiners(sequents, kit.Unrestricted, "")
		laws.Reductions(t, lambdaMu.System(under(kit.Unrestricted)), samples(t, lambdaMu), func(before *kit.Term, step kit.Step) {
			a, b := laws.Translate(t, muToSequents, before), laws.Translate(t, muToSequents, step.Result)
			if !laws.Joins(a, b, to...) && !laws.Joins(argumentsFirst(a), argumentsFirst(b), to...) {
				t.Fatalf("%s\n→ (%s) %s\nbut their translations do not join", laws.Text(lambdaMu, before), step.Rule, laws.Text(lambdaMu, step.Result))
			}
		})
	})
	for theorem, strategy := range map[string]string{"5.16": "value", "5.17": "name"} {
		t.Run("Theorem "+theorem, func(t *testing.T) {
			preservesJoinability(t, muToSequents, lambdaMu.System(under(strategy)), joiners(sequents, strategy, ""), samples(t, lambdaMu))
			// Joinability need not be transitive, so whole reductions are tried too.
			for _, term := range samples(t, lambdaMu) {
				normal := laws.Normal(t, lambdaMu, under(strategy), term)
				if !laws.Joins(laws.Translate(t, muToSequents, term), laws.Translate(t, muToSequents, normal), joiners(sequents, strategy, "")...) {
					t.Fatalf("%s\nreduces to %s\nbut their translations do not join", laws.Text(lambdaMu, term), laws.Text(lambdaMu, normal))
				}
			}
		})
	}
}

// argumentsFirst contracts the μ̃ that binds the function of each application. Neither strategy
// does just that, and mu-left needs it when the function is not a value.
func argumentsFirst(term *kit.Term) *kit.Term {
	term = term.Map(func(_ int, part *kit.Term) *kit.Term { return argumentsFirst(part) })
	if sequents.Match("⟨t | μ̃x.⟨u | μ̃y.⟨x | y · α⟩⟩⟩", term) == nil {
		return term
	}
	step, _ := first(sequents.System(under(kit.Unrestricted)).Only("mu-tilde"), term)
	return step.Result
}

func TestCurienAndHerbelinsReadings(t *testing.T) {
	preservesJoinability(t, curienHerbelin("name"), lambdaMu.System(under("name")), joiners(sequents, "name", ""), samples(t, lambdaMu))
	// By value the argument runs before the function, which is not the order of Definition 1.4.
	term := laws.Parse(t, lambdaMu, "(μα.[k]function) (μβ.[k]argument)")
	for tr, want := range map[*kit.Translation]string{muToSequents: "function", curienHerbelin("value"): "argument"} {
		if got := ending(laws.Normal(t, sequents, under("value"), laws.Translate(t, tr, term)), under("value")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSequentsEmbedInNets(t *testing.T) {
	for theorem, strategy := range map[string]string{"7.5": kit.Unrestricted, "7.6": "name", "7.7": "value"} {
		t.Run("Theorem "+theorem, func(t *testing.T) {
			from := sequents.System(under(strategy)).Only("lambda", "mu", "mu-tilde", "eta-mu", "eta-mu-tilde")
			preservesJoinability(t, sequentsToNets, from, joiners(nets, strategy, "implicit"), samples(t, sequents))
		})
	}
}

// Theorem 4.5, step by step: each step of X_IS is made again, at the same place, by rules of X alone.
func TestExplicitPropagationImplementsSubstitution(t *testing.T) {
	implicit, explicit := nets.System(under("unrestricted implicit")), nets.System(under("unrestricted"))
	var propagate func(active *kit.Term, isRenaming bool) *kit.Term
	// rename finishes a cut against a capsule, as in Lemma 3.6.
	rename := func(cut *kit.Term, activation string) *kit.Term {
		step, _ := first(explicit.Only("cap", "exp", "imp", activation), cut)
		return propagate(step.Result, true)
	}
	propagate = func(net *kit.Term, isRenaming bool) *kit.Term {
		inside := func(_ int, part *kit.Term) *kit.Term { return propagate(part, isRenaming) }
		if !net.Is("leftwards", "rightwards") {
			return net.Map(inside)
		}
		switch step, _ := first(explicit, net); {
		case step.Rule == "left-d":
			return rename(step.Result, "activate-right")
		case step.Rule == "right-d":
			return rename(step.Result, "activate-left")
		case isRenaming && strings.HasSuffix(step.Rule, "-out"):
			logical, _ := first(explicit.Only("exp", "imp"), step.Result.Map(inside))
			return logical.Result
		default:
			return propagate(step.Result, isRenaming)
		}
	}
	used := map[string]bool{}
	for _, term := range samples(t, nets) {
		term.Walk(func(redex *kit.Term) {
			if redex.IsName() {
				return
			}
			for want := range implicit.Reducts(redex, 0) {
				used[want.Rule] = true
				found := false
				for step := range explicit.Reducts(redex, 0) {
					found = found || propagate(step.Result, false).Equal(want.Result)
				}
				if !found {
					t.Fatalf("%s\n→ (%s) %s\nbut X does not", laws.Text(nets, redex), want.Rule, laws.Text(nets, want.Result))
				}
			}
		})
	}
	laws.RequireUsed(t, implicit, used)
}

func first(s *kit.System, redex *kit.Term) (kit.Step, bool) {
	for step := range s.Reducts(redex, 0) {
		return step, true
	}
	return kit.Step{}, false
}

// Theorem 8.2 needs two more equations than it says; see TestCounterexamples.
func TestSequentsComeBackFromNets(t *testing.T) {
	eta, renaming := sequents.System(under("unrestricted")).Only("eta-mu", "eta-mu-tilde"), sequents.System(under("unrestricted")).Only("mu", "mu-tilde")
	var simplify func(int, *kit.Term) *kit.Term
	simplify = func(_ int, term *kit.Term) *kit.Term {
		if term.IsName() {
			return term
		}
		term = term.Map(simplify)
		s := eta
		if term.Is("cut") && (term.Args[0].Is("variable") || term.Args[1].Is("covariable")) {
			s = renaming
		}
		if step, ok := first(s, term); ok {
			return simplify(0, step.Result)
		}
		return term
	}
	for _, c := range samples(t, sequents) {
		back := laws.Translate(t, netsToSequents, laws.Translate(t, sequentsToNets, c))
		if !simplify(0, back).Equal(simplify(0, c)) {
			t.Fatalf("%s\ncomes back as %s", laws.Text(sequents, c), laws.Text(sequents, back))
		}
	}
}

// Theorem 8.4.
func TestNetsComeBackFromSequents(t *testing.T) {
	for _, net := range samples(t, nets) {
		if back := laws.Translate(t, sequentsToNets, laws.Translate(t, netsToSequents, net)); !back.Equal(net) {
			t.Fatalf("%s\ncomes back as %s", laws.Text(nets, net), laws.Text(nets, back))
		}
	}
}

// Theorem 8.8, as joinability. The equality that it states holds between any two commands, by the critical pair.
func TestNetsEmbedInSequents(t *testing.T) {
	to := slices.Concat(joiners(sequents, kit.Unrestricted, ""), joiners(sequents, kit.Unrestricted, "lambda-prime"))
	preservesJoinability(t, netsToSequents, nets.System(under("unrestricted implicit")), to, samples(t, nets))
}

func TestLambdaXEmbedsInNets(t *testing.T) {
	preservesJoinability(t, laws.Translation(catalogue, "lambda-x", "x", ""), lambdaX.System(kit.Settings{}), joiners(nets, "name", "implicit"), samples(t, lambdaX))
}

func TestCounterexamples(t *testing.T) {
	reducts := func(t *testing.T, s *kit.System, term *kit.Term) []*kit.Term {
		graph, err := s.Explore(t.Context(), term, 10_000)
		if err != nil {
			t.Fatal(err)
		}
		return graph.Terms
	}
	haveCommonReduct := func(t *testing.T, s *kit.System, a, b *kit.Term) bool {
		others := reducts(t, s, b)
		return slices.ContainsFunc(reducts(t, s, a), func(u *kit.Term) bool { return slices.ContainsFunc(others, u.Equal) })
	}
	t.Run("Theorem 5.15 fails for three steps", func(t *testing.T) {
		start, end := laws.Parse(t, lambdaMu, "(λz.w) ((μδ.[k]λu.μσ.[δ]p) n)"), laws.Parse(t, lambdaMu, "μδ.[k]λu.μσ.[δ]w")
		if !slices.ContainsFunc(reducts(t, lambdaMu.System(under(kit.Unrestricted)), start), end.Equal) {
			t.Error("the first term does not reduce to the second")
		}
		if haveCommonReduct(t, sequents.System(under(kit.Unrestricted)), laws.Translate(t, muToSequents, start), laws.Translate(t, muToSequents, end)) {
			t.Error("their translations join")
		}
	})
	for theorem, test := range map[string]struct{ strategy, term string }{
		"5.16": {"value", "(μδ.[β]λz.μσ.[δ]w) y"},
		"5.17": {"name", "(μδ.[β]λz.μσ.[δ]w) y"},
	} {
		t.Run("Theorem "+theorem+" needs reduction under λ", func(t *testing.T) {
			term := laws.Parse(t, lambdaMu, test.term)
			step, _ := lambdaMu.System(under(test.strategy)).Next(term)
			a, b := laws.Translate(t, muToSequents, term), laws.Translate(t, muToSequents, step.Result)
			if haveCommonReduct(t, sequents.System(under(test.strategy)), a, b) || !haveCommonReduct(t, sequents.System(under(test.strategy+" strong")), a, b) {
				t.Error("it does not")
			}
		})
	}
	t.Run("Theorems 7.5 to 7.7 can take no step", func(t *testing.T) {
		before, after := laws.Parse(t, sequents, "⟨μβ.⟨x | β⟩ | α⟩"), laws.Parse(t, sequents, "⟨x | α⟩")
		if net := laws.Translate(t, sequentsToNets, before); !net.Equal(laws.Translate(t, sequentsToNets, after)) || !net.Is("capsule") {
			t.Errorf("got %s", laws.Text(nets, net))
		}
	})
	t.Run("Lemma 7.3 and Theorems 7.5 to 7.7 can overshoot", func(t *testing.T) {
		before := laws.Parse(t, sequents, "⟨μβ.⟨μγ.⟨x | (μδ.⟨y | β⟩) · γ⟩ | β⟩ | z · α⟩")
		after := laws.Parse(t, sequents, "⟨μγ.⟨x | (μδ.⟨y | z · α⟩) · γ⟩ | z · α⟩")
		for _, strategy := range []string{"name", "value"} {
			if step, _ := first(sequents.System(under(strategy)), before); !step.Result.Equal(after) {
				t.Errorf("by %s the step gives %s", strategy, laws.Text(sequents, step.Result))
			}
		}
		from := reducts(t, nets.System(under("unrestricted implicit")), laws.Translate(t, sequentsToNets, before))
		if slices.ContainsFunc(from, laws.Translate(t, sequentsToNets, after).Equal) {
			t.Error("the one net reduces to the other")
		}
	})
	t.Run("X cannot model η, as the paper says", func(t *testing.T) {
		a, b := laws.Parse(t, sequents, "⟨λx.μβ.⟨f | x · β⟩ | α⟩"), laws.Parse(t, sequents, "⟨f | α⟩")
		if haveCommonReduct(t, nets.System(under("unrestricted implicit")), laws.Translate(t, sequentsToNets, a), laws.Translate(t, sequentsToNets, b)) {
			t.Error("they join")
		}
	})
	t.Run("Theorem 8.2 needs more than η", func(t *testing.T) {
		c := laws.Parse(t, sequents, "⟨μα.⟨x | γ⟩ | β⟩")
		back := laws.Translate(t, netsToSequents, laws.Translate(t, sequentsToNets, c))
		if haveCommonReduct(t, sequents.System(under("unrestricted")).Only("eta-mu", "eta-mu-tilde"), c, back) {
			t.Error("it does not")
		}
	})
	t.Run("Example 3.4 loops by name too", func(t *testing.T) {
		start := laws.Parse(t, nets, "⟨u·γ⟩ a^ † x^ (⟨x·b⟩ b^ † z^ ⟨z·δ⟩)")
		graph, _ := nets.System(under("name")).Explore(t.Context(), start, 3000)
		if !slices.ContainsFunc(graph.Edges, func(e kit.Edge) bool { return e.To == 0 }) {
			t.Error("it does not")
		}
		if got := laws.Text(nets, laws.Normal(t, nets, under("name"), start)); got != "⟨u·γ⟩" {
			t.Errorf("normalize gives %s", got)
		}
	})
}
