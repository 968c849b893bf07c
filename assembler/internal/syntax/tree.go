// Package syntax reads .fj source into a tree. Lists, tuples, && and the like are already spelt out in it.
package syntax

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/source"
)

// Limits on one file.
const (
	MaxTokens = 2_000_000
	MaxDepth  = 200_000
)

// File is a parsed source file.
type File struct {
	*source.File
	Strategy     core.Strategy
	Imports      []Name
	Constructors []Declaration
	Definitions  []Binding
	Externs      []Extern
	Expression   bool // the file was a bare expression, which is now its main
	MayRerun     bool // it has a thunk, a capture or code by name, so a suspension may run more than once
	Built        bool // it has no text, and its constructors need no declaration
}

// Name is a word and where it stands.
type Name struct {
	source.Pos
	Text string
}

// Declaration is one constructor of a data declaration.
type Declaration struct {
	source.Pos
	core.Constructor
}

// Binding is `name = value`, with any parameters made into a Lambda.
type Binding struct {
	Name
	Value Expr
}

// Extern declares a host function.
type Extern struct {
	Name
	Parameters int
}

// Expr is an expression.
type Expr interface{ position() source.Pos }

// At is embedded in every expression.
type At struct{ source.Pos }

func (a At) position() source.Pos { return a.Pos }

// Position returns where an expression starts, or where its operator stands.
func Position(e Expr) source.Pos { return e.position() }

// The expressions.
type (
	Variable struct {
		At
		Name string
	}
	Constructor struct {
		At
		Name  string
		Items int // of a tuple
	}
	Literal struct {
		At
		Value core.Atom
	}
	Lambda struct {
		At
		Parameters []Name
		Body       Expr
		room       []Name // ends in Parameters, once any have been prepended
	}
	Application struct {
		At
		Head      Expr
		Arguments []Expr
		Tight     bool // the first argument's parenthesis touches the head, as in f(x)
	}
	Let struct {
		At
		Binding
		Body Expr
	}
	LetRec struct {
		At
		Bindings []Binding
		Body     Expr
	}
	If struct {
		At
		Test, Then, Else Expr
	}
	// Operator is arithmetic or a comparison, or ++ if Op is bytecode.Compute.
	Operator struct {
		At
		Op          bytecode.Op
		Left, Right Expr
	}
	// Case is also `to`, `;` and a let with a pattern.
	Case struct {
		At
		Subject Expr
		Clauses []Clause
	}
	Try struct {
		At
		Body    Expr
		Clauses []Clause
	}
	// Record builds a record, or copies Base with fields replaced.
	Record struct {
		At
		Base   Expr
		Fields []Binding
	}
	Selection struct {
		At
		Record Expr
		Field  string
	}
	Block struct {
		At
		Strategy core.Strategy
		Body     Expr
	}
	// Mark is thunk, lazy, force or reset.
	Mark struct {
		At
		Op   bytecode.Op
		Body Expr
	}
	// Capture is callcc, shift or shift0.
	Capture struct {
		At
		Op           bytecode.Op
		Continuation Name
		Body         Expr
	}
)

// Clause is one arm of a case or a catch. Its guard may be nil.
type Clause struct {
	Pattern     *Pattern
	Guard, Body Expr
}

// Pattern matches a constructor, or else a literal, or else anything, which it binds unless its name is _.
type Pattern struct {
	Name
	Constructor bool
	Parts       []*Pattern
	Literal     core.Atom
}
