// Package bytecode defines fjam's instruction set and the images that hold compiled programs.
package bytecode

import "math/big"

// Limits that Verify enforces.
const (
	MaxRegisters    = 1 << 20 // per block, and so also its arguments and captures
	MaxArguments    = 32      // in one apply; longer applications take several
	MaxFields       = 1 << 16 // of a constructor or a record literal
	MaxConstructors = 1 << 19
	maxConstants    = 1 << 22
	maxName         = 1 << 12 // in bytes, for everything but a string
)

// Image is a compiled program. It is plain data: nothing in it is trusted until Verify accepts it.
type Image struct {
	Constructors []Constructor
	Constants    []Constant
	Blocks       []Block
	Externs      []Extern
	Exports      []Export
	Positions    []Position
	// Variables names registers for traces, block by block and in order. Files and assembly text do not keep it.
	Variables []Variable
}

// Variable says that from an instruction of a block on, a register holds what the source calls Name, which may be nothing.
type Variable struct {
	Block, From, Register int
	Name                  string
}

// Constructor describes one way to build data. Its name and field count identify it.
// Lists use "[]" and "::", and tuples of every size use "()".
type Constructor struct {
	Name   string
	Fields int
	Rank   int // its place in its data declaration, which orders values
}

// ConstantKind tells which fields of a Constant are in use.
type ConstantKind uint8

// The kinds of constant.
const (
	IntegerConstant  ConstantKind = iota // Integer
	FloatConstant                        // Float
	StringConstant                       // Text
	DataConstant                         // constructor Index holding Parts
	KeysConstant                         // the field names of a record, in Parts
	FunctionConstant                     // block Index, which has no captures
	ThunkConstant                        // a definition that runs block Index at each force
	LazyConstant                         // a definition that runs block Index once
	FreeConstant                         // an inert variable called Text
)

// Constant is a value that exists before the program runs.
type Constant struct {
	Kind    ConstantKind
	Index   int
	Float   float64
	Integer *big.Int
	Text    string
	Parts   []Operand // small integers and earlier constants
}

// Mode names the machine whose discipline a block claims to follow. Image.Breach checks the claim.
type Mode uint8

// The modes.
const (
	PVAM Mode = iota // by push-value
	QJAM             // by value
	TJAM             // by name or by need
)

func (m Mode) String() string {
	if m > TJAM {
		return "unknown"
	}
	return [...]string{"PVAM", "QJAM", "TJAM"}[m]
}

// Block is the body of a function or, with no arguments, of a suspension.
// It starts with its arguments in its first registers and its captures in the next.
// Jumps go only forward, so every loop is a tail call.
type Block struct {
	Name      string
	Mode      Mode
	Position  int32 // 1 + an index into Image.Positions, or 0
	Arguments int
	Captures  int
	Code      []Instruction
}

// Extern is a function that the host supplies.
type Extern struct {
	Name      string
	Arguments int
}

// Export is a definition that a host can call by name.
type Export struct {
	Name  string
	Value Operand // a small integer or a constant
}

// Position is a place in the source.
type Position struct {
	Function     string
	File         string
	Line, Column int32
	Caller       int32 // for inlined code, 1 + the index of the earlier position that called it; else 0
}

// TermExport is the name under which a λ-term is exported for normalising. No definition can have it.
const TermExport = "λ"

// Strip removes the source positions and variables. Traces then name only blocks.
func (image *Image) Strip() {
	image.Positions, image.Variables = nil, nil
	for i := range image.Blocks {
		b := &image.Blocks[i]
		b.Position = 0
		for at := range b.Code {
			b.Code[at].Position = 0
		}
	}
}
