package negation

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// lambdaEll is λℓ and its machine: Figure 4. A constant that the paper uses at either polarity carries its signs,
// since its definition in L_pol depends on them. Machines have the types of their reading in L_pol.
//
// Figure 4h makes j negative, so the paper's machine has ℓ only at a negative formula. The rules for ℓ⁺ follow
// Figures 4j and 4k: j is then evaluated as an argument, before t̂p has taken a stack off the list.
func lambdaEll() kit.Definition {
	return kit.Definition{
		Name:       "lambda-ell",
		Namespaces: namespaces,
		Sorts:      slices.Concat(polarisedSorts, []kit.Sort{{Name: "machine", Meta: "m"}}, formulaSorts),
		Classes:    polarisedClasses,
		Top:        []string{"machine", "command", "term"},
		Spellings: polarisedSpellings(map[string]kit.Spelling{
			"ℓ":  {ASCII: "ell", LaTeX: `\ell `},
			"D→": {ASCII: "D_imp", LaTeX: `D_\to `},
			"D⊥": {ASCII: "D_bot", LaTeX: `D_\bot `},
			"D∀": {ASCII: "D_all", LaTeX: `D_\forall `},
			"∅":  {ASCII: "nil", LaTeX: `\emptyset `},
			"D¬": {ASCII: "D_not"},
			"𝒜":  {ASCII: "A_"}, "ℰ": {ASCII: "E_"}, "𝒯": {ASCII: "T_"}, "𝒞": {ASCII: "C_"},
		}),
		Synonyms: map[string]string{"D_→": "D→", "D_⊥": "D⊥", "D_∀": "D∀", "D_¬": "D¬"},
		Forms: slices.Concat(formulaForms, polarisedTypeForms, annotationForms, polarisedForms, ellShorthands(), []kit.Form{
			{Name: "apply", Sort: "term", Notation: "(t u)ε"},
			{Name: "let", Sort: "term", Notation: "let xε be t in u", Level: kit.Loose, Binds: "x in u"},
			{Name: "let-pair", Sort: "term", Notation: "let (xε, yε1) be t in u", Level: kit.Loose, Binds: "x y in u"},
			{Name: "unpack", Sort: "term", Notation: "let {a}xε be t in u", Level: kit.Loose, Binds: "a x in u"},
			{Name: "send", Sort: "term", Notation: "sendε"},
			{Name: "ell", Sort: "term", Notation: "ℓ"},
			{Name: "ell+", Sort: "term", Notation: "ℓ⁺"},
			{Name: "d-arrow", Sort: "term", Notation: "D→εε1"},
			{Name: "d-falsity", Sort: "term", Notation: "D⊥ε"},
			{Name: "d-forall", Sort: "term", Notation: "D∀"},
			{Name: "jump", Sort: "term", Notation: "j_[e]"},
			{Name: "jump+", Sort: "term", Notation: "j_[e]⁺"},
			{Name: "leave", Sort: "command", Notation: "⟨t ‖ u · t̂p⟩", Contextual: true},

			{Name: "machine", Sort: "machine", Notation: "c{σ}", Head: "c"},
			{Name: "no stacks", Sort: "list of stacks", Notation: "∅"},
			{Name: "stacks", Sort: "list of stacks", Notation: "e, σ", Level: kit.Loose},

			{Name: "machine is typed", Sort: kit.Judgement, Notation: "m"},
			{Name: "stacks are typed", Sort: kit.Judgement, Notation: "σ"},
		}),
		Validate: wellPolarised(ellFault),

		Sequents: contextSequents,
		Typing: append(polarisedRules(), atEachPolarity(
			kit.TypingRule{Name: "→e", Conclusion: "(t u)ε1 : B", Premises: given("t : A → B", "u : A")},
			kit.TypingRule{Name: "let", Conclusion: "let x⁺ be t in u : B", Premises: given("t : P", "x : P ⊢ u : B")},
			kit.TypingRule{Name: "⊗e", Conclusion: "let (xε, yε1) be t in u : R", Premises: given("t : A ⊗ B", "x : A; y : B ⊢ u : R")},
			kit.TypingRule{Name: "∃e", Conclusion: "let {a}x⁺ be t in u : B", Eigenvariable: "a", Check: checkUnpack},
			kit.TypingRule{Name: "ℓ", Conclusion: "ℓ : (N → ⊥) → ∼N"},
			kit.TypingRule{Name: "ℓ", Conclusion: "ℓ⁺ : (P → ⊥) → ∼P"},
			kit.TypingRule{Name: "send", Conclusion: "sendε : ∼A → A → ⊥"},
			kit.TypingRule{Name: "D⊥", Conclusion: "D⊥ε : ∼⊥ → A → A"},
			kit.TypingRule{Name: "D→", Conclusion: "D→εε1 : ∼(A → B) → A ⊗ ∼B"},
			kit.TypingRule{Name: "D∀", Conclusion: "D∀ : A", Check: checkDForall},

			kit.TypingRule{Name: "j", Conclusion: "j_[e] : N", Premises: given("[∼N] e")},
			kit.TypingRule{Name: "j", Conclusion: "j_[e]⁺ : P", Premises: given("[∼P] e")},
			kit.TypingRule{Name: "t̂p", Conclusion: "⟨t ‖ V · t̂p⟩", Premises: given("t : A → ⊥", "V : A")},
			kit.TypingRule{Name: "→⊢", Conclusion: "[A → B] V · e", Premises: given("V : A", "[B] e")},
			kit.TypingRule{Name: "μ̃⊢", Conclusion: "[P] μ̃x⁺.c", Premises: given("x : P ⊢ c")},
			kit.TypingRule{Name: "machine", Conclusion: "c{σ}", Premises: given("c", "σ")},
			kit.TypingRule{Name: "stacks", Conclusion: "e, σ", Premises: given("[⊥] e", "σ")},
			kit.TypingRule{Name: "stacks", Conclusion: "∅"},
		)...),

		Start: startMachine,
		// V and W are values and r is not.
		Reductions: []kit.Rule{
			{Name: "push", Left: "⟨(t V)ε ‖ e⟩", Right: "⟨t ‖ V · e⟩"},
			{Name: "argument", Left: "⟨(t r)ε ‖ e⟩", Right: "⟨r ‖ μ̃x⁺.⟨t ‖ x⁺ · e⟩⟩"},
			{Name: "pop", Left: "⟨λx ε.t ‖ V · e⟩", Right: "⟨t{V/x} ‖ e⟩", If: alike("ε V", "t e")},
			{Name: "let", Left: "⟨let x⁺ be t in u ‖ e⟩", Right: "⟨t ‖ μ̃x⁺.⟨u ‖ e⟩⟩"},
			{Name: "let-pair", Left: "⟨let (x ε, y ε1) be t in u ‖ e⟩", Right: "⟨t ‖ μ̃(x ε, y ε1).⟨u ‖ e⟩⟩"},
			{Name: "bind", Left: "⟨V ‖ μ̃x⁺.c⟩", Right: "c{V/x}"},
			{Name: "first", Left: "⟨(r, u) ‖ e⟩", Right: "⟨r ‖ μ̃x⁺.⟨(x⁺, u) ‖ e⟩⟩"},
			{Name: "second", Left: "⟨(V, r) ‖ e⟩", Right: "⟨r ‖ μ̃x⁺.⟨(V, x⁺) ‖ e⟩⟩"},
			{Name: "split", Left: "⟨(V, W) ‖ μ̃(x ε, y ε1).c⟩", Right: "c{V/x}{W/y}", If: alike("ε V", "ε1 W")},

			{Name: "ell", Left: "⟨ℓ ‖ n · e⟩{e1, σ}", Right: "⟨n ‖ j_[e] · e1⟩{σ}", If: returnsPositive},
			{Name: "jump", Left: "⟨j_[e] ‖ e1⟩", Right: "⟨[e1] ‖ e⟩"},
			{Name: "ell", Left: "⟨ℓ⁺ ‖ n · e⟩", Right: "⟨j_[e]⁺ ‖ μ̃x⁺.⟨n ‖ x⁺ · t̂p⟩⟩", If: returnsPositive},
			{Name: "jump", Left: "⟨j_[e]⁺ ‖ e1⟩", Right: "⟨[e1] ‖ e⟩"},
			{Name: "top", Left: "⟨t ‖ V · t̂p⟩{e, σ}", Right: "⟨t ‖ V · e⟩{σ}"},
			{Name: "send", Left: "⟨send ε ‖ [e] · t · e1⟩{σ}", Right: "⟨t ‖ e⟩{e1, σ}",
				If: func(m *kit.Match) bool { return alike("ε e", "ε t")(m) && !isPositive(m.Get("e1")) }},
			{Name: "d-arrow", Left: "⟨D→ε ε1 ‖ [V · e1] · e⟩", Right: "⟨(V, [e1]) ‖ e⟩",
				If: func(m *kit.Match) bool { return alike("ε V", "ε1 e1")(m) && returnsPositive(m) }},
			{Name: "d-falsity", Left: "⟨D⊥ε ‖ [e1] · t · e⟩{σ}", Right: "⟨t ‖ e⟩{e1, σ}",
				If: func(m *kit.Match) bool { return alike("ε t", "ε e")(m) && !isPositive(m.Get("e1")) }},
			{Name: "d-forall", Left: "⟨D∀ ‖ [e1] · e⟩", Right: "⟨[e1] ‖ e⟩",
				If: func(m *kit.Match) bool { return returnsPositive(m) && !isPositive(m.Get("e1")) }},
		},
		Enter: func(_ kit.Settings, parent *kit.Term, slot int) bool { return parent.Is("machine") && slot == 0 },
	}
}

