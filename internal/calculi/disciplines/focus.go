package disciplines

import (
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// liftFirst is ςp and ςq, which F calls ζp and ζq.
func (p *program) liftFirst(t *kit.Term) outcome {
	if !isMessage(t) {
		return outcome{}
	}
	m := p.message(t)
	i := p.firstNonValue(m)
	if i < 0 {
		return outcome{}
	}
	rule := "ζ"
	if p.isDual {
		rule = "ς"
	}
	return step(rule+pick(m.owner.side(), "p", "q"), p.lift(m, []int{i}, kit.NewSupply(t)))
}

// lift names some arguments of a message, and binds them around it in order.
func (p *program) lift(m message, lifted []int, supply *kit.Supply) *kit.Term {
	var binders, values []*kit.Term
	name := func(t *kit.Term, s discipline) *kit.Term {
		x := fresh(supply, sideOf(t))
		binders, values = append(binders, p.binder(x, nil, s)), append(values, t)
		return p.use(x)
	}
	if m.subject != nil {
		m.subject = name(m.subject, m.owner.discipline)
	}
	for _, i := range lifted {
		m.args[i] = name(m.args[i], m.fields[i].discipline)
	}
	t := p.send(m)
	if !p.isDual {
		for i, binder := range slices.Backward(binders) {
			t = p.form("let", binder, values[i], t)
		}
		return t
	}
	result := fresh(supply, sideOf(t).opposite())
	t = p.cut(t, p.use(result))
	for i, binder := range slices.Backward(binders) {
		t = p.cut(values[i], p.abstraction(binder, t))
	}
	return p.abstraction(p.binder(result, nil, m.owner.discipline), t)
}

// focused leaves only values and co-values as arguments: Figures 16 and 19.
func (p *program) focused() *program {
	supply := kit.NewSupply(p.body)
	var focus func(*kit.Term) *kit.Term
	focus = func(t *kit.Term) *kit.Term {
		if t = mapParts(t, focus); !isMessage(t) {
			return t
		}
		m := p.message(t)
		var lifted []int
		for i, arg := range m.args {
			if !p.looksLikeValue(arg, m.fields[i].discipline) {
				lifted = append(lifted, i)
			}
		}
		if lifted == nil {
			return t
		}
		return p.lift(m, lifted, supply)
	}
	return p.with(focus(p.body))
}
