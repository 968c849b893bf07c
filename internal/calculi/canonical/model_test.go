package canonical_test

import (
	"hash/fnv"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A model interprets each atom as a finite set, and the connectives as they are in sets.
// Its elements are a uint64, a func(element) element, a [2]element or an injection.
type model struct{ seed, atoms uint64 }

type element any

type injection struct {
	isLeft  bool
	payload element
}

// probes is how many arguments a function is observed at. Observing fewer than all of them can
// miss a difference, but cannot invent one.
const probes = 3

func mix(a, b uint64) uint64 {
	h := (a ^ b*0x9e3779b97f4a7c15 + 0x632be59bd9b4e019) * 0xbf58476d1ce4e5b9
	return (h ^ h>>31) * 0x94d049bb133111eb >> 7
}

func (m model) random(ofType *kit.Term, seed uint64) element {
	switch ofType.Form.Name {
	case "function":
		return func(x element) element { return m.random(ofType.Args[1], mix(seed, m.observe(ofType.Args[0], x))) }
	case "product":
		return [2]element{m.random(ofType.Args[0], mix(seed, 1)), m.random(ofType.Args[1], mix(seed, 2))}
	case "unit type":
		return uint64(0)
	case "sum":
		side := mix(seed, 3) % 2
		return injection{side == 0, m.random(ofType.Args[side], mix(seed, 4))}
	}
	return mix(seed, 5) % m.atoms
}

func (m model) observe(ofType *kit.Term, x element) uint64 {
	switch x := x.(type) {
	case func(element) element:
		seen := uint64(0)
		for i := range uint64(probes) {
			seen = mix(seen, m.observe(ofType.Args[1], x(m.random(ofType.Args[0], mix(m.seed, i)))))
		}
		return seen
	case [2]element:
		return mix(m.observe(ofType.Args[0], x[0]), m.observe(ofType.Args[1], x[1]))
	case injection:
		if x.isLeft {
			return mix(1, m.observe(ofType.Args[0], x.payload))
		}
		return mix(2, m.observe(ofType.Args[1], x.payload))
	}
	return x.(uint64)
}

func interpret(t *kit.Term, lookup func(kit.Name) element) element {
	part := func(i int) element { return interpret(t.Args[i], lookup) }
	under := func(binder int, x element) element {
		return interpret(t.Args[binder+1], func(name kit.Name) element {
			if name == t.Args[binder].Name {
				return x
			}
			return lookup(name)
		})
	}
	switch t.Form.Name {
	case "variable":
		return lookup(t.Args[0].Name)
	case "lambda":
		return func(x element) element { return under(0, x) }
	case "apply":
		return part(0).(func(element) element)(part(1))
	case "pair":
		return [2]element{part(0), part(1)}
	case "unit":
		return uint64(0)
	case "fst":
		return part(0).([2]element)[0]
	case "snd":
		return part(0).([2]element)[1]
	case "inl", "inr":
		return injection{t.Is("inl"), part(0)}
	}
	subject := part(0).(injection)
	if subject.isLeft {
		return under(1, subject.payload)
	}
	return under(3, subject.payload)
}

// meaning sums up what a term denotes in many models.
func meaning(t *kit.Term, typing kit.Typing, models uint64) (seen uint64) {
	for seed := range models {
		m, free := model{seed, 2 + seed%3}, map[kit.Name]element{}
		for _, h := range typing.Hypotheses {
			name := fnv.New64()
			name.Write([]byte(h.Name.Text))
			free[h.Name] = m.random(h.Type, mix(seed, name.Sum64()))
		}
		seen = mix(seen, m.observe(typing.Types[0], interpret(t, func(x kit.Name) element { return free[x] })))
	}
	return seen
}
