package assembler

import (
	"context"

	"github.com/fjam-vm/fjam/assembler/internal/translate"
	"github.com/fjam-vm/fjam/internal/source"
)

// A Declaration says where a definition or a constructor was written.
type Declaration struct {
	// File is empty for a name of the prelude.
	File         string
	Line, Column int
	// Text is all of the file or the entry that holds the line, and FirstLine is where that starts.
	// A constructor that is built in has none.
	Text      string
	FirstLine int
}

// Declarations returns every name that the next entry could use: the session's own, those that it imports, and the prelude's.
func (s Session) Declarations(options Options) (map[string]Declaration, error) {
	return metered(context.Background(), singleFile, 0, options, func(options Options) (map[string]Declaration, error) {
		entries := s.current()
		places, err := translate.Declared(merge(entries), options.translation())
		if err != nil {
			return nil, s.last.explain(err)
		}
		delete(places, expressionName)
		declarations := map[string]Declaration{}
		for name, place := range places {
			d := Declaration{Line: int(place.Line), Column: int(place.Column), FirstLine: 1}
			file := place.File
			switch {
			case file == nil:
				file = &source.File{}
			case file.Name == singleFile:
				e := entryAt(entries, place.Line)
				file, d.Line, d.FirstLine = e.file, int(e.usersLine(place.Line)), int(e.firstLine)
			}
			if d.Text = file.Text; !place.InPrelude {
				d.File = file.Name
			}
			declarations[name] = d
		}
		return declarations, nil
	})
}
