package optimize

import (
	"slices"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/budget"
	"github.com/fjam-vm/fjam/internal/core"
	"github.com/fjam-vm/fjam/internal/deep"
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
	sites  []inlinedSite // few, since a template is small
	depth  int
}

type inlinedSite struct{ original, copied *core.Site }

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
	for _, known := range c.sites {
		if known.original == site {
			return known.copied
		}
	}
	if hasCallers(site, longestTrace) {
		return site
	}
	s.Meter.Spend(budget.Expression)
	copied := *site
	copied.Caller = c.caller
	if site.Caller != nil {
		copied.Caller = s.site(site.Caller)
	}
	c.sites = append(c.sites, inlinedSite{site, &copied})
	return &copied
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
	m := measure{limit: limit}
	m.block(c.Body)
	return m.size
}

type measure struct{ size, limit int }

func (m *measure) block(b *core.Block) {
	if m.size += 1 + len(b.Steps); m.size > m.limit {
		return
	}
	for _, step := range b.Steps {
		m.expr(step.Value)
	}
	m.expr(b.Last)
}

func (m *measure) expr(e core.Expr) {
	switch e := e.(type) {
	case *core.Closure:
		m.size += width(len(e.Params))
		m.block(e.Body)
	case *core.Match:
		m.size += width(len(e.Fields))
		m.block(e.Then)
		m.block(e.Else)
	case *core.Jump:
		m.size += width(len(e.Args))
	case *core.Rec:
		m.size += m.limit
	case *core.If:
		m.block(e.Then)
		m.block(e.Else)
		if m.size++; m.size <= m.limit {
			m.expr(e.Test)
		}
	case *core.Operation:
		m.size += len(e.Args) / operandsPerExpression
	default:
		for _, branch := range core.Branches(e) {
			m.block(branch)
		}
	}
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
	type argument struct {
		replacement core.Atom
		delayed     *delayed
	}
	passed := make([]argument, 0, 6)
	for i, a := range args {
		use := s.counts.At(params[i])
		if d := s.delayedAt(a); d != nil && (use.uses == 0 || s.canDelay(d.value, use)) {
			passed = append(passed, argument{delayed: d})
		} else {
			passed = append(passed, argument{replacement: s.atom(a)})
			s.inheritName(passed[i].replacement, params[i])
		}
	}
	for i := range args {
		entry := s.vars.At(params[i])
		entry.replacement, entry.delayed = passed[i].replacement, passed[i].delayed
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
	return s.application(site, head, args)
}

func (s *simplifier) canInline(t *template) bool {
	return !t.busy && t.size <= s.growth && (s.context == nil || s.context.depth < deepestInlining)
}

// inlinedAt returns the context for inlining a call.
func (s *simplifier) inlinedAt(site *core.Site) *inlining {
	context := &inlining{caller: site, depth: 1}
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
	return deep.Call(&s.stack, func(head core.Atom) core.Expr { return s.apply(head, args, site) }, s.bind(result))
}
