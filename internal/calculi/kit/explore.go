package kit

import (
	"context"
	"fmt"
)

// A Graph holds the terms that one term reduces to, up to bound names. The first is the start.
type Graph struct {
	Terms []*Term
	Edges []Edge
	// Normal indexes the terms that have no reduct.
	Normal []int
}

// An Edge is a step between two terms of a graph.
type Edge struct {
	From, To int
	Rule     string
}

const maxGraphSize = 20 * MaxSize

// Explore follows every reduction from t, breadth first. If it needs more than maxSteps steps or
// too much room, it returns what it has found with [ErrStepLimit] or a *LimitError.
func (s *System) Explore(ctx context.Context, t *Term, maxSteps int64) (g *Graph, err error) {
	defer Recover(&err)
	g = &Graph{Terms: []*Term{t}}
	index := map[string]int{t.Key(): 0}
	size := t.Size()
	for from := 0; from < len(g.Terms); from++ {
		before := len(g.Edges)
		for step := range s.Reducts(g.Terms[from], MaxDepth) {
			if err := ctx.Err(); err != nil {
				return g, err
			}
			if int64(len(g.Edges)) == maxSteps && maxSteps > 0 {
				return g, fmt.Errorf("%w: the reduction graph has more than %d steps", ErrStepLimit, maxSteps)
			}
			if size += step.Result.Size(); size > maxGraphSize {
				exceed("the steps of the reduction graph make more than %d nodes", maxGraphSize)
			}
			key := step.Result.Key()
			if _, seen := index[key]; !seen {
				index[key] = len(g.Terms)
				g.Terms = append(g.Terms, step.Result)
			}
			g.Edges = append(g.Edges, Edge{from, index[key], step.Rule})
		}
		if len(g.Edges) == before {
			g.Normal = append(g.Normal, from)
		}
	}
	return g, nil
}
