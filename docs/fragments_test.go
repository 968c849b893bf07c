package docs

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// surroundings declares what the manual's fragments take for granted.
const surroundings = `package fragment
import (
	"context"; "errors"; "fmt"; "time"
	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/term"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
	"github.com/fjam-vm/fjam/vm/rule"
)
type Order struct { Country string; Total int }
var (
	ctx context.Context
	err error
	image *bytecode.Image
	program *vm.Program
	config vm.Config
	m, template *vm.Machine
	task *vm.Task
)
`

// harmless matches the complaints that come from being a fragment.
var harmless = regexp.MustCompile(`^undefined: \w+$|and not used|is not used|no new variables|too many return values`)

// TestGoFragments holds each fragment to the API: its names, fields and signatures.
func TestGoFragments(t *testing.T) {
	files := token.NewFileSet()
	packages := importer.ForCompiler(files, "gc", exportData(t))
	for _, p := range readPages(t) {
		for _, b := range p.blocks {
			if b.language != "go" || b.file != "" {
				continue
			}
			body := strings.ReplaceAll(b.text, "{ ... }", "{}")
			file, err := parser.ParseFile(files, b.place, surroundings+"func _() {\n"+body+"}", 0)
			if err != nil {
				t.Error(err)
				continue
			}
			config := types.Config{Importer: packages, Error: func(err error) {
				if message := err.(types.Error).Msg; !harmless.MatchString(message) {
					t.Errorf("%s: %s", b.place, message)
				}
			}}
			config.Check("fragment", files, []*ast.File{file}, nil)
		}
	}
}

func exportData(t *testing.T) importer.Lookup {
	listed, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}}={{.Export}}", root+"/vm/...", root+"/assembler/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	paths := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		name, path, _ := strings.Cut(strings.TrimSpace(line), "=")
		paths[name] = path
	}
	return func(name string) (io.ReadCloser, error) { return os.Open(paths[name]) }
}
