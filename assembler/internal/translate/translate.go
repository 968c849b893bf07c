// Package translate gives source its meaning under a strategy, as core terms.
package translate

import (
	"cmp"
	"io/fs"
	"path"
	"strings"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/source"
)

// Options adjusts a translation.
type Options struct {
	Strategy core.Strategy // replaces the main file's own
	Imports  fs.FS
	// Optimize compiles patterns to decision trees, and fixed-point combinators to recursion.
	Optimize bool
	// Names keeps the names of variables.
	Names bool
	Meter *budget.Meter
	Rule  *Rule // if the main file is one
}

type translator struct {
	core.Builder
	options Options

	modules      map[string]*module
	ordered      []*module
	imported     int  // bytes
	mayRerun     bool // one of the modules may
	definitions  map[string]*definition
	prelude      map[string]*definition
	constructors map[string]declaration
	builders     map[core.Constructor]*core.Global // constructors as functions
	keys         map[wanted]testKey
	waiting      []func() // globals that still need their bodies

	treeWork int64 // what the decision trees so far will take from the budget

	place
	locals   map[string]*local
	defining []string // the plain lets whose values are being translated
	handlers int      // how many catch clauses are being translated
	stack    deep.Stack
}

// place is what the meaning of an expression depends on, apart from its local variables.
type place struct {
	module   *module
	function string
	strategy core.Strategy
	note     *core.Site // in the library, what the function that the program called needs
}

// local is a variable in scope.
type local struct {
	atom   core.Atom
	kind   localKind
	hidden *local
}

type localKind uint8

const (
	plainLocal      localKind = iota
	forcedLocal               // it was bound by value, or is a function
	definitionLocal           // a let rec without parameters: mentioning it runs it
)

func newTranslator(options Options) *translator {
	program := &core.Program{Meter: options.Meter}
	if options.Names {
		program.Names = map[core.Var]string{}
	}
	return &translator{
		Builder: core.Builder{Program: program}, options: options,
		modules: map[string]*module{}, definitions: map[string]*definition{}, prelude: map[string]*definition{},
		constructors: map[string]declaration{}, builders: map[core.Constructor]*core.Global{}, locals: map[string]*local{},
		keys: map[wanted]testKey{},
	}
}

// File translates a program. All of the main file's definitions are exported, and main wherever it is.
func File(file *syntax.File, options Options) (program *core.Program, err error) {
	defer source.Recover(&err)
	options.Strategy = cmp.Or(options.Strategy, file.Strategy, core.PushValue)
	t := newTranslator(options)
	mainFile := *file
	mainFile.Strategy = options.Strategy
	main := t.load(&mainFile, path.Base(file.Name))
	for _, m := range t.ordered {
		for _, binding := range m.Definitions {
			global := t.global(t.definitions[binding.Text], options.Strategy)
			if m == main || binding.Text == "main" {
				t.Exports = append(t.Exports, core.Export{Name: binding.Text, Global: global})
			}
		}
	}
	t.translateWaiting()
	if file.WantsWarnings() {
		t.warn()
	}
	return t.Program, nil
}

func (t *translator) translateWaiting() {
	for i := 0; i < len(t.waiting); i++ {
		t.waiting[i]()
	}
}

func (t *translator) declareExtern(extern syntax.Extern) int32 {
	t.Externs = append(t.Externs, bytecode.Extern{Name: extern.Text, Arguments: extern.Parameters})
	return int32(len(t.Externs) - 1)
}

// global returns a definition as compiled under its file's strategy, or else under the one given.
// Its kind is known at once, and its body is translated later.
func (t *translator) global(d *definition, strategy core.Strategy) *core.Global {
	strategy = cmp.Or(d.module.Strategy, strategy)
	wanted := variant{strategy, t.noteFor(d)}
	if d.globals[wanted] != nil {
		return d.globals[wanted]
	}
	global := &core.Global{Value: &core.Closure{Kind: strategy.Suspension()}}
	if _, ok := d.binding.Value.(*syntax.Lambda); ok || d.binding.Value == nil && t.Externs[d.extern].Arguments > 0 {
		global.Value.Kind = core.Function
	}
	if d.globals == nil {
		d.globals = map[variant]*core.Global{}
	}
	d.globals[wanted] = global
	t.waiting = append(t.waiting, func() {
		t.place = place{d.module, d.binding.Text, strategy, wanted.note}
		if d.binding.Value == nil {
			global.Value = t.extern(d, global.Value.Kind)
		} else {
			global.Value = t.define(d.binding)
		}
		if d.binding.Text == "main" {
			t.noteParameters(d, global.Value.Site)
		}
	})
	return global
}

