package kit

var substitutionForm = &Form{Name: "substitution", layout: layout{role: substitution}}

func marker(f *Form, text string, args ...*Term) *Term {
	t := node(f, args)
	t.Name.Text = text
	return t
}

// metavariable reads a metavariable of the sort, with any substitutions after it.
func (p *parser) metavariable(sort string, at int) reading {
	m := p.grammar.meta(p.tokens[at].text)
	if !p.tokens[at].isName || m == nil || m.sort != sort {
		return reading{}
	}
	return p.substitutions(reading{marker(m.form, p.tokens[at].text), at + 1, atomLevel})
}

func (p *parser) substitutions(r reading) reading {
	for p.tokens[r.end].text == "{" {
		value := p.beforeSlash(r.end + 1)
		if value.term == nil {
			break
		}
		name := p.anyName(value.end + 1)
		if name.term == nil || !p.has(name.end, "}") {
			break
		}
		r.term, r.end = marker(substitutionForm, "", r.term, value.term, name.term), name.end+1
	}
	return r
}

func (p *parser) beforeSlash(at int) reading {
	if r := p.anyName(at); r.term != nil && p.has(r.end, "/") {
		return r
	}
	for _, sort := range p.grammar.sorts {
		if r := p.sort(sort, anyLevel, at); r.term != nil && p.has(r.end, "/") {
			return r
		}
	}
	return reading{}
}

func (p *parser) anyName(at int) reading {
	if m := p.grammar.meta(p.tokens[at].text); m != nil && m.space != nil {
		return p.slot(&slot{meta: m}, at)
	}
	return reading{}
}

// call reads f(t) or f(t | k | ...), where t is a metavariable of the source calculus.
func (p *parser) call(sort string, at int) reading {
	for _, f := range p.functions {
		if f.To != sort || p.tokens[at].text != f.Name || !p.has(at+1, "(") || p.tokens[at+2].text == "" {
			continue
		}
		args, end := []*Term{Name{Text: p.tokens[at+2].text}.Term()}, at+3
		for _, letter := range f.With {
			if !p.has(end, "|") {
				return reading{}
			}
			r := p.slot(&slot{meta: p.grammar.meta(letter), level: anyLevel}, end+1)
			if r.term == nil {
				return r
			}
			args, end = append(args, r.term), r.end
		}
		if p.has(end, ")") {
			form := &Form{Name: "call", Sort: sort, layout: layout{role: call}}
			return p.substitutions(reading{marker(form, f.Name, args...), end + 1, atomLevel})
		}
	}
	return reading{}
}
