package vm

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"
	"time"
)

type account struct {
	Name   string   `json:"name"`
	Broken func()   `json:"broken"`
	Owner  *account `json:"owner,omitempty"`
	Scores []int    `json:"scores"`
}

func TestWhatOutlastsACallIsCopied(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		g := newEmbedGuest(t, `
			def owner a = a.owner
			def later a = \_. a.owner.name
			def kept = cell ()
			def keep a = cell_set a kept
			def name a = a.name
			def recall _ = (cell_get kept).owner.scores
			def broken a = a.broken
			def fail a = raise (\_. a.name)`, Config{Mapping: JSON})
		a := &account{Name: "a", Owner: &account{Name: "o", Scores: []int{1}}}
		owner, later := g.value("owner", a), g.value("later", a)
		raised, _ := errors.AsType[*Error](g.fails("uncaught", "fail", a))
		g.value("keep", a)
		a.Name, a.Owner.Name, a.Owner.Scores[0] = "changed", "changed", 2
		g.shows(`"o"`, "name", owner)
		g.shows("[1]", "recall", 0)
		g.fails("cannot read broken: no guest value corresponds to func()", "broken", owner)
		for f, want := range map[*Value]string{later: "o", raised.Value: "a"} {
			var got string
			result, err := f.Call(t.Context(), 0)
			if err != nil || result.Decode(&got) != nil || got != want {
				t.Errorf("got %q, %v; want %q", got, err, want)
			}
		}
	})
}

func TestCyclicDataCanBeReadButNotKept(t *testing.T) {
	g := newEmbedGuest(t, "def deep a = a.owner.owner.name  def whole a = show a.owner", Config{Mapping: JSON})
	type ring struct {
		Name  string `json:"name"`
		Owner *ring  `json:"owner"`
	}
	a := &ring{Name: "a"}
	a.Owner = a
	g.shows(`"a"`, "deep", a)
	g.fails("cyclic", "same", a)
	g.fails("cyclic", "whole", a)
}

func TestReadingIsChargedAndCounted(t *testing.T) {
	const source = "def name a = a.name  def scores a = is_empty a.scores  def again a = foldl (\\_ _. head a.scores) 0 (range 0 100)"
	large := account{Name: "a", Scores: make([]int, 200_000)}
	g := newEmbedGuest(t, source, Config{Mapping: JSON, MaxSteps: 1000})
	g.shows(`"a"`, "name", large)
	g.fails(ErrStepLimit, "scores", large)
	newEmbedGuest(t, source, Config{Mapping: JSON, MaxMemory: 1 << 20}).fails(ErrMemoryLimit, "scores", large)
	newEmbedGuest(t, source, Config{Mapping: JSON, MaxSteps: 60_000}).shows("0", "again", large)
}

func TestStepsOverViewsAreTheSameEverywhere(t *testing.T) {
	data := make([]map[string]any, 300)
	for i := range data {
		data[i] = map[string]any{"n": i, "inner": Base{ID: i}, "text": strings.Repeat("x", i)}
	}
	steps := map[uint64]bool{}
	embedBothWays(t, func(t *testing.T) {
		for _, engine := range []Engine{Interp, Auto} {
			g := newEmbedGuest(t, `def f items = (sum (map (\x. x.n + x.inner.id + length (show x)) items), last items)`, Config{Mapping: JSON, Engine: engine})
			g.value("f", data)
			steps[g.steps()] = true
		}
	})
	if len(steps) != 1 {
		t.Error(steps)
	}
}

