package classical_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/internal/testkit/laws/compiled"
	"github.com/fjam-vm/fjam/vm"
)

var catalogue = calculi.All()

var (
	lambdaMu, sequents = catalogue.Lookup("lambda-mu"), catalogue.Lookup("mu-mu-tilde")
	nets, lambdaX      = catalogue.Lookup("x"), catalogue.Lookup("lambda-x")

	// Random terms seldom meet the side conditions of imp and eta.
	rareRedexes = map[*kit.Calculus]string{
		nets:     "⟨y·a⟩ a^ † x^ (⟨u·b⟩ b^ [x] z^ ⟨z·k⟩)",
		sequents: "⟨λx.μβ.⟨f | x · β⟩ | a · k⟩",
	}
	cached = map[*kit.Calculus][]*kit.Term{}
)

// under reads a strategy followed by options.
func under(words string) kit.Settings {
	strategy, options, _ := strings.Cut(words, " ")
	return kit.Settings{Strategy: strategy, Options: strings.Fields(options)}
}

func samples(t *testing.T, c *kit.Calculus) []*kit.Term {
	if cached[c] == nil {
		size := 22
		if c == nets {
			size = 9 // every leaf of a net uses two names, so reduction copies much more
		}
		cached[c] = laws.SamplesUpTo(t, c, kit.Settings{}, laws.Count(64), size)
		if text, ok := rareRedexes[c]; ok {
			cached[c] = slices.Insert(cached[c], 0, laws.Parse(t, c, text))
		}
	}
	return cached[c]
}

func forEachSystem(t *testing.T, test func(*testing.T, *kit.Calculus, kit.Settings), strategies ...string) {
	for c, variants := range map[*kit.Calculus][]string{lambdaMu: {""}, sequents: {"", "mu-left lambda-prime"}, nets: {"", "implicit"}} {
		for _, strategy := range strategies {
			for _, options := range variants {
				t.Run(c.Name+" "+strategy+" "+options, func(t *testing.T) { test(t, c, under(strategy+" "+options)) })
			}
		}
	}
	for _, options := range []string{"", "gc"} {
		t.Run("lambda-x "+options, func(t *testing.T) { test(t, lambdaX, under(" "+options)) })
	}
}

func TestRules(t *testing.T) {
	for _, c := range []*kit.Calculus{lambdaMu, sequents, nets, lambdaX} {
		laws.Rules(t, c)
	}
}

func TestReadsWhatItPrints(t *testing.T) {
	for _, c := range []*kit.Calculus{lambdaMu, sequents, nets, lambdaX} {
		laws.ReadsWhatItPrints(t, c, samples(t, c))
	}
	const want = "(y\u0302 ⟨y·b⟩ b\u0302·a) a\u0302 ▷ z\u0302 ⟨z·k⟩"
	for _, text := range []string{"(y^ <y.b> b^.a) a^ |> z^ <z.k>", "(\u0177 ⟨y·b⟩ b\u0302·a) \u00e2 ▷ \u1e91⟨z·k⟩"} {
		if got := laws.Text(nets, laws.Parse(t, nets, text)); got != want {
			t.Errorf("%s reads as %s", text, got)
		}
	}
}

// Theorems 1.8, 2.5, 3.10, 4.7 and 6.3.
func TestSubjectReduction(t *testing.T) {
	forEachSystem(t, func(t *testing.T, c *kit.Calculus, s kit.Settings) {
		laws.SubjectReduction(t, c, s, samples(t, c))
	}, "name", "value", "unrestricted")
}

// ending finds the variable at the head of a normal form.
func ending(t *kit.Term, s kit.Settings) string {
	isValue := func(t *kit.Term) bool { return t.Is("variable", "lambda") }
	switch {
	case t.Is("variable", "capsule"):
		return t.Args[0].Name.Text
	case t.Is("import"):
		return t.Args[2].Name.Text
	case t.Is("lambda", "export"):
		return compiled.Function
	case t.Is("mu", "named"), t.Is("apply") && s.Has("value") && isValue(t.Args[0]) && !isValue(t.Args[1]):
		return ending(t.Args[1], s)
	}
	return ending(t.Args[0], s)
}

// isStuckByName recognises ⟨μβ.c | t · μ̃x.c′⟩ at the head of a normal form.
func isStuckByName(t *kit.Term) bool {
	return t.Is("cut") && t.Args[0].Is("mu")
}

func TestTheVMEndsWhereTheRulesEnd(t *testing.T) {
	forEachSystem(t, func(t *testing.T, c *kit.Calculus, s kit.Settings) {
		compiled.Agrees(t, c, s, samples(t, c), func(term *kit.Term) string {
			normal := laws.Normal(t, c, s, term)
			if c == sequents && isStuckByName(normal) {
				net := laws.Translate(t, laws.Translation(catalogue, "mu-mu-tilde", "x", ""), normal)
				normal = laws.Normal(t, nets, under("name implicit"), net)
			}
			return ending(normal, s)
		})
	}, "name", "value")
}

