package bytecode

// Primitive names an operation of the prim instruction. Like Op, the list only grows at its end.
type Primitive uint8

// The primitives. Primitive.Info describes each.
const (
	Concat Primitive = iota
	Replace
	Show
	Write
	Print
	ReadLine
	ReadByte
	WriteByte
	ToFloat
	Floor
	Sqrt
	Length
	Slice
	Split
	Join
	IndexOf
	ToCodePoints
	FromCodePoints
	ParseInt
	ParseFloat
	Upper
	Lower
	Trim
	Keys
	Lookup
	Width
	Child
	WithChild
	Partner
	Align
	Order
	Sorted
	NoMatch
)

// PrimitiveInfo is one row of the table of primitives.
type PrimitiveInfo struct {
	Name   string
	Arity  int
	Result string
}

// Info returns the primitive's row of the table, or nil if there is no such primitive. Callers must not change it.
func (p Primitive) Info() *PrimitiveInfo {
	if int(p) >= len(primitives) {
		return nil
	}
	return &primitives[p]
}

var primitives = [...]PrimitiveInfo{
	Concat:         {"concat", 2, "the strings a and b joined, or None if both are lists"},
	Replace:        {"replace", 3, "a copy of record a with field b set to c"},
	Show:           {"show", 1, "the text of a deepened value"},
	Write:          {"write", 1, "writes a deepened value, a string bare; gives ()"},
	Print:          {"print", 1, "as write, then a newline"},
	ReadLine:       {"read_line", 0, "Some line of input, or None"},
	ReadByte:       {"read_byte", 0, "the next byte of input, or -1"},
	WriteByte:      {"write_byte", 1, "writes the byte a; gives ()"},
	ToFloat:        {"float", 1, "the number a as a float"},
	Floor:          {"floor", 1, "the greatest integer not above a"},
	Sqrt:           {"sqrt", 1, "the square root of a"},
	Length:         {"length", 1, "the number of code points in a"},
	Slice:          {"slice", 3, "code points a up to b of the string c"},
	Split:          {"split", 2, "the pieces of b between occurrences of a"},
	Join:           {"join", 2, "the deepened list of strings b, with a between them"},
	IndexOf:        {"index_of", 2, "where a first occurs in b, in code points, or -1"},
	ToCodePoints:   {"to_code_points", 1, "the code points of a, as a list"},
	FromCodePoints: {"from_code_points", 1, "the string of a deepened list of code points"},
	ParseInt:       {"parse_int", 1, "Some integer that a spells, or None"},
	ParseFloat:     {"parse_float", 1, "Some float that a spells, or None"},
	Upper:          {"upper", 1, "a in upper case"},
	Lower:          {"lower", 1, "a in lower case"},
	Trim:           {"trim", 1, "a without white space at its ends"},
	Keys:           {"keys", 1, "the field names of record a, as a list"},
	Lookup:         {"lookup", 2, "Some field a of record b, or None"},
	Width:          {"width", 1, "the number of fields in a, or -1 for a suspension"},
	Child:          {"child", 2, "field number b of a"},
	WithChild:      {"with_child", 3, "a with field number b set to c"},
	Partner:        {"partner", 3, "the field of b that corresponds to field number c of a"},
	Align:          {"align", 2, "-1 if a and b differ at the top, -2 if one is a suspension, else how many fields to compare"},
	Order:          {"order", 2, "-1, 0 or 1 as a is below, level with or above b, fields aside; 2 if one is a suspension"},
	Sorted:         {"sorted", 1, "a record with its fields in the order of their names; any other value as it is"},
	NoMatch:        {"no_match", 1, "fails because no clause matches a"},
}
