// Package classical holds the calculi of "Comparing Call-by-Name and Call-by-Value Reduction Strategies in
// Calculi for Classical Logic", by van Bakel and Davies. Definitions are cited by their numbers there.
package classical

import (
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
)

func init() { kit.OnFirstUse(register) }

func register() {
	kit.Define(lambdaMu())
	kit.Define(muMuTilde())
	kit.Define(nets())
	kit.Define(lambdaX())

	kit.Translate(pure.Inclusion("lambda-mu", ""))
	kit.Translate(pure.Inclusion("lambda-x", ""))
	kit.Translate(lambdaMuToSequents())
	kit.Translate(curienHerbelin("name", "μα.⟨Term(M) | Term(N) · α⟩"))
	kit.Translate(curienHerbelin("value", "μα.⟨Term(N) | μ̃x.⟨Term(M) | x · α⟩⟩"))
	kit.Translate(lambdaMuToNets())
	kit.Translate(lambdaXToNets())
	kit.Translate(sequentsToNets())
	kit.Translate(netsToSequents())

	lower.Register(lower.Backend{Calculus: "mu-mu-tilde", Compile: compile})
	lower.Register(lower.Backend{Calculus: "lambda-mu", Via: "mu-mu-tilde"})
	lower.Register(lower.Backend{Calculus: "x", Via: "mu-mu-tilde"})
	lower.Register(lower.Backend{Calculus: "lambda-x", Via: "mu-mu-tilde", Strategy: "name"})
}
