package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// job is one program on one input.
type job struct {
	name    string
	tool    string
	prepare func() error // may be nil
	command []string
	input   string   // a file for standard input
	product string   // a file that the command makes
	proof   []string // if the command prints no answer, another that does, from its product
	answer  string

	samples []sample
	failure error
}

// share returns the job of the same name if there is one already.
func (w *workshop) share(j *job) *job {
	if w.jobs[j.name] == nil {
		w.jobs[j.name] = j
	}
	return w.jobs[j.name]
}

const (
	leastRuns = 2 // enough to have a spread
	loneRun   = 4 // a run that takes this many budgets is not repeated at all
)

// measure runs every job once in each round.
func (w *workshop) measure(jobs []*job) error {
	jobs = slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return w.skipped[j.tool] != "" })
	fmt.Fprintln(w.log, "building the programs")
	for _, j := range jobs {
		if j.prepare != nil {
			j.failure = j.prepare()
		}
	}
	for round := range w.runs {
		fmt.Fprintf(w.log, "round %d of %d\n", round+1, w.runs)
		for _, j := range jobs {
			if j.failure == nil && !w.hasEnough(j) {
				j.failure = w.run(j)
			}
			if w.ctx.Err() != nil {
				return fmt.Errorf("interrupted at %s", j.name)
			}
		}
		slices.Reverse(jobs) // so that no program always follows the same one
	}
	return nil
}

func (w *workshop) hasEnough(j *job) bool {
	var used time.Duration
	for _, s := range j.samples {
		used += s.Wall
	}
	if j.tool == interp || j.tool == native || w.budget == 0 {
		return false
	}
	return used >= w.budget && len(j.samples) >= leastRuns || used >= loneRun*w.budget
}

// run takes one more sample of a job, and checks its answer.
func (w *workshop) run(j *job) error {
	s, printed, err := w.launch(j.command, j.input)
	answer := j.answer
	if err == nil && j.proof != nil {
		if len(j.samples) == 0 {
			_, printed, err = w.launch(j.proof, "")
		} else {
			answer = ""
		}
	}
	if err != nil {
		return err
	}
	// A line may end in CRLF on Windows.
	if printed != answer && strings.TrimSpace(printed) != answer {
		return fmt.Errorf("wrong answer: got %.60q, want %.60q", printed, answer)
	}
	if j.product != "" {
		info, err := os.Stat(j.product)
		if err != nil {
			return err
		}
		s.Size = info.Size()
	}
	j.samples = append(j.samples, s)
	return nil
}

func (w *workshop) launch(arguments []string, input string) (s sample, printed string, err error) {
	self, err := os.Executable()
	if err != nil {
		return s, "", err
	}
	sampleFile := w.built("sample.json")
	command := exec.Command(self, append([]string{launchWord, sampleFile, w.timeout.String()}, arguments...)...)
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	if input != "" {
		file, err := os.Open(input)
		if err != nil {
			return s, "", err
		}
		defer file.Close()
		command.Stdin = file
	}
	if err := command.Run(); err != nil {
		return s, "", fmt.Errorf("%w: %.300s", err, bytes.TrimSpace(stderr.Bytes()))
	}
	data, err := os.ReadFile(sampleFile)
	if err == nil {
		err = json.Unmarshal(data, &s)
	}
	return s, stdout.String(), err
}
