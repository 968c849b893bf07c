package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

// The calculi, which are nil until [kit.Load] has run.
var Sums, Lint *kit.Calculus

func init() {
	kit.OnFirstUse(func() {
		Sums, Lint = defineSums(), defineLint()
		registerPolarising()
		registerDeduction()
		registerFocusing()
		registerBackends()
	})
}
