package vm

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

const keeperSource = `def kept = cell []
	def keep x = cell_set x kept
	def fill n = keep (range 0 n)
	def total _ = sum (cell_get kept)`

func TestACopyIsApartFromItsOriginal(t *testing.T) {
	embedBothWays(t, func(t *testing.T) {
		bothCopies(t, func(t *testing.T, duplicate func(embedGuest, Config) embedGuest) {
			g := newEmbedGuest(t, keeperSource, Config{})
			held := g.value("same", []int{1})
			g.value("fill", 100)
			first, second := duplicate(g, Config{}), duplicate(g, Config{MaxSteps: 50})
			first.value("fill", 3)
			first.shows("3", "total", nil)
			g.shows("4950", "total", nil)
			second.fails(ErrStepLimit, "total", nil)
			first.fails("another machine", "same", held)
			g.shows("[1]", "same", held)
		})
	})
}

// Each case changes something that only steps can tell, is copied, and then depends on it.
func TestACopyTakesTheSameSteps(t *testing.T) {
	long := strings.Repeat("é", 2000)
	for name, source := range map[string]string{
		"a pattern":           `cell (matches "(a|b){90}" "x"); \_. matches "(a|b){90}" "abc"`,
		"counted text":        `pad_left 4000 "é" "" to s. cell (length s); \_. length s`,
		"a counted constant":  `cell "` + long + `" to c. cell (length (cell_get c)); \_. length (cell_get c)`,
		"uncounted text":      `pad_left 4000 "é" "" to s. \_. length s`,
		"spare room":          `(pad_left 4000 "x" "" ++ "a") ++ "b" to s. \_. length (("c" ++ (s ++ "é")) ++ "d")`,
		"room that is filled": `(pad_left 400 "x" "" ++ "a") ++ "b" to s. s ++ pad_left 50 "é" "" to t. cell t; \_. (length s, length t)`,
		"a joined string":     `pad_left 4000 "x" "" ++ "a" to s. \_. length (((s ++ "b") ++ "c") ++ "d")`,
		"an array's room":     `array_make 1000 0 to a. array_push 1 a; \_. array_push 2 a`,
		"removed entries":     `table_new () to t. map (\n. table_set n n t) (range 0 127); map (\n. table_remove n t) (range 0 60); \_. (table_set 200 0 t, table_set 201 0 t, table_get 99 t)`,
		"serial numbers":      `cell 1 to a. table_new () to t. table_set (sqrt (0 - 1)) 0 t; table_set [a] 1 t; \_. cell 2 to b. (compare a b, table_get b t, table_get [a] t, length t)`,
		"a wide record":       `record_from_list (map (\n. (show (n * 7), n)) (range 0 100)) to r. \_. (lookup "693" r, r == r)`,
	} {
		source = "def prepared = " + source + "\ndef use _ = prepared ()"
		bothCopies(t, func(t *testing.T, duplicate func(embedGuest, Config) embedGuest) {
			whole, original := newEmbedGuest(t, source, Config{}), newEmbedGuest(t, source, Config{})
			whole.value("prepared")
			original.value("prepared")
			g := duplicate(duplicate(original, Config{}), Config{})
			want, err := whole.value("use", nil).Show(t.Context())
			embedMust(t, err)
			if g.shows(want, "use", nil); g.steps() != whole.steps() {
				t.Errorf("%s: %d steps; want %d", name, g.steps(), whole.steps())
			}
		})
	}
}

func TestEffortThatWasSpentStaysSpent(t *testing.T) {
	const source = `def main = length (map (\n. length (fixed 2 (n * 1e100))) (range 0 600))`
	r := relay{image: compile(t, "test.fj", source, assembler.Options{}), slice: func(int) int64 { return 100 }}
	if pauses, err := r.check(t); err != nil || pauses < 10 {
		t.Error(pauses, err)
	}
}

