package core

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
)

// Strategy says how arguments are passed. The zero value is none in particular.
type Strategy uint8

// The strategies.
const (
	PushValue Strategy = iota + 1
	Value
	Name
	Need
)

// StrategyNames spells the strategies, in order.
var StrategyNames = []string{"cbpv", "value", "name", "need"}

// StrategyNamed returns the strategy that a word spells, or 0.
func StrategyNamed(word string) Strategy { return Strategy(slices.Index(StrategyNames, word) + 1) }

// Lazy reports whether the strategy suspends arguments.
func (s Strategy) Lazy() bool { return s == Name || s == Need }

// Mode returns the machine that runs the strategy.
func (s Strategy) Mode() bytecode.Mode {
	switch {
	case s.Lazy():
		return bytecode.TJAM
	case s == Value:
		return bytecode.QJAM
	}
	return bytecode.PVAM
}

// Suspension returns the kind of closure for a suspended argument or a definition without parameters.
func (s Strategy) Suspension() ClosureKind {
	if s == Name {
		return ByName
	}
	return Shared
}
