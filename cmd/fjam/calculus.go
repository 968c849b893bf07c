package main

import (
	"github.com/urfave/cli/v2"
)

// calculusNormalizeFlags are the flags of normalize that apply only to .term files.
func calculusNormalizeFlags() []cli.Flag { return nil }

func normalizeCalculus(c *cli.Context, in *input) error { return checkCalculus(c, in) }

func checkCalculus(_ *cli.Context, in *input) error {
	_, err := in.compile()
	return err
}