func TestRicherHostFunctions(t *testing.T) {
	type cents struct{ n int }
	host := map[string]any{
		"three": func(scale int, rest ...int) int { return scale * len(rest) }, "listed": func(rest ...string) string { return strings.Join(rest, "+") },
		"split": func(n int) (int, string, bool, error) { return n, "s", true, nil },
		"open":  func(n int) Opaque[*int] { return Opaque[*int]{&n} }, "read": func(o Opaque[*int]) int { return *o.Value },
		"other": func(Opaque[string]) {}, "double": func(c cents) cents { return cents{2 * c.n} },
	}
	conversion := Convert(func(c cents) (float64, error) { return float64(c.n) / 100, nil }, func(f float64) (cents, error) { return cents{int(f * 100)}, nil })
	embedBothWays(t, func(t *testing.T) {
		for _, mapping := range []Mapping{Original, JSON} {
			g := newEmbedGuest(t, `
				extern three a b c  extern listed items  extern split n  extern open n  extern read o  extern other o  extern double c
				def calls _ = [three 5 0 0, listed ["a", "b"], listed "c", split 1, double 1.25]
				def handles _ = open 7 to a. open 7 to b. [read a, a == a, a == b, kind a, a, length (unique [a, b, a])]
				def many n = open 1 to first. for_each (\_. for_each (\i. open i) (range 0 100)) (range 0 n); read first
				def wrong _ = other (open 1)`, Config{Mapping: mapping, Host: host, Conversions: []Conversion{conversion}, MaxMemory: 128 << 10})
			g.shows(`[10, "a+b", "c", (1, "s", True), 2.5]`, "calls", 0)
			g.shows(`[7, True, False, "opaque", <opaque>, 2]`, "handles", 0)
			g.shows("1", "many", 100)
			g.fails("cannot store an opaque *int in vm.Opaque[string]", "wrong", 0)
		}
	})
}

func TestDecodingBeyondJSON(t *testing.T) {
	noon := time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)
	for source, want := range map[string]any{
		"3.0": 3, "1e19": uint64(1e19), "[3, 9007199254740993, pow 2 70]": []any{3.0, int64(9007199254740993), new(big.Int).Lsh(big.NewInt(1), 70)},
		`map_from_list [(2, "b"), (1, "a")]`: map[int]string{1: "a", 2: "b"}, `table_from_list [(1, Some 2)]`: map[uint8]int{1: 2},
		`(time "2026-03-01T12:00:00Z", None)`: []any{noon, nil}, "None": []int(nil), "array_make 2 1": [3]int{1, 1},
	} {
		got := reflect.New(reflect.TypeOf(want))
		err := newEmbedGuest(t, "def x = "+source, Config{Mapping: JSON}).value("x").Decode(got.Interface())
		if err != nil || !reflect.DeepEqual(got.Elem().Interface(), want) {
			t.Errorf("%s gave %#v, %v", source, got.Elem(), err)
		}
	}
	g := newEmbedGuest(t, "extern raw n  def whole n = raw n", Config{Mapping: JSON, Host: map[string]any{"raw": Raw(func(c *RawCall) error {
		n, err := c.Int(0)
		return errors.Join(err, c.ReturnInt(n))
	})}})
	g.shows("3", "whole", 3.0)
	g.fails("not whole", "whole", 3.5)
}

func TestCallsOfAFuncShareNothing(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		program := embedProgram(t, "def seen = cell 0  def f n = cell_get seen to old. cell_set (range 0 n) seen; show old  def g n = \\_. n")
		f, err := NewFunc[int, string](program, "f", Config{})
		embedMust(t, err)
		g, err := NewFunc[[]int, *Value](program, "g", Config{Mapping: JSON})
		embedMust(t, err)
		var closures []*Value
		for n := range 20 {
			if got, err := f.Call(context.Background(), 30*n); got != "0" || err != nil {
				t.Fatal(got, err)
			}
			closure, err := g.Call(t.Context(), []int{n})
			embedMust(t, err)
			closures = append(closures, closure)
		}
		for n, closure := range closures {
			result, err := closure.Call(t.Context(), 0)
			embedMust(t, err)
			if got, err := result.Show(t.Context()); got != fmt.Sprint([]int{n}) {
				t.Error(n, got, err)
			}
		}
	})
}
