package lambda

import (
	"strconv"
	"strings"

	"github.com/fjam-vm/fjam/internal/source"
)

// MaxNumeral is the largest that is read as a Church numeral.
const MaxNumeral = 1_000_000

// IsNumeral reports whether a name is all digits.
func IsNumeral(name string) bool { return name != "" && strings.Trim(name, "0123456789") == "" }

func isBoolean(name string) bool { return name == "true" || name == "false" }

func (p *parser) numeral(digits string) Term {
	n, err := strconv.Atoi(digits)
	if err != nil || n > MaxNumeral {
		p.Fail(p.at, "%s is more than the largest Church numeral, %d", source.Abbreviate(digits), MaxNumeral)
	}
	p.count(2*n + 2)
	p.expand(2*n, len("f ()")*n)
	f, x := p.newVariable("f"), p.newVariable("x")
	f.Uses, x.Uses = int32(n), 1
	var body Term = x
	for range n {
		body = &Application{f, body, p.at.Line}
	}
	return &Lambda{f, &Lambda{x, body}}
}

func (p *parser) boolean(name string) Term {
	p.count(2)
	t, f := p.newVariable("t"), p.newVariable("f")
	chosen := f
	if name == "true" {
		chosen = t
	}
	chosen.Uses = 1
	return &Lambda{t, &Lambda{f, chosen}}
}
