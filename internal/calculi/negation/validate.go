package negation

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// A validator checks what the paper's grammars say about polarity.
type validator struct {
	positive map[kit.Name]bool // for the names in scope, and the free ones met so far
	fault    func(*kit.Term) string
}

// wellPolarised returns a check that each name keeps one sign, and that fault has nothing to say of any part.
func wellPolarised(fault func(*kit.Term) string) func(*kit.Term) error {
	return func(t *kit.Term) error {
		if err := (validator{map[kit.Name]bool{}, fault}).check(t); err != nil {
			return err
		}
		return nil
	}
}

func (v validator) check(t *kit.Term) *kit.Error {
	if t.IsName() {
		return nil
	}
	if t.Is("variable", "covariable") {
		name := t.Args[0].Name
		if positive, known := v.positive[name]; known && positive != isPositive(t) {
			return kit.ErrorAt(t, name.Text+" is "+polarityName(positive)+" elsewhere, but "+polarityName(!positive)+" here")
		}
		v.positive[name] = isPositive(t)
	}
	for slot := range t.Args {
		fault := v.checkSlot(t, slot)
		if fault != nil && fault.Offset < 0 {
			return kit.ErrorAt(t, fault.Message) // it is inside what a shorthand stands for
		}
		if fault != nil {
			return fault
		}
	}
	if fault := v.fault(t); fault != "" {
		return kit.ErrorAt(t, fault)
	}
	return nil
}

func (v validator) checkSlot(t *kit.Term, slot int) *kit.Error {
	if len(t.Bound(slot)) > 0 {
		for i, binder := range t.Args {
			if !t.Form.Binder(i) || binder.Name.Kind == kit.TypeVariable {
				continue
			}
			if hidden, known := v.positive[binder.Name]; known {
				defer func() { v.positive[binder.Name] = hidden }()
			} else {
				defer delete(v.positive, binder.Name)
			}
			v.positive[binder.Name] = isPositive(t.Args[i+1])
		}
	}
	return v.check(t.Args[slot])
}

func polarityName(positive bool) string {
	if positive {
		return "positive"
	}
	return "negative"
}

func polarityFault(t *kit.Term) string {
	switch {
	case t.Is("cut") && isPositive(t.Args[0]) != isPositive(t.Args[1]):
		return "a " + polarityName(isPositive(t.Args[0])) + " term meets a " + polarityName(isPositive(t.Args[1])) + " context"
	case t.Is("forall") && isPositiveType(t.Args[1]):
		return "∀ needs a negative formula"
	case t.Is("exists") && !isPositiveType(t.Args[1]):
		return "∃ needs a positive formula"
	}
	return ""
}

func ellFault(t *kit.Term) string {
	switch {
	case t.Is("apply", "leave") && isPositive(t.Args[0]):
		return "only a negative term can be applied"
	case t.Is("let", "mu-tilde") && !isPositive(t.Args[1]), t.Is("unpack") && !isPositive(t.Args[2]):
		return "only a positive variable can be bound here; use λ for a negative one"
	case t.Is("let", "let-pair", "unpack") && !isPositive(t.Args[len(t.Args)-2]):
		return "let needs a positive term"
	case t.Is("push") && !isValue(t.Args[0]), t.Is("leave") && !isValue(t.Args[1]):
		return "a stack holds only values"
	case t.Is("jump", "jump+") && !isPositive(t.Args[0]):
		return "j needs a positive stack"
	case t.Is("stacks") && isPositive(t.Args[0]):
		return "a machine's list holds only negative stacks"
	}
	return polarityFault(t)
}
