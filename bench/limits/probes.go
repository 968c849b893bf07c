package main

import (
	_ "embed"
	"fmt"
	"slices"

	"github.com/fjam-vm/fjam/assembler"
	bc "github.com/fjam-vm/fjam/bytecode"
)

//go:embed operands.fj
var operandSource []byte

// probe is an export that runs one instruction on its arguments for ever, whether or not that fails.
type probe struct {
	name     string
	operands int
	deep     bool // it runs on top of a deep stack
}

// workshop adds probes to the image that makes the operands.
type workshop struct {
	*bc.Image
	probes []probe
	size   int
}

const (
	// copies is how often a probe's block repeats its instruction, so that the loop around it counts for little.
	copies = 200
	// widest keeps a list within the limits of an image.
	widest = 50_000
)

func in(op bc.Op, operands ...bc.Operand) bc.Instruction {
	return bc.Instruction{Op: op, Operands: operands}
}

func number(n int) bc.Operand {
	o, _ := bc.Small(int64(n))
	return o
}

func registers(from, n int) (list []bc.Operand) {
	for i := range n {
		list = append(list, bc.Register(from+i))
	}
	return list
}

func (w *workshop) block(arguments, captures int, code ...bc.Instruction) bc.Operand {
	w.Blocks = append(w.Blocks, bc.Block{Arguments: arguments, Captures: captures, Code: code})
	return bc.Operand(len(w.Blocks) - 1)
}

func (w *workshop) constant(c bc.Constant) bc.Operand {
	w.Constants = append(w.Constants, c)
	return bc.ConstantAt(len(w.Constants) - 1)
}

// add makes a probe from code that has three operands in r0 to r2, and may write any other register.
// A label in it stands for the instruction after it all.
func (w *workshop) add(p probe, code ...bc.Instruction) {
	three, longest := registers(0, 3), 1
	for _, instruction := range code {
		longest = max(longest, len(instruction.Operands))
	}
	var body []bc.Instruction
	for range max(copies/(1+longest/64), 1) {
		end := len(body) + len(code)
		for _, instruction := range code {
			instruction.Operands = slices.Clone(instruction.Operands)
			if at := slices.Index(instruction.Op.Info().Roles, bc.LabelRole); at >= 0 {
				instruction.Operands[at] = bc.Operand(end)
			}
			body = append(body, instruction)
		}
	}
	run := w.block(3, 0, append(body, in(bc.Return, number(0)))...)
	call := func(block bc.Operand) bc.Instruction { return in(bc.Call, append([]bc.Operand{block}, three...)...) }
	loop := w.block(3, 0, in(bc.Catch, bc.Discard, 2), call(run), call(run+1))
	depth := 0
	if p.deep {
		depth = w.size / 8
	}
	left := bc.Register(3)
	descend := w.block(4, 0,
		in(bc.IfEqual, left, number(0), 2), call(loop), in(bc.Subtract, left, left, number(1)),
		in(bc.Bind, left), in(bc.Call, append([]bc.Operand{loop + 1}, registers(0, 4)...)...), in(bc.Return, left))
	start := w.block(3, 0, in(bc.Call, descend, three[0], three[1], three[2], number(depth)))
	w.Exports = append(w.Exports, bc.Export{Name: p.name, Value: w.constant(bc.Constant{Kind: bc.FunctionConstant, Index: int(start)})})
	w.probes = append(w.probes, p)
}

// newWorkshop returns probes for every instruction and primitive, with lists and stacks of about size bytes.
func newWorkshop(size int) (*workshop, error) {
	image, err := assembler.Compile("operands.fj", operandSource, assembler.Options{Unoptimized: true})
	if err != nil {
		return nil, err
	}
	w := &workshop{Image: image, size: size}
	w.addOperators()
	w.addTransfers()
	w.addLists(min(max(size/8, 1), widest))
	for p := bc.Primitive(0); p.Info() != nil; p++ {
		arity := p.Info().Arity
		w.add(probe{name: "prim " + p.Info().Name, operands: arity}, in(bc.Compute, append([]bc.Operand{d, bc.Operand(p)}, registers(0, arity)...)...))
	}
	// This one changes its operand, so it comes last.
	w.add(probe{name: "tie", operands: 1}, in(bc.Tie, a, 0, a))
	return w, nil
}

var a, b, d = bc.Register(0), bc.Register(1), bc.Register(3)

// next stands for a label, which add fills in.
const next = 0

