// Package classical holds the calculi of "Comparing Call-by-Name and Call-by-Value Reduction Strategies in
// Calculi for Classical Logic", by van Bakel and Davies. Definitions are cited by their numbers there.
package classical

import (
	"github.com/fjam-vm/fjam/internal/calculi/family"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
)

// Family defines the paper's calculi.
func Family() family.Family {
	return family.Family{
		Calculi: []*kit.Calculus{kit.Define(lambdaMu()), kit.Define(muMuTilde()), kit.Define(nets()), kit.Define(lambdaX())},
		Translations: []kit.Translation{
			pure.Inclusion("lambda-mu", ""),
			pure.Inclusion("lambda-x", ""),
			lambdaMuToSequents(),
			curienHerbelin("name", "μα.⟨Term(M) | Term(N) · α⟩"),
			curienHerbelin("value", "μα.⟨Term(N) | μ̃x.⟨Term(M) | x · α⟩⟩"),
			lambdaMuToNets(),
			lambdaXToNets(),
			sequentsToNets(),
			netsToSequents(),
		},
		Backends: []lower.Backend{
			{Calculus: "mu-mu-tilde", Compile: compile},
			{Calculus: "lambda-mu", Via: "mu-mu-tilde"},
			{Calculus: "x", Via: "mu-mu-tilde"},
			{Calculus: "lambda-x", Via: "mu-mu-tilde", Strategy: "name"},
		},
	}
}
