package translate

import (
	"embed"
	"strings"
	"sync"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

//go:embed library/*.fj
var libraryFiles embed.FS

type libraryEntry struct {
	module *module
	*syntax.Deferred
}

// libraryBinding returns the zero value if the library has no such name.
func libraryBinding(name string) (binding syntax.Binding) {
	if entry, ok := library().definitions[name]; ok {
		return entry.Binding()
	}
	return binding
}

type libraryIndex struct {
	definitions  map[string]libraryEntry
	constructors map[string]core.Constructor
}

// library is the prelude, of which a program parses only what it uses. Its names that start with _ are its own.
var library = sync.OnceValue(func() *libraryIndex {
	index := &libraryIndex{definitions: make(map[string]libraryEntry, 256), constructors: map[string]core.Constructor{}}
	files, _ := libraryFiles.ReadDir("library") // embedded files cannot fail to be read
	for _, file := range files {
		name := "library/" + file.Name()
		data, _ := libraryFiles.ReadFile(name)
		skimmed, definitions := syntax.Skim(&source.File{Name: name, Text: strings.ReplaceAll(string(data), "\r\n", "\n")})
		m := &module{File: skimmed, shown: "<" + strings.TrimSuffix(file.Name(), ".fj") + ">", library: true}
		for i := range definitions {
			index.definitions[definitions[i].Text] = libraryEntry{m, &definitions[i]}
		}
		for _, c := range m.Constructors {
			index.constructors[c.Name] = c.Constructor
		}
	}
	return index
})

var builtInConstructors = func() map[string]core.Constructor {
	byName := map[string]core.Constructor{}
	for _, c := range []core.Constructor{
		core.True.Constructor, core.False.Constructor, core.None.Constructor, core.Nil.Constructor, core.Some, core.Error, core.Cons,
	} {
		byName[c.Name] = c
	}
	return byName
}()

// libraryGlobal returns a prelude name as compiled for a strategy, or nil if there is no such name.
func (t *translator) libraryGlobal(name string, strategy core.Strategy) *core.Global {
	d := t.prelude[name]
	if d == nil {
		entry, ok := library().definitions[name]
		if !ok {
			return nil
		}
		d = &definition{module: entry.module, binding: entry.Binding()}
		t.prelude[name] = d
	}
	return t.global(d, strategy)
}

// primitiveCall translates the library's use of a primitive, and returns nil for any other call.
func (t *translator) primitiveCall(name string, arguments []syntax.Expr, site *core.Site) *core.Operation {
	if !t.module.library {
		return nil
	}
	operation := primitive(name, site)
	if operation == nil {
		return nil
	}
	for _, argument := range arguments {
		operation.Args = append(operation.Args, t.value(argument))
	}
	if operation.Op == bytecode.Compute {
		operation.Args = operation.Args[:bytecode.Primitive(operation.Number).Info().Arity] // drops a ()
	}
	return operation
}

// primitive returns the operation that the library writes as prim_NAME, or nil.
func primitive(name string, site *core.Site) *core.Operation {
	switch name, ok := strings.CutPrefix(name, "prim_"); {
	case !ok:
	case name == "deepen":
		return core.Do(bytecode.Deepen, site)
	case name == "raise":
		return core.Do(bytecode.Raise, site)
	default:
		for p := bytecode.Primitive(0); p.Info() != nil; p++ {
			if p.Info().Name == name {
				return core.Primitive(p, site)
			}
		}
	}
	return nil
}
