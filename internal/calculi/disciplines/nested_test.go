package disciplines_test

import (
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler/calculus"
)

const nestedDeclarations = `
	data L : + where Nil : (⊢ L) Cons : (1 ⊕ 1, L ⊢ L)
	codata S : - where Head : (| S ⊢ L) Tail : (| S ⊢ S);
	`

func TestNestedPatterns(t *testing.T) {
	const second = "{Nil. Nil | Cons _ Nil. Nil | Cons a (Cons (ι1 ()) r). Cons a r | Cons r (Cons (ι2 u) _). Cons (ι2 u) (Cons r Nil)}"
	for _, test := range []struct{ calculus, term, want string }{
		{"f", "case val⋆ (ι1 (box⋆ (val⋆ ()))) of {val⋆ (ι1 (box⋆ x)). x | val⋆ (ι2 (box⋆ y)). y}", "Val⋆ ()"},
		{"f", "case Cons (ι2 ()) (Cons (ι1 ()) Nil) of " + second, "Cons (Inr ()) Nil"},
		{"f", "case Cons (ι1 ()) (Cons (ι2 ()) Nil) of " + second, "Cons (Inr ()) (Cons (Inl ()) Nil)"},
		// The second clause's free x must not be captured by the first's.
		{"f", "let x = Nil in case (ι1 (), ι2 ()) of {(x, ι1 _). Nil | ((y : 1 ⊕ 1), ι2 _). Cons y x}", "Cons (Inl ()) Nil"},
		{"f", "case (ι1 (), ι2 ()) of {(ι1 _, ι1 _). a | (ι2 _, ι1 _). b | (_, ι2 _). c}", "c"},
		{"f", "let p : ∃X : +. X ⊕ X = pack 1 (ι2 ()) in case p of {pack A (ι1 (x : A)). a | pack B (ι2 (x : B)). b}", "b"},
		// A part that only a variable meets is not evaluated.
		{"f", "case (box- νx. x, ι1 ()) of {(box- _, ι1 _). a | (box- _, ι2 _). b}", "a"},
		{"f", "(νs. λ{Head. Nil | Tail.Head. Cons (ι1 ()) Nil | Tail.Tail. s}).Tail.Tail.Tail.Head", "Cons (Inl ()) Nil"},
		{"f", "λ{enter⋆.call (ι1 x).eval+. ι2 x | enter⋆.call (ι2 y).eval+. ι1 y}.enter⋆.call (ι1 ()).eval+", "Inr ()"},
		{"f", "(λenter+. λcall x. λeval+. ι1 x).enter+.call ().eval+", "Inl ()"},
		{"d", "⟨(ι2 (), cont (eval+ out)) ‖ λ̃{(ι1 x, cont (eval+ k)). ⟨ι1 x ‖ k⟩ | (ι2 y, c). ⟨ι2 y ‖ out⟩}⟩", "Inr ()"},
		{"d", "⟨λ{[throw (ι1 x), eval+ k]. ⟨ι2 x ‖ k⟩ | [throw (ι2 x), eval+ k]. ⟨ι1 x ‖ k⟩} ‖ [throw (ι1 ()), eval+ out]⟩", "Inr ()"},
	} {
		text := "calculus " + test.calculus + nestedDeclarations + test.term
		normal, uses := normalize(t, text)
		for _, program := range []string{text, "calculus " + test.calculus + "\n" + normal} {
			if got, _ := run(t, program, false); got != test.want {
				t.Errorf("%s\ngives %s, not %s", program, got, test.want)
			}
		}
		term, _ := calculus.Parse("test.term", []byte(text))
		again, err := calculus.Parse("test.term", []byte(term.File(calculus.ASCII)))
		if err != nil || again.String() != term.String() {
			t.Errorf("%s does not read back: %v", term, err)
		}
		if want := strings.Contains(test.term, "{"); (uses["unnest"] == 1) != want {
			t.Errorf("%s takes %d unnest steps", test.term, uses["unnest"])
		}
	}
}

func TestFaultsInNestedPatterns(t *testing.T) {
	for text, want := range map[string]string{
		"case s of {ι1 (ι1 x). x | ι2 y. y}":                                     "no clause for ι2",
		"case s of {ι1 (ι1 x). x | ι1 y. y | ι2 y. y}":                           "cannot be told apart",
		"case s of {box+ (). a | box+ (). b}":                                    "cannot be told apart",
		"case s of {(x, box+ x). x}":                                             "x is bound twice",
		"case s of {box+ (call x). x}":                                           "call is an observer",
		"λ{π1.box+ x. x | π2. y}":                                                "box+ is a constructor",
		"let (x, y) = s in x":                                                    "only a clause",
		"case s of {box+ (). a | L}":                                             "needs a dot",
		"case ((), ι1 ()) of {((x : L), ι1 _). a | (_, ι2 _). b}":                "4:25: rule var fails",
		"case s of {pack (X : +) (ι1 _). a | pack (X : -) (ι2 _). b}":            "write the kind",
		"case (box⋆ (val⋆ ()), ()) of {(box⋆ (val+ u), ()). u}":                  "discipline",
		"case Cons (ι1 ()) Nil of {Nil. a | Cons _ (ι1 _). b | Cons _ (Nil). c}": "does not belong",
	} {
		term, err := calculus.Parse("test.term", []byte("calculus f"+nestedDeclarations+text))
		if err == nil {
			_, err = term.Type(calculus.Unicode)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
