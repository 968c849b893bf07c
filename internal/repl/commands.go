package repl

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/describe"
)

type command struct {
	name, argument, usage string
	run                   func(argument string) error
}

func (r *REPL) commands(ctx context.Context) []command {
	return []command{
		{"strategy", "[S]", "show the strategy, or change it to cbpv, value, name or need", r.strategy},
		{"load", "[FILE]", "read a file's definitions, or the last file's again", r.Load},
		{"dis", "[EXPR]", "show the bytecode of an expression, or of all the definitions", r.dis},
		{"stats", "[EXPR]", "evaluate with statistics, or turn them on or off for every evaluation", func(s string) error { return r.stats(ctx, s) }},
		{"names", "", "list what is defined", r.names},
		{"clear", "", "forget every definition", r.clear},
		{"help", "", "show this", func(string) error { return r.help(ctx) }},
		{"quit", "", "leave, as Ctrl-D does", func(string) error { return ErrQuit }},
	}
}

// command runs the first command that the text's first word is the start of.
func (r *REPL) command(ctx context.Context, text string) error {
	name, argument := text, ""
	if at := strings.IndexFunc(text, isBlank); at >= 0 {
		name, argument = text[:at], strings.TrimFunc(text[at:], isBlank)
	}
	all := r.commands(ctx)
	at := slices.IndexFunc(all, func(c command) bool { return name != "" && strings.HasPrefix(c.name, name) })
	switch {
	case at < 0:
		return fmt.Errorf("there is no command %.40q; :help lists them", ":"+name)
	case all[at].argument == "" && argument != "":
		return fmt.Errorf(":%s takes no argument", all[at].name)
	}
	return all[at].run(argument)
}

func (r *REPL) help(ctx context.Context) error {
	out := r.config.Stdout
	fmt.Fprintln(out, "Enter an expression to evaluate it, or def, data or import for names that last.")
	fmt.Fprintln(out, "An indented line continues a definition. Ctrl-C stops an evaluation or drops an unfinished entry.")
	for _, c := range r.commands(ctx) {
		fmt.Fprintf(out, "  %-16s%s\n", ":"+c.name+" "+c.argument, c.usage)
	}
	fmt.Fprintf(out, "  %-16s%s\n", ":{ … :}", "take the lines between as one entry")
	return nil
}

func (r *REPL) strategy(name string) error {
	if name == "" {
		fmt.Fprintln(r.config.Stdout, r.options.Strategy)
		return nil
	}
	if _, err := (assembler.Session{}).Compile(assembler.Options{Strategy: name}); err != nil {
		return err
	}
	r.choose(name)
	return nil
}

// withExpression returns the session with a command's argument as its last entry.
func (r *REPL) withExpression(text string) (assembler.Session, error) {
	session, err := r.session.Add(inputName, r.lines, []byte(text))
	if isExpression, _ := session.Last(); err == nil && !isExpression {
		err = errors.New("this command takes an expression")
	}
	return session, err
}

func (r *REPL) dis(expression string) (err error) {
	session := r.session
	if expression != "" {
		if session, err = r.withExpression(expression); err != nil {
			return err
		}
		r.remember(inputName, r.lines, []byte(expression))
	}
	image, err := session.Compile(r.options)
	if err != nil {
		return err
	}
	return bytecode.Disassemble(r.config.Stdout, image, func(file string, line int) string { return r.sources[place{file, line}] })
}

func (r *REPL) stats(ctx context.Context, argument string) error {
	switch argument {
	case "":
		r.config.ShowStats = !r.config.ShowStats
	case "on", "off":
		r.config.ShowStats = argument == "on"
	default:
		session, err := r.withExpression(argument)
		if err != nil {
			return err
		}
		return r.evaluate(ctx, session, true)
	}
	if !r.config.ShowStats {
		r.note("statistics are off")
		return nil
	}
	r.note("statistics are on")
	if s := r.lastStats; s != nil {
		r.note(fmt.Sprintf("the last evaluation took %d steps and allocated %s", s.Steps, describe.Bytes(s.Allocated)))
	}
	return nil
}

func (r *REPL) names(string) error {
	image, err := r.session.Compile(r.options)
	if err != nil {
		return err
	}
	var names []string
	for _, export := range image.Exports {
		names = append(names, export.Name)
	}
	slices.Sort(names)
	fmt.Fprintln(r.config.Stdout, strings.Join(names, " "))
	return nil
}

func (r *REPL) clear(string) error {
	r.session = assembler.Session{}
	clear(r.sources)
	return nil
}
