package vm

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/heap"
	"github.com/fjam-vm/fjam/vm/internal/machine"
)

// hostFunction is the form that every extern takes once it is bound.
type hostFunction = func(*RawCall) error

// signature is what reflection has found out about a Go function type.
type signature struct {
	takesContext, hasResult, hasError bool
	parameters                        []reflect.Type
	err                               error
}

var signatures sync.Map // of reflect.Type to *signature

func signatureOf(t reflect.Type) *signature {
	if s, ok := signatures.Load(t); ok {
		return s.(*signature)
	}
	s, results := &signature{}, t.NumOut()
	for i := range t.NumIn() {
		if i == 0 && t.In(i) == contextType {
			s.takesContext = true
			continue
		}
		s.parameters = append(s.parameters, t.In(i))
		s.err = errors.Join(s.err, convertible(t.In(i), unmarshalerType, map[reflect.Type]bool{}))
	}
	if results > 0 && t.Out(results-1) == errorType {
		s.hasError, results = true, results-1
	}
	if s.hasResult = results > 0; s.hasResult {
		s.err = errors.Join(s.err, convertible(t.Out(0), marshalerType, map[reflect.Type]bool{}))
	}
	if results > 1 || t.IsVariadic() {
		s.err = errors.New("a host function cannot be variadic, and returns at most one value and an error")
	}
	signatures.Store(t, s)
	return s
}

func bindHost(extern bytecode.Extern, supplied any) (hostFunction, error) {
	function := reflect.ValueOf(supplied)
	if supplied == nil || function.Kind() == reflect.Func && function.IsNil() {
		return nil, errors.New("the host supplies no such function")
	}
	switch raw := supplied.(type) {
	case Raw:
		return raw, nil
	case hostFunction:
		return raw, nil
	}
	if function.Kind() != reflect.Func {
		return nil, fmt.Errorf("the host supplies %T, which is not a function", supplied)
	}
	s := signatureOf(function.Type())
	if s.err != nil {
		return nil, s.err
	}
	// A guest calls a Go function that has no parameters by applying it to ().
	if len(s.parameters) != extern.Arguments && (len(s.parameters) != 0 || extern.Arguments != 1) {
		return nil, fmt.Errorf("it is declared with %d parameters, but the host's %T has %d", extern.Arguments, supplied, len(s.parameters))
	}
	return func(c *RawCall) error { return c.reflected(function, s) }, nil
}

func (c *RawCall) reflected(function reflect.Value, s *signature) error {
	in := make([]reflect.Value, 0, 8)
	if s.takesContext {
		in = append(in, reflect.ValueOf(c.Context()))
	}
	for i, t := range s.parameters {
		pointer := t.Kind() == reflect.Pointer && t != valueType
		if pointer {
			t = t.Elem()
		}
		target := reflect.New(t)
		if err := c.decode(i, target.Elem()); err != nil {
			return err
		}
		if !pointer {
			target = target.Elem()
		}
		in = append(in, target)
	}
	out := function.Call(in)
	if s.hasError && !out[len(out)-1].IsNil() {
		return out[len(out)-1].Interface().(error)
	}
	if !s.hasResult {
		return nil
	}
	c.settle()
	return c.give(c.scope.encodeDirect(out[0]))
}

// permit is the context that a host function gets. While the function runs, it lets one callback at a time into the machine.
type permit struct {
	context.Context
	machine *Machine
	inUse   sync.Mutex
	expired atomic.Bool
}

func (p *permit) Value(key any) any {
	if key == any(p.machine) {
		return p
	}
	return p.Context.Value(key)
}

func (m *Machine) callBack(ctx context.Context, p *permit, work func(*scope) error) error {
	if !p.inUse.TryLock() {
		return ErrBusy
	}
	defer p.inUse.Unlock()
	if p.expired.Load() {
		return ErrBusy
	}
	if m.fatal != nil {
		return m.fatal
	}
	s, pinned := &scope{m, p}, len(m.inner.Pinned())
	// A callback's context may have lost the call's deadline, and the call must still be stopped by it.
	outer := m.inner.SwapContext(ctx)
	if ctx != context.Context(p) {
		m.inner.SwapContext(bothContexts{ctx, outer})
	}
	m.unfinished++
	err := m.inner.Poll()
	if err == nil {
		err = work(s)
	}
	err = s.note(err)
	m.unfinished--
	m.inner.Unpin(pinned)
	m.inner.SwapContext(outer)
	return err
}

// bothContexts is a callback's context, which also ends when that of the call around it does.
type bothContexts struct {
	context.Context
	outer context.Context
}

func (b bothContexts) Err() error {
	if err := b.outer.Err(); err != nil {
		return err
	}
	return b.Context.Err()
}

// note explains an error from work done during a host call, and remembers a limit so that the host cannot swallow it.
func (s *scope) note(err error) error {
	if err == nil {
		return nil
	}
	err = s.explain(err)
	// A limit inside a raised value's cause was some other machine's.
	if e, ok := err.(*Error); !ok || e.Value == nil {
		for _, limit := range []error{ErrStepLimit, ErrMemoryLimit, ErrIntegerLimit, ErrDepthLimit} {
			if errors.Is(err, limit) {
				s.fatal = limit
			}
		}
	}
	return err
}

// callHost runs an extern on the last pinned values.
func (m *Machine) callHost(extern int) (heap.Word, error) {
	if m.level == len(m.frames) {
		m.frames = append(m.frames, new(RawCall))
	}
	c, declared := m.frames[m.level], &m.program.Externs[extern]
	*c = RawCall{scope: scope{Machine: m}, extern: declared, first: len(m.inner.Pinned()) - declared.Arguments}
	m.inner.Pin(code.Unit)
	m.level++
	err := c.invoke(m.hosts[extern])
	m.level--
	c.extern = nil
	switch {
	case m.fatal != nil:
		return 0, m.fatal
	case err == nil:
		return m.inner.Pinned()[c.first+declared.Arguments], m.inner.CheckContext()
	case m.inner.Poll() != nil:
		return 0, m.inner.Poll()
	}
	if e, ok := err.(*Error); ok && e != nil && c.scope.pin(e.Value) == nil {
		return 0, machine.Thrown(m.inner.PopPinned()) // a callback's own error goes on as the value that it was
	}
	return 0, m.inner.Throw(err)
}

func (c *RawCall) invoke(function hostFunction) (err error) {
	unfinished := c.scope.unfinished
	defer func() {
		c.settle()
		if reason := recover(); reason != nil {
			if c.scope.unfinished != unfinished {
				panic(reason) // it came from a writer or a tracer inside a callback, which left the stack in disorder
			}
			cause, ok := reason.(error)
			if !ok {
				cause = errors.New(fmt.Sprint(reason))
			}
			err = fmt.Errorf("host function %s panicked: %w", c.extern.Name, cause)
		}
	}()
	return function(c)
}

// settle waits for any callback that the host function left running, and lets no more in.
func (c *RawCall) settle() {
	if p := c.scope.permit; p != nil {
		p.inUse.Lock()
		defer p.inUse.Unlock()
		p.expired.Store(true)
	}
}

func (c *RawCall) describe(i int) string { return c.extern.Name + ", argument " + strconv.Itoa(i+1) }
