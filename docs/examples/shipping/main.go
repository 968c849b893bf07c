// Shipping prices the delivery of two orders by a rule that is given as its argument. It goes with the tutorial.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/fjam-vm/fjam/vm"
	"github.com/fjam-vm/fjam/vm/rule"
)

type Order struct {
	Country string `json:"country"`
	Total   int    `json:"total"`
}

func price(ctx context.Context, source string) error {
	limits := vm.Config{MaxSteps: 10_000, MaxMemory: 1 << 20}
	shipping, err := rule.Compile[Order, int](ctx, source, rule.Options{Config: limits})
	if err != nil {
		return err
	}
	for _, order := range []Order{{"PT", 120}, {"DE", 40}} {
		cost, err := shipping.Eval(ctx, order)
		if err != nil {
			return err
		}
		fmt.Println(order.Country, "pays", cost)
	}
	return nil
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
