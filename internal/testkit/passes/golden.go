// Package passes supports golden tests that show a term before and after one of the compiler's passes.
package passes

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the golden files with what the passes give now")

// A golden file is a list of cases. Each is a title, some source, and then views of what became of it.
const (
	titleMark = "=== "
	viewMark  = "--- "
)

// View heads a text with its name.
func View(name, text string) string { return viewMark + name + "\n" + text }

// Golden compares each case of the matching files with the views that show gives of its source.
func Golden(t *testing.T, pattern string, show func(t *testing.T, source string) string) {
	files, _ := filepath.Glob(pattern)
	if len(files) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) { checkFile(t, file, show) })
	}
}

func checkFile(t *testing.T, file string, show func(*testing.T, string) string) {
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	cases := strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), titleMark)[1:]
	if len(cases) == 0 {
		t.Fatal("the file has no cases")
	}
	for i, text := range cases {
		title, rest, _ := strings.Cut(text, "\n")
		source, _, _ := strings.Cut(rest, viewMark)
		source = strings.TrimSpace(source) + "\n"
		cases[i] = titleMark + title + "\n" + source + show(t, source)
		if want := titleMark + text; !*update && strings.TrimSpace(cases[i]) != strings.TrimSpace(want) {
			t.Errorf("got\n%s\nwant\n%s\nIf the change is meant, run the test with -update.", cases[i], want)
		}
	}
	if *update {
		if err := os.WriteFile(file, []byte(strings.Join(cases, "\n")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
