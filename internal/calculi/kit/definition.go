// Package kit is what every calculus shares: binding, notation, rewriting, typing and translation.
//
// A calculus is a [Definition]: tables whose entries are written in the calculus's own notation.
// Those entries are templates, terms in which every identifier is a metavariable. A metavariable
// is a letter that a [Sort], [Class] or [Namespace] declares, followed by any digits and primes.
// A template may also hold the substitution t{p/x}, where t is a metavariable.
//
// A mistake in a table panics when the calculus is first used. So does passing a limit, with a
// [LimitError] that [Recover] turns back into an error.
package kit

import "iter"

// A Definition describes a calculus.
type Definition struct {
	Name       string
	Namespaces []Namespace
	Sorts      []Sort
	Classes    []Class
	// Top lists the sorts that a file may hold. Programs are of the first.
	Top []string
	// Runs lists further sorts that can be compiled.
	Runs []string
	// Forms is the grammar, including that of types and of the sorts [Judgement] and [Hypotheses].
	Forms []Form
	// Spellings adds to the shared table of symbols, or overrides it.
	Spellings map[string]Spelling
	// Synonyms give a symbol or a keyword for each of the paper's own spellings, such as fst for π1.
	// They are never printed, and stay names in a file that binds one.
	Synonyms map[string]string
	// Advice, if set, ends every syntax error.
	Advice string
	// Decompose, if set, rewrites characters that stand for two tokens. It must keep every offset.
	Decompose func(text string) string
	// Validate, if set, rejects what the grammar reads but the calculus does not have.
	Validate func(t *Term) error
	// Start, if set, gives the term that is reduced or compiled in place of the one that was written.
	Start func(c *Calculus, t *Term) *Term

	Typing     []TypingRule
	Reductions []Rule
	// Strategies and Options are the words that may follow the calculus's name in a file.
	// The first strategy is the default.
	Strategies []string
	Options    []string
	// Enter, if set, says where reduction may take place.
	Enter func(s Settings, parent *Term, slot int) bool
	// Urgent, if set, picks redexes that are contracted before any other, innermost first.
	Urgent func(s Settings, t *Term) bool
	// Steps, if set, replaces Reductions for a calculus whose rules depend on the whole program.
	Steps func(s Settings, t *Term) iter.Seq[Step]
	// InferTyping, if set, replaces Typing for a calculus whose types need more than unification.
	InferTyping func(t *Term) (Typing, error)
	// InferProof, if set, gives the derivation of what InferTyping finds.
	InferProof func(t *Term) (*Proof, error)
	// Sequents say how a derivation writes the judgement about each sort, where the usual way will not do.
	// In "Γ | t : A ⊢ Δ", t is the subject, A and B are its types, and Γ and Δ are the hypotheses.
	Sequents map[string]string
	// Present, if set, rearranges a derivation into the paper's before it is printed.
	Present func(*Proof) *Proof
	// ExtraCuts names the reductions that remove the forms which machines do not run.
	ExtraCuts []string
}

// Two sorts that every calculus has. Their forms give the notation of its typing rules.
const (
	// A Judgement has one subject and any number of types, as in "[N] k : M".
	Judgement = "judgement"
	// A form of Hypotheses has one name and its type, as in "x : P".
	Hypotheses = "hypothesis"
)

// A Namespace is a kind of name. Names of different kinds never capture each other.
type Namespace struct {
	Kind Kind
	Meta string // its metavariables, separated by spaces
	// Accept, if set, restricts how such names are spelt.
	Accept func(text string) bool
	// Right puts hypotheses about such names after the turnstile.
	Right bool
}

// A Sort is a nonterminal of the grammar.
type Sort struct {
	Name string
	Meta string
	Type bool // its terms are types
}

// A Class is a part of a sort with metavariables of its own, such as the values among the terms.
// In a typing rule, a class of types must be one that a type's outermost form decides.
type Class struct {
	Sort string
	Meta string
	Has  func(*Term) bool
}

// A Level says how tightly a form binds. Any level from Loose to Postfix may be used.
type Level int

const (
	Closed  Level = 0 // needs no parentheses anywhere
	Loose   Level = 1 // reaches as far right as it can
	Infix   Level = 10
	Apply   Level = 20
	Postfix Level = 30

	anyLevel  Level = -1
	atomLevel Level = 100
)

// Grouping says which outer slot of a form may hold a form of the same level.
type Grouping int

const (
	Neither Grouping = iota
	Left
	Right
)

// A Form is one production of the grammar.
type Form struct {
	Name string
	Sort string
	// Notation is the form as it prints. Each metavariable in it is a slot.
	Notation string
	Level    Level
	Groups   Grouping
	// Binds gives scopes, as in "x y in t, z in u". A slot that is not a name can bind too: it
	// is a pattern, and binds whatever its own form passes up with a clause such as "x p out".
	Binds string
	// Head lists the slots that are reduced before any other, so that normalising does no work
	// on a part that will be thrown away.
	Head string
	// Occurrence marks a name with annotations, which substitution replaces as a whole.
	Occurrence bool
	// Contextual leaves the words of the notation free to be names everywhere else.
	Contextual bool
	// Expand, if set, makes the form a shorthand that is replaced as it is read.
	Expand func(c *Calculus, args []*Term) *Term
	// Means replaces Expand for a shorthand that needs fresh names. Its match holds the notation's slots.
	Means func(*Match) *Term

	layout
}

// A Rule is a named reduction. Left is matched under the variable convention: the names that it
// binds are first made distinct from each other and from the redex's free names. A name that only
// Right mentions is fresh.
type Rule struct {
	Name        string
	Left, Right string
	// If is a side condition.
	If func(*Match) bool
	// Compute replaces Right where no template can give the result. It may return nil to refuse.
	Compute func(*Match) *Term
	// When lists strategies and options, of which one must be set. Empty means always.
	When string
	// Unless lists those of which none may be set.
	Unless string
}

// A TypingRule applies to the terms that match the subject of its conclusion; the first that
// matches is used. A premise is a judgement, "x : P; y : Q ⊢ judgement", or "x : P ∈ Γ".
//
// Types are found by unification, but quantifiers are never guessed: a premise whose type binds a
// name is inferred first and then matched.
type TypingRule struct {
	Name       string
	Conclusion string
	Premises   []string
	// Eigenvariable is a type name, bound by the subject, that no hypothesis may mention.
	Eigenvariable string
	// Check, if set, runs after the premises and does what they cannot say.
	Check func(*Derivation) error
}
