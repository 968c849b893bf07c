package disciplines

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/testkit/laws"
)

// A Sample is a random program with what the operational semantics makes of it.
type Sample struct {
	*program
	Result string
}

func (p *program) Text() string { return "calculus " + p.Name + "\n" + laws.Text(p.Calculus, p.term()) }

var cached = map[string][]Sample{}

// Samples returns programs that end, after at least a few steps.
func Samples(t *testing.T, kind string) []Sample {
	Family()
	polar := []discipline{byValue, byName}
	r := map[string]recipe{
		"pure f": {functional, disciplinesOf(false), false}, "f": {functional, disciplinesOf(false), true}, "polar f": {functional, polar, true},
		"d": {dual, disciplinesOf(true), true}, "polar d": {dual, polar, true},
	}[kind]
	random, count := rand.New(rand.NewPCG(3, 4)), laws.Count(sampleCount)
	maxSize := 1500
	if kind == "polar d" {
		maxSize = 250 // the calculi of unity copy continuations
	}
	if cached[kind] != nil {
		return cached[kind]
	}
	ended := laws.NewTally(t, 70) // a fixed point often loops
	for len(cached[kind]) < count {
		if p := r.generate(random, 8+random.IntN(34)); p != nil && p.body.Size() < maxSize {
			if result, steps := p.run(t, 200); ended.Counts(result != "") && steps >= 6 {
				cached[kind] = append(cached[kind], Sample{p, result})
			}
		}
	}
	return cached[kind]
}

const sampleCount = 32

func each(t *testing.T, kinds string, test func(*testing.T, Sample)) {
	for kind := range strings.SplitSeq(kinds, ", ") {
		t.Run(kind, func(t *testing.T) {
			for _, s := range Samples(t, kind) {
				explained(t, s.program, func() { test(t, s) })
			}
		})
	}
}

func explained(t *testing.T, p *program, f func()) {
	t.Helper()
	var err error
	func() {
		defer kit.Recover(&err)
		f()
	}()
	if err != nil {
		t.Fatalf("%s\n%v", p.Text(), err)
	}
}

// run returns nothing if there are too many steps, and fails if the program sticks (Theorem 16a).
func (p *program) run(t *testing.T, maxSteps int) (result string, steps int) {
	explained(t, p, func() { p = p.annotated() })
	body := p.body
	o := p.standard(body)
	for ; o.steps(); o = p.standard(body) {
		if body, steps = o.result, steps+1; steps > maxSteps || body.Size() > 200*maxSteps {
			return "", steps
		}
	}
	if !o.isAnswer && !o.demands(top) {
		t.Fatalf("%s\nsticks at %s", p.Text(), laws.Text(p.Calculus, body))
	}
	return p.shown(body), steps
}

// shown prints the value at the centre of a finished program as the VM would.
func (p *program) shown(t *kit.Term) string {
	switch {
	case t.Is("cut") && t.Args[1].Is("mu-tilde") && disciplineOf(t.Args[1]) == byNeed:
		return p.shown(t.Args[1])
	case t.Is("cut", "jump", "val-"):
		return p.shown(t.Args[0])
	case isAbstraction(t), t.Is("let"):
		return p.shown(t.Args[len(t.Args)-1])
	case t.Is("(,)"):
		return "(" + p.shown(t.Args[0]) + ", " + p.shown(t.Args[1]) + ")"
	}
	return map[string]string{"ι1": "Inl ()", "ι2": "Inr ()"}[t.Form.Name]
}

// hasResultType checks a command whose only free name is top.
func (p *program) hasResultType(t *testing.T, text string) {
	t.Helper()
	closed := p.with(p.abstraction(p.mustRead("μout : " + text + ". ⟨x ‖ out⟩").body.Args[0], p.body))
	explained(t, closed, func() {
		if free := closed.check(false).free; free != nil {
			t.Fatalf("%s\nhas the free name %s", p.Text(), free[0].name.Text)
		}
	})
}

func (s Sample) agreesWith(t *testing.T, translated *program, ofType string) {
	t.Helper()
	translated.hasResultType(t, ofType)
	if got, _ := translated.run(t, 20_000); got != s.Result {
		t.Fatalf("%s\ngives %s, but\n%s\ngives %s", s.Text(), s.Result, translated.Text(), got)
	}
}

