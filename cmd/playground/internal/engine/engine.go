// Package engine answers the playground's requests. It knows no browser.
package engine

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/lambda"
	"github.com/fjam-vm/fjam/vm"
)

// A Request is a program, and what to do with it.
type Request struct {
	Action string `json:"action"` // check, run, step or bytecode

	Source    string `json:"source"`
	Syntax    string `json:"syntax"`
	Church    bool   `json:"church"` // a λ-term's numerals and booleans are Church's
	Arguments string `json:"arguments"`
	Input     string `json:"input"`

	Seconds   int64 `json:"seconds,string"`
	Mebibytes int64 `json:"mebibytes,string"`

	// Step takes one or two of these, and bytecode the strategy of the first.
	Machines  []Machine `json:"machines"`
	Optimized bool      `json:"optimized"`
}

// A Machine is one to trace.
type Machine struct {
	Name     string `json:"name"`
	Strategy string `json:"strategy"`
}

// An Event is a part of an answer. It has one of its fields.
type Event struct {
	Problems []Problem `json:"problems,omitempty"`
	Progress string    `json:"progress,omitempty"`
	Note     string    `json:"note,omitempty"`
	Output   *Output   `json:"output,omitempty"`
	Report   *Report   `json:"report,omitempty"`
	Trace    string    `json:"trace,omitempty"` // the page of fjam trace --format html
	Listing  string    `json:"listing,omitempty"`
}

// A Problem is an error or a warning.
type Problem struct {
	Message string `json:"message"`
	Help    string `json:"help,omitempty"`
	Line    int    `json:"line,omitempty"` // 0 if it has no place in the source
	Column  int    `json:"column,omitempty"`
	Warning bool   `json:"warning,omitempty"`
}

// The most that a request may ask for. WebAssembly has 4 GiB in all, and a heap that grows leaves its old copies behind.
const (
	mostSeconds   = 30
	mostMebibytes = 512
)

// Answer does what a request asks, and emits each result as it is found.
func Answer(ctx context.Context, r Request, emit func(Event)) {
	j := job{r, ctx, emit}
	if err := j.do(); err != nil {
		emit(Event{Problems: []Problem{j.problemOf(err)}})
	}
}

type job struct {
	Request
	ctx  context.Context
	emit func(Event)
}

func (j job) do() error {
	if j.Seconds < 1 || j.Seconds > mostSeconds || j.Mebibytes < 1 || j.Mebibytes > mostMebibytes {
		return fmt.Errorf("the limits must be from 1 to %d seconds, and from 1 to %d MiB", mostSeconds, mostMebibytes)
	}
	if err := j.check(); err != nil {
		return err
	}
	switch {
	case j.Action == "check":
		return nil
	case j.Action == "run":
		return j.run()
	case j.Action == "step" && len(j.Machines) > 0:
		return j.step()
	case j.Action == "bytecode" && len(j.Machines) > 0:
		return j.disassemble()
	}
	return fmt.Errorf("there is no action %q on %d machines", j.Action, len(j.Machines))
}

// check emits the warnings, and returns the error of a source that does not compile.
func (j job) check() error {
	var warnings []*assembler.Error
	options := j.options()
	options.Warnings, options.Unoptimized = &warnings, true
	_, err := j.compile(options)
	for _, warning := range warnings {
		problem := j.problemOf(warning)
		problem.Message, problem.Warning = strings.TrimPrefix(problem.Message, "warning: "), true
		j.emit(Event{Problems: []Problem{problem}})
	}
	return err
}

func (j job) isLambda() bool { return lambda.IsText(j.Syntax) }

func (j job) fileName() string {
	if j.isLambda() {
		return "main.lam"
	}
	return "main." + j.Syntax
}

func (j job) options() assembler.Options {
	church := j.Church && j.isLambda()
	return assembler.Options{Syntax: j.Syntax, Numerals: church, Booleans: church, Expression: true}
}

func (j job) reading() lambda.Options {
	return lambda.Options{Notation: lambda.Notation{Syntax: j.Syntax, Numerals: j.Church, Booleans: j.Church}}
}

func (j job) compile(options assembler.Options) (*bytecode.Image, error) {
	return assembler.CompileContext(j.ctx, j.fileName(), []byte(j.Source), options)
}

// term reads the source as a term of a calculus.
func (j job) term() (calculus.Term, error) {
	if j.Syntax == "term" {
		return calculus.Parse(j.fileName(), []byte(j.Source))
	}
	if !j.isLambda() {
		return calculus.Term{}, errors.New("the paper's machines run λ-terms and calculi; choose the VM for this program")
	}
	script, err := lambda.Load(j.fileName(), []byte(j.Source), j.reading(), nil, nil)
	if err != nil {
		return calculus.Term{}, err
	}
	return calculus.ParseLambda(j.fileName(), lambda.Source(script.Terms[0]))
}

func (j job) timeout() time.Duration { return time.Duration(j.Seconds) * time.Second }

func (j job) config() vm.Config {
	return vm.Config{MaxMemory: j.Mebibytes << 20, Stdin: strings.NewReader(j.Input)}
}

// arguments are integers and floats where they are written in decimal, and else strings. Only main takes any.
func (j job) arguments() (values []any) {
	if j.isLambda() || j.Syntax == "term" {
		return nil
	}
	for _, word := range strings.Fields(j.Arguments) {
		if n, ok := new(big.Int).SetString(word, 10); ok {
			values = append(values, n)
		} else if f, err := strconv.ParseFloat(word, 64); err == nil && strings.Contains(word, ".") {
			values = append(values, f)
		} else {
			values = append(values, word)
		}
	}
	return values
}

// problemOf places an error in the source: a guest's at its innermost frame there.
func (j job) problemOf(err error) Problem {
	if fault, ok := errors.AsType[*assembler.Error](err); ok && fault.File == j.fileName() {
		return Problem{Message: fault.Message, Help: fault.Help, Line: fault.Line, Column: fault.Column}
	}
	problem := Problem{Message: err.Error()}
	if failure, ok := errors.AsType[*vm.Error](err); ok {
		problem.Help = failure.Help
		for _, frame := range failure.Trace {
			if frame.File == j.fileName() {
				problem.Line, problem.Column = frame.Line, frame.Column
				break
			}
		}
	}
	return problem
}
