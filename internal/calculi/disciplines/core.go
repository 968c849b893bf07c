package disciplines

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// A discipline is a base kind, spelt as its form is named.
type discipline string

const (
	byValue  discipline = "+"
	byName   discipline = "-"
	byNeed   discipline = "⋆"
	byCoNeed discipline = "⋆̃"
)

func disciplinesOf(isDual bool) []discipline {
	if isDual {
		return []discipline{byValue, byName, byNeed, byCoNeed}
	}
	return []discipline{byValue, byName, byNeed}
}

func (s discipline) isShared() bool { return s == byNeed || s == byCoNeed }

// first is the side of a cut that is evaluated first.
func (s discipline) first() side {
	if s == byValue || s == byCoNeed {
		return producer
	}
	return consumer
}

// A side is that of terms or of co-terms.
type side int

const (
	producer side = iota
	consumer
)

func (s side) opposite() side { return 1 - s }

func pick[T any](s side, ifProducer, ifConsumer T) T {
	if s == producer {
		return ifProducer
	}
	return ifConsumer
}

// A coreConnective is a declaration of Figure 1 or Figure 5.
type coreConnective struct {
	name, notation string
	level          kit.Level
	isData         bool
	discipline     discipline
	parameters     []discipline
	xtors          []coreXtor
}

// A coreXtor is written as in D. Its terms M and co-terms e have, in order, the types of the
// parameters that fields lists. With a type A, its one field is the parameter applied to that.
type coreXtor struct {
	name, notation string
	fields         []int
}

func coreTable(isDual bool) []coreConnective {
	const data, codata, sum, product, prefix = true, false, kit.Infix + 1, kit.Infix + 2, kit.Apply - 1
	plus, minus := []discipline{byValue, byValue}, []discipline{byName, byName}
	first, second, both := []int{0}, []int{1}, []int{0, 1}
	table := []coreConnective{
		{"⊕", "A ⊕ B", sum, data, byValue, plus, []coreXtor{{"ι1", "ι1 M1", first}, {"ι2", "ι2 M1", second}}},
		{"⊗", "A ⊗ B", product, data, byValue, plus, []coreXtor{{"(,)", "(M1, M2)", both}}},
		{"0", "0", kit.Closed, data, byValue, nil, nil},
		{"1", "1", kit.Closed, data, byValue, nil, []coreXtor{{"()", "()", nil}}},
		{"&", "A & B", product, codata, byName, minus, []coreXtor{{"π1", "π1 e1", first}, {"π2", "π2 e1", second}}},
		{"⊤", "⊤", kit.Closed, codata, byName, nil, nil},
		{"∃", "∃T. A", kit.Loose, data, byValue, plus[:1], []coreXtor{{"pack", "pack A M1", first}}},
		{"∀", "∀T. A", kit.Loose, codata, byName, minus[:1], []coreXtor{{"spec", "spec A e1", first}}},
	}
	if isDual {
		table = append(table, []coreConnective{
			{"⅋", "A ⅋ B", sum, codata, byName, minus, []coreXtor{{"[,]", "[e1, e2]", both}}},
			{"⊥", "⊥", kit.Closed, codata, byName, nil, []coreXtor{{"[]", "[]", nil}}},
			{"⊖", "⊖A", prefix, data, byValue, minus[:1], []coreXtor{{"cont", "cont e1", first}}},
			{"¬", "¬A", prefix, codata, byName, plus[:1], []coreXtor{{"throw", "throw M1", first}}},
		}...)
	} else {
		table = append(table, coreConnective{"→", "A → B", kit.Infix, codata, byName, []discipline{byValue, byName}, []coreXtor{{"call", "call M1 e1", both}}})
	}
	shift := func(name string, isData bool, from, to discipline, xtor, field string) {
		table = append(table, coreConnective{name, name + " A", prefix, isData, to, []discipline{from}, []coreXtor{{xtor, xtor + field, first}}})
	}
	for _, s := range disciplinesOf(isDual) {
		shift("↓"+string(s), data, s, byValue, "box"+string(s), " M1")
		shift("↑"+string(s), codata, s, byName, "eval"+string(s), " e1")
		shift(string(s)+"⇑", data, byValue, s, "val"+string(s), " M1")
		shift(string(s)+"⇓", codata, byName, s, "enter"+string(s), " e1")
	}
	return table
}

func coreSignature(isDual bool) signature {
	g := signature{map[string]*connective{}, map[string]*xtor{}}
	for _, row := range coreTable(isDual) {
		owner := &connective{name: row.name, isData: row.isData, discipline: row.discipline, isQuantifier: row.level == kit.Loose}
		for _, s := range row.parameters {
			owner.parameters = append(owner.parameters, &head{kind: &kind{discipline: s}})
		}
		for _, entry := range row.xtors {
			x := &xtor{name: entry.name, owner: owner, index: len(owner.xtors)}
			if owner.isQuantifier {
				x.quantifiers = []*head{nil} // its kind differs from use to use
			}
			for i, parameter := range entry.fields {
				f := field{side: consumer, discipline: row.parameters[parameter], typ: &typ{head: owner.parameters[parameter]}}
				if i < strings.Count(entry.notation, "M") {
					f.side = producer
				}
				x.fields = append(x.fields, f)
			}
			owner.xtors, g.xtors[x.name] = append(owner.xtors, x), x
		}
		g.connectives[owner.name] = owner
	}
	return g
}
