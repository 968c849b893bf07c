package main

import (
	"bytes"
	"os"
	"path"

	"github.com/urfave/cli/v2"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

func init() {
	register(&cli.Command{
		Name: "dis", Usage: "print an image or source as assembly text", ArgsUsage: "FILE",
		Flags:  append([]cli.Flag{&cli.StringFlag{Name: "o", Value: "-", Usage: "write the text to `FILE`"}}, compileFlags()...),
		Action: dis,
	})
}

func dis(c *cli.Context) error {
	in, err := onlyInput(c)
	if err != nil {
		return err
	}
	files := &recordingFiles{}
	in.options.Imports = files
	image, err := in.compile()
	if err != nil {
		return err
	}
	// Only files that were compiled just now are quoted: an image does not get to choose what is read.
	lines := map[string][]string{}
	if !in.isImage() && in.options.Syntax != "fjasm" {
		lines[in.name] = assembler.Lines(in.data)
	}
	for _, name := range files.read {
		if data, err := os.ReadFile(name); err == nil {
			lines[name] = assembler.Lines(data)
		}
	}
	quote := func(file string, line int) string {
		text := lines[path.Join(path.Dir(in.name), file)]
		if file == path.Base(in.name) {
			text = lines[in.name]
		}
		if line < 1 || line > len(text) {
			return ""
		}
		return text[line-1]
	}
	target := c.String("o")
	if target == "-" {
		return bytecode.Disassemble(os.Stdout, image, quote)
	}
	files.read = append(files.read, in.name)
	if err := files.protect(target); err != nil {
		return err
	}
	var text bytes.Buffer
	if err := bytecode.Disassemble(&text, image, quote); err != nil {
		return err
	}
	return writeFile(target, text.Bytes())
}
