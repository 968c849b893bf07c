package focused_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

// rulesOf lists the rules of a term's derivation, from the conclusion up.
func rulesOf(t *testing.T, c *kit.Calculus, term *kit.Term) (rules []string) {
	t.Helper()
	proof, err := c.Prove(term)
	if err != nil {
		t.Fatalf("%s: %v", laws.Text(c, term), err)
	}
	c.Present(proof).Walk(func(p *kit.Proof) { rules = append(rules, p.Rule) })
	return rules
}

func TestDerivations(t *testing.T) {
	for _, test := range []struct {
		calculus    *kit.Calculus
		term, rules string
	}{
		{cbpv, "λx.F f x to y.⌈y⌉", "ii ne ie pe ax mp ax ni mp ax"},
		{cbpv, "(λx.F ⌊⌈x⌉⌋) a", "mt ie ct ii mt pe cp pi ni mp ax mp ax"},
		{cbpv, "(inl a)[x.F x | y.⌈inr y⌉]", "de cp di0 mp ax mt pe ax ni di1 mp ax"},
		{cbpv, "⟨F f | a · (x.⌈x⌉) · ∘⟩", "hcl mt* pe ax il mp ax bc ni mp ax axl"},
		{cbpv, "s[x.⌈s⌉ | y.⌈s⌉]", "de ax ni mp* ax ni mp* ax"},
		{kappa, "(f ε) (s :: κx.s[y.⌈y⌉ | z.⌈z⌉])", "hcl fl axl* il axr* bl dl fr axr fr axr"},
		{bar, "(f ε) (a ε :: ε)", "hc foc ax* il foc ax ax"},
	} {
		c := test.calculus
		if got := strings.Join(rulesOf(t, c, laws.Parse(t, c, test.term)), " "); got != test.rules {
			t.Errorf("%s is derived by %s, not %s", test.term, got, test.rules)
		}
	}
}

// Section 5 chooses its rules so that the normal forms are the terms that need neither ct nor cp.
func TestCoercionsMarkRedexes(t *testing.T) {
	system := cbpv.System(plain)
	for _, term := range samples(t, cbpv) {
		for reduces := true; reduces; {
			rules := rulesOf(t, cbpv, term)
			var step kit.Step
			step, reduces = system.Next(term)
			if reduces != (slices.Contains(rules, "ct") || slices.Contains(rules, "cp")) {
				t.Fatalf("%s is derived by %v, and reduces: %v", laws.Text(cbpv, term), rules, reduces)
			}
			term = step.Result
		}
	}
}

// The encoding is there so that no term needs an axiom at an implication.
func TestEncodedTermsAreEtaLong(t *testing.T) {
	needsEncoding := laws.NewTally(t, 25)
	for _, term := range samples(t, cbpv) {
		needsEncoding.Counts(slices.Contains(rulesOf(t, cbpv, term), "mt*"))
		encoded := laws.Translate(t, encode, term)
		if slices.Contains(rulesOf(t, cbpv, encoded), "mt*") || slices.Contains(rulesOf(t, kappa, laws.Translate(t, cbpvToKappa, encoded)), "axl*") {
			t.Fatalf("%s becomes %s, which is not η-long", laws.Text(cbpv, term), laws.Text(cbpv, encoded))
		}
	}
}