func TestACopyTellsANewCallbackFromAnOldOne(t *testing.T) {
	config := Config{Host: map[string]any{"invoke": embedInvoke}}
	g := newEmbedGuest(t, keeperSource+` extern invoke f x
		def leak _ = invoke (\x. callcc k. keep k) 0
		def jump _ = invoke (\x. cell_get kept x) 0`, config)
	g.value("leak", nil)
	bothCopies(t, func(t *testing.T, duplicate func(embedGuest, Config) embedGuest) {
		duplicate(g, config).fails("cannot cross a host call", "jump", nil)
	})
}

func TestACopyKeepsToItsOwnLimits(t *testing.T) {
	g := newEmbedGuest(t, keeperSource+" def deep n = if n == 0 then spin 0 else 1 + deep (n - 1)", Config{})
	g.value("fill", 100_000)
	file := savedBytes(t, g.Machine)
	_, err := restoreBytes(g.origin, file, Config{MaxMemory: 3 << 20})
	embedWantError(t, err, ErrMemoryLimit)
	_, err = g.Fork(Config{MaxMemory: 3 << 20})
	embedWantError(t, err, ErrMemoryLimit)
	bothCopies(t, func(t *testing.T, duplicate func(embedGuest, Config) embedGuest) {
		tight := Config{MaxMemory: 3500 << 10}
		duplicate(duplicate(g, tight), tight).shows("4999950000", "total", nil)
	})

	g.value("fill", 0)
	g.pauses(g.start("deep", 200_000), 300_000)
	_, err = restoreBytes(g.origin, savedBytes(t, g.Machine), Config{MaxMemory: 1 << 20})
	embedWantError(t, err, ErrMemoryLimit)
	bothCopies(t, func(t *testing.T, duplicate func(embedGuest, Config) embedGuest) {
		copied := duplicate(g, Config{MaxSteps: 300_100, MaxMemory: 2 << 20})
		copied.pauses(copied.Task(), 50)
		_, err = copied.Task().Resume(t.Context(), 100)
		embedWantError(t, err, ErrStepLimit)
	})
}

func TestASliceEndsAtAReturnToo(t *testing.T) {
	g := newEmbedGuest(t, `def up n = if n == 0 then 0 else up (n - 1) + length (pad_left 6400 "x" "")`, Config{})
	g.pauses(g.start("up", 500), 1000)
	if g.steps() > 1200 {
		t.Errorf("it paused after %d steps", g.steps())
	}
	g = g.restored(Config{})
	g.ends("3200000")(g.Task().Resume(t.Context(), 0))
}

func TestARunSurvivesSavingInsideALongBlock(t *testing.T) {
	source := `def main = cell 1 to c. cell_get c to x. ` + numbered(300, `x + 1 to x. print (length (pad_left 640 "é" (show x)));`, " ") + numbered(1000, " x + 1 to x.", "") + " x"
	r := relay{image: compile(t, "test.fj", source, assembler.Options{}), slice: func(pauses int) int64 { return 1 + int64(pauses%2)*40 }}
	if pauses, err := r.check(t); err != nil || pauses < 100 {
		t.Error(pauses, err)
	}
}

func TestADamagedFileGetsAClearError(t *testing.T) {
	g := newEmbedGuest(t, keeperSource, Config{})
	g.value("fill", 10)
	var whole bytes.Buffer
	embedMust(t, g.Save(t.Context(), &whole))
	refused := func(file []byte, want string) {
		t.Helper()
		_, err := Restore(t.Context(), bytes.NewReader(file), Config{})
		embedWantError(t, err, ErrInvalidSave)
		embedWantError(t, err, want)
	}
	for at := range whole.Len() {
		refused(whole.Bytes()[:at], "cut short")
		altered := slices.Clone(whole.Bytes())
		altered[at] ^= 1 << (at % 8)
		refused(altered, "")
	}
	refused(slices.Concat(whole.Bytes()[:50], []byte{^whole.Bytes()[50]}, whole.Bytes()[51:]), "checksum does not match")
	refused(append(whole.Bytes(), '\n'), "more bytes follow")
	refused([]byte("\x89FJR\x02"), "format 2, and this fjam reads up to format 1")
	refused(savedBytes(t, g.Machine), "without its image")
	_, err := restoreBytes(embedProgram(t, "def main = 1"), whole.Bytes(), Config{})
	embedWantError(t, err, "another program")
	_, err = Restore(t.Context(), iotest.ErrReader(io.ErrClosedPipe), Config{})
	embedWantError(t, err, io.ErrClosedPipe)

	m, err := Restore(t.Context(), iotest.OneByteReader(&whole), Config{})
	embedMust(t, err)
	embedGuest{m, t}.shows("45", "total", nil)
}

