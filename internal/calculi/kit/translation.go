package kit

import (
	"cmp"
	"slices"
)

// A Translation maps one calculus into another, by equations or by Go code.
type Translation struct {
	From, To string
	// Strategy is the one that the translation fixes, if it fixes one.
	Strategy string
	// Variant, if set, makes the translation one that is used only when asked for by that name.
	Variant string
	// Prepare, if set, rewrites the source first.
	Prepare func(source *Calculus, t *Term) *Term
	// Functions are the equations. A term goes to the first for its sort that takes no more arguments.
	Functions []Function
	// Compute replaces Functions where equations will not do.
	Compute func(source, target *Calculus, t *Term) (*Term, error)

	// Source and Target are the calculi that From and To name. [NewCatalogue] sets them.
	Source, Target *Calculus

	clauses func() map[string][]clause
	stages  []Translation // of a composition
}

// A Function is defined by cases on a source term, and may also take terms or names of the target.
type Function struct {
	Name     string
	From, To string   // sorts
	With     []string // target metavariables for the further arguments
	// Cases pair a source template with a target one, in which f(t) and f(t | k) call a function
	// on the source metavariable t. The first that matches is used, as a [Rule] would be.
	Cases [][2]string
}

type clause struct{ left, right *Term }

// Compose makes one translation after another a single step, which routes then prefer to any other
// chain between the same calculi.
func Compose(first, second Translation) Translation {
	stages := []Translation{first, second}
	return Translation{
		From: first.From, To: second.To, Strategy: cmp.Or(first.Strategy, second.Strategy), stages: stages,
		Compute: func(_, _ *Calculus, t *Term) (*Term, error) {
			t, err := stages[0].Apply(t)
			if err != nil {
				return nil, err
			}
			return stages[1].Apply(t)
		},
	}
}

func (tr *Translation) readClauses() map[string][]clause {
	clauses := map[string][]clause{}
	for _, f := range tr.Functions {
		for _, c := range f.Cases {
			left, right := tr.Source.template(c[0], nil, f.From), tr.Target.template(c[1], tr.Functions, f.To)
			clauses[f.Name] = append(clauses[f.Name], clause{left, right})
		}
	}
	return clauses
}

// Apply translates a term or a type.
func (tr *Translation) Apply(t *Term) (result *Term, err error) {
	defer Recover(&err)
	source, target := tr.Source, tr.Target
	if tr.Prepare != nil {
		t = tr.Prepare(source, t)
	}
	if tr.Compute != nil {
		if result, err = tr.Compute(source, target, t); err != nil {
			return nil, err
		}
		return target.Respell(result), nil
	}
	for _, f := range tr.Functions {
		if f.From == t.Form.Sort && len(f.With) == 0 {
			return target.Respell(tr.call(f.Name, t, nil, supplyFor(t))), nil
		}
	}
	return nil, ErrorAt(t, article(t.Form.Sort)+" on its own has no translation into "+tr.To)
}

func (tr *Translation) call(name string, t *Term, extra []*Term, supply *Supply) *Term {
	f := &tr.Functions[slices.IndexFunc(tr.Functions, func(f Function) bool { return f.Name == name })]
	for _, c := range tr.clauses()[name] {
		if m := tr.Source.match(c.left, t, supply, extra...); m != nil {
			for i, letter := range f.With {
				m.Set(letter, extra[i])
			}
			m.call = func(name string, t *Term, extra []*Term) *Term { return tr.call(name, t, extra, supply) }
			return m.instantiate(c.right)
		}
	}
	panic(ErrorAt(t, tr.Source.Show(t)+" has no translation into "+tr.To))
}
