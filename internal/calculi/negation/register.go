// Package negation holds the calculi of "Formulae-as-Types for an Involutive Negation", by Munch-Maccagnoni.
// Figures are cited by their numbers there.
package negation

import (
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
)

func init() { kit.OnFirstUse(register) }

func register() {
	kit.Define(lambdaC())
	kit.Define(muMuTildeT())
	kit.Define(lPol())
	kit.Define(lambdaEll())
	kit.Define(lambdaPairs())

	kit.Translate(pure.Inclusion("lambda-c", "name"))
	kit.Translate(lambdaCToSequents())
	kit.Translate(withoutStop())
	kit.Translate(lambdaToEllByName())
	kit.Translate(lambdaToEllByValue())
	kit.Translate(ellToLPol())
	kit.Translate(kit.Translation{From: "l-pol", To: "lambda-pairs", Prepare: erase, Compute: cps})

	lower.Register(lower.Backend{Calculus: "lambda-c", Via: "mu-mu-tilde", Strategy: "name"})
	lower.Register(lower.Backend{Calculus: "mu-mu-tilde-t", Via: "mu-mu-tilde", Strategy: "name"})
	lower.Register(lower.Backend{Calculus: "lambda-ell", Via: "l-pol", Strategy: "cbpv"})
	lower.Register(lower.Backend{Calculus: "l-pol", Strategy: "cbpv", Compile: compileLPol})
	lower.Register(lower.Backend{Calculus: "lambda-pairs", Strategy: "name", Compile: compilePairs})
}
