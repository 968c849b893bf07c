package calculus

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// maxEtaNesting bounds the memory of CompareNormalForms. A run of last arguments counts once.
const maxEtaNesting = 1 << 22

// CompareNormalForms reports whether two β-normal λ-terms are equal up to η. It reads them as
// vm.NormalForm writes them in Named notation, and keeps neither in memory.
// If they differ, parting holds the offset of the last variable read from each.
func CompareNormalForms(first, second io.Reader) (equal bool, parting [2]int64, err error) {
	defer kit.Recover(&err)
	var w etaWalk
	for i, r := range []io.Reader{first, second} {
		w.texts[i] = normalText{Reader: bufio.NewReader(r), levels: map[string]int32{}}
	}
	equal = w.run()
	err = cmp.Or(w.texts[0].err, w.texts[1].err)
	return equal && err == nil, [2]int64{w.texts[0].headAt, w.texts[1].headAt}, err
}

// An etaSpine is a variable whose arguments are being compared, on both sides.
type etaSpine struct {
	sides   [2]etaArguments
	level   int32 // how many variables are in scope
	repeats int32 // how many identical spines lie directly under this one
}

// etaArguments are those in the text, and then the variables that η-expansion adds, from next up to the spine's level.
type etaArguments struct {
	inText, parenthesised bool
	next                  int32
}

// An etaTerm is a term that is about to be read: from the text, or else the variable of a level.
type etaTerm struct {
	inText, isArgument bool
	variable           int32
}

type etaWalk struct {
	texts  [2]normalText
	spines []etaSpine
}

func (w *etaWalk) run() bool {
	if !w.enter([2]etaTerm{{inText: true}, {inText: true}}, 0) {
		return false
	}
	for len(w.spines) > 0 {
		spine := w.pop()
		a, more := w.texts[0].argument(&spine.sides[0], spine.level)
		b, moreToo := w.texts[1].argument(&spine.sides[1], spine.level)
		if more != moreToo {
			return false
		}
		if more {
			if w.push(spine); !w.enter([2]etaTerm{a, b}, spine.level) {
				return false
			}
		}
	}
	return true
}

// enter reads the λs and the head of both terms.
func (w *etaWalk) enter(terms [2]etaTerm, level int32) bool {
	spine := etaSpine{level: level}
	var free [2]string
	for i := range terms {
		side := etaArguments{next: level}
		if text := &w.texts[i]; terms[i].inText {
			side.parenthesised = terms[i].isArgument && text.accept('(')
			side.inText = side.parenthesised || !terms[i].isArgument
			side.next = text.binders(level)
			terms[i].variable, free[i] = text.head()
		}
		spine.sides[i], spine.level = side, max(spine.level, side.next)
	}
	w.push(spine)
	return terms[0].variable == terms[1].variable && free[0] == free[1]
}

func (w *etaWalk) push(spine etaSpine) {
	if last := len(w.spines) - 1; last >= 0 && w.spines[last].sides == spine.sides && w.spines[last].level == spine.level {
		w.spines[last].repeats++
		return
	}
	checkEtaNesting(len(w.spines))
	w.spines = append(w.spines, spine)
}

func (w *etaWalk) pop() etaSpine {
	last := len(w.spines) - 1
	spine := w.spines[last]
	if w.spines[last].repeats--; spine.repeats == 0 {
		w.spines = w.spines[:last]
	}
	spine.repeats = 0
	return spine
}

func checkEtaNesting(depth int) {
	if depth >= maxEtaNesting {
		panic(&kit.LimitError{Message: fmt.Sprintf("a normal form is nested more than %d deep", maxEtaNesting)})
	}
}

// A normalText needs no scopes: a binder's name tells its depth, and no free variable has such a name.
type normalText struct {
	*bufio.Reader
	levels         map[string]int32
	word           []byte
	offset, headAt int64
	err            error
}

// peek returns zero at the end.
func (t *normalText) peek() byte {
	next, err := t.Peek(1)
	if err != nil {
		if err != io.EOF {
			t.err = err
		}
		return 0
	}
	return next[0]
}

func (t *normalText) accept(b byte) bool {
	if t.peek() != b {
		return false
	}
	t.offset++
	_, _ = t.Discard(1) // it has been peeked
	return true
}

func (t *normalText) name() []byte {
	t.word = t.word[:0]
	for b := t.peek(); strings.IndexByte("\x00 ().\\", b) < 0; b = t.peek() {
		t.accept(b)
		t.word = append(t.word, b)
	}
	if len(t.word) == 0 && t.err == nil {
		t.err = fmt.Errorf("not a normal form: no name at offset %d", t.offset)
	}
	return t.word
}

func (t *normalText) binders(level int32) int32 {
	for ; t.accept('\\'); level++ {
		checkEtaNesting(int(level))
		t.levels[string(t.name())] = level
		t.accept('.')
	}
	return level
}

// head returns the level of a bound variable, or else -1 and the name.
func (t *normalText) head() (level int32, free string) {
	t.headAt = t.offset
	name := t.name()
	if level, isBound := t.levels[string(name)]; isBound {
		return level, ""
	}
	return -1, string(name)
}

func (t *normalText) argument(side *etaArguments, level int32) (etaTerm, bool) {
	if side.inText && t.accept(' ') {
		return etaTerm{inText: true, isArgument: true}, true
	}
	if side.inText && side.parenthesised {
		t.accept(')')
	}
	if side.inText = false; side.next == level {
		return etaTerm{}, false
	}
	side.next++
	return etaTerm{variable: side.next - 1}, true
}
