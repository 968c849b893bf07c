package bench

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fjam-vm/fjam/internal/outline"
	"github.com/fjam-vm/fjam/internal/source"
	"github.com/fjam-vm/fjam/vm"
)

// advice is the mark that was found to help cbpv most, by running the marked program.
type advice struct {
	Mark  string `json:"mark"`
	Place place  `json:"place"`
	// Edits has the lines that change, with any force that the mark calls for.
	Edits []edit `json:"edits"`
	// Before is nil if the program does not finish without the mark. Like After, it is of unoptimised code.
	Before *cost `json:"before"`
	After  cost  `json:"after"`
	// OptimizedToo is false if optimised code gains little, and loses nothing.
	OptimizedToo bool   `json:"optimized_too"`
	Sentence     string `json:"sentence"`
}

// cost is what a run took.
type cost struct {
	Steps  uint64 `json:"steps"`
	Memory uint64 `json:"peak_memory_bytes"`
}

func costOf(s vm.Stats) cost { return cost{stepsMetric.count(&s), spaceMetric.count(&s)} }

// price lets time be traded for space.
func (c cost) price() float64 {
	return float64(max(c.Steps, 1)) * float64(max(c.Memory, mostlyGarbage))
}

const (
	// leastGain is the factor by which a mark must beat the program as it is, and leastLead an earlier candidate.
	leastGain = 1.25
	leastLead = 1.1
	// A candidate gets so many trials to find its forces. Each may take trialAllowance times the steps of the
	// run whose output it must match, and all candidates together searchSteps.
	mostTrials      = 24
	trialAllowance  = 8
	leastTrialSteps = 1000
	searchSteps     = 500_000_000
)

// candidate is a mark that may help.
type candidate struct {
	mark   string
	file   *outline.File
	target *outline.Expression
}

func (c candidate) text() string {
	if c.mark == "to" {
		return c.file.Hoisted(c.target)
	}
	return c.file.Marked(c.target, c.mark)
}

// candidates lists marks for what value wastes, and for what cbpv repeats, piles up or holds. The likeliest come first.
func (e *explainer) candidates() (all []candidate) {
	add := func(file *outline.File, targets ...*outline.Expression) {
		for _, target := range targets {
			for _, mark := range marksFor(target) {
				if c := (candidate{mark, file, target}); !slices.Contains(all, c) {
					all = append(all, c)
				}
			}
		}
	}
	for _, f := range e.idleDefinitions() {
		if file, name := e.expressionAt(f.site.Own); name != nil {
			mentions := file.Passed(file.Source(name.Span))
			add(file, mentions[:min(len(mentions), mostOfAKind)]...)
		}
	}
	for _, f := range slices.Concat(e.waste(), e.repeats("cbpv"), e.nesting("cbpv"), e.holdings("cbpv")) {
		file, found := e.expressionAt(f.site.Own)
		if found == nil {
			continue
		}
		add(file, found)
		if f.kind == held && len(found.Passes) > 0 {
			add(file, found.Passes[len(found.Passes)-1]) // a list's tail
		}
	}
	return all
}

func marksFor(e *outline.Expression) (marks []string) {
	isPassed := e.Receiver != nil
	for _, mark := range []string{"lazy", "thunk"} {
		if mark != e.Mark && (isPassed || e.Suspends()) {
			marks = append(marks, mark)
		}
	}
	if isPassed && e.Suspends() {
		marks = append(marks, "to")
	}
	return marks
}

// advise returns nil if it finds no mark that helps.
func (e *explainer) advise(cbpv *row) *advice {
	// A program that cbpv cannot finish should print what it does by a strategy that can.
	models := []*row{cbpv, e.rowOf("need"), e.rowOf("name"), e.rowOf("value")}
	at := slices.IndexFunc(models, func(r *row) bool { return r != nil && r.Ranked })
	if at < 0 {
		return nil
	}
	candidates := e.candidates()
	e.Progress(e.runner.title + ": trying marks")
	e.sought = true
	s := search{runner: *e.runner, original: e.Program, cbpv: cbpv, model: models[at], stepsLeft: searchSteps}
	steps := int64(trialAllowance*s.model.Counts.Steps + leastTrialSteps)
	s.Limits.MaxSteps = min(steps, cmp.Or(s.Limits.MaxSteps, steps))
	if e.Timeout > 0 {
		var cancel context.CancelFunc
		s.ctx, cancel = context.WithTimeout(s.ctx, countingAllowance*e.Timeout)
		defer cancel()
	}
	var best *advice
	for _, c := range candidates {
		if a := s.judge(c); a != nil && (best == nil || a.After.price()*leastLead <= best.After.price()) {
			best = a
		}
	}
	return best
}

