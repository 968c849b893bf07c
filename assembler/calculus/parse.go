package calculus

import (
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi"
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/source"
)

// Parse reads a .term file. The name is for error messages.
func Parse(name string, data []byte) (Term, error) { return wrap(calculi.Parse(name, data)) }

// HasHeader reports whether data starts as a .term file does.
func HasHeader(data []byte) bool {
	text, err := source.Decode("", data)
	return err == nil && strings.HasPrefix(text.Text[kit.SkipSpace(text.Text, 0):], "calculus ")
}
