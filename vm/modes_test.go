package vm

import (
	"encoding/binary"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/internal/testkit/oracle"
)

// A true claim says nothing of what a block is given.
func TestASuspensionCanReachAQJAMBlock(t *testing.T) {
	const common = `constructor Box fields 1
extern same arguments 1
constant $seven = thunk seven
constant $main = thunk main
export main = $main
block seven QJAM
    return 7
block use QJAM arguments 1
    bind r0
    force r0
    add r0, r0, 1
    return r0
block main QJAM
`
	for way, code := range map[string]string{
		"as an argument":         "call use ($seven)",
		"in a constant":          "match $box, Box, L (r0); call use (r0); L:; return 0; constant $box = data Box ($seven)",
		"in data":                "construct r0, Box ($seven); prim r0, child (r0, 0); call use (r0)",
		"as a result":            "bind r0; call give; call use (r0); block give QJAM; return $seven",
		"by a raise":             "catch r0, L; call fail; L:; call use (r0); block fail TJAM; raise $seven",
		"by a move":              "move r0, $seven; bind r0; force r0; add r0, r0, 1; return r0",
		"through a host":         "host r0, same ($seven); call use (r0)",
		"by a tie":               "thunk r0, held (0); tie r0, 0, $seven; force r0; block held QJAM captures 1; call use (r0)",
		"through a continuation": "closure r0, jump; bind r0; callcc r0, 0; call use (r0); block jump TJAM arguments 1; apply r0 ($seven)",
		"from the block itself":  "thunk r0, seven; bind r0; force r0; add r0, r0, 1; return r0",
		"as a definition":        "bind r0; force $seven; add r0, r0, 1; return r0",
	} {
		code = strings.ReplaceAll(code, "; ", "\n")
		program := load(t, compile(t, "t.fjasm", common+code, assembler.Options{}))
		got, err := runEveryWay(program, Config{Host: map[string]any{"same": func(v *Value) *Value { return v }}})
		if err != nil || got.output != "8\n" {
			t.Errorf("%s: got %q, %v, %v", way, got.output, got.err, err)
		}
	}
}

// scramble changes some instructions and claims, and leaves an image that verifies.
func scramble(image *bytecode.Image, random *rand.Rand, edits uint64) {
	for range edits {
		mutate(image, binary.LittleEndian.AppendUint64(nil, random.Uint64()))
		image.Blocks[random.IntN(len(image.Blocks))].Mode = bytecode.Mode(random.IntN(3))
	}
}

// Traced code keeps every check, so it tells what a strict program must do without them.
func TestDroppedChecksChangeNothing(t *testing.T) {
	tally, random := laws.NewTally(t, 15), rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(trials() / 2) {
		image := compile(t, "random.fj", oracle.Generate(seed).String(), assembler.Options{Strategy: "value", Unoptimized: true})
		scramble(image, random, seed%6)
		program, config := load(t, image), Config{MaxSteps: 2000, MaxIntegerBits: 1 << 16}
		if !tally.Counts(program.code.Strict) {
			continue
		}
		want := runMain(load(t, image, Tracing), config, false)
		for _, config.Engine = range engines() {
			if got := runMain(program, config, false); got.output != want.output || got.message() != want.message() || got.stats.Steps != want.stats.Steps {
				t.Fatalf("seed %d, engine %d: got %q, %v; want %q, %v", seed, config.Engine, got.output, got.err, want.output, want.err)
			}
		}
	}
}

func TestAStrictProgramLosesItsForces(t *testing.T) {
	const source = "def f x y = x + y def main = f 1 2"
	size := func(source string) (n int) {
		loaded := load(t, compile(t, "t.fj", source, assembler.Options{Strategy: "value", Unoptimized: true})).code
		for _, site := range loaded.Sites {
			if loaded.BlockAt(uint(site.At)) == &loaded.Blocks[0] {
				n++
			}
		}
		return n
	}
	if strict, mixed := size(source), size(source+" def g = strategy need in [1 + 1]"); strict != mixed-2 {
		t.Errorf("f can leave the loop at %d places, and at %d beside lazy code", strict, mixed)
	}
}

func TestAFalseClaimRunsAsPVAM(t *testing.T) {
	example := readFile(t, "../testdata/assembly/modes.fjasm")
	for text, want := range map[string][4]uint64{
		example: {1, 2, 1, 5},
		strings.Replace(example, "twice TJAM", "twice QJAM", 1):       {0, 2, 2, 4},
		strings.Replace(example, "argument QJAM", "argument TJAM", 1): {1, 0, 3, 5},
	} {
		got := runMain(load(t, compile(t, "t.fjasm", text, assembler.Options{}), Counting), Config{}, false)
		if s := got.stats; got.output != "forced\nforced\n42\n" || [4]uint64{s.TJAMSteps, s.QJAMSteps, s.PVAMSteps, s.Switches} != want {
			t.Errorf("got %q and %+v, want %v", got.output, s, want)
		}
	}
}

// Whatever an image does, a snapshot reads only what the collector keeps.
func TestSnapshotsSurviveCollections(t *testing.T) {
	for seed := range uint64(trials() / 10) {
		image := compile(t, "random.fj", oracle.Generate(seed).String(), assembler.Options{Strategy: strategies[seed%4]})
		scramble(image, rand.New(rand.NewPCG(seed, 0)), seed%3*10)
		program := load(t, image, Tracing)
		var runs [2][]Snapshot
		for i := range runs {
			var m *Machine
			stressCollector = i == 1
			m, err := program.NewMachine(Config{MaxSteps: 300, Trace: func(Transition) error {
				s, _ := m.Snapshot(bytecode.Register(0), bytecode.Register(1))
				// Only young suspensions share an update frame.
				s.Stack = slices.DeleteFunc(s.Stack, func(f StackFrame) bool { return f.Kind == "update" })
				s.Stack, s.Deeper = s.Stack[:min(len(s.Stack), 6)], false
				runs[i] = append(runs[i], s)
				return nil
			}})
			if stressCollector = false; err != nil {
				t.Fatal(err)
			}
			if err := m.Run(t.Context()); err != nil && strings.Contains(err.Error(), "Trace") {
				t.Fatalf("seed %d: %v", seed, err) // it panicked; any other failure is the program's own
			}
			if _, ok := m.Snapshot(); ok || m.Close() != nil {
				t.Fatal("an idle machine gives a snapshot")
			}
		}
		if len(runs[0]) == 0 || !reflect.DeepEqual(runs[0], runs[1]) {
			t.Fatalf("seed %d: collections change what %d snapshots show", seed, len(runs[0]))
		}
	}
}
