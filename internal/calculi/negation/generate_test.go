package negation_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

// controlSamples returns well-typed machines of λℓ that capture, inspect and install stacks. Terms drawn
// from the typing rules alone seldom bring a constant together with a stack that it can use.
func controlSamples(t *testing.T, count int) (machines []*kit.Term) {
	g := generator{Rand: rand.New(rand.NewPCG(3, 4))}
	for i := range count {
		machine := laws.Parse(t, ell, "⟨"+g.term(nil, 1+3*i/count)+" ‖ k⁺⟩{k1⁻, k2⁻, k3⁻}")
		laws.Infer(t, ell, machine)
		machines = append(machines, machine)
	}
	return machines
}

type generator struct {
	*rand.Rand
	names int
}

// shapes all have one positive type, as has each hole. A scope holds further terms of that type.
var shapes = []struct{ text, inScope string }{
	{"(𝒞⁺ λn#⁻.n#⁻ ?)⁺", "(𝒜⁺ (n#⁻ ?))⁺"},
	{"(D¬⁺ (ℰ⁺ ?)⁺)⁺", ""},
	{"let (x#⁺, y#⁺) be (?, ?) in x#⁺", ""},
	{"let x#⁺ be ? in x#⁺", ""},
	{"((λx#⁻.(x#⁻ ?)⁺) λy#⁺.?)⁺", ""},
	{"((𝒯 λs#⁺.send⁻ s#⁺ λx#⁺.?) ?)⁺", "(𝒜⁺ (send⁻ s#⁺ λz#⁺.?))⁺"},
	{"(𝒯⁺ λs#⁺.send⁺ s#⁺ ?)⁺", "(𝒜⁺ (send⁺ s#⁺ ?))⁺"},
	{"let (x#⁺, s#⁺) be (D→⁺⁺ ℓf#⁻.(λg#⁺.falsity⁻) (f#⁻ ?)⁺)⁺ in x#⁺", ""},
	{"let (x#⁺, s#⁺) be (D→⁺⁻ ℓf#⁻.f#⁻ ?)⁺ in (D⊥⁺ s#⁺ ?)⁺", ""},
}

func (g *generator) term(scope []string, depth int) string {
	if depth == 0 {
		return string(rune('p'+g.IntN(6))) + "⁺"
	}
	g.names++
	number := strings.NewReplacer("#", fmt.Sprint(g.names))
	shape := shapes[g.IntN(len(shapes))]
	text := number.Replace(shape.text)
	if len(scope) > 0 && g.IntN(3) == 0 {
		text, shape.inScope = scope[g.IntN(len(scope))], ""
	}
	parts := strings.Split(text, "?")
	for i := range parts[1:] {
		inner := scope
		if i == 0 && shape.inScope != "" {
			inner = append(scope[:len(scope):len(scope)], number.Replace(shape.inScope))
		}
		parts[i] += "(" + g.term(inner, depth-1) + ")"
	}
	return strings.Join(parts, "")
}

// delimited returns a negative command of L_pol that need not have a type. With types, ⊥ has no values,
// so nothing would ever return to a stack that a delimiter has saved.
func (g *generator) delimited(variables, covariables []string, depth int) string {
	pick := func(names []string) string { return names[len(names)-1-g.IntN(min(len(names), 4))] + "⁻" }
	with := func(names []string) ([]string, string) {
		g.names++
		name := fmt.Sprint("n", g.names)
		return append(names[:len(names):len(names)], name), name + "⁻."
	}
	var term, context func(variables []string, depth int) string
	term = func(variables []string, depth int) string {
		switch choice := g.IntN(7); {
		case depth <= 0 || choice == 0:
			return pick(variables)
		case choice < 3:
			inner, binder := with(variables)
			return "(λ" + binder + term(inner, depth-1) + ")"
		case choice < 5:
			inner, binder := with(covariables)
			return "(μ" + binder + g.delimited(variables, inner, depth-1) + ")"
		}
		return "(μt̂p." + g.delimited(variables, covariables, depth-1) + ")"
	}
	context = func(variables []string, depth int) string {
		switch choice := g.IntN(8); {
		case depth > 0 && choice < 3:
			return term(variables, depth-2) + " · " + context(variables, depth-1)
		case depth > 0 && choice == 3:
			inner, binder := with(variables)
			return "μ̃" + binder + g.delimited(inner, covariables, depth-1)
		case choice < 7:
			return "t̂p"
		}
		return pick(covariables)
	}
	return "⟨" + term(variables, depth) + " ‖ " + context(variables, depth) + "⟩"
}
