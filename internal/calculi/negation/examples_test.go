package negation_test

import (
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/internal/testkit/laws/compiled"
)

const dForallArrow = "λx⁺.let y⁺ be (D∀ x⁺)⁺ in (D→⁺⁻ y⁺)⁺"

// reaches checks that a machine stops in the given configuration, that its definition in L_pol has the
// same normal form as that configuration's, and that the VM ends on the same thing.
func reaches(t *testing.T, from, to string) {
	t.Helper()
	start, want := laws.Parse(t, ell, from), laws.Parse(t, ell, to)
	if got := laws.Normal(t, ell, plain, start); !got.Equal(want) {
		t.Errorf("%s\nstops at %s", from, laws.Text(ell, got))
	}
	if !laws.Joins(laws.Translate(t, ellToLPol, start), laws.Translate(t, ellToLPol, want), lPol.System(plain)) {
		t.Errorf("in L_pol, %s\ndoes not reach %s", from, to)
	}
	compiled.Prints(t, ell, plain, start, headEnding(t, ell, want))
}

func TestExamples(t *testing.T) {
	for name, test := range map[string][2]string{
		"6":          {"⟨" + dForallArrow + " ‖ [v⁺ · p⁻] · k⁺⟩{s⁻}", "⟨(v⁺, [p⁻]) ‖ k⁺⟩{s⁻}"},
		"7":          {"⟨D¬⁺ ‖ [v⁺ · p⁻] · k⁺⟩{s⁻}", "⟨v⁺ ‖ k⁺⟩{p⁻, s⁻}"},
		"7 negative": {"⟨D¬⁻ ‖ [v⁻ · p⁻] · k⁻⟩{s⁻}", "⟨v⁻ ‖ k⁻⟩{p⁻, s⁻}"},
		"7 erasing":  {"⟨λx⁺.let (y⁺, z⁺) be (D→⁺⁻ x⁺)⁺ in y⁺ ‖ [v⁺ · p⁻] · k⁺⟩{s⁻}", "⟨v⁺ ‖ k⁺⟩{s⁻}"},
		"8":          {"⟨𝒜⁺ ‖ t⁻ · k⁺⟩{p⁻, s⁻}", "⟨t⁻ ‖ p⁻⟩{s⁻}"},
		"9":          {"⟨ℰ⁺ ‖ v⁺ · k⁺⟩{p⁻, s⁻}", "⟨[v⁺ · p⁻] ‖ k⁺⟩{s⁻}"},
		"10":         {"⟨𝒯 ‖ t⁻ · k⁻⟩{p1⁻, p2⁻, s⁻}", "⟨t⁻ ‖ [k⁻] · p1⁻⟩{p2⁻, s⁻}"},
	} {
		t.Run("Example "+name, func(t *testing.T) { reaches(t, test[0], test[1]) })
	}
}

func TestIsomorphisms(t *testing.T) {
	const list = "{q⁻, r⁻, s⁻}"
	t.Run("Proposition 18", func(t *testing.T) {
		for _, v := range []string{"v⁺", "(v⁺, w⁻)", "((v⁺, λx⁺.x⁺), [w⁺ · o⁺])", "[μ̃x⁺.⟨x⁺ ‖ o⁺⟩]"} {
			reaches(t, "⟨let y⁺ be (ℰ⁺ "+v+")⁺ in (D¬⁺ y⁺)⁺ ‖ k⁺⟩"+list, "⟨"+v+" ‖ k⁺⟩"+list)
			for _, stack := range []string{"[" + v + " · p⁻]", "[" + v + " · u⁻ · p⁺]"} {
				reaches(t, "⟨let x⁺ be (D¬⁺ "+stack+")⁺ in (ℰ⁺ x⁺)⁺ ‖ k⁺⟩"+list, "⟨"+stack+" ‖ k⁺⟩"+list)
			}
		}
	})
	t.Run("Proposition 19", func(t *testing.T) {
		for _, stack := range []string{"p⁻", "v⁺ · p⁺", "(v⁺, w⁻) · u⁻ · μ̃x⁺.⟨x⁺ ‖ p⁺⟩"} {
			reaches(t, "⟨(λy⁻.𝒯 y⁻) (λy⁺.send⁻ y⁺ t⁻) ‖ "+stack+"⟩"+list, "⟨t⁻ ‖ "+stack+"⟩"+list)
			reaches(t, "⟨(λx⁻.λy⁺.send⁻ y⁺ x⁻) (𝒯 t⁻) ‖ ["+stack+"] · k⁻⟩"+list, "⟨t⁻ ‖ ["+stack+"] · k⁻⟩"+list)
		}
	})
}

