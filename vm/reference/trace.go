package reference

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

// DefaultMaxSteps ends a trace for which no limit is given.
const DefaultMaxSteps = 100_000

// A Trace is a run that has yet to be made. [Paper] and [Bytecode] prepare one.
type Trace struct {
	machine  string
	strategy string // set if it was a choice
	run      func(context.Context, visitor) (result string, err error)
}

// A visitor is called for each state, and prints it only if it has to.
type visitor func(describe func(calculus.Notation) state) error

// A state is a configuration as it is shown, with the rule that led to it.
type state struct {
	Step        int64     `json:"step"`
	Rule        string    `json:"rule"`
	Mode        string    `json:"mode"`
	Shift       string    `json:"shift,omitzero"`
	Block       string    `json:"block,omitzero"`
	Focus       string    `json:"focus"`
	Target      string    `json:"target,omitzero"`
	Environment *bindings `json:"environment,omitzero"`
	List        []string  `json:"list,omitzero"`
	Pending     string    `json:"pending,omitzero"`
	Stack       []string  `json:"stack,omitzero"`

	isCode bool // its texts are plain in every notation
}

type bindings struct {
	Name    string   `json:"name"`
	Entries []string `json:"bindings"`
}

func (t Trace) title() string {
	if t.strategy == "" {
		return strings.ToUpper(t.machine)
	}
	return strings.ToUpper(t.machine) + " by " + t.strategy
}

func (t Trace) limited(ctx context.Context, maxSteps int64, visit func(int64, func(calculus.Notation) state) error) (string, error) {
	maxSteps = cmp.Or(maxSteps, DefaultMaxSteps)
	step := int64(-1)
	return t.run(ctx, func(describe func(calculus.Notation) state) error {
		if step++; step > maxSteps {
			return fmt.Errorf("%w: the %s has not ended after %d steps", calculus.ErrStepLimit, t.title(), maxSteps)
		}
		return visit(step, describe)
	})
}

// Options say how traces are written.
type Options struct {
	Format   string // text, which is the default, or json, latex or html
	Title    string // usually the file's name
	ASCII    bool   // spell terms in ASCII, except in LaTeX
	MaxSteps int64  // for each trace; zero means DefaultMaxSteps
}

// A renderer writes one document. Its writer remembers any failure.
type renderer interface {
	open(title string)
	begin(t Trace)
	state(s state)
	end(result string, err error)
	close()
}

// Write runs the traces in turn and writes one document that holds them all. The document is
// complete even if a run fails or reaches its limit, in which case the error says so:
// it matches [ErrStuck] or [calculus.ErrStepLimit].
func Write(ctx context.Context, w io.Writer, options Options, traces ...Trace) error {
	out := bufio.NewWriter(w)
	notation := calculus.Unicode
	if options.ASCII {
		notation = calculus.ASCII
	}
	var r renderer
	switch options.Format {
	case "", "text":
		r = &textRenderer{out: out, describer: describer{notation: notation}}
	case "json":
		r = &jsonRenderer{out: out}
	case "html":
		r = &htmlRenderer{jsonRenderer{out: out}}
	case "latex":
		r, notation = latexRenderer{out}, calculus.LaTeX
	default:
		return fmt.Errorf("unknown format %q; the formats are text, json, latex and html", options.Format)
	}
	var failures []error
	r.open(options.Title)
	for _, t := range traces {
		r.begin(t)
		result, err := t.limited(ctx, options.MaxSteps, func(step int64, describe func(calculus.Notation) state) error {
			s := describe(notation)
			s.Step = step
			r.state(s)
			_, err := out.Write(nil)
			return err
		})
		r.end(result, err)
		failures = append(failures, err)
	}
	r.close()
	if err := out.Flush(); err != nil {
		return err
	}
	return errors.Join(failures...)
}
