// Package negation holds the calculi of "Formulae-as-Types for an Involutive Negation", by Munch-Maccagnoni.
// Figures are cited by their numbers there.
package negation

import (
	"github.com/fjam-vm/fjam/internal/calculi/family"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
)

// Family defines the paper's calculi.
func Family() family.Family {
	return family.Family{
		Calculi: []*kit.Calculus{kit.Define(lambdaC()), kit.Define(muMuTildeT()), kit.Define(lPol()), kit.Define(lambdaEll()), kit.Define(lambdaPairs())},
		Translations: []kit.Translation{
			pure.Inclusion("lambda-c", "name"),
			lambdaCToSequents(),
			withoutStop(),
			lambdaToEllByName(),
			lambdaToEllByValue(),
			ellToLPol(),
			{From: "l-pol", To: "lambda-pairs", Prepare: erase, Compute: cps},
		},
		Backends: []lower.Backend{
			{Calculus: "lambda-c", Via: "mu-mu-tilde", Strategy: "name"},
			{Calculus: "mu-mu-tilde-t", Via: "mu-mu-tilde", Strategy: "name"},
			{Calculus: "lambda-ell", Via: "l-pol", Strategy: "cbpv"},
			{Calculus: "l-pol", Strategy: "cbpv", Compile: compileLPol},
			{Calculus: "lambda-pairs", Strategy: "name", Compile: compilePairs},
		},
	}
}
