//go:build !unix

package main

import "time"

// awaitInput cannot tell here whether a read would block, so a run that is reading stops only once it has read.
func awaitInput(time.Duration) bool { return true }
