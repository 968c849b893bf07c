package reference

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/internal/testkit/oracle"
	"github.com/fjam-vm/fjam/vm"
)

// instructions runs an image, and returns its steps and how it ended.
func instructions(t *testing.T, image *bytecode.Image, options Options) (all []*instruction, err error) {
	_, err = must(Bytecode(image, "", vm.Config{})).steps(t.Context(), options, func(v visited) error {
		all = append(all, v.step.(*instruction))
		return nil
	})
	return all, err
}

// An event is a shift, with the stack as it leaves it. A binder is given by its name, and an argument by its outermost form.
type event struct {
	shift string
	stack []string
}

func paperArgument(p closure) string {
	switch p = p.resolved(); {
	case p.is("variable"):
		return p.term.Part(0).Name()
	case p.isInjection():
		return p.term.Form()
	}
	for p = p.part(0); p.is("cut") && p.part(1).is("empty"); { // translation F drops the ε
		p = p.part(0)
	}
	if p.is("lambda") {
		return "function"
	}
	return "thunk"
}

func paperEvents(steps []transition) (events []event) {
	laid := map[*stack]bool{} // the VM keeps an argument in a register until it forces something with that on top
	note := func(shift string, s *stack) {
		e := event{shift: shift}
		for ; s != nil; s = s.rest {
			switch {
			case s.top.kind == binderFrame:
				e.stack = append(e.stack, "κ"+s.top.name.Name())
			case laid[s]:
				e.stack = append(e.stack, paperArgument(s.top.closure))
			}
		}
		events = append(events, e)
	}
	forcing := false
	for _, step := range steps {
		s := step.to.stack
		switch step.rule {
		case "force":
			forcing = true
		case "return":
			note("return", s)
		case "kappa":
			binder := s
			for binder.top.kind != binderFrame {
				binder = binder.rest
			}
			note("bind", binder)
		}
		if forcing && step.to.mode == termMode {
			for top := s; top.startsWith(argumentFrame); top = top.rest {
				laid[top] = true
			}
			note("force", s)
			forcing = false
		}
	}
	return events
}

func vmArguments(list vm.Outlines) (forms []string) {
	for _, v := range list.Values {
		switch {
		case v.Text == "(inert)":
			forms = append(forms, v.Parts.Values[0].Text)
		case v.Kind == "data":
			forms = append(forms, strings.ToLower(v.Text))
		default:
			forms = append(forms, v.Kind)
		}
	}
	return forms
}

func vmStack(i *instruction) []string {
	stack := vmArguments(i.Operands)
	for _, f := range i.ownStack() {
		if f.Kind == "arguments" {
			stack = append(stack, vmArguments(f.Values)...)
			continue
		}
		name, _, _ := strings.Cut(valuePrinter{listing: i.listing}.binder(f)[1:], ".")
		stack = append(stack, "κ"+name)
	}
	return stack
}

func vmEvents(steps []*instruction) (events []event) {
	for n, i := range steps {
		switch stack := vmStack(i); {
		case i.shift == "bind":
			transfer := steps[n+1]
			events = append(events, event{"bind", vmStack(transfer)[len(transfer.arguments()):]})
		case i.shift == "force":
			events = append(events, event{"force", stack})
		case i.code().Op == bytecode.Return && len(stack) > 0 && strings.HasPrefix(stack[0], "κ"):
			events = append(events, event{"return", stack[1:]})
		}
	}
	return events
}

// sameEvent lets a binder whose variable the VM never reads go without its name.
func sameEvent(paper, machine event) bool {
	return paper.shift == machine.shift && slices.EqualFunc(paper.stack, machine.stack, func(a, b string) bool {
		return a == b || strings.HasPrefix(a, "κ") && b == "κ_"
	})
}

// withDistinctBinders lets a name identify a frame, and leaves translation nothing to rename.
func withDistinctBinders(program calculus.Term) calculus.Term {
	c, count := calculi.All().Lookup(program.Calculus()), 0
	var rename func(int, *kit.Term) *kit.Term
	rename = func(_ int, t *kit.Term) *kit.Term {
		if t.IsName() {
			return t
		}
		for _, slot := range binders[t.Form.Name] {
			count++
			x := kit.Name{Kind: kit.Variable, Text: fmt.Sprint("n", count)}.Term()
			t = t.With(slot+1, t.Args[slot+1].Substitute(t.Args[slot].Name, x)).With(slot, x)
		}
		return t.Map(rename)
	}
	text := c.Format(rename(0, convert(c, program, func() {})), kit.Unicode, 0)
	return must(calculus.Parse("test.term", []byte("calculus "+c.Name+"\n"+text)))
}

func TestTheVMTakesTheFJAMsShifts(t *testing.T) {
	tally, seen := laws.NewTally(t, 30), map[string]int{}
	sources := slices.Concat(programs(t, "fjam"), programs(t, "tjam"), programs(t, "qjam"), programs(t, "pvam"))
	// Arithmetic on numerals runs far longer than samples do.
	for _, strategy := range []string{"name", "value"} {
		sources = append(sources, must(Paper("fjam", lambda(`(\f.\x.f (f x)) (\f.\x.f (f (f x))) (\y.y) a`), strategy)).program)
	}
	for _, source := range sources {
		program := withDistinctBinders(must(Paper("fjam", source, "")).program)
		run := history(t, "fjam", program)
		steps, err := instructions(t, compiled(t, program.File(calculus.Unicode), true), Options{})
		want, got := paperEvents(run), vmEvents(steps)
		// In x ε (κy.t) with x free, the FJAM pushes the binder before it finds that it has ended.
		if _, inert := run[len(run)-1].to.inertHead(); inert && len(want) == len(got)+1 && want[len(got)].shift == "bind" {
			want = want[:len(got)]
		}
		if err != nil || !slices.EqualFunc(want, got, sameEvent) {
			t.Fatalf("%s\nthe FJAM takes %v\nand the VM     %v (%v)", program, want, got, err)
		}
		tally.Counts(len(got) >= 2)
		for _, e := range got {
			seen[fmt.Sprint(e.shift, min(len(e.stack), 2))]++
		}
	}
	if len(seen) < 8 {
		t.Errorf("the samples make only %v", seen)
	}
}

