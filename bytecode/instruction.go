package bytecode

// Op names an instruction. The numbers are part of the image format, so the list only grows at its end.
type Op uint8

// The instructions. Op.Info describes each.
const (
	Thunk Op = iota
	Lazy
	Force
	Return
	Bind
	Call
	Apply
	Closure
	Tie
	Move
	Construct
	Record
	Select
	Add
	Subtract
	Multiply
	Divide
	Remainder
	Compute
	Host
	Jump
	IfTrue
	IfLess
	IfAtMost
	IfGreater
	IfAtLeast
	IfEqual
	IfUnequal
	IfSmall
	IfLiteral
	Match
	Deepen
	Catch
	Raise
	Reraise
	Reset
	Callcc
	Shift
	Shift0
)

// Role says what an operand means.
type Role uint8

// The roles. Sources and targets are built with Register, Small, ConstantAt and Discard; the rest are plain numbers.
const (
	NoRole          Role = iota
	SourceRole           // a register, a small integer or a constant
	TargetRole           // a register, or Discard
	LabelRole            // the index of a later instruction of the same block
	BlockRole            // an index into Image.Blocks
	ConstructorRole      // an index into Image.Constructors
	ExternRole           // an index into Image.Externs
	PrimitiveRole        // a Primitive
	NumberRole           // a count or a flag
)

// Flow says where control goes after an instruction.
type Flow uint8

// The kinds of flow.
const (
	Continues Flow = iota // to the next instruction
	Branches              // to the next instruction if the test holds, else to the label
	Leaves                // never to the next instruction
	Awaits                // pushes a frame for the transfer that follows, and resumes after that
	Transfers             // a tail call, unless an instruction that awaits comes just before
)

// OpInfo is one row of the instruction table.
type OpInfo struct {
	Name       string
	Roles      []Role // the leading operands
	Rest       Role   // the role of the list that follows them, if there is one
	Flow       Flow
	Transition string
}

// Role returns the role of operand i.
func (info *OpInfo) Role(i int) Role {
	if i < len(info.Roles) {
		return info.Roles[i]
	}
	return info.Rest
}

// Info returns the instruction's row of the table, or nil if there is no such instruction. Callers must not change it.
func (op Op) Info() *OpInfo {
	if int(op) >= len(instructions) {
		return nil
	}
	return &instructions[op]
}

func (op Op) String() string {
	if info := op.Info(); info != nil {
		return info.Name
	}
	return "unknown"
}

var (
	allocation = []Role{TargetRole, BlockRole}
	oneSource  = []Role{SourceRole}
	twoSources = []Role{TargetRole, SourceRole, SourceRole}
	test       = []Role{SourceRole, LabelRole}
	comparison = []Role{SourceRole, SourceRole, LabelRole}
	capture    = []Role{SourceRole, NumberRole}
)

