package focused

import "github.com/fjam-vm/fjam/internal/calculi/kit"

func init() { kit.OnFirstUse(register) }

func register() {
	kit.Define(kappaDefinition())
	kit.Define(barDefinition())
	kit.Define(qDefinition())
	kit.Define(cbpvDefinition())
	kit.Translate(cbpvToKappa())
	kit.Translate(kappaToCBPV())
	// The paper gives no translation from plain λ-terms. These reach λκ through its two fragments.
	kit.Compose(kit.Translate(lambdaToBar()), kit.Translate(barToKappa()))
	kit.Compose(kit.Translate(lambdaToQ()), kit.Translate(qToKappa()))
	kit.Translate(lambdaToCBPVByName())
	kit.Translate(lambdaToCBPVByValue())
	registerBackends()
}
