package kit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/latex"
)

// usualSequents serve the judgements that have no type, one type, and two.
var usualSequents = []string{"t : (Γ ⊢ Δ)", "Γ ⊢ t : A | Δ", "Γ | t : A ⊢ B"}

// FormatProof prints the derivation of t's typing: as a line for each rule, with its premises indented
// beneath it, or as the body of a LaTeX document.
func (c *Calculus) FormatProof(t *Term, notation Notation) (_ string, err error) {
	defer Recover(&err)
	if notation == ASCII {
		t = withoutGreek(t) // once, so that a name is the same in the parts that have it free
	}
	proof, err := c.Prove(t)
	if err != nil {
		return "", err
	}
	if c.Present != nil {
		proof = c.Present(proof)
	}
	w := proofWriter{calculus: c}
	if notation == LaTeX {
		w.writeTrees(proof)
	} else {
		w.writeLines(proof, nil, notation, 0)
	}
	return w.out.String(), nil
}

type proofWriter struct {
	calculus *Calculus
	out      strings.Builder
	printed  int // bytes of sequents, whether or not they have reached out
	parts    int // LaTeX trees that have been given a name
}

func (w *proofWriter) writeLines(p *Proof, context []Hypothesis, notation Notation, depth int) {
	context = assuming(context, p.Assumed)
	w.out.WriteString(w.counted(strings.Repeat("  ", depth)))
	w.out.WriteString("(" + w.calculus.spell(p.Rule, notation) + ")  " + w.sequent(p, context, notation) + "\n")
	for _, premise := range p.Premises {
		w.writeLines(premise, context, notation, depth+1)
	}
}

// assuming extends a context, less the hypotheses that the new ones hide.
func assuming(context, assumed []Hypothesis) []Hypothesis {
	last := map[Name]int{}
	extended := slices.Concat(context, assumed)
	for i, h := range extended {
		last[h.Name] = i
	}
	visible := extended[:0]
	for i, h := range extended {
		if last[h.Name] == i {
			visible = append(visible, h)
		}
	}
	return visible
}

func (w *proofWriter) counted(text string) string {
	if w.printed += len(text); w.printed > maxProofSize {
		exceed("the derivation takes more than %d bytes to print", maxProofSize)
	}
	return text
}

func (w *proofWriter) term(t *Term, notation Notation) string {
	width := 0
	if notation == LaTeX {
		width = latex.TermWidth
	}
	return w.counted(w.calculus.Format(t, notation, width))
}

func (w *proofWriter) sequent(p *Proof, context []Hypothesis, notation Notation) string {
	c := w.calculus
	var left, right []string
	for _, h := range context {
		text := w.term(h.Name.Term(), notation) + " : " + w.term(h.Type, notation)
		if c.isOnTheRight(h.Name) {
			right = append(right, text)
		} else {
			left = append(left, text)
		}
	}
	template := cmp.Or(p.Sequent, c.Sequents[p.Subject.Form.Sort], usualSequents[len(p.Types)])
	if len(left) == 0 {
		template = strings.NewReplacer("Γ, ", "", "Γ ", "").Replace(template)
	}
	if len(right) == 0 {
		template = strings.NewReplacer(" | Δ", "", " Δ", "").Replace(template)
	}
	comma := ", "
	if notation == LaTeX {
		comma = ",\\allowbreak\n"
	}
	var out strings.Builder
	for _, r := range template {
		switch r {
		case 'Γ':
			out.WriteString(strings.Join(left, comma))
		case 'Δ':
			out.WriteString(strings.Join(right, comma))
		case 't':
			out.WriteString(w.term(p.Subject, notation))
		case 'A', 'B':
			out.WriteString(w.term(p.Types[r-'A'], notation))
		default:
			out.WriteString(c.spell(string(r), notation))
		}
	}
	return out.String()
}
