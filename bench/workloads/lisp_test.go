package workloads

import (
	"bytes"
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/internal/lambda"
	"github.com/fjam-vm/fjam/vm"
)

var update = flag.Bool("update", false, "write lisp.blc8 again from lisp.lam")

func read(t *testing.T, name string) []byte {
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestLispRunsItsSample(t *testing.T) {
	for _, name := range []string{"lisp.lam", "lisp.blc8"} {
		for _, unoptimized := range []bool{false, true} {
			image, err := assembler.Compile(name, read(t, name), assembler.Options{IO: "bytes", Unoptimized: unoptimized})
			if err != nil {
				t.Fatal(err)
			}
			program, err := vm.Load(image)
			if err != nil {
				t.Fatal(err)
			}
			var output strings.Builder
			m, err := program.NewMachine(vm.Config{Stdin: bytes.NewReader(read(t, "lisp.scm")), Stdout: &output})
			if err != nil {
				t.Fatal(err)
			}
			_, err = m.Call(t.Context(), "main")
			m.Close()
			if err != nil || output.String() != string(read(t, "lisp.out")) {
				t.Errorf("%s, unoptimised %t: %v, after printing\n%s", name, unoptimized, err, &output)
			}
		}
	}
}

func TestThePackedLispIsTheSourceExpanded(t *testing.T) {
	script, err := lambda.Load("lisp.lam", read(t, "lisp.lam"), lambda.Options{Notation: lambda.Notation{Syntax: lambda.Lam}}, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	e := expander{definitions: map[*lambda.Variable]lambda.Term{}, levels: map[*lambda.Variable]int{}}
	e.term(script.Terms[0], 0)
	if *update {
		if err := os.WriteFile("lisp.blc8", e.packed, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(read(t, "lisp.blc8"), e.packed) {
		t.Errorf("lisp.lam expands to %d bits, which are not those of lisp.blc8; run this test with -update", e.bits)
	}
}

// The codes of binary lambda calculus.
const (
	abstraction = "00"
	application = "01"
	fixedPoint  = "0001000110100001110011010" // \f. (\x. x x) (\x. f (x x))
)

// expander writes a closed term in binary, with each definition in the place of its name.
type expander struct {
	definitions map[*lambda.Variable]lambda.Term
	levels      map[*lambda.Variable]int // how many λs surround each binder
	packed      []byte
	bits        int
}

func (e *expander) write(bits string) {
	for _, bit := range []byte(bits) {
		if e.bits%8 == 0 {
			e.packed = append(e.packed, 0)
		}
		e.packed[e.bits/8] |= (bit - '0') << (7 - e.bits%8)
		e.bits++
	}
}

func (e *expander) function(parameter *lambda.Variable, body lambda.Term, level int) {
	e.write(abstraction)
	e.levels[parameter] = level
	e.term(body, level+1)
}

func (e *expander) term(term lambda.Term, level int) {
	switch term := term.(type) {
	case *lambda.Variable:
		if value := e.definitions[term]; value != nil {
			e.term(value, level)
		} else {
			e.write(strings.Repeat("1", level-e.levels[term]) + "0")
		}
	case *lambda.Lambda:
		e.function(term.Parameter, term.Body, level)
	case *lambda.Application:
		e.write(application)
		e.term(term.Function, level)
		e.term(term.Argument, level)
	case *lambda.Let:
		e.let(term, level)
	}
}

func (e *expander) let(let *lambda.Let, level int) {
	if let.Abbreviation && !let.Recursive {
		e.definitions[let.Name] = let.Value
		e.term(let.Body, level)
		return
	}
	e.write(application)
	e.function(let.Name, let.Body, level)
	if let.Recursive {
		e.write(application + fixedPoint)
		e.function(let.Name, let.Value, level)
	} else {
		e.term(let.Value, level)
	}
}
