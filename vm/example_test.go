package vm_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"testing/fstest"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func machineFor(source string, config vm.Config) *vm.Machine {
	image := must(assembler.Compile("guest.fj", []byte(source), assembler.Options{}))
	return must(must(vm.Load(image)).NewMachine(config))
}

func Example() {
	source := `
		extern rate country
		def price order = sum (map (\line. line.count * line.unit_price) order.lines) * rate order.country`
	image, err := assembler.Compile("pricing.fj", []byte(source), assembler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	program, err := vm.Load(image)
	if err != nil {
		log.Fatal(err)
	}
	m, err := program.NewMachine(vm.Config{
		Mapping:   vm.JSON,
		MaxSteps:  1_000_000,
		MaxMemory: 16 << 20,
		Host:      map[string]any{"rate": func(country string) (float64, error) { return 1.25, nil }},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer m.Close()

	type Line struct {
		Count     int `json:"count"`
		UnitPrice int `json:"unit_price"`
	}
	type Order struct {
		Country string `json:"country"`
		Lines   []Line `json:"lines"`
	}
	result, err := m.Call(context.Background(), "price", Order{"SE", []Line{{2, 10}, {1, 6}}})
	if err != nil {
		log.Fatal(err)
	}
	var total float64
	if err := result.Decode(&total); err != nil {
		log.Fatal(err)
	}
	fmt.Println(total)
	// Output: 32.5
}

// A guest cannot catch a limit, and its machine works again afterwards.
func Example_limits() {
	m := machineFor(`
		def spin n = spin (n + 1)
		def stubborn n = try spin n catch _ -> 0 end
		def grow s = grow (s ++ s)
		def double n = 2 * n`, vm.Config{MaxSteps: 1_000_000, MaxMemory: 1 << 20})
	defer m.Close()
	ctx := context.Background()

	_, err := m.Call(ctx, "stubborn", 0)
	fmt.Println(errors.Is(err, vm.ErrStepLimit))
	_, err = m.Call(ctx, "grow", "x")
	fmt.Println(errors.Is(err, vm.ErrMemoryLimit))
	fmt.Println(must(must(m.Call(ctx, "double", 21)).Show(ctx)))
	// Output:
	// true
	// true
	// 42
}

// A host function calls back through its context. A *Value parameter takes its argument unevaluated.
func Example_callback() {
	twice := func(ctx context.Context, f, x *vm.Value) (*vm.Value, error) {
		once, err := f.Call(ctx, x)
		if err != nil {
			return nil, err
		}
		return f.Call(ctx, once)
	}
	m := machineFor(`extern twice f x  def main name = twice (\s. s ++ "!") name`,
		vm.Config{Stdout: os.Stdout, Host: map[string]any{"twice": twice}})
	defer m.Close()
	if err := m.Run(context.Background(), "hello"); err != nil {
		log.Fatal(err)
	}
	// Output: "hello!!"
}

// A guest can import only the files that its host offers.
func Example_imports() {
	files := fstest.MapFS{"lib/tax.fj": {Data: []byte("def vat = 25")}}
	image := must(assembler.Compile("main.fj", []byte(`import "lib/tax.fj"  def main = 100 + vat`), assembler.Options{Imports: files}))
	m := must(must(vm.Load(image)).NewMachine(vm.Config{Stdout: os.Stdout}))
	defer m.Close()
	if err := m.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output: 125
}

func ExampleError() {
	errNoStock := errors.New("out of stock")
	m := machineFor("extern reserve item\ndef order item = [reserve item]",
		vm.Config{Host: map[string]any{"reserve": func(string) error { return errNoStock }}})
	defer m.Close()
	ctx := context.Background()

	_, err := m.Call(ctx, "order", "pen")
	fmt.Println(errors.Is(err, errNoStock))
	if failure, ok := errors.AsType[*vm.Error](err); ok {
		fmt.Println(must(failure.Value.Show(ctx)))
		fmt.Println(failure.Trace[len(failure.Trace)-1])
	}
	// Output:
	// true
	// Error "out of stock"
	// in order at guest.fj:2:19
}

func ExampleRaw() {
	square := vm.Raw(func(c *vm.RawCall) error {
		n, err := c.Int(0)
		if err != nil {
			return err
		}
		return c.ReturnInt(n * n)
	})
	m := machineFor("extern square n  def main = map square [1, 2, 3]", vm.Config{Stdout: os.Stdout, Host: map[string]any{"square": square}})
	defer m.Close()
	if err := m.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output: [1, 4, 9]
}

func ExampleValue_Decode() {
	m := machineFor(`def order = {lines = [{count = 1}, {count = 2}, {count = "many"}]}`, vm.Config{})
	defer m.Close()
	var order struct{ Lines []struct{ Count int } }
	fmt.Println(must(m.Call(context.Background(), "order")).Decode(&order))
	// Output: lines[2].count: cannot store a string in int
}

func ExampleValue_Call() {
	m := machineFor(`def adder n = let total = n * n in [\x. x + total]`, vm.Config{})
	defer m.Close()
	ctx := context.Background()

	var functions []*vm.Value
	if err := must(m.Call(ctx, "adder", 10)).Decode(&functions); err != nil {
		log.Fatal(err)
	}
	defer functions[0].Release()
	fmt.Println(must(must(functions[0].Call(ctx, 1)).Show(ctx)))
	// Output: 101
}

func ExampleItems() {
	m := machineFor("def fibs a b = a :: lazy (fibs b (a + b))", vm.Config{})
	defer m.Close()
	ctx := context.Background()

	for n, err := range vm.Items[int](ctx, must(m.Call(ctx, "fibs", 1, 2))) {
		if err != nil || n > 10 {
			break
		}
		fmt.Println(n)
	}
	// Output:
	// 1
	// 2
	// 3
	// 5
	// 8
}

// One goroutine gives each guest a thousand steps in turn, so the shortest job ends first.
func ExampleTask() {
	var queue []*vm.Task
	for _, n := range []int{50_000, 500, 5000} {
		m := machineFor("def job n = length (range 0 n)", vm.Config{})
		defer m.Close()
		queue = append(queue, must(m.Start("job", n)))
	}
	for ctx := context.Background(); len(queue) > 0; queue = queue[1:] {
		result, err := queue[0].Resume(ctx, 1000)
		if errors.Is(err, vm.ErrPaused) {
			queue = append(queue, queue[0])
			continue
		}
		fmt.Println(must(must(result, err).Show(ctx)))
	}
	// Output:
	// 500
	// 5000
	// 50000
}
