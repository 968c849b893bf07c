package vm

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
)

func readFile(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	names, _ := filepath.Glob(pattern)
	if len(names) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return names
}

// status returns the exit status that the command would give.
func (o outcome) status() string {
	switch {
	case o.err == nil:
		return "0"
	case errors.Is(o.err, ErrStepLimit) || errors.Is(o.err, ErrMemoryLimit):
		return "3"
	}
	return "1"
}

// TestPrograms runs each .fj file in testdata that has a .out file, which lists its output under each strategy.
// Its input is the .in file, if there is one.
func TestPrograms(t *testing.T) {
	heading := regexp.MustCompile(`(?m)^== ([a-z ]+) \(exit (\d)\)\n`)
	for _, name := range glob(t, "../testdata/*/*.out") {
		source, expected := readFile(t, strings.TrimSuffix(name, ".out")+".fj"), readFile(t, name)
		input, _ := os.ReadFile(strings.TrimSuffix(name, ".out") + ".in")
		outputs := heading.Split(expected, -1)[1:]
		for i, section := range heading.FindAllStringSubmatch(expected, -1) {
			for strategy := range strings.FieldsSeq(section[1]) {
				for _, unoptimized := range []bool{false, true} {
					options := assembler.Options{Strategy: strategy, Unoptimized: unoptimized}
					got, err := runEveryWay(load(t, compile(t, "test.fj", source, options)), Config{MaxSteps: map[bool]int64{true: 2000}[section[2] == "3"]}, string(input))
					if err != nil || got.status() != section[2] || section[2] != "3" && got.output != outputs[i] {
						t.Errorf("%s, %+v: %v\ngot %q, %v; want %q, exit %s", name, options, err, got.output, got.err, outputs[i], section[2])
					}
				}
			}
		}
	}
}

// TestExpressions runs testdata/expressions.txt, where a line is an expression, then => and its output or its error after a !.
// Each must hold under every strategy, unless the expression picks one.
func TestExpressions(t *testing.T) {
	for line := range strings.Lines(readFile(t, "../testdata/expressions.txt")) {
		source, want, isCase := strings.Cut(strings.TrimSpace(line), " => ")
		for variant := 0; isCase && variant < 2*len(strategies); variant++ {
			options := assembler.Options{Strategy: strategies[variant/2], Unoptimized: variant%2 == 1}
			o, err := runEveryWay(load(t, compile(t, "test.fj", source, options)), Config{MaxSteps: 5_000_000}, "\ufeffone\r\n\nthree")
			if err != nil {
				t.Errorf("%s, %+v: %v", source, options, err)
			}
			got := strings.ReplaceAll(strings.TrimSuffix(o.output, "\n"), "\n", " / ")
			if o.err != nil {
				got += "! " + o.err.Error()
			}
			if got != want {
				t.Errorf("%s, %+v:\n got %s\nwant %s", source, options, got, want)
				break
			}
		}
	}
}
