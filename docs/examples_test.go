package docs

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var slow = flag.Bool("slow", false, "also run the commands whose output the manual does not show")

// TestExamples follows each page from top to bottom in a folder of its own. A block must be one of these:
//
//	$ COMMAND        a transcript. "$ cat FILE" makes the file if there is none, and … stands for any text
//	cbpv> ENTRY      a session of the REPL
//	```fj FILE       a file in any language, which a later command must use. One in the repository must contain the block
//	```go            a fragment, which TestGoFragments type-checks
//	```sh            commands with no output shown. The packages that they name must exist, and with -slow those of fjam must succeed
//	```text          no example
//
// A transcript between the lines <!-- and --> checks what the prose says.
func TestExamples(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need a POSIX shell")
	}
	programs := buildFjam(t)
	for _, p := range readPages(t) {
		t.Run(filepath.Base(p.path), func(t *testing.T) {
			r := newReader(t, programs)
			for _, b := range p.blocks {
				r.follow(b)
			}
			for file, place := range r.unused {
				t.Errorf("%s: no command uses %s", place, file)
			}
		})
	}
}

// buildFjam returns the folder that holds it.
func buildFjam(t *testing.T) string {
	// Go reuses a test's result until something that the test itself has read changes.
	filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
	folder := t.TempDir()
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s", "-o", folder, root+"/cmd/fjam").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return folder
}

// A reader does what a page says.
type reader struct {
	*testing.T
	programs, folder string
	unused           map[string]string // the place of each file that no command has named yet
}

func newReader(t *testing.T, programs string) reader {
	r := reader{t, programs, t.TempDir(), map[string]string{}}
	for _, name := range []string{"testdata", "bench", "docs"} {
		target, _ := filepath.Abs(filepath.Join(root, name))
		if err := os.Symlink(target, filepath.Join(r.folder, name)); err != nil {
			t.Skip("the examples need symbolic links:", err)
		}
	}
	return r
}

func (r reader) follow(b block) {
	switch {
	case b.language == "text":
	case b.file != "":
		r.provide(b.place, b.file, b.text)
	case b.language == "go":
	case strings.HasPrefix(b.text, "$ "):
		r.transcript(b)
	case prompt.MatchString(b.text):
		r.session(b)
	case b.language == "sh":
		r.commands(b)
	default:
		r.Errorf("%s: this block is not marked in any of the ways that TestExamples lists", b.place)
	}
}