// modesRun lists the modes that a run passes through, scaffolding and all, and checks that no claim is false.
func modesRun(t *testing.T, image *bytecode.Image) (modes []bytecode.Mode) {
	for i, b := range image.Blocks {
		if breach := image.Breach(i, b.Mode); breach != nil {
			t.Fatal(breach)
		}
	}
	steps, err := instructions(t, image, Options{Scaffolding: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, i := range steps {
		modes = append(modes, i.modes[i.block])
	}
	return slices.Compact(modes)
}

func TestFragmentsRunInTheirOwnModes(t *testing.T) {
	for name, want := range map[string]bytecode.Mode{"tjam": bytecode.TJAM, "qjam": bytecode.QJAM} {
		other, refutations, optimised := bytecode.TJAM+bytecode.QJAM-want, laws.NewTally(t, 35), laws.NewTally(t, 75)
		samples := programs(t, name)
		for _, program := range samples[len(samples)-20:] {
			for _, to := range []string{program.Calculus(), "lambda-kappa", "cbpv"} {
				text := must(program.Translate(to, calculus.TranslateOptions{})).File(calculus.Unicode)
				if got := modesRun(t, compiled(t, text, true)); !slices.Equal(got, []bytecode.Mode{want}) {
					t.Fatalf("%s runs as %v", text, got)
				}
				// A block from which the optimiser has dropped a force is no longer the TJAM's.
				got := modesRun(t, compiled(t, text, false))
				if optimised.Counts(len(got) == 1); got[0] != want || slices.Contains(got, other) {
					t.Fatalf("%s runs as %v once it is optimised", text, got)
				}
			}
			// The verifier sees through the other fragment's label.
			image, refuted := compiled(t, program.File(calculus.Unicode), true), false
			for i, b := range image.Blocks {
				refuted = refuted || b.Name == "the term" && image.Breach(i, other) != nil
			}
			refutations.Counts(refuted)
		}
	}
}

func TestModesAreInferredBlockByBlock(t *testing.T) {
	for term, want := range map[string]string{
		"⌊λx.⌈x⌉⌋ to f.f (a :: κy.(λz.z ε) (⌊⌈y⌉⌋ :: ε))":    "[PVAM QJAM PVAM QJAM PVAM]",
		"⌊λx.x ε⌋ to f.f (⌊⌈a⌉⌋ :: κy.⌈y⌉)":                  "[PVAM TJAM QJAM PVAM]",
		"⌊λx.x ε⌋ to f.⌊λx.⌈x⌉⌋ to g.g (a :: κy.f (y :: ε))": "[QJAM TJAM QJAM]",
	} {
		if got := fmt.Sprint(modesRun(t, compiled(t, "calculus lambda-kappa\n"+term, true))); got != want {
			t.Errorf("%s runs as %s, want %s", term, got, want)
		}
	}
}

// A failure is a raise, so it may be followed by its handler's mode.
func handlesFailure(i *instruction) bool {
	return slices.ContainsFunc(i.image.Blocks[i.block].Code, func(in bytecode.Instruction) bool {
		label, _ := in.Label()
		return in.Op == bytecode.Catch && label == i.at
	})
}

func TestModesChangeOnlyAtShiftsAndAreCounted(t *testing.T) {
	tally := laws.NewTally(t, 30)
	for seed := range uint64(120) {
		source := oracle.Generate(seed).String()
		image, err := assembler.Compile("random.fj", []byte(source), assembler.Options{Strategy: oracle.Strategies[seed%4], Unoptimized: seed%3 > 0})
		if err != nil {
			t.Fatal(err)
		}
		for i, b := range image.Blocks {
			if breach := image.Breach(i, b.Mode); breach != nil {
				t.Fatalf("seed %d: %v", seed, breach)
			}
		}
		steps, err := instructions(t, image, Options{MaxSteps: 2000})
		switches := uint64(0)
		for n := 1; n < len(steps); n++ {
			if from, to := steps[n-1], steps[n]; from.modes[from.block] != to.modes[to.block] {
				if switches++; from.shift == "" && !handlesFailure(to) {
					t.Fatalf("seed %d: the mode changes after %s", seed, from.describe(view{}).Focus)
				}
			}
			steps[n].describe(view{})
		}
		if tally.Counts(err == nil && switches > 0); err == nil && countedSwitches(t, image) != switches {
			t.Fatalf("seed %d: %d switches are counted, and %d traced", seed, countedSwitches(t, image), switches)
		}
	}
}

func countedSwitches(t *testing.T, image *bytecode.Image) uint64 {
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	program, err := vm.Load(image, vm.Counting)
	check(err)
	m, err := program.NewMachine(vm.Config{})
	check(err)
	defer m.Close()
	result, err := m.Call(t.Context(), "main")
	check(err)
	_, err = result.Show(t.Context())
	check(err)
	stats, err := m.Stats()
	check(err)
	return stats.Switches
}
