package translate

import (
	"strings"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/internal/source"
)

// Place is where a name is declared. A built-in constructor has no file.
type Place struct {
	File *source.File
	source.Pos
	InPrelude bool
}

// Declared returns the definitions and constructors that a file can name: the prelude's, its imports' and its own.
func Declared(file *syntax.File, options Options) (places map[string]Place, err error) {
	defer source.Recover(&err)
	places = map[string]Place{}
	add := func(m *module) {
		for _, c := range m.Constructors {
			places[c.Name] = Place{m.File.File, c.Pos, m.library}
		}
		for _, extern := range m.Externs {
			places[extern.Text] = Place{m.File.File, extern.Pos, m.library}
		}
		for _, d := range m.Definitions {
			places[d.Text] = Place{m.File.File, d.Pos, m.library}
		}
	}
	for name := range builtInConstructors {
		if source.IsNamePart(rune(name[0])) {
			places[name] = Place{InPrelude: true}
		}
	}
	added := map[*module]bool{}
	for name, entry := range library().definitions {
		if strings.HasPrefix(name, "_") {
			continue
		}
		places[name] = Place{entry.module.File.File, entry.Pos, true}
		if !added[entry.module] {
			added[entry.module] = true
			add(entry.module)
		}
	}
	t := newTranslator(options)
	t.load(file, file.Name)
	for _, m := range t.ordered {
		add(m)
	}
	return places, nil
}
