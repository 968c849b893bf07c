//go:build linux || darwin

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// terminal is fjam on a pseudo-terminal.
type terminal struct {
	*testing.T
	command *exec.Cmd
	file    *os.File
	unread  []byte
}

func onTerminal(t *testing.T, history string, arguments ...string) *terminal {
	command := exec.Command("fjam", arguments...)
	command.Env = append(command.Environ(), "TERM=xterm", "FJAM_HISTORY="+history, "GORACE=atexit_sleep_ms=0")
	file, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 200})
	if err != nil {
		t.Skip("there is no pseudo-terminal:", err)
	}
	hung := time.AfterFunc(2*time.Minute, func() { command.Process.Kill() })
	t.Cleanup(func() {
		hung.Stop()
		command.Process.Kill()
		file.Close()
		command.Wait()
	})
	return &terminal{T: t, command: command, file: file}
}

// press sends keys, waits for each text in turn, and returns all that was shown.
func (t *terminal) press(keys string, texts ...string) (shown string) {
	t.Helper()
	if _, err := t.file.WriteString(keys); err != nil {
		t.Fatal(err)
	}
	for _, text := range texts {
		for !bytes.Contains(t.unread, []byte(text)) {
			data := make([]byte, 4096)
			n, err := t.file.Read(data)
			if t.unread = append(t.unread, data[:n]...); err != nil {
				t.Fatalf("after %q there was no %q in %q", keys, text, shown+string(t.unread))
			}
		}
		end := bytes.Index(t.unread, []byte(text)) + len(text)
		shown, t.unread = shown+string(t.unread[:end]), t.unread[end:]
	}
	return shown
}

const (
	ready, more      = "cbpv> ", "..... "
	up, left, rubOut = "\x1b[A", "\x1b[D", "\x7f"
	ctrlC, ctrlD     = "\x03", "\x04"
)

func answer(text string) string { return "\n" + text + "\r\n" + ready }

func TestREPLEditsLinesAndKeepsHistory(t *testing.T) {
	t.Parallel()
	history := filepath.Join(t.TempDir(), "history")
	repl := onTerminal(t, history, "repl")
	repl.press("", ready)
	repl.press("6 + 7"+left+left+rubOut+"*\r", answer("42"))
	repl.press(up+"0\r", answer("420"))
	repl.press("given up"+ctrlC, "\n"+ready)
	repl.press(ctrlD, "\n")
	if err := repl.command.Wait(); err != nil {
		t.Fatal(err)
	}
	repl = onTerminal(t, history, "repl")
	repl.press("", ready)
	repl.press(up+up+"\r", answer("42"))
}

func TestREPLTakesEntriesOfSeveralLines(t *testing.T) {
	t.Parallel()
	repl := onTerminal(t, "", "repl")
	repl.press("", ready)
	repl.press("def f x =\r", more)
	repl.press("  x * 2\r", ready)
	repl.press("  + 1\r", "continues", ready)
	repl.press("def f x = (\r", more)
	repl.press("\r", "the text ends here", ready)
	repl.press("def f x = [\r", more)
	repl.press(ctrlC, ready)
	repl.press("f 20\r", answer("41"))
	pasted := repl.press("def a n =\r\n\tb n\r\n\r\n\t+ 1\r\ndef b n = length \"\t\" + n\r\na 5\r\n", answer("7"))
	if strings.Contains(pasted, "not defined") {
		t.Errorf("the paste was checked too soon: %q", pasted)
	}
	repl.press(":strategy need\r", "need> ")
}

func TestCtrlCStopsAnEvaluationAndKeepsTheDefinitions(t *testing.T) {
	t.Parallel()
	repl := onTerminal(t, "", "repl")
	repl.press("", ready)
	repl.press("def kept = 99 def loop n = loop n\r", "\n"+ready)
	repl.press("print (kept + 1); loop 0\r", "\n100")
	repl.press(ctrlC, "interrupted", ready)
	repl.press("loop 0\r"+ctrlC, "interrupted", ready)
	repl.press("print (kept + 2); read_line ()\r", "\n101")
	repl.press(ctrlC, "interrupted", ready)
	repl.press("print (kept + 3); read_line ()\r", "\n102")
	repl.press("typed\r", answer(`Some "typed"`))
	repl.press("write kept\r", answer("99"))
}

func TestTabCompletesWhatIsTyped(t *testing.T) {
	t.Parallel()
	repl := onTerminal(t, "", "repl")
	repl.press("", ready)
	repl.press("def zebra_one = 1 def zebra_two = 2\r", "\n"+ready)
	repl.press("zeb\t", "zebra_")
	repl.press("\t", "zebra_one  zebra_two", ready+"zebra_")
	repl.press("t\t", "wo")
	repl.press("\r", answer("2"))
	repl.press("(\\zeb\t. zeb) 5\r", answer("5"))
	repl.press(":lam\t", ":lambda")
	repl.press("\r", "λ normal> ")
}

func TestASlowResultIsPrintedAsItComes(t *testing.T) {
	t.Parallel()
	repl := onTerminal(t, "", "repl")
	repl.press("", ready)
	repl.press("let rec loop n = loop n in 1 :: 2 :: lazy (loop 0)\r", "[1, 2")
	repl.press(ctrlC, "interrupted", ready)
	repl.press(":lambda\r", "λ normal> ")
	repl.press("(\\y. f y ((\\x.x x) (\\x.x x))) a\r", "f a ")
	repl.press(ctrlC, "interrupted", "λ normal> ")
}

func TestATerminalGetsTheUsersNames(t *testing.T) {
	t.Parallel()
	onTerminal(t, "", "normalize", "-e", `(\a b. a b) b`).press("", `\b'.b b'`)
	onTerminal(t, "", "run", "--syntax", "textbook", "-e", `λab.a`).press("", `\a.\b.a`)
	onTerminal(t, "", "normalize", "--names=false", "-e", `\a.a`).press("", `\x0.x0`)
}

func TestBenchShowsProgressOnATerminal(t *testing.T) {
	t.Parallel()
	bench := onTerminal(t, "", "bench", "--timeout", "0", "--strategy", "need", "-e", "let rec loop n = loop n in loop 0")
	bench.press("", " s  -e: need, first run")
}
