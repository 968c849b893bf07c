package kit

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// Sample returns a random well-typed program of roughly the given number of forms, found by running
// the typing rules backwards. It leaves out rules with quantifiers or a Check, and returns nil if
// the others yield nothing.
func (c *Calculus) Sample(random *rand.Rand, size int) *Term {
	for range 1000 {
		s := sampler{inference: c.newInference(), random: random, fuel: 40 * size}
		goal, err := s.goal(c.Top[0])
		if err != nil {
			return nil
		}
		if t := s.term(c.Top[0], goal, nil, size); t != nil {
			t = s.grounder()(t)
			if _, err := c.Infer(t); err == nil {
				return t
			}
		}
	}
	return nil
}

type sampler struct {
	*inference
	random *rand.Rand
	fuel   int
}

// overdraft is how many forms a branch may use beyond its share in order to reach a leaf.
const overdraft = 4

func (s *sampler) term(sort string, goal []*Term, context *scope, size int) *Term {
	if size < -overdraft {
		return nil
	}
	for _, rule := range s.candidates(sort, size) {
		if s.fuel--; s.fuel < 0 {
			return nil
		}
		mark, free := len(s.trail), len(s.free)
		if t := s.apply(s.derive(rule, context), goal, size); t != nil {
			return t
		}
		s.undo(mark)
		s.free = s.free[:free]
	}
	return nil
}

// candidates shuffles the rules, favouring those that branch while there is size left to spend.
func (s *sampler) candidates(sort string, size int) []*typingRule {
	var rules []*typingRule
	rank := map[*typingRule]int{}
	all := s.calculus.typing()
	for i := range all {
		rule := &all[i]
		quantified := slices.ContainsFunc(rule.premises, func(p premise) bool { return p.quantified })
		if rule.sort != sort || rule.Check != nil || rule.conclusion.quantified || quantified {
			continue
		}
		rules = append(rules, rule)
		switch rank[rule] = s.random.IntN(100); {
		case size <= 1:
			rank[rule] += 70 * rule.branches()
		case rule.branches() == 0:
			rank[rule] += 10 * size
		default:
			rank[rule] -= 10 * rule.branches()
		}
	}
	slices.SortStableFunc(rules, func(a, b *typingRule) int { return rank[a] - rank[b] })
	return rules
}

func (r *typingRule) branches() int {
	n := 0
	for _, p := range r.premises {
		if !p.isLookup {
			n++
		}
	}
	return n
}

func (s *sampler) apply(d *Derivation, goal []*Term, size int) *Term {
	for i, part := range d.rule.conclusion.types {
		if !s.unify(d.instantiate(part), goal[i]) {
			return nil
		}
	}
	for i := range d.rule.premises {
		p := &d.rule.premises[i]
		var types []*Term
		for _, part := range p.types {
			types = append(types, d.instantiate(part))
		}
		var t *Term
		if p.isLookup {
			t = s.name(p.subject.Name, types[0], d.context)
		} else if !p.subject.IsName() && p.subject.Form.role == metavariable {
			// Binders reuse a few names, so that samples are full of shadowing and near captures.
			for _, h := range p.assumed {
				if d.find(h.subject.Name.Text) == nil {
					d.Set(h.subject.Name.Text, s.spell(h.subject.Name.Kind).Term())
				}
			}
			share := size - 1
			if share > 0 {
				share /= d.rule.branches()
			}
			t = s.term(p.subject.Form.Sort, types, d.extended(d.assumptions(p)), share)
		}
		if t == nil || !fits(p.subject, t) {
			return nil
		}
		d.Set(p.subject.Name.Text, t)
	}
	return d.instantiate(d.rule.conclusion.subject)
}

func (s *sampler) spell(kind Kind) Name {
	i := slices.IndexFunc(s.calculus.Namespaces, func(n Namespace) bool { return n.Kind == kind })
	letters := strings.Fields(s.calculus.Namespaces[i].Meta)
	return Name{kind, letters[s.random.IntN(len(letters))] + []string{"", "1"}[s.random.IntN(2)]}
}

// name picks a name of the wanted type. It is seldom a free one, since those block reduction.
func (s *sampler) name(like Name, wanted *Term, context *scope) *Term {
	var visible []Hypothesis
	for c := context; c != nil; c = c.outer {
		if c.Name.Kind == like.Kind && s.find(c.Name, context) == c {
			visible = append(visible, c.Hypothesis)
		}
	}
	for _, i := range s.random.Perm(len(visible)) {
		if s.unify(visible[i].Type, wanted) {
			return visible[i].Name.Term()
		}
	}
	odds := 12
	if isUnknown(s.head(wanted)) {
		odds = 3
	}
	if s.random.IntN(odds) > 0 {
		return nil
	}
	x := s.spell(like.Kind)
	for s.find(x, context) != nil || slices.ContainsFunc(s.free, func(h Hypothesis) bool { return h.Name == x }) {
		x.Text += "'"
	}
	s.free = append(s.free, Hypothesis{x, wanted})
	return x.Term()
}