// These stacks are captured from the VM, not written out in the term.
func TestCompiledCodeTakesStacksApart(t *testing.T) {
	for text, want := range map[string]string{
		"let (x⁺, s⁺) be (D→⁺⁻ ℓf⁻.f⁻ a⁺ b⁺ c⁺)⁺ in let (y⁺, r⁺) be (D→⁺⁻ s⁺)⁺ in (y⁺, x⁺)":                    "(b, a)",
		"let s⁺ be ℓf⁻.f⁻ a⁺ b⁺ in let (x⁺, r⁺) be (D→⁺⁻ s⁺)⁺ in let (y⁺, q⁺) be (D→⁺⁻ s⁺)⁺ in (x⁺, (y⁺, q⁺))": "(a, (a, Stack <function>))",
		"((𝒯 λs⁺.let (x⁺, r⁺) be (D→⁺⁺ s⁺)⁺ in send⁺ r⁺ (x⁺, x⁺)) a⁺)⁺":                                        "(a, a)",
	} {
		term := laws.Parse(t, ell, text)
		if got := headEnding(t, ell, ell.Start(ell, term)); got != want {
			t.Errorf("%s ends on %s", text, got)
		}
		compiled.Prints(t, ell, plain, term, want)
	}
}

func TestClassicalLawsRun(t *testing.T) {
	for _, test := range []struct {
		calculus          *kit.Calculus
		law, typing, used string
	}{
		{lambdaC, "λf.C (λk.k (f (λx.C (λj.k x))))", "((a → b) → a) → a", "(?) (λk.k escaped (λy.skipped))"},
		{lambdaC, "C", "((a → ⊥) → ⊥) → a", "? (λk.k escaped)"},
		{sequents, "λf.μα.⟨f ‖ (λx.μβ.⟨x ‖ α⟩) · α⟩", "((a → b) → a) → a", "⟨? ‖ (λk.μγ.⟨k ‖ escaped · skipped · γ⟩) · top⟩"},
		{sequents, "λf.μα.⟨f ‖ (λx.μβ.⟨x ‖ α⟩) · stop⟩", "((a → b) → ⊥) → a", "⟨? ‖ (λk.μγ.⟨k ‖ escaped · γ⟩) · top⟩"},
		{lPol, "λf⁻.μα⁺.⟨f⁻ ‖ (λx⁺.μβ⁺.⟨x⁺ ‖ α⁺⟩) · α⁺⟩", "((a⁺ → b⁺) → a⁺) → a⁺",
			"⟨? ‖ (λk⁻.μγ⁺.⟨k⁻ ‖ escaped⁺ · μ̃y⁺.⟨skipped⁺ ‖ γ⁺⟩⟩) · top⁺⟩"},
		{lPol, "λy⁺.μα⁺.⟨y⁺ ‖ μ̃[β⁻].⟨λx⁺.μt̂p.⟨x⁺ ‖ α⁺⟩ ‖ β⁻⟩⟩", "∼(a⁺ → ⊥) → a⁺", "⟨? ‖ [escaped⁺ · t̂p] · top⁺⟩"},
		{ell, "λf⁻.(𝒞⁺ λk⁻.k⁻ (f⁻ λx⁺.(𝒜⁺ (k⁻ x⁺))⁺)⁺)⁺", "((a⁺ → b⁺) → a⁺) → a⁺", "((?) λk⁻.let y⁺ be (k⁻ escaped⁺)⁺ in skipped⁺)⁺"},
		{ell, "D¬⁺", "∼(a⁺ → ⊥) → a⁺", "(? (ℰ⁺ escaped⁺)⁺)⁺"},
		{ell, "𝒯", "(∼a⁻ → ⊥) → a⁻", "? λs⁺.send⁻ s⁺ escaped⁻"},
		{ell, "𝒯⁺", "(∼a⁺ → ⊥) → a⁺", "(? λs⁺.send⁺ s⁺ escaped⁺)⁺"},
	} {
		c := test.calculus
		if got := c.FormatTyping(laws.Infer(t, c, laws.Parse(t, c, test.law)), "term", kit.Unicode); got != "⊢ "+test.typing {
			t.Errorf("%s: %s has the typing %s", c.Name, test.law, got)
		}
		used := laws.Parse(t, c, strings.Replace(test.used, "?", test.law, 1))
		laws.Infer(t, c, used)
		if got := headEnding(t, c, c.Start(c, used)); got != "escaped" {
			t.Errorf("%s: %s ends on %s", c.Name, laws.Text(c, used), got)
		}
		compiled.Prints(t, c, plain, used, "escaped")
	}
}

