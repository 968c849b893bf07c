package syntax

import (
	"strings"
	"sync"

	"github.com/fjam-vm/fjam/internal/source"
)

// Deferred is a definition whose value is parsed when it is first wanted.
type Deferred struct {
	Name
	start source.Scanner
	once  sync.Once
	value Expr
}

// Binding may be called from several goroutines.
func (d *Deferred) Binding() Binding {
	d.once.Do(func() { d.value = declarationAt(d.start, &File{}).Definitions[0].Value })
	return Binding{d.Name, d.value}
}

// Skim is Parse for trusted text in which each declaration starts a line. It leaves the file's definitions for later.
func Skim(text *source.File) (file *File, definitions []Deferred) {
	file, definitions = &File{File: text}, make([]Deferred, 0, strings.Count(text.Text, "\ndef "))
	for s := text.Scan(); s.Rest != ""; s.Pos.Line++ {
		line, rest, _ := strings.Cut(s.Rest, "\n")
		switch keyword, after, _ := strings.Cut(line, " "); keyword {
		case "def":
			name, _, _ := strings.Cut(after, " ")
			at := source.Pos{Line: s.Pos.Line, Column: s.Pos.Column + int32(len("def "))}
			definitions = append(definitions, Deferred{Name: Name{at, name}, start: s})
		case "data", "strategy":
			declarationAt(s, file)
		}
		s.Rest = rest
	}
	return file, definitions
}

func declarationAt(s source.Scanner, file *File) *File {
	p := &parser{lexer: lexer{s}}
	p.advance()
	p.declaration(file)
	return file
}
