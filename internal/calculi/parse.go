package calculi

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

// Parse reads a .term file.
func Parse(name string, data []byte) (_ Term, err error) {
	file, err := source.Decode(name, data)
	if err != nil {
		return Term{}, err
	}
	home := &Home{File: file}
	defer home.Explain(&err)
	end, err := home.readHeader(file.Text)
	if err != nil {
		return Term{}, err
	}
	node, err := home.Calculus.Parse(file.Text, end)
	if err != nil {
		return Term{}, err
	}
	return Term{node, home}, nil
}

// readHeader reads the first line that is not blank or a comment, and says where it ends.
func (h *Home) readHeader(text string) (end int, err error) {
	start := kit.SkipSpace(text, 0)
	line, _, _ := strings.Cut(text[start:], "\n")
	header, _, _ := strings.Cut(line, "--")
	words := strings.FieldsFunc(header, source.IsSpace)
	if len(words) < 2 || words[0] != "calculus" {
		message := `a .term file starts with the line "calculus NAME", where NAME is one of ` + strings.Join(All().Names(), ", ")
		return 0, &kit.Error{Offset: start, Message: message}
	}
	nameAt := start + len(words[0]) + strings.Index(header[len(words[0]):], words[1])
	h.Calculus, err = Lookup(words[1])
	if err != nil {
		return 0, &kit.Error{Offset: nameAt, Message: err.Error()}
	}
	h.Settings, err = h.Calculus.Settings(words[2:]...)
	if err != nil {
		return 0, &kit.Error{Offset: kit.SkipSpace(text, nameAt+len(words[1])), Message: err.Error()}
	}
	return start + len(line), nil
}
