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
	for _, family := range families[:2] {
		forwards, backwards := bothOrders(family.terms, 60)
		if got, err := compareSums(t, forwards, backwards, calculus.CompareOptions{MaxSteps: 100_000}); !got.Equal {
			t.Errorf("%s: %v", family.name, err)
		}
	}
}

func TestCompareStopsAtItsLimits(t *testing.T) {
	a, b := bothOrders(families[2].terms, 20)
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
