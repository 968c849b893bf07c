package kit_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

func TestNotations(t *testing.T) {
	for _, test := range []struct{ input, unicode, ascii string }{
		{`<mu a.<x|a>|mu~ y.<y|b>>`, "⟨μa.⟨x | a⟩ | μ̃y.⟨y | b⟩⟩", `<mu a.<x | a> | mu~y.<y | b>>`},
		{`/\X.\x:(X->X)->X.((x))`, "ΛX.λx:(X → X) → X.x", `/\X.\x:(X -> X) -> X.x`},
		{"f α -- a shorthand", "μα.⟨f | α · α⟩", `mu ka.<f | α :: ka>`},
		{"⟨x | (λy.y) · match (a, (b, c)).⟨c | k⟩⟩", "⟨x | (λy.y) · match (a, (b, c)).⟨c | k⟩⟩", `<x | (\y.y) :: match (a, (b, c)).<c | k>>`},
	} {
		term := laws.Parse(t, toy, test.input)
		if got := toy.Format(term, kit.Unicode, 0); got != test.unicode {
			t.Errorf("%s prints as %s, not %s", test.input, got, test.unicode)
		}
		if got := toy.Format(term, kit.ASCII, 0); got != test.ascii {
			t.Errorf("%s prints as %s, not %s", test.input, got, test.ascii)
		}
	}
}

func TestOtherSpellings(t *testing.T) {
	for input, want := range map[string]string{
		"\u2329𝜆𝑥.𝑥 ∣ 𝑦 ⋅ 𝛼\u232a":         "⟨λ𝑥.𝑥 | 𝑦 · 𝛼⟩",
		"⟨𝛍𝛼.⟨x₁ ∥ 𝛼⟩ ‖ \u0303𝜇𝑥.⟨𝑥 | k⟩⟩": "⟨μ𝛼.⟨x₁ | 𝛼⟩ | μ̃𝑥.⟨𝑥 | k⟩⟩",
		"⟨v | π1(x, y).⟨π12 | k⟩⟩":         "⟨v | match (x, y).⟨π12 | k⟩⟩",
		"⟨v | 𝜋₁ x.⟨x | k⟩⟩":               "⟨v | match x.⟨x | k⟩⟩",
		"⟨v | 𝗆𝖺𝗍𝖼𝗁 x.⟨x | k⟩⟩":            "⟨v | match x.⟨x | k⟩⟩",
		"λid.(id@X, id)": "λid.(λx:X.x, id)",
		// Where they cannot be symbols, they are names.
		"λπ1.π1": "λπ1.π1",
		"λ𝜆x.𝜆x": "λ𝜆x.𝜆x",
	} {
		if got := laws.Text(toy, laws.Parse(t, toy, input)); got != want {
			t.Errorf("%s reads as %s, not %s", input, got, want)
		}
	}
	const faulty = "⟨𝜆𝑥.𝑥 ∣ ⟩"
	_, err := toy.Parse(faulty, 0)
	if fault, ok := errors.AsType[*kit.Error](err); !ok || fault.Offset != strings.Index(faulty, "⟩") {
		t.Errorf("%s gives %#v", faulty, err)
	}
	free := toy.Form("variable").New(kit.Name{Kind: kit.Variable, Text: "π1"}.Term())
	if got := laws.Text(toy, toy.Respell(free)); got != "π1_" {
		t.Errorf("a free π1 is respelt as %s", got)
	}
}

func TestDerivation(t *testing.T) {
	const want = `(->r)  y : a |- \x.\x.mu ka.<y | ka> : b -> c -> a
  (->r)  y : a, x : b |- \x.mu ka.<y | ka> : c -> a
    (mu)  y : a, x : c |- mu ka.<y | ka> : a
      (cut)  <y | ka> : (y : a, x : c |- ka : a)
        (ax-r)  y : a, x : c |- y : a | ka : a
        (ax-l)  y : a, x : c | ka : a |- ka : a
`
	if got, err := toy.FormatProof(laws.Parse(t, toy, "λx.λx.μα.⟨y | α⟩"), kit.ASCII); got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
	deep := laws.Parse(t, toy, strings.Repeat("λ"+strings.Repeat("x", 100)+".", 500)+"y")
	if _, err := toy.FormatProof(deep, kit.Unicode); !errors.Is(err, kit.ErrLimit) {
		t.Errorf("a huge derivation gives %v", err)
	}
}

func TestEqualityIgnoresOnlyBoundNames(t *testing.T) {
	for _, test := range []struct {
		a, b  string
		equal bool
	}{
		{"λx.λy.x", "λy.λx.y", true},
		{"λx.λy.x", "λx.λx.x", false},
		{"λx.y", "λx.z", false},
		{"μx.⟨x | x⟩", "μk.⟨x | k⟩", true},
		{"⟨v | match (a, (b, c)).⟨b | k⟩⟩", "⟨v | match (c, (a, b)).⟨a | k⟩⟩", true},
		{"⟨v | match (a, (b, c)).⟨b | k⟩⟩", "⟨v | match (a, (c, b)).⟨b | k⟩⟩", false},
	} {
		if laws.Parse(t, toy, test.a).Equal(laws.Parse(t, toy, test.b)) != test.equal {
			t.Errorf("%s equals %s should be %v", test.a, test.b, test.equal)
		}
	}
}

