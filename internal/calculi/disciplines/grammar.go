package disciplines

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

const (
	xtorKind kit.Kind = "constructor or observer"
	// wildcard is a binder that nothing may mention, or a type that is left to inference.
	wildcard = "_"
	// annotation is the level of "x : A", which needs parentheses inside a pattern.
	annotation = kit.Loose + 1
)

func isCapitalised(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(first)
}

func (l *language) grammar() kit.Definition {
	isLower := func(text string) bool { return !isCapitalised(text) }
	d := kit.Definition{
		Namespaces: []kit.Namespace{
			{Kind: kit.Variable, Meta: "x", Accept: isLower},
			{Kind: kit.Covariable, Meta: "α", Accept: isLower, Right: true},
			{Kind: kit.TypeVariable, Meta: "X", Accept: func(text string) bool { return isCapitalised(text) || text == wildcard }},
			{Kind: xtorKind, Meta: "K", Accept: isCapitalised},
		},
		Sorts: []kit.Sort{
			{Name: "program", Meta: "P"}, {Name: "declaration", Meta: "D"}, {Name: "declared type", Meta: "H"},
			{Name: "signature", Meta: "G"}, {Name: "constructor", Meta: "Q"}, {Name: "field", Meta: "L"},
			{Name: "term", Meta: "M N"}, {Name: "command", Meta: "c"}, {Name: "clause", Meta: "C"}, {Name: "pattern", Meta: "p"},
			{Name: "binder", Meta: "b"}, {Name: "co-binder", Meta: "a"}, {Name: "type binder", Meta: "T"},
			{Name: "type", Meta: "A B", Type: true}, {Name: "kind", Meta: "k", Type: true},
		},
		Top:       []string{"program"},
		Spellings: spellings(),
		Forms:     slices.Concat(declarationForms(), l.typeForms(), binderForms("binder", "x"), binderForms("co-binder", "α"), l.nestedForms(), l.termForms()),
	}
	if l.isDual {
		d.Sorts = append(d.Sorts, kit.Sort{Name: "co-term", Meta: "e"})
	} else {
		d.Sorts = append(d.Sorts, kit.Sort{Name: "observer", Meta: "R"})
	}
	return d
}

func spellings() map[string]kit.Spelling {
	return map[string]kit.Spelling{
		"-":  {ASCII: "-", LaTeX: "-", Also: "−"},
		"⋆":  {ASCII: "*", LaTeX: `\star `},
		"⋆̃": {ASCII: "*~", LaTeX: `\tilde\star `},
		"‖":  {ASCII: "||", LaTeX: `\parallel `, Also: "|"},
		"λ̃": {ASCII: `\~`, LaTeX: `\tilde\lambda `},
		"ν":  {ASCII: "nu", LaTeX: `\nu `},
		"ν̃": {ASCII: "nu~", LaTeX: `\tilde\nu `},
		"ι1": {ASCII: "inl", LaTeX: `\iota_1`, Also: "ι₁"},
		"ι2": {ASCII: "inr", LaTeX: `\iota_2`, Also: "ι₂"},
		"π1": {ASCII: "fst", LaTeX: `\pi_1`, Also: "π₁"},
		"π2": {ASCII: "snd", LaTeX: `\pi_2`, Also: "π₂"},
		"⊕":  {ASCII: "+", LaTeX: `\oplus `},
		"⊗":  {ASCII: "*", LaTeX: `\otimes `},
		"⅋":  {ASCII: "par", LaTeX: `\wp `},
		"⊤":  {ASCII: "top", LaTeX: `\top `},
		"⊥":  {ASCII: "bot", LaTeX: `\bot `},
		"¬":  {ASCII: "not", LaTeX: `\neg `},
		"⊖":  {ASCII: "neg", LaTeX: `\ominus `},
		"⇑":  {ASCII: "^^", LaTeX: `{\Uparrow}`},
		"⇓":  {ASCII: "!!", LaTeX: `{\Downarrow}`},
	}
}

