package optimize

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/note"
)

const (
	largestInlined        = 16 // in expressions
	operandsPerExpression = 8  // so many count as one more expression
	deepestInlining       = 12
	longestCallers        = 6  // inlined calls that one round adds to a site, for traces
	longestTrace          = 12 // past so many, a site gets no more
	widestPartial         = 8  // the most parameters for which a partial application becomes a closure of its own
)

// template is a small function that has been simplified and can be copied to its calls.
type template struct {
	*core.Closure
	size int
	busy bool // it is being copied; its variables can have only one replacement at a time
}

// inlining is the call that is being inlined, for the sake of traces.
type inlining struct {
	caller *core.Site
	sites  map[*core.Site]*core.Site
	depth  int
}

// detached forgets the caller and keeps the depth.
func (c *inlining) detached() *inlining {
	if c == nil || c.caller == nil {
		return c
	}
	return &inlining{depth: c.depth}
}

// site returns a site with the call that is being inlined at the end of its callers.
func (s *simplifier) site(site *core.Site) *core.Site {
	c := s.context
	if c == nil || c.caller == nil || site == nil {
		return site
	}
	if c.sites[site] == nil {
		if hasCallers(site, longestTrace) {
			return site
		}
		s.Meter.Spend(budget.Expression)
		copied := *site
		copied.Caller = c.caller
		if site.Caller != nil {
			copied.Caller = s.site(site.Caller)
		}
		c.sites[site] = &copied
	}
	return c.sites[site]
}

// template returns c as one, or nil if it is not a small function.
func (s *simplifier) template(c *core.Closure) *template {
	if c.Kind != core.Function || len(c.Params) > largestInlined {
		return nil
	}
	// Simplifying leaves dead code behind, so measure generously, drop that, and measure again.
	if size(c, 3*largestInlined) > 3*largestInlined {
		return nil
	}
	s.counts.closure(c)
	if n := size(c, largestInlined); n <= largestInlined {
		return &template{Closure: c, size: n}
	}
	return nil
}

// size measures a closure, but stops once it is over a limit. One with recursion inside is over any.
func size(c *core.Closure, limit int) int {
	n, todo := 0, []*core.Block{c.Body}
	measure := func(e core.Expr) {
		switch e := e.(type) {
		case *core.Closure:
			n += width(len(e.Params))
			todo = append(todo, e.Body)
		case *core.Match:
			n += width(len(e.Fields))
			todo = append(todo, e.Then, e.Else)
		case *core.Jump:
			n += width(len(e.Args))
		case *core.Rec:
			n += limit
		case *core.If:
			todo = append(todo, e.Then, e.Else, &core.Block{Last: e.Test})
		case *core.Operation:
			n += len(e.Args) / operandsPerExpression
		default:
			todo = append(todo, core.Branches(e)...)
		}
	}
	for i := 0; i < len(todo); i++ {
		n += 1 + len(todo[i].Steps)
		if n > limit {
			break
		}
		for _, step := range todo[i].Steps {
			measure(step.Value)
		}
		measure(todo[i].Last)
	}
	return n
}

// width is what a list of binders or of a jump's arguments adds to a size. Most are short, and add nothing.
func width(n int) int { return max(n-largestInlined, 0) / operandsPerExpression }

// callee returns the function that a copied atom is known to be, and its template if it has one.
func (s *simplifier) callee(a core.Atom) (*core.Closure, *template) {
	var c *core.Closure
	var t *template
	switch a := a.(type) {
	case *core.Global:
		t = s.global(a).inline
		c = a.Value
	case core.Var:
		c, _ = s.vars.At(a).known.(*core.Closure)
		t = s.vars.At(a).inline
	}
	if c == nil || c.Kind != core.Function {
		return nil, nil
	}
	return c, t
}

