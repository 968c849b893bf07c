package bench

import (
	"embed"
	"io/fs"
	"strings"

	"github.com/fjam-vm/fjam/assembler"
)

//go:embed suite
var suiteFiles embed.FS

// Suite returns small programs in which each strategy wins somewhere and blows up somewhere.
// They are sized for limits of about 8 MiB and 10 million steps.
func Suite() (programs []Program) {
	files, _ := fs.Sub(suiteFiles, "suite") // embedded files cannot fail to be read
	names, _ := fs.Glob(files, "*.fj")
	for _, name := range names {
		source, _ := fs.ReadFile(files, name)
		programs = append(programs, Program{Name: name, About: openingComment(string(source)), Source: source, Options: assembler.Options{Imports: files}})
	}
	return programs
}

func openingComment(source string) string {
	var comment strings.Builder
	for line := range strings.Lines(source) {
		text, ok := strings.CutPrefix(line, "-- ")
		if !ok {
			break
		}
		comment.WriteString(text)
	}
	return strings.TrimSpace(comment.String())
}