func TestChangingAnImageAfterLoadingChangesNoSave(t *testing.T) {
	image := compile(t, "test.fj", "def main = 7", assembler.Options{})
	m, err := load(t, image).NewMachine(Config{})
	embedMust(t, err)
	*image = bytecode.Image{}
	var file bytes.Buffer
	embedMust(t, m.Save(t.Context(), &file))
	m, err = Restore(t.Context(), &file, Config{})
	embedMust(t, err)
	embedGuest{m, t}.shows("7", "main")
}

// onTransfer calls a function before each read or write.
type onTransfer struct {
	io.ReadWriter
	call func() error
}

func (o onTransfer) Read(p []byte) (int, error) {
	if err := o.call(); err != nil {
		return 0, err
	}
	return o.ReadWriter.Read(p)
}

func (o onTransfer) Write(p []byte) (int, error) {
	if err := o.call(); err != nil {
		return 0, err
	}
	return o.ReadWriter.Write(p)
}

func TestASaveThatFailsLeavesTheMachineRunning(t *testing.T) {
	var g embedGuest
	g = newEmbedGuest(t, keeperSource+" extern save u  def main _ = save ()", Config{Host: map[string]any{
		"save": func(ctx context.Context) error { return g.Save(ctx, io.Discard) },
	}})
	embedWantError(t, g.fails("cannot save the machine: a call, a host function or a callback is in progress", "main", nil), ErrBusy)

	g.value("fill", 100_000)
	task := g.start("total", nil)
	g.pauses(task, 1000)
	embedWantError(t, g.Save(t.Context(), onTransfer{call: func() error { return io.ErrClosedPipe }}), io.ErrClosedPipe)
	cancelling := func(stream io.ReadWriter, after int) (context.Context, onTransfer) {
		ctx, cancel := context.WithCancel(t.Context())
		return ctx, onTransfer{stream, func() error {
			if after--; after == 0 {
				cancel()
			}
			return nil
		}}
	}
	var partial bytes.Buffer
	embedWantError(t, g.SaveWithoutImage(cancelling(&partial, 2)), context.Canceled)
	config := Config{Host: map[string]any{"save": func() {}}}
	_, err := restoreBytes(g.origin, partial.Bytes(), config)
	embedWantError(t, err, "cut short")
	ctx, stream := cancelling(bytes.NewBuffer(savedBytes(t, g.Machine)), 6)
	_, err = g.origin.Restore(ctx, stream, config)
	embedWantError(t, err, context.Canceled)
	g.ends("4999950000")(task.Resume(t.Context(), 0))
}

func TestWhatANormalisationLeftCannotBeSaved(t *testing.T) {
	g := newEmbedGuest(t, keeperSource+` def leak = \x. keep x; x`, Config{})
	_, err := g.Normalize(t.Context(), "leak")
	embedMust(t, err)
	embedWantError(t, g.Save(t.Context(), io.Discard), "cannot save the machine: it holds part of a normalisation")
	g.value("fill", 3)
	g.restored(Config{}).shows("3", "total", nil)
}

func TestManyGoroutinesCanForkOneMachine(t *testing.T) {
	g := newEmbedGuest(t, keeperSource, Config{})
	g.value("fill", 1000)
	var requests sync.WaitGroup
	for range 8 {
		requests.Go(func() {
			for range 20 {
				m, err := g.Fork(Config{})
				if err != nil {
					t.Error(err)
					return
				}
				embedGuest{m, t}.shows("499500", "total", nil)
				embedGuest{m, t}.shows("()", "fill", 1)
				m.Close()
			}
		})
	}
	requests.Wait()
	embedMust(t, g.Close())
	if _, err := g.Fork(Config{}); !errors.Is(err, ErrClosed) {
		t.Errorf("got %v", err)
	}
}
