package canonical_test

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/sums"
)

// A generator builds normal terms of a given type, with cases anywhere.
type generator struct {
	choose func(n int) int
	fuel   int // how many more parts the term may have
}

// An option is a way to build a term. Its parts are paid for at once, so a hopeless attempt ends early.
type option struct {
	parts int
	build func() *kit.Term
}

// term returns nil if it runs out of fuel or choices.
func (g *generator) term(scope []kit.Hypothesis, wanted *kit.Term) *kit.Term {
	if g.fuel < 0 {
		return nil
	}
	bind := func(ofType, result *kit.Term) (x, body *kit.Term) {
		name := kit.Name{Kind: kit.Variable, Text: "v" + strconv.Itoa(len(scope))}
		return name.Term(), g.term(append(slices.Clip(scope), kit.Hypothesis{Name: name, Type: ofType}), result)
	}
	var options []option
	offer := func(parts int, build func() *kit.Term) { options = append(options, option{parts, build}) }
	switch wanted.Form.Name {
	case "function":
		offer(1, func() *kit.Term {
			x, body := bind(wanted.Args[0], wanted.Args[1])
			return form("lambda", x, body)
		})
	case "product":
		offer(2, func() *kit.Term { return form("pair", g.term(scope, wanted.Args[0]), g.term(scope, wanted.Args[1])) })
	case "unit type":
		offer(0, func() *kit.Term { return form("unit") })
	case "sum":
		offer(1, func() *kit.Term { return form("inl", g.term(scope, wanted.Args[0])) })
		offer(1, func() *kit.Term { return form("inr", g.term(scope, wanted.Args[1])) })
	}
	var eliminate func(*kit.Term, int, func() *kit.Term)
	eliminate = func(has *kit.Term, parts int, neutral func() *kit.Term) {
		if has.Equal(wanted) {
			offer(parts, neutral)
		}
		switch has.Form.Name {
		case "function":
			eliminate(has.Args[1], parts+1, func() *kit.Term { return form("apply", neutral(), g.term(scope, has.Args[0])) })
		case "product":
			eliminate(has.Args[0], parts, func() *kit.Term { return form("fst", neutral()) })
			eliminate(has.Args[1], parts, func() *kit.Term { return form("snd", neutral()) })
		case "sum":
			offer(parts+2, func() *kit.Term {
				subject := neutral()
				x, left := bind(has.Args[0], wanted)
				y, right := bind(has.Args[1], wanted)
				return form("case", subject, x, left, y, right)
			})
		}
	}
	for _, h := range scope {
		eliminate(h.Type, 0, func() *kit.Term { return form("variable", h.Name.Term()) })
	}
	if len(options) == 0 {
		g.fuel = -1
		return nil
	}
	chosen := options[g.choose(len(options))]
	g.fuel -= chosen.parts
	return chosen.build()
}

func form(name string, args ...*kit.Term) *kit.Term {
	if slices.Contains(args, nil) {
		return nil
	}
	return sums.Sums().Form(name).New(args...)
}

// everyTerm yields all that the generator can build with some fuel, counting through its choices.
func everyTerm(typing kit.Typing, fuel int) iter.Seq[*kit.Term] {
	return func(yield func(*kit.Term) bool) {
		var choices, limits []int
		for first := true; first || len(choices) > 0; first = false {
			made := 0
			g := generator{fuel: fuel - 1, choose: func(n int) int {
				if made++; made > len(choices) {
					choices, limits = append(choices, 0), append(limits, n)
				}
				return choices[made-1]
			}}
			if t := g.term(typing.Hypotheses, typing.Types[0]); t != nil && !yield(t) {
				return
			}
			for last := len(choices) - 1; last >= 0; last-- {
				if choices[last]++; choices[last] < limits[last] {
					break
				}
				choices, limits = choices[:last], limits[:last]
			}
		}
	}
}

func randomTerm(random *rand.Rand, typing kit.Typing, fuel int) *kit.Term {
	for {
		g := generator{random.IntN, fuel - 1}
		if t := g.term(typing.Hypotheses, typing.Types[0]); t != nil && g.fuel < fuel/2 {
			return t
		}
	}
}

// rewrite applies one equation of Figures 1 and 2, in either direction, somewhere in t.
// Every law from 6 up is the η-expansion of sums. The result may be ill typed.
func rewrite(random *rand.Rand, law int, t *kit.Term, supply *kit.Supply) *kit.Term {
	if slot, isTerm := randomSlot(random, t); isTerm && random.IntN(3) > 0 {
		return t.With(slot, rewrite(random, law, t.Args[slot], supply))
	}
	c := sums.Sums()
	x := supply.Fresh(kit.Name{Kind: kit.Variable, Text: "r"})
	part, rest := abstractPart(random, t, x)
	switch law {
	case 0:
		return c.Build("λx. t x", x.Term(), t)
	case 1:
		return c.Build("(fst t, snd t)", t)
	case 2:
		return c.Build("(λx. t) u", x.Term(), rest, part)
	case 3:
		return c.Build("snd (t, u)", part, t)
	case 4:
		return c.Build("case Inl t of Inl x -> u | Inr x -> v end", part, x.Term(), rest, t)
	case 5:
		for step := range c.System(kit.Settings{}).Reducts(t, 2) {
			return step.Result
		}
	}
	return c.Build("case t of Inl x -> u | Inr x -> v end", part, x.Term(),
		rest.Substitute(x, c.Build("Inl x", x.Term())), rest.Substitute(x, c.Build("Inr x", x.Term())))
}

func randomSlot(random *rand.Rand, t *kit.Term) (slot int, isTerm bool) {
	if t.Is("unit") {
		return 0, false
	}
	slot = random.IntN(len(t.Args))
	return slot, !t.Args[slot].IsName()
}

// abstractPart finds part and rest such that t is rest{part/x}.
func abstractPart(random *rand.Rand, t *kit.Term, x kit.Name) (part, rest *kit.Term) {
	if t.Is("case") && random.IntN(2) == 0 {
		return t.Args[0], t.With(0, form("variable", x.Term()))
	}
	if slot, isTerm := randomSlot(random, t); isTerm && random.IntN(8) > 0 {
		if part, rest = abstractPart(random, t.Args[slot], x); !slices.ContainsFunc(t.Bound(slot), part.HasFree) {
			return part, t.With(slot, rest)
		}
	}
	return t, form("variable", x.Term())
}