// judge returns nil unless the candidate helps.
func (s *search) judge(c candidate) *advice {
	marked, after, ok := s.complete(draft{original: s.original}.with(c.file.Name, c.text()))
	if !ok {
		return nil
	}
	optimized := s.try(marked, false)
	if !optimized.agrees {
		return nil
	}
	a := &advice{Mark: c.mark, Place: placeOf(c.file, c.target), Edits: marked.edits(), After: after, OptimizedToo: true}
	if s.model == s.cbpv {
		a.Before = new(costOf(*s.cbpv.Counts))
		optimizedGain := s.cbpv.timedCost.price() / costOf(optimized.stats).price()
		if a.Before.price() < leastGain*after.price() || optimizedGain < 1 {
			return nil
		}
		a.OptimizedToo = optimizedGain >= leastLead
	}
	a.Sentence = a.describe(c.target, s.model)
	return a
}

func (a *advice) describe(target *outline.Expression, model *row) string {
	change := fmt.Sprintf("mark %s as %s", a.Place.quoted(), a.Mark)
	if a.Mark == "to" {
		change = fmt.Sprintf("drop the mark from %s, and compute it first with to", a.Place.quoted())
	} else if target.Suspends() {
		change = fmt.Sprintf("change %s to %s", a.Place.quoted(), a.Mark)
	}
	steps, memory := countScale.text(float64(a.After.Steps)), byteScale.text(float64(a.After.Memory))
	if a.Before == nil {
		return fmt.Sprintf("%s. Then cbpv finishes, in %s steps, and prints what %s does", change, steps, model.Strategy)
	}
	text := fmt.Sprintf("%s. Then cbpv prints the same in %s steps instead of %s", change, steps, countScale.text(float64(a.Before.Steps)))
	if max(a.Before.Memory, a.After.Memory) > mostlyGarbage {
		text += fmt.Sprintf(", and %s instead of %s", memory, byteScale.text(float64(a.Before.Memory)))
	}
	if !a.OptimizedToo {
		text += ", though optimised code gains little"
	}
	return text
}

// search runs marked programs under cbpv, within one budget.
type search struct {
	runner
	original    Program
	cbpv, model *row // the row to beat, and the one whose output to match
	stepsLeft   int64
}

type trial struct {
	result
	agrees bool // it finished, and printed what the model did
}

func (s *search) try(d draft, counted bool) (t trial) {
	if s.stepsLeft <= 0 {
		return t
	}
	image, err := compileOne(s.ctx, d.program(), "cbpv", counted)
	if err != nil {
		return t
	}
	var instruments []vm.Instrument
	if counted {
		instruments = append(instruments, vm.Counting)
	}
	program, err := vm.Load(image, instruments...)
	if err != nil {
		return t
	}
	defer program.Close()
	printed := newTranscript(0)
	t.result, _ = s.run(program, printed, s.Timeout) // a run that goes wrong in any way does not agree
	t.agrees = t.outcome == finished && printed.summary().sameAs(s.model.Output)
	s.stepsLeft -= int64(t.stats.Steps)
	return t
}

// complete adds the fewest forces with which a draft agrees, each at a place where it failed without.
func (s *search) complete(first draft) (draft, cost, bool) {
	queue := []draft{first}
	for i := 0; i < len(queue); i++ {
		t := s.try(queue[i], true)
		if t.agrees {
			return queue[i], costOf(t.stats), true
		}
		if t.outcome != failed {
			continue
		}
		for _, next := range queue[i].forcings(t.trace) {
			if len(queue) < mostTrials && !slices.ContainsFunc(queue, next.equal) {
				queue = append(queue, next)
			}
		}
	}
	return first, cost{}, false
}

// forcings returns a draft for each operand that could have been the suspension on which a run failed.
func (d draft) forcings(trace []vm.Frame) (drafts []draft) {
	p := d.program()
	at := slices.IndexFunc(trace, func(f vm.Frame) bool { return f.File != "" && !p.inLibrary(f.File) })
	if at < 0 {
		return nil
	}
	file := p.outline(trace[at].File)
	if file == nil {
		return nil
	}
	operands := file.Inspected[source.Pos{Line: int32(trace[at].Line), Column: int32(trace[at].Column)}]
	for _, operand := range operands[:min(len(operands), mostTrials)] {
		drafts = append(drafts, d.with(file.Name, file.Marked(operand, "force")))
	}
	return drafts
}
