package main

import (
	"errors"

	"github.com/dop251/goja"
)

func compileGoja(name, source string, s setup) (func() (guest, error), error) {
	program, err := goja.Compile(name, source, true)
	return func() (guest, error) {
		runtime := goja.New()
		var err error
		switch s.host {
		case nativeHost:
			err = runtime.Set("mix", func(c goja.FunctionCall) goja.Value {
				return runtime.ToValue(mix(c.Argument(0).ToInteger(), c.Argument(1).ToInteger()))
			})
		case plainHost:
			err = runtime.Set("mix", mixMixed)
		case reflectedHost:
			err = runtime.Set("mix", mixNarrow)
		}
		if err != nil {
			return nil, err
		}
		if _, err := runtime.RunProgram(program); err != nil {
			return nil, err
		}
		main, ok := goja.AssertFunction(runtime.Get("main"))
		if !ok {
			return nil, errors.New(name + " does not define main")
		}
		return &gojaGuest{runtime, main}, nil
	}, err
}

type gojaGuest struct {
	runtime *goja.Runtime
	main    goja.Callable
}

func (g *gojaGuest) call(n int64) (int64, error) {
	result, err := g.main(goja.Undefined(), g.runtime.ToValue(n))
	if err != nil {
		return 0, err
	}
	return result.ToInteger(), nil
}

func (*gojaGuest) close() {}
