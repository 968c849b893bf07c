package latex

import "testing"

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		`\input{x}%`: `\texttt{\symbol{92}input\symbol{123}x\symbol{125}\symbol{37}}`,
		"μ\u0303⊢":   `\texttt{$\tilde{\mu }$$\vdash$}`,
		"t\u0302p":   `\texttt{$\hat{t}$p}`,
		"ς⁻¹":        `\texttt{$\varsigma$${}^{-}$${}^{1}$}`,
		"中":          `\texttt{\traceChar{4E2D}{中}}`,
	} {
		if got := Text(text); got != want {
			t.Errorf("%s is set as %s, not %s", text, got, want)
		}
	}
}
