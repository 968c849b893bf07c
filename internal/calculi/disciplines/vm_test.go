package disciplines_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/internal/calculi/disciplines"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/vm"
)

func run(t *testing.T, text string, unoptimized bool) (string, vm.Stats) {
	t.Helper()
	check := func(err error) {
		if t.Helper(); err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
	}
	image, err := assembler.Compile("test.term", []byte(text), assembler.Options{Unoptimized: unoptimized})
	check(err)
	program, err := vm.Load(image, vm.Counting)
	check(err)
	var out strings.Builder
	m, err := program.NewMachine(vm.Config{Stdout: &out, MaxSteps: 10_000_000})
	check(err)
	defer m.Close()
	check(m.Run(t.Context()))
	stats, _ := m.Stats()
	return strings.TrimSpace(out.String()), stats
}

func TestTheVMAgreesWithTheOperationalSemantics(t *testing.T) {
	for _, kind := range []string{"pure f", "f", "d"} {
		results := map[string]bool{}
		for i, s := range disciplines.Samples(t, kind) {
			results[s.Result] = true
			if got, _ := run(t, s.Text(), i%2 == 0); got != s.Result {
				t.Fatalf("%s\ngives %s, but %s on the VM", s.Text(), s.Result, got)
			}
		}
		if len(results) < 2 {
			t.Errorf("every sample of %s has the same result", kind)
		}
	}
}

func normalize(t *testing.T, text string) (normal string, uses map[string]int) {
	t.Helper()
	term, err := calculus.Parse("test.term", []byte(text))
	if err == nil {
		_, err = term.Type(calculus.Unicode)
	}
	uses = map[string]int{}
	if err == nil {
		term, err = term.Normalize(t.Context(), 100_000, func(rule string, _ calculus.Term) error {
			uses[rule]++
			return nil
		})
	}
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return term.String(), uses
}

// The work is a hundred matches on (), and it is wanted twice.
func TestSharingSavesSteps(t *testing.T) {
	work := func(open, rest, end string) string {
		return strings.Repeat(open, 100) + rest + strings.Repeat(end, 100)
	}
	producer := "calculus f\nlet f = λ{eval+. ()} in let x = " + work("case f.eval+ of {(). ", "val%s ()", "}") + " in case x of {val%[1]s a. case x of {val%[1]s b. (a, b)}}"
	// The first value jumps back to the consumer k, with a second one.
	consumer := "calculus d\n⟨μk. ⟨λ{enter%s r. ⟨λ{enter%[1]s _. ⟨ι1 () ‖ out⟩} ‖ k⟩} ‖ k⟩ ‖ μ̃x. " + work("⟨() ‖ λ̃{(). ", "⟨x ‖ enter%[1]s []⟩", "}⟩") + "⟩"
	for _, test := range []struct {
		program, shared, repeated string
		others                    int
	}{{producer, "⋆", "-", 2}, {consumer, "⋆̃", "+", 0}} {
		var steps [2]uint64
		for i, s := range []string{test.shared, test.repeated} {
			text := fmt.Sprintf(test.program, s)
			if _, uses := normalize(t, text); uses["βp"] != 100*(i+1)+test.others {
				t.Errorf("%s\ntakes %d βp steps", text, uses["βp"])
			}
			_, stats := run(t, text, true)
			steps[i] = stats.Steps
		}
		if t.Log(test.shared, steps); 3*steps[0] > 2*steps[1] {
			t.Errorf("on the VM, %s takes %d steps and %s takes %d", test.shared, steps[0], test.repeated, steps[1])
		}
	}
}

