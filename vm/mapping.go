package vm

import (
	"errors"
	"reflect"
)

// Mapping says which guest values stand for which Go values. docs/embedding.md has a table for each.
type Mapping uint8

const (
	// Original names fields in snake case, gives pointers as None or Some, and converts all of an argument at once.
	Original Mapping = iota
	// JSON shows the guest what encoding/json would write, and gives Go what it would read.
	// Arguments are converted as they are read, so they must not change until the call returns.
	JSON
)

// Opaque carries a Go value through a guest, which can keep it, compare it with itself and pass it back, but not look inside.
type Opaque[T any] struct{ Value T }

// A Conversion has one Go type cross to and from guests as another. Convert makes one.
type Conversion struct {
	own, crossing reflect.Type
	toGuest, toGo func(reflect.Value) (reflect.Value, error)
}

// Convert has each T reach the guest as the U that toGuest gives, and come back through toGo.
// It comes before T's tags and methods. Either function may be nil, which refuses that direction.
func Convert[T, U any](toGuest func(T) (U, error), toGo func(U) (T, error)) Conversion {
	return Conversion{reflect.TypeFor[T](), reflect.TypeFor[U](), converter(toGuest), converter(toGo)}
}

// Type returns the T of Convert.
func (c Conversion) Type() reflect.Type { return c.own }

func converter[From, To any](convert func(From) (To, error)) func(reflect.Value) (reflect.Value, error) {
	return func(v reflect.Value) (reflect.Value, error) {
		if convert == nil {
			return v, unconvertible("there is no conversion from %s to %s", v.Type(), reflect.TypeFor[To]())
		}
		var to To
		err := guarded("a conversion", func() (err error) {
			from, _ := reflect.TypeAssert[From](v) // fails only for a nil interface
			to, err = convert(from)
			return err
		})
		return reflect.ValueOf(&to).Elem(), err
	}
}

// guarded runs the host's code in the middle of a conversion, and makes its error or its panic a failure of that.
func guarded(who string, work func() error) (err error) {
	defer func() {
		if reason := recover(); reason != nil {
			err = panicked(who, reason)
		}
		if err != nil {
			err = &conversionError{reason: err}
		}
	}()
	if err = work(); err != nil {
		_ = err.Error() // a nil pointer in an error panics here, where that is contained
	}
	return err
}

// mapping is how one machine converts values.
type mapping struct {
	json        bool
	conversions map[reflect.Type]*Conversion
}

func newMapping(config *Config) (mapping, error) {
	m := mapping{json: config.Mapping == JSON}
	if config.Mapping > JSON {
		return m, errors.New("there is no such mapping")
	}
	for _, c := range config.Conversions {
		if c.own == nil || c.own == c.crossing || m.conversions[c.own] != nil {
			return m, errors.New("each conversion must come from Convert, be between two different types, and be the only one for its type")
		}
		if m.conversions == nil {
			m.conversions = map[reflect.Type]*Conversion{}
		}
		m.conversions[c.own] = &c
	}
	return m, nil
}

// conversion returns the host's own conversion for a type, or nil.
func (m *mapping) conversion(t reflect.Type) *Conversion {
	if m.conversions == nil {
		return nil
	}
	return m.conversions[t]
}
