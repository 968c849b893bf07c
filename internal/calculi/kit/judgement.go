package kit

import (
	"slices"
	"strings"
)

// A Hypothesis gives a name a type.
type Hypothesis struct {
	Name Name
	Type *Term
}

// A Typing is a judgement without its subject.
type Typing struct {
	Hypotheses []Hypothesis
	Types      []*Term // in the order of the judgement's notation
}

// A claim is a judgement or hypothesis of a typing rule, taken apart.
type claim struct {
	subject *Term
	types   []*Term
	// quantified is set if a type binds or substitutes a name, and so cannot be guessed.
	quantified bool
}

type premise struct {
	claim
	assumed  []claim
	isLookup bool
}

type typingRule struct {
	*TypingRule
	conclusion claim
	sort       string
	premises   []premise
}

func (c *Calculus) readTyping() []typingRule {
	var rules []typingRule
	for i, rule := range c.Typing {
		r := typingRule{TypingRule: &c.Typing[i], conclusion: c.readClaim(rule.Conclusion, Judgement)}
		r.sort = r.conclusion.subject.Form.Sort
		for _, text := range rule.Premises {
			r.premises = append(r.premises, c.readPremise(text))
		}
		rules = append(rules, r)
	}
	return rules
}

func (c *Calculus) readPremise(text string) premise {
	if hypothesis, ok := strings.CutSuffix(text, "∈ Γ"); ok {
		return premise{claim: c.readClaim(hypothesis, Hypotheses), isLookup: true}
	}
	var p premise
	if assumed, rest, ok := strings.Cut(text, "⊢"); ok {
		for hypothesis := range strings.SplitSeq(assumed, ";") {
			p.assumed = append(p.assumed, c.readClaim(hypothesis, Hypotheses))
		}
		text = rest
	}
	p.claim = c.readClaim(text, Judgement)
	return p
}

func (c *Calculus) readClaim(text, sort string) claim {
	t := c.template(text, nil, sort)
	subject := c.subjectSlot(t.Form)
	result := claim{subject: t.Args[subject], types: slices.Delete(slices.Clone(t.Args), subject, subject+1)}
	for _, part := range result.types {
		part.Walk(func(t *Term) {
			result.quantified = result.quantified || !t.IsName() && (t.Form.role == substitution || t.Form.Binds != "")
		})
	}
	return result
}

func (c *Calculus) subjectSlot(f *Form) int {
	return slices.IndexFunc(f.slots, func(s slot) bool { return !c.grammar().isType[s.sort] })
}

// judgementOf returns the form of the judgements about a sort, or nil.
func (c *Calculus) judgementOf(sort string) *Form {
	for _, f := range c.grammar().bySort[Judgement] {
		if f.slots[c.subjectSlot(f)].sort == sort {
			return f
		}
	}
	return nil
}

func (c *Calculus) isOnTheRight(x Name) bool {
	return slices.ContainsFunc(c.Namespaces, func(n Namespace) bool { return n.Kind == x.Kind && n.Right })
}

// FormatTyping prints the typing of a term of the given sort, as in "f : a ⊃ b, x : a ⊢ b".
func (c *Calculus) FormatTyping(typing Typing, sort string, notation Notation) string {
	var left, right, sides []string
	for _, h := range typing.Hypotheses {
		text := c.Format(h.Name.Term(), notation, 0) + " : " + c.Format(h.Type, notation, 0)
		if c.isOnTheRight(h.Name) {
			right = append(right, text)
		} else {
			left = append(left, text)
		}
	}
	if len(typing.Types) == 1 {
		sides = append(sides, c.Format(typing.Types[0], notation, 0))
	} else if len(typing.Types) > 1 {
		f := c.judgementOf(sort)
		args := slices.Insert(slices.Clone(typing.Types), c.subjectSlot(f), Name{Text: "_"}.Term())
		sides = append(sides, c.Format(f.New(args...), notation, 0))
	}
	if len(right) > 0 {
		sides = append(sides, strings.Join(right, ", "))
	}
	return strings.TrimSpace(strings.Join(left, ", ") + " " + c.spell("⊢", notation) + " " + strings.Join(sides, " | "))
}
