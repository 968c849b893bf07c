// Package compiled tests calculi against the VM. It imports every calculus, so only external tests can use it.
package compiled

import (
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
	"github.com/fjam-vm/fjam/vm"
)

// Function is what the VM prints for a term that ends on a function.
const Function = "<function>"

// Run compiles a .term file, and returns what fjam run would print.
func Run(t *testing.T, file string, options assembler.Options, config vm.Config) (string, error) {
	t.Helper()
	image, err := assembler.Compile("test.term", []byte(file), options)
	if err != nil {
		t.Fatalf("%s\n%v", file, err)
	}
	program, err := vm.Load(image)
	if err != nil {
		t.Fatalf("%s\n%v", file, err)
	}
	var out strings.Builder
	config.Stdout = &out
	m, err := program.NewMachine(config)
	if err != nil {
		t.Fatal(err)
	}
	defer m.Close()
	err = m.Run(t.Context())
	return strings.TrimSpace(out.String()), err
}

// Prints checks what a term ends on, with and without the optimiser.
func Prints(t *testing.T, c *kit.Calculus, s kit.Settings, term *kit.Term, want string) {
	t.Helper()
	file := "calculus " + c.Name + " " + s.Strategy + " " + strings.Join(s.Options, " ") + "\n" + laws.Text(c, term)
	for _, unoptimized := range []bool{true, false} {
		if got, err := Run(t, file, assembler.Options{Unoptimized: unoptimized}, vm.Config{MaxSteps: 1_000_000}); got != want {
			t.Fatalf("%s\nends on %s, but the VM gives %q, %v (unoptimised: %v)", file, want, got, err, unoptimized)
		}
	}
}

// Agrees checks that the VM ends where the calculus's own rules do, on samples that end in several ways.
func Agrees(t *testing.T, c *kit.Calculus, s kit.Settings, terms []*kit.Term, ending func(*kit.Term) string) {
	t.Helper()
	endings := map[string]bool{}
	for _, term := range terms {
		want := ending(term)
		endings[want] = true
		Prints(t, c, s, term, want)
	}
	if len(endings) < 4 && !testing.Short() {
		t.Errorf("the samples end only on %v", endings)
	}
}
