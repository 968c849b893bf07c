package calculus_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler/calculus"
	"github.com/fjam-vm/fjam/internal/latex"
)

func TestDerivationsUseThePapersSequents(t *testing.T) {
	for _, test := range []struct{ calculus, term, want string }{
		{"lambda-kappa", "f (a :: ε)", `
(fl)  f : ↓(a⁺ ⊃ b⁻), a : a⁺ ⊢ f (a :: ε) : b⁻
  (il)  f : ↓(a⁺ ⊃ b⁻), a : a⁺, [a⁺ ⊃ b⁻] ⊨ a :: ε : b⁻
    (axr)  f : ↓(a⁺ ⊃ b⁻), a : a⁺ ⊨ a : [a⁺]
    (axl)  f : ↓(a⁺ ⊃ b⁻), a : a⁺, [b⁻] ⊨ ε : b⁻`},
		{"lambda-mu", "μα.[k]x", `
(μ)  x : a ⊢ μα.[k]x : b | k : a
  (Ax)  x : a ⊢ x : a | k : a, α : b`},
		{"x", "⟨y·a⟩ a^ ◁ x^ ⟨x·k⟩", `
(cut)  ⟨y·a⟩ a` + "\u0302 ◁ x\u0302" + ` ⟨x·k⟩ : (y : a ⊢ k : a)
  (cap)  ⟨y·a⟩ : (y : a ⊢ k : a, a : a)
  (cap)  ⟨x·k⟩ : (y : a, x : a ⊢ k : a)`},
		{"l-pol", "[t̂p]", `
(⊢∼)  ⊢ [t̂p] : ∼⊥
  (⊥⊢)  | t̂p : ⊥ ⊢`},
	} {
		if got, err := parse(t, test.calculus, test.term).Derivation(calculus.Unicode); got != test.want[1:]+"\n" {
			t.Errorf("%s gives %v and\n%s", test.term, err, got)
		}
	}
}

// One run of TeX sets derivations from every calculus, large ones and odd names among them.
func TestDerivationsCompile(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("TeX is not installed")
	}
	terms := []calculus.Term{
		parse(t, "lambda", "λa_b'.λ中é𝑥₁.a_b' 中é𝑥₁"),
		parse(t, "lambda", strings.Repeat("λx.", 150)+"x"),
		parse(t, "cbpv", "⟨F f | a · (x.⌈x⌉) · ∘⟩"),
		parse(t, "x", "(⟨y·a⟩ a^ ◁ x^ ⟨x·b⟩) b^ ▷ x^ ⟨x·k⟩"),
		parse(t, "lambda-ell", "(𝒯⁺, (D∀ : ∼(∀n.P⁻(n)) → ∃n.∼P⁻(n)))"),
		parse(t, "l-pol", "(Λn.λx⁺.x⁺ : ∀n.P⁺(n) → P⁺(n))"),
	}
	for _, name := range calculus.Names() {
		term, err := calculus.Sample(name, 1, 25)
		if err != nil { // F and D have no samples
			term, err = parse(t, "lambda", "λx.x").Translate(name, calculus.TranslateOptions{})
		}
		if err != nil {
			t.Fatal(err)
		}
		terms = append(terms, term)
	}
	document := latex.Begin("Every calculus")
	for _, term := range terms {
		text, err := term.Derivation(calculus.LaTeX)
		if err != nil {
			t.Fatalf("%s: %v", term, err)
		}
		_, body, _ := strings.Cut(strings.TrimSuffix(text, latex.End), `\begin{document}`)
		document += `\begingroup` + body + "\\endgroup\n"
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "all.tex"), []byte(document+latex.End), 0o600); err != nil {
		t.Fatal(err)
	}
	tex := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex")
	tex.Dir = folder
	if log, err := tex.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, log[max(0, len(log)-1000):])
	}
}
