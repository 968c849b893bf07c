package vm_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm"
)

// A guest waits for its host, is saved, and has its answer in another machine.
func ExampleRestore() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	image, err := assembler.Compile("greet.fj", []byte(`extern ask question  def main = "Hello, " ++ ask "Who is there?"`), assembler.Options{})
	check(err)
	program, err := vm.Load(image)
	check(err)
	ctx := context.Background()
	config := vm.Config{Host: map[string]any{"ask": func(string) (string, error) { return "", vm.ErrNotReady }}}

	m, err := program.NewMachine(config)
	check(err)
	task, err := m.Start("main")
	check(err)
	_, err = task.Resume(ctx, 0)
	fmt.Println(err)
	var file bytes.Buffer
	check(m.Save(ctx, &file))
	m.Close()

	m, err = vm.Restore(ctx, &file, config)
	check(err)
	defer m.Close()
	var question, greeting string
	check(m.Task().Arguments(ctx, &question))
	fmt.Println(m.Task().Waiting(), question)
	result, err := m.Task().Answer(ctx, 0, "Ada")
	check(err)
	check(result.Decode(&greeting))
	fmt.Println(greeting)
	// Output:
	// waiting for an answer
	// ask Who is there?
	// Hello, Ada
}
