package negation

import (
	"maps"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// L_pol and λℓ share these forms. Each name is followed by its sign.
var polarisedForms = []kit.Form{
	{Name: "plus", Sort: "polarity", Notation: "⁺"},
	{Name: "minus", Sort: "polarity", Notation: "⁻"},

	{Name: "cut", Sort: "command", Notation: "⟨t ‖ e⟩", Head: "t"},

	{Name: "variable", Sort: "term", Notation: "xε", Occurrence: true},
	{Name: "lambda", Sort: "term", Notation: "λxε.t", Level: kit.Loose, Binds: "x in t"},
	{Name: "pair", Sort: "term", Notation: "(t, u)"},
	{Name: "captured", Sort: "term", Notation: "[e]"},
	packForm,

	{Name: "covariable", Sort: "context", Notation: "αε", Occurrence: true},
	{Name: "push", Sort: "context", Notation: "t · e", Level: kit.Infix, Groups: kit.Right},
	{Name: "mu-tilde", Sort: "context", Notation: "μ̃xε.c", Level: kit.Loose, Binds: "x in c"},
	{Name: "split", Sort: "context", Notation: "μ̃(xε, yε1).c", Level: kit.Loose, Binds: "x y in c"},

	{Name: "context takes", Sort: kit.Judgement, Notation: "[A] e"},
}

var polarisedSorts = []kit.Sort{
	{Name: "command", Meta: "c"}, {Name: "term", Meta: "t u"}, {Name: "context", Meta: "e"}, {Name: "polarity", Meta: "ε"},
	{Name: "list of stacks", Meta: "σ"},
}

var polarisedClasses = []kit.Class{
	{Sort: "term", Meta: "V W", Has: isValue},
	{Sort: "term", Meta: "r", Has: func(t *kit.Term) bool { return !isValue(t) }},
	{Sort: "term", Meta: "n", Has: func(t *kit.Term) bool { return !isPositive(t) }},
	{Sort: "context", Meta: "π", Has: isStack},
	{Sort: "context", Meta: "d", Has: func(e *kit.Term) bool { return !isStack(e) }},
	{Sort: "type", Meta: "P Q", Has: isPositiveType},
	{Sort: "type", Meta: "N M", Has: func(a *kit.Term) bool { return !isPositiveType(a) }},
}

func polarisedSpellings(more map[string]kit.Spelling) map[string]kit.Spelling {
	table := spellings(map[string]kit.Spelling{
		"⁻":   {ASCII: "-", LaTeX: `^{\ominus}`, Also: "⊖"},
		"→":   {ASCII: "=>", LaTeX: `\to `}, // "->" is how a negative command ends
		"t̂p": {ASCII: "tp", LaTeX: `\hat{\mathsf{tp}}`},
		"⊗":   {ASCII: "*", LaTeX: `\otimes `},
		"∼":   {ASCII: "~", LaTeX: `{\sim}`},
	})
	maps.Copy(table, more)
	return table
}

// isPositive is ϖ, for a term, a context or a sign.
func isPositive(t *kit.Term) bool {
	for {
		switch {
		case annotated(t) != nil:
			t = annotated(t)
		case t.Is("variable", "covariable", "mu", "mu-tilde"):
			t = t.Args[1]
		case t.Is("apply", "let", "let-pair", "unpack"):
			t = t.Args[len(t.Args)-1]
		default:
			return t.Is("plus", "pair", "captured", "jump+", "split", "inspect")
		}
	}
}

func isValue(t *kit.Term) bool {
	switch {
	case annotated(t) != nil:
		return isValue(annotated(t))
	case t.Is("pair"):
		return t.Remembered(func(t *kit.Term) bool { return isValue(t.Args[0]) && isValue(t.Args[1]) })
	case t.Is("captured"):
		return isStack(t.Args[0])
	}
	return t.Is("variable") || !isPositive(t)
}

func isStack(e *kit.Term) bool {
	if e.Is("push") {
		return e.Remembered(func(e *kit.Term) bool { return isValue(e.Args[0]) && isStack(e.Args[1]) })
	}
	return e.Is("covariable") || isPositive(e)
}

// alike is the side condition that the metavariables of each pair have one polarity.
func alike(pairs ...string) func(*kit.Match) bool {
	return func(m *kit.Match) bool {
		for _, pair := range pairs {
			if a, b, _ := strings.Cut(pair, " "); isPositive(m.Get(a)) != isPositive(m.Get(b)) {
				return false
			}
		}
		return true
	}
}

// atEachPolarity gives each rule once for every choice of its signs. The type A has the polarity ε, and B has ε1.
func atEachPolarity(rules ...kit.TypingRule) []kit.TypingRule {
	for _, choice := range []struct{ sign, formula, positive, negative string }{{"ε1", "B", "Q", "M"}, {"ε", "A", "P", "N"}} {
		var expanded []kit.TypingRule
		for _, rule := range rules {
			if !strings.Contains(rule.Conclusion, choice.sign) {
				expanded = append(expanded, rule)
				continue
			}
			expanded = append(expanded,
				respelt(rule, strings.NewReplacer(choice.sign, "⁺", choice.formula, choice.positive)),
				respelt(rule, strings.NewReplacer(choice.sign, "⁻", choice.formula, choice.negative)))
		}
		rules = expanded
	}
	return rules
}

func respelt(rule kit.TypingRule, replacer *strings.Replacer) kit.TypingRule {
	premises := rule.Premises
	rule.Conclusion, rule.Premises = replacer.Replace(rule.Conclusion), nil
	for _, premise := range premises {
		rule.Premises = append(rule.Premises, replacer.Replace(premise))
	}
	return rule
}

// polarisedRules type the forms that L_pol and λℓ share, but for those that λℓ restricts.
func polarisedRules() []kit.TypingRule {
	return append(annotationRules(), atEachPolarity(
		kit.TypingRule{Name: "ax", Conclusion: "xε : A", Premises: given("x : A ∈ Γ")},
		kit.TypingRule{Name: "ax⊢", Conclusion: "[A] αε", Premises: given("α : A ∈ Γ")},
		kit.TypingRule{Name: "cut", Conclusion: "⟨t ‖ e⟩", Premises: given("t : A", "[A] e")},
		kit.TypingRule{Name: "→i", Conclusion: "λxε.t : A → B", Premises: given("x : A ⊢ t : B")},
		kit.TypingRule{Name: "⊗i", Conclusion: "(t, u) : A ⊗ B", Premises: given("t : A", "u : B")},
		kit.TypingRule{Name: "⊗⊢", Conclusion: "[A ⊗ B] μ̃(xε, yε1).c", Premises: given("x : A; y : B ⊢ c")},
		kit.TypingRule{Name: "⊢∼", Conclusion: "[e] : ∼A", Premises: given("[A] e")},
		packRule(),
	)...)
}
