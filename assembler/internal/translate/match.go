package translate

// Clauses become a decision tree by running the top-to-bottom, left-to-right match at compile time and
// leaving out each test whose answer is already known, so positions are forced in just the order that the language says.
//
// A tree can be exponential. When the allowance for it runs out, and after a guard, matching goes on at an entry:
// a label that starts on the next clause knowing nothing, except the positions that must not be forced again.

import (
	"cmp"
	"math"
	"math/big"
	"strconv"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

// position is a path into the subject, and what is known of the value there on the current branch.
type position struct {
	children    []*position
	first, last int // the clauses that inspect it

	held       core.Atom // the field as it is stored
	remembered core.Atom // from an earlier clause, perhaps core.Unforced
	value      core.Atom // once it has been forced
	is         testKey
	isNot      map[testKey]bool
}

// wanted is what a pattern tests for. Two different ones never match the same value.
type wanted struct {
	constructor core.Constructor
	literal     core.Atom
}

// testKey numbers a wanted from 1, so that comparing two is cheap however long their text.
type testKey int32

// test is one node of a pattern. A clause's tests are listed in the order that they are tried.
type test struct {
	pattern     *syntax.Pattern
	at          *position
	key         testKey // 0 for a variable
	constructor *core.Constructor
}

func (t test) binds() bool { return t.key == 0 }

// row is a clause. A last one, with only an entry, stands for no match.
type row struct {
	syntax.Clause
	tests []test
	body  *core.Label
	entry *core.Label // nil until something needs it
}

type matcher struct {
	*translator
	rows      []row
	root      *position
	nested    []*position
	repeated  []*position // the nested positions that several clauses inspect
	widest    int         // the most fields that a test has
	otherwise func() core.Expr
	allowance int // what is left for growing the tree
	positive  int // tests that have succeeded on the current branch
}

// testCost is what emitting a test takes from the allowance, where passing a known one takes 1.
const testCost = 16

// freeWidth is how many fields a test, or arguments a jump, can have before their number matters.
const freeWidth = 16

// widthCost is what a test's fields or a jump's arguments take from the allowance.
func widthCost(n int) int { return testCost * max(n-freeWidth, 0) }

// deepNest is the depth past which tests cost more for their stack than for themselves.
const deepNest = 4096

// About how much of the budget all the passes take for a test, and for a value that it binds or a jump passes.
const (
	workPerTest  = 160
	workPerValue = 16
)

// smallCase is the most clauses times repeated positions for which a case always remembers what it has forced.
const smallCase = 128

// treeGrowth is how many times as many tests a tree may have as its patterns.
const treeGrowth = 6

func (t *translator) clauses(subject core.Atom, clauses []syntax.Clause, otherwise func() core.Expr) core.Expr {
	if c := clauses[0]; len(clauses) == 1 && c.Guard == nil && c.Pattern.IsVariable() {
		t.bind(c.Pattern.Name, subject)
		last := t.evaluate(c.Body)
		t.pop(c.Pattern.Name)
		return last
	}
	m := &matcher{translator: t, root: &position{held: subject, value: subject}, otherwise: otherwise}
	m.rows = make([]row, len(clauses)+1)
	once := 0 // the cost of making each test once
	for i, clause := range clauses {
		m.rows[i] = row{Clause: clause, tests: m.flatten(i, clause.Pattern), body: &core.Label{Name: t.NewVar()}}
		once += testCost * (len(m.rows[i].tests) + 1)
		if i > 0 && clauses[i-1].Guard != nil {
			m.needEntry(i)
		}
	}
	if t.options.Optimize {
		m.allowance = treeGrowth * (once + widthCost(m.widest))
	}
	m.needEntry(len(clauses))
	join := &core.Join{Body: t.Block(func() core.Expr { return m.tests(0, 0) })}
	for i := range m.rows {
		if m.rows[i].entry != nil {
			join.Labels = append(join.Labels, m.entry(i))
		}
		if i < len(clauses) {
			join.Labels = append(join.Labels, m.body(i))
		}
	}
	return join
}

// flatten lists a pattern's tests, and notes the positions that they inspect.
func (m *matcher) flatten(clause int, pattern *syntax.Pattern) (tests []test) {
	for todo := []test{{pattern: pattern, at: m.root}}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		m.Meter.Spend(budget.Expression)
		p, at := next.pattern, next.at
		switch {
		case p.Constructor:
			c := m.constructor(p.Name, len(p.Parts))
			next.constructor, next.key = &c, m.key(wanted{constructor: c})
			if c.Fields != len(p.Parts) {
				m.fail(p.Pos, "%s has %s, but this pattern gives it %d", source.Abbreviate(p.Text), count(c.Fields, "field"), len(p.Parts))
			}
		case p.Literal != nil:
			next.key = m.key(wanted{literal: literalKey(p.Literal)})
		case p.Text == "_":
			continue
		}
		if !next.binds() {
			at.first, at.last = min(at.first, clause), clause
		}
		tests = append(tests, next)
		m.widest = max(m.widest, len(p.Parts))
		for len(at.children) < len(p.Parts) {
			child := &position{first: math.MaxInt}
			at.children = append(at.children, child)
			m.nested = append(m.nested, child)
		}
		for i := len(p.Parts) - 1; i >= 0; i-- {
			todo = append(todo, test{pattern: p.Parts[i], at: at.children[i]})
		}
	}
	return tests
}

