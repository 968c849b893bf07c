package translate

// A rule is a program whose main is a function of some data, which it never names: its free names are the data's fields.

import (
	"maps"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

// Shape is what is known of a value before a rule runs. Nil says nothing; otherwise it has only these fields.
type Shape struct {
	Fields map[string]*Shape
	Items  *Shape // if it is a list
}

// Scope is what a rule can mention without declaring it.
type Scope struct {
	Data *Shape
	// Functions has the number of parameters of each of the host's.
	Functions map[string]int
	// Variadic has those whose last parameter is a list, which a call with more arguments fills.
	Variadic map[string]bool
}

// Whole is what a rule calls all of its data. The other two names cannot be spelt, and so cannot be hidden.
const (
	Whole       = "this"
	dataLocal   = "the data"
	lookupLocal = "the lookup"
)

// Rule is the state of translating one.
type Rule struct {
	Scope
	Read map[string]bool // the fields that it mentions

	file     *source.File
	expected map[syntax.Name]*Shape // of variables that are about to be bound
	shapes   map[*local]*Shape
	resolved map[syntax.Expr]bool
}

// Adopt makes a file's main a function of the data.
func (r *Rule) Adopt(file *syntax.File) error {
	i := slices.IndexFunc(file.Definitions, func(b syntax.Binding) bool { return b.Text == "main" })
	if i < 0 {
		return &source.Error{File: file.Name, Message: "a rule is an expression, or declarations that end in def main = expression"}
	}
	main := &file.Definitions[i]
	if _, ok := main.Value.(*syntax.Lambda); ok {
		return file.Errorf(main.Pos, "a rule takes no parameters; it reads its data's fields by name, and all of the data as %s", Whole)
	}
	data := syntax.Name{Pos: main.Pos, Text: dataLocal}
	main.Value = &syntax.Lambda{At: syntax.At{Pos: main.Pos}, Parameters: []syntax.Name{data}, Body: main.Value}
	r.file, r.Read, r.shapes, r.resolved = file.File, map[string]bool{}, map[*local]*Shape{}, map[syntax.Expr]bool{}
	r.expected = map[syntax.Name]*Shape{data: r.Data}
	return nil
}

func (t *translator) inRule() bool {
	return t.options.Rule != nil && t.module.File.File == t.options.Rule.file
}

// noteShape follows the binding of a variable.
func (t *translator) noteShape(name syntax.Name) {
	if r := t.options.Rule; t.inRule() && r.expected[name] != nil && name.Text != "_" {
		r.shapes[t.locals[name.Text]] = r.expected[name]
	}
}

// resolve spells out what an expression of a rule owes to its scope, and checks the field that it selects.
func (t *translator) resolve(e syntax.Expr) syntax.Expr {
	if !t.inRule() || t.options.Rule.resolved[e] {
		return e
	}
	r := t.options.Rule
	switch e := e.(type) {
	case *syntax.Variable:
		t.declareFunction(e.Name)
		return t.freeName(e, e.At, e.Name)
	case *syntax.Constructor:
		return t.freeName(e, e.At, e.Name)
	case *syntax.Selection:
		if v, ok := e.Record.(*syntax.Variable); ok && v.Name == Whole && t.isField(Whole) {
			return t.selectField(e.At, e.Field)
		}
		t.checkField(t.shapeOf(e.Record, shapeReach), e.Pos, e.Field)
	case *syntax.Let:
		r.expected[e.Name] = t.shapeOf(e.Value, shapeReach)
	case *syntax.Application:
		t.resolveCall(e)
	}
	return e
}

// habitual has what other languages call constants. Advice on them is more use than a field that is missing.
var habitual = []string{"true", "false", "null", "nil"}

// isField reports whether a name, where it is not being applied, means the data or may mean a field of it.
func (t *translator) isField(name string) bool {
	_, isBuiltIn := builtInConstructors[name]
	_, isDeclared := t.constructors[name]
	r := t.options.Rule
	_, isFunction := r.Functions[name]
	switch {
	case t.locals[dataLocal] == nil || t.locals[name] != nil || isBuiltIn || isDeclared || name == "()":
		return false
	case t.definitions[name] != nil && t.definitions[name].binding.Value != nil:
		return false
	case name == Whole:
		return true
	case r.Data == nil:
		return !isFunction && t.definitions[name] == nil && !slices.Contains(habitual, name)
	}
	_, has := r.Data.Fields[name]
	return has
}

func (t *translator) freeName(e syntax.Expr, at syntax.At, name string) syntax.Expr {
	r, data := t.options.Rule, &syntax.Variable{At: at, Name: dataLocal}
	_, inLibrary := library().definitions[name]
	switch {
	case !t.isField(name):
		return e
	case name == Whole:
		r.Read[Whole] = true
		return data
	case r.Data != nil || !inLibrary || strings.HasPrefix(name, "_"):
		return t.selectField(at, name)
	}
	// Only the run can tell whether the data has a field that hides the prelude's name.
	if t.locals[lookupLocal] == nil {
		t.push(lookupLocal, t.libraryGlobal("lookup", t.strategy), forcedLocal)
	}
	r.Read[name], r.resolved[e] = true, true
	arguments := []syntax.Expr{&syntax.Literal{At: at, Value: core.String(name)}, data}
	named := func(text string) syntax.Name { return syntax.Name{Pos: at.Pos, Text: text} }
	return &syntax.Case{
		At: at, Subject: &syntax.Application{At: at, Head: &syntax.Variable{At: at, Name: lookupLocal}, Arguments: arguments},
		Clauses: []syntax.Clause{
			{Pattern: &syntax.Pattern{Name: named("Some"), Constructor: true, Parts: []*syntax.Pattern{{Name: named(name)}}}, Body: e},
			{Pattern: &syntax.Pattern{Name: named("_")}, Body: e},
		},
	}
}

func (t *translator) selectField(at syntax.At, name string) syntax.Expr {
	t.checkField(t.options.Rule.Data, at.Pos, name)
	t.options.Rule.Read[name] = true
	return &syntax.Selection{At: at, Record: &syntax.Variable{At: at, Name: dataLocal}, Field: name}
}

func (t *translator) checkField(record *Shape, at source.Pos, name string) {
	if record == nil {
		return
	}
	if _, ok := record.Fields[name]; !ok {
		t.fail(at, "the data has no field %s here%s", source.Abbreviate(name), source.Suggest(name, maps.Keys(record.Fields)))
	}
}

// scopeNames has what a rule's scope adds to the suggestions for a name that is not defined.
func (t *translator) scopeNames() (names []string) {
	if !t.inRule() {
		return nil
	}
	if data := t.options.Rule.Data; data != nil && t.locals[dataLocal] != nil {
		names = slices.Collect(maps.Keys(data.Fields))
	}
	return slices.AppendSeq(names, maps.Keys(t.options.Rule.Functions))
}

// declareFunction makes one of the host's functions an extern as it is first mentioned.
func (t *translator) declareFunction(name string) {
	parameters, ok := t.options.Rule.Functions[name]
	if ok && t.locals[name] == nil && t.definitions[name] == nil {
		extern := syntax.Extern{Name: syntax.Name{Pos: source.Pos{Line: 1, Column: 1}, Text: name}, Parameters: parameters}
		t.definitions[name] = &definition{module: t.module, binding: syntax.Binding{Name: extern.Name}, extern: t.declareExtern(extern)}
	}
}

// The prelude's functions that apply their first argument to the items of their second, and those that give some of the items.
var (
	visitors = strings.Fields("map filter any all find for_each concat_map take_while drop_while sort_by group_by partition")
	keepers  = strings.Fields("filter take_while drop_while sort_by sort_with take drop reverse tail with_default")
	pickers  = strings.Fields("head last nth")
)

func (t *translator) resolveCall(call *syntax.Application) {
	head, ok := call.Head.(*syntax.Variable)
	if !ok || t.locals[head.Name] != nil {
		return
	}
	r := t.options.Rule
	t.declareFunction(head.Name)
	if d := t.definitions[head.Name]; d != nil {
		if d.binding.Value == nil && r.Variadic[head.Name] && t.Externs[d.extern].Arguments == r.Functions[head.Name] {
			packRest(call, r.Functions[head.Name]-1)
		}
		return
	}
	if f, ok := call.Arguments[0].(*syntax.Lambda); ok && len(call.Arguments) == 2 && slices.Contains(visitors, head.Name) {
		if list := t.shapeOf(call.Arguments[1], shapeReach); list != nil {
			r.expected[f.Parameters[0]] = list.Items
		}
	}
}

// packRest makes a list of the arguments from the first on, if there are several.
func packRest(call *syntax.Application, first int) {
	if len(call.Arguments) <= first+1 {
		return
	}
	var list syntax.Expr = &syntax.Literal{At: call.At, Value: core.Nil}
	for _, item := range slices.Backward(call.Arguments[first:]) {
		list = &syntax.Application{At: call.At, Head: &syntax.Constructor{At: call.At, Name: core.Cons.Name}, Arguments: []syntax.Expr{item, list}}
	}
	call.Arguments = append(call.Arguments[:first], list)
}

// shapeReach is how far into an expression its shape is looked for, which keeps the search linear.
const shapeReach = 16

func (t *translator) shapeOf(e syntax.Expr, reach int) *Shape {
	t.Meter.Spend(1)
	switch e := e.(type) {
	case *syntax.Variable:
		return t.shapeOfName(e.Name)
	case *syntax.Constructor:
		return t.shapeOfName(e.Name)
	case *syntax.Selection:
		if reach == 0 {
			return nil
		}
		if record := t.shapeOf(e.Record, reach-1); record != nil {
			return record.Fields[e.Field]
		}
	case *syntax.Application:
		head, ok := e.Head.(*syntax.Variable)
		if !ok || reach == 0 || t.locals[head.Name] != nil || t.definitions[head.Name] != nil {
			return nil
		}
		return t.shapeOfCall(head.Name, e.Arguments, reach-1)
	}
	return nil
}

func (t *translator) shapeOfCall(name string, arguments []syntax.Expr, reach int) *Shape {
	f, ok := libraryBinding(name).Value.(*syntax.Lambda)
	if _, isHosts := t.options.Rule.Functions[name]; !ok || isHosts || len(f.Parameters) != len(arguments) {
		return nil
	}
	switch list := t.shapeOf(arguments[len(arguments)-1], reach); {
	case list == nil || list.Items == nil:
	case slices.Contains(keepers, name):
		return list
	case slices.Contains(pickers, name):
		return list.Items
	}
	return nil
}

func (t *translator) shapeOfName(name string) *Shape {
	switch r := t.options.Rule; {
	case !t.isField(name):
		return r.shapes[t.locals[name]]
	case name == Whole || r.Data == nil:
		return r.Data
	default:
		return r.Data.Fields[name]
	}
}
