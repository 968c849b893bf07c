package translate

// A failure in the library is explained in terms of the function that the program called, however deep it lies.
// So each such function is compiled with its own copies of the helpers that it uses, whose sites all carry its note.

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/fjam-vm/fjam/assembler/internal/syntax"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/note"
	"github.com/fjam-vm/fjam/internal/source"
)

// needs completes "f needs …" for the library's functions. One that is left out lists its parameters instead.
var needs = map[string]string{
	"flip":    "a function of two arguments",
	"compose": "two functions",
	"not":     "True or False",
	"fst snd": "a pair",

	"abs even odd ceiling round atan": "a number",
	"gcd pow range div mod":           "two numbers",
	"min max":                         "two numbers or two strings",

	"head tail last": "a list with an item in it",
	"is_empty reverse enumerate array_from_list": "a list",
	"length":                        "a list, a string, an array or a table",
	"nth":                           "an index, then a list that is longer than that",
	"take drop":                     "a count, then a list",
	"replicate":                     "a count, then an item",
	"iterate":                       "a function, then a first item",
	"append zip":                    "two lists",
	"concat":                        "a list of lists",
	"sum product":                   "a list of numbers",
	"minimum maximum":               "a list of numbers or of strings, with an item in it",
	"map for_each":                  "a function, then a list",
	"concat_map":                    "a function that gives lists, then a list",
	"zip_with":                      "a function of two arguments, then two lists",
	"foldl foldr":                   "a function of two arguments, a starting value, then a list",
	"elem":                          "a value, then a list of values that can be compared with it",
	"filter any all find partition": "a function that gives True or False, then a list",
	"take_while drop_while":         "a function that gives True or False, then a list",

	"add_days": "a number, then a time",

	"compare":   "two values with no function in them",
	"sort":      "a list of values that can be compared",
	"sort_by":   "a function that gives keys that can be compared, then a list",
	"sort_with": "a function of two arguments that gives a number, then a list",

	"contains index_of starts_with ends_with": "two strings",
	"replace":          "three strings",
	"join":             "a string, then a list of strings",
	"from_code_points": "a list of code points",

	"unique":                           "a list of values with no function in them",
	"group_by":                         "a function that gives keys, then a list",
	"unzip":                            "a list of pairs",
	"record_from_list":                 "a list of pairs, each with a string first",
	"table_from_list":                  "a list of pairs, with no function in their keys",
	"table_keys table_values":          "a table",
	"table_get table_has table_remove": "a key with no function in it, then a table",
	"table_set":                        "a key with no function in it, a value, then a table",
	"array_sort":                       "an array of values that can be compared",
	"from_json":                        "a string of JSON",
	"matches find_all captures":        "a pattern in the syntax of Go's regexp, then a string",
	"replace_all":                      "a pattern in the syntax of Go's regexp, a replacement, then a string",

	"map_from_list":              "a list of pairs, with keys that can be compared",
	"map_get map_has map_remove": "a key that can be compared, then a map",
	"map_insert":                 "a key that can be compared, a value, then a map",
	"map_fold":                   "a function of three arguments, a starting value, then a map",
	"map_to_list map_keys map_values map_size": "a map",
}

var needsByName = sync.OnceValue(func() map[string]string {
	byName := map[string]string{}
	for names, need := range needs {
		for name := range strings.FieldsSeq(names) {
			byName[name] = need
		}
	}
	return byName
})

// noteFor returns the note for the sites of a definition that is mentioned at the current place, or nil.
func (t *translator) noteFor(d *definition) *core.Site {
	f, isFunction := d.binding.Value.(*syntax.Lambda)
	name := d.binding.Text
	need, isListed := needsByName()[name]
	switch {
	case !d.module.library || !isFunction:
		return nil
	case t.module != nil && t.module.library:
		return t.note
	case d.note != nil:
	case isListed:
		d.note = &core.Site{File: note.Needs, Function: name + " needs " + need}
	case !strings.HasPrefix(name, "_"):
		d.note = &core.Site{File: note.Needs, Function: name + " failed on what it was given; it is called as " + name + " " + spell(f.Parameters, " ")}
	}
	return d.note
}