func TestReadsWhatItPrints(t *testing.T) {
	for _, kind := range []string{"f", "d"} {
		for _, s := range Samples(t, kind)[:laws.Count(8)] {
			laws.ReadsWhatItPrints(t, s.Calculus, []*kit.Term{s.annotated().term()})
		}
	}
}

// Theorem 16b and Lemma 15, and their analogues for F.
func TestStepsPreserveTypes(t *testing.T) {
	Family()
	used, quotas := map[string]bool{}, map[*language]laws.Quota{functional: {}, dual: {}}
	each(t, "f, d", func(t *testing.T, s Sample) {
		s.hasResultType(t, resultType)
		last := s.program
		for step := range s.reductions(kit.Settings{}, s.term()) {
			used[s.Name+" "+step.Rule], last = true, s.with(programBody(step.Result))
			if quotas[s.language].Admits(step) {
				last.hasResultType(t, resultType)
			}
		}
		if got := last.shown(last.body); got != s.Result {
			t.Fatalf("%s\nnormalises to %s, not %s", s.Text(), got, s.Result)
		}
	})
	for _, rule := range strings.Split("f βlet,f φlet,f βp,f βq,f ζp,f ζq,f κF,f βμα,f βμF,f κμ,d βμ,d βμ̃,d φμ,d φμ̃,d βp,d βq,d ςp,d ςq,d δ", ",") {
		if !used[rule] && !testing.Short() {
			t.Errorf("no sample uses the rule %s", rule)
		}
	}
}

func programBody(t *kit.Term) *kit.Term {
	for t.Is("declared") {
		t = t.Args[1]
	}
	return t.Args[0]
}

// Figure 12 and Figure 4, which apply where the operational semantics does not go.
func TestRewritingPreservesResults(t *testing.T) {
	rewritten := laws.NewTally(t, 90)
	each(t, "f, d", func(t *testing.T, s Sample) {
		p := s.annotated()
		r, body := newRewriter(p.contract), p.body
		for range 6 {
			body = mapParts(body, func(part *kit.Term) *kit.Term {
				if o := r.anywhere(part); o.steps() {
					return o.result
				}
				return part
			})
		}
		rewritten.Counts(body != p.body)
		s.agreesWith(t, p.with(body), resultType)
	})
}

// Lemma 23 and Lemma 24.
func TestTranslationsBetweenFAndD(t *testing.T) {
	each(t, "f", func(t *testing.T, s Sample) {
		sequent := s.annotated().toDual()
		s.agreesWith(t, sequent, resultType)
		s.agreesWith(t, sequent.toFunctional(), resultType)
	})
}

func TestEncodingPreservesTypesAndResults(t *testing.T) {
	each(t, "f, d", func(t *testing.T, s Sample) {
		encoded := s.annotated().encoded()
		s.agreesWith(t, encoded, resultType)
		encoded.term().Walk(func(part *kit.Term) {
			if part.Name.Kind == xtorKind {
				t.Fatalf("%s\nstill has %s", encoded.Text(), part.Name.Text)
			}
		})
	})
}

// Theorems 4 and 7. By η, the two conversions are inverse if each takes a pattern to its image under the other.
func TestEncodingRoundTrips(t *testing.T) {
	each(t, "f, d", func(t *testing.T, s Sample) {
		e := s.newEncoder()
		for _, d := range s.declarations {
			owner := s.connectives[nameOf(leaves(d.Args[0], "parameter")[0]).Text]
			for _, x := range owner.xtors {
				declared := func(m message) *kit.Term { return e.send(m) }
				e.convertsBack(t, x, declared, e.encodeMessage, e.matching)
				e.convertsBack(t, x, e.encodeMessage, declared, e.encodeMatch)
			}
		}
	})
}

