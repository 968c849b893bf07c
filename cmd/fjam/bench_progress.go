package main

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"
)

const progressInterval = 250 * time.Millisecond

// progress keeps one line up to date on standard error, if that is a terminal and the work is not over at once.
type progress struct {
	activity atomic.Value
	done     chan struct{}
	drawing  sync.WaitGroup
}

func startProgress() *progress {
	p := &progress{done: make(chan struct{})}
	p.set("")
	if isTerminal(os.Stderr) {
		p.drawing.Go(p.draw)
	}
	return p
}

func (p *progress) set(activity string) { p.activity.Store(activity) }

func (p *progress) stop() {
	close(p.done)
	p.drawing.Wait()
}

// draw overwrites with spaces, which needs no escape codes.
func (p *progress) draw() {
	start, ticks, shown := time.Now(), time.Tick(progressInterval), 0
	for {
		select {
		case <-ticks:
			shown = terminalWidth(os.Stderr) - 1
			status := fmt.Sprintf("%3.0f s  %s", time.Since(start).Seconds(), p.activity.Load())
			fmt.Fprintf(os.Stderr, "\r%-*.*s", shown, shown, status)
		case <-p.done:
			if shown > 0 {
				fmt.Fprintf(os.Stderr, "\r%*s\r", shown, "")
			}
			return
		}
	}
}
