package vm

import (
	"context"
	"reflect"
	"strconv"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// reflected is a plain Go function as one machine calls it.
type reflected struct {
	function reflect.Value
	*signature
	spare []reflect.Value // a variable for each of its parameters, unless a call is using them
}

func (r *reflected) call(c *RawCall) error {
	if err := c.scope.inner.Spend(reflectionEffort); err != nil {
		return c.scope.note(err)
	}
	in := r.spare
	if r.spare = nil; in == nil {
		in = variablesFor(r.function.Type())
	}
	if r.takesContext {
		*in[0].Addr().Interface().(*context.Context) = c.Context()
	}
	if err := r.readArguments(c, in[len(in)-len(r.parameters):]); err != nil {
		return err
	}
	var out []reflect.Value
	if r.variadic {
		out = r.function.CallSlice(in)
	} else {
		out = r.function.Call(in)
	}
	for _, variable := range in {
		variable.SetZero()
	}
	r.spare = in
	if r.hasError && !out[len(out)-1].IsNil() {
		return out[len(out)-1].Interface().(error)
	}
	if c.settle(); len(r.results) == 0 || c.scope.unfinished != c.unfinished {
		return nil
	}
	return c.give(c.scope.encodeResults(out[:len(r.results)]))
}

func variablesFor(function reflect.Type) (variables []reflect.Value) {
	for t := range function.Ins() {
		variables = append(variables, reflect.New(t).Elem())
	}
	return variables
}

func (r *reflected) readArguments(c *RawCall, variables []reflect.Value) error {
	for i, variable := range variables {
		if r.variadic && i == len(variables)-1 {
			return c.readRest(i, variable)
		}
		if c.scope.storeAtOnce(c.argument(i), variable) {
			continue
		}
		if err := c.readArgument(i, variable); err != nil {
			return err
		}
	}
	return nil
}

func (c *RawCall) readArgument(i int, target reflect.Value) error {
	if target.Kind() == reflect.Pointer && !c.scope.json && target.Type() != valueType && c.scope.conversion(target.Type()) == nil {
		target.Set(reflect.New(target.Type().Elem()))
		target = target.Elem()
	}
	c.expectHandles(target)
	return c.decode(i, target)
}

// readRest fills a variadic parameter with the arguments from the first on, or with the items of a list that is the only one.
func (c *RawCall) readRest(first int, slice reflect.Value) error {
	n := c.extern.Arguments - first
	if c.expectHandles(slice); n == 1 {
		w, err := c.forced(first, "", func(w heap.Word) bool { return !w.IsSuspension() })
		if err != nil {
			return err
		}
		c.scope.inner.Repin(c.first+first, w) // by name, forcing it again would run it again
		if w.IsList() {
			return c.decode(first, slice)
		}
	}
	slice.Set(reflect.MakeSlice(slice.Type(), n, n))
	for i := range n {
		if err := c.readArgument(first+i, slice.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

// encodeResults pins the only result, or a tuple of several.
func (s *scope) encodeResults(results []reflect.Value) error {
	if len(results) == 1 && results[0].CanInt() && s.isPlain(results[0].Type()) {
		return s.encodeInt(results[0].Int())
	}
	if len(results) == 1 {
		return s.encodeDirect(results[0])
	}
	for i, result := range results {
		if err := s.encode(result, 0); err != nil {
			return inside("["+strconv.Itoa(i)+"]", err)
		}
	}
	tuple, err := s.constructor("()", len(results))
	if err != nil {
		return err
	}
	return s.construct(tuple, len(results))
}