func returnsPositive(m *kit.Match) bool { return isPositive(m.Get("e")) }

// startMachine gives a bare term inert stacks, as Proposition 14 does: one to return to, and one for each ℓ to take.
func startMachine(c *kit.Calculus, t *kit.Term) *kit.Term {
	if t = erase(c, t); t.Is("machine") {
		return t
	}
	supply := kit.NewSupply(t)
	inert := func(positive bool) *kit.Term {
		return c.Form("covariable").New(supply.Fresh(kit.Name{Kind: kit.Covariable, Text: "k"}).Term(), sign(c, positive))
	}
	if t.Form.Sort == "term" {
		t = c.Form("cut").New(t, inert(isPositive(t)))
	}
	var stacks []*kit.Term
	t.Walk(func(part *kit.Term) {
		if part.Is("ell", "ell+", "leave") {
			stacks = append(stacks, inert(false))
		}
	})
	list := c.Form("no stacks").New()
	for _, stack := range slices.Backward(stacks) {
		list = c.Form("stacks").New(stack, list)
	}
	return c.Form("machine").New(t, list)
}

func sign(c *kit.Calculus, positive bool) *kit.Term {
	if positive {
		return c.Form("plus").New()
	}
	return c.Form("minus").New()
}

func checkUnpack(d *kit.Derivation) error {
	packed, individual := d.Unknown("type"), d.Get("a")
	if err := d.Infer(d.Get("t"), nil, packed); err != nil {
		return err
	}
	body, err := open(d, packed, "∃a.A", individual)
	if err == nil {
		err = d.Infer(d.Get("u"), []kit.Hypothesis{{Name: d.Get("x").Name, Type: body}}, d.Types[0])
	}
	if err == nil && d.Resolve(d.Types[0]).HasFree(individual.Name) {
		return d.Fail(individual.Name.Text + " escapes into the type of the result")
	}
	return err
}

func checkDForall(d *kit.Derivation) error {
	m, err := expect(d, d.Types[0], "∼(∀a.A) → B")
	if err != nil {
		return err
	}
	return d.Unify(d.Subject, m.Build("∼(∀a.A) → ∃a.∼A"), d.Types[0])
}