func TestReduction(t *testing.T) {
	for _, test := range []struct{ settings, from, to string }{
		{"name", "⟨μα.⟨a | k⟩ | μ̃x.⟨b | k⟩⟩", "⟨b | k⟩"},
		{"value", "⟨μα.⟨a | k⟩ | μ̃x.⟨b | k⟩⟩", "⟨a | k⟩"},
		{"", "⟨y | μ̃x.⟨λy.(x, y) | k⟩⟩", "⟨λz.(y, z) | k⟩"},
		{"", "⟨(y, x) | μ̃(x, y).⟨(x, y) | k⟩⟩", "⟨(y, x) | k⟩"},
		{"", "⟨(a, b) | μ̃(x, x).⟨x | k⟩⟩", "⟨b | k⟩"},
		{"", "⟨b | μ̃x.⟨v | match (a, (b, c)).⟨(x, b) | k⟩⟩⟩", "⟨v | match (a, (z, c)).⟨(b, z) | k⟩⟩"},
		{"", "⟨b | μ̃x.⟨x | match (a, x).⟨x | k⟩⟩⟩", "⟨b | match (a, x).⟨x | k⟩⟩"},
		{"", "⟨λx.x | a · x · k⟩", "⟨a | x · k⟩"},
		{"", "⟨μα.⟨λx.μβ.⟨x | α⟩ | k⟩ | β⟩", "⟨λx.μγ.⟨x | β⟩ | k⟩"},
		{"", "λx.μα.⟨x | α⟩", "λx.μα.⟨x | α⟩"},
		{"eta", "λx.μα.⟨x | α⟩", "λx.x"},
	} {
		settings, err := toy.Settings(strings.Fields(test.settings)...)
		if err != nil {
			t.Fatal(err)
		}
		if got := laws.Normal(t, toy, settings, laws.Parse(t, toy, test.from)); !got.Equal(laws.Parse(t, toy, test.to)) {
			t.Errorf("%s %s gives %s, not %s", test.settings, test.from, toy.Show(got), test.to)
		}
	}
}

func TestExplore(t *testing.T) {
	system := toy.System(kit.Settings{Strategy: kit.Unrestricted})
	pair := laws.Parse(t, toy, "⟨μα.⟨a | k⟩ | μ̃x.⟨b | k⟩⟩")
	graph, err := system.Explore(t.Context(), pair, 10)
	var normal []string
	for _, i := range graph.Normal {
		normal = append(normal, toy.Show(graph.Terms[i]))
	}
	if err != nil || !slices.Equal(normal, []string{"⟨a | k⟩", "⟨b | k⟩"}) {
		t.Errorf("got %v, %v", normal, err)
	}
	if _, err := system.Explore(t.Context(), pair, 1); !errors.Is(err, kit.ErrStepLimit) {
		t.Errorf("one step gave %v", err)
	}
}

func TestInference(t *testing.T) {
	for _, test := range []struct{ term, want string }{
		{"λf.μα.⟨f | (λx.μβ.⟨x | α⟩) · α⟩", "⊢ ((a → b) → a) → a"},
		{"⟨f | x · k⟩", "f : a → b, x : a ⊢ k : b"},
		{"⟨v | match (a, (b, c)).⟨b | k⟩⟩", "v : a × (b × c) ⊢ k : b"},
		{"ΛX.λx:X.x", "⊢ ∀X.X → X"},
		{"(ΛX.λx:X.x)[Y → Y]", "⊢ (Y → Y) → Y → Y"},
		{"(ΛX.ΛY.λx:X.λy:Y.x)[Y]", "⊢ ∀Y1.Y → Y1 → Y"},
		{"ΛX.λx:X.ΛX.x", "⊢ ∀X.X → ∀X1.X"},
		{"(λf:∀Y.Y → Y.f) (ΛX.λx:X.x)", "⊢ ∀Y.Y → Y"},
		{"λy.ΛX.(λx:X.x) y", "rule ∀i fails: X escapes into the type of y"},
		{"λf.f[X]", "rule ∀e fails: f needs a type of the form ∀X.A"},
		{"λx:X.x x", "rule →l fails"},
		{"λx.x x", "rule ax-r fails"},
	} {
		term := laws.Parse(t, toy, test.term)
		var got string
		if typing, err := toy.Infer(term); err != nil {
			got = err.Error()
		} else {
			got = toy.FormatTyping(typing, term.Form.Sort, kit.Unicode)
		}
		if got != test.want && !(strings.HasPrefix(test.want, "rule") && strings.HasPrefix(got, test.want)) {
			t.Errorf("%s: got %s, want %s", test.term, got, test.want)
		}
	}
}

func TestCheckKeepsTypeVariablesRigid(t *testing.T) {
	typing := laws.Infer(t, toy, laws.Parse(t, toy, "λx.λy.x"))
	for text, ok := range map[string]bool{"λa.λb.a": true, "λx.λy.y": false, "λx.λy.z": false} {
		if err := toy.Check(laws.Parse(t, toy, text), typing); (err == nil) != ok {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestSamplesObeyTheLaws(t *testing.T) {
	settings := kit.Settings{Strategy: "value", Options: []string{"eta"}}
	samples := laws.Samples(t, toy, settings, 60)
	laws.ReadsWhatItPrints(t, toy, samples)
	laws.SubjectReduction(t, toy, settings, samples)
}
