// Package reference runs the abstract machines of "Computation in Focused Intuitionistic Logic"
// transition for transition, and writes traces of them and of the bytecode VM.
// docs/machines.md lists their rules.
package reference

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

// ErrStuck reports a configuration that has no transition and is not final. Only ill-typed terms reach one.
var ErrStuck = errors.New("the machine is stuck")

// A transition with no rule means that the machine has stopped.
type transition struct {
	rule string
	to   configuration
	err  error
}

func by(rule string, to configuration) transition { return transition{rule: rule, to: to} }

type machine struct {
	calculus string
	step     func(configuration) transition
	// substitutes is set for a machine that has no environments.
	substitutes bool
}

var machines = map[string]machine{
	"tjam": {"lambda-bar", tjam, false},
	"qjam": {"lambda-q", qjam, false},
	"fjam": {"lambda-kappa", fjam, false},
	"pvam": {"cbpv", pvam, false},
	"ck":   {"cbpv", ck, true},
}

// Paper prepares a run of the machine tjam, qjam, fjam, pvam or ck. A term of another calculus is
// translated for it, following strategy where there is a choice.
func Paper(name string, t calculus.Term, strategy string) (Trace, error) {
	m, ok := machines[name]
	if !ok {
		return Trace{}, fmt.Errorf("unknown machine %q; the machines are tjam, qjam, fjam, pvam, ck and vm", name)
	}
	translated, err := t.Translate(m.calculus, calculus.TranslateOptions{Strategy: strategy})
	if err != nil {
		return Trace{}, fmt.Errorf("the %s runs %s: %w", strings.ToUpper(name), m.calculus, err)
	}
	program, err := translated.Program()
	if err != nil {
		return Trace{}, err
	}
	trace := Trace{machine: name, program: program}
	if t.Calculus() == "lambda" && m.calculus != "lambda-bar" && m.calculus != "lambda-q" {
		trace.strategy = orderOf(strategy)
	}
	trace.run = func(ctx context.Context, visit visitor) (string, error) { return m.run(ctx, program, visit) }
	return trace, nil
}

// orderOf returns the strategy that stands for one in calculi that have only name and value.
func orderOf(strategy string) string {
	if strategy == "value" || strategy == "cbpv" {
		return "value"
	}
	return "name"
}

// A paperStep is a configuration of one of the paper's machines, with the rule that led to it.
type paperStep struct {
	transition
	substitutes bool
	reader      *reader
}

func (paperStep) isScaffolding() bool { return false }

func start(program calculus.Term) configuration {
	return configuration{mode: termMode, focus: closure{term: program}}
}

func (m machine) run(ctx context.Context, program calculus.Term, visit visitor) (string, error) {
	reader := newReader(program)
	for last := by("start", start(program)); ; {
		if err := errors.Join(ctx.Err(), last.err); err != nil {
			return "", err
		}
		if err := visit(paperStep{last, m.substitutes, reader}); err != nil {
			return "", err
		}
		next := m.step(last.to)
		if next.rule == "" {
			return last.to.result()
		}
		last = next
	}
}