func TestCriticalPairs(t *testing.T) {
	for _, test := range []struct {
		calculus      *kit.Calculus
		options, term string
	}{
		{lambdaMu, "", "μk.[k](λx.μβ.[k]byName) (μα.[k]byValue)"},
		{sequents, "", "⟨μα.⟨byValue | k⟩ | μ̃x.⟨byName | k⟩⟩"},
		{nets, "", "⟨byValue·k⟩ a^ † x^ ⟨byName·k⟩"},
		{nets, "implicit", "⟨byValue·k⟩ a^ † x^ ⟨byName·k⟩"},
	} {
		c, term := test.calculus, laws.Parse(t, test.calculus, test.term)
		for strategy, want := range map[string]string{"name": "byName", "value": "byValue"} {
			s := under(strategy + " " + test.options)
			if got := ending(laws.Normal(t, c, s, term), s); got != want {
				t.Errorf("%s by %s ends on %s", test.term, strategy, got)
			}
			compiled.Prints(t, c, s, term, want)
		}
		graph, err := c.System(under("unrestricted "+test.options)).Explore(t.Context(), term, 1000)
		if got := endings(graph); err != nil || !slices.Equal(got, []string{"byName", "byValue"}) {
			t.Errorf("%s has normal forms that end on %v, %v", test.term, got, err)
		}
	}
}

// Only the second result of exp-imp lets p win.
func TestBothResultsOfExpImpMatter(t *testing.T) {
	net := laws.Parse(t, nets, "(y^ ⟨p·k⟩ b^·a) a^ † x^ (⟨q·k⟩ g^ [x] z^ ⟨r·k⟩)")
	graph, err := nets.System(under("unrestricted implicit")).Explore(t.Context(), net, 1000)
	if got := endings(graph); err != nil || !slices.Equal(got, []string{"p", "q", "r"}) {
		t.Errorf("the normal forms end on %v, %v", got, err)
	}
}

func endings(graph *kit.Graph) (names []string) {
	for _, i := range graph.Normal {
		names = append(names, ending(graph.Terms[i], kit.Settings{}))
	}
	slices.Sort(names)
	return names
}

func TestPeircesLaw(t *testing.T) {
	const peirce = "λf.μα.[α]f (λx.μβ.[α]x)"
	for _, to := range []string{"lambda-mu", "mu-mu-tilde", "x"} {
		c := catalogue.Lookup(to)
		translated := func(text string) *kit.Term {
			if c == lambdaMu {
				return laws.Parse(t, c, text)
			}
			return laws.Translate(t, laws.Translation(catalogue, "lambda-mu", to, ""), laws.Parse(t, lambdaMu, text))
		}
		law := translated(peirce)
		if got := c.FormatTyping(laws.Infer(t, c, law), law.Form.Sort, kit.Unicode); !strings.HasSuffix(got, " ((a → b) → a) → a") {
			t.Errorf("in %s the law has the typing %s", to, got)
		}
		for _, strategy := range []string{"name", "value"} {
			compiled.Prints(t, c, under(strategy), translated("("+peirce+") (λk.k escaped (λy.skipped))"), "escaped")
			compiled.Prints(t, c, under(strategy), translated("("+peirce+") (λk.returned)"), "returned")
		}
	}
}

func TestTheVMGoesOnWhereNameIsStuck(t *testing.T) {
	term := laws.Parse(t, sequents, "⟨μβ.⟨λy.μγ.⟨λz.z | β⟩ | β⟩ | a · μ̃x.⟨x | k⟩⟩")
	if _, reduces := sequents.System(under("name")).Next(term); reduces {
		t.Error("the term reduces by name")
	}
	compiled.Prints(t, sequents, under("name"), term, "a")
}

func TestLoopsTakeNoRoom(t *testing.T) {
	omega := laws.Parse(t, lambdaMu, "(λx.μα.[α]x (μβ.[α]x x)) (λx.μα.[α](λy.μβ.[α]x x) x)")
	for _, to := range []string{"mu-mu-tilde", "x"} {
		file := "calculus " + to + "\n" + laws.Text(catalogue.Lookup(to), laws.Translate(t, laws.Translation(catalogue, "lambda-mu", to, ""), omega))
		config := vm.Config{MaxSteps: int64(laws.Count(1_000_000)), MaxMemory: 1 << 20}
		if _, err := compiled.Run(t, file, assembler.Options{Strategy: "value"}, config); !errors.Is(err, vm.ErrStepLimit) {
			t.Errorf("%s: got %v", to, err)
		}
	}
}

func TestLambdaTermsKeepTheirNormalForms(t *testing.T) {
	for _, term := range samples(t, pure.Lambda) {
		normal := laws.Normal(t, pure.Lambda, kit.Settings{}, term)
		for c, s := range map[*kit.Calculus]kit.Settings{lambdaMu: under("name strong"), lambdaX: {}} {
			inclusion := laws.Translation(catalogue, "lambda", c.Name, "")
			if got := laws.Normal(t, c, s, laws.Translate(t, inclusion, term)); !got.Equal(laws.Translate(t, inclusion, normal)) {
				t.Fatalf("%s gives %s in %s", laws.Text(pure.Lambda, term), laws.Text(c, got), c.Name)
			}
		}
	}
}
