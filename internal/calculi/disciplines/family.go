// Package disciplines holds the calculi F and D of "Beyond Polarity: Towards a Multi-Discipline
// Intermediate Language with Sharing", by Downen and Ariola. Figures and theorems are cited by their
// numbers there.
//
// A program declares its own types, so what a constructor evaluates depends on the whole program.
// The rules are therefore code rather than templates, written once for both sides where D is symmetric.
package disciplines

import (
	"sync"

	"github.com/fjam-vm/fjam/internal/calculi/family"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
)

// The two languages, which are nil until [Family] has been called.
var functional, dual *language

// A language is F or D.
type language struct {
	*kit.Calculus
	isDual bool
	core   signature
}

// Family defines the paper's calculi, once.
var Family = sync.OnceValue(func() family.Family {
	functional, dual = define("f", false), define("d", true)
	return family.Family{
		Calculi: []*kit.Calculus{functional.Calculus, dual.Calculus},
		Translations: append([]kit.Translation{
			functional.translation(functional, "focus", (*program).focused),
			functional.translation(functional, "encode", (*program).encoded),
			dual.translation(dual, "focus", (*program).focused),
			dual.translation(dual, "encode", (*program).encoded),
			functional.translation(dual, "", (*program).toDual),
			dual.translation(functional, "", (*program).toFunctional),
			functional.translation(functional, "cbpv", (*program).toPushValue),
			dual.translation(dual, "flat-unity", func(p *program) *program { return p.toUnity(false) }),
			dual.translation(dual, "unity", func(p *program) *program { return p.toUnity(true) }),
		}, embeddings()...),
		Backends: []lower.Backend{
			{Calculus: "f", Strategy: "cbpv", Compile: functional.compile},
			{Calculus: "d", Strategy: "cbpv", Compile: dual.compile},
		},
	}
})

func define(name string, isDual bool) *language {
	l := &language{isDual: isDual, core: coreSignature(isDual)}
	definition := l.grammar()
	definition.Name, definition.Options = name, []string{"standard"}
	definition.Steps, definition.InferTyping, definition.InferProof = l.reductions, l.infer, l.prove
	definition.Sequents = map[string]string{"co-term": "Γ | t : A ⊢ Δ"}
	l.Calculus = kit.Define(definition)
	return l
}

func (l *language) translation(target *language, variant string, translate func(*program) *program) kit.Translation {
	return kit.Translation{
		From: l.Name, To: target.Name, Variant: variant,
		Compute: func(_, _ *kit.Calculus, t *kit.Term) (*kit.Term, error) {
			return translate(l.read(t).annotated()).term(), nil
		},
	}
}
