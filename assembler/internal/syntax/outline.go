package syntax

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/deep"
	"github.com/fjam-vm/fjam/internal/outline"
	"github.com/fjam-vm/fjam/internal/source"
)

// The tree keeps one position for each expression. An expression's extent is the tokens from the first of its own and
// its parts' positions to the last, widened until the brackets balance.

type outliner struct {
	*outline.File
	tokenTable
	stack deep.Stack
}

// Outline finds the extent of each expression of a file.
func Outline(file *File) *outline.File {
	o := &outliner{File: &outline.File{
		File: file.File, Expressions: map[source.Pos]*outline.Expression{}, Inspected: map[source.Pos][]*outline.Expression{},
	}}
	o.read(file)
	for _, d := range file.Definitions {
		o.binding(d, file.Expression)
	}
	return o.File
}

// outlined is an expression with the first and the last of its tokens.
type outlined struct {
	*outline.Expression
	first, last int
}

func (o *outliner) binding(b Binding, nameless bool) {
	o.expression(b.Value)
	if !nameless {
		o.Expressions[b.Pos] = &outline.Expression{Span: o.tokens[o.index[b.Pos]].Span}
	}
}

func (o *outliner) expression(e Expr) outlined { return deep.Call(&o.stack, o.measure, e) }

func (o *outliner) measure(e Expr) outlined {
	at := o.index[Position(e)]
	first, last := at, at
	if _, isLiteral := e.(*Literal); isLiteral && o.tokens[at].text == "-" {
		for o.tokens[last].kind != literalToken {
			last++
		}
	}
	var parts []*outline.Expression
	for _, part := range partsOf(e) {
		inner := o.expression(part)
		parts = append(parts, inner.Expression)
		first, last = min(first, inner.first), max(last, inner.last)
	}
	first, last = o.balance(first, last)
	found := &outline.Expression{Span: outline.Span{Start: o.tokens[first].Start, End: o.tokens[last].End}}
	found.Atom, found.Tight = o.isAtom(first, last), o.isTight(first, last)
	o.relate(e, found, parts)
	// The cell of a list in brackets has the position of its item, which is the more telling of the two unless it is a mere word.
	if item := cellItem(e); item == nil || len(partsOf(item)) == 0 {
		o.Expressions[Position(e)] = found
	}
	return outlined{found, first, last}
}

// cellItem returns the item if e is a cell of a list in brackets, and else nil.
func cellItem(e Expr) Expr {
	if a, ok := e.(*Application); ok && Position(a.Arguments[0]) == a.Pos {
		return a.Arguments[0]
	}
	return nil
}

var markWords = map[bytecode.Op]string{bytecode.Thunk: "thunk", bytecode.Lazy: "lazy", bytecode.Force: "force"}

// relate notes what e does with its parts, which are in the order of partsOf.
func (o *outliner) relate(e Expr, found *outline.Expression, parts []*outline.Expression) {
	switch e := e.(type) {
	case *Application:
		found.Passes = parts[1:]
		if cellItem(e) != nil {
			found.Passes = parts[1:2] // the rest of the list has no text of its own
		}
		if _, builds := e.Head.(*Constructor); !builds {
			o.inspect(e.Pos, e.Arguments, parts[1:])
		}
	case *Record:
		found.Passes = parts[:len(e.Fields)]
	case *Let:
		if _, isFunction := e.Value.(*Lambda); !isFunction {
			found.Passes, found.Binds, found.Body = parts[:1], e.Text, o.afterIn(parts[0].End)
		}
	case *LetRec:
		for _, b := range e.Bindings {
			o.Expressions[b.Pos] = &outline.Expression{Span: o.tokens[o.index[b.Pos]].Span}
		}
	case *Mark:
		found.Mark = markWords[e.Op]
	case *Operator:
		o.inspect(e.Pos, partsOf(e), parts)
	case *If, *Selection:
		o.inspect(Position(e), partsOf(e)[:1], parts)
	case *Case:
		for _, clause := range e.Clauses {
			o.inspect(clause.Pattern.Pos, []Expr{e.Subject}, parts)
		}
	}
	for _, passed := range found.Passes {
		passed.Receiver = found
	}
	o.Arguments = append(o.Arguments, found.Passes...)
}

// inspect leaves out the operands that cannot be suspensions, and those that are forced already.
func (o *outliner) inspect(at source.Pos, operands []Expr, found []*outline.Expression) {
	for i, operand := range operands {
		switch operand := operand.(type) {
		case *Literal, *Operator, *Constructor, *Lambda, *Record, *Mark:
			continue
		case *Application:
			if _, builds := operand.Head.(*Constructor); builds {
				continue
			}
		}
		o.Inspected[at] = append(o.Inspected[at], found[i])
	}
}

func partsOf(e Expr) []Expr {
	switch e := e.(type) {
	case *Lambda:
		return []Expr{e.Body}
	case *Application:
		return append([]Expr{e.Head}, e.Arguments...)
	case *Let:
		return []Expr{e.Value, e.Body}
	case *LetRec:
		return append(boundValues(e.Bindings), e.Body)
	case *If:
		return []Expr{e.Test, e.Then, e.Else}
	case *Operator:
		if Position(e.Left) == e.Pos { // a minus sign, whose -1 has no text
			return []Expr{e.Right}
		}
		return []Expr{e.Left, e.Right}
	case *Case:
		return withClauses(e.Subject, e.Clauses)
	case *Try:
		return withClauses(e.Body, e.Clauses)
	case *Record:
		if e.Base != nil {
			return append(boundValues(e.Fields), e.Base)
		}
		return boundValues(e.Fields)
	case *Selection:
		return []Expr{e.Record}
	case *Block:
		return []Expr{e.Body}
	case *Mark:
		return []Expr{e.Body}
	case *Capture:
		return []Expr{e.Body}
	}
	return nil
}

func boundValues(bindings []Binding) (values []Expr) {
	for _, b := range bindings {
		values = append(values, b.Value)
	}
	return values
}

func withClauses(first Expr, clauses []Clause) []Expr {
	parts := []Expr{first}
	for _, clause := range clauses {
		if clause.Guard != nil {
			parts = append(parts, clause.Guard)
		}
		parts = append(parts, clause.Body)
	}
	return parts
}
