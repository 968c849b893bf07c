package disciplines

import (
	"maps"
	"slices"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

// elaborate checks the kinds in a written type, and normalises it.
func (k *checker) elaborate(t *kit.Term) *typ {
	switch {
	case t.Is("type name"):
		return k.named(t)
	case t.Is("type function"):
		return k.function(t)
	case t.Is("type application"):
		return k.applied(t, k.elaborate(t.Args[0]), k.elaborate(t.Args[1]))
	}
	owner := k.connectives[t.Form.Name]
	result := constant(owner)
	if owner.isQuantifier {
		return k.applied(t, result, k.function(t))
	}
	for _, arg := range t.Args {
		result = k.applied(t, result, k.elaborate(arg))
	}
	return result
}

func constant(owner *connective) *typ {
	result := &kind{discipline: owner.discipline}
	if owner.isQuantifier {
		return &typ{head: &head{connective: owner, kind: &kind{from: &kind{from: &kind{}, to: result}, to: result}}}
	}
	for _, parameter := range slices.Backward(owner.parameters) {
		result = &kind{from: parameter.kind, to: result}
	}
	return &typ{head: &head{connective: owner, kind: result}}
}

func (k *checker) named(t *kit.Term) *typ {
	x := nameOf(t)
	switch {
	case x.Text == wildcard && !k.inDeclaration:
		return unknown(&kind{}, k.level)
	case k.scope[x] != nil:
	case k.connectives[x.Text] != nil:
		return constant(k.connectives[x.Text])
	case k.inDeclaration:
		fail(t, "%s is neither a parameter nor a type declared so far%s", k.Show(t), source.Suggest(x.Text, maps.Keys(k.connectives)))
	default:
		k.scope[x] = &typ{head: &head{kind: &kind{}, name: x.Text}}
	}
	return k.scope[x]
}

func (k *checker) function(t *kit.Term) *typ {
	defer k.unbind(len(k.hidden))
	x := k.bindType(t.Args[0], &kind{}, innermost)
	return &typ{parameter: x, body: k.elaborate(t.Args[1])}
}

func (k *checker) applied(at *kit.Term, f, arg *typ) *typ {
	expected := &kind{from: &kind{}, to: &kind{}}
	if !k.unifyKinds(f.kind(), expected) {
		fail(at, "%s has too many arguments", k.Show(at))
	}
	k.requireKind(at, arg, expected.from)
	return k.apply(f, arg)
}

func (k *checker) requireKind(at *kit.Term, t *typ, wanted *kind) {
	if !k.unifyKinds(t.kind(), wanted) {
		needed := k.showKind(wanted)
		if wanted.find().isUnknown() {
			needed = "another"
		}
		fail(at, "kinding fails: %s has kind %s, but %s is needed", k.Show(k.write(t)), k.showKind(t.kind()), needed)
	}
}

func (k *checker) showKind(of *kind) string { return k.Show(k.writeKind(&k.meter, of)) }

func (k *checker) bindType(binder *kit.Term, ofKind *kind, level int) *head {
	x := &head{kind: ofKind, name: nameOf(binder).Text, level: level}
	if k.connectives[x.name] != nil {
		fail(binder, "%s is already a declared type", x.name)
	}
	if written := annotationOf(binder, "kind"); written != nil {
		k.requireKind(binder, &typ{head: x}, readKind(written))
	}
	k.bind(nameOf(binder), &typ{head: x})
	return x
}

// declareAll binds the parameters or quantifiers of a declaration, which are by value unless they say otherwise.
func (k *checker) declareAll(binders []*kit.Term) (variables []*head) {
	for _, binder := range binders {
		if k.scope[nameOf(binder)] != nil {
			fail(binder, "%s is bound twice", nameOf(binder).Text)
		}
		ofKind := &kind{discipline: byValue}
		if written := annotationOf(binder, "kind"); written != nil {
			ofKind = readKind(written)
		}
		variables = append(variables, k.bindType(binder, ofKind, innermost))
	}
	return variables
}

func (k *checker) field(entry *kit.Term, s side) field {
	t := k.elaborate(entry.Args[0])
	if k.requireKind(entry, t, &kind{isBase: true}); entry.Is("kinded field") {
		k.requireKind(entry, t, readKind(entry.Args[1]))
	}
	return field{side: s, discipline: t.kind().settled(), typ: t, written: entry.Args[0]}
}

func (k *checker) generic(owner *connective) *typ {
	t := constant(owner)
	for _, parameter := range owner.parameters {
		t.args = append(t.args, &typ{head: parameter})
	}
	return t
}

// write turns a type back into text. It names each unknown that is left.
func (k *checker) write(t *typ) *kit.Term {
	k.enter()
	defer k.leave()
	switch t = k.resolve(t); {
	case t.head == nil:
		return k.writeBinding("type function", t)
	case t.head.isUnknown && len(t.args) > 0:
		ignoreArgument(t, 0)
		return k.write(t)
	case t.head.isUnknown && t.head.name == "":
		t.head.name = k.supply.Fresh(kit.Name{Kind: kit.TypeVariable, Text: string(rune('A' + k.letters%26))}).Text
		k.letters++
	}
	owner := t.head.connective
	if owner != nil && owner.isQuantifier {
		return k.writeBinding(owner.name, t.args[0])
	}
	var args []*kit.Term
	for _, arg := range t.args {
		args = append(args, k.write(arg))
	}
	name := t.head.name
	if owner != nil && owner.declaration == nil {
		return k.form(owner.name, args...)
	} else if owner != nil {
		name = owner.name
	}
	return k.applyType(k.use(kit.Name{Kind: kit.TypeVariable, Text: name}), args)
}

func (k *checker) writeKinded(t *typ) *kit.Term {
	return k.form("kinded field", k.write(t), k.writeKind(&k.meter, t.kind()))
}

func (l *language) applyType(f *kit.Term, args []*kit.Term) *kit.Term {
	for _, arg := range args {
		f = l.form("type application", f, arg)
	}
	return f
}

func (k *checker) writeBinding(form string, f *typ) *kit.Term {
	x := kit.Name{Kind: kit.TypeVariable, Text: "X"}
	if f = k.resolve(f); f.head == nil && f.parameter.name != wildcard {
		x.Text = f.parameter.name
	}
	if k.scope[x] != nil || k.connectives[x.Text] != nil {
		x = k.supply.Fresh(x)
	}
	defer k.unbind(len(k.hidden))
	variable := &typ{head: boundVariable(x.Text, f.kind().find().from)}
	k.bind(x, variable)
	body := k.write(k.apply(f, variable))
	return k.form(form, k.typeBinder(&k.meter, variable.head), body)
}

func (l *language) typeBinder(m *meter, x *head) *kit.Term {
	return l.form("kinded type binder", kit.Name{Kind: kit.TypeVariable, Text: x.name}.Term(), l.writeKind(m, x.kind))
}
