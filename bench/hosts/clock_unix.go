//go:build unix

package main

import (
	"syscall"
	"time"
)

// clock reads the process's CPU time, which other load on the computer disturbs less than the wall clock.
func clock() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for a bad argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
