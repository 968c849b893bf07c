package vm

import (
	"cmp"
	"reflect"

	"github.com/fjam-vm/fjam/vm/internal/heap"
)

// Arithmetic functions do so little that reflection would be most of their cost. Those of one or two numbers of one type
// are called directly, whenever their arguments are at hand and fit; anything else takes the general way, with its errors.

type number interface{ int | int64 | float64 }

func shortcut(function any, general hostFunction) hostFunction {
	for _, direct := range [...]func(any, hostFunction) hostFunction{numeric[int], numeric[int64], numeric[float64]} {
		if f := direct(function, general); f != nil {
			return f
		}
	}
	return general
}

func numeric[T number](function any, general hostFunction) hostFunction {
	var call func(x, y T) (T, error)
	switch f := function.(type) {
	case func(T) T:
		call = func(x, _ T) (T, error) { return f(x), nil }
	case func(T) (T, error):
		call = func(x, _ T) (T, error) { return f(x) }
	case func(T, T) T:
		call = func(x, y T) (T, error) { return f(x, y), nil }
	case func(T, T) (T, error):
		call = f
	default:
		return nil
	}
	_, floating := any(T(0)).(float64)
	return func(c *RawCall) error {
		var arguments [2]T
		for i := range c.extern.Arguments {
			switch w := c.argument(i); {
			case w.IsInt() && int64(T(w.Int())) == w.Int():
				arguments[i] = T(w.Int())
			case floating && w.Kind() == heap.Float:
				arguments[i] = T(c.scope.inner.Values.Float(w))
			default:
				return general(c)
			}
		}
		result, err := call(arguments[0], arguments[1])
		if err != nil {
			return err
		} else if floating {
			return c.ReturnFloat(float64(result))
		}
		return c.ReturnInt(int64(result))
	}
}

// convertsNumbers reports whether the host has its own conversion for a type that a shortcut takes.
func (m *mapping) convertsNumbers() bool {
	return cmp.Or(m.conversion(reflect.TypeFor[int]()), m.conversion(reflect.TypeFor[int64]()), m.conversion(reflect.TypeFor[float64]())) != nil
}
