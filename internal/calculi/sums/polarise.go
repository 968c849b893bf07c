package sums

import "github.com/fjam-vm/fjam/internal/calculi/kit"

func sumsToLint() kit.Translation {
	return kit.Translation{
		From: "sums", To: "l-int",
		Compute: func(source, _ *kit.Calculus, t *kit.Term) (*kit.Term, error) {
			typing, err := source.Infer(t)
			if err != nil {
				return nil, err
			}
			return Polarise(t, typing), nil
		},
	}
}

// Polarise is the translation S of Figure 6a, for a term of Sums that has the given typing in
// either calculus. An atom with no mark is negative.
func Polarise(t *kit.Term, typing kit.Typing) *kit.Term {
	t = SimplyTyped(t, typing)
	p := polariser{scope: map[kit.Name]*shape{}, supply: kit.NewSupply(t)}
	for _, h := range typing.Hypotheses {
		p.scope[h.Name] = shapeOf(h.Type)
	}
	return p.term(t, shapeOf(typing.Types[0]))()
}

// A shape is a type whose atoms are forgotten. The toolkit's inference gives the type of the whole
// term only, and S needs the polarity of every part.
type shape struct {
	connective  string // empty while unknown
	left, right *shape
	same        *shape
}

func shapeOf(t *kit.Term) *shape {
	switch {
	case t.Is("function", "product", "sum"):
		return &shape{connective: t.Form.Name, left: shapeOf(t.Args[0]), right: shapeOf(t.Args[1])}
	case isPositive(t): // no term of Sums looks inside it, so any positive shape will do
		return &shape{connective: "sum", left: &shape{}, right: &shape{}}
	}
	return &shape{}
}

func (s *shape) find() *shape {
	for ; s.same != nil; s = s.same {
		if s.same.same != nil {
			s.same = s.same.same
		}
	}
	return s
}

// merge cannot fail, because the term is known to be typed.
func (s *shape) merge(other *shape) {
	if s, other = s.find(), other.find(); s == other {
		return
	}
	if other.connective == "" {
		s, other = other, s
	}
	if s.same = other; s.connective != "" {
		s.left.merge(other.left)
		s.right.merge(other.right)
	}
}

func (s *shape) parts(connective string) (left, right *shape) {
	left, right = &shape{}, &shape{}
	s.merge(&shape{connective: connective, left: left, right: right})
	return left, right
}

func (s *shape) mark(form string, arg *kit.Term) *kit.Term {
	if s.find().connective == "sum" {
		return marked(Lint(), form, positive, arg)
	}
	return marked(Lint(), form, negative, arg)
}

type polariser struct {
	scope  map[kit.Name]*shape
	supply *kit.Supply
}

// A draft builds a translation, once every shape is known.
type draft func() *kit.Term

func (p *polariser) under(x *kit.Term, bound *shape, body *kit.Term, result *shape) draft {
	hidden := p.scope[x.Name]
	p.scope[x.Name] = bound
	d := p.term(body, result)
	p.scope[x.Name] = hidden
	return d
}

func (p *polariser) fresh(s *shape) (binder, variable *kit.Term) {
	x := p.supply.Fresh(variableName("v")).Term()
	return s.mark("binder", x), s.mark("variable", x)
}

func (p *polariser) term(t *kit.Term, s *shape) draft {
	switch t.Form.Name {
	case "variable":
		s.merge(p.scope[t.Args[0].Name])
		return func() *kit.Term { return s.mark("variable", t.Args[0]) }
	case "lambda":
		from, to := s.parts("function")
		body := p.under(t.Args[0], from, t.Args[1], to)
		return func() *kit.Term {
			b, y := p.fresh(from)
			return Lint().Build("μ(b · ⋆).⟨u ‖ μ̃b1.⟨t ‖ ⋆⟩⟩", b, y, from.mark("binder", t.Args[0]), body())
		}
	case "apply":
		from := &shape{}
		function, argument := p.term(t.Args[0], &shape{connective: "function", left: from, right: s}), p.term(t.Args[1], from)
		return func() *kit.Term {
			b, x := p.fresh(from)
			return s.mark("mu", Lint().Build("⟨u ‖ μ̃b.⟨t ‖ V · ⋆⟩⟩", argument(), b, function(), x))
		}
	case "pair":
		left, right := s.parts("product")
		first, second := p.term(t.Args[0], left), p.term(t.Args[1], right)
		return func() *kit.Term {
			return Lint().Build("μ<⋆.⟨t ‖ ⋆⟩; ⋆.⟨u ‖ ⋆⟩>", first(), second())
		}
	case "unit":
		return func() *kit.Term { return Lint().Form("unit").New() }
	case "fst", "snd":
		product := &shape{}
		left, right := product.parts("product")
		s.merge(side(t.Is("fst"), left, right))
		pair := p.term(t.Args[0], product)
		return func() *kit.Term {
			return s.mark("mu", Lint().Build(side(t.Is("fst"), "⟨t ‖ π1 · ⋆⟩", "⟨t ‖ π2 · ⋆⟩"), pair()))
		}
	case "inl", "inr":
		left, right := s.parts("sum")
		payload := p.term(t.Args[0], side(t.Is("inl"), left, right))
		return func() *kit.Term { return p.inject(Lint().Form(t.Form.Name), payload(), s) }
	}
	sum := &shape{}
	left, right := sum.parts("sum")
	subject, first, second := p.term(t.Args[0], sum), p.under(t.Args[1], left, t.Args[2], s), p.under(t.Args[3], right, t.Args[4], s)
	return func() *kit.Term {
		return s.mark("mu", Lint().Build("⟨t ‖ μ̃[b1.⟨u1 ‖ ⋆⟩ | b2.⟨u2 ‖ ⋆⟩]⟩",
			subject(), left.mark("binder", t.Args[1]), first(), right.mark("binder", t.Args[3]), second()))
	}
}

func (p *polariser) inject(injection *kit.Form, payload *kit.Term, sum *shape) *kit.Term {
	if !payload.Is("mu+") {
		return injection.New(payload)
	}
	b, x := p.fresh(sum)
	return Lint().Build("μ⁺⋆.⟨t ‖ μ̃b.⟨V ‖ ⋆⟩⟩", payload, b, injection.New(x))
}

func side[T any](first bool, left, right T) T {
	if first {
		return left
	}
	return right
}
