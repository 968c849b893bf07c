package oracle

import (
	"math/big"
	"slices"
	"strings"
)

// effect is the form of a call of one of the prelude's functions on state, which the node names.
const effect = "effect"

// mutable is a cell, an array or a table, whose keys are only ever integers.
type mutable struct {
	kind  string
	keys  []value
	items []value
}

// parameters spells how each function takes its arguments: forced, as a key, or stored as they are.
var parameters = map[string]string{
	"cell": "s", "cell_get": "f", "cell_set": "sf",
	"array_make": "fs", "array_get": "ff", "array_set": "fsf", "array_push": "sf", "array_pop": "f",
	"table_new": "s", "table_get": "kf", "table_set": "ksf", "table_remove": "kf",
}

func (e *evaluator) effect(name string, arguments []value, c *scope, s *stack) step {
	take := func(i int, s *stack) step {
		switch parameters[name][i] {
		case 'f':
			return e.force(arguments[i], s)
		case 'k':
			return e.deepen(arguments[i], s)
		}
		return e.give(arguments[i], s)
	}
	return each([]int{0, 1, 2}[:len(arguments)], take, s, nil, func(taken []value, s *stack) step { return e.act(name, taken, c, s) })
}

func (e *evaluator) act(name string, arguments []value, c *scope, s *stack) step {
	e.Effects++
	kind, verb, _ := strings.Cut(name, "_")
	last, index := arguments[len(arguments)-1], -1
	if first := parameters[name][0]; first != 's' && len(arguments) > 1 {
		n, isInteger := e.settled(arguments[0]).(*big.Int)
		e.Unsettled = e.Unsettled || first == 'k' && !isInteger || verb == "make" && isInteger && n.BitLen() > 8
		if isInteger && n.IsInt64() && n.BitLen() < 30 {
			index = int(n.Int64())
		}
	}
	switch {
	case e.Unsettled || verb == "make" && index < 0:
		return e.fail(s)
	case verb == "":
		return e.give(&mutable{kind: kind, items: []value{last}}, s)
	case verb == "make" || verb == "new":
		return e.give(&mutable{kind: kind, items: slices.Repeat([]value{last}, max(index, 0))}, s)
	}
	m, ok := e.settled(last).(*mutable)
	if !ok || m.kind != kind {
		return e.fail(s)
	}
	switch {
	case kind == "cell":
		index = 0
	case kind == "table":
		index = slices.IndexFunc(m.keys, func(key value) bool { return key.(*big.Int).Cmp(arguments[0].(*big.Int)) == 0 })
	case verb == "pop":
		index = len(m.items) - 1
	case verb != "push" && (index < 0 || index >= len(m.items)):
		return e.fail(s)
	}
	return e.access(m, verb, index, arguments, c, s)
}

func (e *evaluator) access(m *mutable, verb string, index int, arguments []value, c *scope, s *stack) step {
	some := s.then(func(v value, s *stack) step { return e.give(&data{name: "Some", fields: []value{v}}, s) })
	switch {
	case verb == "push" || verb == "set" && index < 0:
		m.keys, m.items = append(m.keys, arguments[0]), append(m.items, arguments[len(arguments)-2])
	case verb == "set":
		m.items[index] = arguments[len(arguments)-2]
	case verb == "remove" && index >= 0:
		m.keys, m.items = slices.Delete(m.keys, index, index+1), slices.Delete(m.items, index, index+1)
	case verb == "remove":
	case index < 0:
		return e.give(&data{name: "None"}, s)
	case verb == "pop":
		item := m.items[index]
		m.items = m.items[:index]
		return e.demand(item, c, some)
	case m.kind == "table":
		return e.demand(m.items[index], c, some)
	default:
		return e.demand(m.items[index], c, s)
	}
	return e.give(unit, s)
}

// deepenMutable gives a copy. One that holds another may be cyclic, and one that is resumed twice is shared, so those are left open.
func (e *evaluator) deepenMutable(m *mutable, s *stack) step {
	keys, captures := slices.Clone(m.keys), e.Captures
	if e.copying++; e.copying > 1 {
		e.Unsettled = true
	}
	return each(slices.Clone(m.items), e.deepen, s, nil, func(items []value, s *stack) step {
		e.copying--
		e.Unsettled = e.Unsettled || e.Captures != captures
		return e.give(&mutable{m.kind, keys, items}, s)
	})
}

func (m *mutable) show(nested bool) string {
	parts := make([]string, len(m.items))
	for i, item := range m.items {
		if is[*mutable](item) {
			return unforced
		}
		if parts[i] = show(item, m.kind == "cell"); m.kind == "table" {
			parts[i] = "(" + show(m.keys[i], false) + ", " + parts[i] + ")"
		}
	}
	text := m.kind + " [" + strings.Join(parts, ", ") + "]"
	if m.kind == "cell" {
		text = "cell " + parts[0]
	}
	if nested {
		return "(" + text + ")"
	}
	return text
}

func act(name string, parts ...*node) *node { return &node{form: effect, name: name, parts: parts} }

// stateful returns an expression that makes, writes or reads a cell, an array or a table.
func (g *generator) stateful(s sort, depth int) *node {
	item := func() *node { return g.expression(number, depth) }
	place := func() *node {
		if g.chance(8) {
			return g.expression(number, depth/2)
		}
		return literal(g.Int64N(2))
	}
	kind := cell + sort(g.IntN(3))
	if !slices.ContainsFunc(g.scope, func(b binder) bool { return b.sort == kind }) {
		x := g.fresh(kind)
		made := g.newMutable(kind, depth/2)
		g.scope = append(g.scope, x)
		body := g.stateful(s, depth)
		g.scope = g.scope[:len(g.scope)-1]
		if g.chance(3) {
			return &node{form: "let", name: x.name, parts: []*node{made, body}}
		}
		return sequence(made, x.name, body)
	}
	var object *node
	for _, b := range g.scope {
		if b.sort == kind && (object == nil || g.chance(2)) {
			object = mention(b.name)
		}
	}
	var write, read *node
	switch either := g.chance(2); {
	case kind == cell:
		write, read = act("cell_set", item(), object), act("cell_get", object)
	case kind == array && either:
		write, read = act("array_set", place(), item(), object), act("array_get", place(), object)
	case kind == array:
		write, read = act("array_push", item(), object), act("array_pop", object)
	case either:
		write, read = act("table_remove", place(), object), act("table_get", place(), object)
	default:
		write, read = act("table_set", place(), item(), object), act("table_get", place(), object)
	}
	switch isOption := kind == table || read.name == "array_pop"; {
	case s == number && !isOption && g.chance(2):
		return sequence(write, "_", read)
	case g.chance(3):
		return sequence(write, "_", g.expression(s, depth))
	case g.chance(4):
		read = object
	}
	if g.chance(2) {
		return sequence(write, "_", sequence(g.expression(s, depth), "it", sequence(call(mention("print"), read), "_", mention("it"))))
	}
	return sequence(call(mention("print"), read), "_", g.expression(s, depth))
}

func (g *generator) newMutable(kind sort, depth int) *node {
	switch kind {
	case cell:
		return act("cell", g.expression(number, depth))
	case array:
		return act("array_make", literal(2), g.expression(number, depth))
	}
	return act("table_new", build("()"))
}
