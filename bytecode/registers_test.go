package bytecode

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRegistersBehaveAsSets(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	sets, models := []Registers{{}}, []map[int]bool{{}}
	for range 3000 {
		i, j, work := len(sets)-1-r.IntN(min(len(sets), 5)), r.IntN(len(sets)), 0
		set, model := sets[i], maps.Clone(models[i])
		switch register := []int{0, 56, 120, 5000, MaxRegisters - 16}[r.IntN(5)] + r.IntN(16); r.IntN(9) {
		case 0:
			set = set.union(sets[j], &work)
			maps.Copy(model, models[j])
		case 1, 2:
			set, model[register] = set.set(register/64, 1<<(register%64), true), true
		default:
			set = set.set(register/64, 1<<(register%64), false)
			delete(model, register)
		}
		sets, models = append(sets, set), append(models, model)
	}
	for i, set := range sets {
		var got []int
		set.Each(func(register int) { got = append(got, register) })
		if want := slices.Sorted(maps.Keys(models[i])); !slices.Equal(got, want) || set.Bound() != 1+slices.Max(append(want, -1)) {
			t.Fatalf("got %v with bound %d, want %v", got, set.Bound(), want)
		}
	}
}