// convertsBack sends a message of variables, written one way, to a match that writes it the other way.
func (e encoder) convertsBack(t *testing.T, x *xtor, from, to func(message) *kit.Term, matching func(match) *kit.Term) {
	subject, observes := e.use(kit.Name{Kind: kit.Variable, Text: "o"}), !e.isDual && !x.owner.isData
	finish := func(t *kit.Term) *kit.Term {
		if e.isDual {
			return e.cut(t, e.use(kit.Name{Kind: pick(sideOf(t), kit.Covariable, kit.Variable), Text: "o"}))
		}
		return t
	}
	generic := func(x *xtor) (pattern, m message) {
		pattern, m = message{xtor: x}, message{xtor: x}
		for _, q := range x.quantifiers {
			y := e.supply.Fresh(kit.Name{Kind: kit.TypeVariable, Text: "W"})
			pattern.types, m.types = append(pattern.types, e.typeBinder(&meter{}, &head{name: y.Text, kind: q.kind})), append(m.types, e.use(y))
		}
		for _, f := range x.fields[:e.arity(x)] {
			y := fresh(e.supply, f.side)
			pattern.args, m.args = append(pattern.args, e.bare(y)), append(m.args, e.use(y))
		}
		if observes {
			m.subject = subject
		}
		return pattern, m
	}
	conversion := match{owner: x.owner}
	for _, x := range x.owner.xtors {
		pattern, m := generic(x)
		conversion.clauses = append(conversion.clauses, clause{pattern, finish(to(m))})
	}
	_, m := generic(x)
	want := finish(to(m))
	var got *kit.Term
	switch {
	case e.isDual:
		got = e.cut(from(m), matching(conversion))
	case observes:
		m.subject = matching(conversion)
		got = from(m)
	default:
		conversion.subject = from(m)
		got = matching(conversion)
	}
	normal := func(body *kit.Term) *kit.Term { return laws.Normal(t, e.Calculus, kit.Settings{}, e.with(body).term()) }
	if !programBody(normal(got)).Equal(programBody(normal(want))) {
		t.Fatalf("%s\ndoes not give %s", e.with(got).Text(), e.Show(want))
	}
}

func walkParts(t *kit.Term, visit func(*kit.Term)) {
	visit(t)
	mapParts(t, func(part *kit.Term) *kit.Term {
		walkParts(part, visit)
		return part
	})
}

func TestFocusing(t *testing.T) {
	each(t, "f, d", func(t *testing.T, s Sample) {
		focused := s.annotated().focused()
		s.agreesWith(t, focused, resultType)
		walkParts(focused.body, func(part *kit.Term) {
			if focused.liftFirst(part).steps() {
				t.Fatalf("%s is not focused", s.Show(part))
			}
		})
	})
}

func TestTheorem18(t *testing.T) {
	each(t, "polar f", func(t *testing.T, s Sample) {
		p := s.annotated().toPushValue()
		s.agreesWith(t, p, "-⇑ ("+resultType+")")
		k := p.check(true)
		k.body.Walk(func(part *kit.Term) {
			if part.Is("let", "↓+", "↓-", "↑+", "↑-", "box+", "box-", "eval+", "eval-") {
				t.Fatalf("%s\nis not call-by-push-value at %s", p.Text(), p.Show(part))
			}
		})
		walkParts(k.body, func(part *kit.Term) {
			if !isMatch(part) {
				return
			}
			m := k.match(part)
			isNegative := func(binder *kit.Term) bool { return k.binders[binder].kind().settled() != byValue }
			if m.subject != nil && !k.isValue(m.subject, m.owner.discipline) || slices.ContainsFunc(m.clauses, func(c clause) bool { return slices.ContainsFunc(c.args, isNegative) }) {
				t.Fatalf("%s\nis not call-by-push-value at %s", p.Text(), p.Show(part))
			}
		})
	})
}

func TestTheorem20(t *testing.T) {
	takenApart := laws.NewTally(t, 55)
	each(t, "polar d", func(t *testing.T, s Sample) {
		for _, full := range []bool{false, true} {
			p := s.annotated().toUnity(full)
			s.agreesWith(t, p, resultType)
			k := p.check(false)
			k.body.Walk(func(part *kit.Term) {
				if part.Is("+⇑", "-⇑", "+⇓", "-⇓", "val+", "val-", "enter+", "enter-") || isAbstraction(part) && k.resolve(k.binders[part.Args[0]]).head.connective != nil {
					t.Fatalf("%s\nis not in the calculus of unity at %s", p.Text(), p.Show(part))
				}
			})
			// Inference may see through a quantifier once its annotation is gone.
			if text := p.Text(); full && takenApart.Counts(!strings.Contains(text, "pack") && !strings.Contains(text, "spec")) {
				k.requireTakenApart(t)
			}
		}
	})
}

