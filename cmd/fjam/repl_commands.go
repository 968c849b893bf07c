package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

type replCommand struct {
	name, argument, usage string
	run                   func(r *repl, argument string) error
}

func replCommands() []replCommand {
	return []replCommand{
		{"strategy", "[S]", "show the strategy, or change it to cbpv, value, name or need", (*repl).strategy},
		{"load", "[FILE]", "read a file's definitions, or the last file's again", (*repl).load},
		{"dis", "[EXPR]", "show the bytecode of an expression, or of all the definitions", (*repl).dis},
		{"stats", "[EXPR]", "evaluate with statistics, or turn them on or off for every evaluation", (*repl).stats},
		{"names", "", "list what is defined", (*repl).names},
		{"clear", "", "forget every definition", (*repl).clear},
		{"help", "", "show this", (*repl).help},
		{"quit", "", "leave, as Ctrl-D does", func(*repl, string) error { return io.EOF }},
	}
}

// command runs the first command that the text's first word is the start of. It returns io.EOF to leave.
func (r *repl) command(text string) error {
	name, argument := text, ""
	if at := strings.IndexFunc(text, isBlank); at >= 0 {
		name, argument = text[:at], strings.TrimFunc(text[at:], isBlank)
	}
	all := replCommands()
	at := slices.IndexFunc(all, func(c replCommand) bool { return name != "" && strings.HasPrefix(c.name, name) })
	if at < 0 {
		r.complain(fmt.Errorf("there is no command %.40q; :help lists them", ":"+name))
	} else if all[at].argument == "" && argument != "" {
		r.complain(fmt.Errorf(":%s takes no argument", all[at].name))
	} else if err := all[at].run(r, argument); err == io.EOF {
		return err
	} else {
		r.complain(err)
	}
	return nil
}

func (r *repl) help(string) error {
	fmt.Println("Enter an expression to evaluate it, or def, data or import for names that last.")
	fmt.Println("An indented line continues a definition. Ctrl-C stops an evaluation or drops an unfinished entry.")
	for _, c := range replCommands() {
		fmt.Printf("  %-16s%s\n", ":"+c.name+" "+c.argument, c.usage)
	}
	fmt.Printf("  %-16s%s\n", ":{ … :}", "take the lines between as one entry")
	return nil
}

func (r *repl) strategy(name string) error {
	if name == "" {
		fmt.Println(r.options.Strategy)
		return nil
	}
	options := r.options
	options.Strategy = name
	_, err := assembler.Session{}.Compile(options)
	if err == nil {
		r.options, r.strategyChosen = options, true
	}
	return err
}

func (r *repl) load(name string) error {
	if name = cmp.Or(strings.Trim(name, `"'`), r.lastLoaded); name == "" || name == "-" {
		return errors.New(":load needs a file")
	}
	in, err := readInput(r.flags, name)
	if err != nil {
		return err
	}
	if in.options.Syntax != "fj" {
		return fmt.Errorf("the REPL loads .fj source, and %s is not that; try fjam run", name)
	}
	r.lastLoaded, name = name, fromWorkingFolder(name)
	session, err := r.session.Add(name, 1, in.data)
	if err != nil {
		return err
	}
	isExpression, strategy := session.Last()
	if isExpression {
		return fmt.Errorf("%s holds an expression, and :load reads definitions", name)
	}
	if err := r.adopt(session); err != nil {
		return err
	}
	r.remember(name, 1, in.data)
	if strategy != "" && !r.strategyChosen {
		r.options.Strategy = strategy
	}
	fmt.Fprintf(os.Stderr, "loaded %s; the strategy is %s\n", name, r.options.Strategy)
	return nil
}

// fromWorkingFolder gives a file one name however it was spelt, and one that imports can be relative to.
func fromWorkingFolder(name string) string {
	here, _ := os.Getwd()
	here, _ = filepath.EvalSymlinks(here) // .. leads out of the real folder; without one, Rel fails
	if relative, err := filepath.Rel(here, name); err == nil && filepath.IsAbs(name) {
		name = relative
	}
	return filepath.ToSlash(filepath.Clean(name))
}

// withExpression returns the session with a command's argument as its last entry.
func (r *repl) withExpression(text string) (assembler.Session, error) {
	session, err := r.session.Add(replName, r.console.lines, []byte(text))
	if isExpression, _ := session.Last(); err == nil && !isExpression {
		err = errors.New("this command takes an expression")
	}
	return session, err
}

func (r *repl) dis(expression string) (err error) {
	session := r.session
	if expression != "" {
		if session, err = r.withExpression(expression); err != nil {
			return err
		}
		r.remember(replName, r.console.lines, []byte(expression))
	}
	image, err := session.Compile(r.options)
	if err != nil {
		return err
	}
	return bytecode.Disassemble(os.Stdout, image, func(file string, line int) string { return r.sources[file][line] })
}

func (r *repl) stats(argument string) error {
	if !slices.Contains([]string{"", "on", "off"}, argument) {
		session, err := r.withExpression(argument)
		if err != nil {
			return err
		}
		return r.evaluate(session, true)
	}
	if r.showStats = argument == "on" || argument == "" && !r.showStats; !r.showStats {
		fmt.Fprintln(os.Stderr, "statistics are off")
		return nil
	}
	fmt.Fprintln(os.Stderr, "statistics are on")
	if s := r.lastStats; s != nil {
		fmt.Fprintf(os.Stderr, "the last evaluation took %d steps and allocated %s\n", s.Steps, bytesText(s.Allocated))
	}
	return nil
}

func (r *repl) names(string) error {
	image, err := r.session.Compile(r.options)
	if err != nil {
		return err
	}
	var names []string
	for _, export := range image.Exports {
		names = append(names, export.Name)
	}
	slices.Sort(names)
	fmt.Println(strings.Join(names, " "))
	return nil
}

func (r *repl) clear(string) error {
	r.session = assembler.Session{}
	clear(r.sources)
	return nil
}
