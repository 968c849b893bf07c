package calculus_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

func compareSums(t testing.TB, a, b string, options calculus.CompareOptions) (calculus.Comparison, error) {
	t.Helper()
	var terms [2]calculus.Term
	for i, text := range []string{a, b} {
		var err error
		if terms[i], err = calculus.Parse("test.term", []byte("calculus sums\n"+text)); err != nil {
			t.Fatal(err)
		}
	}
	return calculus.Compare(t.Context(), terms[0], terms[1], options)
}

func caseOf(subject, x, left, y, right string) string {
	return fmt.Sprintf("(case %s of Inl %s -> %s | Inr %s -> %s end)", subject, x, left, y, right)
}

func choice(subject, left, right string) string { return caseOf(subject, "_", left, "_", right) }

func TestEqualitiesAndNearMisses(t *testing.T) {
	for _, test := range []struct {
		law, term, same, different string
		polarised                  bool // the law holds without depolarisation
	}{
		{"η for sums", "s", caseOf("s", "x", "Inl x", "y", "Inr y"), caseOf("s", "x", "Inr x", "y", "Inl y"), true},
		{"η for pairs", "p", "(fst p, snd p)", "(snd p, fst p)", true},
		{"η for functions", "f", `\x y. f x y`, `\x y. f y x`, true},
		{"strong η", "f s s", caseOf("s", "x", "f (Inl x) s", "y", "f s (Inr y)"), caseOf("s", "x", "f (Inr x) s", "y", "f s (Inr y)"), true},
		{"commuting an application", choice("s", "f", "g") + " a", choice("s", "f a", "g a"), choice("s", "g a", "f a"), true},
		{"commuting a projection", "fst " + choice("s", "p", "q"), choice("s", "fst p", "fst q"), choice("s", "fst p", "snd q"), true},
		{
			"commuting a case", choice(choice("s", "t", "u"), "a", "b"),
			choice("s", choice("t", "a", "b"), choice("u", "a", "b")), choice("s", choice("t", "a", "b"), choice("t", "a", "b")), true,
		},
		{
			"independent cases", choice("f x", choice("g x", "a", "b"), choice("g x", "c", "d")),
			choice("g x", choice("f x", "a", "c"), choice("f x", "b", "d")), choice("g x", choice("f x", "a", "b"), choice("f x", "c", "d")), false,
		},
		{
			"a repeated case", caseOf("f x", "a", "a", "_", "c"),
			caseOf("f x", "_", caseOf("f x", "b", "b", "_", "d"), "_", "c"), caseOf("f x", "_", caseOf("f y", "b", "b", "_", "d"), "_", "c"), false,
		},
		{"η for ()", "k (f x : ()) a", "k () a", "k () b", true},
		{"η for () in a pair", "(p : a × ())", "(fst p, y)", "(fst q, y)", true},
		{"η for () in a sum", "(s : () + a)", caseOf("s", "_", "Inl ()", "y", "Inr y"), "Inl ()", true},
		{"a polymorphic let", `let id = \x. x in id id (a, id ())`, "(a, ())", "(b, ())", true},
		{"an unused case", "a", choice("f x", "a", "a"), caseOf("f x", "a", "a", "_", "a"), false},
		{
			"a case under λ", `\y. ` + choice("f x", "y", "a"),
			choice("f x", `\y. y`, `\y. a`), `\x. ` + choice("f x", "x", "a"), true,
		},
		{
			"a case under an argument's λ", `h (\y. ` + choice("g y", choice("f x", "y", "a"), "a") + ")",
			choice("f x", `h (\z. `+choice("g z", "z", "a")+")", `h (\z. a)`), choice("f x", `h (\z. `+choice("g x", "z", "a")+")", `h (\z. a)`), false,
		},
	} {
		for other, want := range map[string]bool{test.same: true, test.different: false} {
			if got, err := compareSums(t, test.term, other, calculus.CompareOptions{}); err != nil || got.Equal != want {
				t.Errorf("%s: %s against %s: got %v, %v", test.law, test.term, other, got.Equal, err)
			}
			if got, err := compareSums(t, test.term, other, calculus.CompareOptions{Polarised: true}); err != nil || got.Equal != (want && test.polarised) {
				t.Errorf("%s, polarised: %s against %s: got %v, %v", test.law, test.term, other, got.Equal, err)
			}
		}
	}
}

