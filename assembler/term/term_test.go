package term_test

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/term"
)

// outcome returns what a term shows as, or else the text of its error.
func outcome(t term.Term, options assembler.Options) string {
	m, err := machineFor(t, options)
	if err != nil {
		return err.Error()
	}
	defer m.Close()
	text := ""
	result, err := m.Call(context.Background(), "main")
	if err == nil {
		text, err = result.Show(context.Background())
	}
	if err != nil {
		return err.Error()
	}
	return text
}

var (
	one, two = term.Int(1), term.Int(2)
	x, k     = term.Var("x"), term.Var("k")
	failing  = term.Operator("/", one, term.Int(0))
)

func plus(a, b term.Term) term.Term { return term.Operator("+", a, b) }

func clause(constructor string, body term.Term, fields ...string) term.Clause {
	return term.Clause{Constructor: constructor, Fields: fields, Body: body}
}

func numbered(n int) (names []string, values []term.Term) {
	for i := range n {
		names, values = append(names, "v"+strconv.Itoa(i)), append(values, term.Int(int64(i)))
	}
	return names, values
}

func TestTermsMeanWhatTheirSourceFormsDo(t *testing.T) {
	ignore := term.Apply(term.Lambda([]string{"_"}, one), failing)
	list := term.Construct("::", one, term.Construct("::", two, term.Construct("[]")))
	names, values := numbered(300)
	cases := []struct {
		term term.Term
		want string
	}{
		{term.Construct("()", term.Float(0.5), term.String("λ"), term.BigInt(new(big.Int).Lsh(big.NewInt(1), 64)), term.Construct("()")), `(0.5, "λ", 18446744073709551616, ())`},
		{term.Apply(term.Var("map"), term.Lambda([]string{"x"}, plus(x, x)), list), "[2, 4]"},
		{term.Operator("++", list, list), "[1, 2, 1, 2]"},
		{term.Apply(term.Lambda(nil, one)), "1"},
		{term.Rec(nil, one), "1"},
		{term.Apply(term.Lambda([]string{"x", "x"}, x), one, two), "2"},
		{term.Apply(term.Lambda(names, plus(term.Var("v7"), term.Var("v299"))), values...), "306"},
		{term.Bind(one, "any name!", term.Bind(two, "sum", plus(term.Var("any name!"), term.Var("sum")))), "3"},
		{term.Bind(term.Thunk(failing), "x", term.Force(term.Lazy(two))), "2"},
		{term.Rec([]term.Binding{{Name: "x", Value: term.Construct("::", one, term.Lazy(x))}}, term.Under("need", term.Apply(term.Var("take"), two, x))), "[1, 1]"},
		{term.If(term.Construct("True"), one, two), "1"},
		{term.Case(term.Construct("P", one, two), clause("P", one, "x"), clause("P", x, "_", "x")), "2"},
		{term.Case(term.Construct("Some", one, two), clause("Some", one, "x"), clause("", x, "x")), "Some 1 2"},
		{term.Case(term.Construct("Q"), clause("P", one)), "no clause matches Q"},
		{term.Try(failing, clause("Error", x, "x")), `"division by zero"`},
		{term.Try(term.Apply(term.Var("raise"), term.Construct("Stop", two)), clause("Stop", x, "x")), "2"},
		{ignore, "division by zero"},
		{term.Under("name", ignore), "1"},
		{term.Reset(plus(one, term.Shift("k", term.Apply(k, term.Apply(k, one))))), "3"},
		{term.Reset(plus(one, term.Reset(term.Shift0("_", term.Shift0("_", two))))), "2"},
		{plus(one, term.Callcc("k", plus(two, term.Apply(k, one)))), "2"},
		{term.Free("f"), "f"},
	}
	for i, c := range cases {
		for _, unoptimized := range []bool{false, true} {
			if got := outcome(c.term, assembler.Options{Unoptimized: unoptimized}); got != c.want {
				t.Errorf("case %d gave %s, not %s", i, got, c.want)
			}
		}
	}
}

func TestMistakesAreReportedWhenCompiling(t *testing.T) {
	doubled := one
	for range 100 {
		doubled = plus(doubled, doubled)
	}
	names, _ := numbered(5000)
	for want, mistake := range map[string]term.Term{
		"a part of the term is the zero Term":            {},
		"BigInt was given nil":                           term.BigInt(nil),
		`the string "\xff" is not UTF-8`:                 term.String("\xff"),
		`there is no operator "&&"`:                      term.Operator("&&", one, one),
		`there is no operator "::"`:                      term.Operator("::", one, one),
		`there is no strategy "eager"`:                   term.Under("eager", one),
		`the name "" is empty`:                           term.Construct(""),
		"a tuple cannot have one field":                  term.Construct("()", one),
		`the name "\xfe" is empty or is not UTF-8`:       term.Construct("\xfe"),
		`the name "\xfd" is empty or is not UTF-8`:       term.Case(one, clause("\xfd", one)),
		`the name "\xfc" is empty or is not UTF-8`:       term.Rec([]term.Binding{{Name: "\xfc", Value: term.Lambda([]string{"x"}, x)}}, term.Var("\xfc")),
		`the name "" is empty or is not UTF-8`:           term.Free(""),
		"a case or a try needs a clause":                 term.Case(one),
		"a clause has too many fields":                   term.Try(one, clause("", one, "a", "b")),
		"lenght is not defined":                          term.Var("lenght"),
		"x appears twice in this let rec":                term.Rec([]term.Binding{{Name: "x", Value: one}, {Name: "x", Value: two}}, x),
		"x appears twice in this pattern":                term.Case(one, clause("P", x, "x", "x")),
		"the term has more than the limit":               doubled,
		"the term has more than the limit of 4000000 no": term.Apply(x, slices.Repeat([]term.Term{term.Lambda(names, one)}, 1000)...),
	} {
		if got := outcome(term.Thunk(mistake), assembler.Options{}); !strings.HasPrefix(got, "built: "+want) || strings.Contains(got, "\n") {
			t.Errorf("got %q; want %s", got, want)
		}
	}
}

func TestTermsKeepNothingOfTheCallers(t *testing.T) {
	parameters, fields, arguments, n := []string{"x"}, []string{"k"}, []term.Term{one}, new(big.Int).Lsh(big.NewInt(1), 64)
	clauses := []term.Clause{{Fields: fields, Body: plus(x, k)}}
	bindings := []term.Binding{{Name: "f", Value: term.Lambda(parameters, term.Case(term.BigInt(n), clauses...))}}
	built := term.Rec(bindings, term.Apply(term.Var("f"), arguments...))
	clear(parameters)
	clear(fields)
	clear(arguments)
	clear(clauses)
	clear(bindings)
	n.SetInt64(0)
	for _, strategy := range []string{"cbpv", "value", "name", "need"} {
		if got := outcome(built, assembler.Options{Strategy: strategy}); got != "18446744073709551617" {
			t.Errorf("by %s it gave %s", strategy, got)
		}
	}
}

func TestDeepTerms(t *testing.T) {
	const depth = 20_000
	sum, binds := one, x
	for range depth {
		sum, binds = plus(one, sum), term.Bind(plus(x, one), "x", binds)
	}
	for _, deep := range []term.Term{sum, term.Bind(one, "x", binds)} {
		if got := outcome(deep, assembler.Options{}); got != strconv.Itoa(depth+1) {
			t.Errorf("got %.200s", got)
		}
	}
}
