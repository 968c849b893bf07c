package main

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/vm"
)

// Each command gets flags of its own, since the library keeps state in them.

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

func jsonFlag(usage string) cli.Flag { return switchFlag("json", usage) }

func unoptimizedFlag() cli.Flag { return switchFlag("O0", "turn the optimiser off") }

func strategyFlag() cli.Flag {
	return &cli.StringFlag{Name: "strategy", Usage: "pass arguments by `S`: cbpv, value, name or need", DefaultText: "the file's own"}
}

// inputFlags say where the source is and how to read it.
func inputFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "e", Usage: "use `TEXT` in place of a file"},
		&cli.StringFlag{Name: "syntax", Usage: "read the source as `KIND`: fj, lam, blc, blc8, fjasm or term", DefaultText: "by its extension"},
		unoptimizedFlag(),
	}
}

func ioFlag() cli.Flag {
	return &cli.StringFlag{Name: "io", Usage: "run a λ-term on standard input as a list of `UNIT`: bits or bytes"}
}

// compileFlags are for the commands that compile a whole program.
func compileFlags() []cli.Flag { return append(inputFlags(), strategyFlag(), ioFlag()) }

func limitFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "engine", Value: "auto", Usage: "run on `ENGINE`: auto, interp or native"},
		&cli.Int64Flag{Name: "max-steps", Usage: "stop after `N` steps", DefaultText: "no limit"},
		&cli.StringFlag{Name: "max-memory", Value: "2G", Usage: "stop past `SIZE` bytes, which may end in K, M or G"},
		&cli.IntFlag{Name: "max-integer-bits", Value: vm.DefaultMaxIntegerBits, Usage: "stop at an integer of more than `N` bits"},
		&cli.DurationFlag{Name: "timeout", Usage: "stop after `TIME`, such as 2s", DefaultText: "no limit"},
	}
}

// limits returns the configuration that the limit flags ask for.
func limits(c *cli.Context) (vm.Config, error) {
	config := vm.Config{MaxSteps: c.Int64("max-steps"), MaxIntegerBits: c.Int("max-integer-bits")}
	config.Engine = vm.Engine(slices.Index([]string{vm.Auto: "auto", vm.Interp: "interp", vm.Native: "native"}, c.String("engine")))
	var ok bool
	switch config.MaxMemory, ok = parseSize(c.String("max-memory")); {
	case !ok:
		return config, fmt.Errorf("--max-memory must be a size such as 256M, not %q", c.String("max-memory"))
	case config.MaxSteps < 0 || c.Duration("timeout") < 0:
		return config, fmt.Errorf("--max-steps and --timeout cannot be negative")
	case config.MaxIntegerBits < 1<<16:
		return config, fmt.Errorf("--max-integer-bits must be at least %d", 1<<16)
	case config.Engine > vm.Native:
		return config, fmt.Errorf("--engine must be auto, interp or native, not %q", c.String("engine"))
	}
	return config, nil
}

// deadline returns a context that ends after --timeout.
func deadline(c *cli.Context) (context.Context, context.CancelFunc) {
	if timeout := c.Duration("timeout"); timeout > 0 {
		return context.WithTimeout(c.Context, timeout)
	}
	return c.Context, func() {}
}

func parseSize(text string) (int64, bool) {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	digits := strings.TrimRight(text, "KMGT")
	power := slices.Index([]string{"", "K", "M", "G", "T"}, text[len(digits):])
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	n = math.Ldexp(n, 10*power)
	return int64(n), err == nil && power >= 0 && n >= 1 && n < 1<<62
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
