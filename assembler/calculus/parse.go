package calculus

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

// Parse reads a .term file. The name is for error messages.
func Parse(name string, data []byte) (_ Term, err error) {
	text, err := source.Decode(name, data)
	if err != nil {
		return Term{}, err
	}
	f := (*file)(text)
	defer f.explain(&err)
	h, end, err := readHeader(f.Text)
	if err != nil {
		return Term{}, err
	}
	h.file = f
	node, err := h.calculus.Parse(f.Text, end)
	if err != nil {
		return Term{}, err
	}
	return Term{node, h}, nil
}

// HasHeader reports whether data starts as a .term file does.
func HasHeader(data []byte) bool {
	text, err := source.Decode("", data)
	return err == nil && strings.HasPrefix(text.Text[kit.SkipSpace(text.Text, 0):], "calculus ")
}

// readHeader reads the first line that is not blank or a comment, and says where it ends.
func readHeader(text string) (_ *home, end int, _ error) {
	start := kit.SkipSpace(text, 0)
	line, _, _ := strings.Cut(text[start:], "\n")
	header, _, _ := strings.Cut(line, "--")
	words := strings.FieldsFunc(header, source.IsSpace)
	if len(words) < 2 || words[0] != "calculus" {
		message := `a .term file starts with the line "calculus NAME", where NAME is one of ` + strings.Join(Names(), ", ")
		return nil, 0, &kit.Error{Offset: start, Message: message}
	}
	nameAt := start + len(words[0]) + strings.Index(header[len(words[0]):], words[1])
	c, err := lookup(words[1])
	if err != nil {
		return nil, 0, &kit.Error{Offset: nameAt, Message: err.Error()}
	}
	settings, err := c.Settings(words[2:]...)
	if err != nil {
		return nil, 0, &kit.Error{Offset: kit.SkipSpace(text, nameAt+len(words[1])), Message: err.Error()}
	}
	return &home{calculus: c, settings: settings}, start + len(line), nil
}