// The binding of x is entered twice. The second value holds the first copy of y, which depends on x,
// so two copies of y are live at once. Keeping the first value of a suspension would loop.
func TestReenteredBindingsAreCopied(t *testing.T) {
	const text = `calculus f
		data B : ⋆ where T : (⊢ B) U : (⊢ B)
		data S : ⋆ where First : (↓⋆ B → ↑+ 0 ⊢ S) Second : (B ⊢ S)
		let x = μk. ⟨First λ{call b. case b of {box⋆ c. μ_. ⟨Second c ‖ k⟩}} ‖ k⟩ in
		let y = case x of {First _. T | Second _. U} in
		case x of {First back. case (back.call (box⋆ y)).eval+ of {}
		         | Second old. case old of {T. case y of {T. ι1 (ι1 ()) | U. ι1 (ι2 ())} | U. ι2 ()}}`
	if normal, _ := normalize(t, text); !strings.HasSuffix(normal, "; ι1 (ι2 ())") {
		t.Errorf("the semantics gives %s", normal)
	}
	if got, _ := run(t, text, false); got != "Inl (Inr ())" {
		t.Errorf("the VM gives %s", got)
	}
}

func TestEquationsThatOnlyOpenTermsNeed(t *testing.T) {
	for _, test := range []struct{ calculus, term, want string }{
		{"f", "case f.eval+ of {ι1 x. ι1 x | ι2 y. ι2 y}", "f.eval+"},
		{"f", "case s of {ι1 x. ι2 x | ι2 y. ι1 y}", "case s of {ι1 x. ι2 x | ι2 y. ι1 y}"},
		{"f", "λ{spec X. f.spec X}", "f"},
		{"f", "λ{π1. p.π1 | π2. q.π2}", "λ{π1. p.π1 | π2. q.π2}"},
		{"f", "let y = let x = f.eval⋆ in g.call (box⋆ x).eval⋆ in box⋆ y", "let x : ⋆ = f.eval⋆ in let y : ⋆ = g.call (box⋆ x).eval⋆ in box⋆ y"},
		{"d", "λ{[a, b]. ⟨x ‖ [a, b]⟩}", "x"},
		{"d", "λ̃{(x, y). ⟨(y, x) ‖ k⟩}", "λ̃{(x, y). ⟨(y, x) ‖ k⟩}"},
		{
			"d", "⟨μa. ⟨μb. ⟨f ‖ eval⋆ b⟩ ‖ μ̃z. ⟨g ‖ [throw (box⋆ z), eval⋆ a]⟩⟩ ‖ μ̃x. ⟨(box⋆ x, z) ‖ k⟩⟩",
			"⟨μb : ⋆. ⟨f ‖ eval⋆ b⟩ ‖ μ̃z1 : ⋆. ⟨μa : ⋆. ⟨g ‖ [throw (box⋆ z1), eval⋆ a]⟩ ‖ μ̃x : ⋆. ⟨(box⋆ x, z) ‖ k⟩⟩⟩",
		},
	} {
		if got, _ := normalize(t, "calculus "+test.calculus+"\n"+test.term); got != test.want {
			t.Errorf("%s gives %s", test.term, got)
		}
	}
}

// Each program makes 2ⁿ shared bindings under a μ, which calls for the heap of the compiled code.
func TestSharingUnderControlScales(t *testing.T) {
	const prelude = `calculus f
		data Nat : + where Z : (⊢ Nat) S : (Nat ⊢ Nat)
		data B : ⋆ where T : (⊢ B)
		data List : + where Nil : (⊢ List) Cons : (B, List ⊢ List)
		let double = νd. λ{call n. λ{eval+. case n of {Z. Z | S m. S (S (d.call m.eval+))}}} in
		let x = λ{eval⋆. T}.eval⋆ in
		let reread = νr. λ{call n. λ{eval+. case n of {Z. Z | S m. let y = λ{eval⋆. x}.eval⋆ in case y of {T. r.call m.eval+}}}} in
		let delay = νd. λ{call n. λ{eval+. case n of {Z. Nil | S m. Cons (λ{eval⋆. T}.eval⋆) (d.call m.eval+)}}} in
		let force = νf. λ{call l. λ{eval+. case l of {Nil. Z | Cons b rest. case b of {T. f.call rest.eval+}}}} in
		`
	for name, body := range map[string]string{
		"an old value is read each time": "μk. ⟨let r = reread.call %s.eval+ in μ_. ⟨r ‖ k⟩ ‖ k⟩",
		"the oldest is demanded first":   "μk. ⟨let r = force.call (delay.call %s.eval+).eval+ in μ_. ⟨r ‖ k⟩ ‖ k⟩",
		"a second value copies them all": `let z = μk. ⟨val⋆ (ι1 λ{enter+. μ_. ⟨val⋆ (ι2 ()) ‖ k⟩}) ‖ k⟩ in
			let l = delay.call %s.eval+ in
			case z of {val⋆ s. case s of {ι1 back. back.enter+.eval+ | ι2 _. force.call l.eval+}}`,
	} {
		steps := func(n int) uint64 {
			count := strings.Repeat("(double.call ", n) + "(S Z)" + strings.Repeat(".eval+)", n)
			got, stats := run(t, prelude+fmt.Sprintf(body, count), false)
			if got != "Z" {
				t.Fatalf("%s: got %s", name, got)
			}
			return stats.Steps
		}
		if small, large := steps(8), steps(12); large > 24*small {
			t.Errorf("%s: 16 times the bindings take %d steps, against %d", name, large, small)
		}
	}
}

