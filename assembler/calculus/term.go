// Package calculus reads, types, reduces and translates the terms of the calculi in .term files.
// docs/calculi.md describes each calculus.
package calculus

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

// A Term belongs to one calculus and never changes. Only this package's functions make valid ones.
type Term struct {
	node *kit.Term
	home *home
}

// home is what a term shares with its parts and reducts.
type home struct {
	calculus *kit.Calculus
	settings kit.Settings
	file     *file // nil for a term that came from no file
}

func (t Term) with(node *kit.Term) Term { return Term{node, t.home} }

// A Notation is a way to print terms. [Parse] reads Unicode and ASCII.
type Notation int

const (
	Unicode = Notation(kit.Unicode)
	ASCII   = Notation(kit.ASCII)
	LaTeX   = Notation(kit.LaTeX) // for math mode
)

// Names lists the calculi alphabetically.
func Names() []string { return kit.Names() }

func lookup(name string) (*kit.Calculus, error) {
	if c := kit.Lookup(name); c != nil {
		return c, nil
	}
	hint := cmp.Or(source.Suggest(name, slices.Values(Names())), "; the calculi are "+strings.Join(Names(), ", "))
	return nil, fmt.Errorf("unknown calculus %q%s", source.Abbreviate(name), hint)
}

// Sample returns a random well-typed term of about size forms. A seed always gives the same term
// within one release.
func Sample(calculus string, seed uint64, size int) (_ Term, err error) {
	defer kit.Recover(&err)
	c, err := lookup(calculus)
	if err != nil {
		return Term{}, err
	}
	node := c.Sample(rand.New(rand.NewPCG(seed, 0)), min(max(size, 1), kit.MaxDepth))
	if node == nil {
		return Term{}, fmt.Errorf("found no well-typed term of %s", calculus)
	}
	return Term{node, &home{calculus: c}}, nil
}

// Calculus names the term's calculus.
func (t Term) Calculus() string { return t.home.calculus.Name }

// WithStrategy returns t under another of its calculus's strategies. It changes nothing if the
// strategy is empty, or if the calculus has no choice of strategy.
func (t Term) WithStrategy(strategy string) (Term, error) {
	c := t.home.calculus
	if strategy == "" || len(c.Strategies) == 0 {
		return t, nil
	}
	if slices.Contains(c.Strategies, strategy) {
		return t.under(strategy), nil
	}
	return Term{}, fmt.Errorf("%s has no strategy %q; it has %s", c.Name, strategy, strings.Join(c.Strategies, ", "))
}

func (t Term) under(strategy string) Term {
	h := *t.home
	h.settings.Strategy = strategy
	return Term{t.node, &h}
}

// Format prints the term. If width is positive, an ellipsis stands for all that follows that many characters.
func (t Term) Format(notation Notation, width int) string {
	return t.home.calculus.Format(t.node, kit.Notation(notation), width)
}

// String prints the whole term in Unicode.
func (t Term) String() string { return t.Format(Unicode, 0) }

// File returns the text of a .term file that holds the term.
func (t Term) File(notation Notation) string {
	header := slices.Concat([]string{"calculus", t.Calculus(), t.home.settings.Strategy}, t.home.settings.Options)
	return strings.Join(strings.Fields(strings.Join(header, " ")), " ") + "\n" + t.Format(notation, 0) + "\n"
}

// Type infers the term's most general type, with its free variables as hypotheses, as in
// "f : a ⊃ b, x : a ⊢ b". Its error names the typing rule that fails.
func (t Term) Type(notation Notation) (_ string, err error) {
	defer t.home.file.explain(&err)
	defer kit.Recover(&err)
	typing, err := t.home.calculus.Infer(t.node)
	if err != nil {
		return "", err
	}
	return t.home.calculus.FormatTyping(typing, t.node.Form.Sort, kit.Notation(notation)), nil
}
