package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// The tools, by the names that head their columns.
const (
	interp      = "interp"
	native      = "native"
	compiler    = "fjam"
	ocamlrun    = "ocamlrun"
	ocamlopt    = "ocamlopt"
	lua         = "lua5.4"
	luac        = "luac5.4"
	luajit      = "luajit"
	luajitNoJIT = "luajit-joff"
	ghc         = "ghc"
	python      = "python3"
	chez        = "scheme"
	baseline    = "baseline" // another fjam, in its default engine
)

var toolNames = []string{interp, native, ocamlrun, ocamlopt, lua, luac, luajit, luajitNoJIT, ghc, python, chez, baseline}

// workshop is where programs are built and run.
type workshop struct {
	settings
	ctx       context.Context
	log       io.Writer
	root      string // of the module
	scratch   string
	jobs      map[string]*job // by name, so that tables share their runs
	versions  []string
	skipped   map[string]string // why, for each tool that is not used
	generated map[string]bool
}

func newWorkshop(ctx context.Context, s settings, log io.Writer) (*workshop, error) {
	w := &workshop{settings: s, ctx: ctx, log: log, jobs: map[string]*job{}, skipped: map[string]string{}, generated: map[string]bool{}}
	for _, tool := range s.without {
		if !slices.Contains(toolNames, tool) {
			return nil, fmt.Errorf("there is no tool %q; there are %s", tool, strings.Join(toolNames, ", "))
		}
		w.skipped[tool] = "left out by -without"
	}
	var err error
	if w.root, err = w.output("go", "list", "-m", "-f", "{{.Dir}}", "github.com/fjam-vm/fjam"); err != nil {
		return nil, fmt.Errorf("run this inside a checkout of fjam: %w", err)
	}
	if s.fjam != "" {
		if w.fjam, err = filepath.Abs(s.fjam); err != nil {
			return nil, err
		}
	}
	if s.baseline == "" {
		w.skipped[baseline] = "-baseline names none"
	} else if w.baseline, err = filepath.Abs(s.baseline); err != nil {
		return nil, err
	}
	if w.scratch, err = os.MkdirTemp("", "fjam-peers-"); err == nil && s.fjam == "" {
		w.fjam = w.built("fjam.exe")
	}
	return w, err
}

func (w *workshop) workload(name string) string {
	return filepath.Join(w.root, "bench", "workloads", name)
}

func (w *workshop) built(name string) string { return filepath.Join(w.scratch, name) }

// output runs a command that is not being measured.
func (w *workshop) output(arguments ...string) (string, error) {
	command := exec.CommandContext(w.ctx, arguments[0], arguments[1:]...)
	command.Dir = w.scratch
	data, err := command.CombinedOutput()
	text := strings.TrimSpace(string(data))
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%s is not installed", arguments[0])
	} else if err != nil {
		return "", fmt.Errorf("%s: %w: %.300s", filepath.Base(arguments[0]), err, text)
	}
	return text, nil
}

// findTools builds fjam, and asks each tool for a sign of life.
func (w *workshop) findTools() error {
	if filepath.Dir(w.fjam) == w.scratch {
		fmt.Fprintln(w.log, "building fjam")
		if _, err := w.output("go", "build", "-C", w.root, "-o", w.fjam, "./cmd/fjam"); err != nil {
			return err
		}
	}
	version, err := w.output(w.fjam, "--version")
	if err != nil {
		return err
	}
	w.versions = []string{strings.Replace(version, "version ", "", 1)}
	if w.skipped[baseline] == "" {
		if version, err = w.output(w.baseline, "--version"); err != nil {
			return fmt.Errorf("-baseline: %w", err)
		}
		w.versions = append(w.versions, strings.Replace(version, "fjam version", baseline, 1))
	}
	for _, probe := range []struct {
		tool, label string
		command     []string
	}{
		{native, "", []string{w.fjam, "run", "--engine", native, "-e", "()"}},
		{ocamlrun, "ocamlc ", []string{"ocamlc", "-version"}},
		{ocamlopt, "ocamlopt ", []string{"ocamlopt", "-version"}},
		{lua, "", []string{lua, "-v"}},
		{luac, "", []string{luac, "-v"}},
		{luajit, "", []string{luajit, "-v"}},
		{luajitNoJIT, "", []string{luajit, "-v"}},
		{ghc, "GHC ", []string{ghc, "--numeric-version"}},
		{python, "", []string{python, "--version"}},
		{chez, "Chez ", []string{chez, "--version"}},
	} {
		if w.skipped[probe.tool] != "" {
			continue
		}
		version, err := w.output(probe.command...)
		words := strings.Fields(probe.label + version)
		if version = strings.Join(words[:min(len(words), 2)], " "); err != nil {
			w.skipped[probe.tool] = err.Error()
			fmt.Fprintf(w.log, "skipping %s: %v\n", probe.tool, err)
		} else if version != "" && !slices.Contains(w.versions, version) {
			w.versions = append(w.versions, version)
		}
	}
	return nil
}

// generate makes a file in the scratch folder, the first time that it is asked to.
func (w *workshop) generate(name string, create func() error) func() error {
	return func() (err error) {
		if !w.generated[name] {
			err = create()
			w.generated[name] = err == nil
		}
		return err
	}
}

func (w *workshop) writeFile(name string, contents func() []byte) func() error {
	return w.generate(name, func() error { return os.WriteFile(w.built(name), contents(), 0o644) })
}

// compile builds a copy of a peer's source, since the compilers leave files beside it.
func (w *workshop) compile(source, executable string, command ...string) func() error {
	return w.generate(executable, func() error {
		text, err := os.ReadFile(w.workload(source))
		if err == nil {
			err = os.WriteFile(w.built(source), text, 0o644)
		}
		if err == nil {
			_, err = w.output(append(command, source, "-o", executable)...)
		}
		return err
	})
}

// method says how the figures were got.
func (w *workshop) method() []string {
	clock := "whole-process CPU time, user plus system"
	if w.wall {
		clock = "whole-process wall-clock time"
	}
	runs := fmt.Sprintf("Interleaved runs of each program: %d.", w.runs)
	if w.budget > 0 && w.runs > 1 {
		runs += fmt.Sprintf(" A peer's program or a compilation stops early once it has used %v in %d runs, or %v in one.", w.budget, leastRuns, loneRun*w.budget)
	}
	lines := []string{
		fmt.Sprintf("%s, on %s/%s with %d cores%s.", strings.Join(w.versions, ", "), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), processor()),
		"Times are " + clock + ": the median, ± half the range.",
		runs,
		"A ratio is taken within each round, and shown as the median (least–greatest).",
	}
	if w.small {
		lines = append(lines, "These are the small sizes, so the figures mostly measure start-up.")
	}
	for _, tool := range toolNames {
		if why := w.skipped[tool]; why != "" {
			lines = append(lines, fmt.Sprintf("Skipped %s (%s).", tool, why))
		}
	}
	return lines
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // other systems go without the name
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return " of " + strings.TrimSpace(name)
		}
	}
	return ""
}
