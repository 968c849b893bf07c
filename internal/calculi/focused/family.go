package focused

import (
	"github.com/fjam-vm/fjam/internal/calculi/family"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// Family defines the paper's calculi.
func Family() family.Family {
	return family.Family{
		Calculi: []*kit.Calculus{kit.Define(kappaDefinition()), kit.Define(barDefinition()), kit.Define(qDefinition()), kit.Define(cbpvDefinition())},
		Translations: []kit.Translation{
			encodeImplication(),
			cbpvToKappa(),
			kappaToCBPV(),
			// The paper gives no translation from plain λ-terms. These reach λκ through its two fragments.
			lambdaToBar(), barToKappa(), kit.Compose(lambdaToBar(), barToKappa()),
			lambdaToQ(), qToKappa(), kit.Compose(lambdaToQ(), qToKappa()),
			lambdaToCBPVByName(),
			lambdaToCBPVByValue(),
		},
		Backends: backends(),
	}
}
