package vm

import (
	"context"
	"testing"
)

func (g embedGuest) start(name string, arguments ...any) *Task {
	g.t.Helper()
	task, err := g.Start(name, arguments...)
	embedMust(g.t, err)
	return task
}

func (g embedGuest) pauses(task *Task, steps int64) {
	g.t.Helper()
	_, err := task.Resume(g.t.Context(), steps)
	embedWantError(g.t, err, ErrPaused)
}

func TestSlicingChangesNeitherResultNorSteps(t *testing.T) {
	const source = `extern invoke f x
		def main xs = show (strategy need in take 30 (map (\n. invoke healthy n) (from 0)), reset (1 + (shift k. k (k 1))), try 1 / 0 catch _ -> xs end)`
	config := Config{Host: map[string]any{"invoke": embedInvoke}}
	embedBothWays(t, func(t *testing.T) {
		var want string
		whole := newEmbedGuest(t, source, config)
		embedMust(t, whole.value("main", []string{"a"}).Decode(&want))
		for _, slice := range []int64{1, 2, 7, 100} {
			g := newEmbedGuest(t, source, config)
			task, pauses := g.start("main", []string{"a"}), 0
			v, err := task.Resume(t.Context(), slice)
			for ; err == ErrPaused; pauses++ {
				v, err = task.Resume(t.Context(), slice)
			}
			embedMust(t, err)
			var got string
			if embedMust(t, v.Decode(&got)); got != want || g.steps() != whole.steps() || pauses < 3 {
				t.Errorf("in %d slices of %d: %s in %d steps; want %s in %d", pauses, slice, got, g.steps(), want, whole.steps())
			}
		}
	})
}

func TestAPauseWaitsForTheCallbackAndNoLonger(t *testing.T) {
	returned := false
	g := newEmbedGuest(t, "extern invoke f x  def main n = invoke count n; spin 0", Config{Host: map[string]any{
		"invoke": func(ctx context.Context, f, x *Value) error {
			_, err := f.Call(ctx, x)
			returned = err == nil
			return err
		}}})
	g.pauses(g.start("main", 1000), 100)
	if steps := g.steps(); !returned || steps > 1100 {
		t.Errorf("paused after %d steps; the callback returned: %v", steps, returned)
	}
}

func TestATasksLife(t *testing.T) {
	slow := true
	g := newEmbedGuest(t, "extern slow u  def work = if slow () then spin 0 else 7", Config{MaxSteps: 1000, Host: map[string]any{"slow": func() bool { return slow }}})
	_, err := g.Start("absent")
	embedWantError(t, err, ErrUndefined)
	_, err = g.Start("same", make(chan int))
	embedWantError(t, err, "chan int")

	earlier := g.value("same", 1)
	first := g.start("work")
	g.pauses(first, 600)
	_, err = g.Call(t.Context(), "same", 1)
	embedWantError(t, err, ErrBusy)
	embedWantError(t, earlier.Decode(new(int)), ErrBusy)
	_, err = first.Resume(t.Context(), -1)
	embedWantError(t, err, "negative")
	_, err = first.Resume(t.Context(), 600)
	embedWantError(t, err, ErrStepLimit)

	second := g.start("work")
	first.Cancel()
	_, err = first.Resume(t.Context(), 1)
	embedWantError(t, err, "the task has ended")
	g.pauses(second, 10)
	_, err = second.Resume(embedCancelled(), 10)
	embedWantError(t, err, context.Canceled)

	g.start("work").Cancel()
	third := g.start("work")
	g.pauses(third, 10)
	third.Cancel()
	slow = false
	g.shows("7", "work")

	last := g.start("spin", 0)
	g.pauses(last, 10)
	embedMust(t, g.Close())
	_, err = last.Resume(t.Context(), 10)
	embedWantError(t, err, ErrClosed)
}

func TestAPauseDoesNotHideFailedOutput(t *testing.T) {
	g := newEmbedGuest(t, "def main _ = print 1; spin 0", Config{Stdout: embedPanickyStream{}})
	_, err := g.start("main", nil).Resume(t.Context(), 1000)
	embedWantError(t, err, "unplugged")
	g.works()
}