// pass gives parameters their arguments, which are not yet copied. An allocation goes on waiting if it can.
func (s *simplifier) pass(params []core.Var, args []core.Atom) {
	waiting, copies := make([]*delayed, len(args)), make([]core.Atom, len(args))
	for i, a := range args {
		use := s.counts.At(params[i])
		if d := s.delayedAt(a); d != nil && (use.uses == 0 || s.canDelay(d.value, use)) {
			waiting[i] = d
		} else {
			copies[i] = s.atom(a)
			s.Name(copies[i], s.Names[params[i]])
		}
	}
	for i := range args {
		entry := s.vars.At(params[i])
		entry.replacement, entry.delayed = copies[i], waiting[i]
	}
}

// apply simplifies an application. Its arguments may or may not have been copied: copying twice does no harm.
func (s *simplifier) apply(head core.Atom, args []core.Atom, site *core.Site) core.Expr {
	if d := s.delayedAt(head); d != nil {
		switch c, isClosure := d.value.(*core.Closure); {
		case isClosure && c.Kind == core.Function:
			return s.enter(c, args, site, d.context, nil)
		case isClosure:
			return s.applyResult(s.force(head, site), args, site)
		}
	}
	head = s.atom(head)
	f, t := s.callee(head)
	switch {
	case t != nil && s.canInline(t):
		s.growth -= t.size
		return s.enter(t.Closure, args, site, s.inlinedAt(site), t)
	case f == nil:
	case len(args) >= len(f.Params):
		args = s.forceStrict(f, args, site)
	case len(f.Params) <= widestPartial:
		rest := s.NewVars(len(f.Params) - len(args))
		call := core.Apply(site, head, append(s.atoms(args), core.Atoms(rest)...))
		return &core.Closure{Mode: f.Mode, Params: rest, Body: &core.Block{Last: call}, Site: site}
	}
	return core.Apply(site, head, s.atoms(args))
}

func (s *simplifier) canInline(t *template) bool {
	return !t.busy && t.size <= s.growth && (s.context == nil || s.context.depth < deepestInlining)
}

// inlinedAt returns the context for inlining a call.
func (s *simplifier) inlinedAt(site *core.Site) *inlining {
	context := &inlining{caller: site, sites: map[*core.Site]*core.Site{}, depth: 1}
	if s.context != nil {
		context.depth += s.context.depth
	}
	if hasCallers(site, longestCallers-1) {
		return context.detached()
	}
	return context
}

// hasCallers reports whether a site remembers at least n inlined calls.
func hasCallers(site *core.Site, n int) bool {
	for ; site != nil && n >= 0; site = site.Caller {
		if !note.Is(site.File) {
			n--
		}
	}
	return n < 0
}

// enter copies a function's body in place of a call to it.
func (s *simplifier) enter(f *core.Closure, args []core.Atom, site *core.Site, context *inlining, t *template) core.Expr {
	s.Meter.Spend(2 * budget.Expression)
	n := min(len(args), len(f.Params))
	if n < len(f.Params) {
		args = s.atoms(args) // the body may run many times, so nothing can wait for it
	}
	if t != nil {
		t.busy = true
	}
	s.pass(f.Params[:n], args[:n])
	result := s.within(context, func() core.Expr {
		if n == len(f.Params) {
			return s.splice(f.Body)
		}
		return s.closure(&core.Closure{Mode: f.Mode, Params: f.Params[n:], Body: f.Body, Site: f.Site})
	})
	if t != nil {
		t.busy = false
	}
	if n == len(args) {
		return result
	}
	return s.applyResult(result, args[n:], site)
}

// applyResult applies what a copied computation gives, joining the spines if that is itself an application.
func (s *simplifier) applyResult(result core.Expr, args []core.Atom, site *core.Site) core.Expr {
	if o, ok := result.(*core.Operation); ok && runsOperand(o) && len(o.Args) < bytecode.MaxArguments {
		return core.Apply(site, o.Args[0], slices.Concat(o.Args[1:], s.atoms(args)))
	}
	return s.within(s.context, func() core.Expr { return s.apply(s.bind(result), args, site) })
}
