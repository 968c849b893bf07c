package calculi

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

// A Term is a term of any calculus, with what is needed to make sense of it.
type Term struct {
	Node *kit.Term
	Home *Home
}

// A Home is what a term shares with its parts and reducts.
type Home struct {
	Calculus *kit.Calculus
	Settings kit.Settings
	File     *source.File // nil for a term that came from no file
}

// Explain, when deferred, adds the file and the place in it to a fault that the toolkit found.
func (h *Home) Explain(err *error) {
	if h.File == nil {
		return
	}
	switch fault := (*err).(type) {
	case *kit.LimitError:
		*err = fmt.Errorf("%s: %w", h.File.Name, fault)
	case *kit.Error:
		if fault.Offset >= 0 {
			*err = h.File.Errorf(h.File.PosAt(fault.Offset), "%s", fault.Message)
		} else {
			*err = &source.Error{File: h.File.Name, Message: fault.Message}
		}
	}
}

// WithStrategy returns t under another strategy, if one is given and the calculus has a choice.
func (t Term) WithStrategy(strategy string) (Term, error) {
	c := t.Home.Calculus
	if strategy == "" || len(c.Strategies) == 0 {
		return t, nil
	}
	if slices.Contains(c.Strategies, strategy) {
		return t.under(strategy), nil
	}
	return Term{}, fmt.Errorf("%s has no strategy %q; it has %s", c.Name, strategy, strings.Join(c.Strategies, ", "))
}

func (t Term) under(strategy string) Term {
	h := *t.Home
	h.Settings.Strategy = strategy
	return Term{t.Node, &h}
}

// Started loads a term into its calculus's machine, if there is one, and drops its annotations.
func (t Term) Started() Term {
	if c := t.Home.Calculus; c.Start != nil && !t.Node.IsName() {
		return Term{c.Start(c, t.Node), t.Home}
	}
	return t
}

// Program returns t as a machine takes it.
func (t Term) Program() (_ Term, err error) {
	defer t.Home.Explain(&err)
	defer kit.Recover(&err)
	c := t.Home.Calculus
	t = t.Started()
	if sorts := append([]string{c.Top[0]}, c.Runs...); t.Node.IsName() || !slices.Contains(sorts, t.Node.Form.Sort) {
		return Term{}, kit.ErrorAt(t.Node, "only "+oneOf(sorts)+" can run, and "+c.Show(t.Node)+" is not one")
	}
	return Term{c.WithoutExtraCuts(t.Node), t.Home}, nil
}

func oneOf(sorts []string) string {
	phrases := make([]string, len(sorts))
	for i, sort := range sorts {
		if phrases[i] = "a " + sort; strings.IndexAny(sort, "aeiou") == 0 {
			phrases[i] = "an " + sort
		}
	}
	return strings.Join(phrases, " or ")
}