func TestTypesAndFaults(t *testing.T) {
	for _, test := range []struct {
		calculus   *kit.Calculus
		term, want string
	}{
		{lambdaC, "(Λn.λx.x : ∀n.P(n) → P(n))", "⊢ ∀n.P(n) → P(n)"},
		{lambdaC, "(f : ∀n.∀m.R(n, m)){s(m)}", "f : ∀n.∀m.R(n, m) ⊢ ∀m1.R(s(m), m1)"},
		{lambdaC, "(Λn.x : ∀n.P(n))", "n escapes into the type of x"},
		{lambdaC, "Λn.λx.x", "a type of the form ∀a.A must be known here"},
		{lambdaC, "λf.f{z}", "an annotation may be missing"},
		{lambdaC, "(C : ¬¬P → Q)", "rule C fails"},
		{sequents, "⟨(f : ∀n.P(n) → ⊥) ‖ {z}x · stop⟩", "f : ∀n.P(n) → ⊥, x : P(z) ⊢"},
		{sequents, "⟨f ‖ x · μ̃y.⟨y ‖ stop⟩⟩", "f : a → ⊥, x : a ⊢"},
		{lPol, "⟨(pack z.x⁺ : ∃n.P⁺(n)) ‖ Λm.μ̃y⁺.⟨(pack m.y⁺ : ∃n.P⁺(n)) ‖ k⁺⟩⟩", "x : P⁺(z) ⊢ k : ∃n.P⁺(n)"},
		{lPol, "⟨(x⁺ : ∃n.P⁺(n)) ‖ Λm.k⁺⟩", "m escapes into the type of k"},
		{lPol, "(x⁺ : ¬¬P⁺)", "x : ∼(P⁺ → ⊥) ⊢ ∼(P⁺ → ⊥)"},
		{lPol, "(x⁺ : a⁻)", "rule ⊢ax fails"},
		{lPol, "(x⁻ : ∀n.P⁺(n))", "∀ needs a negative formula"},
		{lPol, "⟨x⁺ ‖ k⁻⟩", "a positive term meets a negative context"},
		{lPol, "λx⁺.x⁻", "x is positive elsewhere, but negative here"},
		{lPol, "(λx⁺.x⁺, x⁻)", "x : a⁻ ⊢ (b⁺ → b⁺) ⊗ a⁻"},
		{ell, "λx⁺.let {m}y⁺ be ((D∀ : ∼(∀n.A⁺(n) → B⁻(n)) → ∃n.∼(A⁺(n) → B⁻(n))) x⁺)⁺ in (pack m.(D→⁺⁻ y⁺)⁺ : ∃n.A⁺(n) ⊗ ∼B⁻(n))",
			"⊢ ∼(∀n.A⁺(n) → B⁻(n)) → ∃n.A⁺(n) ⊗ ∼B⁻(n)"},
		{ell, "let {m}y⁺ be (x⁺ : ∃n.P⁺(n)) in y⁺", "m escapes into the type of the result"},
		{ell, "D∀", "must be known here"},
		{ell, "𝒜⁺", "⊢ ⊥ → a⁺"},
		{ell, "ℰ⁺", "⊢ a⁺ → ∼(a⁺ → ⊥)"},
		{ell, "𝒞⁻", "⊢ ((a⁻ → b⁻) → ⊥) → a⁻"},
		{ell, "ℓ⁺", "⊢ (a⁺ → ⊥) → ∼a⁺"},
		{ell, "ℓx⁺.y⁻", "y : ⊥ ⊢ ∼a⁺"},
		{ell, "(ℓ λx⁺.y⁻)⁺", "rule →i fails"},
		{ell, "⟨f⁻ ‖ (g⁻ x⁺)⁺ · t̂p⟩", "a stack holds only values"},
		{ell, "f⁺ x⁺", "only a negative term can be applied"},
		{ell, "(x⁻)⁺", "only if they hold an application"},
		{ell, "⟨f⁻ ‖ (g⁻ x⁺)⁺ · k⁺⟩", "a stack holds only values"},
		{ell, "⟨x⁺ ‖ k⁺⟩{j⁺}", "only negative stacks"},
	} {
		c, got := test.calculus, ""
		term, err := c.Parse(test.term, 0)
		if err == nil {
			var typing kit.Typing
			if typing, err = c.Infer(term); err == nil {
				got = c.FormatTyping(typing, term.Form.Sort, kit.Unicode)
				laws.ReadsWhatItPrints(t, c, []*kit.Term{term})
			}
		}
		if got != test.want && (err == nil || !strings.Contains(err.Error(), test.want)) {
			t.Errorf("%s: %s gives %q, %v; want %s", c.Name, test.term, got, err, test.want)
		}
	}
}
