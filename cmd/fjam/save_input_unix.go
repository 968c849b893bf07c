//go:build unix

package main

import (
	"time"

	"golang.org/x/sys/unix"
)

// awaitInput reports whether standard input can be read without blocking, within some time. A read reports any fault in it.
func awaitInput(most time.Duration) bool {
	var inputs unix.FdSet
	inputs.Set(unix.Stdin)
	timeout := unix.NsecToTimeval(most.Nanoseconds())
	ready, err := unix.Select(unix.Stdin+1, &inputs, nil, nil, &timeout)
	return ready > 0 || err != nil && err != unix.EINTR
}