func (w *workshop) addOperators() {
	for _, op := range []bc.Op{bc.Add, bc.Subtract, bc.Multiply, bc.Divide, bc.Remainder, bc.Select} {
		w.add(probe{name: op.String(), operands: 2}, in(op, d, a, b))
		w.add(probe{name: op.String() + " by a literal", operands: 1}, in(op, d, a, number(7)))
	}
	for _, op := range []bc.Op{bc.IfLess, bc.IfAtMost, bc.IfGreater, bc.IfAtLeast, bc.IfEqual, bc.IfUnequal} {
		w.add(probe{name: op.String(), operands: 2}, in(op, a, b, next))
		w.add(probe{name: op.String() + " with a literal", operands: 1}, in(op, a, number(7), next))
	}
	for _, op := range []bc.Op{bc.IfTrue, bc.IfSmall} {
		w.add(probe{name: op.String(), operands: 1}, in(op, a, next))
	}
	w.add(probe{name: "iflit", operands: 1}, in(bc.IfLiteral, a, number(7), next))
	w.add(probe{name: "iflit of a float", operands: 1}, in(bc.IfLiteral, a, w.constant(bc.Constant{Kind: bc.FloatConstant, Float: 1e300}), next))
	w.add(probe{name: "move", operands: 1}, in(bc.Move, d, a))
	w.add(probe{name: "jump"}, in(bc.Jump, next))
	w.add(probe{name: "host", operands: 1}, in(bc.Host, d, 0, a))
	// Finished suspensions are seen through afresh each time that they are fetched.
	w.add(probe{name: "add of what was just moved", operands: 1}, in(bc.Move, d, a), in(bc.Add, d, d, d))
}

func (w *workshop) addTransfers() {
	for _, deep := range []bool{false, true} {
		where := ""
		if deep {
			where = " on a deep stack"
		}
		add := func(name string, operands int, code ...bc.Instruction) {
			w.add(probe{name + where, operands, deep}, code...)
		}
		for _, op := range []bc.Op{bc.Force, bc.Deepen, bc.Reset} {
			add(op.String(), 1, in(bc.Bind, d), in(op, a))
		}
		for _, op := range []bc.Op{bc.Raise, bc.Reraise} {
			add(op.String(), 1, in(op, a))
		}
		for _, op := range []bc.Op{bc.Callcc, bc.Shift, bc.Shift0} {
			add(op.String(), 1, in(bc.Bind, d), in(op, a, 0))
			inside := w.block(0, 1, in(bc.Bind, a), in(op, a, 1), in(bc.Return, a))
			add(op.String()+" in a reset", 1, in(bc.Thunk, d, inside, a), in(bc.Bind, d), in(bc.Reset, d))
		}
	}
	w.add(probe{name: "apply", operands: 2}, in(bc.Bind, d), in(bc.Apply, a, b))
}

// addLists adds the instructions whose work grows with the image, for lists of n.
func (w *workshop) addLists(n int) {
	list := func(op bc.Op, first ...bc.Operand) bc.Instruction {
		return in(op, append(first, slices.Repeat([]bc.Operand{a}, n)...)...)
	}
	add := func(name string, code ...bc.Instruction) { w.add(probe{name: name}, code...) }
	w.Constructors = append(w.Constructors, bc.Constructor{Name: "Many", Fields: n})
	many, give := bc.Operand(len(w.Constructors)-1), in(bc.Return, number(0))
	add("construct", list(bc.Construct, d, many))
	add("match", list(bc.Construct, d, many), in(bc.Match, append([]bc.Operand{d, many, next}, registers(4, n)...)...))
	w.add(probe{name: "match that fails", operands: 1}, in(bc.Match, append([]bc.Operand{a, many, next}, slices.Repeat([]bc.Operand{bc.Discard}, n)...)...))
	add("call", in(bc.Bind, d), list(bc.Call, w.block(n, 0, give)))

	// What is built once is then used many times.
	e := bc.Register(4)
	often := func(build bc.Instruction, use ...bc.Instruction) []bc.Instruction {
		return append([]bc.Instruction{build}, slices.Repeat(use, 40)...)
	}
	add("thunk", often(list(bc.Thunk, d, w.block(0, n, give)), in(bc.Bind, e), in(bc.Force, d))...)
	add("lazy", list(bc.Lazy, d, w.block(0, n, give)), in(bc.Bind, e), in(bc.Force, d))
	add("closure", often(list(bc.Closure, d, w.block(1, n, give)), in(bc.Bind, e), in(bc.Apply, d, a))...)
	curried := []bc.Instruction{in(bc.Closure, d, w.block(n+2, 0, give))}
	for range min(n, 5000) {
		curried = append(curried, in(bc.Bind, d), in(bc.Apply, d, a))
	}
	add("apply, an argument at a time", curried...)

	var names []bc.Operand
	for i := range n {
		names = append(names, w.constant(bc.Constant{Kind: bc.StringConstant, Text: fmt.Sprint("key", i)}))
	}
	backwards := slices.Clone(names)
	slices.Reverse(backwards)
	keys := w.constant(bc.Constant{Kind: bc.KeysConstant, Parts: names})
	add("record", often(list(bc.Record, d, keys), in(bc.Select, e, d, names[0]), in(bc.Select, e, d, names[n-1]))...)
	for name, keys := range map[string]bc.Operand{"a_record": keys, "a_record_backwards": w.constant(bc.Constant{Kind: bc.KeysConstant, Parts: backwards})} {
		maker := w.block(1, 0, list(bc.Record, d, keys), in(bc.Return, d))
		w.Exports = append(w.Exports, bc.Export{Name: name, Value: w.constant(bc.Constant{Kind: bc.FunctionConstant, Index: int(maker)})})
	}
}
