package calculus

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A Graph holds the terms that one term reduces to, up to bound names, and the steps between them.
type Graph struct {
	found *kit.Graph
	start Term
}

// Explore follows every step that a strategy allows. An empty strategy is the unrestricted reduction,
// if the calculus has one. A positive maxSteps is a limit. On reaching any limit it returns the
// part of the graph that it has found, along with the error.
func (t Term) Explore(ctx context.Context, strategy string, maxSteps int64) (_ *Graph, err error) {
	defer t.home.Explain(&err)
	defer kit.Recover(&err)
	c := t.home.Calculus
	if c.Steps != nil {
		return nil, fmt.Errorf("%s is deterministic, so a term has only one reduction to follow", c.Name)
	}
	if strategy == "" && slices.Contains(c.Strategies, kit.Unrestricted) {
		strategy = kit.Unrestricted
	}
	if t, err = t.WithStrategy(strategy); err != nil {
		return nil, err
	}
	found, err := c.System(t.home.Settings).Explore(ctx, t.inner().Started().Node, maxSteps)
	return &Graph{found, t}, err
}

// NormalForms lists the terms that have no reduct, nearest first.
func (g *Graph) NormalForms() []Term {
	var normal []Term
	for _, i := range g.found.Normal {
		normal = append(normal, g.start.with(g.found.Terms[i]))
	}
	return normal
}

const labelWidth = 200

// WriteDot draws the graph in Graphviz's language. The start is bold, and normal forms have two borders.
func (g *Graph) WriteDot(w io.Writer, notation Notation) error {
	out := bufio.NewWriter(w)
	// Graphviz reads escapes and character entities even in a quoted label.
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	fmt.Fprintln(out, "digraph reductions {\n  node [shape=box];")
	for i, node := range g.found.Terms {
		style := ""
		if i == 0 {
			style = ", style=bold"
		}
		if _, isNormal := slices.BinarySearch(g.found.Normal, i); isNormal {
			style += ", peripheries=2"
		}
		fmt.Fprintf(out, "  t%d [label=\"%s\"%s];\n", i, escape(g.start.with(node).Format(notation, labelWidth)), style)
	}
	for _, edge := range g.found.Edges {
		fmt.Fprintf(out, "  t%d -> t%d [label=\"%s\"];\n", edge.From, edge.To, escape(edge.Rule))
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}