func (r reader) provide(place, file, text string) {
	path := filepath.Join(r.folder, file)
	if strings.Contains(file, "/") {
		if !strings.Contains(squeezed(readFile(r.T, path)), squeezed(text)) {
			r.Errorf("%s: this is not in %s", place, file)
		}
		return
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		r.Fatal(err)
	}
	r.unused[file] = place
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

func (r reader) run(command, input string) (string, error) {
	for _, word := range strings.Fields(command) {
		delete(r.unused, word)
	}
	shell := exec.CommandContext(r.Context(), "sh", "-c", command)
	shell.Dir, shell.Stdin = r.folder, strings.NewReader(input)
	if strings.HasPrefix(command, "go run ") {
		shell.Dir = root
	}
	shell.Env = append(os.Environ(), "PATH="+r.programs+string(os.PathListSeparator)+os.Getenv("PATH"))
	output, err := shell.CombinedOutput()
	return string(output), err
}

// A command ends with the first line that leaves no quote open.
var commandPattern = regexp.MustCompile(`^(?:[^'\n]|'[^']*')*`)

func (r reader) transcript(b block) {
	for _, exchange := range regexp.MustCompile(`(?m)^\$ `).Split(b.text, -1)[1:] {
		command := commandPattern.FindString(exchange)
		want := exchange[len(command)+1:]
		if file, isCat := strings.CutPrefix(command, "cat "); isCat {
			r.provide(b.place, file, want)
			continue
		}
		if strings.HasPrefix(command, "fjam profile ") {
			r.profile(b.place, command, want)
			continue
		}
		if strings.HasPrefix(command, "fjam bench ") { // spare it the work whose results are not compared
			command += fmt.Sprintf(" --runs 1 --timeout 1m --reasons=%t", strings.Contains(want, "\nBy "))
		}
		got, _ := r.run(command, "") // some show a failure, by its message
		r.compare(b.place, command, got, want)
	}
}

// profile looks for each line anywhere in a whole profile, since the figures are sampled and the order is by time.
func (r reader) profile(place, command, want string) {
	figures := regexp.MustCompile(`(?m)^.*% +\d+ +[\d.]+ \w*B`)
	got, _ := r.run(command+" --top 1000", "")
	for line := range strings.Lines(figures.ReplaceAllString(want, "")) {
		if !strings.Contains(squeezed(got)+" ", squeezed(line)+" ") {
			r.Errorf("%s: %s prints no %q in\n%s", place, command, line, got)
		}
	}
}

var prompt = regexp.MustCompile(`^(?:(?:λ )?\w+>|\.{5}) `)

func (r reader) session(b block) {
	var typed, want strings.Builder
	for line := range strings.Lines(b.text) {
		if prompt.MatchString(line) {
			typed.WriteString(prompt.ReplaceAllString(line, ""))
		} else {
			want.WriteString(line)
		}
	}
	got, _ := r.run("fjam repl", typed.String())
	r.compare(b.place, "fjam repl", got, want.String())
}

// commands leaves out benchmarks and servers, and what needs other tools.
func (r reader) commands(b block) {
	for line := range strings.Lines(b.text) {
		for _, path := range regexp.MustCompile(` \./[\w/]+`).FindAllString(line, -1) {
			if _, err := os.Stat(filepath.Join(root, path[1:])); err != nil {
				r.Errorf("%s: %v", b.place, err)
			}
		}
		if !*slow || !strings.HasPrefix(line, "fjam ") {
			continue
		}
		command := regexp.MustCompile(` (\||&&) .*`).ReplaceAllString(line, "")
		if output, err := r.run(command, ""); err != nil {
			r.Errorf("%s: %s: %v\n%s", b.place, command, err, output)
		}
	}
}

func (r reader) compare(place, command, got, want string) {
	if !matches(got, want) {
		r.Errorf("%s: %s\nprints:\n%.3000s\nbut the page has:\n%s", place, command, got, want)
	}
}

// timing finds a time, with the space before it and any spread or bar after it.
var timing = regexp.MustCompile(` +[\d.]+ (?:ns|µs|ms|s)\b(?: ±\d+%)?(?: +[█-▏]+)?`)

// matches ignores timings, and the widths of the columns that they change. Indentation counts.
func matches(got, want string) bool {
	steady := func(text string) string {
		text = timing.ReplaceAllString(text, " TIME")
		return regexp.MustCompile(`(\S) +`).ReplaceAllString(text, "$1 ")
	}
	pattern := regexp.QuoteMeta(steady(want))
	pattern = regexp.MustCompile(`(?m)^ *…\n`).ReplaceAllLiteralString(pattern, `(?:.*\n)*`)
	pattern = strings.ReplaceAll(pattern, "…", ".*")
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(steady(got))
}

func TestOnlyTimingsAndGapsMayDiffer(t *testing.T) {
	const shown = "need  1.5 ms ±3%  ███▋   243k\n…\nend\n"
	for got, want := range map[string]bool{
		"need   980 µs ±12%  █  243k\na\nb\nend\n": true,
		"need  1.5 ms ±3%  ███▋   244k\nend\n":     false,
		"need  1.5 ms ±3%  ███▋   243k\n":          false,
		"need  1.5 ms  243k\nend\nmore\n":          false,
	} {
		if matches(got, shown) != want {
			t.Errorf("matching %q gives %v", got, !want)
		}
	}
}
