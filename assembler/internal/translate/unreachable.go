package translate

// Any value may meet any case, so a clause is out of reach only if one earlier clause takes all that it would.

import (
	"slices"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

// coverage is a trie of patterns, each read parents first. A variable is the zero wanted.
type coverage struct {
	next  map[wanted]*coverage
	ended *syntax.Pattern
}

// node is one part of a pattern in such a reading.
type node struct {
	wanted
	end int // where the parts inside it end
}

// searchPerNode keeps the search linear. Only a table of patterns with many variables needs more.
const searchPerNode = 64

func nodesOf(pattern *syntax.Pattern) (nodes []node) {
	for p := range pattern.All() {
		w := wanted{literal: literalKey(p.Literal)}
		if p.Constructor {
			w.constructor = core.Constructor{Name: p.Text, Fields: len(p.Parts)}
		}
		nodes = append(nodes, node{wanted: w})
	}
	for i := range slices.Backward(nodes) {
		end := i + 1
		for range nodes[i].constructor.Fields {
			end = nodes[end].end
		}
		nodes[i].end = end
	}
	return nodes
}

func (c *coverage) add(pattern *syntax.Pattern, nodes []node) {
	for _, n := range nodes {
		if c.next == nil {
			c.next = map[wanted]*coverage{}
		}
		if c.next[n.wanted] == nil {
			c.next[n.wanted] = &coverage{}
		}
		c = c.next[n.wanted]
	}
	c.ended = pattern
}

// cover returns a pattern in the trie that matches all that the nodes do, or nil.
func (c *coverage) cover(nodes []node) *syntax.Pattern {
	type state struct {
		*coverage
		at int
	}
	todo := []state{{c, 0}}
	for allowance := searchPerNode * len(nodes); len(todo) > 0 && allowance > 0; allowance-- {
		s := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if s.at == len(nodes) {
			return s.ended
		}
		n := nodes[s.at]
		if same := s.next[n.wanted]; same != nil && n.wanted != (wanted{}) {
			todo = append(todo, state{same, s.at + 1})
		}
		if variable := s.next[wanted{}]; variable != nil {
			todo = append(todo, state{variable, n.end})
		}
	}
	return nil
}

func warnOfUnreachable(file *source.File, clauses []syntax.Clause) {
	var earlier coverage
	for i := 0; i < len(clauses) && len(clauses) > 1 && file.WantsWarnings(); i++ {
		pattern, nodes := clauses[i].Pattern, nodesOf(clauses[i].Pattern)
		switch cover := earlier.cover(nodes); {
		case cover != nil && cover.IsVariable() && cover.Text != "_":
			file.Warnf(pattern.Pos, "this clause cannot be reached: %s, on line %d, is a new variable, which matches anything",
				source.Abbreviate(cover.Text), cover.Line)
		case cover != nil:
			file.Warnf(pattern.Pos, "this clause cannot be reached: an earlier one, on line %d, matches all that it does", cover.Line)
		case clauses[i].Guard == nil:
			earlier.add(pattern, nodes)
		}
	}
}
