package term_test

import (
	"context"
	"fmt"
	"log"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/term"
	"github.com/fjam-vm/fjam/vm"
)

func machineFor(t term.Term, options assembler.Options) (*vm.Machine, error) {
	image, err := assembler.CompileTerm("built", t, options)
	if err != nil {
		return nil, err
	}
	program, err := vm.Load(image)
	if err != nil {
		return nil, err
	}
	return program.NewMachine(vm.Config{MaxSteps: 10_000_000})
}

func Example() {
	n, factorial := term.Var("n"), term.Var("factorial")
	body := term.If(term.Operator("==", n, term.Int(0)),
		term.Int(1),
		term.Operator("*", n, term.Apply(factorial, term.Operator("-", n, term.Int(1)))))
	m, err := machineFor(term.Rec([]term.Binding{{Name: "factorial", Value: term.Lambda([]string{"n"}, body)}}, factorial), assembler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer m.Close()
	result, err := m.Call(context.Background(), "main", 25)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Show(context.Background()))
	// Output: 15511210043330985984000000 <nil>
}

// By need, a term reaches its normal form if it has one.
func Example_normalize() {
	f, x := term.Var("f"), term.Var("x")
	two := term.Lambda([]string{"f", "x"}, term.Apply(f, term.Apply(f, x)))
	m, err := machineFor(term.Apply(two, two, term.Free("next")), assembler.Options{Strategy: "need"})
	if err != nil {
		log.Fatal(err)
	}
	defer m.Close()
	fmt.Println(m.Normalize(context.Background(), "main"))
	// Output: \x0.next (next (next (next x0))) <nil>
}
