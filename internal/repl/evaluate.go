package repl

import (
	"context"
	"io"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/internal/describe"
	"github.com/fjam-vm/fjam/vm"
)

// evaluate runs the expression that a session ends in.
func (r *REPL) evaluate(ctx context.Context, session assembler.Session, showStats bool) error {
	image, err := session.Compile(r.options)
	if err != nil {
		return err
	}
	var instruments []vm.Instrument
	if showStats {
		instruments = append(instruments, vm.Counting)
	}
	program, err := vm.Load(image, instruments...)
	if err != nil {
		return err
	}
	stats, err := r.run(ctx, program)
	if stats != nil {
		r.lastStats = stats
		if showStats {
			describe.Stats(r.config.Stderr, *stats)
		}
	}
	return err
}

// run uses a new machine, so nothing that stops it can do harm. There are no statistics if none could be made.
func (r *REPL) run(ctx context.Context, program *vm.Program) (*vm.Stats, error) {
	if r.config.Timeout > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, r.config.Timeout)
		defer cancel()
	}
	if r.config.Watch != nil {
		var finish func()
		ctx, finish = r.config.Watch(ctx)
		defer finish()
	}
	config := r.config.Limits
	config.Stdin, config.Stdout = &guestInput{repl: r, ctx: ctx}, r.config.Stdout
	m, err := program.NewMachine(config)
	if err != nil {
		return nil, err
	}
	defer m.Close()
	err = m.Run(ctx)
	stats, _ := m.Stats() // the machine is idle
	return &stats, err
}

// guestInput gives one line at a time, so that the machine's buffer takes none of the REPL's.
type guestInput struct {
	repl   *REPL
	ctx    context.Context
	unread string
}

func (in *guestInput) Read(p []byte) (int, error) {
	if in.repl.config.ReadLine == nil {
		return 0, io.EOF
	}
	if in.unread == "" {
		line, err := in.repl.config.ReadLine(in.ctx)
		if err != nil {
			return 0, err
		}
		in.unread = line + "\n"
		in.repl.lines++
	}
	n := copy(p, in.unread)
	in.unread = in.unread[n:]
	return n, nil
}
