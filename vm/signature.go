package vm

import (
	"errors"
	"fmt"
	"reflect"
	"sync"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/jsontype"
)

// signature is what reflection has found out about a Go function type.
type signature struct {
	takesContext, hasError, variadic bool
	parameters, results              []reflect.Type
	err                              error // under the original mapping with no conversions
}

var signatures sync.Map // of reflect.Type to *signature

func signatureOf(t reflect.Type) *signature {
	if s, ok := signatures.Load(t); ok {
		return s.(*signature)
	}
	s := &signature{variadic: t.IsVariadic()}
	for i := range t.NumIn() {
		if i == 0 && t.In(i) == contextType {
			s.takesContext = true
		} else {
			s.parameters = append(s.parameters, t.In(i))
		}
	}
	for i := range t.NumOut() {
		if i == t.NumOut()-1 && t.Out(i) == errorType {
			s.hasError = true
		} else {
			s.results = append(s.results, t.Out(i))
		}
	}
	s.err = s.check(&mapping{})
	signatures.Store(t, s)
	return s
}

// check reports the parameters and results that can never cross.
func (s *signature) check(m *mapping) (err error) {
	if len(s.results) > code.MostResults {
		return fmt.Errorf("a host function returns at most %d values and an error", code.MostResults)
	}
	for _, t := range s.parameters {
		err = errors.Join(err, m.crosses(t, unmarshalerType))
	}
	for _, t := range s.results {
		err = errors.Join(err, m.crosses(t, marshalerType))
	}
	return err
}

// crosses checks a type for one direction, given the interface by which a value is text in that direction.
func (m *mapping) crosses(t, text reflect.Type) error {
	if !m.json {
		settled := map[reflect.Type]bool{}
		for own := range m.conversions {
			settled[own] = true
		}
		return convertible(t, text, settled)
	}
	// What is inside a value fails only if it is read.
	if d := jsontype.Of(t); d.Kind == jsontype.Unsupported && d.AddressedWriter == jsontype.NoMethod && d.Reader == jsontype.NoMethod && m.conversion(t) == nil {
		return fmt.Errorf("no guest value corresponds to %s", t)
	}
	return nil
}

// accepts reports whether an extern with so many parameters fits. A guest applies a function that has none to ().
func (s *signature) accepts(arguments int) bool {
	if s.variadic {
		return arguments >= len(s.parameters)-1
	}
	return arguments == len(s.parameters) || len(s.parameters) == 0 && arguments == 1
}
