package kit

import (
	"fmt"
	"slices"
	"strings"
)

// Unrestricted is the strategy under which every reduct is explored. A rule that has a When and
// belongs to the unrestricted reduction lists it there.
const Unrestricted = "unrestricted"

// Settings choose among a calculus's variants.
type Settings struct {
	Strategy string
	Options  []string
}

// Has reports whether any of the space-separated words is the strategy or an option.
func (s Settings) Has(words string) bool {
	for word := range strings.FieldsSeq(words) {
		if word == s.Strategy || slices.Contains(s.Options, word) {
			return true
		}
	}
	return false
}

// Settings reads the words that follow the calculus's name in a file.
func (c *Calculus) Settings(words ...string) (Settings, error) {
	var s Settings
	for _, word := range words {
		switch known := slices.Concat(c.Strategies, c.Options); {
		case slices.Contains(c.Strategies, word):
			s.Strategy = word
		case slices.Contains(c.Options, word):
			s.Options = append(s.Options, word)
		case len(known) == 0:
			return s, fmt.Errorf("unexpected %q: %s has no options, and the term starts on the next line", word, c.Name)
		default:
			return s, fmt.Errorf("%s has no option %q; it has %s", c.Name, word, strings.Join(known, ", "))
		}
	}
	return s, nil
}

// Complete fills in the default strategy if none was chosen.
func (c *Calculus) Complete(s Settings) Settings {
	if s.Strategy == "" && len(c.Strategies) > 0 {
		s.Strategy = c.Strategies[0]
	}
	return s
}
