package kit

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/latex"
)

// What fits on a page, in characters and in rules.
const (
	treeWidth    = 92
	sequentWidth = 78 // a longer one is broken into lines
	treeHeight   = 12
	treeGap      = 4
)

const treeMacros = `\newcommand{\byRule}[3]{\frac{\displaystyle #2}{\displaystyle\strut #3}\,\mbox{\scriptsize #1}}
\newcommand{\longSequent}[1]{\parbox[t]{0.8\linewidth}{\centering$#1$}}
`

// A tree is a proof in LaTeX, with its rough size.
type tree struct {
	text          string
	width, height int
}

// writeTrees draws the proof last, after the parts that had to be drawn on their own.
func (w *proofWriter) writeTrees(p *Proof) {
	w.out.WriteString(treeMacros)
	w.display(w.tree(p, nil).text)
}

func (w *proofWriter) display(formula string) { w.out.WriteString("\\[" + formula + "\\]\n\n") }

func (w *proofWriter) tree(p *Proof, context []Hypothesis) tree {
	context = assuming(context, p.Assumed)
	conclusion := tree{text: latex.Guard(w.sequent(p, context, LaTeX))}
	conclusion.width = utf8.RuneCountInString(w.sequent(p, context, Unicode))
	label := utf8.RuneCountInString(p.Rule)
	if conclusion.width > sequentWidth {
		conclusion.text = `\longSequent{` + conclusion.text + `}`
		conclusion.width, conclusion.height = sequentWidth, conclusion.width/sequentWidth
	}

	var premises []tree
	for _, premise := range p.Premises {
		above := w.tree(premise, context)
		if above.height+conclusion.height >= treeHeight {
			above = w.setApart(above)
		}
		premises = append(premises, above)
	}
	for range premises {
		if sideBySide(premises).width+label > treeWidth {
			widest := slices.Index(premises, slices.MaxFunc(premises, func(a, b tree) int { return a.width - b.width }))
			premises[widest] = w.setApart(premises[widest])
		}
	}
	above := sideBySide(premises)
	return tree{
		text:   fmt.Sprintf("\\byRule{%s}\n{%s}\n{%s}", latex.Text(p.Rule), above.text, conclusion.text),
		width:  max(above.width, conclusion.width) + label,
		height: above.height + conclusion.height + 1,
	}
}

func sideBySide(trees []tree) (row tree) {
	var texts []string
	for _, t := range trees {
		texts = append(texts, t.text)
		row.width += t.width + treeGap
		row.height = max(row.height, t.height)
	}
	row.text = strings.Join(texts, `\qquad `)
	return row
}

// setApart draws a tree on its own, and returns the name that stands for it.
func (w *proofWriter) setApart(t tree) tree {
	w.parts++
	name := fmt.Sprintf(`\mathcal{D}_{%d}`, w.parts)
	w.display(name + " = " + t.text)
	return tree{text: name, width: 3}
}
