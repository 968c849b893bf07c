package main

import (
	"strings"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/parse"
)

func compileLua(name, source string, s setup) (func() (guest, error), error) {
	chunk, err := parse.Parse(strings.NewReader(source), name)
	if err != nil {
		return nil, err
	}
	compiled, err := lua.Compile(chunk, name)
	return func() (guest, error) {
		// No libraries and small stacks make a state as cheap as it can be.
		state := lua.NewState(lua.Options{SkipOpenLibs: true, CallStackSize: 64, RegistrySize: 128, RegistryMaxSize: 1 << 16})
		if s.host != noHost {
			state.SetGlobal("mix", state.NewFunction(mixLua))
		}
		state.Push(state.NewFunctionFromProto(compiled))
		err := state.PCall(0, 0, nil)
		return &luaGuest{state, state.GetGlobal("main")}, err
	}, err
}

func mixLua(state *lua.LState) int {
	state.Push(lua.LNumber(mix(state.CheckInt64(1), state.CheckInt64(2))))
	return 1
}

type luaGuest struct {
	state *lua.LState
	main  lua.LValue
}

func (g *luaGuest) call(n int64) (int64, error) {
	if err := g.state.CallByParam(lua.P{Fn: g.main, NRet: 1, Protect: true}, lua.LNumber(n)); err != nil {
		return 0, err
	}
	answer := g.state.ToInt64(-1)
	g.state.Pop(1)
	return answer, nil
}

func (g *luaGuest) close() { g.state.Close() }
