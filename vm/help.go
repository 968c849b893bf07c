package vm

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/note"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/machine"
)

// usualCauses has help for failures in the guest's own code, by how their messages start. The first that fits is used.
var usualCauses = []struct{ start, help string }{
	{"cannot apply ():", "a ; may be missing: without it, the next line is read as more arguments for the one before"},
	{"cannot apply a list:", "an item of a list is nth index list; or else a ; or a comma is missing, or a function was given too many arguments"},
	{"cannot apply a string:", "strings are joined with ++ and cut with slice; or else a ; or a comma is missing, or a function was given too many arguments"},
	{"cannot apply ", "a ; or a comma may be missing, or a function was given too many arguments"},
	{"+ needs numbers, not a string", "strings are joined with ++, and parse_int and parse_float make numbers of them"},
	{"+ needs numbers, not a list", "lists are joined with ++"},
	{"- needs numbers, not a function", "an argument may be missing; a negative one needs parentheses, as in f (-1), and so does f (n - 1)"},
	{"+ needs numbers, not a function", "an argument may be missing; one with an operator in it needs parentheses, as in f (n + 1)"},
	{"++ joins two strings or two lists, not a string and", "show makes a string of any value"},
	{"++ joins two strings or two lists, not ()", `an argument with an operator in it needs parentheses, as in print ("a" ++ b)`},
	{"a test must be True or False, not a function", "an argument may be missing"},
	{"a test must be True or False", "no other value counts as true or false; compare it, as in n != 0 or not (is_empty list)"},
	{"only a record has fields, and this is a function", "a dot selects a field; functions are composed with compose f g, or chained as x |> g |> f"},
	{"only a record has fields", "there are no methods; a function comes before its argument, as in length list"},
}

// notMisuse lists the failures that can surface in the library although it was given the right things.
var notMisuse = []string{"division by zero", "value depends on itself", "this suspension was interrupted", "a continuation cannot", "a line of input", "the input"}

// help explains the failure that a run stopped with. What the guest raised itself needs no help.
func help(program *code.Program, stopped *machine.Stopped) string {
	fault := stopped.Fault
	if needs, _ := libraryNeeds(program, stopped); fault.Message == "value depends on itself" && readsState(needs) {
		return "by need what is stored runs only when it is read; read first, as in cell_get c to n. cell_set (n + 1) c"
	}
	for _, start := range notMisuse {
		if strings.HasPrefix(fault.Message, start) {
			return ""
		}
	}
	if needs, ok := libraryNeeds(program, stopped); ok {
		function, _, _ := strings.Cut(needs, " ")
		switch {
		case strings.HasPrefix(fault.Message, function+" ") || strings.HasPrefix(fault.Message, function+":"):
			return "" // the message has said it
		case fault.Detail != "":
			return needs + ", but " + fault.Detail
		}
		return needs
	}
	for _, cause := range usualCauses {
		if strings.HasPrefix(fault.Message, cause.start) && !strings.Contains(fault.Message, "a suspension") {
			return cause.help
		}
	}
	return ""
}

func readsState(needs string) bool {
	function, _, _ := strings.Cut(needs, " ")
	return function == "cell_get" || function == "array_get" || function == "table_get"
}

// libraryNeeds returns the note on the code that failed, if that is the library's.
func libraryNeeds(program *code.Program, stopped *machine.Stopped) (string, bool) {
	for _, frame := range stopped.Trace {
		if stopped.Fault.Message != "" && frame.Block != nil && !frame.Block.Internal {
			return note.Text(program.Positions, frame.Position, note.Needs)
		}
	}
	return "", false
}