func declarationForms() []kit.Form {
	return []kit.Form{
		{Name: "term program", Sort: "program", Notation: "M", Level: kit.Loose},
		{Name: "command program", Sort: "program", Notation: "c", Level: kit.Loose},
		{Name: "declared", Sort: "program", Notation: "D; P", Level: kit.Loose},
		{Name: "declared without ;", Sort: "program", Notation: "D P", Level: kit.Loose, Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term {
			return c.Form("declared").New(args...)
		}},

		{Name: "data", Sort: "declaration", Notation: "data H : k where G"},
		{Name: "codata", Sort: "declaration", Notation: "codata H : k where G"},
		{Name: "empty data", Sort: "declaration", Notation: "data H : k where"},
		{Name: "empty codata", Sort: "declaration", Notation: "codata H : k where"},
		{Name: "declared name", Sort: "declared type", Notation: "X"},
		{Name: "parameter", Sort: "declared type", Notation: "H T", Level: kit.Apply, Groups: kit.Left},

		{Name: "sequent", Sort: "signature", Notation: "Q : (L ⊢ L2)"},
		{Name: "right sequent", Sort: "signature", Notation: "Q : (⊢ L)"},
		{Name: "left sequent", Sort: "signature", Notation: "Q : (L ⊢)"},
		{Name: "signatures", Sort: "signature", Notation: "G G2", Groups: kit.Left},
		{Name: "constructor name", Sort: "constructor", Notation: "K"},
		{Name: "quantifier", Sort: "constructor", Notation: "Q {T}", Groups: kit.Left},

		{Name: "field", Sort: "field", Notation: "A", Level: annotation},
		{Name: "kinded field", Sort: "field", Notation: "A : k", Level: annotation},
		{Name: "fields", Sort: "field", Notation: "L, L2", Level: kit.Loose},
		{Name: "barred fields", Sort: "field", Notation: "L | L2", Level: kit.Loose},
		{Name: "leading bar", Sort: "field", Notation: "| L", Level: kit.Loose},
	}
}

func (l *language) typeForms() []kit.Form {
	forms := []kit.Form{
		{Name: "function kind", Sort: "kind", Notation: "k → k2", Level: kit.Infix, Groups: kit.Right},
		{Name: "type name", Sort: "type", Notation: "X"},
		{Name: "type function", Sort: "type", Notation: "λT. A", Level: kit.Loose, Binds: "T in A"},
		{Name: "type application", Sort: "type", Notation: "A B", Level: kit.Apply, Groups: kit.Left},
		{Name: "type binder", Sort: "type binder", Notation: "X", Binds: "X out"},
		{Name: "kinded type binder", Sort: "type binder", Notation: "X : k", Level: annotation, Binds: "X out"},
	}
	for _, s := range disciplinesOf(l.isDual) {
		forms = append(forms, kit.Form{Name: string(s), Sort: "kind", Notation: string(s)})
	}
	for _, connective := range coreTable(l.isDual) {
		f := kit.Form{Name: connective.name, Sort: "type", Notation: connective.notation, Level: connective.level, Groups: kit.Right}
		if connective.level == kit.Loose {
			f.Binds = "T in A"
		}
		forms = append(forms, f)
	}
	return forms
}

func binderForms(sort, name string) []kit.Form {
	binds := name + " out"
	return []kit.Form{
		{Name: sort, Sort: sort, Notation: name, Binds: binds},
		{Name: sort + " of kind", Sort: sort, Notation: name + " : k", Level: annotation, Binds: binds},
		{Name: sort + " of type", Sort: sort, Notation: name + " : A", Level: annotation, Binds: binds},
		{Name: sort + " of type and kind", Sort: sort, Notation: name + " : A : k", Level: annotation, Binds: binds},
	}
}

// A declared constructor or observer takes its arguments one at a time, by a form named "SORT with SORT".
func (l *language) termForms() []kit.Form {
	forms := []kit.Form{
		{Name: "variable", Sort: "term", Notation: "x"},
		{Name: "mu", Sort: "term", Notation: "μa. c", Level: kit.Loose, Binds: "a in c"},
		{Name: "nu", Sort: "term", Notation: "νb. M", Level: kit.Loose, Binds: "b in M"},
		{Name: "object", Sort: "term", Notation: "λ{C}"},
		{Name: "empty object", Sort: "term", Notation: "λ{}"},
		{Name: "named term", Sort: "term", Notation: "K"},
		{Name: "term with term", Sort: "term", Notation: "M N", Level: kit.Apply, Groups: kit.Left},
		{Name: "term with type", Sort: "term", Notation: "M {A}", Level: kit.Apply, Groups: kit.Left},

		{Name: "no clauses", Sort: "clause", Notation: "X"},
		{Name: "clauses", Sort: "clause", Notation: "C | C2", Level: kit.Loose, Groups: kit.Left},
		{Name: "named pattern", Sort: "pattern", Notation: "K"},
		{Name: "pattern with binder", Sort: "pattern", Notation: "p b", Level: kit.Apply, Groups: kit.Left, Binds: "p b out, p in b"},
		{Name: "pattern with type binder", Sort: "pattern", Notation: "p {T}", Level: kit.Apply, Groups: kit.Left, Binds: "p T out"},
	}
	for _, connective := range coreTable(l.isDual) {
		for _, x := range connective.xtors {
			forms = append(forms, l.coreForms(connective.isData, x)...)
		}
	}
	if l.isDual {
		return append(forms, dualForms()...)
	}
	return append(forms, []kit.Form{
		{Name: "jump", Sort: "command", Notation: "⟨M ‖ α⟩"},
		{Name: "let", Sort: "term", Notation: "let b = M in N", Level: kit.Loose, Binds: "b in N"},
		{Name: "case", Sort: "term", Notation: "case M of {C}", Level: kit.Infix},
		{Name: "empty case", Sort: "term", Notation: "case M of {}", Level: kit.Infix},
		{Name: "observe", Sort: "term", Notation: "M.K", Level: kit.Apply, Groups: kit.Left},
		{Name: "clause", Sort: "clause", Notation: "p. M", Level: kit.Loose, Binds: "p in M"},
		{Name: "object without braces", Sort: "term", Notation: "λp. M", Level: kit.Loose, Expand: func(c *kit.Calculus, args []*kit.Term) *kit.Term {
			return c.Form("object").New(c.Form("clause").New(args...))
		}},
	}...)
}

