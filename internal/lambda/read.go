package lambda

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/source"
)

// Notation says how text is to be read.
type Notation struct {
	Syntax string
	// Numerals and Booleans give Church's meaning to the numerals, and to true and false, where they would be free.
	Numerals, Booleans bool
}

// Options adjusts [Read].
type Options struct {
	Notation
	// Closed makes a free variable an error.
	Closed bool
	// Lines reads a term from each line that is more than white space and comment, and is not part of a definition.
	Lines bool
	// Library lets the text end without a term. With KeepLets, a term is also the definition of [Main].
	Library bool
	// Known holds definitions from elsewhere, which the text's own replace.
	Known Definitions
	// KeepLets counts the lets that a term starts with among the text's definitions.
	KeepLets bool
	// LinesBefore is added to each line's number, for a text that is part of a longer one.
	LinesBefore int32
}

// Main names a library's term.
const Main = "main"

// A Script is what a text holds.
type Script struct {
	// Terms stand alone: each starts with the definitions that it needs, as abbreviations.
	Terms       []Term
	Definitions Definitions
	// A binary file takes "bits" or "bytes" unless it is told otherwise, and what follows its term is input.
	Unit string
	Rest []byte
}

// Parse reads a .lam file that holds one term. With closed set, a free variable is an error.
func Parse(file *source.File, closed bool) (Term, error) {
	script, err := Read(file, Options{Notation: Notation{Syntax: Lam}, Closed: closed})
	if err != nil {
		return nil, err
	}
	return script.Terms[0], nil
}

// Read reads text: definitions and terms, and gives the file its warnings.
func Read(file *source.File, options Options) (*Script, error) {
	start := lexer{Scanner: file.Scan(), Notation: options.Notation, takesMathLambdas: options.Syntax != Lam}
	start.linesBefore, start.Pos.Line = options.LinesBefore, options.LinesBefore+1
	r := &reader{options: options, file: file}
	script, err := r.read(start)
	if err != nil && !start.takesMathLambdas && strings.ContainsAny(file.Text, mathLambdas) {
		// They are letters wherever that makes sense of the text.
		r, start.takesMathLambdas = &reader{options: options, file: file}, true
		script, err = r.read(start)
	}
	if err == nil {
		start.warn(r.warnings)
	}
	return script, err
}

// StartsDefinition reports whether a line starts with a name and an =.
func StartsDefinition(line string) (starts bool) {
	defer source.Recover(new(error))
	l := lexer{Scanner: (&source.File{Text: line}).Scan()}
	l.advance()
	return l.atDefinition()
}

// A reader reads one text. It goes over a text with definitions twice, since they see each other in any order.
type reader struct {
	options  Options
	file     *source.File
	expanded int // the work of reading what the text only names
	warnings []warning
}

func (r *reader) read(start lexer) (_ *Script, err error) {
	defer source.Recover(&err)
	start.advance()
	script := &Script{Definitions: Definitions{}}
	definitions, terms := r.survey(start, script.Definitions)
	checked := r.newAssembly(script.Definitions)
	checked.checks = true
	for _, d := range definitions {
		checked.include(d, nil)
	}
	for _, at := range terms {
		p := r.newAssembly(script.Definitions).newParser(at, nil)
		p.closed, p.endsAtLine = r.options.Closed, len(definitions) > 0
		script.Terms = append(script.Terms, p.wholeTerm(script.Definitions))
	}
	return script, nil
}

// survey finds where each definition and each term starts.
func (r *reader) survey(l lexer, byName Definitions) (definitions []*Definition, terms []lexer) {
	for l.token != "" {
		switch {
		case l.atDefinition():
			d := skipDefinition(&l)
			if earlier := byName[d.Name]; earlier != nil {
				l.Fail(d.At, "%s is already defined, at line %d", source.Abbreviate(d.Name), earlier.At.Line)
			}
			byName[d.Name], definitions = d, append(definitions, d)
		case r.options.Lines:
			line := l
			line.lastLine = l.at.Line
			terms = append(terms, line)
			l.TakeWhile(func(r rune) bool { return r != '\n' })
			l.advance()
		default:
			return definitions, []lexer{l}
		}
	}
	if !r.options.Lines && !r.options.Library {
		if len(definitions) > 0 {
			l.expected("a term after the definitions")
		}
		l.expected("a term")
	}
	return definitions, terms
}

func (r *reader) newAssembly(known Definitions) *assembly {
	return &assembly{reader: r, known: known, free: map[string]*Variable{}, included: map[*Definition]*Let{}}
}

// newParser starts on a term, or on the value of a definition.
func (a *assembly) newParser(at lexer, d *Definition) *parser {
	p := &parser{lexer: at, assembly: a, definition: d, scope: map[string]*Variable{}, margin: at.at.Column}
	switch {
	case d == nil || d.IsTerm:
	case d.siblings != nil:
		p.enclosed, p.lets = 1, 1
	default:
		p.margin, p.endsAtLine = d.At.Column, true
	}
	if (d == nil || a.checks) && at.File == a.file && a.file.WantsWarnings() {
		p.slips = &slips{warnings: &a.warnings}
	}
	return p
}

// wholeTerm reads a term to the end of its text.
func (p *parser) wholeTerm(definitions Definitions) Term {
	start := p.lexer
	if p.options.KeepLets && !p.options.Lines {
		p.values = map[*Let]*Definition{}
	}
	term := p.term()
	if p.endsAtLine {
		p.skip(";")
	}
	if p.token != "" && p.atNextEntry() {
		p.Fail(p.at, "the term ended on an earlier line, and must come last; indent this line to continue it, or use --lines for several terms")
	}
	if p.token != "" {
		p.expected("the end of the term")
	}
	p.slips.report()
	if p.values != nil {
		siblings := definitions.addLets(term, p.values)
		if p.options.Library && definitions[Main] == nil {
			definitions[Main] = &Definition{Name: Main, At: start.at, LastLine: p.previousLine, IsTerm: true, value: start, siblings: siblings}
		}
	}
	return p.withChain(term)
}
