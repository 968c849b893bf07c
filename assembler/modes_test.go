package assembler

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func claimWarnings(t *testing.T, text string) []*Error {
	t.Helper()
	var warnings []*Error
	if _, err := Compile("t.fjasm", []byte(text), Options{Warnings: &warnings}); err != nil {
		t.Fatalf("%v in %.400s", err, text)
	}
	return warnings
}

func TestClaimsAreChecked(t *testing.T) {
	const declarations = `constructor C fields 1
extern x arguments 1
constant $later = lazy none
block none PVAM
return 0
block one PVAM arguments 1
return 0
block closed PVAM captures 1
return 0
`
	// A T or Q before an instruction marks the first that breaks the TJAM's or the QJAM's discipline.
	for _, code := range []string{
		"force r0", "apply r0 (r1)", "construct r0, C (r0); return r0", "return 1", "force $later", "thunk r0, closed (r1); reset r0",
		"bind r0; force r0; add r0, r0, 1; call one (r0)",
		"ifeq r0, r1, L; return 0; L: return 1",
		"ifsmall r0, L; add r0, r0, 1; return r0; L: force r0",
		"catch r0, L; call none; return r0; L: call one (r0)",
		"prim r0, width (r0); return r0",
		"T return r0",
		"T add r0, r0, 1; return r0",
		"T prim r0, upper (r0); return r0",
		"prim r0, child (r0, 0); T return r0",
		"host r0, x (r0); T return r0",
		"move r2, r0; T if r2, L; L: return 0",
		"ifsmall r0, L; return r0; L: T return r0",
		"bind r0; force r0; match r0, C, L (r0); T return r0; L: return r0",
		"bind r2; call none; T call one (r2)",
		"bind r2; call none; move r70, r2; T apply r0 (r70)",
		"bind r2; call none; T construct r0, C (r2); return r0",
		"bind r2; call none; T thunk r0, closed (r2); force r0",
		"bind r2; call none; T tie r0, 0, r2; return 0",
		"catch r0, L; call none; T call one (r0); L: return 0",
		"ifeq r0, 0, L; bind r1; call none; L: T call one (r1)",
		"thunk r0, none; Q call one (r0)",
		"lazy r0, none; Q construct r0, C (r0); return r0",
		"lazy r999, none; Q raise r999",
		"Q apply r0 ($later)",
		"Q move r0, $later; force r0",
		"Q host _, x ($later); return 0",
		"ifeq r0, 0, L; thunk r1, none; L: Q apply r0 (r1)",
		"bind r2; force r0; Q force r0",
		"catch r2, L; force r0; return 0; L: Q call one (r0)",
		"thunk r0, none; TQ return r0",
	} {
		for _, mode := range []string{"TJAM", "QJAM", "PVAM"} {
			text, want := declarations+"block f "+mode+" arguments 1 captures 1\n", 0
			for line := range strings.SplitSeq(strings.ReplaceAll(code, "L: ", "L:; "), "; ") {
				if marks, rest, _ := strings.Cut(line, " "); strings.Trim(marks, "TQ") == "" {
					if line = rest; strings.Contains(marks, mode[:1]) {
						want = strings.Count(text, "\n") + 1
					}
				}
				text += line + "\n"
			}
			got := 0
			if warnings := claimWarnings(t, text); len(warnings) > 0 {
				got = warnings[0].Line
			}
			if got != want {
				t.Errorf("as %s, %q is faulted at line %d, want %d", mode, code, got, want)
			}
		}
	}
}

func TestEveryInputOfAWideBlockIsAThunk(t *testing.T) {
	for _, r := range []int{0, 63, 64, 99, 100, 127, 128, 129} {
		if len(claimWarnings(t, fmt.Sprintf("block f TJAM arguments 100 captures 30\nreturn r%d", r))) != 1 {
			t.Errorf("r%d is returned unforced", r)
		}
	}
}

func TestChangingTheManualsModesIsNoticed(t *testing.T) {
	example, err := os.ReadFile("../testdata/assembly/modes.fjasm")
	if err != nil || len(claimWarnings(t, string(example))) > 0 {
		t.Fatalf("the example is faulted (%v)", err)
	}
	for from, to := range map[string]string{"main PVAM": "main QJAM", "twice TJAM": "twice QJAM", "argument QJAM": "argument TJAM"} {
		if warnings := claimWarnings(t, strings.Replace(string(example), from, to, 1)); len(warnings) != 1 {
			t.Errorf("%s gives %v", to, warnings)
		}
	}
}

// Registers that are never read again cost the verifier nothing, but could make checking a claim quadratic.
func TestATangledClaimIsGivenUp(t *testing.T) {
	const n = 3000
	var text strings.Builder
	text.WriteString("block none PVAM\nreturn 0\nblock f QJAM\nif 1, other\n")
	for side := range 2 {
		for i := range n {
			fmt.Fprintf(&text, "thunk r%d, none\n", 128*i+64*side)
		}
		for i := range n {
			fmt.Fprintf(&text, "if 1, L%d\n", i)
		}
		text.WriteString([]string{"return 0\nother:\n", ""}[side])
	}
	for i := range n {
		fmt.Fprintf(&text, "L%d:\nreturn 0\n", i)
	}
	if warnings := claimWarnings(t, text.String()); len(warnings) != 1 || !strings.Contains(warnings[0].Message, "too many different registers") {
		t.Errorf("got %v", warnings)
	}
}
