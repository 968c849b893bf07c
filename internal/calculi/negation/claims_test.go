package negation_test

import (
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

// equivalent reports whether the reductions, with the expansions read backwards, join two terms of L_pol.
func equivalent(a, b *kit.Term) bool { return laws.Joins(a, b, lPol.System(withEta)) }

func solved(t *testing.T, text string) *kit.Term {
	return laws.Translate(t, ellToLPol, laws.Parse(t, ell, text))
}

// The shorthands of L_pol are the definitions of Figures 4j and 4k.
func TestShorthands(t *testing.T) {
	for inEll, inLPol := range map[string]string{
		"(f⁻ α⁺)⁺":                         "(f⁻ α⁺)⁺",
		"let x⁺ be a⁺ in b⁻":               "let x⁺ be a⁺ in b⁻",
		"let (x⁺, y⁻) be a⁺ in (y⁻, [α⁺])": "let (x⁺, y⁻) be a⁺ in (y⁻, [α⁺])",
		"send⁺": "λ[α⁺].λx⁺.μt̂p.⟨x⁺ ‖ α⁺⟩",
		"ℓ⁻":    "λx⁻.μα⁺.⟨x⁻ ‖ j_[α⁺]⁻ · t̂p⟩",
		"ℓ⁺":    "λx⁻.μα⁺.⟨x⁻ ‖ j_[α⁺]⁺ · t̂p⟩",
		"D→⁺⁻":  "λ[x⁺ · γ⁻].(x⁺, [γ⁻])",
		"D⊥⁺":   "λ[α⁻].λx⁺.μβ⁺.⟨μt̂p.⟨x⁺ ‖ β⁺⟩ ‖ α⁻⟩",
		"D∀":    "λ[α⁻].[α⁻]",
		"⟨a⁺ ‖ k⁺⟩{p⁻, b⁺ · q⁻}": "⟨a⁺ ‖ k⁺⟩{p⁻, b⁺ · q⁻}{}",
	} {
		if got := laws.Parse(t, lPol, inLPol); !got.Equal(solved(t, inEll)) {
			t.Errorf("%s reads as %s, which is not %s", inLPol, laws.Text(lPol, got), inEll)
		}
	}
	// Their words are still names.
	laws.Parse(t, lPol, "let in⁺ be let⁺ in (be⁺, j_⁺)")
	laws.Parse(t, ell, "⟨λtp⁺.tp⁺ ‖ a⁺ · t̂p⁺⟩")
}

func TestEquationsOfAppendixB(t *testing.T) {
	const (
		toPositive = "[x⁺ · t̂p]"
		ofPositive = "μα⁺.⟨y⁺ ‖ μ̃[x⁺ · t̂p].⟨x⁺ ‖ α⁺⟩⟩"
		toNegative = "λ[α⁻].μt̂p.⟨x⁻ ‖ α⁻⟩"
		ofNegative = "μα⁻.⟨y⁻ ‖ [α⁻] · t̂p⟩"
	)
	for name, sides := range map[string][2]string{
		"Lemma 26":             {"⟨[v⁺ · t̂p] ‖ μ̃[x⁺ · t̂p].⟨x⁺ ‖ k⁺⟩⟩", "⟨v⁺ ‖ k⁺⟩"},
		"Proposition 27":       {"let y⁺ be " + toPositive + " in " + ofPositive, "x⁺"},
		"Lemma 26, back":       {"⟨y⁺ ‖ μ̃[x⁺ · t̂p].⟨[x⁺ · t̂p] ‖ k⁺⟩⟩", "⟨y⁺ ‖ k⁺⟩"},
		"Proposition 27, back": {"let x⁺ be " + ofPositive + " in " + toPositive, "y⁺"},
		"Lemma 29":             {"⟨λ[α⁻].μt̂p.⟨x⁻ ‖ α⁻⟩ ‖ [p⁻] · t̂p⟩", "⟨x⁻ ‖ p⁻⟩"},
		"Proposition 30":       {"let y⁻ be " + toNegative + " in " + ofNegative, "x⁻"},
	} {
		if !equivalent(laws.Parse(t, lPol, sides[0]), laws.Parse(t, lPol, sides[1])) {
			t.Errorf("%s: %s is not %s", name, sides[0], sides[1])
		}
	}
}

// Figure 4i lets D∀ take any value, where its definition waits for a captured stack.
func TestProposition12NeedsAnExpansionForDForall(t *testing.T) {
	before, after := solved(t, "⟨D∀ ‖ x⁺ · k⁺⟩"), solved(t, "⟨x⁺ ‖ k⁺⟩")
	if laws.Joins(before, after, lPol.System(plain)) || !equivalent(before, after) {
		t.Errorf("%s reduces to %s", laws.Text(lPol, before), laws.Text(lPol, laws.Normal(t, lPol, plain, before)))
	}
}

// Translation drops annotations, so each rule for a quantifier is given its proof in L_pol here.
// Two of them need a μ that the translation does not have.
func TestProposition13WithQuantifiers(t *testing.T) {
	for _, test := range []struct {
		rule, inEll, inLPol string
		isExpanded          bool
	}{
		{"∀i", "(Λn.λx⁺.x⁺ : ∀n.P⁺(n) → P⁺(n))", "(Λn.λx⁺.x⁺ : ∀n.P⁺(n) → P⁺(n))", false},
		{"∃i", "(pack z.x⁺ : ∃n.P⁺(n))", "(pack z.x⁺ : ∃n.P⁺(n))", false},
		{"∃e", "let {m}y⁺ be (x⁺ : ∃n.P⁺(n)) in u⁻", "μα⁻.⟨(x⁺ : ∃n.P⁺(n)) ‖ Λm.μ̃y⁺.⟨u⁻ ‖ α⁻⟩⟩", false},
		{"∀e", "(x⁻ : ∀n.P⁻(n)){z}", "μα⁻.⟨(x⁻ : ∀n.P⁻(n)) ‖ {z}α⁻⟩", true},
		{"D∀", "(D∀ : ∼(∀n.P⁻(n)) → ∃n.∼P⁻(n))",
			"(λ[α⁻].μδ⁺.⟨(Λm.μβ⁻.⟨(pack m.[β⁻] : ∃n.∼P⁻(n)) ‖ δ⁺⟩ : ∀n.P⁻(n)) ‖ α⁻⟩ : ∼(∀n.P⁻(n)) → ∃n.∼P⁻(n))", true},
	} {
		term, proof := laws.Parse(t, ell, test.inEll), laws.Parse(t, lPol, test.inLPol)
		want := ell.FormatTyping(laws.Infer(t, ell, term), "term", kit.Unicode)
		if got := lPol.FormatTyping(laws.Infer(t, lPol, proof), "term", kit.Unicode); got != want {
			t.Errorf("%s: L_pol gives %s, not %s", test.rule, got, want)
		}
		erased, translated := lPol.Start(lPol, proof), solved(t, test.inEll)
		if erased.Equal(translated) == test.isExpanded || !equivalent(erased, translated) {
			t.Errorf("%s: the proof is %s, and the translation %s", test.rule, laws.Text(lPol, erased), laws.Text(lPol, translated))
		}
	}
}

// At a positive formula the rule that Figure 4i has for ℓ would take a stack off the list, and Figure 4j does not.
func TestEllAtAPositiveFormula(t *testing.T) {
	reaches(t, "⟨ℓx⁺.y⁻ ‖ k⁺⟩{p⁻}", "⟨[μ̃z⁺.⟨λx⁺.y⁻ ‖ z⁺ · t̂p⟩] ‖ k⁺⟩{p⁻}")
	reaches(t, "⟨let s⁺ be ℓx⁺.f⁻ x⁺ in send⁺ s⁺ a⁺ ‖ k⁻⟩{p⁻}", "⟨f⁻ ‖ a⁺ · k⁻⟩{p⁻}")
	// Example 10 supplies a stack that is π up to the expansions.
	reaches(t, "⟨𝒯⁺ ‖ (λs⁺.send⁺ s⁺ a⁺) · k⁺⟩{p⁻, q⁻}", "⟨a⁺ ‖ k⁺⟩{p⁻, q⁻}")
	if !equivalent(solved(t, "⟨𝒯⁺ ‖ t⁻ · k⁺⟩{p⁻, q⁻}"), solved(t, "⟨t⁻ ‖ [k⁺] · p⁻⟩{q⁻}")) {
		t.Error("Example 10 fails at a positive formula")
	}
}
