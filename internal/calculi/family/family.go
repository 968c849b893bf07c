// Package family says what the package for a paper provides.
package family

import (
	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
)

// A Family is the calculi of one paper. Its translations and backends may name those of others.
type Family struct {
	Calculi      []*kit.Calculus
	Translations []kit.Translation
	Backends     []lower.Backend
}
