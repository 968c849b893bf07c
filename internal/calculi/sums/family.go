package sums

import (
	"sync"

	"github.com/fjam-vm/fjam/internal/calculi/family"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// Sums and Lint return the two calculi.
var Sums, Lint = sync.OnceValue(defineSums), sync.OnceValue(defineLint)

// Family defines the paper's calculi.
func Family() family.Family {
	return family.Family{
		Calculi:      []*kit.Calculus{Sums(), Lint()},
		Translations: []kit.Translation{sumsToLint(), lintToSums(), lambdaToSums(), lambdaToLint(), focusing()},
		Backends:     backends(),
	}
}
