package kit

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/latex"
)

// A Notation is a way to print terms.
type Notation int

const (
	Unicode Notation = iota
	ASCII
	LaTeX // for math mode
)

// Format prints t. If width is positive, what is left after that many characters becomes an ellipsis.
func (c *Calculus) Format(t *Term, notation Notation, width int) string {
	p := printer{grammar: c.grammar(), notation: notation, width: width}
	if notation == ASCII && slices.ContainsFunc(c.Namespaces, func(n Namespace) bool { return n.Kind == Covariable }) {
		t = withoutGreek(t)
	}
	p.term(t, anyLevel, true)
	return p.out.String()
}

// withoutGreek gives Latin names to the bound covariables, which rules name with Greek letters.
func withoutGreek(t *Term) *Term {
	latin := strings.NewReplacer("α", "a", "β", "b", "γ", "c", "δ", "d")
	supply, renamed := NewSupply(t), map[Name]*Term{}
	for _, x := range t.Free() {
		renamed[x] = x.Term()
	}
	var visit func(int, *Term) *Term
	visit = func(_ int, t *Term) *Term {
		if !t.IsName() || t.Name.Kind != Covariable || isASCII(t.Name.Text) {
			return t.Map(visit)
		}
		if renamed[t.Name] == nil {
			renamed[t.Name] = supply.Fresh(Name{Covariable, "k" + latin.Replace(t.Name.Text)}).Term()
		}
		return renamed[t.Name]
	}
	return visit(0, t)
}

// Show prints t briefly, for a message.
func (c *Calculus) Show(t *Term) string { return c.Format(t, Unicode, 100) }

type printer struct {
	grammar  *grammar
	notation Notation
	width    int
	out      strings.Builder
	printed  int
	elided   bool
	previous string
}

// term prints t in a slot of the given level. It is last if nothing that could extend it follows.
func (p *printer) term(t *Term, level Level, last bool) {
	switch {
	case p.elided:
	case t.IsName() || t.Form.role != ordinary:
		p.name(t.Name.Text)
	case t.Form.level >= level, last && t.Form.opensRight() && level <= Infix:
		p.pieces(t, last)
	default:
		p.token("(", "(")
		p.pieces(t, true)
		p.token(")", ")")
	}
}

func (p *printer) pieces(t *Term, last bool) {
	for i, piece := range t.Form.pieces {
		if piece.spaced && !p.elided {
			p.out.WriteString([...]string{" ", " ", `\;\allowbreak `}[p.notation])
			p.previous = ""
		}
		if piece.symbol != "" {
			p.token([...]string{piece.symbol, piece.ASCII, piece.LaTeX}[p.notation], piece.symbol)
			continue
		}
		level := t.Form.slots[piece.slot].level
		p.term(t.Args[piece.slot], level, level == anyLevel || last && i == len(t.Form.pieces)-1)
	}
}

func (p *printer) name(text string) {
	if p.width > 0 {
		text = abridge(text, p.width)
	}
	if p.notation == LaTeX {
		p.token(`\mathit{`+latex.Math(strings.Map(unstyled, text))+`}`, text)
	} else {
		p.token(text, text)
	}
}

// token writes text, and counts the characters of plain against the width.
func (p *printer) token(text, plain string) {
	if p.elided {
		return
	}
	if p.width > 0 && p.printed >= p.width {
		p.out.WriteString([...]string{"…", "...", `\ldots `}[p.notation])
		p.elided = true
		return
	}
	if p.notation != LaTeX && p.previous != "" && p.wouldJoin(text) {
		p.out.WriteByte(' ')
	}
	if p.notation == LaTeX && strings.HasPrefix(p.previous, "^") && strings.HasPrefix(text, "^") {
		p.out.WriteString("{}") // TeX refuses a double superscript
	}
	p.out.WriteString(text)
	p.printed += utf8.RuneCountInString(plain)
	p.previous = text
}

// wouldJoin reports whether the lexer would run the previous token into this one.
func (p *printer) wouldJoin(text string) bool {
	both := p.previous + text
	return max(len(p.grammar.symbolAt(both)), len(p.grammar.wordAt(both))) > len(p.previous) ||
		strings.HasSuffix(p.previous, "-") && strings.HasPrefix(text, "-")
}

func abridge(text string, width int) string {
	for i := range text {
		if width--; width < 0 {
			return text[:i] + "…"
		}
	}
	return text
}
