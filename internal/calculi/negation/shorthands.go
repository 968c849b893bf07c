package negation

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// ellShorthands are the ways to leave out signs, and the derived terms of Figure 4e.
func ellShorthands() []kit.Form {
	return []kit.Form{
		{Name: "unsigned", Sort: "term", Notation: "t u", Level: kit.Apply, Groups: kit.Left,
			Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term {
				return c.Form("apply").New(args[0], args[1], sign(c, false))
			}},
		// This comes before the form that it builds, so that (t u v)⁺ groups to the left.
		{Name: "signed", Sort: "term", Notation: "(t)ε", Expand: func(_ *kit.Calculus, args []*kit.Term) *kit.Term {
			if !args[0].Is("apply") {
				panic(kit.ErrorAt(args[1], "a sign can follow parentheses only if they hold an application"))
			}
			return args[0].With(2, args[1])
		}},
		{Name: "ell-binder", Sort: "term", Notation: "ℓxε.t", Level: kit.Loose,
			Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term { return c.Build("(ℓ λx ε.t)⁺", args...) }},
		{Name: "one stack", Sort: "list of stacks", Notation: "e", Level: kit.Loose,
			Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term { return withNoStacks(c, "stacks", args[0]) }},
		{Name: "empty machine", Sort: "machine", Notation: "c{}",
			Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term { return withNoStacks(c, "machine", args[0]) }},

		derived("D¬ε", "λx⁺.let (y ε, z⁺) be (D→ε⁻ x⁺)⁺ in (D⊥ε z⁺ y ε)ε"),
		derived("𝒜ε", "λx⁻.let (y ε, z⁺) be (D→ε⁻ ℓx1⁻.x⁻)⁺ in y ε"),
		derived("ℰε", "λx ε.ℓy⁻.y⁻ x ε"),
		derived("𝒯", "λx⁻.D¬⁻ ℓy⁻.x⁻ (ℓ y⁻)⁺"),
		derived("𝒞ε", "λx⁻.let (y ε, z⁺) be (D→ε⁻ (ℓ x⁻)⁺)⁺ in y ε"),
	}
}

func withNoStacks(c *kit.Calculus, form string, first *kit.Term) *kit.Term {
	return c.Form(form).New(first, c.Form("no stacks").New())
}

func derived(notation, definition string) kit.Form {
	return kit.Form{Name: notation, Sort: "term", Notation: notation, Expand: func(c *kit.Calculus, signs []*kit.Term) *kit.Term {
		return c.Match("ε", append(signs, sign(c, false))[0]).Build(definition)
	}}
}
