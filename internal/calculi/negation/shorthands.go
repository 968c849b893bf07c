package negation

import (
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// lPolShorthands are the definitions of section 2.3, Figures 4j and 4k, and Definitions 25 and 28.
func lPolShorthands() []kit.Form {
	return []kit.Form{
		shorthand("term", kit.Closed, "(t u)ε", "μα ε.⟨t ‖ u · α ε⟩"),
		shorthand("term", kit.Closed, "j_[e]ε", "μα ε.⟨[α ε] ‖ e⟩"),
		shorthand("term", kit.Loose, "let xε be t in u", "μα ϖ.⟨t ‖ μ̃x ε.⟨u ‖ α ϖ⟩⟩"),
		shorthand("term", kit.Loose, "let (xε, yε1) be t in u", "μα ϖ.⟨t ‖ μ̃(x ε, y ε1).⟨u ‖ α ϖ⟩⟩"),
		shorthand("term", kit.Loose, "λ[αε].u", "λx⁺.μβ ϖ.⟨x⁺ ‖ μ̃[α ε].⟨u ‖ β ϖ⟩⟩"),
		shorthand("term", kit.Loose, "λ[xε · γε1].u", "λz⁺.μδ ϖ.⟨z⁺ ‖ μ̃[α⁻].⟨μβ ϖ.⟨λx ε.μγ ε1.⟨u ‖ β ϖ⟩ ‖ α⁻⟩ ‖ δ ϖ⟩⟩"),
		shorthand("context", kit.Loose, "μ̃[xε · t̂p].c", "μ̃[α⁻].⟨λx ε.μt̂p.c ‖ α⁻⟩"),

		{Name: "under stacks", Sort: "command", Notation: "c{σ}", Expand: underStacks},
		{Name: "under no stacks", Sort: "command", Notation: "c{}", Expand: func(_ *kit.Calculus, args []*kit.Term) *kit.Term { return args[0] }},
		{Name: "last stack", Sort: "list of stacks", Notation: "e", Level: kit.Loose},
		{Name: "stacks", Sort: "list of stacks", Notation: "e, σ", Level: kit.Loose},
	}
}

// In the meaning of a shorthand, ϖ is the polarity of u.
func shorthand(sort string, level kit.Level, notation, meaning string) kit.Form {
	return kit.Form{Name: notation, Sort: sort, Level: level, Notation: notation, Contextual: true, Means: func(m *kit.Match) *kit.Term {
		if strings.Contains(meaning, "ϖ") {
			return m.Build(strings.ReplaceAll(meaning, "ϖ", signText(isPositive(m.Get("u")))))
		}
		return m.Build(meaning)
	}}
}

func signText(positive bool) string {
	if positive {
		return "⁺"
	}
	return "⁻"
}

func underStacks(c *kit.Calculus, args []*kit.Term) *kit.Term {
	list := args[1]
	command := c.Build("⟨μt̂p.c ‖ e⟩", args[0], list.Args[0])
	if list.Is("last stack") {
		return command
	}
	return underStacks(c, []*kit.Term{command, list.Args[1]})
}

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
		shorthand("term", kit.Closed, "ℓ⁻", "ℓ"),
		shorthand("term", kit.Closed, "j_[e]⁻", "j_[e]"),
		{Name: "ell-binder", Sort: "term", Notation: "ℓxε.t", Level: kit.Loose, Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term {
			return c.Build("(ℓ"+signText(isPositive(args[1]))+" λx ε.t)⁺", args...)
		}},
		{Name: "one stack", Sort: "list of stacks", Notation: "e", Level: kit.Loose,
			Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term { return withNoStacks(c, "stacks", args[0]) }},
		{Name: "empty machine", Sort: "machine", Notation: "c{}",
			Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term { return withNoStacks(c, "machine", args[0]) }},

		derived("D¬ε", "λx⁺.let (yε, z⁺) be (D→ε⁻ x⁺)⁺ in (D⊥ε z⁺ yε)ε"),
		derived("𝒜ε", "λx⁻.let (yε, z⁺) be (D→ε⁻ ℓx1⁻.x⁻)⁺ in yε"),
		derived("ℰε", "λxε.ℓy⁻.y⁻ xε"),
		derived("𝒯ε", doubleNegationElimination),
		derived("𝒯", doubleNegationElimination),
		derived("𝒞ε", "λx⁻.let (yε, z⁺) be (D→ε⁻ (ℓ x⁻)⁺)⁺ in yε"),
	}
}

const doubleNegationElimination = "λx⁻.(D¬ε ℓy⁻.x⁻ (ℓε y⁻)⁺)ε"

func withNoStacks(c *kit.Calculus, form string, first *kit.Term) *kit.Term {
	return c.Form(form).New(first, c.Form("no stacks").New())
}

// A derived term is negative unless it has a sign that says otherwise.
func derived(notation, definition string) kit.Form {
	return kit.Form{Name: notation, Sort: "term", Notation: notation, Expand: func(c *kit.Calculus, signs []*kit.Term) *kit.Term {
		positive := slices.ContainsFunc(signs, isPositive)
		return c.Match("ε", sign(c, positive)).Build(strings.ReplaceAll(definition, "ε", signText(positive)))
	}}
}
