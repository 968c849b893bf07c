// Package ir turns a block of loaded code into instructions whose operands have known kinds. It knows no processor.
//
// Its registers are the frame's slots, which the compiler has already allocated across each loop. A slot has a place for
// a word and a place for a bare float. Whatever is not the common case branches to a Leave, which hands the frame to the interpreter.
package ir

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Function is one block. Cold code is seldom run, and is laid out after the rest.
type Function struct {
	Hot, Cold []Instruction
	Labels    int
}

// Label is a place in a Function, counting from 1.
type Label int32

// Slot is a slot of the frame.
type Slot int32

// Only floats have these two places, which last for one instruction of the loaded code.
const (
	FirstTemporary Slot = -1 - iota
	SecondTemporary
)

// FloatSlots is how many slots have a place for a float.
const FloatSlots = 31

// Slots is a set of the first 64 slots. Nothing is ever known of the others.
type Slots uint64

// Only returns the set of one slot.
func Only(slot Slot) Slots { return 1 << uint(slot) }

// Has reports whether a slot is in the set.
func (s Slots) Has(slot Slot) bool { return s&Only(slot) != 0 }

// Operand is a slot or a constant. Where a float is wanted, it is the slot's float or a constant that is one.
type Operand struct {
	Slot Slot
	Word heap.Word
	// Home is 0 for a slot. For a constant it is an index in the code that no other value is given.
	Home int32
}

// In returns a slot as an operand.
func In(slot Slot) Operand { return Operand{Slot: slot} }

// IsConstant reports whether o is one.
func (o Operand) IsConstant() bool { return o.Home != 0 }

// Instruction is an operation with those of these fields that its line names.
// One that goes to Exit has changed nothing.
type Instruction struct {
	Op          Op
	Operator    bytecode.Op
	Relation    code.Relation
	Fresh       bool // To is not live before this
	To          Slot
	N           int32
	At          int32 // an index in the code
	Label, Exit Label
	Tag         heap.Word
	A, B, C     Operand
	List        []Part
	Frame       *Frame
	Departure   *Departure
}

// Part is an item of a list, with the slot, field or word that it goes to or comes from.
type Part struct {
	Operand
	Index int32
}

// Op is an operation.
type Op uint8

// The operations.
const (
	Mark       Op = iota // Label is here
	Jump                 // to Label
	Loop                 // Label is here, and is jumped back to
	Step                 // takes the fuel in A, or else goes to Exit
	Enter                // takes one step, and then goes to Exit if that was one too many
	TryEnter             // takes one step, or else goes to Exit
	Announce             // the instruction At can be started from here, with nothing known
	Leave                // for the interpreter, by the Departure from the instruction At
	Move                 // To = A
	Shuffle              // each slot Index = its Part, all at once
	MoveFloats           // the same for floats

	UnlessSmall  // to Label unless A is a small integer
	UnlessKind   // to Label unless A is of the kind of Tag
	UnlessTag    // to Label unless A has Tag
	IfTag        // to Label if it has
	UnlessAlike  // to Label unless A and B are data of one constructor
	UnlessShape  // to Label unless the record A has the keys Tag
	IfSuspension // to Label if A is one
	IfWords      // to Label if A and B are in Relation, as signed words
	IfFloats     // to Label if the floats A and B are in Relation, and to Exit if one is not a number
	IfTexts      // to Label if A and B are in Relation, and to Exit unless they are short strings
	IfDistinct   // to Exit unless A and B are data that == can tell without fields; else as IfWords
	Switch       // to Part i's label Index if A, a small integer or with Tag a constructor, is B + i
	SeeThrough   // To = A's value if it is a finished suspension of a small integer; else to Label, or Exit if unsure

	Integers      // To = A Operator B, or Exit on overflow or a divisor of 0 or -1; a constant divisor has its reciprocal in C and N
	Bits          // To = the primitive N of the small integers A and B, or Exit if that is not small
	Choose        // To = the first of List if the words A and B are in Relation, and else the second
	OrderIntegers // To = -1, 0 or 1
	OrderTexts    // the same, or Exit unless they are short strings

	Unbox   // the float To = the boxed A
	Convert // the float To = the small integer A; with an Exit, only if that is exact
	Box     // To = the float A, or Exit
	Floats  // the float To = the floats A Operator B, or Exit on a divisor of 0; the Operator Move gives A
	Sqrt    // the float To = the root of the float A
	Floor   // To = the float A rounded down, or Exit unless that is small

	Allocate  // To = an object with Tag and List, or Exit; a Tag that is a state starts a Lazy
	Copy      // To = a copy of A with Tag, but with each word Index from List; or Exit
	Unpack    // each Part's slot = word Index of A
	Store     // word N of A = B, or Exit
	FindField // To = the field of A whose key is the very word B, or Exit
	Tie       // capture N of the young function A = B, or Exit
	Child     // To = field B of A, or Exit unless that is data with such a field
	Width     // To = the number of fields in A, or Exit

	TextLength // To = the length of A, or Exit unless it is an ASCII string
	Slice      // To = the small integers A up to B of C, or Exit unless that is a few bytes of an ASCII string
	Concat     // To = the primitive of A and B, or Exit unless that is quick
	Numeral    // To = the text of the small integer A, or Exit unless that is quick

	GetItem  // To = item A of the array B, or Exit
	SetItem  // item A of the array C = B, or Exit
	PushItem // adds A to the array B, or Exit if that is full
	GetEntry // To = Some value or None for A in the table B, or Exit; with N set, whether there is one
	SetEntry // A's entry in the table C = B, or Exit; in both, A is a small integer unless Tag is a string's

	Descend // see the runtime's readBlock
	PartOf

	Call      // the block At with List, under Frame
	TailCall  // the block At, whose arguments are in place
	Apply     // A to List, under Frame if that is not nil
	Force     // To = A forced, under Frame
	TailForce // A
	Control   // the service N, on the first slots; it goes on to the next instruction only if it has done nothing
	Raise     // A from the instruction At, by the service N; it goes on likewise
	Return    // A
)

// Frame is what a call leaves on the stack.
type Frame struct {
	Live    Slots
	Saved   Slots // the stack has these already
	Small   Slots // the code after the call counts on these being small integers
	Base    Slot  // where the callee's frame starts
	Result  Slot
	Address int32 // the return address, as an index in the code
}

// Departure says why native code stops, and what Go must do first.
type Departure struct {
	Reason Reason
	// Unboxed slots are there only as floats. If there are any, Live has the rest that matter.
	Unboxed, Live Slots
	// After a CallOut the instruction Next can go on from the label Resume, if that is not 0.
	Next   int32
	Resume Label
}

// Reason is why native code stops.
type Reason uint8

// The reasons.
const (
	Interpret Reason = iota // the interpreter is to go on from here
	Missed                  // the same, because a guess was wrong
	Entering                // a block has been entered, with its step counted
	CallOut                 // the instruction is for the slow path
)

// Note is what runs have shown of one instruction.
type Note struct {
	// Floats has bit 0 if its first operand was a float, and bit 1 if its second was.
	Floats uint8
	// General says that guesses have failed.
	General bool
	// Shape is the keys of a record that it met, if those were a constant.
	Shape heap.Word
}