var instructions = [...]OpInfo{
	Thunk:  {"thunk", allocation, SourceRole, Continues, "d := a suspension of block B over the list, run again at each force"},
	Lazy:   {"lazy", allocation, SourceRole, Continues, "d := a suspension of block B over the list, run once and shared"},
	Force:  {"force", oneSource, NoRole, Transfers, "run a if it is a suspension, else return it"},
	Return: {"return", oneSource, NoRole, Leaves, "pop a frame and hand it a"},
	Bind:   {"bind", []Role{TargetRole}, NoRole, Awaits, "push a frame that receives the next instruction's result in d"},

	Call:    {"call", []Role{BlockRole}, SourceRole, Transfers, "enter block B; the list holds its arguments, then its captures"},
	Apply:   {"apply", oneSource, SourceRole, Transfers, "plug the argument list onto the stack and enter a"},
	Closure: {"closure", allocation, SourceRole, Continues, "d := a function that runs block B over the list"},
	Tie:     {"tie", []Role{SourceRole, NumberRole, SourceRole}, NoRole, Continues, "capture n of the function or unstarted suspension a := b"},

	Move:      {"move", []Role{TargetRole, SourceRole}, NoRole, Continues, "d := a"},
	Construct: {"construct", []Role{TargetRole, ConstructorRole}, SourceRole, Continues, "d := constructor C holding the list"},
	Record:    {"record", []Role{TargetRole, SourceRole}, SourceRole, Continues, "d := a record with the constant keys a and the listed values"},
	Select:    {"select", twoSources, NoRole, Continues, "d := the field of record a that the string b names"},

	Add:       {"add", twoSources, NoRole, Continues, "d := a + b"},
	Subtract:  {"sub", twoSources, NoRole, Continues, "d := a - b"},
	Multiply:  {"mul", twoSources, NoRole, Continues, "d := a * b"},
	Divide:    {"div", twoSources, NoRole, Continues, "d := a / b"},
	Remainder: {"rem", twoSources, NoRole, Continues, "d := a % b"},
	Compute:   {"prim", []Role{TargetRole, PrimitiveRole}, SourceRole, Continues, "d := primitive P of the list"},
	Host:      {"host", []Role{TargetRole, ExternRole}, SourceRole, Continues, "d := host function X of the list"},

	Jump:      {"jump", []Role{LabelRole}, NoRole, Leaves, "go to L"},
	IfTrue:    {"if", test, NoRole, Branches, "go on if a is True, and to L if it is False"},
	IfLess:    {"iflt", comparison, NoRole, Branches, "go on if a < b, else to L"},
	IfAtMost:  {"ifle", comparison, NoRole, Branches, "go on if a <= b, else to L"},
	IfGreater: {"ifgt", comparison, NoRole, Branches, "go on if a > b, else to L"},
	IfAtLeast: {"ifge", comparison, NoRole, Branches, "go on if a >= b, else to L"},
	IfEqual:   {"ifeq", comparison, NoRole, Branches, "go on if a == b, forcing as deep as it looks, else to L"},
	IfUnequal: {"ifne", comparison, NoRole, Branches, "go on if a != b, forcing as deep as it looks, else to L"},
	IfSmall:   {"ifsmall", test, NoRole, Branches, "go on if a is known to be a 63-bit integer, else to L; never fails"},
	IfLiteral: {"iflit", comparison, NoRole, Branches, "go on if a is the number or string b, else to L"},
	Match:     {"match", []Role{SourceRole, ConstructorRole, LabelRole}, TargetRole, Branches, "if a was built by C, unpack it into the list and go on, else to L"},

	Deepen:  {"deepen", oneSource, NoRole, Transfers, "return a with every suspension inside it forced"},
	Catch:   {"catch", []Role{TargetRole, LabelRole}, NoRole, Awaits, "bind, with a handler: a raised value lands in d, at L"},
	Raise:   {"raise", oneSource, NoRole, Leaves, "unwind to the nearest catch and hand it a"},
	Reraise: {"reraise", oneSource, NoRole, Leaves, "raise a, continuing the trace of the raise that was last caught"},
	Reset:   {"reset", oneSource, NoRole, Transfers, "push a delimiter and force a"},
	Callcc:  {"callcc", capture, NoRole, Transfers, "apply a to a copy of the stack above the delimiter, which forces its argument if n is 1"},
	Shift:   {"shift", capture, NoRole, Transfers, "as callcc, but remove that stack; calling the copy returns"},
	Shift0:  {"shift0", capture, NoRole, Transfers, "as shift, and remove the delimiter too"},
}

// Instruction is an operation with its operands, in the order of its row in the table.
type Instruction struct {
	Op       Op
	Position int32 // 1 + an index into Image.Positions, or 0
	Operands []Operand
}

// Label returns the instruction's label, if it has one.
func (in *Instruction) Label() (int, bool) {
	if s := spans[in.Op][LabelRole]; s.start != s.end {
		return int(in.Operands[s.start]), true
	}
	return 0, false
}

// Operand is a number whose meaning depends on its Role.
type Operand int32

const (
	registerTag = iota
	smallTag
	constantTag
	tagBits = 2
	tagMask = 1<<tagBits - 1
)

// Discard is the target that drops its value.
const Discard Operand = tagMask

// Register returns the operand for register i.
func Register(i int) Operand { return Operand(i<<tagBits + registerTag) }

// ConstantAt returns the operand for Image.Constants[i].
func ConstantAt(i int) Operand { return Operand(i<<tagBits | constantTag) }

// Small returns the operand for n, if n fits in one.
func Small(n int64) (Operand, bool) {
	o := Operand(n<<tagBits | smallTag)
	return o, int64(o>>tagBits) == n
}

// Register reports the register that a source or target names.
func (o Operand) Register() (int, bool) { return int(o >> tagBits), o&tagMask == registerTag }

// Small reports the integer that a source holds.
func (o Operand) Small() (int64, bool) { return int64(o >> tagBits), o&tagMask == smallTag }

// Constant reports the constant that a source names.
func (o Operand) Constant() (int, bool) { return int(o >> tagBits), o&tagMask == constantTag }
