package testkit

import (
	"runtime"
	"testing"
)

// Main runs a package's tests with fewer collections. Tests that allocate much and keep little
// would otherwise spend nearly half of their time in the collector.
func Main(m *testing.M) {
	ballast := make([]byte, 64<<20) // it counts as live, and takes no memory since it is never touched
	m.Run()
	runtime.KeepAlive(ballast)
}
