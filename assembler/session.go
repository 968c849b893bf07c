package assembler

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"sort"
	"strings"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/assembler/internal/translate"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

// Session is an .fj program that grows an entry at a time, as in a REPL. A name that is declared again has its
// latest meaning in every entry. The zero Session is empty. A Session never changes, so keeping one is a way to undo.
type Session struct {
	last *entry
}

// entry is some declarations or one expression. The entries are compiled as a single file,
// in which each has lines of its own, so that a place in that file leads back to its entry.
type entry struct {
	previous  *entry
	file      *source.File
	firstLine int32 // as the user counts
	offset    int32 // the lines before it in the single file
	tree      *syntax.File
}

const (
	singleFile     = "<session>"
	expressionName = "<expression>"
)

// Add returns the session with one more entry, which holds declarations or an expression and starts at a line of
// the named file. It replaces any entry that started at the same place. Add finds only errors of syntax.
func (s Session) Add(name string, line int, src []byte) (Session, error) {
	file, err := source.Decode(name, src)
	if err != nil {
		if fault, ok := errors.AsType[*Error](err); ok && fault.Line > 0 {
			fault.Line += line - 1
		}
		return s, err
	}
	e := &entry{previous: s.last, file: file, firstLine: int32(line)}
	if s.last != nil {
		e.offset = s.last.offset + int32(strings.Count(s.last.file.Text, "\n")) + 1
	}
	parse, scanner := syntax.ParseExpression, file.Scan()
	if scanner.SkipBlank(); scanner.Rest == "" {
		parse = syntax.Parse
	}
	if e.tree, err = parse(&source.File{Name: singleFile, Text: strings.Repeat("\n", int(e.offset)) + file.Text}); err != nil {
		return s, e.explain(err)
	}
	e.tree.File = nil // the padding would add up
	return Session{e}, nil
}

// Last says whether the last entry is an expression, and what its strategy line names if it has one.
func (s Session) Last() (isExpression bool, strategy string) {
	if s.last == nil {
		return false, ""
	}
	if s.last.tree.Strategy != 0 {
		strategy = core.StrategyNames[s.last.tree.Strategy-1]
	}
	return s.last.tree.Expression, strategy
}

// Compile compiles all of the entries under the options' strategy. If the last is an expression, the image has only
// that, as main. An extern becomes a function that fails, so that the rest of a host's program can be tried out.
func (s Session) Compile(options Options) (*bytecode.Image, error) {
	return metered(context.Background(), singleFile, 0, options, s.compile)
}

func (s Session) compile(options Options) (*bytecode.Image, error) {
	entries := s.current()
	for _, e := range entries {
		options.meter.Admit(len(e.file.Text))
	}
	program, err := translate.File(merge(entries), options.translation())
	if err != nil {
		return nil, s.last.explain(err)
	}
	if at := slices.IndexFunc(program.Exports, func(e core.Export) bool { return e.Name == expressionName }); at >= 0 {
		program.Exports = []core.Export{{Name: "main", Global: program.Exports[at].Global}}
	}
	image, err := finish(singleFile, program, options)
	if err != nil {
		return nil, err
	}
	for i := range image.Positions {
		if p := &image.Positions[i]; p.File == singleFile && p.Line > 0 {
			e := entryAt(entries, p.Line)
			p.File, p.Line = e.file.Name, e.usersLine(p.Line)
		}
	}
	return image, nil
}

// entryAt returns the one of the current entries that has a line of the single file.
func entryAt(entries []*entry, line int32) *entry {
	return entries[sort.Search(len(entries)-1, func(i int) bool { return entries[i].offset < line })]
}

// current returns the entries that are still in force, latest first.
func (s Session) current() (entries []*entry) {
	type place struct {
		file string
		line int32
	}
	taken := map[place]bool{}
	for e := s.last; e != nil; e = e.previous {
		if at := (place{e.file.Name, e.firstLine}); !taken[at] && (!e.tree.Expression || e == s.last) {
			taken[at], entries = true, append(entries, e)
		}
	}
	return entries
}

// merge makes the single file. A name that is repeated within one entry is left in, to be reported.
func merge(entries []*entry) *syntax.File {
	merged := &syntax.File{File: &source.File{Name: singleFile}}
	owners, files := map[string]*entry{}, map[string]bool{}
	for _, e := range entries {
		owns := func(name string) bool {
			if owners[name] == nil {
				owners[name] = e
			}
			return owners[name] == e
		}
		files[path.Clean(e.file.Name)] = true
		merged.MayRerun = merged.MayRerun || e.tree.MayRerun
		var definitions []syntax.Binding
		for _, extern := range e.tree.Externs {
			definitions = append(definitions, absentHost(extern))
		}
		for _, d := range append(definitions, e.tree.Definitions...) {
			if e.tree.Expression {
				d.Text = expressionName
			}
			if owns(d.Text) {
				merged.Definitions = append(merged.Definitions, d)
			}
		}
		for _, c := range e.tree.Constructors {
			if owns(c.Name) {
				merged.Constructors = append(merged.Constructors, c)
			}
		}
	}
	for _, e := range slices.Backward(entries) {
		for _, imported := range e.tree.Imports {
			if relative := strings.ReplaceAll(imported.Text, `\`, "/"); !path.IsAbs(relative) {
				imported.Text = path.Join(path.Dir(e.file.Name), relative)
			}
			if !files[imported.Text] {
				merged.Imports = append(merged.Imports, imported)
			}
		}
	}
	return merged
}

func absentHost(extern syntax.Extern) syntax.Binding {
	at := syntax.At{Pos: extern.Pos}
	apply := func(head, argument syntax.Expr) syntax.Expr {
		return &syntax.Application{At: at, Head: head, Arguments: []syntax.Expr{argument}}
	}
	message := &syntax.Literal{At: at, Value: core.String(extern.Text + " is an extern, and there is no host here to supply it")}
	body := apply(&syntax.Variable{At: at, Name: "raise"}, apply(&syntax.Constructor{At: at, Name: "Error"}, message))
	if extern.Parameters > 0 {
		body = &syntax.Lambda{At: at, Parameters: slices.Repeat([]syntax.Name{{Pos: extern.Pos, Text: "_"}}, extern.Parameters), Body: body}
	}
	return syntax.Binding{Name: extern.Name, Value: body}
}

// holding returns the entry, this one or an earlier, that has a line of the single file.
func (e *entry) holding(line int32) *entry {
	for e.previous != nil && line <= e.offset {
		e = e.previous
	}
	return e
}

func (e *entry) usersLine(line int32) int32 { return line - e.offset + e.firstLine - 1 }

// explain moves an error in the single file to where the user wrote it, and so too a place that its message names.
func (e *entry) explain(err error) error {
	fault, ok := errors.AsType[*Error](err)
	if !ok {
		return err
	}
	var line int32
	before, after, _ := strings.Cut(fault.Message, singleFile)
	if _, err := fmt.Sscanf(after, ":%d", &line); err == nil {
		other := e.holding(line)
		fault.Message = fmt.Sprintf("%s%s:%d%s", before, other.file.Name, other.usersLine(line), strings.TrimLeft(after[1:], "0123456789"))
	}
	if line = int32(fault.Line); fault.File != singleFile || line == 0 {
		return fault
	}
	e = e.holding(line)
	moved := e.file.Errorf(source.Pos{Line: line - e.offset, Column: int32(fault.Column)}, "%s", fault.Message)
	moved.Line, moved.Incomplete, moved.Help = int(e.usersLine(line)), fault.Incomplete, fault.Help
	return moved
}