// extern passes its arguments on as they are: the host decides how far to force them.
func (t *translator) extern(d *definition, kind core.ClosureKind) *core.Closure {
	site, params := t.site(d.binding.Pos), t.NewVars(t.Externs[d.extern].Arguments)
	body := t.Block(func() core.Expr {
		call := &core.Operation{Op: bytecode.Host, Number: d.extern, Args: core.Atoms(params), Site: site}
		return t.demand(t.Bind(call), site)
	})
	return &core.Closure{Kind: kind, Mode: t.strategy.Mode(), Params: params, Body: body, Site: site}
}

func (t *translator) site(at source.Pos) *core.Site {
	t.Meter.Spend(budget.Expression / 2)
	return &core.Site{Function: t.function, File: t.module.shown, Line: at.Line, Column: at.Column, Caller: t.note}
}

func (t *translator) fail(at source.Pos, format string, arguments ...any) {
	panic(t.module.Errorf(at, format, arguments...))
}

func (t *translator) push(name string, atom core.Atom, kind localKind) {
	if name != "_" {
		t.Name(atom, name)
		t.locals[name] = &local{atom, kind, t.locals[name]}
	}
}

func (t *translator) pop(names ...syntax.Name) {
	for _, name := range names {
		if l := t.locals[name.Text]; l != nil && l.hidden != nil {
			t.locals[name.Text] = l.hidden
		} else {
			delete(t.locals, name.Text)
		}
	}
}

// lookup finds a variable: a local, else one of the program's definitions, else one of the prelude's.
func (t *translator) lookup(v *syntax.Variable) local {
	if l := t.locals[v.Name]; l != nil {
		return *l
	}
	var global *core.Global
	if d := t.definitions[v.Name]; d != nil && t.canSee(d.module) {
		global = t.global(d, t.options.Strategy)
	} else if t.module.library || !strings.HasPrefix(v.Name, "_") {
		global = t.libraryGlobal(v.Name, t.strategy)
	}
	switch {
	case global == nil && t.definitions[v.Name] != nil:
		t.fail(v.Pos, "%s is defined in %s, which this file does not import", source.Abbreviate(v.Name), t.definitions[v.Name].module.Name)
	case global == nil:
		t.undefined(syntax.Name{Pos: v.Pos, Text: v.Name}, "", t.variableNames)
	case global.Value.Kind != core.Function:
		return local{atom: global, kind: definitionLocal}
	}
	return local{atom: global, kind: forcedLocal}
}

func (t *translator) variableNames(yield func(string) bool) {
	more := true
	for _, name := range t.scopeNames() {
		more = more && yield(name)
	}
	for name := range t.locals {
		more = more && (strings.Contains(name, " ") || yield(name))
	}
	for name, d := range t.definitions {
		more = more && (!t.canSee(d.module) || yield(name))
	}
	for name := range library().definitions {
		more = more && (strings.HasPrefix(name, "_") || yield(name))
	}
}

// constructor finds a constructor. Items is the size of a tuple, or of a constructor in a built term.
func (t *translator) constructor(name syntax.Name, items int) core.Constructor {
	if name.Text == "()" {
		return core.Tuple(items)
	}
	if d, ok := t.constructors[name.Text]; ok && t.canSee(d.module) {
		return d.Constructor
	}
	c, ok := builtInConstructors[name.Text]
	if !ok && t.module.library {
		c, ok = library().constructors[name.Text]
	}
	if t.module.Built && (!ok || c.Fields != items) {
		return core.Constructor{Name: name.Text, Fields: items}
	}
	if !ok {
		t.undefined(name, "the constructor ", t.constructorNames)
	}
	return c
}

func (t *translator) constructorNames(yield func(string) bool) {
	more := true
	for _, name := range t.scopeNames() {
		more = more && yield(name)
	}
	for name, d := range t.constructors {
		more = more && (!t.canSee(d.module) || yield(name))
	}
	for name := range builtInConstructors {
		more = more && yield(name)
	}
}
