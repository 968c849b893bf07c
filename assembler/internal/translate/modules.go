package translate

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

// Limits on a program's imports.
const (
	maxModules     = 2000
	maxImportBytes = source.MaxBytes
)

// module is one file of the program.
type module struct {
	*syntax.File
	shown   string // its name in the image: relative to the main file, so that builds are reproducible
	library bool
	imports []*module
	number  int    // in the order of loading
	sees    []bool // by number, itself and all that it imports, directly or not
}

// definition is a top-level name. A prelude name has a global for each variant that is used.
type definition struct {
	module  *module
	binding syntax.Binding // with no value, an extern
	extern  int32
	globals map[variant]*core.Global
	note    *core.Site // what it needs, if it is a function of the library that the program uses
}

// variant is one way to compile a definition.
type variant struct {
	strategy core.Strategy
	note     *core.Site
}

type declaration struct {
	syntax.Declaration
	module *module
}

// load reads a file's imports and declares the names in it.
func (t *translator) load(file *syntax.File, shown string) *module {
	m := &module{File: file, shown: printable(shown), number: len(t.modules)}
	t.modules[path.Clean(file.Name)] = m
	for _, name := range file.Imports {
		m.imports = append(m.imports, t.importFile(m, name))
	}
	t.ordered = append(t.ordered, m)
	t.mayRerun = t.mayRerun || file.MayRerun
	for _, c := range file.Constructors {
		if earlier, ok := t.constructors[c.Name]; ok {
			repeated(m, syntax.Name{Pos: c.Pos, Text: c.Name}, earlier.module, earlier.Pos)
		}
		t.constructors[c.Name] = declaration{c, m}
	}
	define := func(d *definition) {
		if earlier := t.definitions[d.binding.Text]; earlier != nil {
			repeated(m, d.binding.Name, earlier.module, earlier.binding.Pos)
		}
		t.definitions[d.binding.Text] = d
	}
	for _, extern := range file.Externs {
		define(&definition{module: m, binding: syntax.Binding{Name: extern.Name}, extern: t.declareExtern(extern)})
	}
	for _, binding := range file.Definitions {
		define(&definition{module: m, binding: binding})
	}
	return m
}

func repeated(m *module, name syntax.Name, earlier *module, at source.Pos) {
	panic(m.Errorf(name.Pos, "%s is already defined, at %s:%d:%d", source.Abbreviate(name.Text), earlier.Name, at.Line, at.Column))
}

func (t *translator) importFile(from *module, name syntax.Name) *module {
	fail := func(reason string) {
		panic(from.Errorf(name.Pos, "cannot import %q: %s", source.Abbreviate(name.Text), reason))
	}
	relative := strings.ReplaceAll(name.Text, `\`, "/")
	switch {
	case t.options.Imports == nil:
		fail("this program has been given no files")
	case path.IsAbs(relative) || len(relative) > 1 && relative[1] == ':':
		fail("the path must be relative to the importing file")
	}
	full := path.Join(path.Dir(from.Name), relative)
	if m := t.modules[full]; m != nil {
		return m
	}
	if len(t.modules) >= maxModules {
		fail("the program has too many files")
	}
	data, err := readAtMost(t.options.Imports, full, maxImportBytes-t.imported)
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		err = pathError.Err
	}
	if err != nil {
		fail(err.Error())
	}
	t.imported += len(data)
	t.Meter.Admit(len(data))
	t.Meter.Spend(len(data))
	return t.load(parse(full, data, t.Meter, from.Warnings), path.Join(path.Dir(from.shown), relative))
}

func readAtMost(files fs.FS, name string, limit int) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if len(data) > limit {
		return nil, errors.New("the program's imports are larger than the limit of 64 MiB")
	}
	return data, err
}

func parse(name string, data []byte, meter *budget.Meter, warnings *[]*source.Error) *syntax.File {
	text, err := source.Decode(name, data)
	if err != nil {
		panic(err)
	}
	text.Meter, text.Warnings = meter, warnings
	file, err := syntax.Parse(text)
	if err != nil {
		panic(err)
	}
	return file
}

// canSee reports whether other's names are in scope in the current module.
func (t *translator) canSee(other *module) bool {
	m := t.module
	if m.library || m == other {
		return m == other
	}
	if m.sees == nil {
		m.sees = make([]bool, len(t.ordered))
		for todo := []*module{m}; len(todo) > 0; {
			from := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			t.Meter.Spend(1 + len(from.imports)/8)
			for _, next := range from.imports {
				if !m.sees[next.number] {
					m.sees[next.number] = true
					todo = append(todo, next)
				}
			}
		}
	}
	return m.sawAlready(other)
}

// sawAlready is canSee, at no cost, for a module that has been translated.
func (m *module) sawAlready(other *module) bool {
	return m == other || m.sees != nil && m.sees[other.number]
}

// printable makes a file's name fit for an image, whatever the file system allowed in it.
func printable(name string) string {
	return strings.ToValidUTF8(name[max(len(name)-source.MaxName, 0):], "?")
}