// The families give two equal terms with n cases, which the second takes in the opposite order.
var families = []struct {
	name  string
	terms func(order []int) string
}{
	// Each case ends the term on its right.
	{"chain", func(order []int) string {
		term := "k"
		for i := range order {
			term += fmt.Sprint(" a", i)
		}
		for _, i := range order {
			term = caseOf(fmt.Sprint("f x", i), fmt.Sprint("a", i), term, "_", "z")
		}
		return term
	}},
	// Each case swaps a sum or leaves it alone, so every path counts.
	{"parity", func(order []int) string {
		term := "s"
		for _, i := range order {
			term = "let b = " + term + " in " + choice(fmt.Sprint("f x", i), "b", caseOf("b", "y", "Inr y", "y", "Inl y"))
		}
		return term
	}},
	// Each case is an argument of one unknown function, so the canonical form has a leaf for every outcome.
	{"arguments", func(order []int) string {
		var term strings.Builder
		for _, i := range order {
			fmt.Fprintf(&term, "let a%d = %s in ", i, caseOf(fmt.Sprint("f x", i), "y", "y", "_", "z"))
		}
		term.WriteString("k")
		for i := range order {
			fmt.Fprint(&term, " a", i)
		}
		return term.String()
	}},
}

func bothOrders(terms func([]int) string, n int) (forwards, backwards string) {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	forwards = terms(order)
	slices.Reverse(order)
	return forwards, terms(order)
}

func BenchmarkCompare(b *testing.B) {
	for _, family := range families {
		for _, n := range []int{5, 10, 20} {
			b.Run(fmt.Sprintf("%s/%d", family.name, n), func(b *testing.B) {
				forwards, backwards := bothOrders(family.terms, n)
				for b.Loop() {
					result, err := compareSums(b, forwards, backwards, calculus.CompareOptions{})
					if errors.Is(err, calculus.ErrStepLimit) {
						b.ReportMetric(1, "limits/op")
					} else if b.ReportMetric(float64(result.Steps), "steps/op"); !result.Equal {
						b.Fatal("not equal: ", err)
					}
				}
			})
		}
	}
}

func TestSharedCasesStaySmall(t *testing.T) {
	for _, family := range families {
		forwards, backwards := bothOrders(family.terms, 60)
		if got, err := compareSums(t, forwards, backwards, calculus.CompareOptions{MaxSteps: 100_000}); !got.Equal {
			t.Errorf("%s: %v", family.name, err)
		}
	}
}

// iterated applies a step, which has %s for its argument, n times.
func iterated(step string, n int, start string) string {
	for range n {
		start = "(" + fmt.Sprintf(step, start) + ")"
	}
	return start
}

// chains gives pairs of terms with n calls from a sum to a sum, whose canonical forms have 2ⁿ leaves.
func chains(n int) map[string]struct {
	a, b  string
	equal bool
} {
	calls := func(start string) string { return iterated("f %s", n, start) }
	rebuilt := func(subject, call string) string {
		return caseOf(subject, "a", fmt.Sprintf(call, "(Inl a)"), "a", fmt.Sprintf(call, "(Inr a)"))
	}
	swapped := func(subject string) string { return caseOf(subject, "a", "Inr a", "a", "Inl a") }
	return map[string]struct {
		a, b  string
		equal bool
	}{
		"η at the end":      {rebuilt(calls("x"), "%s"), calls("x"), true},
		"η at the start":    {rebuilt("x", calls("%s")), calls("x"), true},
		"η in the middle":   {rebuilt(calls("x"), calls("%s")), calls(calls("x")), true},
		"η at every call":   {iterated(rebuilt("%s", "f %s"), n, "x"), calls("x"), true},
		"η under λ":         {`h (\y. ` + rebuilt(calls("y"), "%s") + ")", `h (\y. ` + calls("y") + ")", true},
		"a swap at the end": {swapped(calls("x")), calls("x"), false},
		"one more call":     {rebuilt(calls("(f x)"), "%s"), calls("x"), false},
		"a swap under λ":    {`h (\y. ` + calls(swapped("y")) + ")", `h (\y. ` + calls("y") + ")", false},
		"a rare difference": {
			choice("p", choice("q", "x", choice("r", choice("s", "x", choice("t", swapped(calls("x")), "x")), "x")), "x"),
			choice("p", choice("q", "x", choice("r", choice("s", "x", choice("t", calls("x"), "x")), "x")), "x"), false,
		},
	}
}

