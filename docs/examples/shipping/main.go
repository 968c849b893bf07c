// Shipping prices the delivery of two orders by a rule that is given as its argument. It goes with the tutorial.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

type Order struct {
	Country string
	Total   int
}

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: shipping RULE")
		os.Exit(2)
	}
	if err := price(context.Background(), os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func price(ctx context.Context, source string) error {
	image, err := assembler.Compile("rule.fj", []byte(source), assembler.Options{})
	if err != nil {
		return err
	}
	program, err := vm.Load(image)
	if err != nil {
		return err
	}
	m, err := program.NewMachine(vm.Config{MaxSteps: 10_000, MaxMemory: 1 << 20})
	if err != nil {
		return err
	}
	defer m.Close()
	for _, order := range []Order{{"PT", 120}, {"DE", 40}} {
		result, err := m.Call(ctx, "shipping", order)
		if err != nil {
			return err
		}
		var cost int
		if err := result.Decode(&cost); err != nil {
			return err
		}
		fmt.Println(order.Country, "pays", cost)
	}
	return nil
}
