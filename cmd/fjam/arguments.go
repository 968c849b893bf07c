package main

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"
)

// flagsFirst moves a command's flags ahead of its other arguments, which is the only order that the library reads.
func flagsFirst(arguments []string) []string {
	if len(arguments) < 2 {
		return arguments
	}
	at := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(arguments[1]) })
	if at < 0 {
		return arguments
	}
	takesValue := func(name string) bool {
		return slices.ContainsFunc(commands[at].Flags, func(f cli.Flag) bool {
			return slices.Contains(f.Names(), name) && f.(cli.DocGenerationFlag).TakesValue()
		})
	}
	flags, others := slices.Clone(arguments[:2]), []string{"--"}
	for rest := arguments[2:]; len(rest) > 0; rest = rest[1:] {
		_, isNumber := number(rest[0])
		switch word := rest[0]; {
		case word == "--":
			return slices.Concat(flags, others, rest[1:])
		case word == "-" || !strings.HasPrefix(word, "-") || isNumber:
			others = append(others, word)
		case !takesValue(strings.TrimLeft(word, "-")):
			flags = append(flags, word)
		case len(rest) == 1:
			return append(flags, word) // so that the library reports the missing value
		default:
			flags, rest = append(flags, word, rest[1]), rest[1:]
		}
	}
	if len(others) == 1 {
		return flags
	}
	return append(flags, others...)
}

var numberSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-?(0x[0-9a-fA-F][0-9a-fA-F_]*|\d[\d_]*(\.\d+)?([eE][+-]?\d+)?)$`)
})

// number reads a word that is spelt as a numeric literal.
func number(word string) (any, bool) {
	if n, err := strconv.Atoi(word); err == nil && word[0] != '+' {
		return n, true
	}
	if !strings.ContainsAny(word, "0123456789") || strings.HasPrefix(word, "--") || !numberSyntax().MatchString(word) {
		return nil, false
	}
	digits, base := strings.ReplaceAll(word, "_", ""), 10
	if strings.Contains(digits, "0x") {
		base = 0
	}
	if n, ok := new(big.Int).SetString(digits, base); ok {
		return n, true
	}
	f, err := strconv.ParseFloat(digits, 64)
	return f, err == nil
}

// guestArguments turns words into integers and floats where they read as such, and else leaves them as strings.
func guestArguments(words []string) []any {
	arguments := make([]any, len(words))
	for i, word := range words {
		arguments[i] = word
		if n, ok := number(word); ok {
			arguments[i] = n
		}
	}
	return arguments
}
