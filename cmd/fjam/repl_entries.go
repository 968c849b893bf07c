package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/fjam-vm/fjam/assembler"
)

// draft is the text of an entry, gathered from lines. An expression runs as soon as it is complete.
// A declaration has no end mark, so it stays open until a line comes that does not continue it.
type draft struct {
	line     int
	text     []byte
	fenced   bool // it began with :{ and runs to :}
	declares bool
	accepted bool // as it stands, it is in the session already
}

func (d *draft) addTo(s assembler.Session) (assembler.Session, error) {
	return s.Add(replName, d.line, d.text)
}

// syntaxError tells a draft that is sound, one that more text might mend, and one that is beyond that.
func (d *draft) syntaxError() (incomplete bool, err error) {
	_, err = d.addTo(assembler.Session{})
	fault, ok := errors.AsType[*assembler.Error](err)
	return ok && fault.Incomplete, err
}

// isLongAndUnfinished spares a long entry from being parsed again at every line, when its last token shows that more must come.
func (d *draft) isLongAndUnfinished() bool {
	last := bytes.TrimSpace(d.text[bytes.LastIndexByte(d.text, '\n')+1:])
	return len(d.text) > 4096 && len(last) > 0 && !bytes.Contains(last, []byte("--")) &&
		(bytes.ContainsAny(last[len(last)-1:], ",;.([{=+-*:>|&") || bytes.HasSuffix(last, []byte(" in")))
}

func (d *draft) with(line string) *draft {
	return &draft{line: d.line, text: append(append(d.text, '\n'), line...), fenced: d.fenced, declares: d.declares}
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func indentation[T string | []byte](line T) int {
	start := strings.TrimPrefix(string(line[:min(len(line), 256)]), "\ufeff")
	return len(start) - len(strings.TrimLeftFunc(start, isBlank))
}

func startsDeclaration(line string) bool {
	words := strings.FieldsFunc(line[:min(len(line), 256)], func(r rune) bool { return isBlank(r) || r == '"' })
	return len(words) > 0 && slices.Contains([]string{"def", "data", "import", "extern"}, words[0])
}

// isContinuedBy decides by layout where the grammar, which has no use for layout, would allow either reading.
func (d *draft) isContinuedBy(line string) bool {
	if startsDeclaration(line) {
		return false
	}
	if indentation(line) > indentation(d.text) {
		return true
	}
	if d.isLongAndUnfinished() {
		return true
	}
	if incomplete, _ := d.syntaxError(); incomplete {
		return true
	}
	mendable, alone := (&draft{line: 1, text: []byte(line)}).syntaxError()
	incomplete, joined := d.with(line).syntaxError()
	return alone != nil && !mendable && (joined == nil || incomplete)
}

// take deals with one line of input.
func (r *repl) take(line string) error {
	switch bare := strings.TrimFunc(line, isBlank); {
	case r.open != nil && r.open.fenced && bare == ":}":
		r.open.fenced = false
		r.runIfComplete()
		r.commit()
	case r.open != nil && r.open.fenced:
		r.open = r.open.with(line)
	case bare == ":{":
		r.commit()
		r.open = &draft{line: r.console.lines, fenced: true}
	case strings.HasPrefix(bare, ":") && !strings.HasPrefix(bare, "::"):
		r.commit()
		return r.command(bare[1:])
	case bare == "" && r.console.typed:
		r.commit()
	case bare == "" || strings.HasPrefix(bare, "--"):
		if r.open != nil {
			accepted := r.open.accepted
			r.open = r.open.with(line)
			r.open.accepted = accepted
		}
	case r.open != nil && r.open.isContinuedBy(line):
		if r.open.accepted {
			fmt.Fprintln(os.Stderr, "(this continues the definition above)")
		}
		r.open = r.open.with(line)
		r.runIfComplete()
	default:
		r.close()
		r.open = &draft{line: r.console.lines, text: []byte(line), declares: startsDeclaration(line)}
		r.runIfComplete()
	}
	if r.open != nil && len(r.open.text) > assembler.MaxSourceBytes {
		return fmt.Errorf("an entry is larger than the limit of %d MiB", assembler.MaxSourceBytes>>20)
	}
	return nil
}

// runIfComplete evaluates the open entry if it is a whole expression, and reports it if it never can be.
func (r *repl) runIfComplete() {
	d := r.open
	if d.declares || d.isLongAndUnfinished() {
		return
	}
	alone, err := d.addTo(assembler.Session{})
	isExpression, _ := alone.Last()
	if fault, ok := errors.AsType[*assembler.Error](err); ok && fault.Incomplete || err == nil && !isExpression {
		return
	}
	r.open = nil
	r.commit()
	session, err := d.addTo(r.session)
	if err == nil {
		err = r.evaluate(session, r.showStats)
	}
	r.complain(err)
}

func (r *repl) close() {
	if r.open != nil && !r.open.accepted {
		r.pending = append(r.pending, r.open)
	}
	r.open = nil
}

// pause checks what has been entered before the user is kept waiting, unless the entry is unfinished, which it reports.
func (r *repl) pause() (unfinished bool) {
	d := r.open
	if d != nil {
		if incomplete, _ := d.syntaxError(); incomplete || d.fenced {
			return true
		}
	}
	if r.commit(); d != nil && d.accepted {
		r.open = d
	}
	return false
}

// commit adds the waiting declarations to the session, but for those at fault, which it reports.
func (r *repl) commit() {
	r.close()
	drafts := r.pending
	if r.pending = nil; len(drafts) > 0 && drafts[len(drafts)-1].fenced {
		r.complain(errors.New("the input ends after :{ with no :}"))
		drafts = drafts[:len(drafts)-1]
	}
	for len(drafts) > 0 {
		err := r.declare(drafts)
		if err == nil {
			return
		}
		at := culprit(drafts, err)
		if at < 0 { // one of them broke an older entry or an import, so they go in singly
			for _, d := range drafts {
				r.complain(r.declare([]*draft{d}))
			}
			return
		}
		if r.complain(err); strings.HasPrefix(string(drafts[at].text), "let ") {
			fmt.Fprintln(os.Stderr, "For a name that lasts, write def in place of let.")
		}
		drafts = slices.Delete(drafts, at, at+1)
	}
}

func culprit(drafts []*draft, err error) int {
	if fault, ok := errors.AsType[*assembler.Error](err); ok && fault.File == replName {
		for i, d := range slices.Backward(drafts) {
			if d.line <= fault.Line {
				return i
			}
		}
	}
	return -1
}

// declare adds all of the drafts or none.
func (r *repl) declare(drafts []*draft) (err error) {
	session, strategy := r.session, ""
	for _, d := range drafts {
		if session, err = d.addTo(session); err != nil {
			return err
		}
		if _, named := session.Last(); named != "" {
			strategy = named
		}
	}
	if err := r.adopt(session); err != nil {
		return err
	}
	if strategy != "" {
		r.options.Strategy, r.strategyChosen = strategy, true
	}
	for _, d := range drafts {
		d.accepted = true
		r.remember(replName, d.line, d.text)
	}
	return nil
}

// adopt goes on with a session if it compiles.
func (r *repl) adopt(session assembler.Session) error {
	options := r.options
	options.Unoptimized = true // the image is not wanted
	_, err := session.Compile(options)
	if err == nil {
		r.session = session
	}
	return err
}
