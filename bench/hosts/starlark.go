package main

import (
	"errors"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

func compileStarlark(name, source string, s setup) (func() (guest, error), error) {
	predeclared := starlark.StringDict{"mix": starlark.NewBuiltin("mix", mixStarlark)}
	_, program, err := starlark.SourceProgramOptions(&syntax.FileOptions{Recursion: true}, name, source, predeclared.Has)
	if err != nil {
		return nil, err
	}
	if s.sharing {
		globals, err := program.Init(new(starlark.Thread), predeclared)
		globals.Freeze()
		main := globals["main"]
		return func() (guest, error) { return &starlarkGuest{main: main}, nil }, err
	}
	return func() (guest, error) {
		g := new(starlarkGuest)
		globals, err := program.Init(&g.thread, predeclared)
		g.main = globals["main"]
		return g, err
	}, nil
}

var errNotInt64 = errors.New("the value is not an int64")

func starlarkInt(v starlark.Value) (int64, bool) {
	if n, ok := v.(starlark.Int); ok {
		return n.Int64()
	}
	return 0, false
}

// mixStarlark reads its arguments itself, which is faster than UnpackPositionalArgs.
func mixStarlark(_ *starlark.Thread, _ *starlark.Builtin, arguments starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	a, aFits := starlarkInt(arguments[0])
	b, bFits := starlarkInt(arguments[1])
	if !aFits || !bFits {
		return nil, errNotInt64
	}
	return starlark.MakeInt64(mix(a, b)), nil
}

type starlarkGuest struct {
	thread starlark.Thread
	main   starlark.Value
}

func (g *starlarkGuest) call(n int64) (int64, error) {
	result, err := starlark.Call(&g.thread, g.main, starlark.Tuple{starlark.MakeInt64(n)}, nil)
	answer, ok := starlarkInt(result)
	if err == nil && !ok {
		err = errNotInt64
	}
	return answer, err
}

func (*starlarkGuest) close() {}
