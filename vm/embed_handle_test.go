package vm

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"testing"
)

func TestHandlesSurviveCollections(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		runs := 0
		g := newEmbedGuest(t, `extern note n
			def adder xs = \n. n + sum xs
			def later xs = {it = lazy (note (sum xs))}`,
			Config{MaxMemory: 1 << 20, Host: map[string]any{"note": func(n int) int { runs++; return n }}})
		var adders []*Value
		for i := range 300 {
			adders = append(adders, g.value("adder", []int{i, i}))
		}
		var later struct{ It *Value }
		embedMust(t, g.value("later", []int{1, 2}).Decode(&later))
		for _, adder := range adders[20:] {
			adder.Release()
		}
		// Running out of memory collects everything, and trims the table of handles.
		g.fails(ErrMemoryLimit, "same", string(make([]byte, 1<<20)))
		for i, adder := range adders {
			sum, err := adder.Call(t.Context(), 1)
			if i >= 20 {
				embedWantError(t, err, "released")
				continue
			}
			embedWantInt(t, sum, 2*i+1)
		}
		if runs != 0 {
			t.Fatal("decoding to a handle forced it")
		}
		forced, err := later.It.Call(t.Context())
		embedMust(t, err)
		embedWantInt(t, forced, 3)
		if embedWantInt(t, later.It, 3); runs != 1 {
			t.Errorf("the suspension ran %d times", runs)
		}
	})
}

func TestHandlesAreRefusedWhereTheyMeanNothing(t *testing.T) {
	g, other := newEmbedGuest(t, "", Config{}), newEmbedGuest(t, "", Config{})
	for _, content := range []any{1, []int{1}} {
		v := g.value("same", content)
		other.fails("another machine", "same", v)
		other.fails("[0]: the Value belongs to another machine", "same", []*Value{v})
		v.Release()
		v.Release()
		g.value("same", []int{2}) // takes its place in the table
		g.fails("released", "same", v)
		embedWantError(t, v.Decode(new(int)), "released")
	}
	for _, v := range []*Value{nil, {}} {
		g.fails("not made by a machine", "same", v)
		embedWantError(t, v.Decode(new(int)), "not made by a machine")
		v.Release()
	}
	_, err := g.value("same", 1).Call(t.Context(), 2)
	embedWantError(t, err, "not a function")
}

func TestDroppedAndReleasedResultsDoNotFillMemory(t *testing.T) {
	g := newEmbedGuest(t, "def big n = range 0 n", Config{MaxMemory: 1 << 20})
	for range 60 {
		g.value("big", 3000)
	}
	var kept []*Value
	for {
		v, err := g.Call(t.Context(), "big", 3000)
		if err != nil {
			embedWantError(t, err, ErrMemoryLimit)
			break
		}
		if kept = append(kept, v); len(kept) > 60 {
			t.Fatal("results that are kept do not count")
		}
	}
	var releasers sync.WaitGroup
	for _, v := range kept {
		releasers.Go(v.Release)
	}
	g.value("same", 1)
	releasers.Wait()
	g.value("big", 10000)
	runtime.KeepAlive(kept)
}

func TestABurstOfHandlesIsGivenBack(t *testing.T) {
	var kept []*Value
	g := newEmbedGuest(t, "extern keep x  def flood n = keep [n]; flood (n + 1)", Config{
		MaxMemory: 1 << 20, Host: map[string]any{"keep": func(v *Value) { kept = append(kept, v) }}})
	large := string(make([]byte, 440<<10))
	g.value("same", large).Release()
	_, err := g.Call(t.Context(), "flood", 0)
	embedWantError(t, err, ErrMemoryLimit)
	for _, v := range kept {
		v.Release()
	}
	g.value("same", large)
}

func TestItemsWalksAnEndlessListInConstantSpace(t *testing.T) {
	g := newEmbedGuest(t, "", Config{MaxSteps: 100, MaxMemory: 64 << 10})
	list, want := g.value("from", 0), 0
	for n, err := range Items[int](t.Context(), list) {
		if err != nil || n != want {
			t.Fatalf("item %d is %d, %v", want, n, err)
		}
		if want++; want%10_000 == 0 {
			g.works()
		}
		if want == 50_000 {
			break
		}
	}
	if want != 50_000 {
		t.Errorf("the list ended after %d items", want)
	}
	embedWantError(t, list.Decode(new(*Value)), "released")
}

func embedCollect(ctx context.Context, list *Value) (items []int, failure error) {
	for n, err := range Items[int](ctx, list) {
		if err != nil {
			failure = err
			continue
		}
		items = append(items, n)
	}
	return items, failure
}

func TestItemsStopsAtTheEndOrAnError(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		for source, want := range map[string]any{
			`1 :: lazy [lazy 2]`:       nil,
			`[1, 2, "c", 4]`:           "[2]: cannot store a string in int",
			`1 :: 2 :: 3`:              "an integer is not a list",
			`1 :: 2 :: lazy (1 / 0)`:   "division by zero",
			`1 :: 2 :: lazy (spin 0) `: ErrStepLimit,
		} {
			g := newEmbedGuest(t, "extern collect xs  def it _ = "+source+"  def inside _ = collect (it ())",
				Config{MaxSteps: 1000, Host: map[string]any{"collect": embedCollect}})
			items, err := embedCollect(t.Context(), g.value("it", nil))
			if !slices.Equal(items, []int{1, 2}) {
				t.Errorf("%s gave %v", source, items)
			}
			if want == nil {
				embedMust(t, err)
				g.shows("[1, 2]", "inside", nil)
			} else {
				embedWantError(t, err, want)
				g.fails(want, "inside", nil)
			}
		}
	})
}