func TestAnIdleMuCostsNothing(t *testing.T) {
	const program = "calculus f\nlet x = λ{eval⋆. val⋆ ()}.eval⋆ in case %s of {val⋆ u. ι1 u}"
	_, plain := run(t, fmt.Sprintf(program, "x"), true)
	if _, idle := run(t, fmt.Sprintf(program, "μa. ⟨μb. ⟨x ‖ b⟩ ‖ a⟩"), true); idle.Steps != plain.Steps {
		t.Errorf("%d steps with the μ, and %d without", idle.Steps, plain.Steps)
	}
}

// Each binding is entered twice, by a jump that its first value holds, and in a random order.
func TestReentryAgreesWithTheOperationalSemantics(t *testing.T) {
	random, results, ended := rand.New(rand.NewPCG(5, 6)), map[string]bool{}, laws.NewTally(t, 75)
	for range 50 {
		text := reenteringProgram(random, 2+random.IntN(3))
		term, err := calculus.Parse("test.term", []byte(text))
		if err == nil {
			term, err = term.Normalize(t.Context(), 400, nil)
		}
		if !ended.Counts(!errors.Is(err, calculus.ErrStepLimit)) {
			continue // some jump back for ever
		} else if err != nil {
			t.Fatal(err)
		}
		normal := term.String()
		want := normal[strings.LastIndex(normal, "; ")+2:]
		results[want] = true
		if got, _ := run(t, text, false); got != want {
			t.Fatalf("%s\ngives %s, but %s on the VM", text, want, got)
		}
	}
	if len(results) < 10 {
		t.Errorf("only %d different results", len(results))
	}
}

// reenteringProgram passes each jump a variable, so that old copies of bindings stay in use beside new ones.
func reenteringProgram(random *rand.Rand, bindings int) string {
	text := `calculus f
		data S : ⋆ where First : (↓⋆ S → ↑+ 0 ⊢ S) Second : (S ⊢ S)
		data R : + where End : (⊢ R) One : (R ⊢ R) Two : (R ⊢ R)
		`
	variable := func(count int) string { return fmt.Sprint("x", random.IntN(count)) }
	jump := func(count int) string { return "case (back.call (box⋆ " + variable(count) + ")).eval+ of {}" }
	for i := range bindings {
		value := "μk. ⟨First λ{call b. case b of {box⋆ c. μ_. ⟨Second c ‖ k⟩}} ‖ k⟩"
		switch random.IntN(min(3, 1+2*i)) {
		case 1:
			value = fmt.Sprintf("case %s of {First _. %s | Second s. Second s}", variable(i), value)
		case 2:
			value = fmt.Sprintf("case %s of {First back. %s | Second _. %s}", variable(i), jump(i), value)
		}
		text += fmt.Sprintf("let x%d = %s in\n", i, value)
	}
	for range 3 {
		text += fmt.Sprintf("let _ = case %s of {First back. %s | Second _. ()} in\n", variable(bindings), jump(bindings))
	}
	result := "End"
	for range 4 {
		inner := "case s of {First _. Two (One r) | Second _. Two (Two r)}"
		result = fmt.Sprintf("let r = %s in case %s of {First _. One r | Second s. %s}", result, variable(bindings), inner)
	}
	return text + result
}