// requireTakenApart fails if a variable of a strict connective does more than stand for a nested pattern.
func (k *checker) requireTakenApart(t *testing.T) {
	walkParts(k.body, func(part *kit.Term) {
		if !isMatch(part) {
			return
		}
		for _, c := range k.match(part).clauses {
			for _, binder := range c.args {
				if owner := k.resolve(k.binders[binder]).head.connective; owner == nil || owner.side() != sideOf(binder) {
					continue
				}
				c.body.Replace(nameOf(binder), nil, func(*kit.Term) *kit.Term { return k.use(kit.Name{Kind: nameOf(binder).Kind, Text: "□"}) }).Walk(func(u *kit.Term) {
					for slot, arg := range u.Args {
						if isVariable(arg) && nameOf(arg).Text == "□" && !(u.Is("cut") && isMatch(u.Args[1-slot])) {
							t.Fatalf("%s is used whole in %s", k.Show(binder), k.Show(u))
						}
					}
				})
			}
		}
	})
}

// Each argument and each subject jumps out with a result of its own, so the result tells which ran first.
func TestTranslationsKeepTheOrderOfEffects(t *testing.T) {
	Family()
	jumps := strings.NewReplacer("@1", "(μ_. ⟨(ι1 (), ι1 ()) ‖ out⟩)", "@2", "(μ_. ⟨(ι2 (), ι2 ()) ‖ out⟩)")
	const declarations = "codata G : + where O : (1, 1 | G ⊢ 1) Later : (| G ⊢ ⊤); data P : + where K : (1, 1 ⊢ P); "
	const object, ignored = "λ{O a b. a | Later. λ{}}", " ‖ μ̃x. ⟨(ι1 (), ι2 ()) ‖ out⟩⟩"
	for text, l := range map[string]*language{
		"⟨let x = " + object + ".O @1 @2 in @2 ‖ out⟩": functional,
		"⟨let x = @1.O @2 () in @2 ‖ out⟩":             functional,
		"⟨let x = K @1 @2 in @2 ‖ out⟩":                functional,
		"⟨K @1 @2" + ignored:                           dual,
		"⟨@1 ‖ Later [μ̃x. ⟨@2 ‖ out⟩]⟩":               dual,
	} {
		p := l.mustRead(declarations + jumps.Replace(text)).annotated()
		s := Sample{p, "(Inl (), Inl ())"}
		other := p.toDual
		if l.isDual {
			other = p.toFunctional
		}
		for _, translated := range []*program{p, p.focused(), p.encoded(), other()} {
			s.agreesWith(t, translated, resultType)
		}
	}
}

func TestRules(t *testing.T) {
	Family()
	both := " annotate ν βp βq ηF ηG χ δ ημ"
	laws.Rules(t, functional.Calculus, strings.Fields(`unnest βlet φlet ζp ζq κF βμα βμF κμ ηlet
		Var Let μ Jump ⊕I1 ⊕I2 ⊕E ⊗I ⊗E 0E 1I 1E &I &E1 &E2 ⊤I →I →E ∀I ∀E ∃I ∃E ↓⋆I ↓⋆E ↑⋆I ↑⋆E ⋆⇑I ⋆⇑E ⋆⇓I ⋆⇓E`+both)...)
	laws.Rules(t, dual.Calculus, strings.Fields(`unnest ν̃ βμ βμ̃ φμ φμ̃ ςp ςq ημ̃
		Cut VR VL AR AL RR RL ⊕R2 ⊕L ⊗R ⊗L 0L 1R 1L &R &L2 ⊤R ⅋R ⅋L ⊥R ⊥L ⊖R ⊖L ¬R ¬L ∀R ∀L ∃R ∃L`+both)...)
}

// Each axiom of a derivation follows from the hypotheses that the rules below it have made.
func TestDerivationsAssumeWhatTheyUse(t *testing.T) {
	each(t, "f, d", func(t *testing.T, s Sample) {
		proof, err := s.Prove(s.term())
		if err != nil {
			t.Fatal(err)
		}
		var visit func(*kit.Proof, []kit.Hypothesis)
		visit = func(p *kit.Proof, context []kit.Hypothesis) {
			context = slices.Concat(p.Assumed, context)
			if isVariable(p.Subject) {
				i := slices.IndexFunc(context, func(h kit.Hypothesis) bool { return h.Name == nameOf(p.Subject) })
				if i < 0 || !context[i].Type.Equal(p.Types[0]) {
					t.Fatalf("%s\nuses %s at a type that it does not assume", s.Text(), s.Show(p.Subject))
				}
			}
			for _, premise := range p.Premises {
				visit(premise, context)
			}
		}
		visit(proof, nil)
	})
}
