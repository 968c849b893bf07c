package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// deferFirstCollection lets Go's heap reach 16 MiB in place of 4, as most runs end before then.
func deferFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(400)
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