func spell(names []syntax.Name, separator string) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = source.Abbreviate(name.Text)
	}
	return strings.Join(words, separator)
}

// mostNotedParameters keeps a note within the limit on names in an image.
const mostNotedParameters = 32

// noteParameters records what main takes, where its definition shows that. The optimiser may change its arity.
func (t *translator) noteParameters(main *definition, site *core.Site) {
	if parameters := t.parametersOf(main, mostNotedParameters); len(parameters) > 0 && len(parameters) <= mostNotedParameters {
		site.Caller = &core.Site{File: note.Parameters, Function: spell(parameters, ",")}
	}
}

// parametersOf returns those that a definition has, or leaves to another one, looking through at most so many.
func (t *translator) parametersOf(d *definition, reach int) []syntax.Name {
	value, given := d.binding.Value, 0
	if f, ok := result(value).(*syntax.Lambda); ok {
		return f.Parameters
	}
	if call, ok := value.(*syntax.Application); ok {
		value, given = call.Head, len(call.Arguments)
	}
	var parameters []syntax.Name
	if v, ok := value.(*syntax.Variable); ok && reach > 0 {
		other := cmp.Or(t.definitions[v.Name], &definition{binding: libraryBinding(v.Name)})
		parameters = t.parametersOf(other, reach-1)
	}
	return parameters[min(given, len(parameters)):]
}

// result returns the part of an expression that gives its value, under any binders.
func result(e syntax.Expr) syntax.Expr {
	for {
		switch outer := e.(type) {
		case *syntax.Let:
			e = outer.Body
		case *syntax.LetRec:
			e = outer.Body
		case *syntax.Block:
			e = outer.Body
		case *syntax.Case:
			if len(outer.Clauses) > 1 {
				return e
			}
			e = outer.Clauses[0].Body
		default:
			return e
		}
	}
}

// isPrelude reports whether an atom is what the program means by one of the prelude's names here.
func (t *translator) isPrelude(a core.Atom, name string) bool {
	d := t.prelude[name]
	return d != nil && a == core.Atom(d.globals[variant{cmp.Or(d.module.Strategy, t.strategy), d.note}])
}

// reraise translates a raise of what may have been caught, so that the trace can go on from where that began:
// of a variable or a field, or inside a catch of anything. It returns nil for any other call.
func (t *translator) reraise(call *syntax.Application, head core.Atom, site *core.Site) core.Expr {
	if t.module.library || len(call.Arguments) != 1 {
		return nil
	}
	raised := t.unmarked(call.Arguments[0])
	_, isVariable := raised.(*syntax.Variable)
	_, isField := raised.(*syntax.Selection)
	var value core.Expr
	switch {
	case t.isPrelude(head, "raise") && (isVariable || isField || t.handlers > 0):
		value = core.Do(bytecode.Force, site, t.pass(call.Arguments[0]))
	case t.isPrelude(head, "error") && isVariable && t.handlers > 0:
		value = core.Construct(core.Error, site, t.pass(call.Arguments[0]))
	default:
		return nil
	}
	noted := *site
	noted.Caller = &core.Site{File: note.Again}
	return core.Do(bytecode.Reraise, &noted, t.Bind(value))
}

// undefined fails because a variable or a constructor is not defined.
func (t *translator) undefined(name syntax.Name, what string, candidates iter.Seq[string]) {
	help := syntax.ForeignName(name.Text)
	if slices.Contains(t.defining, name.Text) {
		help = "a plain let cannot use its own name; write let rec " + source.Abbreviate(name.Text)
	}
	guess := ""
	if help == "" {
		guess = source.Suggest(name.Text, candidates)
	}
	fault := t.module.Errorf(name.Pos, "%s%s is not defined%s", what, source.Abbreviate(name.Text), guess)
	fault.Help = help
	panic(fault)
}