func TestChainsOfCallsTakeLinearWork(t *testing.T) {
	for name := range chains(1) {
		steps := func(n int) int64 {
			test := chains(n)[name]
			got, err := compareSums(t, test.a, test.b, calculus.CompareOptions{})
			if err != nil || got.Equal != test.equal {
				t.Fatalf("%s, with %d calls: got %v, %v", name, n, got.Equal, err)
			}
			return got.Steps
		}
		if small, large := steps(25), steps(100); large > 5*small {
			t.Errorf("%s: four times the calls take %d steps, against %d", name, large, small)
		}
	}
}

func TestAVerdictNeedsNoCanonicalForms(t *testing.T) {
	test := chains(30)["η at the end"]
	got, err := compareSums(t, test.a, test.b, calculus.CompareOptions{Explain: true, MaxSteps: 20_000})
	if err != nil || !got.Equal || got.Forms != nil {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestPolarisedAcrossCalculi(t *testing.T) {
	for _, test := range []struct {
		sums, lint       string
		equal, polarised bool
	}{
		{`\x. x`, "mu(x+ :: *).<x+ || *>", true, true},
		{`\x. x`, "mu(x- :: *).<x- || *>", true, true},
		{`\x y. x`, "mu(x+ :: *).<mu(y+ :: *).<y+ || *> || *>", false, false},
		{`\p. p`, "mu(p+ :: *).<p+ || mu~(x+, y-).<(x+, y-) || *>>", true, true},
		// The call is made first only if its result is positive.
		{`(\y. z) (f x)`, "<f- || x- :: mu~y+.<z- || *>>", true, true},
		{`z`, "<f- || x- :: mu~y+.<z- || *>>", true, false},
		{`let id = \x. x in (id a, id b)`, "mu<*.<a+ || *>; *.<b- || *>>", true, true},
		{`(a : ())`, "b-", true, true},
		{`a`, "b-", false, false},
	} {
		a, b := parse(t, "sums", test.sums), parse(t, "l-int", test.lint)
		for polarised, want := range map[bool]bool{false: test.equal, true: test.polarised} {
			for _, pair := range [][2]calculus.Term{{a, b}, {b, a}} {
				if got, err := calculus.Compare(t.Context(), pair[0], pair[1], calculus.CompareOptions{Polarised: polarised}); err != nil || got.Equal != want {
					t.Errorf("%s against %s, polarised %v: got %v, %v", pair[0], pair[1], polarised, got.Equal, err)
				}
			}
		}
	}
}

func TestCompareStopsAtItsLimits(t *testing.T) {
	// Both are a call of the tower 2^2^2^2^2 of f.
	const two = `let two = \f x. f (f x) in `
	a, b := two+"two two two two two f x", two+"two two two two two (\\y. f y) x"
	if _, err := compareSums(t, a, b, calculus.CompareOptions{MaxSteps: 10_000}); !errors.Is(err, calculus.ErrStepLimit) {
		t.Errorf("steps: got %v", err)
	}
	if _, err := compareSums(t, a, b, calculus.CompareOptions{MaxMemory: 1 << 20}); !errors.Is(err, calculus.ErrLimit) {
		t.Errorf("memory: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := calculus.Compare(ctx, parse(t, "sums", a), parse(t, "sums", b), calculus.CompareOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling: got %v", err)
	}
}

func TestCompareNormalForms(t *testing.T) {
	for _, test := range []struct {
		a, b string
		want bool
	}{
		{`f`, `\x0.\x1.f x0 x1`, true},
		{`f`, `\x0.\x1.f x1 x0`, false},
		{`\x0.x0`, `\x0.\x1.x0 (\x2.x1 x2)`, true},
		{`\x0.x0`, `\x0.\x1.x0 (\x2.x1 x1)`, false},
		{`f (\x0.g x0) h`, `f g (\x0.h x0)`, true},
		{`\x0.f x0 x0`, `f x0`, false},
		{`\x0.f x0`, `\x_0.f x0`, false},
		{`f (f (f a)) b`, `f (f (f a b))`, false},
		{`f (f (f a)) b`, `f (f (\x0.f a x0)) b`, true},
		{`f a`, `f a b`, false},
		{`\x0.\x1.x0`, `\x0.\x1.x1`, false},
		{`\x0.f (\x1.x1) x0`, `f (\x0.x0)`, true},
	} {
		for _, pair := range [][2]string{{test.a, test.b}, {test.b, test.a}} {
			got, _, err := calculus.CompareNormalForms(strings.NewReader(pair[0]), strings.NewReader(pair[1]))
			if err != nil || got != test.want {
				t.Errorf("%s against %s: got %v, %v", pair[0], pair[1], got, err)
			}
		}
	}
}