func dualForms() []kit.Form {
	inside := func(_ *kit.Calculus, args []*kit.Term) *kit.Term { return args[0] }
	return []kit.Form{
		{Name: "co-term program", Sort: "program", Notation: "e", Level: kit.Loose},
		{Name: "cut", Sort: "command", Notation: "⟨M ‖ e⟩"},
		{Name: "clause", Sort: "clause", Notation: "p. c", Level: kit.Loose, Binds: "p in c"},
		{Name: "covariable", Sort: "co-term", Notation: "α"},
		{Name: "mu-tilde", Sort: "co-term", Notation: "μ̃b. c", Level: kit.Loose, Binds: "b in c"},
		{Name: "nu-tilde", Sort: "co-term", Notation: "ν̃a. e", Level: kit.Loose, Binds: "a in e"},
		{Name: "case", Sort: "co-term", Notation: "λ̃{C}"},
		{Name: "empty case", Sort: "co-term", Notation: "λ̃{}"},
		{Name: "named co-term", Sort: "co-term", Notation: "K"},
		{Name: "term with co-term", Sort: "term", Notation: "M [e]", Level: kit.Apply, Groups: kit.Left},
		{Name: "co-term with term", Sort: "co-term", Notation: "e M", Level: kit.Apply, Groups: kit.Left},
		{Name: "co-term with type", Sort: "co-term", Notation: "e {A}", Level: kit.Apply, Groups: kit.Left},
		{Name: "co-term with co-term", Sort: "co-term", Notation: "e [e2]", Level: kit.Apply, Groups: kit.Left},
		{Name: "pattern with co-binder", Sort: "pattern", Notation: "p [a]", Level: kit.Apply, Groups: kit.Left, Binds: "p a out, p in a"},
		{Name: "bracketed co-term", Sort: "co-term", Notation: "[e]", Expand: inside},
		{Name: "bracketed co-binder", Sort: "co-binder", Notation: "[a]", Expand: inside},
	}
}

// coreForms gives a core constructor or observer its own notation, and its pattern the same with binders.
func (l *language) coreForms(isData bool, x coreXtor) []kit.Form {
	use := kit.Form{Name: x.name, Sort: "term", Notation: x.notation, Level: kit.Apply}
	if strings.ContainsAny(x.notation, "([") {
		use.Level = kit.Closed
	}
	if !isData && !l.isDual {
		use.Notation = strings.TrimSuffix(use.Notation, " e1")
	}
	pattern := kit.Form{Name: "pattern " + x.name, Sort: "pattern", Level: use.Level}
	pattern.Notation = strings.NewReplacer("M1", "b1", "M2", "b2", "e1", "a1", "e2", "a2", "A", "T").Replace(use.Notation)
	var binders []string
	for _, slot := range []string{"T", "b1", "b2", "a1", "a2"} {
		if strings.Contains(pattern.Notation, slot) {
			binders = append(binders, slot)
		}
	}
	if pattern.Binds = strings.Join(binders, " ") + " out"; len(binders) == 2 && binders[0] == "T" {
		pattern.Binds += ", T in " + binders[1]
	}
	switch {
	case isData:
	case l.isDual:
		use.Sort = "co-term"
	default:
		use.Notation, use.Groups = "N."+use.Notation, kit.Left
	}
	return []kit.Form{use, pattern}
}