func (t *translator) key(w wanted) testKey {
	if t.keys[w] == 0 {
		t.keys[w] = testKey(len(t.keys) + 1)
	}
	return t.keys[w]
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// literalKey gives literals that are equal, such as 1 and 1.0, one key.
func literalKey(a core.Atom) core.Atom {
	if bits, ok := a.(core.Float); ok {
		if whole, accuracy := big.NewFloat(math.Float64frombits(uint64(bits))).Int(nil); accuracy == big.Exact {
			a = core.Integer(whole)
		}
	}
	if n, ok := a.(core.Big); ok {
		return core.Free(n.Text(16)) // comparable, and unlike any other literal
	}
	return a
}

// shared returns the positions that are forced both before clause i and from it on.
func (m *matcher) shared(i int) (positions []*position) {
	if m.strategy == core.PushValue {
		return nil
	}
	if m.repeated == nil {
		m.repeated = []*position{}
		for _, p := range m.nested {
			if p.first < p.last {
				m.repeated = append(m.repeated, p)
			}
		}
		if len(m.repeated)*len(m.rows) > smallCase && m.forcesOnce() {
			m.repeated = m.repeated[:0]
		}
	}
	// Every jump to an entry passes these on, so this is where a case can cost more than its size.
	cost := budget.Variable * len(m.repeated)
	if !m.Meter.Affords(cost) {
		m.fail(m.rows[0].Pattern.Pos, "these clauses inspect too many of the same positions; split the case into smaller ones")
	}
	m.Meter.Spend(cost)
	positions = make([]*position, 0, len(m.repeated))
	for _, p := range m.repeated {
		if p.first < i && i <= p.last {
			positions = append(positions, p)
		}
	}
	return positions
}

// forcesOnce reports whether the program's text shows that forcing a value again changes nothing.
// The optimiser would find that out too, but only after a wide case had been built at quadratic size.
func (t *translator) forcesOnce() bool {
	return t.options.Strategy != core.Name && !t.mayRerun
}

// memory returns what an entry at clause i must be told.
func (m *matcher) memory(i int) []core.Atom {
	positions := m.shared(i)
	atoms := make([]core.Atom, len(positions))
	for j, p := range positions {
		atoms[j] = cmp.Or[core.Atom](p.value, p.remembered, core.Unforced)
	}
	return atoms
}

func (m *matcher) needEntry(i int) *core.Label {
	if m.rows[i].entry == nil {
		m.rows[i].entry = &core.Label{Name: m.NewVar()}
	}
	return m.rows[i].entry
}

func (m *matcher) entry(i int) *core.Label {
	label := m.rows[i].entry
	if i == len(m.rows)-1 {
		label.Body = m.Block(m.otherwise)
		return label
	}
	positions := m.shared(i)
	label.Params = m.NewVars(len(positions))
	for j, p := range positions {
		p.remembered = label.Params[j]
	}
	label.Body = m.Block(func() core.Expr { return m.tests(i, 0) })
	for _, p := range positions {
		p.remembered = nil
	}
	return label
}

// next goes on to clause i.
func (m *matcher) next(i int) core.Expr {
	if m.allowance <= 0 || !m.Meter.IsMinor(m.treeWork) || i == len(m.rows)-1 || m.rows[i].entry != nil && m.positive == 0 {
		return m.jump(m.needEntry(i), m.memory(i))
	}
	return m.tests(i, 0)
}

func (m *matcher) jump(label *core.Label, args []core.Atom) core.Expr {
	m.treeWork += workPerValue * int64(len(args))
	return &core.Jump{Label: label.Name, Args: args}
}

// tests goes on from test j of clause i.
func (m *matcher) tests(i, j int) core.Expr {
	return deep.Call(&m.stack, func(j int) core.Expr {
		for ; j < len(m.rows[i].tests); j++ {
			m.allowance--
			m.Meter.Spend(1)
			switch t := m.rows[i].tests[j]; {
			case t.binds() || t.key == t.at.is:
			case t.at.is != 0 || t.at.isNot[t.key]:
				return m.next(i + 1)
			default:
				return m.branch(i, j)
			}
		}
		return m.matched(i)
	}, j)
}

// branch makes test j of clause i, and goes on from each answer.
func (m *matcher) branch(i, j int) core.Expr {
	t := m.rows[i].tests[j]
	at, site := t.at, m.site(t.pattern.Pos)
	m.allowance -= testCost + widthCost(len(t.pattern.Parts))
	m.treeWork += workPerTest + workPerValue*int64(len(t.pattern.Parts))
	m.Meter.Spend(budget.Test)
	if m.stack.Depth() > deepNest {
		m.Meter.Spend(budget.DeepTest)
	}
	if at.value == nil {
		at.value = m.Bind(m.inspect(at, site))
		defer func() { at.value = nil }()
	}
	match := &core.Match{Subject: at.value, Literal: t.pattern.Literal, Site: site}
	if match.Literal == nil {
		match.Constructor, match.Fields = t.constructor, m.NewVars(len(t.pattern.Parts))
	}
	for k, field := range match.Fields {
		at.children[k].held = field
	}
	at.is = t.key
	m.positive++
	match.Then = m.Block(func() core.Expr { return m.tests(i, j+1) })
	m.positive--
	at.is = 0
	if at.isNot == nil {
		at.isNot = map[testKey]bool{}
	}
	at.isNot[t.key] = true
	match.Else = m.Block(func() core.Expr { return m.next(i + 1) })
	delete(at.isNot, t.key)
	return match
}

func (m *matcher) inspect(at *position, site *core.Site) core.Expr {
	if at.remembered == nil {
		return m.demand(at.held, site)
	}
	return &core.Match{
		Subject: at.remembered, Constructor: &core.Unforced.Constructor, Site: site,
		Then: &core.Block{Last: core.Do(bytecode.Force, site, at.held)}, Else: &core.Block{Last: core.Return(at.remembered)},
	}
}

// matched jumps to the body of clause i with its variables, and with what its guard must pass on if it fails.
func (m *matcher) matched(i int) core.Expr {
	var args []core.Atom
	for _, t := range m.rows[i].tests {
		if t.binds() {
			args = append(args, t.at.held)
		}
	}
	m.allowance -= widthCost(len(args))
	if m.rows[i].Guard != nil {
		args = append(args, m.memory(i+1)...)
	}
	return m.jump(m.rows[i].body, args)
}

func (m *matcher) body(i int) *core.Label {
	r := &m.rows[i]
	var names []syntax.Name
	for _, t := range r.tests {
		if t.binds() {
			names = append(names, t.pattern.Name)
		}
	}
	m.distinct(names, "pattern")
	r.body.Params = m.NewVars(len(names))
	r.body.Body = m.Block(func() core.Expr {
		for j, name := range names {
			m.bind(name, r.body.Params[j])
		}
		if r.Guard == nil {
			return m.evaluate(r.Body)
		}
		memory := m.NewVars(len(m.shared(i + 1)))
		r.body.Params = append(r.body.Params, memory...)
		return &core.If{
			Test: m.evaluate(r.Guard), Then: m.block(r.Body), Site: m.site(syntax.Position(r.Guard)),
			Else: &core.Block{Last: &core.Jump{Label: m.rows[i+1].entry.Name, Args: core.Atoms(memory)}},
		}
	})
	m.pop(names...)
	return r.body
}
