package main

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"
)

func init() {
	register(&cli.Command{
		Name: "build", Usage: "compile to an image", ArgsUsage: "FILE", Flags: append(imageFlags(), compileFlags()...),
		Action: func(c *cli.Context) error { return build(c, "") },
	})
	register(&cli.Command{
		Name: "asm", Usage: "assemble text into an image", ArgsUsage: "FILE",
		Flags:  append(imageFlags(), textFlag()),
		Action: func(c *cli.Context) error { return build(c, "fjasm") },
	})
}

func imageFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "o", Usage: "write the image to `FILE`, or - for standard output", DefaultText: "the source's name with .fjb"},
		switchFlag("strip", "leave out source positions"),
	}
}

func build(c *cli.Context, syntax string) error {
	in, err := onlyInput(c)
	if err != nil {
		return err
	}
	name, target := c.Args().First(), c.String("o")
	if target == "" && (c.IsSet("e") || name == "-") {
		return errors.New("say where the image goes, with -o FILE")
	}
	target = cmp.Or(target, strings.TrimSuffix(name, filepath.Ext(name))+".fjb")
	files := &recordingFiles{read: []string{name}}
	in.options.Syntax, in.options.Imports = cmp.Or(syntax, in.options.Syntax), files
	image, err := in.compile()
	if err != nil {
		return err
	}
	if err := protect(target, files.read); err != nil && !in.isImage() {
		return err
	}
	if c.Bool("strip") {
		image.Strip()
	}
	data, err := image.MarshalBinary()
	if err != nil {
		return err
	}
	return writeFile(target, data)
}
