package translate

// Clauses become a decision tree by running the top-to-bottom, left-to-right match at compile time and
// leaving out each test whose answer is already known, so positions are forced in just the order that the language says.
//
// A tree can be exponential. When the allowance for it runs out, and after a guard, matching goes on at an entry:
// a label that starts on the next clause knowing nothing, except the positions that must not be forced again.

import (
	"math"
	"math/big"
	"strconv"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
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

// testKey identifies what a pattern tests for. Two different keys never match the same value.
type testKey struct {
	constructor core.Constructor
	literal     core.Atom
}

// test is one node of a pattern. A clause's tests are listed in the order that they are tried.
type test struct {
	pattern *syntax.Pattern
	at      *position
	key     testKey // zero for a variable
}

func (t test) binds() bool { return t.key == testKey{} }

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
	otherwise func() core.Expr
	allowance int // what is left for growing the tree
	positive  int // tests that have succeeded on the current branch
}

// mostRecalled bounds, for a program, the jumps to entries times the positions that each may have to pass on.
const mostRecalled = 4_000_000

// testCost is what emitting a test takes from the allowance, where passing a known one takes 1.
const testCost = 16

// treeGrowth is how many times as many tests a tree may have as its patterns.
const treeGrowth = 6

func (t *translator) clauses(subject core.Atom, clauses []syntax.Clause, otherwise func() core.Expr) core.Expr {
	if c := clauses[0]; len(clauses) == 1 && c.Guard == nil && !c.Pattern.Constructor && c.Pattern.Literal == nil {
		t.bind(c.Pattern.Name, subject)
		last := t.evaluate(c.Body)
		t.pop(c.Pattern.Name)
		return last
	}
	m := &matcher{translator: t, root: &position{held: subject, value: subject}, otherwise: otherwise}
	m.rows = make([]row, len(clauses)+1)
	for i, clause := range clauses {
		m.rows[i] = row{Clause: clause, tests: m.flatten(i, clause.Pattern), body: &core.Label{Name: t.NewVar()}}
		if t.options.Optimize {
			m.allowance += treeGrowth * testCost * (len(m.rows[i].tests) + 1)
		}
		if i > 0 && clauses[i-1].Guard != nil {
			m.needEntry(i)
		}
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
		p, at := next.pattern, next.at
		switch {
		case p.Constructor:
			next.key.constructor = m.constructor(p.Name, len(p.Parts))
			if want := next.key.constructor.Fields; want != len(p.Parts) {
				m.fail(p.Pos, "%s has %s, but this pattern gives it %d", source.Abbreviate(p.Text), count(want, "field"), len(p.Parts))
			}
		case p.Literal != nil:
			next.key.literal = literalKey(p.Literal)
		case p.Text == "_":
			continue
		}
		if !next.binds() {
			at.first, at.last = min(at.first, clause), clause
		}
		tests = append(tests, next)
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
	}
	if m.recalled += len(m.repeated); m.recalled > mostRecalled {
		m.fail(m.rows[0].Pattern.Pos, "these clauses inspect too many of the same positions; split the case into smaller ones")
	}
	for _, p := range m.repeated {
		if p.first < i && i <= p.last {
			positions = append(positions, p)
		}
	}
	return positions
}

// memory returns what an entry at clause i must be told.
func (m *matcher) memory(i int) (atoms []core.Atom) {
	for _, p := range m.shared(i) {
		switch {
		case p.value != nil:
			atoms = append(atoms, p.value)
		case p.remembered != nil:
			atoms = append(atoms, p.remembered)
		default:
			atoms = append(atoms, core.Unforced)
		}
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
	if m.allowance <= 0 || i == len(m.rows)-1 || m.rows[i].entry != nil && m.positive == 0 {
		return &core.Jump{Label: m.needEntry(i).Name, Args: m.memory(i)}
	}
	return m.tests(i, 0)
}

// tests goes on from test j of clause i.
func (m *matcher) tests(i, j int) core.Expr {
	return deep.Call(&m.stack, func(j int) core.Expr {
		for ; j < len(m.rows[i].tests); j++ {
			m.allowance--
			switch t := m.rows[i].tests[j]; {
			case t.binds() || t.key == t.at.is:
			case t.at.is != testKey{} || t.at.isNot[t.key]:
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
	m.allowance -= testCost
	if at.value == nil {
		at.value = m.Bind(m.inspect(at, site))
		defer func() { at.value = nil }()
	}
	match := &core.Match{Subject: at.value, Literal: t.pattern.Literal, Site: site}
	if match.Literal == nil {
		match.Constructor, match.Fields = &t.key.constructor, m.NewVars(len(t.pattern.Parts))
	}
	for k, field := range match.Fields {
		at.children[k].held = field
	}
	at.is = t.key
	m.positive++
	match.Then = m.Block(func() core.Expr { return m.tests(i, j+1) })
	m.positive--
	at.is = testKey{}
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
	jump := &core.Jump{Label: m.rows[i].body.Name}
	for _, t := range m.rows[i].tests {
		if t.binds() {
			jump.Args = append(jump.Args, t.at.held)
		}
	}
	if m.rows[i].Guard != nil {
		jump.Args = append(jump.Args, m.memory(i+1)...)
	}
	return jump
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
